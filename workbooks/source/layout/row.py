"""The columns of the sheet that checks walls or the like, one load case to a row, and formulas.

Each row is complete in itself, so that a copy of it works. Its hidden columns stand inside it.
`{outdated}` alone is a cell of the whole sheet, which is TRUE where the add-in is too old.
"""

import re
from collections.abc import Iterator

from workbooks.source.layout.calls import TOO_OLD
from workbooks.source.layout.faults import Faults, hidden
from workbooks.source.layout.language import either, localised, quoted
from workbooks.source.layout.printing import (
    NOTHING,
    applies_and,
    call_behind,
    formula_of,
    key_of,
    sentence,
)
from workbooks.source.layout.schedule import RowColumn, Schedule
from xlrc.checks.inputs import CASE, Input
from xlrc.checks.member_type import DOUBTED, MISSING, MemberType
from xlrc.checks.vocabulary import Check, Heeded
from xlrc.core.expr import Argument, Step
from xlrc.core.kinds import KN, KNM, MM, MM2, MPA, RATIO
from xlrc.core.program import Note
from xlrc.core.showing.typeset import paper_symbol
from xlrc.core.text import NOTE_END, Text

_MEMBER, _WORKING = Text("Member", "部材"), Text("Working", "途中の値")
_RATIOS, _OUTCOME = Text("Ratio of each check", "各検定の比"), Text("Outcome", "結果")
MARK = Input(
    _MEMBER, "Mark", "符号", "",
    Text(
        "Rows with the same mark are the load cases of one member.",
        "同じ符号の行は、1つの部材の荷重ケースとして集計します。",
    ),
    name="mark", default="",
)  # fmt: skip
DIGITS = {KN: 0, KNM: 0, MM: 0, MM2: 0, MPA: 2, RATIO: 2}

_WIDTH, _FOLDED_WIDTH, _RATIO_WIDTH, _NOTE_WIDTH = 6.2, 11, 7.8, 43
# Excel does not refit a row's height as it calculates, so a long note is cut to three lines.
_ROOM = either("135", "78")
_SEE_REPORT = localised(Text(" … see the Report", "…（続きは計算書）"))
_SHORT_NOTE = (
    f"IF(LEN({{full_note}})>{_ROOM},LEFT({{full_note}},{_ROOM}-{either('17', '9')})&{_SEE_REPORT},"
    "{full_note})"
)
_NO_ADDIN = Text(
    "The xlrc add-in is not loaded. An embedded copy needs Excel 365 or 2024, with editing on",
    "xlrcアドインが読み込まれていません（埋め込み版は Excel 365・2024 で編集を有効にします）",
)
_MOVED = Text(
    "This row of the portable copy was moved or sorted: undo that, and use a spare row",
    "ポータブル版の行が移動または並べ替えされています。元に戻し、空き行を使ってください",
)


def symbol_of(step: Step) -> str:
    """The symbol printed beside a quantity, such as Qu, or "" if its value is text."""
    return str(paper_symbol(step.name)) if step.unit else ""


def _on_two_lines(label: str) -> str:
    """Break a Japanese heading after its first word, or a narrow column would break inside one."""
    first_words = "許容|せん断|曲げ|塑性|靱性|修正|付着|補強[前後]の|必要な|合格する"
    return re.sub(f"^({first_words})(?=..)", "\\1\n", label)


def columns(schedule: Schedule) -> list[RowColumn]:
    member_type, faults = schedule.member_type, Faults(schedule.member_type)
    steps = member_type.program.steps

    def typed(each: Input, width: float = _WIDTH) -> RowColumn:
        group = _MEMBER if each is CASE else each.group
        width = schedule.widths.get(each.name, width)
        labels = each.name, each.ja, each.en, each.symbol, each.unit
        return RowColumn(*labels, group=group, width=width, input=each)

    def derived(step: Step) -> RowColumn:
        is_folded = step.name not in schedule.unfolded
        return RowColumn(
            step.name, _on_two_lines(step.ja), step.en, symbol_of(step), step.unit.strip("-"),
            _formula(step, faults), schedule.digits.get(step.name, DIGITS.get(step.unit)),
            group=_WORKING if is_folded else _OUTCOME,
            width=schedule.unfolded.get(step.name, _FOLDED_WIDTH), folded=is_folded,
        )  # fmt: skip

    judged = formula_of(steps["verdict"].expr)
    verdict = f'IF(ISNUMBER({{ratio}}),IFERROR({judged},"ERROR"),"ERROR")'
    ratio = f"IFERROR({_formula(steps['ratio'], faults)},{NOTHING})"
    unlisted = (s for s in steps.values() if s.is_input or not s.en or isinstance(s, Check))
    return [
        typed(MARK, 8),
        RowColumn("verdict", "判定", "Verdict", formula=verdict, group=_MEMBER, width=14.5),
        RowColumn("ratio", "検定比", "Ratio", "≤ 1.00", "", ratio, 2, group=_MEMBER, width=7),
        typed(CASE),
        *map(typed, member_type.inputs),
        *map(_ratio, member_type.checks),
        *(derived(steps[name]) for name in schedule.unfolded),
        hidden("used", _is_used(member_type)),
        *faults.columns(),
        *(
            hidden(key_of(step), _formula(step, faults))
            for step in unlisted
            if step.name not in ("ratio", "verdict") and not isinstance(step.expr, Argument)
        ),
        *_governing(member_type),
        *_notes(member_type),
        *(derived(step) for step in member_type.derived if step.name not in schedule.unfolded),
        *(column for check in member_type.checks for column in _demand_and_capacity(check)),
        RowColumn("note", "備考", "Note", formula=_SHORT_NOTE, width=_NOTE_WIDTH),
    ]


def _formula(step: Step, faults: Faults) -> str:
    """The Excel formula for a calculated value. It shows "—" after an error, or if not needed."""
    if isinstance(step, Heeded):
        # Each question is a round trip to Python, and a call with no notes is in range.
        formula = f'IF({{{step.source.name}_note}}="",TRUE,{call_behind(step.source).in_range})'
        otherwise = "TRUE"
    else:
        formula, otherwise = formula_of(step.expr), NOTHING
    if step.when is not None:
        formula = f"IF({formula_of(step.when)},{formula},{otherwise})"
    return f"IF({faults.cleared_before(step)},{formula},{otherwise})"


def _is_used(member_type: MemberType) -> str:
    first, *_, last = member_type.inputs
    return f"COUNTA({{mark}},{{case}},{{{first.name}}}:{{{last.name}}})>0"


def _where_made(check: Check, formula: str) -> str:
    return f"IF(ISNUMBER({{{check.name}}}),{formula},{NOTHING})"


def _demand_and_capacity(check: Check) -> Iterator[RowColumn]:
    for part, ja, expr in (("demand", "応力", check.demand), ("capacity", "耐力", check.capacity)):
        yield RowColumn(
            f"{check.name}_{part}", f"{check.ja}\n{ja}", f"{check.en}: {part}", "",
            check.capacity.unit, _where_made(check, formula_of(expr)), 0,
            group=_WORKING, width=_FOLDED_WIDTH, folded=True,
        )  # fmt: skip


def _ratio(check: Check) -> RowColumn:
    rounded = _where_made(check, f"ROUNDUP({{{check.name}}},2)")
    key, ja = f"{check.name}_ratio", _on_two_lines(check.ja)
    return RowColumn(key, ja, check.en, "", "", rounded, 2, group=_RATIOS, width=_RATIO_WIDTH)


def _governing(member_type: MemberType) -> Iterator[RowColumn]:
    """The hidden columns for the name, demand, capacity and unit of the row's worst check."""
    checks = member_type.checks
    for part, options in (
        ("check", [localised(Text(each.en, each.ja)) for each in checks]),
        ("demand", [f"{{{each.name}_demand}}" for each in checks]),
        ("capacity", [f"{{{each.name}_capacity}}" for each in checks]),
        ("unit", [quoted(each.capacity.unit) for each in checks]),
    ):
        chosen = f"CHOOSE({{governing}},{','.join(options)})"
        yield hidden(f"governing_{part}", f"IF(ISNUMBER({{ratio}}),{chosen},{NOTHING})")


def _each_that_applies(notes: list[Note]) -> str:
    def text(note: Note) -> str:
        return f'IF({applies_and(note, note.condition)},{sentence(note.message, NOTE_END)},"")'

    return f'IF({{fault}}=0,{"&".join(map(text, notes))},"")'


def _notes(member_type: MemberType) -> Iterator[RowColumn]:
    """The hidden columns that build the message beside a row's verdict, ending in `full_note`.

    It lists the missing inputs, or else says why the row is an ERROR, or else joins all its
    remarks, with out-of-range warnings first.
    """
    yield hidden("doubts", _each_that_applies(member_type.notes("range")))
    yield hidden("remarks", _each_that_applies(member_type.notes("remark")))
    in_range = ",".join(f"{{{each.name}}}=TRUE" for each in member_type.heeded)
    yield hidden(DOUBTED.name, f'NOT(AND({{doubts}}="",{in_range}))')

    def of_calls(holds: str) -> Iterator[str]:
        for each in member_type.heeded:
            note, end = f"{{{each.source.name}_note}}", either(quoted(NOTE_END.en), quoted(""))
            yield f'IF(AND({{{each.name}}}={holds},{note}<>""),{note}&{end},"")'

    in_order = [*of_calls("FALSE"), "{doubts}", "{remarks}", *of_calls("TRUE")]
    yield hidden("notes", "&".join(in_order))
    # In English the last note has no closing semicolon.
    notes = either(f"LEFT({{notes}},MAX(LEN({{notes}})-{len(NOTE_END.en)},0))", "{notes}")
    found = f'IF({{verdict}}="ERROR",{{reason}},{notes})'
    # A note is #NAME? with no add-in, and #N/A where a portable copy has no steps for the row.
    trouble = f"IF(IFERROR(ERROR.TYPE({found})=5,FALSE),{localised(_NO_ADDIN)},{localised(_MOVED)})"
    note = f'IF({{missing}}="",IFERROR({found},{trouble}),{localised(MISSING)}&{{missing}})'
    yield hidden("full_note", f"IF({{outdated}},{localised(TOO_OLD)},{note})")
