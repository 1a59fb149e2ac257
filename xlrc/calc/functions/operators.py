"""Excel's operators. Those between two values have a fast path for two numbers."""

import math
from collections.abc import Callable
from functools import reduce
from operator import add, eq, ge, gt, le, lt, mul, ne, neg, sub, truediv
from typing import Any, TypeAlias

from xlrc.calc.functions.declaring import (
    Anything,
    BuiltIn,
    Caller,
    Place,
    Scalar,
    declared,
    function,
    ranges_in,
)
from xlrc.calc.refusals import Refusal
from xlrc.calc.store import Here, Range, Term, Union
from xlrc.calc.values.coercion import (
    DIV_ERROR,
    LARGEST,
    LONGEST_TEXT,
    NUM_ERROR,
    REF_ERROR,
    SMALLEST,
    VALUE_ERROR,
    cancel,
    require,
    round15,
    sort_key,
)
from xlrc.cells import Cell, CellError
from xlrc.syntax.address import Area

Operator: TypeAlias = Callable[[Any, Any], Any]


@function("POWER")
def power(base: float, exponent: float) -> float:
    """Raise to a power as Excel does, to the last bit: by multiplying, or else as exp(y·ln x)."""
    require(base or exponent, NUM_ERROR)
    if exponent.is_integer() and abs(exponent) < 2**31:
        result, count = 1.0, int(abs(exponent))
        while count:
            if count & 1:
                result *= base
            base, count = base * base, count >> 1
        return result if exponent > 0 else 1 / result
    if not base:
        require(exponent > 0, DIV_ERROR)
        return 0.0
    if base < 0:
        require(round15(1 / exponent) % 2 == 1, NUM_ERROR)  # an odd root
        return -power(-base, exponent)
    return math.sqrt(base) if exponent == 0.5 else math.exp(exponent * math.log(base))


def _in_general(run: Operator, kind: Any) -> Caller:
    operator = declared(run, kind, kind)
    return Caller(operator, operator.signature.takes)


def _arithmetic(run: Operator) -> Operator:
    general = _in_general(run, float)

    def operate(left: Any, right: Any) -> Any:
        if type(left) is float and type(right) is float:
            try:
                if SMALLEST <= abs(result := run(left, right)) <= LARGEST:
                    return result
            except (ArithmeticError, Refusal):
                pass
        return general([left, right])

    return operate


def _compared(value: Cell, other: Cell) -> tuple[int, Any]:
    """Give the key by which `=` or `<` compares a value. A blank takes the type of `other`."""
    if value is None:
        value = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
    return sort_key(round15(value) if type(value) is float else value)


def _comparison(holds: Operator) -> Operator:
    def run(left: Any, right: Any) -> Any:
        if type(left) is float and type(right) is float:
            if left == right or abs(left - right) > 1e-13 * abs(left):
                return holds(left, right)
        elif type(left) is str and type(right) is str:
            return holds(left.lower(), right.lower())
        return holds(_compared(left, right), _compared(right, left))

    general = _in_general(run, Scalar)
    plain = {float, str, type(None)}
    return lambda left, right: (
        run(left, right) if type(left) in plain and type(right) in plain else general([left, right])
    )


def _join(left: str, right: str) -> Cell:
    return left + right if len(left) + len(right) <= LONGEST_TEXT else VALUE_ERROR


def _joining() -> Operator:
    general = _in_general(_join, str)
    return lambda left, right: (
        _join(left, right) if type(left) is str and type(right) is str else general([left, right])
    )


def _on_one_sheet(ranges: tuple[Range, ...]) -> list[Area]:
    require(len({each.sheet for each in ranges}) == 1)
    return [each.area for each in ranges]


def _span(at: Here, *ranges: Place) -> Range:
    return at.reach(ranges[0].sheet, reduce(Area.hull, _on_one_sheet(ranges)))


def _overlap(at: Here, *ranges: Place) -> Range:
    common, *others = _on_one_sheet(ranges)
    for area in others:
        if (found := common.overlap(area)) is None:
            raise Refusal(CellError("#NULL!"))
        common = found
    return at.reach(ranges[0].sheet, common)


def _union(*terms: Anything) -> Term:
    return Union([each for term in terms for each in ranges_in(term)])


def _spilled(at: Here, anchor: Range) -> Range:
    cell, layout = (anchor.sheet, *anchor.area[:2]), at.store.layout
    is_blocked = anchor.get(0, 0) == CellError("#SPILL!")
    require(layout.run_at(cell) and cell not in layout.anchors and not is_blocked, REF_ERROR)
    return at.reach(anchor.sheet, layout.area_of(cell))


BINARY: dict[str, Operator] = {
    "+": _arithmetic(add),
    "-": _arithmetic(sub),
    "*": _arithmetic(mul),
    "/": _arithmetic(truediv),
    "^": _arithmetic(power),
    "&": _joining(),
    "=": _comparison(eq),
    "<>": _comparison(ne),
    "<": _comparison(lt),
    "<=": _comparison(le),
    ">": _comparison(gt),
    ">=": _comparison(ge),
}
LAST = {"+": _arithmetic(cancel), "-": _arithmetic(lambda left, right: cancel(left, -right))}
"""+ and - as a formula's last operation, the only place where Excel rounds a tiny result to 0."""
UNARY = {
    "-": declared(neg, float),
    "%": declared(lambda number: number / 100, float),
    "#": BuiltIn(_spilled),
}
ON_RANGES = {":": BuiltIn(_span), " ": BuiltIn(_overlap), ",": BuiltIn(_union)}
