"""The report's tables of results: one with a row per load case, and one with a row per check."""

from collections.abc import Iterator, Sequence
from html import escape

from xlrc.cells import CellError
from xlrc.checks.assessment import format_ratio
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import SHEAR_ONLY, MemberType, verdict_for
from xlrc.checks.running import MemberRun, round_up, trimmed
from xlrc.checks.vocabulary import Check
from xlrc.core.expr import Op, Step, leaves
from xlrc.core.running import scalar
from xlrc.core.showing.typeset import FIGURES, figure
from xlrc.core.text import Text
from xlrc.report import markup, mathml
from xlrc.report.calls import UNVERIFIED, cell_text
from xlrc.report.design_rows import Case

_MARK, _CASE, _CHECK = Text("Mark", "符号"), Text("Case", "ケース"), Text("Check", "検定")
_GOVERNING = Text("Governing check", "決定する検定")
_DEMAND, _CAPACITY = Text("Demand", "応力"), Text("Capacity", "耐力")
_RATIO, _VERDICT = Text("Ratio", "検定比"), Text("Verdict", "判定")
_NOT_MADE, _FROM_INPUTS = Text("not made", "未検定"), Text("from the inputs", "入力値からは")


def verdict_of(case: Case, lang: str) -> str:
    if case.result.verdict == "OK" and case.assessment and case.assessment.shear_only:
        return f"OK ({SHEAR_ONLY.into(lang)})"
    return case.result.verdict_in(lang)


def is_given(case: Case, each: Input) -> bool:
    value = case.cells.get(each.name)
    return isinstance(value, CellError) or bool(trimmed(value))


def input_text(case: Case, each: Input, lang: str) -> str:
    """An input as the report prints it: its parsed value, or as typed if its row is an ERROR."""
    if not isinstance(case.run, MemberRun) or not (each.reads or each.options):
        return cell_text(case.cells[each.name], typed=True)
    value = case.run.values[each.name]
    return each.option_label(value).into(lang) if each.options else f"{float(f'{value:.6g}'):.10g}"


def cases_table(member_type: MemberType, cases: Sequence[Case], lang: str, marks: bool) -> str:
    forces = [each for each in member_type.forces if any(is_given(c, each) for c in cases)]

    def row(case: Case) -> Iterator[str]:
        yield from (case.mark, case.name) if marks else (case.name,)
        yield from (input_text(case, f, lang) if is_given(case, f) else "—" for f in forces)
        yield from _governing(case, lang)
        yield verdict_of(case, lang)

    headings = [
        *(text.into(lang) for text in ((_MARK, _CASE) if marks else (_CASE,))),
        *(f.label.into(lang) if f.options else f.heading.replace("\n", " ") for f in forces),
        *(text.into(lang) for text in (_GOVERNING, _DEMAND, _CAPACITY, _RATIO, _VERDICT)),
    ]
    return markup.table(headings, (list(row(case)) for case in cases))


def _governing(case: Case, lang: str) -> tuple[str, ...]:
    """A load case's summary cells: the governing check's name, demand and capacity, and the ratio.

    If the sheet shows a higher ratio than the inputs give, both are printed.
    """
    if not isinstance(case.run, MemberRun):
        return ("—",) * 4
    run, ratio = case.run, f"{case.result.ratio:.2f}"
    if case.result.ratio != case.calculated.ratio:
        ratio += f" ({_FROM_INPUTS.into(lang)} {case.calculated.ratio:.2f})"
    check, unit = run.governing, run.governing.capacity.unit
    demand, capacity, _ = _demand_and_capacity(run, check)
    return Text(check.en, check.ja).into(lang), f"{demand} {unit}", f"{capacity} {unit}", ratio


def _demand_and_capacity(run: MemberRun, check: Check) -> tuple[str, str, int]:
    """A check's demand and capacity as text, and how many significant figures they were given.

    They get just enough that a reader who divides them, and rounds up, gets the printed ratio.
    """
    names = [leaf.name for leaf in leaves(check.expr) if isinstance(leaf, Step)]
    for figures in range(FIGURES, 16):
        demand = figure(run.value(check.demand), figures=figures)
        capacity = figure(run.value(check.capacity), figures=figures)
        printed = {name: float(figure(run.values[name], figures=figures)) for name in names}
        ratios = scalar.evaluate(check.expr, printed), float(demand) / float(capacity)
        if {round_up(ratio) for ratio in ratios} == {round_up(run.values[check.name])}:
            break
    return demand, capacity, figures


def checks_table(case: Case, lang: str) -> str:
    """The HTML table of a load case's checks. Untrusted inputs turn a pass into UNVERIFIED."""
    run, assessment = case.run, case.assessment
    assert isinstance(run, MemberRun) and assessment
    reasons = {each.name: Text(each.reason, each.reason_ja) for each in assessment.not_made}
    rows = []
    for check in run.member_type.checks:
        name, ratio = f"<td>{Text(check.en, check.ja).into(lang)}</td>", run.values[check.name]
        if ratio is not None:
            verdict = run.value(verdict_for(round_up(ratio)))
            if verdict != "NG" and case.doubts:
                verdict = UNVERIFIED.into(lang)
            cells = "".join(f"<td>{cell}</td>" for cell in _worked(run, check))
            look = ' class="governs"' if check is run.governing else ""
            rows.append(
                f'<tr{look}>{name}{cells}<td class="{markup.look_of(verdict)}">{verdict}</td></tr>'
            )
        elif check.en in reasons:
            why = escape(reasons[check.en].into(lang))
            rows.append(f'<tr>{name}<td colspan="3">{why}</td><td>{_NOT_MADE.into(lang)}</td></tr>')
    headings = (_CHECK, _DEMAND, _CAPACITY, _RATIO, _VERDICT)
    head = "".join(f"<th>{heading.into(lang)}</th>" for heading in headings)
    body = "".join(rows)
    return f'<table class="checks"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def _worked(run: MemberRun, check: Check) -> tuple[str, str, str]:
    """The HTML of a check's demand, its capacity and their ratio, each with its numbers put in."""
    demand, capacity, figures = _demand_and_capacity(run, check)
    equals, unit = mathml.sign("="), check.capacity.unit

    def number(step: Step) -> mathml.Box:
        return mathml.Box(mathml.number(figure(run.values[step.name], figures=figures)), 6)

    symbol = mathml.name_of(check.capacity).markup
    sides = [mathml.typeset(check.demand, mathml.name_of, "·").markup]
    if isinstance(check.demand, Op):
        sides.append(mathml.typeset(check.demand, number, "×").markup)
    return (
        f"{mathml.math(equals.join([*sides, mathml.number(demand)]))} {unit}",
        f"{mathml.math(symbol + equals + mathml.number(capacity))} {unit}",
        f"{demand} / {capacity} = <b>{format_ratio(run.values[check.name])}</b>",
    )
