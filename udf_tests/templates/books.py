"""Finding things in the templates by their keys, so that tests hold no cell addresses."""

from functools import cache

import openpyxl
import pytest
from openpyxl.formula.translate import Translator
from openpyxl.utils import get_column_letter

import xlrc
from workbooks.source.design import bearing, belts, columns, walls
from workbooks.source.layout import design_sheet, report_sheet, summary_sheet
from workbooks.source.layout import row as row_layout
from xlrc.templates import shipped

FOLDER = shipped.folder()
SCHEDULES = {
    "walls.xlsx": walls.SCHEDULE,
    "columns.xlsx": columns.SCHEDULE,
    "belts.xlsx": belts.SCHEDULE,
    "bearing.xlsx": bearing.SCHEDULE,
}
# For a long test of the layout that all four share. The quick run takes only the smallest workbook.
each_book_slowly = pytest.mark.parametrize(
    "name",
    [pytest.param(n, marks=() if n == "bearing.xlsx" else pytest.mark.slow) for n in SCHEDULES],
)
CHECKS = dict(
    zip(
        SCHEDULES,
        (xlrc.check_wall, xlrc.check_column, xlrc.check_belts, xlrc.check_bearing),
        strict=True,
    )
)
DEMAND = dict.fromkeys(SCHEDULES, "qd") | {"bearing.xlsx": "p"}
DESIGN, REPORT, SUMMARY = design_sheet.NAME, report_sheet.NAME, summary_sheet.NAME
FIRST_ROW = 9
SPARE_ROW = FIRST_ROW + design_sheet.ROWS - 1
LANGUAGE = "B4"
PICK, PICK_CASE, PICK_VERDICT, PICK_TROUBLE = (f"'{REPORT}'!{c}" for c in ("B2", "E2", "G2", "A4"))


def at(name, key, row=FIRST_ROW):
    """The address of a design sheet's cell. It is the first sheet, so it needs no sheet name."""
    return f"{get_column_letter(keys_of(name).index(key) + 1)}{row}"


@cache
def keys_of(name):
    return [column.key for column in row_layout.columns(SCHEDULES[name])]


def example(name, index=0):
    keys = ["mark", "case", *(each.name for each in inputs_of(name))]
    return dict(zip(keys, SCHEDULES[name].examples[index], strict=True))


def inputs_of(name):
    return SCHEDULES[name].member_type.inputs


def in_python(name, member):
    """What `xlrc.check_wall` or its kin gives for a row, or the error that it raises."""
    given = {key: value for key, value in member.items() if key not in ("mark", "case")}
    case = {"case": member.get("case")} if name == "columns.xlsx" else {}
    try:
        return CHECKS[name](**given, **case)
    except xlrc.InputError as error:
        return error


def typed(name, row, member):
    return {at(name, key, row): value for key, value in member.items()}


def design_sheet_alone(name):
    """As an openpyxl workbook. It calculates much faster without the sheets that depend on it."""
    book = openpyxl.load_workbook(FOLDER / name)
    for sheet in book.worksheets[1:]:
        book.remove(sheet)
    book[DESIGN].delete_rows(FIRST_ROW + 50, design_sheet.ROWS)
    return book


def design(name, language="English"):
    """The first fifty rows of a design sheet, calculated, with whatever was set taken back."""
    book = _calculated(name)
    book.reset()
    book[LANGUAGE] = language
    return book


@cache
def _calculated(name):
    return xlrc.open_workbook(design_sheet_alone(name))


def with_copied_row(path, source, target):
    """The workbook after a row is copied and pasted, as a spreadsheet does it."""
    book = openpyxl.load_workbook(path)
    sheet = book[DESIGN]
    for cell in sheet[source]:
        copy = sheet.cell(target, cell.column)
        if cell.data_type == "f":
            copy.value = Translator(cell.value, cell.coordinate).translate_formula(copy.coordinate)
        else:
            copy.value = cell.value
    return book


def report_of(book):
    """The calculation sheet's (expression, value) by symbol; the last where a symbol repeats."""
    return {row[1]: (row[2], row[6]) for row in book[f"'{REPORT}'!A5:G200"] if row[1]}
