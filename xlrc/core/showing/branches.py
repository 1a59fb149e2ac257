"""Splitting an equation at each if-else (`where`), to show only the branch that applies."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from xlrc.core.expr import Expr, Op, op

_OPPOSITE = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt", "eq": "ne", "ne": "eq"}

# The condition of each `where` on the way to a branch, and whether it held.
Decisions = tuple[tuple[Expr, bool], ...]
ValueOf = Callable[[Expr], object]


class Fork(NamedTuple):
    """An equation split at an if-else: the condition, and the whole equation for each outcome."""

    condition: Expr
    then: Expr
    otherwise: Expr


@cache  # so that a branch is always the same object, and what is printed from it can be cached
def first_fork(expr: Expr) -> Fork | None:
    """Split an equation at its first outermost `where`. Returns None if it has no `where`."""
    where = _first_where(expr)
    if where is None:
        return None
    condition, then, otherwise = where.args
    return Fork(condition, _replaced(expr, where, then), _replaced(expr, where, otherwise))


def branch_taken(expr: Expr, evaluate: ValueOf) -> tuple[Expr, Decisions]:
    """Reduce an equation to the branches that apply, and list each condition with its truth."""
    decisions = []
    while fork := first_fork(expr):
        holds = bool(evaluate(fork.condition))
        decisions.append((fork.condition, holds))
        expr = fork.then if holds else fork.otherwise
    return expr, tuple(decisions)


def opposite(condition: Expr) -> Expr:
    if isinstance(condition, Op) and condition.name in _OPPOSITE:
        return Op(_OPPOSITE[condition.name], condition.args)
    return op("not", condition)


def _first_where(expr: Expr) -> Op | None:
    if not isinstance(expr, Op):
        return None
    if expr.name == "where":
        return expr
    return next((found for found in map(_first_where, expr.args) if found is not None), None)


def _replaced(expr: Expr, old: Expr, new: Expr) -> Expr:
    if expr is old:
        return new
    if isinstance(expr, Op):
        return Op(expr.name, tuple(_replaced(arg, old, new) for arg in expr.args))
    return expr
