"""Formulas as expression trees, built by doing Python arithmetic on placeholders for the inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from xlrc.core.text import Text

Value: TypeAlias = float | str | bool

ROUNDING_GUARD = 1e-9  # what rounding to a whole number forgives, and reports do not print

# Every expression that an f-string has quoted, for `xlrc.core.messages` to find again.
QUOTED: list[Expr] = []


def _binary(name: str) -> Callable[[Expr, Term], Expr]:
    return lambda self, other: op(name, self, other)


def _reflected(name: str) -> Callable[[Expr, Term], Expr]:
    return lambda self, other: op(name, other, self)


class Expr:
    """A node of an expression tree. Python's operators on it build further nodes.

    Nodes are told apart by identity, since `==` too builds a node.
    """

    __add__, __radd__ = _binary("add"), _reflected("add")
    __sub__, __rsub__ = _binary("sub"), _reflected("sub")
    __mul__, __rmul__ = _binary("mul"), _reflected("mul")
    __truediv__, __rtruediv__ = _binary("div"), _reflected("div")
    __pow__, __rpow__ = _binary("pow"), _reflected("pow")
    __and__, __rand__ = _binary("and"), _reflected("and")
    __or__, __ror__ = _binary("or"), _reflected("or")
    __lt__, __le__ = _binary("lt"), _binary("le")
    __gt__, __ge__ = _binary("gt"), _binary("ge")
    __eq__, __ne__ = _binary("eq"), _binary("ne")  # type: ignore[assignment]
    __hash__ = object.__hash__

    def __neg__(self) -> Expr:
        return op("neg", self)

    def __invert__(self) -> Expr:
        return op("not", self)

    def __bool__(self) -> bool:
        raise TypeError("a formula cannot branch on a symbol: use where, only_if, & and |")

    def __format__(self, style: str) -> str:
        QUOTED.append(self)
        return f"{{{len(QUOTED) - 1}:{style}}}"


Num: TypeAlias = Expr | float
Condition: TypeAlias = Expr | bool
Term: TypeAlias = Expr | Value


@dataclass(eq=False, frozen=True)
class Const(Expr):
    value: Value
    symbol: str = ""


@dataclass(eq=False, frozen=True)
class Argument(Expr):
    """A placeholder for what the user gives as the argument `name`, parsed but not defaulted."""

    name: str


@dataclass(eq=False, frozen=True)
class Op(Expr):
    """An operation, such as a sum or a comparison, on the expressions `args`.

    `name` is one of add sub mul div pow neg, lt le gt ge eq ne, and or not, sqrt sin atan acos
    abs floor ceil min max, within (a value held to ± a limit), where (a condition and two branches,
    of which only one need be computable), and blank (whether an `Argument` is). A solver unrolled
    for Excel also has cos, and sum (a count and a term, in which index runs from 1 to that count).
    """

    name: str
    args: tuple[Expr, ...]


@dataclass(eq=False, frozen=True)
class Search:
    """A part of a formula that needs iteration: `solve` takes `args` and returns 1-D arrays."""

    solve: Callable[..., tuple[Any, ...]]
    args: tuple[Expr, ...]


@dataclass(eq=False, frozen=True)
class Found(Expr):
    """A placeholder for output `index` of an iterative solver. `method` describes it to users."""

    search: Search
    index: int
    method: Text


@dataclass(eq=False, frozen=True)
class Step(Expr):
    """A named value in a formula, shown as one line of the worked calculation."""

    name: str
    expr: Expr
    unit: str
    en: str  # its label. A step with none is a trial in a search, and is not shown
    ja: str
    eq: str = ""  # its equation's number in the paper
    when: Expr | None = None  # the step exists only where this holds
    is_input: bool = False


def lift(term: Term) -> Expr:
    """Wrap a plain number, text or boolean as a constant. An expression is returned as it is."""
    if isinstance(term, Expr):
        return term
    return Const(term if isinstance(term, str | bool) else float(term))


def op(name: str, *args: Term) -> Op:
    return Op(name, tuple(map(lift, args)))


def leaves(expr: Expr) -> Iterator[Expr]:
    """Yield an expression's operands: a, 2 and b for a + 2*b. Named values are not expanded."""
    if isinstance(expr, Op):
        for arg in expr.args:
            yield from leaves(arg)
    else:
        yield expr
