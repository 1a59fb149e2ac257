"""Calculating the value of every argument of every call, even in a branch that is not taken.

A reference is read from the calculated workbook. An expression is put on an extra sheet that only
the calculation sees, written as the portable copy's calculation sheet will have it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from xlrc.calc.calculation import Calculation
from xlrc.cells import Cell, Grid
from xlrc.portable.finding.calling_formulas import CallingFormula, Unconvertible
from xlrc.portable.finding.found_calls import FoundCall, Operand
from xlrc.portable.finding.pattern import Pattern
from xlrc.printer.recipes import MOST_MEMBERS, PLAIN_FUNCTIONS
from xlrc.syntax.address import MAX_ROW, Area, Position
from xlrc.syntax.copying import CellFormula, Run
from xlrc.syntax.tree import Cells
from xlrc.xlsx.contents import Contents, Worksheet

SPARE_ROWS = 20


class _Measured(NamedTuple):
    operand: Operand
    run: Run
    value: Pattern
    sizes: list[Position]  # the cells that hold the first copy's height and width


def _size(measure: Cell) -> int:
    return int(measure) if isinstance(measure, float | int) else 1


def rows_with_spares(run: Run) -> range:
    """Return the rows that a formula fills, plus spares in case the user fills it further down."""
    spare = SPARE_ROWS if len(run.rows) > 1 else 0
    return range(run.first, min(run.rows.stop + spare, MAX_ROW + 1))


def require_size(cells: int) -> None:
    if cells > MOST_MEMBERS:
        raise Unconvertible(
            f"it is called on {cells:,} cells, each of which would need a row of steps; "
            "give it only the rows in use, not whole columns"
        )


class Arguments:
    """Calculates a workbook, and gives the values that its xlrc calls are passed. A blank is ""."""

    def __init__(
        self, contents: Contents, calling_formulas: Mapping[CallingFormula, Sequence[FoundCall]]
    ) -> None:
        self._contents = contents
        self._sheets: list[Worksheet] = []
        self._next_row = MAX_ROW + 1
        self._values: dict[tuple[Operand, Run], Position] = {}
        self._arrays: dict[tuple[Operand, Run, int], tuple[int, Area]] = {}
        measured: list[_Measured] = []
        for calling, found_calls in calling_formulas.items():
            expressions = [each for call in found_calls for each in call.operands if each.probe]
            for operand, run in product(expressions, calling.formula.runs):
                measured += self._add_expression(operand, run)
        self.calculation = self._calculate()
        for operand, run, value, sizes in measured:
            rows = rows_with_spares(run)
            heights, widths = (map(_size, self._column(first, len(rows))) for first in sizes)
            for row, height, width in zip(rows, heights, widths, strict=True):
                if height * width > 1:
                    self._arrays[operand, run, row] = self._add_array(value.at(row), height, width)
        if any(area.size <= MOST_MEMBERS for _, area in self._arrays.values()):
            self.calculation = self._calculate()

    def _add_expression(self, operand: Operand, run: Run) -> list[_Measured]:
        """Put an argument such as A1*2 on a scratch sheet, to learn its value and array size."""
        copies = len(rows_with_spares(run))
        value = Pattern(operand.formula(operand.probe), run.formula, run.column)
        self._values[operand, run] = self._add(value.at(run.first), copies, operand.array_mode)
        if not operand.may_be_array:
            return []
        text = Pattern(operand.probe, run.formula, run.column).at(run.first)
        sizes = [self._add(f"{measure}({text})", copies, True) for measure in ("ROWS", "COLUMNS")]
        return [_Measured(operand, run, value, sizes)]

    def of_expression(self, operand: Operand, run: Run, rows: range) -> list[Cell | Grid]:
        """Return the value of a computed argument, such as A1*2, as filled down to each row."""
        values: list[Cell | Grid] = [*self._column(self._values[operand, run], len(rows))]
        for row in rows if operand.may_be_array else ():
            if found := self._arrays.get((operand, run, row)):
                values[row - rows.start] = self.read(*found)
        return values

    def of_cell(self, first: Cells, count: int) -> list[Cell]:
        """Return the values that a reference such as A1 or A$1 gives, filled down `count` rows."""
        cell = first.sheet, first.area.top, first.area.left
        return self._column(cell, 1) * count if first.fixed[0] else self._column(cell, count)

    def read(self, sheet: int, area: Area) -> Grid:
        require_size(area.size)
        grid = self.calculation.read(sheet, area)
        return [["" if value is None else value for value in row] for row in grid]

    def empty_rows_under(self, run: Run) -> int:
        rows = range(run.rows.stop, rows_with_spares(run).stop)
        for place, row in enumerate(rows):
            cell = run.formula.sheet, row, run.column
            if self.calculation.value(cell) is not None or self.calculation.layout.run_at(cell):
                return place
        return len(rows)

    def _column(self, first: Position, count: int) -> list[Cell]:
        sheet, row, column = first
        bottom = min(row + count - 1, MAX_ROW)
        grid = self.calculation.read(sheet, Area(row, column, bottom, column))
        values: list[Cell] = ["" if value is None else value for (value,) in grid]
        return values + [""] * (count - len(grid))

    def _add(
        self, text: str, copies: int, array: bool, span: tuple[int, int] | None = None
    ) -> Position:
        height = span[0] if span else copies
        if self._next_row + height - 1 > MAX_ROW:
            self._sheets.append(Worksheet())
            self._next_row = 1
        sheet, row = len(self._contents.sheets) + len(self._sheets) - 1, self._next_row
        formula = CellFormula(text, sheet, row, 1, array)
        formula.span = Area.sized(row, 1, *span) if span else None
        formula.add_run(1, row, copies)
        self._sheets[-1].formulas.append(formula)
        self._next_row += height
        return sheet, row, 1

    def _add_array(self, text: str, height: int, width: int) -> tuple[int, Area]:
        if height * width > MOST_MEMBERS:
            return 0, Area.sized(1, 1, height, width)  # refused when it is read
        sheet, row, column = self._add(text, 1, True, (height, width))
        return sheet, Area.sized(row, column, height, width)

    def _calculate(self) -> Calculation:
        contents = self._contents
        names = [f"[arguments {number}]" for number in range(len(self._sheets))]
        structure = replace(contents.structure, sheet_names=contents.structure.sheet_names + names)
        extended = replace(contents, structure=structure, sheets=[*contents.sheets, *self._sheets])
        calculation = Calculation(extended, functions=PLAIN_FUNCTIONS)
        # Save the extra sheets' values, or they would count as changes and make other cells stale.
        for sheet, column, rows, _, values in calculation.results():
            if sheet >= len(contents.sheets):
                calculation.contents.sheets[sheet].columns.put(rows.start, column, values)
        return calculation
