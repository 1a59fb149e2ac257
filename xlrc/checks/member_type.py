"""A kind of structural member (wall, column, etc.): its inputs, its strength checks and its
verdict. A step is one named value in the calculation, like a cell with a formula.
"""

import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from xlrc.checks.inputs import CASE, Input, bind
from xlrc.checks.inputs.common import LOADS
from xlrc.checks.vocabulary import Called, Check, Heeded, Words, found, unlisted
from xlrc.core.expr import Argument, Expr, Num, Step, leaves, lift, op
from xlrc.core.messages import short_label
from xlrc.core.program import Note, Program, record, recorder
from xlrc.core.showing.typeset import paper_symbol
from xlrc.core.text import Text
from xlrc.core.vocabulary import absolute, where

VERDICTS = ("OK", "CHECK", "NG", "ERROR")  # from the best to the worst
SHEAR_ONLY = Text("shear only", "せん断のみ")
MISSING = Text("Blank or an error: ", "未入力またはエラー: ")

# True where a doubt is raised, or a call that is heeded is out of range.
DOUBTED = Argument("doubted")


def verdict_for(ratio: Num) -> Expr:
    """The verdict on demand/capacity, rounded up: NG above 1, else CHECK if warned, else OK."""
    return where(ratio > 1, "NG", where(DOUBTED, "CHECK", "OK"))


def _conclude() -> Step:
    """Finish a member's calculation: find the worst check, and return the verdict on its ratio.

    The worst has the largest demand/capacity, and the first wins a tie.
    """
    checks = [each for each in recorder().statements if isinstance(each, Check)]
    largest = unlisted("largest", op("largest", *checks))
    place: Expr = lift(len(checks))
    for number, each in reversed(list(enumerate(checks[:-1], start=1))):
        place = where(found(each) & (each == largest), number, place)
    unlisted("governing", place)
    ratio = unlisted("ratio", op("round_up", largest))
    return unlisted("verdict", verdict_for(ratio))


@dataclass(eq=False, frozen=True)
class MemberType:
    """A kind of structural member, such as a shear wall, with its inputs and its checks.

    `body` runs once on symbolic inputs, to capture the calculation as `program`.
    `earlier_last_inputs` names the last input of each earlier release that had fewer, so that a
    report can still read that release's design sheets.
    """

    body: Callable[..., None]
    title: Text
    assumptions: Sequence[Text]
    earlier_last_inputs: Sequence[str]

    @cached_property
    def _parameters(self) -> list[Input]:
        return [
            replace(
                p.annotation.__metadata__[0],
                name=p.name,
                default=None if p.default is p.empty else p.default,
            )
            for p in inspect.signature(self.body).parameters.values()
        ]

    @cached_property
    def inputs(self) -> list[Input]:
        """The member's inputs, in the order in which its design sheet has them from column E."""
        return [each for each in self._parameters if each.name != CASE.name]

    @cached_property
    def program(self) -> Program:
        def whole() -> Step:
            self.body(**{each.name: bind(each) for each in self._parameters})
            return _conclude()

        return record(tuple(each.name for each in self._parameters), whole)

    @cached_property
    def checks(self) -> list[Check]:
        return [each for each in self.program.statements if isinstance(each, Check)]

    @cached_property
    def heeded(self) -> list[Heeded]:
        return [each for each in self.program.statements if isinstance(each, Heeded)]

    @cached_property
    def derived(self) -> list[Step]:
        """The intermediate values that are shown to the user: neither inputs nor checks."""
        steps = self.program.steps.values()
        return [each for each in steps if each.en and not each.is_input and type(each) is Step]

    @cached_property
    def forces(self) -> list[Input]:
        """The inputs that differ between one member's load cases."""
        return [each for each in self.inputs if each.group == LOADS]

    @cached_property
    def untyped(self) -> list[tuple[str, Step, Text]]:
        """The intermediate values that errors may quote, as (argument name, value, label)."""
        calls = (c for c in map(call_in, self.derived) if c is not None and not c.may_fail)
        return list(dict.fromkeys(each for c in calls for each in untyped_arguments(c)))

    def has_equation(self, step: Step) -> bool:
        """Whether a value can be shown as an equation: it is no worksheet function or text."""
        return not any(isinstance(leaf, Called | Words) for leaf in leaves(step.expr))

    def is_advice(self, step: Step) -> bool:
        """Whether a step is only for information: it follows the last check, so decides nothing."""
        return self.program.places[step.name] > self.program.places[self.checks[-1].name]

    def notes(self, kind: str) -> list[Note]:
        return [note for note in self.program.notes if note.kind == kind]

    def tag(self, step: Step) -> str:
        """The prefix, such as "[Qsu] ", by which an error message says which value failed.

        It is the value's symbol, or the input's if the failure was in parsing a typed input.
        """
        called = call_in(step)
        assert called is not None
        if called.function.formula:
            return f"[{paper_symbol(step.name)}] "
        (name,) = (e.name for e in leaves(called.args[-1]) if isinstance(e, Step | Argument))
        return f"[{next(each.symbol for each in self.inputs if each.name == name)}] "


def member_type(
    en: str, ja: str, assumptions: Sequence[Text] = (), earlier_last_inputs: Sequence[str] = ()
) -> Callable[[Callable[..., None]], MemberType]:
    """A decorator that makes a `MemberType` of the function that defines a member's checks.

    The function's arguments are the member's inputs, and a default stands for a blank cell.
    """
    return lambda body: MemberType(body, Text(en, ja), assumptions, earlier_last_inputs)


def call_in(step: Step) -> Called | None:
    return next((leaf for leaf in leaves(step.expr) if isinstance(leaf, Called)), None)


def untyped_arguments(called: Called) -> Iterator[tuple[str, Step, Text]]:
    """Find which arguments of a function call are calculated, as (argument name, value, label).

    An error message quotes an argument by its name, which would suggest that the user typed it. So
    the label is put in its place.
    """
    for name, value in zip(called.function.names, called.args, strict=False):
        if isinstance(value, Step) and value.en and not value.is_input and call_in(value) is None:
            yield name, value, short_label(value.en, value.ja)


def is_quotable(value: Step) -> Expr:
    """A test that a number is safe to quote: Python and all spreadsheets print it alike."""
    return (value == 0) | ((absolute(value) >= 0.001) & (absolute(value) < 1e15))
