"""Calculate a formula on numpy arrays, with an element for each member (a wall, a column, etc.)."""

import inspect
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlrc.core.expr import Argument, Const, Expr, Found, Op, Search, Step
from xlrc.core.parameters import Parameter
from xlrc.core.program import Note, Program, Requirement, record
from xlrc.core.vocabulary import step

Floats = NDArray[np.float64]

# How many members run at a time: few enough for the temporary arrays to stay in the CPU's cache.
CHUNK = 32768
SEARCH_CHUNK = 1024

# The operand that decides "and" or "or" by itself, and the one that changes nothing.
_DECIDING = {"and": (np.False_, np.True_), "or": (np.True_, np.False_)}
_IN_PLACE = {"add": np.add, "sub": np.subtract, "mul": np.multiply, "div": np.divide}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("lt", "le", "gt", "ge", "eq", "ne")},
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "pow", "neg")},
    "div": operator.truediv,
    "and": operator.and_,
    "or": operator.or_,
    "not": np.logical_not,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "atan": np.arctan,
    "acos": np.arccos,
    "abs": np.abs,
    "floor": np.floor,
    "ceil": np.ceil,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "within": lambda x, limit: np.maximum(np.minimum(x, limit), -limit),
}


class ArgumentArray(NamedTuple):
    """One argument of many members: its values, and which of them are blank."""

    values: Any
    blank: Any = np.False_


def as_column(
    parameter: Parameter, values: list[Any], shape: tuple[int, ...] = (-1,)
) -> ArgumentArray:
    """Pack one argument's values for many members into an array and a mask of the blanks (None)."""
    blank = np.zeros(len(values), dtype=bool)
    if None in values:
        filler = {"choice": "", "flag": False}.get(parameter.kind.notation, 0.0)
        blank = np.array([value is None for value in values])
        values = [filler if value is None else value for value in values]
    return ArgumentArray(np.array(values).reshape(shape), blank.reshape(shape))


class Members:
    """Calculates a formula's named values for many members at once, each when first asked for.

    A member with invalid input gets meaningless values. Use under `np.errstate(all="ignore")`.
    """

    def __init__(self, program: Program, columns: Mapping[str, ArgumentArray]) -> None:
        self._program = program
        self._columns = columns
        self._known: dict[Expr, Any] = {}
        self._known_extremes: dict[Step, tuple[float, float]] = {}
        self._found: tuple[Floats, ...] = ()

    def __getitem__(self, name: str) -> Any:
        return self.value(self._program.steps[name])

    def admissible(self, until_search: bool = False) -> Any:
        """A mask of the members with valid input. `until_search` skips checks after the solver."""
        admitted: Any = np.True_
        for statement in self._program.statements:
            if isinstance(statement, Requirement):
                met = self.holds(statement.condition)
                if met is not np.True_ and statement.when is not None:
                    met = met | ~self.value(statement.when)
                if met is not np.True_ and not met.all():
                    admitted = admitted & met
            elif until_search and isinstance(statement, Step) and isinstance(statement.expr, Found):
                break
        return admitted

    def raises(self, note: Note) -> Any:
        holds = self.holds(note.condition)
        return holds if note.when is None or holds is np.False_ else holds & self.value(note.when)

    def holds(self, condition: Expr) -> Any:
        """Which members meet a condition: a mask, or one boolean if the answer is the same for all.

        Most conditions are limits that every member is within. An array's cached minimum and
        maximum settle those without a pass over the array for each.
        """
        if not isinstance(condition, Op) or len(condition.args) != 2:
            return self.value(condition)
        name, (first, second) = condition.name, condition.args
        if name in _DECIDING:
            deciding, idle = _DECIDING[name]
            if (one := self.holds(first)) is deciding or (other := self.holds(second)) is idle:
                return one
            return other if one is idle or other is deciding else _OPERATIONS[name](one, other)
        if type(first) is Step and type(second) is Const and type(limit := second.value) is float:
            least, most = self._known_extremes.get(first) or self._extremes(first)
            if limit < least or most < limit:  # never so if a member is NaN
                return np.True_ if _OPERATIONS[name](least, limit) else np.False_
        return self.value(condition)

    def _extremes(self, tested: Step) -> tuple[float, float]:
        values = np.asarray(self.value(tested))
        extremes = (float(values.min()), float(values.max())) if values.size else (np.nan, np.nan)
        self._known_extremes[tested] = extremes
        return extremes

    def found(self, search: Search) -> tuple[Floats, ...]:
        if not self._found:
            wanted = self.admissible(until_search=True)
            self._found = solve(search, [self.value(arg) for arg in search.args], wanted)
        return self._found

    def value(self, expr: Expr) -> Any:
        if (known := self._known.get(expr)) is not None:
            return known
        if isinstance(expr, Op):
            return self._operate(expr)
        if isinstance(expr, Const):
            return _constant(expr)
        if isinstance(expr, Step):
            self._known[expr] = self.value(expr.expr)
            return self._known[expr]
        if isinstance(expr, Argument):
            return self._columns[expr.name].values
        assert isinstance(expr, Found)
        return self.found(expr.search)[expr.index]

    def _operate(self, expr: Op) -> Any:
        first = expr.args[0]
        if expr.name == "blank":
            assert isinstance(first, Argument)
            return self._columns[first.name].blank
        if expr.name == "where":
            condition = np.asarray(self.holds(first))
            if condition.ndim == 0:
                return self.value(expr.args[1 if condition else 2])
            return np.where(condition, self.value(expr.args[1]), self.value(expr.args[2]))
        args = list(map(self.value, expr.args))
        if expr.name in _IN_PLACE:
            # Nothing else refers to the array of an inner sum or product, so it can be overwritten.
            for arg, own, other in zip(expr.args, args, args[::-1], strict=True):
                spare = type(arg) is Op and arg.name in _IN_PLACE and type(own) is np.ndarray
                if spare and own.dtype == float and getattr(other, "shape", ()) in ((), own.shape):
                    return _IN_PLACE[expr.name](args[0], args[1], out=own)
        result = _OPERATIONS[expr.name](*args)
        # Comparing two numpy strings gives Python's bool, whose ~ is not "not".
        return np.bool_(result) if type(result) is bool else result


@cache
def _constant(const: Const) -> Any:
    return np.asarray(const.value)[()]


def solve(search: Search, args: Sequence[Any], wanted: Any = True) -> tuple[Floats, ...]:
    """Run a formula's iterative solver on the members in the mask `wanted`. The others get NaN."""
    mask, *columns = np.broadcast_arrays(wanted, *args)
    rows = np.flatnonzero(mask)
    columns = [column.reshape(-1).astype(float, copy=False) for column in columns]
    outputs: list[Floats] = []
    with np.errstate(all="ignore"):
        for start in range(0, max(rows.size, 1), SEARCH_CHUNK):
            part = rows[start : start + SEARCH_CHUNK]
            results = search.solve(*(column[part] for column in columns))
            outputs = outputs or [np.full(mask.size, np.nan) for _ in results]
            for output, result in zip(outputs, results, strict=True):
                output[part] = result
    return tuple(output.reshape(mask.shape) for output in outputs)


def on_arrays(equations: Callable[..., Step]) -> Callable[..., Members]:
    """Make equations written for placeholders work on numpy arrays, giving their values by name."""
    names = tuple(inspect.signature(equations).parameters)
    program = record(names, lambda: equations(*(step(n, Argument(n), "", "", "") for n in names)))
    return lambda *args: Members(program, dict(zip(names, map(ArgumentArray, args), strict=True)))
