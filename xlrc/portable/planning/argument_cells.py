"""Working out a formula and a value for each argument of an xlrc call, so that a portable copy (a
workbook that needs no add-in) can repeat the argument on the sheet that calculates the call.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from xlrc.cells import FUNCTIONS, Cell, Grid, ranges
from xlrc.cells.calls import require_count
from xlrc.cells.inspection import ONE_MEMBER_ONLY
from xlrc.core.errors import VALUE, InputError
from xlrc.portable.finding.arguments import Arguments, require_size
from xlrc.portable.finding.calling_formulas import CallingFormula, Unconvertible
from xlrc.portable.finding.found_calls import Operand
from xlrc.portable.finding.pattern import Pattern
from xlrc.portable.finding.walker import keeping_blank, on_sheet
from xlrc.portable.planning.excel_limits import require_within_limits
from xlrc.portable.planning.members import CallSite, Given, RowResult
from xlrc.portable.sheets.array_sheet import ArraySheet
from xlrc.syntax.address import Area, cell_name
from xlrc.syntax.copying import Run
from xlrc.syntax.tree import Cells, Literal, bare

Passed: TypeAlias = Given | list[list[Given]]
_Item = TypeVar("_Item")


class ArgumentCells:
    """Gives the arguments of the xlrc calls in one filled-down formula, row by row."""

    def __init__(
        self, arguments: Arguments, arrays: ArraySheet, calling: CallingFormula, run: Run
    ) -> None:
        self._arguments, self._arrays, self._calling, self._run = arguments, arrays, calling, run

    def passed(
        self, operand: Operand, pattern: Pattern, inner: Sequence[Mapping[int, RowResult]]
    ) -> Sequence[Passed]:
        """Return the formula and value of one argument in each row, or a grid of them for a range.

        `inner` has, for each row, the results of xlrc calls nested in the argument. Rows past the
        formula's last copy, kept in case it is filled further, are left out if they need a range.
        """
        rows = range(self._run.first, self._run.first + len(inner))
        if isinstance(node := bare(operand.node), Literal):
            value = "" if node.value is None else node.value
            return [Given(operand.moved, value, operand.is_number)] * len(rows)
        if operand.cells:
            return self._referred(operand.cells, pattern, rows)
        found = self._arguments.of_expression(operand, self._run, rows)
        return list(self._computed(operand, pattern, zip(rows, inner, found, strict=True)))

    def _referred(self, cells: Cells, pattern: Pattern, rows: range) -> Sequence[Passed]:
        formula, run = self._calling.formula, self._run
        first = cells.moved(run.first - formula.row, run.column - formula.column)
        if first.is_cell:
            values = self._arguments.of_cell(first, len(rows))
            return [Given(pattern.at(row), value) for row, value in zip(rows, values, strict=True)]
        areas = [first.moved(i, 0).area for i in range(len(run.rows))]
        require_size(sum(area.size for area in areas))
        sheet = self._calling.structure.sheet_names[first.sheet]
        grids = (cells_of(sheet, a, self._arguments.read(first.sheet, a)) for a in areas)
        return [grid if len(grid) * len(grid[0]) > 1 else grid[0][0] for grid in grids]

    def _computed(
        self,
        operand: Operand,
        pattern: Pattern,
        copies: Iterable[tuple[int, Mapping[int, RowResult], Cell | Grid]],
    ) -> Iterator[Passed]:
        is_number = operand.is_number
        for row, row_results, value in copies:
            text = pattern.at(row, row_results)
            require_within_limits(text)
            if not isinstance(value, list):
                yield Given(text, value, is_number, operand.array_mode)
            elif row in self._run.rows:
                site = CallSite(self._calling, row, self._run.column)
                area = self._arrays.expression(site, "引数 argument", text, value)
                yield cells_of(self._arrays.name, area, value)
            else:
                return


def cells_of(sheet: str, area: Area, values: Grid) -> list[list[Given]]:
    cells = (on_sheet(sheet) + cell_name(*place) for place in area.cells())
    given = zip(cells, (value for row in values for value in row), strict=True)
    return in_rows([Given(keeping_blank(cell), value) for cell, value in given], area.width)


def in_rows(items: Sequence[_Item], width: int) -> list[list[_Item]]:
    return [list(items[start : start + width]) for start in range(0, len(items), width)]


def broadcast(name: str, arguments: Sequence[Passed]) -> tuple[list[Sequence[Given]], int]:
    """Split a call on ranges into one set of arguments for each cell of its result.

    Returns those in reading order, as the add-in makes them, and the width of the result.
    """
    function = FUNCTIONS[name]
    members: list[Sequence[Given]] = []
    shapes = [(len(grid), len(grid[0])) for grid in arguments if isinstance(grid, list)]
    require_size(max(rows for rows, _ in shapes) * max(columns for _, columns in shapes))

    def keep(found: list[Any]) -> list[Cell]:
        members.extend(found)
        return [None] * len(found)

    try:
        if name == "XLRC_STEPS":
            raise InputError(ONE_MEMBER_ONLY, VALUE)
        if not function.variadic:
            require_count(name, function.names, arguments)
        grid = ranges.broadcast(function.names, arguments, keep)  # type: ignore[arg-type]
    except InputError as error:
        raise Unconvertible(f"it gives {error.code}, because {error}") from None
    return members, len(grid[0])
