"""A formula and its copies in other cells.

A large sheet is usually a few formulas copied down many rows. Copies are kept together, so that
parsing and compiling are done once for each distinct formula and not once for each cell.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from xlrc.syntax.address import Area, column_letters, column_number, wrapped_column, wrapped_row
from xlrc.syntax.tokens import coordinates
from xlrc.syntax.tree import Cells


class Offset(NamedTuple):
    """A relative row or column in a formula, as its distance from the formula's own cell."""

    is_row: bool
    distance: int


Shape: TypeAlias = tuple[str | Offset, ...]
"""A formula's text with an `Offset` for each relative row and column, so equal in all copies."""


def shape_of(formula: str, row: int, column: int) -> Shape:
    pieces: list[str | Offset] = []
    done = 0
    for match in coordinates(formula):
        if not (text := match[0]).startswith("$"):
            distance = int(text) - row if text.isdigit() else column_number(text) - column
            pieces += [formula[done : match.start()], Offset(text.isdigit(), distance)]
            done = match.end()
    return (*pieces, formula[done:])


class Copies:
    """Writes a formula's text as it reads when copied to any row of one column.

    `spell` is applied to the text between the relative references, for example to escape it.
    """

    def __init__(self, shape: Shape, column: int, spell: Callable[[str], str] = str) -> None:
        self.texts = [""]  # the text before, between and after the relative row numbers
        self.distances: list[int] = []
        for piece in shape:
            if isinstance(piece, str):
                self.texts[-1] += spell(piece)
            elif piece.is_row:
                self.texts.append("")
                self.distances.append(piece.distance)
            else:
                self.texts[-1] += column_letters(wrapped_column(column + piece.distance))
        self._template = "%d".join([text.replace("%", "%%") for text in self.texts])
        self._moves_as_one = not any(self.distances)

    def at(self, row: int) -> str:
        if self._moves_as_one:
            return str(row).join(self.texts)
        return self._template % tuple([wrapped_row(row + distance) for distance in self.distances])


@dataclass(eq=False)
class CellFormula:
    """One formula and all its copies on a sheet. `text`, without `=`, is as in the first copy."""

    text: str
    sheet: int
    row: int
    column: int
    array: bool = False  # entered with Ctrl+Shift+Enter, or dynamic
    dynamic: bool = False  # an array formula that spills as far as it needs
    span: Area | None = None  # the range that it filled when saved, if more than one cell
    data_table: bool = False
    runs: list["Run"] = field(default_factory=list, repr=False)

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.text, self.row, self.column)

    @cached_property
    def extent(self) -> Area:
        """The smallest rectangle that holds every copy of the formula."""
        rows = [row for run in self.runs for row in (run.first, run.stop - 1)] or [self.row]
        columns = [run.column for run in self.runs] or [self.column]
        return Area(min(rows), min(columns), max(rows), max(columns))

    def text_at(self, row: int, column: int) -> str:
        return Copies(self.shape, column).at(row)

    def add_run(self, column: int, first: int, count: int = 1) -> "Run":
        self.runs.append(Run(self, column, first, first + count))
        return self.runs[-1]

    def intersected(self, cells: Cells) -> Cells | None:
        """Replace a range with its one cell in the formula's row or column, as Excel's `@` does.

        Return None if no single reference would be right in every copy of the formula.
        """
        if (own := cells.area.in_line_with(self.row, self.column)) is None:
            return None
        edges, fixed = cells.edges, cells.fixed
        stays = [fixed[i] and fixed[i + 2] and edges[i] == edges[i + 2] for i in (0, 1)]
        one = replace(cells, edges=own * 2, fixed=(stays[0], stays[1]) * 2)
        for row, column in (self.extent[:2], self.extent[2:]):
            move = row - self.row, column - self.column
            if cells.moved(*move).area.in_line_with(row, column) != one.edges_moved(*move)[:2]:
                return None
        return one


@dataclass(eq=False, slots=True)
class Run:
    """Copies of a formula in consecutive rows of one column."""

    formula: CellFormula
    column: int
    first: int
    stop: int

    @property
    def rows(self) -> range:
        return range(self.first, self.stop)
