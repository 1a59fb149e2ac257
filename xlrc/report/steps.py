"""The HTML that shows how a result was calculated. A `Step` is one named value on the way to it.

Each equation is typeset once, with gaps, and then only filled in with each member's numbers.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from html import escape

from xlrc.core.expr import Const, Expr, Found, Op, Step, Value, leaves
from xlrc.core.formula import Formula
from xlrc.core.messages import short_label
from xlrc.core.running import scalar
from xlrc.core.showing.branches import Decisions, ValueOf, branch_taken, opposite
from xlrc.core.showing.typeset import (
    figure,
    is_worked,
    paper_symbol,
    says_nothing,
    simplified,
    without_guards,
)
from xlrc.core.showing.working import place_in_paper
from xlrc.core.text import Text
from xlrc.report import mathml
from xlrc.report.calls import ReportedCall, cell_text

_DEFAULT = Text("default", "既定値")
_CHOICES_IN_JAPANESE = {
    "TRUE": "する", "FALSE": "しない", "short": "短期", "long": "長期", "mean": "mean式",
    "min": "min式", "simple": "簡略式", "exact": "厳密式", "modified": "修正値", "theory": "理論値",
    "plug": "コアが支圧板となる状態", "a": "(a)", "b": "(b)", "c": "(c)",
}  # fmt: skip
HtmlLine = tuple[str, str]  # a key for the quantity that a line gives, and the line's HTML
Sources = Mapping[str, Step] | None  # the member's step behind each argument that is worked out
_Values = Mapping[str, Value | None]


class _Figures(dict[str, str]):
    """A mapping for `str.format_map` that puts numbers, as HTML, into an equation's placeholders.

    {Qu} gives the value of Qu as an operand, and {Qu=} gives it as the equation's result.
    """

    def __init__(self, values: _Values) -> None:
        self._values = values

    def __missing__(self, key: str) -> str:
        is_result = key.endswith("=")
        value = float(self._values[key.removesuffix("=")] or 0)
        if abs(value) >= 1e9:
            power = mathml.in_powers_of_ten(value)
            html = mathml.math(power) if is_result else f"<mrow><mo>(</mo>{power}<mo>)</mo></mrow>"
        else:
            html = figure(value).replace("-", "−") if is_result else mathml.number(figure(value))
        self[key] = html
        return html


def arguments(
    call: ReportedCall, values: _Values, lang: str, sources: Sources
) -> Iterator[HtmlLine]:
    """The HTML that lists a function's arguments: each value, and any text it was parsed from.

    `sources` is given on a wall's or column's page, to name the value passed as each computed
    argument. Labels are then left out, since that page has listed its inputs.
    """
    typed, steps = (*call.given, *[None] * len(call.formula.parameters)), call.formula.program.steps
    inputs = _inputs(call.formula, lang, labelled=sources is None)
    for parameter, (start, unit), given in zip(
        call.formula.parameters, inputs, typed, strict=False
    ):
        name = parameter.name
        value, remark = values[name], ""
        if given is None or given == "":
            remark = f" ({_DEFAULT.into(lang)})"
        elif isinstance(given, str) and isinstance(value, float):
            remark = f" ({escape(given.strip())})"
        elif sources and name in sources and not says_nothing(steps[name], sources[name]):
            remark = f" ({mathml.symbol_of(sources[name])})"
        if isinstance(value, float) and not parameter.kind.is_code:
            text = f"{value:.10g}"
            text = text if len(text) < 8 else figure(value)
            yield f"given {name}", f"{start} = {text}{unit}{remark}"
        elif value is not None:
            text = cell_text(value)
            choice = Text(text, _CHOICES_IN_JAPANESE.get(text, text))
            label = short_label(steps[name].en, steps[name].ja).into(lang)
            yield f"given {name}", f"{escape(label)}: {escape(choice.into(lang))}{remark}"


def lines(formula: Formula, values: _Values, lang: str, owner: Step | None) -> Iterator[HtmlLine]:
    """The table rows that show how `formula` reached its result, with one equation in each.

    `owner` is the value in a design check that takes the result, if any, and lends it its symbol.
    """
    for step in _worked(formula) if owner is None else _leading_to_result(formula):
        if type(values[step.name]) is float:
            alias = owner if step is formula.program.result else None
            yield from line(step, lambda test: scalar.evaluate(test, values), values, lang, alias)


def line(
    step: Step, evaluate: ValueOf, values: _Values, lang: str, alias: Step | None = None
) -> list[HtmlLine]:
    """The table row with a value's equation and result, or none if it would only say α = α."""
    expr, decisions = branch_taken(step.expr, evaluate)
    if says_nothing(step, expr):
        return []
    html = _template(step, expr, decisions, lang, alias).format_map(_Figures(values))
    return [(str(paper_symbol(step.name)), html)]


def stated(step: Step, source: str, value: str, lang: str) -> HtmlLine:
    """A table row for a value that has no equation. `source` says where the value is from."""
    symbol = mathml.symbol_of(step) if step.unit else ""
    words = f": {escape(source)}" if source else ""
    return step.name, _row(step, symbol + words, escape(value), lang)


@cache
def _worked(formula: Formula) -> list[Step]:
    return [step for step in formula.program.steps.values() if is_worked(step)]


@cache
def _leading_to_result(formula: Formula) -> list[Step]:
    """The intermediate values that a result depends on, so that a page can omit the others.

    A formula solved by iteration keeps them all, since the others show that its solution is right.
    """
    needed: set[Expr] = {formula.program.result}
    for step in reversed(formula.program.steps.values()):
        if step in needed:
            needed.update(leaves(step.expr))
    return [step for step in _worked(formula) if step in needed or formula.program.search]


@cache
def _inputs(formula: Formula, lang: str, labelled: bool) -> list[tuple[str, str]]:
    """For each of a function's arguments, the HTML before its value (label, symbol) and after."""
    steps = [formula.program.steps[p.name] for p in formula.parameters]
    if labelled:
        return [(f"{_label(s, lang)} {mathml.symbol_of(s)}", _unit(s)) for s in steps]
    return [(mathml.symbol_of(s), _unit(s)) for s in steps]


@cache
def _template(step: Step, branch: Expr, decisions: Decisions, lang: str, alias: Step | None) -> str:
    """A reusable table row for a value's equation, with placeholders such as {Qu} for numbers."""
    expr, base_unit = simplified(branch, step.unit)
    markup = mathml.name_of(step if alias is None else alias).markup
    equals, words = f"\n{mathml.sign('=')}", f" [{base_unit}]" if base_unit else ""
    if isinstance(expr, Found):
        words = f": {escape(expr.method.into(lang))}"
    elif not isinstance(expr, Const):
        markup += equals + mathml.typeset(expr, mathml.name_of, "·").markup
        if isinstance(expr, Op) and any(isinstance(leaf, Step) for leaf in leaves(expr)):
            markup += equals + mathml.typeset(expr, mathml.place_for, "×").markup
    for condition, holds in decisions:
        if isinstance(condition, Op) and condition.name in ("lt", "le", "gt", "ge"):
            reason = without_guards(condition if holds else opposite(condition))
            why = mathml.math(mathml.typeset(reason, mathml.name_of, "·").whole)
            words += f' <small class="why">∵ {why}</small>'
    return _row(step, mathml.math(markup) + words, f"{{{step.name}=}}", lang)


def _row(step: Step, equation: str, value: str, lang: str) -> str:
    return (
        f"<tr><th>{_label(step, lang)}</th><td>{equation}</td><td>{value}</td>"
        f"<td>{_unit(step)}</td><td>{escape(place_in_paper(step).into(lang))}</td></tr>"
    )


def _label(step: Step, lang: str) -> str:
    return escape(Text(step.en, step.ja).into(lang))


def _unit(step: Step) -> str:
    return "" if step.unit in ("", "-") else f" {step.unit}"
