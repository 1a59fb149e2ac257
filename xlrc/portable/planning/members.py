"""Data that ties a cell which calls xlrc to the row of plain formulas that replaces the call. Such
rows are on sheets added to the workbook, one for each set of arguments (a "member").
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from xlrc.calc.values.coercion import to_text
from xlrc.cells import Cell, CellError
from xlrc.portable.finding.calling_formulas import CallingFormula
from xlrc.portable.finding.walker import on_sheet
from xlrc.portable.sheets.sheet import AddedColumn, formula_element, width_for
from xlrc.portable.sheets.styles import Style
from xlrc.printer.dialect import literal
from xlrc.syntax.address import cell_name

SEPARATOR = "|"
CALLER = "呼び出し元 Called from"


class Given(NamedTuple):
    """One value passed to a call: a formula that gives it from any sheet, and its present value."""

    formula: str
    value: Cell  # "" for a blank
    is_number: bool = False  # it cannot be text, whatever the cells hold
    array_mode: bool = False  # it must be entered as an array formula


class CallSite(NamedTuple):
    """The cell in which a call of an xlrc function stands."""

    calling: CallingFormula
    row: int
    column: int
    spare: bool = False  # the cell is empty, and gets a row in case the formula is copied there
    element: str = ""  # in a call on ranges, the member's row and column, such as " (2, 1)"

    @property
    def place(self) -> str:
        return self.calling.place(self.row, self.column)


class RowResult(NamedTuple):
    """Where the row that replaces a call keeps its result and its key, and their present values.

    The key is the arguments joined into one text. A calling formula joins its own arguments too,
    and takes the result only if the two agree, so no copying or sorting can show another row's.
    """

    key: str
    key_value: Cell
    result: str
    value: Cell
    unchanged: str = ""  # for a frozen call, a formula that is TRUE until an argument changes


def joined(parts: Sequence[str]) -> str:
    return f"&{literal(SEPARATOR)}&".join(parts)


def key_formula(parts: Sequence[str]) -> str:
    """Return a formula that joins a row's arguments into one text, by which a caller verifies it.

    Excel and LibreOffice spell TRUE and a 15th digit differently, so each must recalculate this on
    opening. Excel is told to. LibreOffice does so only for a formula with HYPERLINK.
    """
    return f'{joined(parts)}&LEFT(HYPERLINK("",""),0)'


_text = lru_cache(maxsize=4096, typed=True)(to_text)


def joined_values(values: Sequence[Cell]) -> Cell:
    if CellError in map(type, values):
        return next(value for value in values if isinstance(value, CellError))
    return SEPARATOR.join(map(_text, values))


def given_column(
    headings: Sequence[str], given: Sequence[Given], top: int, place: int
) -> AddedColumn:
    formulas = [
        formula_element(each.formula, cell_name(row, place) if each.array_mode else None)
        for row, each in enumerate(given, top)
    ]
    values = [each.value for each in given]
    return AddedColumn(headings, values, Style.INPUT, width_for(values), formulas=formulas)


def caller_column(headings: Sequence[str], sites: Sequence[CallSite]) -> AddedColumn:
    """Build the column that says which cell each row of an added sheet is called from.

    Each address is a formula, so that it stays true when rows are inserted.
    """
    texts: list[str] = []
    formulas: list[bytes | None] = []
    for calling, row, column, _, element in sites:
        if calling.name:
            texts.append(calling.name[1] + element)
            formulas.append(None)
            continue
        sheet, address = calling.sheet_name, cell_name(row, column)
        cell = on_sheet(sheet) + address
        formula = f"{literal(sheet + '!')}&ADDRESS(ROW({cell}),COLUMN({cell}),4)"
        texts.append(f"{sheet}!{address}{element}")
        formulas.append(formula_element(f"{formula}&{literal(element)}" if element else formula))
    return AddedColumn(headings, texts, Style.TEXT, max(width_for(texts), 22), formulas=formulas)
