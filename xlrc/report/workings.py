"""Showing in HTML how each function's result was calculated, and listing the papers cited."""

from collections.abc import Iterable, Iterator
from html import escape

from xlrc.cells import CellError
from xlrc.cells.inspection import notes_on
from xlrc.core.expr import Step
from xlrc.core.formula import PROVENANCE, Formula, Paper, place_in_japanese
from xlrc.core.text import Text
from xlrc.report import markup, steps
from xlrc.report.calls import UNVERIFIED, ReportedCall


class Workings:
    """Writes out the equations behind each result, and collects their papers for the references.

    An equation already shown for the same wall or column is not repeated.
    """

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._cited: dict[Paper, dict[Formula, None]] = {}
        self._latest: dict[str, str] = {}

    def start_member(self) -> None:
        self._latest = {}

    def _new(self, lines: Iterable[steps.HtmlLine]) -> list[str]:
        """Drop the lines that the reader has already seen, and return the HTML of the others."""
        fresh = {name: html for name, html in lines if self._latest.get(name) != html}
        self._latest.update(fresh)
        return list(fresh.values())

    def table(self, heading: Text | None, lines: Iterable[steps.HtmlLine]) -> str:
        rows = "".join(self._new(lines))
        title = f"<h3>{heading.into(self.lang)}</h3>" if heading else ""
        return f'{title}<table class="values">{rows}</table>' if rows else ""

    def call(
        self, call: ReportedCall, owner: Step | None = None, sources: steps.Sources = None
    ) -> Iterator[str]:
        """The HTML that explains one function's result: heading, arguments, equations and notes.

        `owner` is the value in a design check that takes the result, if any.
        """
        formula, outcome, lang = call.formula, call.outcome, self.lang
        self._cited.setdefault(formula.paper, {})[formula] = None
        source = f"[{list(self._cited).index(formula.paper) + 1}] {self._place(formula)}"
        yield f'<div class="call"><h3>{escape(formula.label.into(lang))} '
        yield f"<small>{formula.name}　{source}　{escape(call.cell)}</small></h3>"
        if call.doubt:
            yield markup.note(f"{UNVERIFIED.into(lang)}: {call.doubt}")
        if not isinstance(outcome, CellError):
            values = outcome.values
            given = self._new(steps.arguments(call, values, lang, sources))
            yield f'<p class="given">{"".join(f"<span>{each}</span> " for each in given)}</p>'
            *lines, last = steps.lines(formula, values, lang, owner)
            yield f'<table class="steps">{"".join(self._new(lines))}{last[1]}</table>'
            self._latest.update([last])
        if call.in_cell:
            yield f"<p>{escape(call.in_cell)}</p>"
        if call.cell and (note := notes_on(formula, call.given, outcome).into(lang)):
            yield markup.note(note)
        yield "</div>"

    def _place(self, formula: Formula) -> str:
        return escape(Text(formula.eq, place_in_japanese(formula.eq)).into(self.lang))

    def sources(self) -> Iterator[str]:
        for paper, formulas in self._cited.items():
            yield f"<li>{escape(paper.full_reference.into(self.lang))}<ul>"
            for formula in formulas:
                provenance = escape(PROVENANCE[formula.provenance].into(self.lang))
                label = f"{escape(formula.label.into(self.lang))} {self._place(formula)}".strip()
                yield f"<li>{label}: {provenance}</li>"
            yield "</ul></li>"
