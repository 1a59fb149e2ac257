"""Which formula stands in which cell, and which cells each array formula fills."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from xlrc.syntax.address import Area, Position
from xlrc.syntax.copying import CellFormula, Run
from xlrc.xlsx.contents import Contents

_FIRST = attrgetter("first")


class Layout:
    """Finds the formula behind any cell. An array formula stands in its anchor, its first cell."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self.formulas = [formula for sheet in contents.sheets for formula in sheet.formulas]
        runs = (run for formula in self.formulas for run in formula.runs)
        self.runs = sorted(runs, key=lambda run: (run.formula.sheet, run.first, run.column))
        self._columns: dict[tuple[int, int], list[Run]] = defaultdict(list)
        for run in self.runs:
            self._columns[run.formula.sheet, run.column].append(run)
        self.areas: dict[Position, Area] = {}  # what each array of several cells fills, by anchor
        self.anchors: dict[Position, Position] = {}  # the anchor of each other cell in those areas
        self._saved = {(f.sheet, f.row, f.column): f.span for f in self.formulas if f.span}
        for anchor, area in self._saved.items():
            self.resize(anchor, area)

    def run_at(self, cell: Position) -> Run | None:
        """Find the formula behind a cell, with the rows that it is filled down, or else None."""
        sheet, row, column = self.anchor_of(cell)
        runs = self._columns.get((sheet, column), ())
        place = bisect_right(runs, row, key=_FIRST)
        return runs[place - 1] if place and row < runs[place - 1].stop else None

    def formula_at(self, cell: Position) -> CellFormula:
        run = self.run_at(cell)
        assert run, "only a formula's cell is asked about"
        return run.formula

    def anchor_of(self, cell: Position) -> Position:
        return self.anchors.get(cell, cell)

    def area_of(self, anchor: Position) -> Area:
        return self.areas.get(anchor) or Area(*anchor[1:], *anchor[1:])

    def cells_of(self, anchor: Position) -> list[Position]:
        area = self.areas.get(anchor)
        return [(anchor[0], *place) for place in area.cells()] if area else [anchor]

    def formula_text(self, cell: Position) -> str | None:
        run = self.run_at(cell)
        return "=" + run.formula.text_at(*self.anchor_of(cell)[1:]) if run else None

    def strips(self) -> Iterator[tuple[int, int, range]]:
        """Yield all the cells whose values come from formulas, grouped as (sheet, column, rows)."""
        yield from ((run.formula.sheet, run.column, run.rows) for run in self.runs)
        for (sheet, top, left), area in self.areas.items():
            for column in range(left, area.right + 1):
                yield sheet, column, range(top + 1 if column == left else top, area.bottom + 1)

    def count(self) -> int:
        return sum(len(rows) for _, _, rows in self.strips())

    def resize(self, anchor: Position, area: Area) -> None:
        for cell in self.cells_of(anchor)[1:]:
            self.anchors.pop(cell, None)
        self.areas.pop(anchor, None)
        if area.size > 1:
            self.areas[anchor] = area
            others = self.cells_of(anchor)[1:]
            self.anchors.update({cell: anchor for cell in others if not self.run_at(cell)})

    def resized(self) -> dict[Position, Area]:
        """The array formulas whose size differs from the file's, each with its present area."""
        anchors = sorted(self._saved.keys() | self.areas.keys())
        return {a: self.area_of(a) for a in anchors if self._saved.get(a) != self.areas.get(a)}

    def vacated(self) -> list[Position]:
        """The cells that an array filled in the file, and that no formula fills now."""
        areas = ((a[0], self._saved[a]) for a in self.resized() if a in self._saved)
        cells = ((sheet, *place) for sheet, area in areas for place in area.cells())
        return [cell for cell in cells if not self.run_at(cell)]

    def may_spill_over(self, sheet: int, area: Area) -> bool:
        """Whether an array may spill here: within the sheet, and over no merged cell or table."""
        tables = [t.area for t in self._contents.structure.tables.values() if t.sheet == sheet]
        fixtures = self._contents.sheets[sheet].merged + tables
        return area.on_sheet and not any(map(area.overlap, fixtures))
