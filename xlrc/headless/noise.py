"""Finding the cells that changed only by rounding noise, such as a sum of forces that should be 0.

What is left when far larger terms cancel differs from one program to the next.
"""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress

from xlrc.calc.calculation import Calculation
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Range, Term, contents_of
from xlrc.calc.values.arrays import Array
from xlrc.syntax.address import Position
from xlrc.syntax.tree import Call, Chain, Node, Unary, bare

NOISE = 1e-13  # as a share of the terms: some hundreds of times their last bit
_FAR_LARGER = 1e3
_MOST_REAL_CHANGES = 100  # after so many the workbook has failed anyway, and looking on is slow
_MOST_STEPS = 12  # how many references deep the terms are looked for


def residuals(calculation: Calculation, changed: Iterable[Position]) -> set[Position]:
    found: set[Position] = set()
    terms = _Terms(calculation)
    for count, cell in enumerate(sorted(changed)):
        if count - len(found) > _MOST_REAL_CHANGES:
            break
        saved, value = calculation.contents.saved(cell), calculation.value(cell)
        if type(saved) is float and type(value) is float and saved != value:
            size = terms.of_cell(cell, _MOST_STEPS)
            if abs(value - saved) <= NOISE * size and _FAR_LARGER * abs(saved) <= size < math.inf:
                found.add(cell)
    return found


class _Terms:
    """Estimates how large the numbers added up in a cell are, which sets its rounding error.

    Multipliers count too: for `=(1000-999.9)*2` the estimate is 2000.
    """

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._known: dict[Position, float] = {}

    def of_cell(self, cell: Position, steps: int) -> float:
        calculation = self._calculation
        if cell not in self._known:
            self._known[cell] = _magnitude(calculation.value(cell))
            is_alone = calculation.layout.area_of(calculation.layout.anchor_of(cell)).size == 1
            if steps and is_alone and calculation.layout.run_at(cell):
                with suppress(CannotEvaluate, Refusal, RecursionError, ArithmeticError):
                    tree, evaluate = calculation.evaluator.opened(cell)
                    self._known[cell] = self._of_node(tree, evaluate, steps - 1)
        return self._known[cell]

    def _of_node(self, node: Node, evaluate: Callable[[Node], Term], steps: int) -> float:
        def size(part: Node) -> float:
            return self._of_node(part, evaluate, steps)

        def value(part: Node) -> float:
            return _magnitude(contents_of(evaluate(part)))

        match node := bare(node):
            case Unary(operator="+" | "-", operand=inner) | Call(name="ABS", args=(inner,)):
                return size(inner)
            case Chain(operators=("+" | "-", *_), operands=parts) | Call(name="SUM", args=parts):
                return max(map(size, parts))
            case Chain(operators=("*" | "/", *_)):
                signed = list(zip(("*", *node.operators), node.operands, strict=True))
                factors = [value(part) ** (1 if sign == "*" else -1) for sign, part in signed]
                return max(
                    size(part) * math.prod(factors[:place] + factors[place + 1 :])
                    for place, (sign, part) in enumerate(signed)
                    if sign == "*"
                )
            case Call(name="IF", args=(test, yes, no)):
                return size(yes if contents_of(evaluate(test)) else no)
            case Call(name="SUMPRODUCT"):
                return value(Call(node.name, tuple(Call("ABS", (arg,)) for arg in node.args)))
        term = evaluate(node)
        if isinstance(term, Range) and not term.is_large:
            return max(self.of_cell((term.sheet, *place), steps) for place in term.area.cells())
        return _magnitude(contents_of(term))


def _magnitude(value: Term) -> float:
    cells = value.cells if isinstance(value, Array) else [value]
    return max((abs(cell) for cell in cells if type(cell) is float), default=0.0)
