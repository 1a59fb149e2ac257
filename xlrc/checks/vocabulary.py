"""The mini-language that defines the strength checks of a structural member, such as a wall. A
definition runs once, on symbols, to record steps: named values, like cells with formulas. The
verdict is OK, CHECK (passes, but needs review), NG (fails) or ERROR (invalid input).

`step`, `only_if`, `require`, `out_of_range` and `remark` work as in a strength formula.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.core.expr import Argument, Condition, Const, Expr, Num, Step, Term, lift, op
from xlrc.core.kinds import RATIO
from xlrc.core.messages import message
from xlrc.core.program import Note, recorder
from xlrc.core.text import Text
from xlrc.core.vocabulary import add_note, add_step, only_if, require, step

BLANK = Const("")
_TO_CONFIRM = Text("to confirm: ", "要確認: ")


@dataclass(eq=False, frozen=True)
class Called(Expr):
    """A worksheet function call, to evaluate later. Its error means ERROR unless `may_fail`."""

    function: SheetFunction
    args: tuple[Expr, ...]
    may_fail: bool = False


@dataclass(eq=False, frozen=True)
class Words(Expr):
    """A value that is a text in both languages and not a number, such as a mode of failure."""

    text: Text


@dataclass(eq=False, frozen=True, kw_only=True)
class Check(Step):
    """A strength check, recorded as a step whose value is its demand divided by its capacity."""

    demand: Expr
    capacity: Step


@dataclass(eq=False, frozen=True, kw_only=True)
class Heeded(Step):
    """A flag that is true if `source` was calculated within its formula's range of validity."""

    source: Step


@dataclass(eq=False, frozen=True)
class Omission(Note):
    """A message that tells the user which strength checks were skipped, and why."""

    checks: list[Check]


def call(function: Callable[..., Step] | str, *args: Term, **named: Term) -> Called:
    """An expression that calls a worksheet function, given as its Python definition or name.

    The call must be a step's whole value, and not a part of some arithmetic.
    """
    callee = FUNCTIONS[function if isinstance(function, str) else function.__name__.upper()]
    passed = dict(zip(callee.names, args, strict=False)) | named
    last = max(map(callee.names.index, passed))
    return Called(callee, tuple(lift(passed.get(name, BLANK)) for name in callee.names[: last + 1]))


def attempt(function: Callable[..., Step] | str, *args: Term, **named: Term) -> Called:
    """Like `call`, but a failure gives no value instead of ERROR. Test for that with `found`."""
    return replace(call(function, *args, **named), may_fail=True)


def found(value: Term) -> Expr:
    """A condition: a step has a number. It has none if it does not apply, or its call failed."""
    return op("is_number", value)


def heed(source: Step) -> None:
    """Report the warnings of the formula that gave `source`, and turn OK to CHECK if out of range.

    Fetching warnings is a round trip from Excel, so a member does it for only one formula. Further
    limits of other formulas are stated with their `limit_` functions.
    """
    name, when = f"{source.name}_in_range", recorder().when
    add_step(Heeded(name, op("in_range", source), "", "", "", when=when, source=source))


def unlisted(name: str, value: Term) -> Step:
    """Name an intermediate value for internal use: no report or visible column shows it."""
    return step(name, value, "", "", "")


def words(en: str, ja: str) -> Words:
    return Words(Text(en, ja))


def refuse(condition: Condition, en: str, ja: str) -> None:
    """Make the member an ERROR, with this reason, if `condition` shows its inputs to be wrong."""
    require(op("not", condition), en, ja)


def doubt(condition: Condition, en: str, ja: str) -> None:
    """Warn the user, and turn an OK verdict to CHECK, if `condition` holds."""
    add_note("range", condition, _TO_CONFIRM.en + en, _TO_CONFIRM.ja + ja)


def check(en: str, ja: str, *, demand: Num, capacity: Step) -> None:
    name, ratio = en.lower().replace(",", "").replace(" ", "_"), demand / capacity
    when = recorder().when
    add_step(Check(name, ratio, RATIO, en, ja, when=when, demand=lift(demand), capacity=capacity))


@contextmanager
def unless(condition: Condition, en: str, ja: str) -> Iterator[None]:
    """Skip the checks in the `with` block if `condition` holds, and give the text as the reason."""
    tape = recorder()
    omission = Omission(lift(condition), message(en, ja), "remark", tape.when, [])
    tape.statements.append(omission)
    start = len(tape.statements)
    with only_if(op("not", condition)):
        yield
    omission.checks.extend(each for each in tape.statements[start:] if isinstance(each, Check))


def shear_only(condition: Condition) -> None:
    """Mark the verdict "shear only" if `condition` holds, to say that bending is not checked."""
    unlisted("shear_only", condition)


def typed(value: Term) -> Argument:
    """An input's value as the user typed it, before it is read as a number or given a default."""
    assert isinstance(value, Step | Argument)
    return Argument(value.name)


def given(value: Term) -> Expr:
    """A condition: the user typed something for this input."""
    return op("ne", op("trim", typed(value)), "")


def is_one_of(value: Term, *texts: str) -> Expr:
    """A condition: an input is one of these texts, in upper or lower case."""
    return op("or", *(op("trim", typed(value)) == text for text in texts))


def holds(value: Term, *signs: str) -> Expr:
    """A condition: the text typed for an input contains any of `signs`."""
    return op("or", *(op("holds", typed(value), sign) for sign in signs))


def starts_with(value: Term, *starts: str) -> Expr:
    return op("or", *(op("left", typed(value), len(start)) == start for start in starts))


def prefixed(start: str, value: Term) -> Expr:
    return op("join", start, typed(value))
