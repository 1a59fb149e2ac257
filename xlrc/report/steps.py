"""A call's arguments and steps in HTML. Each line is typeset once, and then only filled in."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from html import escape

from xlrc.core.expr import Const, Expr, Found, Op, Step, Value, leaves
from xlrc.core.formula import Formula, place_in_japanese
from xlrc.core.messages import short_label
from xlrc.core.running import scalar
from xlrc.core.showing.typeset import (
    figure,
    first_choice,
    is_worked,
    paper_symbol,
    says_nothing,
    unscaled,
    with_option,
)
from xlrc.core.showing.working import opposite
from xlrc.core.text import Text
from xlrc.report import mathml
from xlrc.report.calls import ReportedCall, shown

_DEFAULT = Text("default", "既定値")
_CODES = ("placing",)  # numbers that are choices
_CHOICES_IN_JAPANESE = {
    "TRUE": "する", "FALSE": "しない", "short": "短期", "long": "長期", "mean": "mean式",
    "min": "min式", "simple": "簡略式", "exact": "厳密式", "modified": "修正値", "theory": "理論値",
    "plug": "コアが支圧板となる状態", "a": "(a)", "b": "(b)", "c": "(c)",
}  # fmt: skip
Line = tuple[str, str]  # what it is about, and its HTML
_Values = Mapping[str, Value | None]


class _Figures(dict[str, str]):
    """Each value as an operand, or with = after its name as a result."""

    def __init__(self, values: _Values) -> None:
        self._values = values

    def __missing__(self, name: str) -> str:
        own = name.removesuffix("=")
        value = float(self._values[own] or 0)
        if abs(value) >= 1e9:
            power = mathml.in_powers_of_ten(value)
            self[name] = (
                mathml.math(power) if own != name else f"<mrow><mo>(</mo>{power}<mo>)</mo></mrow>"
            )
        else:
            self[name] = (
                figure(value).replace("-", "−") if own != name else mathml.number(figure(value))
            )
        return self[name]


def arguments(
    call: ReportedCall, values: _Values, lang: str, sources: Mapping[str, Step] | None
) -> Iterator[Line]:
    """Each as it was read, with the text that was typed for it.

    A member's call has `sources`: the steps behind the arguments that were worked out. Its inputs
    have been listed, so the arguments need no labels.
    """
    typed, steps = (*call.given, *[None] * len(call.formula.parameters)), call.formula.program.steps
    for (name, start, unit), given in zip(
        _inputs(call.formula, lang, sources is None), typed, strict=False
    ):
        value, remark = values[name], ""
        if given is None or given == "":
            remark = f" ({_DEFAULT.into(lang)})"
        elif isinstance(given, str) and isinstance(value, float):
            remark = f" ({escape(given.strip())})"
        elif sources and name in sources and not says_nothing(steps[name], sources[name]):
            remark = f" ({mathml.math(mathml.name_of(sources[name]).whole)})"
        if isinstance(value, float) and name not in _CODES:
            text = f"{value:.10g}"
            text = text if len(text) < 8 else figure(value)
            yield f"given {name}", f"{start} = {text}{unit}{remark}"
        elif value is not None:
            choice = Text(shown(value), _CHOICES_IN_JAPANESE.get(shown(value), shown(value)))
            label = short_label(steps[name].en, steps[name].ja).into(lang)
            yield f"given {name}", f"{escape(label)}: {escape(choice.into(lang))}{remark}"


def lines(formula: Formula, values: _Values, lang: str, owner: Step | None) -> Iterator[Line]:
    """A table row for each step that has a number. The result takes the symbol of `owner`."""
    for step in _worked(formula) if owner is None else _leading_to_result(formula):
        if type(values[step.name]) is float:
            alias = owner if step is formula.program.result else None
            yield from line(step, lambda test: scalar.evaluate(test, values), values, lang, alias)


def line(
    step: Step,
    holds: Callable[[Expr], object],
    values: _Values,
    lang: str,
    alias: Step | None = None,
) -> list[Line]:
    """A step's row, with the branch that applies. There is none if it would say nothing."""
    branch = _start(step)
    while choice := _choice(branch):
        condition, then, otherwise = choice
        branch = then if holds(condition) else otherwise
    if says_nothing(step, branch.expr):
        return []
    return [
        (
            str(paper_symbol(step.name)),
            _line(step, branch, lang, alias).format_map(_Figures(values)),
        )
    ]


def stated(step: Step, source: str, value: str, lang: str) -> Line:
    """A row for a value that has no equation. `source` says where it is from."""
    symbol = mathml.math(mathml.name_of(step).whole) if step.unit else ""
    words = f": {escape(source)}" if source else ""
    return step.name, _row(step, symbol + words, escape(value), lang)


@dataclass(eq=False, frozen=True)
class _Branch:
    """A step's expression with some of its choices made, and the conditions on numbers for them."""

    expr: Expr
    reasons: tuple[Expr, ...] = ()


@cache
def _start(step: Step) -> _Branch:
    return _Branch(step.expr)


@cache
def _worked(formula: Formula) -> list[Step]:
    return [step for step in formula.program.steps.values() if is_worked(step)]


@cache
def _leading_to_result(formula: Formula) -> list[Step]:
    """The steps that a member's checks need. After a search the others show that it was right."""
    needed: set[Expr] = {formula.program.result}
    for step in reversed(formula.program.steps.values()):
        if step in needed:
            needed.update(leaves(step.expr))
    return [step for step in _worked(formula) if step in needed or formula.program.search]


@cache
def _inputs(formula: Formula, lang: str, labelled: bool) -> list[tuple[str, str, str]]:
    steps = [formula.program.steps[p.name] for p in formula.parameters]
    return [
        (s.name, f"{_label(s, lang)} " * labelled + mathml.math(mathml.name_of(s).whole), _unit(s))
        for s in steps
    ]


@cache
def _choice(branch: _Branch) -> tuple[Expr, _Branch, _Branch] | None:
    """The next condition, and the branch for each answer to it."""
    if (choice := first_choice(branch.expr)) is None:
        return None
    condition, *options = choice.args
    then, otherwise = (
        _Branch(with_option(branch.expr, option), branch.reasons + (why,) * _is_on_numbers(why))
        for option, why in zip(options, (condition, opposite(condition)), strict=True)
    )
    return condition, then, otherwise


def _is_on_numbers(condition: Expr) -> bool:
    return isinstance(condition, Op) and condition.name in ("lt", "le", "gt", "ge")


@cache
def _line(step: Step, branch: _Branch, lang: str, alias: Step | None) -> str:
    (expr, own_unit), equals = unscaled(branch.expr, step.unit), f"\n{mathml.sign('=')}"
    markup, words = mathml.name_of(step).markup, f" [{own_unit}]" if own_unit else ""
    if alias is not None:
        markup = mathml.name_of(alias).markup
    if isinstance(expr, Found):
        words = f": {escape(expr.method.into(lang))}"
    elif not isinstance(expr, Const):
        markup += equals + mathml.typeset(expr, mathml.name_of, "·").markup
        if isinstance(expr, Op) and any(isinstance(leaf, Step) for leaf in leaves(expr)):
            markup += equals + mathml.typeset(expr, mathml.place_for, "×").markup
    for reason in branch.reasons:
        why = mathml.math(mathml.typeset(reason, mathml.name_of, "·").whole)
        words += f' <small class="why">∵ {why}</small>'
    return _row(step, mathml.math(markup) + words, f"{{{step.name}=}}", lang)


def _row(step: Step, equation: str, value: str, lang: str) -> str:
    place = step.eq if step.eq not in ("S", "X") else ""
    return (
        f"<tr><th>{_label(step, lang)}</th><td>{equation}</td><td>{value}</td>"
        f"<td>{_unit(step)}</td>"
        f"<td>{escape(Text(place, place_in_japanese(place)).into(lang))}</td></tr>"
    )


def _label(step: Step, lang: str) -> str:
    return escape(Text(step.en, step.ja).into(lang))


def _unit(step: Step) -> str:
    return "" if step.unit in ("", "-") else f" {step.unit}"
