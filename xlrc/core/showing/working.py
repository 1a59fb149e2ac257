"""The worked calculation of one call, laid out as in a calculation report (計算書)."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from xlrc.core.expr import Const, Expr, Found, Step, Value, leaves
from xlrc.core.formula import Formula, place_in_japanese
from xlrc.core.parameters import Parameter
from xlrc.core.reading.argument import reading_remarks
from xlrc.core.running import scalar
from xlrc.core.showing import tables
from xlrc.core.showing.branches import branch_taken, opposite
from xlrc.core.showing.display import in_numbers, in_symbols
from xlrc.core.showing.symbols import format_value, symbol
from xlrc.core.showing.tables import HEADER, Row
from xlrc.core.text import Text

DIGITS = 6
INPUT_DIGITS = 10

_Values = Mapping[str, Value | None]

APPLIED, GOVERNS, REMARK = "制限 Clamp", "決定 Governs", "注記 Remark"
OUT_OF_RANGE, SOURCE, ERROR = "範囲外 Out of range", "出典 Source", "エラー Error"


@dataclass(frozen=True, repr=False)
class Working:
    """A formula's calculation written out for checking: its inputs, equations and warnings.

    It prints as text, and renders as a table in Jupyter. Values in `steps` are rounded to six
    figures for reading. `result` is not rounded, and is None for bad input.
    """

    title: str
    inputs: tuple[Row, ...]
    steps: tuple[Row, ...]
    closing: tuple[Row, ...]
    result: float | None

    @property
    def rows(self) -> tuple[Row, ...]:
        """The whole table, as XLRC_STEPS spills it."""
        return (HEADER, *self.inputs, *self.steps, *self.closing)

    def __repr__(self) -> str:
        return tables.as_text(self.title, self.inputs, self.steps, self.closing)

    def _repr_html_(self) -> str:
        return tables.as_html(self.title, self.inputs, self.steps, self.closing)


def worked(formula: Formula, given: Sequence[object], outcome: scalar.Outcome) -> Working:
    """Write out how a formula reached its result: each input, equation and warning.

    `given` is the arguments as they were typed, so that "12-D16" can stand beside its area.
    """
    values = outcome.values
    steps, typed = formula.program.steps, (*given, *[None] * len(formula.parameters))
    computed = [s for s in steps.values() if values[s.name] is not None and not s.is_input]
    remarks = [*reading_remarks(formula.parameters, given), *outcome.notes("remark")]
    closing = [
        *(closing_row(APPLIED, text) for text in outcome.notes("applied")),
        Row(GOVERNS, expression=str(values["governs"])),
        *(closing_row(OUT_OF_RANGE, text) for text in outcome.notes("range")),
        *(closing_row(REMARK, text) for text in remarks),
        closing_row(SOURCE, formula.citation),
    ]
    pairs = zip(formula.parameters, typed, strict=False)
    inputs = ((p, text) for p, text in pairs if not (p.is_added and _is_blank(text)))
    return Working(
        _title(formula),
        tuple(input_row(p, steps[p.name], text, values) for p, text in inputs),
        tuple(_step_row(s, values) for s in computed if s.name != "governs"),
        tuple(closing),
        outcome.result,
    )


def refused(formula: Formula | None, code: str, reason: Text) -> Working:
    """The table that XLRC_STEPS shows for bad input: only the error and the formula's citation."""
    rows = [closing_row(ERROR, reason)._replace(description=code)]
    if formula:
        rows.append(closing_row(SOURCE, formula.citation))
    return Working(_title(formula) if formula else "", (), (), tuple(rows), None)


def closing_row(kind: str, text: Text) -> Row:
    return Row(kind, expression=text.en, substituted=text.ja)


def _title(formula: Formula) -> str:
    return f"{formula.name}: {formula.label.ja} / {formula.label.en}"


def _is_blank(typed: object) -> bool:
    return typed is None or (isinstance(typed, str) and not typed.strip())


def input_row(parameter: Parameter, step: Step, typed: object, values: _Values) -> Row:
    remark = ""
    if _is_blank(typed):
        remark = "空欄 blank" if parameter.default is None else "既定値 default"
    elif isinstance(typed, str) and parameter.kind.is_number:
        remark = typed.strip()
    value = _rounded(values[step.name], INPUT_DIGITS)
    return Row(symbol(step.name), describe(step), "入力 input", remark, "", value, step.unit)


def _step_row(step: Step, values: _Values) -> Row:
    expr, decisions = branch_taken(step.expr, lambda test: scalar.evaluate(test, values))
    expression = with_conditions(expr, (_why(test, holds, values) for test, holds in decisions))
    value = _rounded(values[step.name], DIGITS)
    numbers = "" if isinstance(expr, Found) else _substituted(expr, values, value)
    return Row(symbol(step.name), describe(step), step.eq, expression, numbers, value, step.unit)


def with_conditions(expr: Expr, conditions: Iterable[str]) -> str:
    """An equation in symbols, then the conditions on which it applies, in square brackets."""
    listed = ", ".join(dict.fromkeys(conditions))
    return f"{in_symbols(expr)}  [{listed}]" if listed else in_symbols(expr)


def place_in_paper(step: Step) -> Text:
    """The number of this value's equation in the cited paper, or empty if it is not from there."""
    place = "" if step.eq in ("S", "X") else step.eq
    return Text(place, place_in_japanese(place))


def describe(step: Step) -> str:
    return f"{step.ja} / {step.en}"


def _rounded(value: Value | None, digits: int) -> Value:
    assert value is not None
    return value if isinstance(value, str | bool) else float(format_value(value, digits))


def _why(condition: Expr, holds: bool, values: _Values) -> str:
    """Say why a branch of an if-else applies, as a true statement: `x ≤ 3` or `form = "min"`."""
    subject = next(leaves(condition))
    if isinstance(subject, Step) and isinstance(chosen := values[subject.name], str | bool):
        return in_symbols(subject == Const(chosen))
    return in_symbols(condition if holds else opposite(condition))


def _substituted(expr: Expr, values: _Values, result: Value) -> str:
    """An equation with its numbers put in, to the fewest digits that still give `result`."""
    used = {leaf.name: values[leaf.name] for leaf in leaves(expr) if isinstance(leaf, Step)}
    digits = _digits_needed(expr, used, result)
    return in_numbers(expr, lambda step: format_value(used[step.name], digits))


def _digits_needed(expr: Expr, used: _Values, result: Value) -> int:
    for digits in range(DIGITS, 17):
        with suppress(ArithmeticError, ValueError):
            value = scalar.evaluate(expr, {name: _rounded(v, digits) for name, v in used.items()})
            if _rounded(value, DIGITS) == result:
                return digits
    return 17
