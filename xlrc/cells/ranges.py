"""Ranges as arguments: split them into one call a cell, and lay the results out as a grid."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, repeat

from xlrc.cells.values import Cell, Grid, Member
from xlrc.core.errors import VALUE, InputError
from xlrc.core.text import Text

# The most results of one call: four whole columns. A column against a row would never finish.
MOST_CELLS = 4 * 2**20


def as_grid(value: Cell | Grid) -> Grid:
    return value if isinstance(value, list) else [[value]]


def unwrap(argument: Cell | Grid) -> Cell | Grid:
    """Turn a range of one cell into that cell's value. Anything else is returned as it is."""
    if isinstance(argument, list) and len(argument) == 1 and len(argument[0]) == 1:
        return argument[0][0]
    return argument


def broadcast(
    names: Sequence[str],
    arguments: Sequence[Cell | Grid],
    each: Callable[[list[Member]], Iterable[Cell]],
) -> Grid:
    """Call a function across ranges. As in Excel, a lone cell, row or column repeats to fit."""
    height, width = _common_shape(names, arguments)
    results = list(each(_members(arguments, height, width)))
    return [results[start : start + width] for start in range(0, height * width, width)]


def members_of(arguments: Sequence[Cell | Grid]) -> list[Member]:
    """List the single-cell arguments behind each cell of a spilled result. [] if sizes clash."""
    try:
        return _members(arguments, *_common_shape((), arguments))
    except InputError:
        return []


def _common_shape(names: Sequence[str], arguments: Sequence[Cell | Grid]) -> tuple[int, int]:
    grids = {i: argument for i, argument in enumerate(arguments) if isinstance(argument, list)}
    shapes = {i: (len(grid), len(grid[0]) if grid else 0) for i, grid in grids.items()}
    height = max((rows for rows, _ in shapes.values()), default=1)
    width = max((columns for _, columns in shapes.values()), default=1)
    fit = all(r in (1, height) and c in (1, width) for r, c in shapes.values())
    if fit and 0 < height * width <= MOST_CELLS:
        return height, width
    named = {names[i] if i < len(names) else f"#{i + 1}": shape for i, shape in shapes.items()}
    sizes = Text(
        ", ".join(f"{name} is {rows} by {columns}" for name, (rows, columns) in named.items()),
        "、".join(f"{name} は {rows}行{columns}列" for name, (rows, columns) in named.items()),
    )
    fault = Text("they must be of one size", "大きさをそろえてください")
    if fit:
        most = f"{MOST_CELLS:,}"
        fault = Text(f"they must give 1 to {most} cells", f"1～{most} セルにしてください")
    reason = Text(
        f"the ranges do not fit ({sizes.en}, in rows by columns): {fault.en}",
        f"範囲の大きさが合いません（{sizes.ja}）。{fault.ja}",
    )
    raise InputError(reason, VALUE)


def _members(arguments: Sequence[Cell | Grid], height: int, width: int) -> list[Member]:
    return list(zip(*(_cells(argument, height, width) for argument in arguments), strict=True))


def _cells(argument: Cell | Grid, height: int, width: int) -> Iterable[Cell]:
    if not isinstance(argument, list):
        return repeat(argument, height * width)
    rows = argument if len(argument) == height else argument * height
    return chain.from_iterable(row if len(row) == width else row * width for row in rows)
