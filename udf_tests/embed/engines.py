"""An embedded workbook, calculated by two engines that are not ours, and by ours."""

import math
import re

import formulon
import ironcalc
import xlsxwriter
from openpyxl.formula.translate import Translator
from xlsxwriter.utility import xl_rowcol_to_cell

from udf_tests.headless.books import alter
from xlrc import open_workbook
from xlrc.cells import FUNCTIONS, CellError
from xlrc.embed.names import library
from xlrc.embed.workbook import with_names
from xlrc.printer.dialect import literal
from xlrc.syntax.address import cell_name
from xlrc.syntax.seals import helpers_of, seal_name
from xlrc.xlsx.package import Package
from xlrc.xlsx.values import CLASSIC_ERRORS

NUMBER = re.compile(r"\d+(?:\.\d+)?(?:e-\d+)?")
_ARGUMENTS = 20  # the first column of a call's arguments


class Ironcalc:
    """Sheets count from 0, and rows and columns from 1."""

    def __init__(self, path):
        self._model = ironcalc.load_from_xlsx(str(path), "en", "UTC")

    def put(self, sheet, row, column, value):
        kinds = {str: "text", bool: "bool", int: "number", float: "number"}
        if value is None:
            self._model.clear_cell_contents(sheet, row, column)
        else:
            getattr(self._model, f"update_cell_with_{kinds[type(value)]}")(
                sheet, row, column, value
            )

    def insert_row(self, sheet, row):
        self._model.insert_rows(sheet, row, 1)

    def copy_rows(self, sheet, moves, width):
        """Each source row to its target, all at once. A sort moves formulas in the same way."""
        cells = [(*move, column) for move in moves for column in range(1, width + 1)]
        typed = [self._model.get_cell_content(sheet, source, column) for source, _, column in cells]
        for (source, target, column), text in zip(cells, typed, strict=True):
            if text.startswith("="):
                origin, place = cell_name(source, column), cell_name(target, column)
                text = Translator(text, origin).translate_formula(place)
            self._model.set_user_input(sheet, target, column, text)

    def calculate(self):
        self._model.evaluate()
        return self

    def value(self, sheet, row, column):
        value = self._model.get_cell_value(sheet, row, column)
        is_error = self._model.get_cell_type(sheet, row, column) == ironcalc.CellType.ErrorValue
        return CellError(value) if is_error else value


class Formulon:
    """It takes an optional parameter only as it is typed, and not as Excel stores it."""

    def __init__(self, path, profile="win-365-en_US"):
        alter(path, {"xl/workbook.xml": lambda xml: re.sub(r"_xlop\.(\w+)", r"[_xlpm.\1]", xml)})
        self._book = formulon.Workbook.load(path.read_bytes())
        self._book.set_excel_profile_id(profile)

    def calculate(self):
        self._book.recalc()
        return self

    def value(self, sheet, row, column):
        value = self._book.get_value(sheet, row - 1, column - 1)
        if value.error_code is not None:
            return CellError(dict(enumerate(CLASSIC_ERRORS)).get(value.error_code, str(value)))
        return next((v for v in (value.number, value.boolean, value.text) if v is not None), None)


class Ours:
    def __init__(self, path):
        self._book = open_workbook(path)

    def calculate(self):
        return self

    def value(self, sheet, row, column):
        return self._book[cell_name(row, column)]


def names_for(functions):
    """Only the names that these need, since it is slow to read them all."""
    formulas = {name: entry.formula for name, entry in library().items()}
    needed = {*functions, *(seal_name(name, formulas[name]) for name in functions)}
    needed |= helpers_of(",".join(formulas[name] for name in functions), formulas)
    return {name: entry for name, entry in library().items() if name in needed}


def with_functions(path, functions):
    path.write_bytes(with_names(Package.open(path), names_for(functions), "en").data)
    return path


def results(engine, path, calls):
    """What each call gives: a value or a grid. Its arguments stand in cells; ... is left out."""
    places, top = [], 0
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for name, *args in calls:
            left, texts, height = _ARGUMENTS, [], 90 if name.startswith("XLRC_STEPS") else 1
            for arg in args:
                grid = arg if isinstance(arg, list) else [[arg]]
                texts.append("" if arg is ... else _written(sheet, top, left, grid))
                left, height = left + len(grid[0]), max(height, len(grid))
            sheet.write_dynamic_array_formula(
                top, 0, top, 0, f"={name}({','.join(texts)})", None, ""
            )
            places.append((top + 1, height))
            top += height
    done = engine(with_functions(path, {call[0] for call in calls})).calculate()
    return [_read(done, *place) for place in places]


def _written(sheet, top, left, grid):
    for row, values in enumerate(grid, top):
        for column, value in enumerate(values, left):
            if isinstance(value, CellError) or value == "":
                sheet.write_formula(row, column, f"={value.code if value else literal(value)}")
            elif isinstance(value, str):
                sheet.write_string(row, column, value)
            elif value is not None:
                sheet.write(row, column, value)
    corners = xl_rowcol_to_cell(top, left), xl_rowcol_to_cell(row, column)
    return ":".join(dict.fromkeys(corners))


def _read(done, top, height):
    rows = [[done.value(0, row, c) for c in range(1, 9)] for row in range(top, top + height)]
    rows = [cells for row in rows if (cells := [cell for cell in row if cell is not None])]
    return rows[0][0] if [len(row) for row in rows] == [1] else rows


def in_python(call, functions=FUNCTIONS):
    return functions[call[0]](*(None if arg is ... else arg for arg in call[1:]))


def agree(got, expected, rel=1e-9):
    if isinstance(expected, list):
        same_size = isinstance(got, list) and len(got) == len(expected)
        return same_size and all(agree(*pair, rel) for pair in zip(got, expected, strict=True))
    if isinstance(expected, CellError):
        return isinstance(got, CellError) and got.code == expected.code
    if type(expected) in (int, float) and type(got) in (int, float):
        return math.isclose(got, expected, rel_tol=rel, abs_tol=1e-12)
    return type(got) is type(expected) and got == expected


def same(got, expected, rel=1e-9):
    """As `agree`, and of the numbers inside texts too: ironcalc spells 16 digits, and Excel 15."""
    if isinstance(got, list) and isinstance(expected, list) and len(got) == len(expected):
        return all(same(*pair, rel) for pair in zip(got, expected, strict=True))
    if isinstance(got, str) and isinstance(expected, str):
        numbers = (list(map(float, NUMBER.findall(each))) for each in (got, expected))
        return NUMBER.split(got) == NUMBER.split(expected) and agree(*numbers, rel)
    return agree(got, expected, rel)
