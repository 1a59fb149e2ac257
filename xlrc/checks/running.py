"""Run a structural member's strength checks in Python, comparing and failing as Excel would."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from decimal import ROUND_UP, Decimal
from functools import cached_property
from typing import Any

from xlrc.cells import Cell, CellError, calls
from xlrc.cells.inspection import each_note
from xlrc.checks.member_type import DOUBTED, MISSING, MemberType, call_in, is_quotable
from xlrc.checks.vocabulary import Called, Check, Heeded, Words
from xlrc.core.errors import NUM, VALUE, InputError
from xlrc.core.expr import Argument, Const, Expr, Op, Step
from xlrc.core.formula import Formula
from xlrc.core.messages import Message, quoted_figure
from xlrc.core.program import Note, Requirement, Statement
from xlrc.core.running.scalar import NOT_FINITE, Outcome
from xlrc.core.showing.symbols import format_value
from xlrc.core.text import NOTE_END, Text


def _text(value: Cell) -> str:
    assert not isinstance(value, CellError)
    if value is None or isinstance(value, str):
        return value or ""
    return format_value(value, 15)


def trimmed(value: Cell) -> str:
    return re.sub("([ \u3000])[ \u3000]+", r"\1", _text(value).strip(" \u3000"))


def round_up(ratio: float) -> float:
    """Round up to two decimals as a spreadsheet does: from 15 digits, so 0.07 stays 0.07."""
    if ratio >= 1e13:  # at 15 digits, this has no third decimal
        return ratio
    return float((100 * Decimal(f"{ratio:.15g}")).to_integral_value(ROUND_UP) / 100)


def _comparison(holds: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    """Make a comparison work as in a spreadsheet: numbers to 15 digits, and text ignoring case."""

    def key(value: Any) -> Any:
        if isinstance(value, float):
            return float(f"{value:.15g}")
        return value.lower() if isinstance(value, str) else value

    return lambda left, right: holds(key(left), key(right))


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "abs")},
    **{name: _comparison(getattr(operator, name)) for name in ("lt", "le", "gt", "ge", "eq", "ne")},
    "div": operator.truediv,
    "pow": math.pow,
    "sqrt": math.sqrt,
    "floor": lambda number: float(math.floor(number)),
    "min": min,
    "max": max,
    "not": operator.not_,
    "is_number": lambda value: isinstance(value, float),
    "largest": lambda *ratios: max(ratio for ratio in ratios if ratio is not None),
    "round_up": round_up,
    "trim": trimmed,
    "holds": lambda value, sign: sign in _text(value),
    "left": lambda value, count: _text(value)[: int(count)],
    "join": lambda start, value: start + _text(value),
    "without": lambda value, sign: _text(value).replace(sign, ""),
}


class _NoNumber(Exception):
    """Raised where arithmetic gives an error, such as #DIV/0!, that a sheet would pass along."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class MemberRun:
    """The calculation of one member, such as a wall, from its input cells: values and warnings.

    Invalid input raises `InputError`, with the reason that the Excel sheet would show. `values` has
    every input and calculated value by name, or None where it was skipped or allowed to fail.
    """

    def __init__(self, member_type: MemberType, cells: Mapping[str, Cell]) -> None:
        self.member_type, self.cells = member_type, cells
        self.values: dict[str, Any] = {}
        self._require_inputs()
        try:
            for statement in member_type.program.statements:
                if isinstance(statement, Step):
                    self.values[statement.name] = self._step(statement)
                elif isinstance(statement, Requirement):
                    self._require(statement)
            self.value(member_type.program.result)
            self.notes = self._notes()
        except _NoNumber:
            raise InputError(NOT_FINITE) from None

    def _require_inputs(self) -> None:
        unusable = [
            each.symbol or each.ja
            for each in self.member_type.inputs
            if isinstance(cell := self.cells.get(each.name), CellError)
            or (each.required and not trimmed(cell))
        ]
        if unusable:
            raise InputError(Text(*(start + " ".join(unusable) for start in MISSING)), VALUE)

    def _applies(self, statement: Statement) -> bool:
        return statement.when is None or self.value(statement.when)

    def _require(self, requirement: Requirement) -> None:
        if self._applies(requirement) and not self.value(requirement.condition):
            en, ja = self.render(requirement.message)
            raise InputError(Text(en, ja + NOTE_END.ja), requirement.code)

    def _step(self, step: Step) -> Any:
        try:
            return self.value(step.expr) if self._applies(step) else None
        except _NoNumber as failure:
            return failure.error
        except InputError as error:
            raise self._explained(step, error) from None

    def _explained(self, step: Step, error: InputError) -> InputError:
        """Reword an error to say which value failed, and to use the labels the user sees."""
        en, ja = error.text
        for name, source, label in self.member_type.untyped:
            value = self.values.get(source.name)
            if isinstance(value, float) and self.value(is_quotable(source)):
                quote, short = f"{name} = {quoted_figure(value, True)}", quoted_figure(value, False)
                en = en.replace(quote, f"{label.en} = {short}")
                ja = ja.replace(quote, f"{label.ja} = {short}")
        tag = self.member_type.tag(step)
        return InputError(Text(tag + en, tag + ja + NOTE_END.ja), error.code)

    def value(self, expr: Expr) -> Any:
        if isinstance(expr, Op):
            return self._operate(expr)
        if isinstance(expr, Called):
            return self._call(expr)
        if isinstance(expr, Const):
            return expr.value
        if isinstance(expr, Words):
            return expr.text
        if expr is DOUBTED:
            return self.is_doubted
        assert isinstance(expr, Step | Argument)
        value = self.values[expr.name] if isinstance(expr, Step) else self.cells.get(expr.name)
        if isinstance(value, CellError):
            raise _NoNumber(value)
        return value

    def _operate(self, expr: Op) -> Any:
        name, args = expr.name, expr.args
        if name == "where":
            return self.value(args[1] if self.value(args[0]) else args[2])
        if name in ("and", "or"):
            return (all if name == "and" else any)(map(self.value, args))
        if name == "in_range":
            assert isinstance(args[0], Step)
            return self.behind(args[0])[-1].in_range
        operands = list(map(self.value, args))
        try:
            result = _OPERATIONS[name](*operands)
        except ZeroDivisionError:
            raise _NoNumber(CellError("#DIV/0!")) from None
        except (OverflowError, ValueError):
            result = math.inf
        if isinstance(result, float) and not math.isfinite(result):
            raise _NoNumber(CellError(NUM))
        return result

    def _call(self, made: Called) -> Any:
        try:
            return made.function.one(self.arguments(made))
        except InputError:
            if made.may_fail:
                return None
            raise

    def arguments(self, made: Called) -> tuple[Cell, ...]:
        """Evaluate a worksheet function's arguments. As in Excel, one may be an error value."""

        def argument(expr: Expr) -> Any:
            try:
                return self.value(expr)
            except _NoNumber as failure:
                return failure.error

        return tuple(map(argument, made.args))

    def behind(self, step: Step) -> tuple[Formula, tuple[Cell, ...], Outcome]:
        """Where a calculated value came from: the strength formula, its arguments and result."""
        made = call_in(step)
        assert made is not None and made.function.formula
        formula, given = made.function.formula, self.arguments(made)
        return formula, given, calls.outcome(formula, given)

    def render(self, message: Message) -> Text:
        return message.render([self.value(quote.expr) for quote in message.quotes.values()])

    def raises(self, note: Note) -> bool:
        return self._applies(note) and self.value(note.condition)

    def _raised(self, kind: str) -> list[Text]:
        return [self.render(n.message) for n in self.member_type.notes(kind) if self.raises(n)]

    @property
    def is_doubted(self) -> bool:
        return bool(self._raised("range")) or not all(map(self._is_in_range, self._heeded))

    @property
    def governing(self) -> Check:
        return self.member_type.checks[int(self.values["governing"]) - 1]

    @cached_property
    def _heeded(self) -> list[Heeded]:
        return list(filter(self._applies, self.member_type.heeded))

    def _is_in_range(self, heeded: Heeded) -> bool:
        return self.values[heeded.name] is True

    def _notes(self) -> list[Text]:
        """The warnings and remarks for the user, first those that turn OK into CHECK."""

        def of_calls(in_range: bool) -> list[Text]:
            heeded = (each for each in self._heeded if self._is_in_range(each) == in_range)
            return [note for each in heeded for note in each_note(*self.behind(each.source))]

        return [*of_calls(False), *self._raised("range"), *self._raised("remark"), *of_calls(True)]
