"""The entry point of `xlrc report`, which reads a workbook and writes the HTML file."""

import os
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from xlrc.core.errors import UsageError
from xlrc.report.design_rows import ReportedSheet, worst
from xlrc.report.design_sheets import design_sheets
from xlrc.report.notices import Notices
from xlrc.report.other_rows import every_call
from xlrc.report.page import Page
from xlrc.report.source import Source
from xlrc.xlsx.package import atomic_file, check_destination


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
    """Calculate a workbook and write its report. Returns a count of each verdict, as {"OK": 3}.

    The arguments are the options of `xlrc report`. `warn` is told, in English, of each sheet that
    is left out and of rows whose results do not follow from their inputs. Raises `xlrc.UsageError`.
    """
    _require_usable(workbook, output, lang, overwrite)
    source = Source(workbook, lang, lambda share: advance(0.7 * share))
    schedules = [] if all_calls else [ReportedSheet(source, s) for s in design_sheets(source)]
    notices = Notices(source, schedules)
    page = Page(Path(workbook).name, source.lang, notices, lambda share: advance(0.3 * share))
    if filled := [each for each in schedules if each.members]:
        sections = page.of_cases(filled) if summary else page.of_members(filled, all_cases)
        members = (cases for each in filled for cases in each.members.values())
        verdicts = [worst(cases).result.verdict_in(source.lang) for cases in members]
    elif schedules:
        raise source.package.error("its design sheet has no member. For its calls, add --all-calls")
    elif (found := every_call(source)).rows:
        sections = page.of_calls(found, worked=not summary)
        verdicts = [line[-1] for line in found.summary]
    else:
        raise source.package.error(
            "no cell calls an xlrc formula. For a portable copy, report on its original"
        )
    with atomic_file(output) as file:
        for text in page.html(sections):
            file.write(text.encode(errors="replace"))
    for text in notices.for_the_terminal():
        warn(text)
    return dict(Counter(verdicts))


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
