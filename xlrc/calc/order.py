"""The order of calculation: a formula that reads an uncalculated cell waits, and is tried again.

So only what is really read is waited for, and only a circle of such reads is a circular reference.
Nothing here recurses, and a chain of cells may be as long as the sheet.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from xlrc.calc.evaluator import Evaluator
from xlrc.calc.store import Unready
from xlrc.syntax.address import Position


def in_runs(evaluator: Evaluator, advance: Callable[[float], None]) -> None:
    """Calculate all formulas, a filled-down column at a time for speed. `advance` gets progress."""
    layout = evaluator.store.layout
    waiting = dict.fromkeys(reversed(layout.runs))
    total = sum(len(run.rows) for run in waiting)
    while waiting:
        run, _ = waiting.popitem()
        begun = [(run, evaluator.evaluate_run(run))]
        while begun:
            run, steps = begun[-1]
            if (stop := next(steps, None)) is None:
                begun.pop()
                advance(len(run.rows) / total)
                continue
            cell, pending = stop
            needed = dict.fromkeys(map(layout.run_at, pending))
            if others := [other for other in needed if other and other in waiting]:
                for other in reversed(others):
                    del waiting[other]
                    begun.append((other, evaluator.evaluate_run(other)))
            else:
                settle(cell, evaluator)


@dataclass(slots=True)
class _Visit:
    cell: Position
    place: int  # among the open cells
    needs: list[Position] = field(default_factory=list)
    circle: set[Position] = field(default_factory=set)  # the open cells that it reads


def settle(first: Position, evaluator: Evaluator) -> None:
    """Calculate the cell `first`, after any uncalculated cells that it depends on.

    Circular references are found by Tarjan's method for strongly connected components.
    """
    anchor_of = evaluator.store.layout.anchor_of
    path = [_Visit(first, 0)] if evaluator.is_pending(first) else []
    opened = [first]  # the cells that are begun and not finished
    earliest = {first: 0}  # for each open cell, the first open one that it leads back to
    while path:
        visit = path[-1]
        if visit.needs:
            if not evaluator.is_pending(visit.needs[-1]):
                visit.needs.pop()
            elif (cell := visit.needs[-1]) in earliest:
                visit.circle.add(visit.needs.pop())
                earliest[visit.cell] = min(earliest[visit.cell], earliest[cell])
            else:
                earliest[cell] = len(opened)
                path.append(_Visit(cell, len(opened)))
                opened.append(cell)
            continue
        try:
            if not visit.circle:
                evaluator.evaluate(visit.cell)
            else:
                evaluator.try_with_saved(visit.cell, visit.circle)
                if earliest[visit.cell] < visit.place:
                    path.pop()  # it stays open until the whole circle is known
                    continue
                evaluator.evaluate_circle(sorted(opened[visit.place :]))
        except Unready as unready:
            visit.needs = list(map(anchor_of, reversed(unready.cells)))
            continue
        for cell in opened[path.pop().place :]:
            del earliest[cell]
        del opened[visit.place :]
