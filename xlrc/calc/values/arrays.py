"""An array of values, and taking several arrays element by element."""

from collections.abc import Sequence
from itertools import chain

from xlrc.calc.limits import require_size
from xlrc.calc.refusals import Refusal
from xlrc.calc.values.coercion import CALC_ERROR, NA_ERROR
from xlrc.cells import Cell, Grid
from xlrc.cells.ranges import as_grid


class Array:
    """A rectangle of values, held row by row in `cells`.

    The last stored row repeats down to `height`, so a whole column's blank rows cost nothing.
    """

    __slots__ = ("cells", "height", "width")

    def __init__(self, cells: list[Cell], width: int = 1, height: int | None = None) -> None:
        if not cells:
            raise Refusal(CALC_ERROR)  # Excel has no empty array
        self.cells, self.width, self.height = cells, width, height or len(cells) // width

    @classmethod
    def of_rows(cls, rows: Sequence[Sequence[Cell]]) -> "Array":
        return cls(list(chain.from_iterable(rows)), len(rows[0]) if rows else 1)

    @property
    def filled(self) -> int:
        """How many rows are held in memory. Any others, down to `height`, repeat the last one."""
        return len(self.cells) // self.width

    def array(self) -> "Array":
        return self

    def get(self, row: int, column: int) -> Cell:
        return self.cells[min(row, self.filled - 1) * self.width + column]

    def part(self, top: int, left: int, height: int = 1, width: int = 1) -> "Array":
        rows = range(min(top, self.filled - 1), min(top + height, self.filled))
        starts = (row * self.width + left for row in rows)
        return Array([c for at in starts for c in self.cells[at : at + width]], width, height)

    def spread(self, height: int, width: int) -> list[Cell]:
        """List the values stretched to a size: a lone row or column repeats, else #N/A pads."""
        require_size(height, width)
        cells = self.cells
        if width == self.width and height == self.filled:
            return cells
        if self.width == 1 and width > 1:
            cells = [cell for cell in cells for _ in range(width)]
        elif self.width != width:
            rows = (cells[at : at + self.width] for at in range(0, len(cells), self.width))
            cells = [cell for row in rows for cell in (row + [NA_ERROR] * width)[:width]]
        own = height if self.height == 1 else min(height, self.height)
        cells = cells[: own * width] + cells[-width:] * (own - self.filled)
        return cells + [NA_ERROR] * (width * (height - own))

    def values(self) -> list[Cell]:
        return self.spread(self.height, self.width)

    def used(self) -> list[Cell]:
        """List the values row by row, for SUM and the like. Trailing blank rows may be omitted."""
        is_blank = self.cells[-self.width :].count(None) == self.width
        return self.cells if is_blank else self.values()

    def rows(self, height: int | None = None) -> Grid:
        cells, width = self.spread(height or self.height, self.width), self.width
        return [cells[start : start + width] for start in range(0, len(cells), width)]

    def transposed(self) -> "Array":
        cells, width = self.values(), self.width
        return Array([cell for left in range(width) for cell in cells[left::width]], self.height)


def in_step(arrays: Sequence[Array]) -> tuple[list[list[Cell]], int, int]:
    """Stretch arrays to one size, to pair their elements. Returns their cells, width and height."""
    if len({(each.width, each.height, len(each.cells)) for each in arrays}) == 1:
        return [each.cells for each in arrays], arrays[0].width, arrays[0].height
    height, width = max(each.height for each in arrays), max(each.width for each in arrays)
    filled = max(each.filled if each.height in (1, height) else each.height + 1 for each in arrays)
    return [each.spread(filled, width) for each in arrays], width, height


def element(value: Cell | Grid, row: int, column: int) -> Cell:
    """Get a value by row and column from 0. A lone row or column repeats, else outside is #N/A."""
    grid = as_grid(value)
    row, column = (row if len(grid) > 1 else 0), (column if len(grid[0]) > 1 else 0)
    return grid[row][column] if row < len(grid) and column < len(grid[0]) else NA_ERROR
