"""The result of checking one member, as the Python API returns it and the report prints it."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from xlrc.checks.member_type import SHEAR_ONLY
from xlrc.checks.running import MemberRun, round_up
from xlrc.checks.vocabulary import Omission
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text


class CheckResult(NamedTuple):
    """One check's result: `demand` and `capacity` in `unit`, and their unrounded `ratio`."""

    name: str
    demand: float
    capacity: float
    ratio: float
    unit: str
    name_ja: str


class NotMade(NamedTuple):
    """A check that was left out for this member, and the reason, in English and Japanese."""

    name: str
    reason: str
    name_ja: str
    reason_ja: str


@dataclass(frozen=True, repr=False)
class Assessment:
    """The result of all one member's checks. It prints as text, and as a table in Jupyter.

    `verdict` is "OK", "CHECK" or "NG". `ratio` is that of the `governing` check, rounded up to two
    decimals. `values` has the intermediate values, by name.
    """

    verdict: str
    ratio: float
    checks: tuple[CheckResult, ...]
    governing: CheckResult
    not_made: tuple[NotMade, ...]
    shear_only: bool
    notes: tuple[str, ...]
    notes_ja: tuple[str, ...]
    values: Mapping[str, float | str]

    @property
    def _headline(self) -> str:
        scope = f" ({SHEAR_ONLY.en})" if self.shear_only else ""
        return f"{self.verdict}{scope}: ratio {self.ratio:.2f}, by {self.governing.name.lower()}"

    @property
    def _table(self) -> list[tuple[str, ...]]:
        made = (
            (c.name, c.name_ja, figure(c.demand), figure(c.capacity), c.unit, format_ratio(c.ratio))
            for c in self.checks
        )
        others = ((c.name, c.name_ja, "", "", "", "not made") for c in self.not_made)
        return [("Check", "検定", "Demand", "Capacity", "Unit", "Ratio"), *made, *others]

    def __repr__(self) -> str:
        notes = (f"- {note}" for note in self.notes)
        return "\n".join([self._headline, *_aligned(self._table), *notes])

    def _repr_html_(self) -> str:
        def row(tag: str, cells: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        header, *body = self._table
        return (
            f"<p><b>{escape(self._headline)}</b></p>"
            f"<table>{row('th', header)}{''.join(row('td', cells) for cells in body)}</table>"
            f"<ul>{''.join(f'<li>{escape(note)}</li>' for note in self.notes)}</ul>"
        )


def format_ratio(ratio: float) -> str:
    return f"{round_up(ratio):.2f}"


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lay a table out as lines of text, with two columns aligned left and the rest right."""

    def width(text: str) -> int:
        """The columns that the text takes in a terminal, where a kanji takes two."""
        return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in text)

    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]

    def padded(place: int, text: str) -> str:
        room = " " * (widths[place] - width(text))
        return text + room if place < 2 else room + text

    return ["  ".join(padded(*cell) for cell in enumerate(row)) for row in rows]


def _not_made(run: MemberRun) -> list[NotMade]:
    found: dict[str, NotMade] = {}
    for note in run.member_type.notes("remark"):
        if isinstance(note, Omission) and run.raises(note):
            why = run.render(note.message)
            for each in note.checks:
                found.setdefault(each.name, NotMade(each.en, why.en, each.ja, why.ja))
    return list(found.values())


def assess(run: MemberRun) -> Assessment:
    values, member_type = run.values, run.member_type
    results = {
        each: CheckResult(
            each.en, run.value(each.demand), run.value(each.capacity), values[each.name],
            each.capacity.unit, each.ja,
        )
        for each in member_type.checks
        if values[each.name] is not None
    }  # fmt: skip
    derived = ((each.name, values[each.name]) for each in member_type.derived)
    return Assessment(
        verdict=values["verdict"],
        ratio=values["ratio"],
        checks=tuple(results.values()),
        governing=results[run.governing],
        not_made=tuple(_not_made(run)),
        shear_only=bool(values.get("shear_only")),
        notes=tuple(note.en for note in run.notes),
        notes_ja=tuple(note.ja for note in run.notes),
        values={n: v.en if isinstance(v, Text) else v for n, v in derived if v is not None},
    )
