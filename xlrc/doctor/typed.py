"""Type a call of every function into a sheet, and compare what Excel gives with Python."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from openpyxl.utils import get_column_letter

from xlrc.cells import FUNCTIONS, Cell, CellError, Grid
from xlrc.cells.ranges import as_grid
from xlrc.cells.values import shortened
from xlrc.core.text import Text
from xlrc.excel.com import to_argument, to_cell
from xlrc.excel.diagnosis import ASK_IT, Diagnosis, fail, ok

_DO_NOT_RELY = Text(
    "Do not rely on the add-in on this PC. Send this report to xlrc's maintainers.",
    "このPCではアドインの結果を信用せず、この表示をxlrcの開発者に送ってください。",
)


@dataclass(frozen=True)
class TypedCall:
    name: str
    arguments: tuple[Cell | Grid, ...]
    hidden_row: int | None = None  # a row of the arguments to hide, counted from 0

    @property
    def expected(self) -> Grid:
        return as_grid(FUNCTIONS[self.name](*self.arguments))


def cases() -> list[TypedCall]:
    """List the test calls: each function's example, and two that take a whole range as input.

    One range holds a bad number, a blank, an error and text. The other tests that the add-in, which
    skips trailing blank rows, does not lose a last filled row that is hidden.
    """
    rest = FUNCTIONS["ARAKAWA_MEAN"].example[1:]
    widths: Grid = [[600.0], [-1.0], [None], [CellError("#DIV/0!")], ["６５０"]]
    strengths: Grid = [[{0: 24.0, 50: 30.0}.get(row)] for row in range(1000)]
    examples = [TypedCall(name, function.example) for name, function in FUNCTIONS.items()]
    return [
        *examples,
        TypedCall("ARAKAWA_MEAN", (widths, *rest)),
        TypedCall("PILE_FS", (strengths,), hidden_row=50),
    ]


@contextmanager
def _new_sheet(excel: Any) -> Iterator[Any]:
    book = excel.Workbooks.Add()
    try:
        yield book.Worksheets(1)
    finally:
        book.Close(False)


def typed_value(excel: Any, formula: str) -> Cell:
    with _new_sheet(excel) as sheet:
        sheet.Range("A1").Formula = f"={formula}"
        sheet.Calculate()
        return to_cell(sheet.Range("A1").Value2)


def typed_diagnoses(excel: Any) -> Iterator[Diagnosis]:
    with _new_sheet(excel) as sheet:
        typist = _Typist(sheet)
        results = [(case, typist.calculate(case)) for case in cases()]
    wrong = [(case, pair) for case, got in results for pair in _differences(case.expected, got)[:1]]
    # The XLRC_NOTE functions are left out, since they answer even if Python cannot start.
    answers = {got[0][0] for case, got in results if not case.name.startswith("XLRC_NOTE")}
    if not wrong:
        yield ok(
            f"All {len(FUNCTIONS)} functions give the same in Excel as in Python",
            f"全{len(FUNCTIONS)}関数の結果が、ExcelとPythonで一致します",
        ).briefly("add-in, typed calls: as in Python")
    elif answers == {CellError("#NAME?")}:
        yield fail(
            "Excel opened the add-in, and does not know its functions",
            "Excelはアドインを開きましたが、関数を認識しません",
            Text(
                "Macros may be turned off for add-ins, under File > Options > Trust Center.",
                "ファイル > オプション > トラストセンターで、マクロが無効になっていませんか。",
            ),
            ASK_IT,
        )
    elif answers == {CellError("#N/A")}:
        note = next(got[0][0] for case, got in results if case.name == "XLRC_NOTE")
        note = " ".join(str(note).split())  # the DLL's reason runs over several lines
        yield fail(
            f"Excel could not call Python, and says: {note}",
            f"ExcelからPythonを呼び出せません: {note}",
            ASK_IT,
        )
    else:
        for case, pair in wrong:
            expected, got = map(_as_text, pair)
            yield fail(
                f"{case.name} gives {got} in Excel, and {expected} in Python",
                f"{case.name} の結果が、Excelでは {got}、Pythonでは {expected} です",
                _DO_NOT_RELY,
            )


class _Typist:
    def __init__(self, sheet: Any) -> None:
        self.sheet = sheet
        self.top = 1

    def calculate(self, case: TypedCall) -> Grid:
        columns = [as_grid(argument) for argument in case.arguments]
        references = []
        for index, column in enumerate(columns):
            for offset, (cell,) in enumerate(column):
                self._write(_address(self.top + offset, index), cell)
            references.append(_address(self.top, index, len(column)))
        if case.hidden_row is not None:
            self.sheet.Range(_address(self.top + case.hidden_row, 0)).EntireRow.Hidden = True
        self.top += max(map(len, columns), default=0)
        expected = case.expected
        target = self.sheet.Range(_address(self.top, 0, len(expected), len(expected[0])))
        self.top += len(expected)
        # An array formula of the right size works in every Excel, whether or not it can spill.
        target.FormulaArray = f"={case.name}({','.join(references)})"
        self.sheet.Calculate()
        return as_grid(to_argument(target.Value2))

    def _write(self, address: str, cell: Cell) -> None:
        if isinstance(cell, CellError):
            self.sheet.Range(address).Formula = f"={cell.code}"
        elif cell is not None:
            # The apostrophe keeps Excel from reading text as a number or a date.
            self.sheet.Range(address).Value2 = f"'{cell}" if isinstance(cell, str) else cell


def _address(row: int, column: int, height: int = 1, width: int = 1) -> str:
    """Write a range's address with $, so that FormulaArray cannot read C1 or R1 in R1C1 style."""
    first = f"${get_column_letter(column + 1)}${row}"
    last = f"${get_column_letter(column + width)}${row + height - 1}"
    return first if first == last else f"{first}:{last}"


def _differences(expected: Grid, got: Grid) -> list[tuple[Cell, Cell]]:
    rows = zip(expected, got, strict=True)
    pairs = (pair for wanted, found in rows for pair in zip(wanted, found, strict=True))
    return [pair for pair in pairs if not _same(*pair)]


def _same(expected: Cell, got: Cell) -> bool:
    if isinstance(expected, CellError):
        return isinstance(got, CellError) and got.code == expected.code
    if isinstance(expected, str):
        return ("" if got is None else got) in (expected, shortened(expected))
    return isinstance(expected, float | int) and (
        isinstance(got, float | int) and math.isclose(expected, got, rel_tol=1e-12)
    )


def _as_text(cell: Cell) -> str:
    return cell.code if isinstance(cell, CellError) else repr(cell)
