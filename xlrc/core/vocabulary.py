"""The functions that formulas are written in, besides arithmetic, comparisons, `&` and `|`.
They calculate nothing: they describe the formula being defined, which is evaluated later.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from xlrc.core.errors import NUM
from xlrc.core.expr import (
    ROUNDING_GUARD,
    Condition,
    Const,
    Expr,
    Found,
    Num,
    Search,
    Step,
    Term,
    lift,
    op,
)
from xlrc.core.messages import message, short_label
from xlrc.core.program import Note, NoteKind, Requirement, recorder
from xlrc.core.text import Text

pi = Const(math.pi, "π")
OUT_OF_RANGE = Text("out of range: ", "適用範囲外: ")


def sqrt(x: Num) -> Expr:
    return op("sqrt", x)


def acos(x: Num) -> Expr:
    return op("acos", x)


def sin(x: Num) -> Expr:
    return op("sin", x)


def cos(x: Num) -> Expr:
    return op("cos", x)


def atan_degrees(x: Num) -> Expr:
    return op("atan", x) * 180 / pi


def absolute(x: Num) -> Expr:
    return op("abs", x)


def is_whole(x: Num) -> Expr:
    return op("floor", x) == x


def rounded_down(x: Num) -> Expr:
    """Round down to a whole number, forgiving a shortfall that is only binary rounding."""
    return op("floor", x + ROUNDING_GUARD)


def rounded_up(x: Num) -> Expr:
    return op("ceil", x - ROUNDING_GUARD)


def lower_limit(limit: float) -> Const:
    """A lower limit, eased by a hair so that binary rounding cannot leave a value below it.

    Where the result jumps at a limit, a member typed exactly on it must not fall on the wrong side:
    1.5 * 333.3 is a hair above 499.95.
    """
    return Const(float(f"{limit * (1 - 1e-12):.15g}"), f"{limit:g}")


def upper_limit(limit: float) -> Const:
    """An upper limit, eased by a hair so that binary rounding cannot leave a value above it."""
    return Const(float(f"{limit * (1 + 1e-12):.15g}"), f"{limit:g}")


def minimum(*terms: Num) -> Expr:
    return op("min", *terms)


def maximum(*terms: Num) -> Expr:
    return op("max", *terms)


def within(x: Num, limit: Num) -> Expr:
    return op("within", x, limit)


def total(count: Num, term: Callable[[Expr], Num]) -> Expr:
    """The sum term(1) + term(2) + ... + term(count)."""
    return op("sum", count, term(op("index", count)))


def where(condition: Condition, then: Term, otherwise: Term) -> Expr:
    """`then` if `condition` holds, else `otherwise`. The branch not taken may divide by zero."""
    return op("where", condition, then, otherwise)


def select(choice: Term, options: Mapping[str, Term]) -> Expr:
    """Look up the word `choice` in `options`. Validate it first: an unknown word gets the last."""
    *others, (_, last) = options.items()
    chosen = lift(last)
    for name, option in reversed(others):
        chosen = where(choice == name, option, chosen)
    return chosen


def add_step(new: Step) -> Step:
    tape = recorder()
    if new.name in tape.steps:
        raise TypeError(f"a formula has two steps named {new.name}")
    tape.steps[new.name] = new
    tape.statements.append(new)
    return new


def step(name: str, value: Term, unit: str, en: str, ja: str, eq: str = "") -> Step:
    """Name an intermediate value for users to see. Workbooks refer to `name`: never change it."""
    return add_step(Step(name, lift(value), unit, en, ja, eq, recorder().when))


def clamp(
    name: str,
    value: Step | Num,
    en: str,
    ja: str,
    eq: str = "",
    *,
    limit: str,
    style: str = "v",
    low: Num | None = None,
    high: Num | None = None,
    active: Condition = True,
) -> Step:
    """Define `name` as `value` kept between `low` and `high`, and tell the user if it is changed.

    That message quotes `limit`, the limits in the paper's symbols, and formats values by `style`.
    """
    assert isinstance(value, Step), "name the value first, so that the note can quote it"
    held: Expr = value
    if low is not None:
        held = maximum(held, low)
    if high is not None:
        held = minimum(held, high)
    if active is not True:
        held = where(active, held, value)
    result = step(name, held, value.unit, en, ja, eq)
    label = short_label(value.en, value.ja)
    add_note(
        "applied",
        result != value,
        f"{label.en} {value:{style}} is taken as {result:{style}}, by the limit {limit}",
        f"{label.ja} {value:{style}} は、式の制限（{limit}）により {result:{style}} とします",
    )
    return result


def governs(choice: Term) -> Step:
    """Declare which of a formula's equations decides its result, for users to see as "governs"."""
    return step("governs", choice, "", "Governing equation", "決定式")


def require(condition: Condition, en: str, ja: str, code: str = NUM) -> None:
    """Give the error `code` unless `condition` holds. See `xlrc.core.messages` to quote values."""
    tape, reason = recorder(), message(en, ja, is_refusal=True)
    tape.statements.append(Requirement(lift(condition), reason, code, tape.when))


def out_of_range(condition: Condition, en: str, ja: str) -> None:
    """Warn, where `condition` holds, that the input is outside the formula's range of validity."""
    add_note("range", condition, OUT_OF_RANGE.en + en, OUT_OF_RANGE.ja + ja)


def remark(condition: Condition, en: str, ja: str) -> None:
    add_note("remark", condition, en, ja)


def add_note(kind: NoteKind, condition: Condition, en: str, ja: str) -> None:
    tape = recorder()
    tape.statements.append(Note(lift(condition), message(en, ja), kind, tape.when))


@contextmanager
def only_if(condition: Condition) -> Iterator[None]:
    """An `if` for formulas: the block's values, checks and warnings apply only on `condition`."""
    tape = recorder()
    outer = tape.when
    tape.when = lift(condition) if outer is None else outer & condition
    try:
        yield
    finally:
        tape.when = outer


def search(
    solve: Callable[..., tuple[Any, ...]],
    in_steps: Callable[..., tuple[Num, ...]],
    *args: Num,
    finds: tuple[Text, ...],
) -> list[Expr]:
    """Add an iterative solver to a formula, and return its outputs, which `finds` describes.

    `solve` works on numpy arrays. `in_steps` does the same in a fixed number of `trial` values,
    for export to native Excel formulas, which cannot loop.
    """
    if recorder().plain:
        return list(map(lift, in_steps(*args)))
    shared = Search(solve, tuple(map(lift, args)))
    return [Found(shared, index, method) for index, method in enumerate(finds)]


def trial(name: str, value: Term) -> Step:
    """Keep a value from one pass of an unrolled solver, hidden from users. `name` may repeat."""
    return step(f"{name}_{len(recorder().steps)}", value, "", "", "")
