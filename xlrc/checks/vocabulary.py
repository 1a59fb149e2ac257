"""The words that a member's checks are written in, besides those of a formula.

A formula's `step`, `only_if`, `require`, `out_of_range` and `remark` mean the same here.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.core.expr import Argument, Condition, Const, Expr, Num, Step, Term, lift, op
from xlrc.core.kinds import RATIO
from xlrc.core.messages import message
from xlrc.core.program import Note, recorder
from xlrc.core.text import Text
from xlrc.core.vocabulary import add_step, only_if, require, step

BLANK = Const("")
_TO_CONFIRM = Text("to confirm: ", "要確認: ")


@dataclass(eq=False, frozen=True)
class Called(Expr):
    """A call of a worksheet function. Its error is the member's, unless it `may_fail`."""

    function: SheetFunction
    args: tuple[Expr, ...]
    may_fail: bool = False


@dataclass(eq=False, frozen=True)
class Words(Expr):
    """A value that is not a number, such as a mode of failure."""

    text: Text


@dataclass(eq=False, frozen=True, kw_only=True)
class Check(Step):
    """A step whose value is its demand over its capacity."""

    demand: Expr
    capacity: Step


@dataclass(eq=False, frozen=True, kw_only=True)
class Heeded(Step):
    """A step whose value is whether the call of `source` is in range."""

    source: Step


@dataclass(eq=False, frozen=True)
class Omission(Note):
    """A remark that says why some checks are not made."""

    checks: list[Check]


def call(function: Callable[..., Step] | str, *args: Term, **named: Term) -> Called:
    """A formula by its definition, or another function by its name. It is a step's whole value."""
    callee = FUNCTIONS[function if isinstance(function, str) else function.__name__.upper()]
    passed = dict(zip(callee.names, args, strict=False)) | named
    last = max(map(callee.names.index, passed))
    return Called(callee, tuple(lift(passed.get(name, BLANK)) for name in callee.names[: last + 1]))


def attempt(function: Callable[..., Step] | str, *args: Term, **named: Term) -> Called:
    """A call that may fail. Ask whether its step is `found` before using it."""
    return replace(call(function, *args, **named), may_fail=True)


def found(value: Term) -> Expr:
    """Whether a step has a number: it applies to this member, and its attempt did not fail."""
    return op("is_number", value)


def heed(source: Step) -> None:
    """The notes of this step's call are the member's, and out of its range OK becomes CHECK.

    Each question is a round trip from Excel, so a member heeds one call. Where another call has a
    further range, the definition states it with that formula's own `limit_` function.
    """
    name, when = f"{source.name}_in_range", recorder().when
    add_step(Heeded(name, op("in_range", source), "", "", "", when=when, source=source))


def unlisted(name: str, value: Term) -> Step:
    """A step that no reader needs to see."""
    return step(name, value, "", "", "")


def words(en: str, ja: str) -> Words:
    return Words(Text(en, ja))


def refuse(condition: Condition, en: str, ja: str) -> None:
    """Where `condition` holds, the inputs cannot be the member that is meant."""
    require(op("not", condition), en, ja)


def doubt(condition: Condition, en: str, ja: str) -> None:
    """Where `condition` holds, OK becomes CHECK, though every formula may be in range."""
    tape, reason = recorder(), message(_TO_CONFIRM.en + en, _TO_CONFIRM.ja + ja)
    tape.statements.append(Note(lift(condition), reason, "range", tape.when))


def check(en: str, ja: str, *, demand: Num, capacity: Step) -> None:
    name, ratio = en.lower().replace(",", "").replace(" ", "_"), demand / capacity
    when = recorder().when
    add_step(Check(name, ratio, RATIO, en, ja, when=when, demand=lift(demand), capacity=capacity))


@contextmanager
def unless(condition: Condition, en: str, ja: str) -> Iterator[None]:
    """Where `condition` holds, the checks inside are not made, and the text says why."""
    tape = recorder()
    omission = Omission(lift(condition), message(en, ja), "remark", tape.when, [])
    tape.statements.append(omission)
    start = len(tape.statements)
    with only_if(op("not", condition)):
        yield
    omission.checks.extend(each for each in tape.statements[start:] if isinstance(each, Check))


def shear_only(condition: Condition) -> None:
    """Where `condition` holds, the verdict says that bending is not checked."""
    unlisted("shear_only", condition)


def typed(value: Term) -> Argument:
    """An input's cell, as it was typed."""
    assert isinstance(value, Step | Argument)
    return Argument(value.name)


def given(value: Term) -> Expr:
    """Whether an input is not blank."""
    return op("ne", op("trim", typed(value)), "")


def is_one_of(value: Term, *texts: str) -> Expr:
    """Whether an input is one of these texts, in either case."""
    return op("or", *(op("trim", typed(value)) == text for text in texts))


def holds(value: Term, *signs: str) -> Expr:
    """Whether any of the signs is typed in an input."""
    return op("or", *(op("holds", typed(value), sign) for sign in signs))


def starts_with(value: Term, *starts: str) -> Expr:
    return op("or", *(op("left", typed(value), len(start)) == start for start in starts))


def prefixed(start: str, value: Term) -> Expr:
    return op("join", start, typed(value))
