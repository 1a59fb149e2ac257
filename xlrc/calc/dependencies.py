"""Which formula cells read which cells. A "run" is one formula filled down part of a column.

Nothing is listed for each cell. A run of copies reads a band that moves down with it, so the
copies that read a given cell are a stretch of the run, found by arithmetic.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from xlrc.syntax.address import Area, Position
from xlrc.syntax.copying import Run
from xlrc.syntax.tree import Cells

_BLOCK = 32  # rows or columns; a band that spans few blocks is filed under each of them
_FEW_BLOCKS = 8

_Key: TypeAlias = tuple[int, int | None, int | None]  # a sheet, a column, a block of rows


class _Band(NamedTuple):
    """The cells that one reference, such as A$1:A5, covers as its formula is filled down `rows`.

    If `top_moves`, `top` is an offset from the formula's row, else a fixed row. So is `bottom`.
    """

    run: Run
    rows: range
    left: int
    right: int
    top: int
    top_moves: bool
    bottom: int
    bottom_moves: bool

    def rows_that_read(self, row: int, column: int) -> tuple[int, int]:
        start, stop = self.rows.start, self.rows.stop
        if not self.left <= column <= self.right:
            return start, start
        if self.top_moves:
            stop = min(stop, row - self.top + 1)
        elif row < self.top:
            return start, start
        if self.bottom_moves:
            start = max(start, row - self.bottom)
        elif row > self.bottom:
            return start, start
        return start, max(start, stop)


class Dependencies:
    def __init__(self, arrays: Mapping[Position, Area]) -> None:
        self._arrays = arrays  # the cells that an array fills count as readers of its anchor
        self._bands: dict[_Key, list[_Band]] = defaultdict(list)

    def add_run(self, run: Run, cells: Cells) -> None:
        """Record that a run depends on a reference, given as in its formula's original cell."""
        rows = run.rows
        cells = cells.moved(rows.start - run.formula.row, run.column - run.formula.column)
        area = cells.area
        ends = [  # an end that moves is kept as its distance from the reading row
            (edge, False) if fixed else (edge - rows.start, True)
            for edge, fixed in zip(cells.edges[::2], cells.fixed[::2], strict=True)
        ]
        # With one end fixed, the other may pass it on the way down.
        for top, bottom in (ends, ends[::-1]) if ends[0][1] != ends[1][1] else (sorted(ends),):
            self._file(cells.sheet, _Band(run, rows, area.left, area.right, *top, *bottom))

    def add_cell(self, run: Run, row: int, sheet: int, area: Area) -> None:
        """Record that the formula in just one row of `run` depends on `area`, as through OFFSET."""
        top, left, bottom, right = area
        self._file(sheet, _Band(run, range(row, row + 1), left, right, top, False, bottom, False))

    def _file(self, sheet: int, band: _Band) -> None:
        top = band.top + band.rows[0] if band.top_moves else band.top
        bottom = band.bottom + band.rows[-1] if band.bottom_moves else band.bottom
        blocks = range(top // _BLOCK, bottom // _BLOCK + 1)
        columns = range(band.left, band.right + 1)
        for column in columns if len(columns) <= _BLOCK else (None,):
            for block in blocks if len(blocks) <= _FEW_BLOCKS else (None,):
                self._bands[sheet, column, block].append(band)

    def reached_from(
        self, cells: Iterable[Position], onward: bool = True
    ) -> dict[Position, Position]:
        """Find the formula cells that depend on `cells`, each mapped to one of those it depends on.

        If `onward` is false, those that depend on them only through other formulas are left out.
        """
        reached: dict[Position, Position] = {}
        seen: dict[Run, bytearray] = {}
        live: dict[_Key, list[_Band]] = {}
        queue = deque((cell, cell) for cell in cells)
        while queue:
            (sheet, row, column), source = queue.popleft()
            if area := self._arrays.get((sheet, row, column)):
                filled = [(sheet, *place) for place in area.cells()][1:]
                queue += [(cell, source) for cell in filled if onward and cell not in reached]
                reached |= {cell: source for cell in filled if cell not in reached}
            block = row // _BLOCK
            for key in (
                (sheet, column, block),
                (sheet, column, None),
                (sheet, None, block),
                (sheet, None, None),
            ):
                if key not in self._bands:
                    continue
                bands, live[key] = live.get(key, self._bands[key]), []
                for band in bands:
                    start, stop = band.rows_that_read(row, column)
                    if stop - start < len(band.rows):  # otherwise it has no more to give
                        live[key].append(band)
                    if start == stop:
                        continue
                    run = band.run
                    if run not in seen:
                        seen[run] = bytearray(len(run.rows))
                    marks, place = seen[run], start - run.first
                    while (place := marks.find(0, place, stop - run.first)) >= 0:
                        marks[place] = 1
                        reader = run.formula.sheet, run.first + place, run.column
                        reached[reader] = source
                        if onward:
                            queue.append((reader, source))
        return reached
