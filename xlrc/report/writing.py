"""`write_report`."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from xlrc.core.errors import UsageError
from xlrc.core.text import Text
from xlrc.report.calls import UNVERIFIED
from xlrc.report.design_rows import Schedule, worst
from xlrc.report.design_sheets import design_sheets
from xlrc.report.other_rows import every_call, sheets_with_calls
from xlrc.report.page import Page
from xlrc.report.source import Source
from xlrc.templates import shipped
from xlrc.xlsx.package import atomic_file, check_destination

_OUTDATED = Text(
    "{} numbers saved in the workbook differ from those calculated for this report. Recalculate "
    "it, or run xlrc check on it.",
    "ブックに保存された数値のうち {} 個が、この計算書の再計算値と異なります。"
    "ブックを再計算するか、xlrc check で確認してください。",
)
_LEFT_OUT = Text(
    "NOT IN THIS REPORT: the sheet {} calls xlrc's formulas, and is not a design sheet with the "
    "template's headings. Put its headings back, or use --all-calls.",
    "この計算書に含まれないシートがあります: {} は xlrc の計算式を使っていますが、"
    "テンプレートの見出しを持つ設計シートではありません。"
    "見出しを元に戻すか、--all-calls を使ってください。",
)
_OWN_SHEETS = Text(
    "The template's own sheets are not reported on: {}.",
    "テンプレート付属のシート（{}）は対象外です。",
)
_DIFFERING = "{} rows show another verdict or ratio than their inputs give. The report has both."


def write_report(
    workbook: str | os.PathLike[str],
    output: str | os.PathLike[str],
    *,
    lang: str | None = None,
    all_cases: bool = False,
    all_calls: bool = False,
    overwrite: bool = False,
    advance: Callable[[float], None] = lambda share: None,
    summary: bool = False,
    warn: Callable[[str], None] = lambda text: None,
) -> dict[str, int]:
    """Calculate a workbook and write its report. Returns how often the summary has each verdict.

    The arguments are the options of `xlrc report`. `warn` is told, in English, of each sheet that
    is left out and of rows that differ from their inputs. Raises `xlrc.UsageError`.
    """
    _require_usable(workbook, output, lang, overwrite)
    source = Source(workbook, lang, lambda share: advance(0.7 * share))
    lang, sheets = source.lang, [] if all_calls else list(design_sheets(source))
    schedules = [each for each in (Schedule(source, sheet) for sheet in sheets) if each.members]
    covered = {sheet.number for sheet in sheets}
    names = source.contents.structure.sheet_names
    others = [names[n] for n in sheets_with_calls(source) if sheets and n not in covered]
    left_out = [name for name in others if name not in shipped.OWN_SHEETS]
    own = ", ".join(name for name in others if name in shipped.OWN_SHEETS)
    warnings = [_LEFT_OUT.into(lang).format(name) for name in left_out]
    warnings += [_OUTDATED.into(lang).format(count)] if (count := source.outdated()) else []
    page = Page(
        Path(workbook).name, lang, warnings, [_OWN_SHEETS.into(lang).format(own)] if own else []
    )

    def progress(share: float) -> None:
        advance(0.3 * share)

    if schedules:
        sections = (
            page.of_cases(schedules) if summary else page.of_members(schedules, all_cases, progress)
        )
        verdicts = list(_verdicts(schedules, lang))
    elif sheets:
        raise source.package.error(
            "its design sheet has no member. For its other calls, add --all-calls"
        )
    elif (found := every_call(source)).rows:
        sections, verdicts = (
            page.of_calls(found, not summary, progress),
            [r[-1] for r in found.summary],
        )
    else:
        raise source.package.error(
            "no cell calls an xlrc formula. For a portable copy, report on its original"
        )
    with atomic_file(output) as file:
        for text in page.html(sections):
            file.write(text.encode(errors="replace"))
    for name in left_out:
        warn(_LEFT_OUT.en.format(name))
    if differing := sum(
        c.differs for s in schedules for cases in s.members.values() for c in cases
    ):
        warn(_DIFFERING.format(differing))
    return dict(Counter(verdicts))


def _verdicts(schedules: Sequence[Schedule], lang: str) -> Iterator[str]:
    for cases in (cases for schedule in schedules for cases in schedule.members.values()):
        verdict = worst(cases).result.verdict
        yield UNVERIFIED.into(lang) if verdict == UNVERIFIED.en else verdict


def _require_usable(
    workbook: str | os.PathLike[str],
    output: str | os.PathLike[str],
    lang: str | None,
    overwrite: bool,
) -> None:
    if lang not in (None, "ja", "en"):
        raise UsageError(f'lang is "ja" or "en", not {lang!r}')
    if Path(output).suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"{output}: a report is a web page; end its name in .html")
    if os.path.exists(output) and os.path.exists(workbook) and os.path.samefile(workbook, output):
        raise UsageError(f"{output}: it is the workbook; choose another name")
    check_destination("", output, overwrite=overwrite)
