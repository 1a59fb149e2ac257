"""The report's HTML: a front page for each design sheet, its members, and then the sources."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files

from xlrc._version import __version__
from xlrc.core.text import Text
from xlrc.report import markup, other_rows
from xlrc.report.design_rows import ReportedSheet, worst
from xlrc.report.member_page import difference, member_page
from xlrc.report.notices import Notices
from xlrc.report.other_rows import EveryCall
from xlrc.report.tables import cases_table
from xlrc.report.workings import Workings

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_WORKBOOK, _SHEET = Text("Workbook", "ブック"), Text("Sheet", "シート")
_SUMMARY, _ALL_CASES = Text("Summary", "一覧"), Text("Every load case", "全荷重ケース")
_ASSUMPTIONS, _SOURCES = Text("Assumptions", "前提"), Text("Sources", "出典")


class Page:
    def __init__(
        self, workbook: str, lang: str, notices: Notices, advance: Callable[[float], None]
    ) -> None:
        self._workbook, self._lang, self._notices = workbook, lang, notices
        self._workings, self._advance = Workings(lang), advance

    def html(self, sections: Iterable[str]) -> Iterator[str]:
        css = files("xlrc.report").joinpath("report.css").read_text(encoding="utf-8")
        yield (
            f'<!DOCTYPE html>\n<html lang="{self._lang}"><head><meta charset="utf-8"/>'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}"/>'
            f"<title>{escape(self._workbook)}</title><style>{css}</style></head><body>"
        )
        yield from sections
        yield "</body></html>\n"

    def of_members(self, schedules: Sequence[ReportedSheet], all_cases: bool) -> Iterator[str]:
        count = sum(len(schedule.members) for schedule in schedules)
        for schedule in schedules:
            yield f"{self._front_of(schedule)}</section>"
            for cases in schedule.members.values():
                for case in cases if all_cases else [worst(cases)]:
                    yield "".join(member_page(schedule, case, self._workings))
                self._advance(1 / count)
        ours = (text.into(self._lang) for s in schedules for text in s.member_type.assumptions)
        yield self._closing([*ours, *(text for s in schedules for text in s.own_assumptions)])

    def of_cases(self, schedules: Sequence[ReportedSheet]) -> Iterator[str]:
        """The sections of a `--summary` report: a line for each load case, with no working."""
        for schedule in schedules:
            yield self._front_of(schedule)
            if len(schedule.cases) > len(schedule.members):
                yield f"<h2>{_ALL_CASES.into(self._lang)}</h2>"
                yield cases_table(schedule.member_type, schedule.cases, self._lang, marks=True)
            yield "</section>"

    def of_calls(self, found: EveryCall, worked: bool) -> Iterator[str]:
        lang = self._lang
        summary = markup.table([each.into(lang) for each in other_rows.HEADINGS], found.summary)
        front = self._front(other_rows.TITLE.into(lang), [], [other_rows.CAUTION.into(lang)])
        yield f"{front}{summary}</section>"
        if not worked:
            return
        for row in found.rows:
            self._workings.start_member()
            yield f'\n<section class="row"><h2>{escape(row.name)} '
            yield f"<small>{escape(row.place)}</small></h2>{''.join(map(markup.note, row.notes))}"
            yield "".join(text for call in row.calls for text in self._workings.call(call))
            yield "</section>"
            self._advance(1 / len(found.rows))
        yield self._closing([])

    def _front_of(self, schedule: ReportedSheet) -> str:
        lang, members = self._lang, schedule.members.values()
        fields = [*schedule.fields, (_SHEET.into(lang), schedule.name)]
        differing = (case for case in schedule.cases if case.differs)
        notes = (f"{case.mark} {case.name}: {difference(case, lang)}" for case in differing)
        summary = cases_table(schedule.member_type, list(map(worst, members)), lang, marks=True)
        front = self._front(schedule.title, fields, schedule.cautions)
        return front + summary + "".join(map(markup.note, notes))

    def _front(self, title: str, fields: list[tuple[str, str]], cautions: Sequence[str]) -> str:
        """The HTML of the top of a front page, down to the heading above its table of results."""
        about = [(_WORKBOOK.into(self._lang), self._workbook), ("xlrc", __version__)]
        rows = (f"<tr><th>{escape(k)}</th><td>{escape(v)}</td></tr>" for k, v in fields + about)
        asides = self._notices.asides(self._lang)
        return (
            f'<section class="page"><h1>{escape(title)}</h1>'
            f'<table class="fields">{"".join(rows)}</table>'
            + "".join(map(markup.note, self._notices.warnings(self._lang)))
            + "".join(f"<p>{escape(text)}</p>" for text in cautions)
            + "".join(f"<p><small>{escape(text)}</small></p>" for text in asides)
            + f"<h2>{_SUMMARY.into(self._lang)}</h2>"
        )

    def _closing(self, assumptions: Sequence[str]) -> str:
        lang, listed = self._lang, ""
        if assumptions:
            bullets = markup.bullets(dict.fromkeys(assumptions))
            listed = f"<h2>{_ASSUMPTIONS.into(lang)}</h2>{bullets}"
        sources = f"<h2>{_SOURCES.into(lang)}</h2><ol>{''.join(self._workings.sources())}</ol>"
        return f'<section class="page">{listed}{sources}</section>'
