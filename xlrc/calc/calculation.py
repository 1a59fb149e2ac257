"""Calculating a whole workbook, and recalculating it as its inputs change."""

from collections.abc import Callable, Iterator, Mapping
from itertools import chain

from xlrc.calc import order
from xlrc.calc.compiler import Compiled
from xlrc.calc.dependencies import Dependencies
from xlrc.calc.evaluator import Evaluator
from xlrc.calc.layout import Layout
from xlrc.calc.store import OurCall, Range, Store
from xlrc.calc.values.arrays import element
from xlrc.calc.values.region import speaking
from xlrc.cells import FUNCTIONS, Cell, CellError, Grid, SheetFunction
from xlrc.cells.ranges import as_grid
from xlrc.syntax.address import Area, Position
from xlrc.xlsx.contents import Contents
from xlrc.xlsx.limits import WorkbookError

_MOST_PASSES = 30


class Calculation:
    """The calculated values of a workbook, whose input cells can be changed.

    A cell that cannot be evaluated keeps its saved value, and other cells use that. After `put` or
    `reset`, call `calculate` before anything else is asked.
    """

    def __init__(
        self,
        contents: Contents,
        keep_every_call: bool = False,
        *,
        functions: Mapping[str, SheetFunction] = FUNCTIONS,  # what to run for xlrc's functions
        advance: Callable[[float], None] = lambda share: None,
    ) -> None:
        """Calculate every formula. `advance` is called with each fraction of the work done."""
        self.contents, self.layout = contents, Layout(contents)
        self.inputs: dict[Position, Cell] = {}  # the cells that were set, with their new values
        self.replaced: dict[Position, Cell] = {}  # the same cells, with the values that they had
        self._store = Store(contents, self.layout)
        self.calls = self._store.calls
        noted = set(functions) if keep_every_call else {"XLRC_CHECK"}
        self._outdated: set[Position] = set()
        self._dependencies: Dependencies | None = None
        self._resting: set[Position] | None = None
        with speaking(contents.structure.language):
            self.evaluator = Evaluator(self._store, functions, noted)
            order.in_runs(self.evaluator, advance)
        self.calculate()

    @property
    def unevaluated(self) -> dict[Position, str]:
        """The cells that keep their saved values, each with the reason."""
        return self.evaluator.problems

    def compiled_at(self, cell: Position) -> Compiled:
        return self.evaluator.compiled[self.layout.formula_at(cell)]

    def last_row(self, sheet: int) -> int:
        return self._store.sheets[sheet].last_row

    def value(self, cell: Position) -> Cell:
        return self._store.value(cell)

    def read(self, sheet: int, area: Area) -> Grid:
        return Range(self._store, sheet, area).read().rows()

    def results(self) -> Iterator[tuple[int, int, range, list[Cell], list[Cell]]]:
        """Yield saved and new formula values, to compare: (sheet, column, rows, saved, new)."""
        for sheet, column, rows in self.layout.strips():
            saved, now = self.contents.sheets[sheet].columns, self._store.sheets[sheet]
            yield sheet, column, rows, saved.strip(column, rows), now.strip(column, rows)

    def explained(self, cell: Position, value: Cell) -> Cell:
        """Return a cell's `value`. An error such as #NUM! gains a message saying why, if known."""
        if not isinstance(value, CellError):
            return value
        anchor = self.layout.anchor_of(cell)
        if anchor in self.evaluator.blocked:
            return CellError(value.code, "the cells that it would spill into are not empty")
        place = cell[1] - anchor[1], cell[2] - anchor[2]
        return with_reason(value, self.calls.get(anchor, []), place)

    def put(self, cell: Position, value: Cell) -> None:
        """Change a cell that holds no formula."""
        if (anchor := self.layout.anchor_of(cell)) != cell:
            self._outdated.add(anchor)
            self.evaluator.resize(anchor, Area.sized(*anchor[1:]))
            self._dependencies = None
        self.replaced.setdefault(cell, self.value(cell))
        self.inputs[cell] = value
        self._store.sheets[cell[0]].put(cell[1], cell[2], [value])
        self.evaluator.changed.add(cell)

    def reset(self) -> None:
        """Restore the original value of every cell that `put` changed."""
        for cell, value in self.replaced.items():
            self.put(cell, value)
        self.inputs, self.replaced = {}, {}

    def changed_inputs(self) -> list[Position]:
        pairs = ((cell, self.replaced[cell], value) for cell, value in self.inputs.items())
        return [cell for cell, old, new in pairs if old != new or type(old) is not type(new)]

    def calculate(self) -> None:
        """Recalculate what depends on the changed cells, until no spilled range changes size."""
        evaluator, outdated, targets = self.evaluator, self._outdated, self._store.targets
        for _ in range(_MOST_PASSES):
            if not evaluator.changed and not outdated:
                return
            evaluator.is_as_saved = not self.changed_inputs()
            reached = self.dependencies().reached_from([*evaluator.changed, *outdated])
            outdated.update(map(self.layout.anchor_of, reached))
            evaluator.changed.clear()
            before = [targets.get(cell) for cell in outdated]
            graph, self._dependencies, self._resting = self._dependencies, None, None
            evaluator.make_pending(outdated)
            with speaking(self.contents.structure.language):
                for cell in sorted(outdated):
                    order.settle(cell, evaluator)
            if before == [targets.get(cell) for cell in outdated]:
                self._dependencies = graph
            outdated.clear()
        raise WorkbookError(
            f"{self.contents.name}: its spilled ranges keep changing each other's size; "
            "simplify them"
        )

    def dependencies(self) -> Dependencies:
        if self._dependencies is None:
            self._dependencies = graph = Dependencies(self.layout.areas)
            for run in self.layout.runs:
                for cells in self.evaluator.compiled[run.formula].reads:
                    graph.add_run(run, cells)
            for cell, targets in self._store.targets.items():
                if reader := self.layout.run_at(cell):
                    for target in targets:
                        graph.add_cell(reader, cell[1], *target)
        return self._dependencies

    def rests_on_unevaluated(self, sheet: int, area: Area) -> bool:
        """Whether any cell in the area could not be evaluated, or depends on one that could not."""
        if not self.unevaluated:
            return False
        if self._resting is None:
            self._resting = {*self.unevaluated, *self.dependencies().reached_from(self.unevaluated)}
        return any((sheet, *place) in self._resting for place in area.cells())


def with_reason(value: Cell, calls: list[OurCall], place: tuple[int, int]) -> Cell:
    """Give an error `value` the message of the xlrc function that caused it, if one did.

    `calls` are the formula's, innermost first. `place` is (row, column) in its result, from 0.
    """
    if isinstance(value, CellError):
        in_place = (element(call.result, *place) for call in calls)
        anywhere = (cell for call in calls for row in as_grid(call.result) for cell in row)
        for error in chain(in_place, anywhere):
            if isinstance(error, CellError) and error.code == value.code and error.reason:
                return error
    return value
