"""XLRC_NOTE, XLRC_IN_RANGE, XLRC_VALUE and XLRC_STEPS, which explain another function's result.
Their arguments (`member`) are that function's name, followed by its own arguments.
"""

import difflib
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from xlrc.cells import calls
from xlrc.cells.calls import Definition
from xlrc.cells.function import SheetFunction
from xlrc.cells.values import Cell, CellError, Member, pass_on_errors
from xlrc.core import kinds
from xlrc.core.errors import VALUE, InputError
from xlrc.core.expr import Value
from xlrc.core.formula import Formula
from xlrc.core.parameters import Parameter
from xlrc.core.reading import notation
from xlrc.core.reading.argument import read, reading_remarks, show
from xlrc.core.running.scalar import Outcome
from xlrc.core.showing.symbols import symbol
from xlrc.core.showing.working import Working, refused, worked
from xlrc.core.text import NO_TEXT, Text, in_one_note
from xlrc.formulas.readouts import QUANTITIES, Readout

QUANTITY = Parameter(kinds.choice(*QUANTITIES), "kind of quantity", "量の種類", name="kind")
NOTES = {"XLRC_NOTE": "en", "XLRC_NOTE_JA": "ja"}
ONE_MEMBER_ONLY = Text(
    "XLRC_STEPS shows one member at a time: give cells, not ranges",
    "XLRC_STEPS が表示するのは1部材だけです。範囲ではなくセルを指定してください",
)
UNUSED_STEP = Text(
    "{name} does not use the step {step} for these inputs",
    "この入力では、{name} は {step} を使いません",
)


def find(functions: Mapping[str, SheetFunction], name: object) -> SheetFunction:
    if type(name) is str and name in functions:
        return functions[name]
    pass_on_errors(("name",), (name,))
    key = notation.normalise(name) if isinstance(name, str) else ""
    if key in functions:
        return functions[key]
    advice = Text(
        'give one in quotes, as in "ARAKAWA_MEAN"', '"ARAKAWA_MEAN" のように入力してください'
    )
    if close := difflib.get_close_matches(key, functions, n=1):
        advice = Text(f'did you mean "{close[0]}"?', f'"{close[0]}" ではありませんか')
    reason = Text(
        f"name = {show(name)} is not an xlrc function: {advice.en}",
        f"関数名（name = {show(name)}）は xlrc の関数ではありません。{advice.ja}",
    )
    raise InputError(reason, VALUE)


def find_step(formula: Formula, name: object) -> str:
    """Find which of a formula's named values a user asks XLRC_VALUE for: "θ1" gives "theta1"."""
    steps = [step.name for step in formula.program.steps.values() if step.en]
    if type(name) is str and name in steps:
        return name
    pass_on_errors(("step",), (name,))
    text = notation.half_width(name) if isinstance(name, str) else ""
    matches = [s for s in steps if text in (s, symbol(s))]
    matches = matches or [s for s in steps if text.lower() == s.lower()]
    if len(matches) != 1:
        known = ", ".join(matches or steps)
        raise InputError(
            Text(
                f"step = {show(name)} is not a step of {formula.name}: give {known}",
                f"step = {show(name)} は {formula.name} の途中の値ではありません（{known}）",
            ),
            VALUE,
        )
    return matches[0]


def find_quantity(kind: object) -> Readout:
    pass_on_errors(("kind",), (kind,))
    return QUANTITIES[str(read(QUANTITY, kind) or "number")]


def step_value(formula: Formula, step: str, outcome: Outcome) -> Value:
    value = outcome.values[step]
    if value is None:
        raise InputError(UNUSED_STEP.filled(name=formula.name, step=step), "#N/A")
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(
            Text(f"the step {step} has no finite value here", f"{step} が有限の値になりません")
        )
    return value


def each_note(definition: Definition, given: Sequence[object], outcome: Outcome) -> list[Text]:
    """List a result's messages for the user: range warnings, remarks, then values clamped."""
    remarks = [*reading_remarks(definition.parameters, given), *outcome.notes("remark")]
    return [*outcome.notes("range"), *remarks, *outcome.notes("applied")]


def notes_on(definition: Definition, given: Sequence[object], outcome: Outcome | CellError) -> Text:
    """The text that XLRC_NOTE shows: why the result is an error, or else its warnings."""
    if isinstance(outcome, CellError):
        return in_one_note([Text(outcome.reason, outcome.reason_ja)])
    return in_one_note(each_note(definition, given, outcome))


def _require_a_value(function: SheetFunction, given: Sequence[Any]) -> None:
    if isinstance(result := function(*given), CellError):
        raise InputError(Text(result.reason, result.reason_ja), result.code)


class Inspector:
    """Works out the warnings, range check and intermediate values of a function given by name."""

    def __init__(self, functions: Mapping[str, SheetFunction]) -> None:
        self._functions = functions

    def formula(self, name: object) -> Formula:
        function = find(self._functions, name)
        if function.formula is None:
            raise InputError(
                Text(
                    f"{function.name} is not a formula, so it has no steps",
                    f"{function.name} は計算式ではないため、計算過程がありません",
                ),
                VALUE,
            )
        return function.formula

    def called(self, member: Sequence[object]) -> tuple[Definition | None, int]:
        """The formula or parser that `member` names, if any, and where its arguments start."""
        function = find(self._functions, member[0] if member else None)
        if function.name == "XLRC_NUMBER" and len(member) > 1:
            return find_quantity(member[1]), 2
        return function.definition, 1

    def note(self, member: Member) -> Text:
        definition, skip = self.called(member)
        if definition:
            return notes_on(definition, member[skip:], calls.outcome(definition, member[skip:]))
        function = find(self._functions, member[0])
        if function.name not in NOTES:  # those never fail, and must not recurse
            _require_a_value(function, member[1:])
        return NO_TEXT

    def in_range(self, member: Sequence[object]) -> bool:
        definition, skip = self.called(member)
        if definition:
            return calls.outcome(definition, member[skip:]).in_range
        function = find(self._functions, member[0])
        if function.variadic:  # it is about another call, whose range is the one that matters
            reason = Text(
                f"{function.name} has no range of its own: name the formula",
                f"{function.name} に適用範囲はありません。計算式の関数名を指定してください",
            )
            raise InputError(reason, VALUE)
        _require_a_value(function, member[1:])
        return True

    def value(self, member: Sequence[object]) -> Value:
        formula = self.formula(member[0] if member else None)
        step = find_step(formula, member[1] if len(member) > 1 else None)
        return step_value(formula, step, calls.outcome(formula, member[2:]))

    def working(self, member: Sequence[object]) -> Working:
        name, *args = member or (None,)
        formula = self.formula(name)
        try:
            return worked(formula, args, calls.outcome(formula, args))
        except InputError as error:
            return refused(formula, error.code, error.text)

    def notes(self, own_name: str, members: list[Member]) -> Iterator[Cell]:
        def finish(formula: Formula, member: Member, outcome: Outcome | CellError) -> Cell:
            return notes_on(formula, member[1:], outcome).into(NOTES[own_name])

        return self._each(own_name, members, 1, finish)

    def in_ranges(self, members: list[Member]) -> Iterator[Cell]:
        def finish(formula: Formula, member: Member, outcome: Outcome | CellError) -> Cell:
            return outcome if isinstance(outcome, CellError) else outcome.in_range

        return self._each("XLRC_IN_RANGE", members, 1, finish)

    def values(self, members: list[Member]) -> Iterator[Cell]:
        def finish(formula: Formula, member: Member, outcome: Outcome | CellError) -> Cell:
            try:
                step = find_step(formula, member[1] if len(member) > 1 else None)
                if isinstance(outcome, CellError):
                    return outcome
                return step_value(formula, step, outcome)
            except InputError as error:
                return CellError.of(error)

        return self._each("XLRC_VALUE", members, 2, finish)

    def _each(
        self,
        own_name: str,
        members: Iterable[Member],
        skip: int,
        finish: Callable[[Formula, Member, Outcome | CellError], Cell],
    ) -> Iterator[Cell]:
        """Yield the results of the XLRC_ function `own_name` over ranges, batching for speed."""
        for name, run in groupby(members, key=lambda member: member[0]):
            group = list(run)
            try:
                formula = self.formula(name)
            except InputError:
                yield from self._functions[own_name].each(group)
                continue
            results = calls.outcomes(formula, [member[skip:] for member in group])
            yield from (finish(formula, *pair) for pair in zip(group, results, strict=True))


def one_member_only(members: list[Member]) -> Iterable[Cell]:
    raise InputError(ONE_MEMBER_ONLY, VALUE)
