"""Calculating formula cells and storing their values. A "pending" cell is not calculated yet."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy

from xlrc.calc.compiler import Compiled, Compiler
from xlrc.calc.intersection import Context
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.store import PENDING, Here, Store, Term, Unready
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import NA_ERROR
from xlrc.calc.values.region import DependsOnRegion, speaking
from xlrc.cells import Cell, CellError, SheetFunction
from xlrc.syntax.address import Area, Position
from xlrc.syntax.copying import CellFormula, Run
from xlrc.syntax.parser import LimitError
from xlrc.syntax.tree import Node
from xlrc.xlsx import limits
from xlrc.xlsx.limits import WorkbookError

_TOO_DEEP = "its names refer to themselves, or its LAMBDA calls itself too often"


class Evaluator:
    """Calculates a workbook's formula cells, and keeps their values in `store`.

    A method that meets a pending cell raises Unready: calculate that cell, and then try again.
    """

    def __init__(self, store: Store, ours: Mapping[str, SheetFunction], noted: set[str]) -> None:
        self.store, self._layout, self._contents = store, store.layout, store.contents
        self._ours, self._noted = ours, noted
        self._japanese: set[Position] = set()  # the cells whose saved values are Japanese Excel's
        self.problems: dict[Position, str] = {}  # the cells that keep their saved values, and why
        self.blocked: set[Position] = set()  # the anchors that cannot spill
        self.changed: set[Position] = set()  # the cells whose readers are yet to be recalculated
        self.is_as_saved = True  # no input has changed
        self.compiled = {formula: self._compile(formula) for formula in self._layout.formulas}
        for run in self._layout.runs:
            if not self.compiled[run.formula].functions.isdisjoint(("SUBTOTAL", "AGGREGATE")):
                store.subtotals.setdefault((run.formula.sheet, run.column), set()).update(run.rows)
        for sheet, column, rows in self._layout.strips():
            store.sheets[sheet].put(rows.start, column, [PENDING] * len(rows))

    def _compile(self, formula: CellFormula) -> Compiled:
        try:
            return Compiler(self.store, formula, self._ours, self._noted).compiled()
        except LimitError as error:
            where = self._contents.address((formula.sheet, formula.row, formula.column))
            raise WorkbookError(
                f"{self._contents.name}: {error}, the limit, in {where}; split that formula"
            ) from None

    def opened(self, cell: Position) -> tuple[Node, Callable[[Node], Term]]:
        """Return a cell's parsed formula, and a function that evaluates any subexpression."""
        formula, store = self._layout.formula_at(cell), copy(self.store)
        store.calls, store.targets = {}, {}  # so that nothing is recorded in the real store
        compiler = Compiler(store, formula, self._ours, set())
        at, context = Here(store, formula, *cell[1:]), Context(False, formula.array)
        return compiler.resolved.tree, lambda node: compiler.code(node, context)(at)

    def make_pending(self, anchors: Iterable[Position]) -> None:
        self.store.forget()
        for anchor in anchors:
            self._fill(anchor, [PENDING] * self._layout.area_of(anchor).size)

    def is_pending(self, cell: Position) -> bool:
        return self.store.value(cell) is PENDING

    def evaluate_run(self, run: Run) -> Iterator[tuple[Position, list[Position]]]:
        """Calculate the cells of a formula that is filled down a column, from top to bottom.

        At a cell that needs pending cells, yield it and them, for the caller to calculate first.
        """
        store, formula, column = self.store, run.formula, run.column
        values, code = store.sheets[formula.sheet][column], self.compiled[formula].code
        at, is_plain = Here(store, formula, 0, column), not (formula.dynamic or formula.span)
        for row in run.rows:
            while values[row] is PENDING:
                at.row = row
                try:
                    if is_plain:
                        values[row] = code(at)
                    else:
                        self.evaluate(at.cell)
                except Unready as unready:
                    self._drop_notes(at.cell)
                    yield at.cell, unready.cells
                except (CannotEvaluate, RecursionError, MemoryError):
                    is_plain = False  # `evaluate` tries it again, and records the problem

    def evaluate(self, cell: Position) -> None:
        outcome = self._attempt(cell)
        for each in self._layout.cells_of(cell) if self.problems else ():
            self.problems.pop(each, None)
        if isinstance(outcome, CannotEvaluate):
            self._keep_saved(cell, str(outcome))
            return
        result = outcome if isinstance(outcome, Array) else Array([outcome])
        if not self._spill(cell, result.height, result.width):
            result = Array([CellError("#SPILL!")])
        area = self._layout.area_of(cell)
        self._fill(cell, [0.0 if c is None else c for c in result.spread(area.height, area.width)])

    def try_with_saved(self, cell: Position, lent: Iterable[Position]) -> None:
        """Raise Unready if a cell in a circular reference needs pending cells other than `lent`.

        For this trial, `lent`, the cells of the cycle that it reads, hold their values in the file.
        """
        with self._as_saved(lent):
            self._attempt(cell)

    def evaluate_circle(self, cells: list[Position]) -> None:
        problem = "it is in a circular reference"
        if iterations := self._contents.structure.iterations:
            problem = f"its circular reference does not settle in {iterations:,} iterations"
            with self._as_saved(cells):
                values = self._iterate(cells, iterations)
            if values:
                for cell, found in zip(cells, values, strict=True):
                    self._fill(cell, found)
                return
        for cell in cells:
            self._keep_saved(cell, problem)

    def _iterate(self, cells: list[Position], iterations: int) -> list[list[Cell]] | None:
        """Recalculate a circular reference until it settles, as Excel does. None if it never does.

        Saved values that have already settled are kept, or every recalculation would move them.
        """
        allowed, before = self._contents.structure.greatest_change, list(map(self._values, cells))
        for count in range(iterations):
            for cell in cells:
                self.evaluate(cell)
                self.store.forget()
            after = list(map(self._values, cells))
            if all(_is_within(*pair, allowed) for pair in zip(before, after, strict=True)):
                return before if self.is_as_saved and not count else after
            before = after
        return None

    def _attempt(self, cell: Position) -> Cell | Array | CannotEvaluate:
        outcome = self._run(cell)
        if not isinstance(outcome, DependsOnRegion):
            return outcome
        with speaking("ja"):
            in_japan = self._run(cell)
        if self.is_as_saved and self._is_saved(cell, in_japan):
            self._japanese.add(cell)
        return in_japan if cell in self._japanese else outcome

    def _run(self, cell: Position) -> Cell | Array | CannotEvaluate:
        formula = self._layout.formula_at(cell)
        self._drop_notes(cell)
        try:
            value: Cell | Array = self.compiled[formula].code(Here(self.store, formula, *cell[1:]))
        except CannotEvaluate as problem:
            return problem
        except RecursionError:
            return CannotEvaluate(_TOO_DEEP)
        except MemoryError:
            return CannotEvaluate("it needs more memory than there is")
        return value

    def _is_saved(self, anchor: Position, outcome: Cell | Array | CannotEvaluate) -> bool:
        saved = list(map(self._contents.saved, self._layout.cells_of(anchor)))
        values = outcome.values() if isinstance(outcome, Array) else [outcome]
        return len(saved) == len(values) and all(
            old == new or (type(old) is float and type(new) is float and math.isclose(old, new))
            for old, new in zip(saved, values, strict=True)
        )

    def _drop_notes(self, cell: Position) -> None:
        self.store.calls.pop(cell, None)
        self.store.targets.pop(cell, None)

    @contextmanager
    def _as_saved(self, anchors: Iterable[Position]) -> Iterator[None]:
        for anchor in anchors:
            self._fill(anchor, list(map(self._contents.saved, self._layout.cells_of(anchor))))
        try:
            yield
        finally:
            self.make_pending(anchors)

    def _keep_saved(self, anchor: Position, problem: str) -> None:
        saved = self._layout.formula_at(anchor).span or Area.sized(1, 1)
        self._spill(anchor, saved.height, saved.width)
        cells = self._layout.cells_of(anchor)
        self.problems.update(dict.fromkeys(cells, problem))
        self._fill(anchor, [NA_ERROR if v is None else v for v in map(self._contents.saved, cells)])

    def _values(self, anchor: Position) -> list[Cell]:
        return list(map(self.store.value, self._layout.cells_of(anchor)))

    def _fill(self, anchor: Position, cells: list[Cell]) -> None:
        self.store.fill(anchor[0], self._layout.area_of(anchor), cells)

    def _spill(self, anchor: Position, height: int, width: int) -> bool:
        """Reserve the cells that the formula at `anchor` spills into. False means #SPILL!."""
        sheet, own = anchor[0], self._layout.area_of(anchor)
        wanted = Area.sized(*anchor[1:], height, width)
        self.blocked.discard(anchor)
        if wanted == own or not self._layout.formula_at(anchor).dynamic:
            return True
        if wanted.on_sheet and len(self._layout.anchors) + wanted.size > limits.MAX_CELLS:
            raise WorkbookError(
                f"{self._contents.name}: its arrays fill over {limits.MAX_CELLS:,} cells; "
                "make them smaller"
            )
        value = self.store.sheets[sheet].value
        is_free = wanted.size == 1 or (
            self._layout.may_spill_over(sheet, wanted)
            and all(own.holds(*place) or value(*place) is None for place in wanted.cells())
        )
        if not is_free:
            self.blocked.add(anchor)
            self.store.targets.setdefault(anchor, set()).add((sheet, wanted))  # to try again later
        self.resize(anchor, wanted if is_free else Area.sized(*anchor[1:]))
        return is_free

    def resize(self, anchor: Position, area: Area) -> None:
        """Change the area that an array fills, and mark the cells gained or lost as changed."""
        old = self._layout.cells_of(anchor)
        self._fill(anchor, [None] * len(old))
        self._layout.resize(anchor, area)
        self.changed |= set(old).symmetric_difference(self._layout.cells_of(anchor))
        self.store.forget()


def _is_within(before: list[Cell], after: list[Cell], allowed: float) -> bool:
    return len(before) == len(after) and all(
        new == old or (type(old) is float and type(new) is float and abs(new - old) < allowed)
        for old, new in zip(before, after, strict=True)
    )
