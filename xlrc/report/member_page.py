"""The report's page for one wall or column under one load case: checks, inputs and equations."""

from collections.abc import Iterator
from html import escape

from xlrc.checks.inputs import Input
from xlrc.checks.member_type import call_in, untyped_arguments
from xlrc.checks.running import MemberRun
from xlrc.core.expr import Step
from xlrc.core.text import Text, in_one_note
from xlrc.report import markup, mathml, steps, tables
from xlrc.report.calls import UNVERIFIED, ReportedCall, cell_text
from xlrc.report.design_rows import Case, ReportedSheet
from xlrc.report.drawings import drawings
from xlrc.report.workings import Workings

_ROW = Text("{}, row {}", "{}　{}行")
_CHECKS, _CASES = Text("Checks", "検定"), Text("Load cases", "荷重ケース")
_INPUTS, _VALUES = Text("Inputs", "諸元"), Text("Values", "計算値")
_ADVICE = Text("For information: no verdict rests on these", "参考値（判定には用いません）")
_DIFFERS = Text(
    "The sheet shows {}, and its inputs give {}. The worse is taken. A cell was typed over or "
    "has no formula, or the workbook is from an older release.",
    "シートの表示は {}、入力値からの計算は {} で、厳しい方を採用します。"
    "セルが上書きされたか、数式がないか、古い版のブックです。",
)


def difference(case: Case, lang: str) -> str:
    return _DIFFERS.into(lang).format(case.on_sheet, case.calculated)


def member_page(schedule: ReportedSheet, case: Case, workings: Workings) -> Iterator[str]:
    """The HTML of one load case's page, in pieces.

    The style sheet makes its heading a table's header, which a browser repeats on each printed
    page.
    """
    lang, run, cases = workings.lang, case.run, schedule.members[case.mark]
    verdict, place = tables.verdict_of(case, lang), _ROW.into(lang).format(schedule.name, case.row)
    yield f'\n<section class="page member"><h2><b class="{markup.look_of(verdict)}">{verdict}</b>'
    yield f"{escape(f'{case.mark}　{case.name}'.strip())} <small>{escape(place)}</small></h2><div>"
    if case.differs:
        yield markup.note(difference(case, lang))
    yield from map(markup.note, dict.fromkeys(case.doubts.values()))
    if isinstance(run, MemberRun):
        yield f"<h3>{_CHECKS.into(lang)}</h3>{tables.checks_table(case, lang)}"
        in_table = {each.reason for each in case.assessment.not_made} if case.assessment else ()
        if notes := [note for note in run.notes if note.en not in in_table]:
            yield markup.note(in_one_note(notes).into(lang))
    else:
        yield markup.note(run.text.into(lang))
    if len(cases) > 1:
        yield f"<h3>{_CASES.into(lang)}</h3>"
        yield tables.cases_table(schedule.member_type, cases, lang, marks=False)
    given = (each for each in schedule.member_type.inputs if tables.is_given(case, each))
    yield f'<h3>{_INPUTS.into(lang)}</h3><div class="entries">'
    yield from (_input(schedule, case, each, lang) for each in given)
    yield "</div>"
    if isinstance(run, MemberRun):
        others = [(c.name, c.run) for c in cases if isinstance(c.run, MemberRun)]
        yield drawings(run, others, lang)
        yield from _working(run, workings)
    yield "</div></section>"


def _input(schedule: ReportedSheet, case: Case, each: Input, lang: str) -> str:
    """The HTML for one input's label and value. Text such as 4-D25 also shows its number."""
    step, typed = schedule.member_type.program.steps[each.name], case.cells[each.name]
    value, unit = tables.input_text(case, each, lang), step.unit.strip("-")
    is_read = isinstance(case.run, MemberRun) and each.reads
    if is_read or isinstance(typed, float):
        value = f"{value} {unit}".strip()
    if is_read and isinstance(typed, str):
        value = f"{typed.strip()} = {value}"
    if each.name in case.doubts:
        value = f"({UNVERIFIED.into(lang)}) {value}"
    symbol = mathml.symbol_of(step) if step.unit else ""
    return f"<div><span>{escape(each.label.into(lang))} {symbol}</span><b>{escape(value)}</b></div>"


def _working(run: MemberRun, workings: Workings) -> Iterator[str]:
    """The HTML that shows how each value was calculated, down to each function's equations."""
    member_type, lang = run.member_type, workings.lang
    own: list[steps.HtmlLine] = []
    advice: list[steps.HtmlLine] = []
    heading: Text | None = _VALUES
    workings.start_member()
    for step in (each for each in member_type.derived if run.values[each.name] is not None):
        called = call_in(step)
        if member_type.is_advice(step):
            advice += _line(run, step, lang)
        elif called is not None and called.function.formula:
            yield workings.table(heading, own)
            own, heading = [], None
            sources = {name: source for name, source, _ in untyped_arguments(called)}
            yield from workings.call(ReportedCall(*run.behind(step)), step, sources)
        else:
            own += _line(run, step, lang)
    yield workings.table(heading, own) + workings.table(_ADVICE, advice)


def _line(run: MemberRun, step: Step, lang: str) -> list[steps.HtmlLine]:
    called, value = call_in(step), run.values[step.name]
    if run.member_type.has_equation(step):
        return steps.line(step, run.value, run.values, lang)
    source = ""
    if called is not None:
        is_read = not called.function.formula
        source = cell_text(run.arguments(called)[0]) if is_read else called.function.name
    text = value.into(lang) if isinstance(value, Text) else cell_text(value)
    return [steps.stated(step, source, text, lang)]
