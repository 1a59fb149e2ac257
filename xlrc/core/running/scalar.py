"""Calculate a formula for one set of inputs, by compiling its `Program` to a Python function.

A workbook calls a formula once a cell, so this is the path that has to be quick. The printed
source holds only the program's own names and constants, never anything that a user typed.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from types import CodeType
from typing import Any, NamedTuple, TypeAlias

from xlrc.core.errors import InputError
from xlrc.core.expr import Argument, Const, Expr, Found, Search, Step, Value
from xlrc.core.program import Note, NoteKind, Program, Requirement
from xlrc.core.showing.printing import Dialect, call
from xlrc.core.text import Text

Arguments: TypeAlias = Sequence[Value | None]
_Quoted: TypeAlias = tuple[Any, ...]

_MATH = {name: getattr(math, name) for name in ("pow", "sqrt", "sin", "cos", "atan", "acos")}
_MATH |= {"floor": lambda x: float(math.floor(x)), "ceil": lambda x: float(math.ceil(x))}
_MATH["within"] = lambda x, limit: max(min(x, limit), -limit)
PYTHON = Dialect(
    infix={"add": "+", "sub": "-", "mul": "*", "div": "/"}
    | {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="},
    calls={name: call(name) for name in (*_MATH, "abs", "min", "max")}
    | {
        "and": "({} and {})".format,
        "or": "({} or {})".format,
        "not": "(not {})".format,
        "blank": "({} is None)".format,
        "where": "({1} if {0} else {2})".format,
        "sum": "sum({1} for index in range(1, int({0}) + 1))".format,
        "index": lambda count: "index",
    },
)
NOT_FINITE = Text(
    "these inputs give no finite result: check their sizes",
    "この入力では有限の値になりません。各値の大きさを確認してください",
)


class Outcome(NamedTuple):
    """The result of calculating a formula once, with its intermediate values and its warnings."""

    program: Program
    result: Any
    step_values: _Quoted
    raised: list[tuple[Note, _Quoted]]

    @property
    def values(self) -> dict[str, Value | None]:
        """Every input and calculated value by name, or None for one that this case does not use."""
        return dict(zip(self.program.steps, self.step_values, strict=True))

    @property
    def in_range(self) -> bool:
        return all(note.kind != "range" for note, _ in self.raised)

    def notes(self, kind: NoteKind) -> list[Text]:
        return [note.message.render(quoted) for note, quoted in self.raised if note.kind == kind]

    def note(self, wanted: Note) -> str:
        return next((n.message.render(quoted).en for n, quoted in self.raised if n is wanted), "")


def run(program: Program, arguments: Arguments, found: Sequence[float] | None = None) -> Outcome:
    """Calculate a formula from parsed arguments (None is a blank). Raises `InputError`.

    `found` is the output of the formula's iterative solver, if the caller has it already.
    """
    try:
        return Outcome(program, *_compile(program)(found, *arguments))
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        raise InputError(NOT_FINITE) from None


def evaluate(expr: Expr, values: Mapping[str, Value | None]) -> Any:
    """Calculate an expression, taking the value of each name in it from `values`."""
    return eval(_code(expr), _MATH, {f"s_{name}": v for name, v in values.items()})


@lru_cache(maxsize=1024)
def _code(expr: Expr) -> CodeType:
    return compile(_source(expr), "<step>", "eval")


def _refusal(requirement: Requirement, quoted: _Quoted) -> InputError:
    return InputError(requirement.message.render(quoted), requirement.code)


@lru_cache(maxsize=4096)
def _search_one(search: Search, *args: float) -> tuple[float, ...]:
    """Run an iterative solver once. Cached, as a result and its XLRC_NOTE cell both need it."""
    from xlrc.core.running.arrays import solve

    return tuple(float(output) for output in solve(search, args))


def _leaf(expr: Expr) -> str:
    if isinstance(expr, Const):
        return repr(expr.value)
    if isinstance(expr, Found):
        return f"found[{expr.index}]"
    assert isinstance(expr, Argument | Step)
    return f"a_{expr.name}" if isinstance(expr, Argument) else f"s_{expr.name}"


def _source(expr: Expr) -> str:
    return PYTHON.print(expr, _leaf)


def _tuple(exprs: Sequence[Expr]) -> str:
    return "(" + "".join(f"{_source(expr)}, " for expr in exprs) + ")"


def _lines(program: Program) -> Iterator[str]:
    yield "raised = []"
    for index, statement in enumerate(program.statements):
        when = "True" if statement.when is None else _source(statement.when)
        if isinstance(statement, Step):
            if isinstance(statement.expr, Found):
                yield f"found = found or solve(search, *{_tuple(statement.expr.search.args)})"
            yield f"s_{statement.name} = {_source(statement.expr)} if {when} else None"
            continue
        condition = _source(statement.condition)
        quoted = (
            f"statements[{index}], {_tuple([q.expr for q in statement.message.quotes.values()])}"
        )
        if isinstance(statement, Requirement):
            yield f"if {when} and not ({condition}): raise refusal({quoted})"
        else:
            yield f"if {when} and {condition}: raised.append(({quoted}))"
    yield f"return {_source(program.result)}, {_tuple(list(program.steps.values()))}, raised"


@cache
def _compile(program: Program) -> Callable[..., tuple[Any, _Quoted, list[tuple[Note, _Quoted]]]]:
    header = f"def run(found, {', '.join(f'a_{name}' for name in program.arguments)}):"
    scope: dict[str, Any] = {
        **_MATH,
        "statements": program.statements,
        "refusal": _refusal,
        "search": program.search,
        "solve": _search_one,
    }
    exec(compile("\n    ".join([header, *_lines(program)]), "<xlrc formula>", "exec"), scope)
    function: Callable[..., Any] = scope["run"]
    return function
