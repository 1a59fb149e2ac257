"""The one Python function that the add-in calls. Its other half is vba/XlrcBridge.cls."""

from typing import TypeGuard

import xlwings

from xlrc.cells import FUNCTIONS, Cell, CellError, Grid, SheetFunction
from xlrc.cells.ranges import MOST_CELLS
from xlrc.cells.values import shortened
from xlrc.excel.com import error_number, to_argument

Wire = float | int | str | bool

MANY_CELLS = 500  # for fewer, numpy is not worth loading


def calculate(name: str, *values: object) -> list[list[Wire]]:
    """Call a worksheet function, and answer with one row: height, width, then the cells.

    pywin32 cannot send an Excel error, so an error goes as its CVErr number, an int, and every
    real number as a float. The row is flat because xlwings' CallUDF reshapes anything else by
    its size. The VBA repeats the last row of cells until it has the height.

    An exception is returned as text, since a traceback would reach VBA with its last line cut.
    """
    try:
        return [_answer(name, values)]
    except Exception as error:
        return [[f"Python failed: {error!r}"]]


def _answer(name: str, values: tuple[object, ...]) -> list[Wire]:
    function = FUNCTIONS.get(name)
    if function is None:
        return [1, 1, _wire(CellError("#NAME?"))]
    arguments, left_off = _arguments(values)
    result = _call(function, arguments)
    if not isinstance(result, list):
        return [1, 1, _wire(result)]
    if left_off and isinstance(function(*function.example), list):
        left_off = 0  # this is a table of the function's own, not a row for each member
    cells = (shortened(cell) if isinstance(cell, str) else cell for row in result for cell in row)
    return [len(result) + left_off, len(result[0]), *map(_wire, cells)]


def _call(function: SheetFunction, arguments: list[Cell | Grid]) -> Cell | Grid:
    if any(isinstance(one, list) and len(one) * len(one[0]) >= MANY_CELLS for one in arguments):
        from xlrc.excel.at_once import call_at_once

        return call_at_once(function, arguments)
    return function(*arguments)


def _is_cut(value: object) -> TypeGuard[tuple[int, object]]:
    """Whether a value is a range that VBA sent without its final blank rows: (height, rows)."""
    return isinstance(value, tuple) and len(value) == 2 and list(map(type, value)) == [int, tuple]


def _arguments(values: tuple[object, ...]) -> tuple[list[Cell | Grid], int]:
    """Convert what VBA sent to arguments, and count the trailing blank rows that need no work.

    VBA drops a range's trailing blank rows. One is put back, and its result stands for the rest. If
    the sizes clash, all are put back, so that the function's error gives the true sizes.
    """
    arguments = [to_argument(value[1] if _is_cut(value) else value) for value in values]
    grids = [
        (grid, value[0] if _is_cut(value) else len(grid))
        for value, grid in zip(values, arguments, strict=True)
        if isinstance(grid, list)
    ]
    tall = [(grid, height) for grid, height in grids if height > 1]
    heights = {height for _, height in tall}
    left_off = 0
    if len(heights) == 1 and max(heights) * max(len(grid[0]) for grid, _ in grids) <= MOST_CELLS:
        left_off = max(0, min(height - len(grid) - 1 for grid, height in tall))
    for grid, height in tall:
        blank: list[Cell] = [None] * len(grid[0])
        grid += [blank] * (height - left_off - len(grid))
    return arguments, left_off


def _wire(cell: Cell) -> Wire:
    if isinstance(cell, CellError):
        return error_number(cell)
    if isinstance(cell, str | bool):
        return cell
    return "" if cell is None else float(cell)


# xlwings would pick its converters from the type hints. "raw" leaves errors and shapes alone.
calculate.__annotations__ = {}
xlwings.func(calculate)
xlwings.arg("name", "raw")(calculate)
xlwings.arg("values", "raw")(calculate)
xlwings.ret("raw")(calculate)
