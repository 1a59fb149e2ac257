"""The add-in's fast path: calculate a formula over large ranges with numpy, all cells at once.

The arrays only give numbers. A member (one cell of the result) whose inputs are unreadable or
refused is calculated again by the ordinary worksheet function, which gives its error.
"""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np

from xlrc.cells import Cell, Grid, SheetFunction
from xlrc.cells.ranges import MOST_CELLS, as_grid
from xlrc.core.errors import InputError
from xlrc.core.parameters import Parameter
from xlrc.core.reading.argument import read
from xlrc.core.running.arrays import ArgumentArray, Members, as_column

_OMITTED: Grid = [[None]]


def call_at_once(function: SheetFunction, arguments: Sequence[Cell | Grid]) -> Cell | Grid:
    """Calculate `function(*arguments)` with numpy if possible. One argument must be a range.

    The results may differ from those of the ordinary call by rounding in the last digit.
    """
    formula, grids = function.formula, list(map(as_grid, arguments))
    shape = _common_shape(grids)
    if not (shape and formula) or formula.program.search or len(grids) > len(formula.parameters):
        return function(*arguments)
    columns, readable = {}, np.ones(shape, dtype=bool)
    for parameter, grid in zip(formula.parameters, chain(grids, repeat(_OMITTED)), strict=False):
        columns[parameter.name], was_read = _read(parameter, grid)
        readable &= was_read
    with np.errstate(all="ignore"):
        members = Members(formula.program, columns)
        results: Grid = np.broadcast_to(members.value(formula.program.result), shape).tolist()
        admitted = readable & members.admissible()
    for row, column in np.argwhere(~admitted).tolist():
        member = (grid[row % len(grid)][column % len(grid[0])] for grid in grids)
        (results[row][column],) = function.each([tuple(member)])
    return results


def _common_shape(grids: Sequence[Grid]) -> tuple[int, ...] | None:
    """Return the (rows, columns) that the ranges broadcast to. None if they clash or are huge."""
    try:
        shape = np.broadcast_shapes(*((len(grid), len(grid[0])) for grid in grids))
    except ValueError:
        return None
    return shape if shape[0] * shape[1] <= MOST_CELLS else None


def _read(parameter: Parameter, grid: Grid) -> tuple[ArgumentArray, Any]:
    """Convert one argument's cells to an array. Also return a mask of those that could be read."""
    cells, shape = list(chain.from_iterable(grid)), (len(grid), -1)
    was_read = np.ones(len(cells), dtype=bool)
    plain = float if parameter.kind.is_number else None
    for index in [index for index, cell in enumerate(cells) if type(cell) is not plain]:
        try:
            cells[index] = read(parameter, cells[index])
        except InputError:
            cells[index], was_read[index] = None, False
    return as_column(parameter, cells, shape), was_read.reshape(shape)
