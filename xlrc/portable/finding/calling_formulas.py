"""Finding the formulas in a workbook that call xlrc's functions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from xlrc.cells import FUNCTIONS
from xlrc.syntax.address import cell_name, quote_sheet
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.parser import FormulaSyntaxError, parse
from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import walk
from xlrc.xlsx.contents import Contents
from xlrc.xlsx.structure import Structure

_OUR_NAME = re.compile(rf"(?:{'|'.join(FUNCTIONS)})\(", re.IGNORECASE)


class Unconvertible(Exception):
    """A call cannot be turned into plain formulas. The message says why, and what to do."""


@dataclass(eq=False)
class CallingFormula:
    """A formula that calls an xlrc function: a cell's with all its copies, or a defined name's."""

    formula: CellFormula
    structure: Structure
    name: tuple[int | None, str] | None = None  # a defined name's scope, and the name

    @property
    def sheet_name(self) -> str:
        return self.structure.sheet_names[self.formula.sheet]

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """Name the formula's location for a message, as "Sheet1!B2" or "the name Span"."""
        if self.name:
            return f"the name {self.name[1]}"
        cell = cell_name(row or self.formula.row, column or self.formula.column)
        return f"{quote_sheet(self.sheet_name)}!{cell}"


def has_call(text: str, structure: Structure, sheet: int | None) -> bool:
    if not _OUR_NAME.search(text):
        return False
    try:
        return any(structure.is_our_call(node, sheet) for node in walk(parse(text)))
    except FormulaSyntaxError:
        return any(t.kind == "function" and _OUR_NAME.search(t.text) for t in tokenize(text))


def find_calling_formulas(contents: Contents) -> Iterator[CallingFormula]:
    """Yield every formula that calls an xlrc function: those in cells, then defined names.

    Cells come sheet by sheet, left to right. The portable copy lists their calls in this order.
    """
    structure = contents.structure
    for index, sheet in enumerate(contents.sheets):
        for formula in sorted(sheet.formulas, key=lambda formula: (formula.column, formula.row)):
            if has_call(formula.text, structure, index):
                yield CallingFormula(formula, structure)
    for name, text in structure.names.items():
        if has_call(text, structure, name[0]):
            formula = CellFormula(text, name[0] or 0, 1, 1, array=True)
            formula.add_run(1, 1)
            yield CallingFormula(formula, structure, name)
