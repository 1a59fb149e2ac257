"""The two lookup sheets of a workbook converted to plain formulas: one of rebar sizes and steel
grades, and one of each function's input limits, error messages and warnings ("notes").
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from xlrc.cells import Cell
from xlrc.core.reading.bars import BAR_AREAS
from xlrc.core.reading.notation import GRADES
from xlrc.portable.sheets.sheet import AddedColumn, AddedSheet, area_reference, first_row, reference
from xlrc.portable.sheets.styles import Style
from xlrc.printer.logic import Logic
from xlrc.syntax.address import Area

_TOP = first_row(lines_of_prose=1, heading_rows=1)
_TEXT_COLUMNS = {"ja": 5, "en": 6}
_BARS = [(kind, *size) for kind, sizes in BAR_AREAS.items() for size in sizes.items()]
_MOST_TERMS = 1000  # a sum counts its terms by the row numbers of a range this tall


@dataclass(frozen=True)
class Lookups:
    bars_name: str
    rules_name: str
    logic: Mapping[str, Logic]  # by function

    @property
    def ranges(self) -> dict[str, str]:
        """The address of each lookup range, by its name in formula templates, such as "areas"."""
        heights = dict.fromkeys(("bars", "sizes", "areas"), len(_BARS))
        heights |= dict.fromkeys(("grades", "strengths"), len(GRADES))
        return {
            name: area_reference(self.bars_name, Area.sized(_TOP, column, height))
            for column, (name, height) in enumerate(heights.items(), start=1)
        } | {
            "first row": reference(self.rules_name, 1, 1),
            "rows": area_reference(self.rules_name, Area.sized(1, 1, _MOST_TERMS)),
        }

    def refusals(self, function: str, lang: str) -> str:
        """Return a reference to the range of a function's error messages, in numbered order."""
        top, height = self._top(function), len(self.logic[function].refusals)
        return area_reference(self.rules_name, Area.sized(top, _TEXT_COLUMNS[lang], height))

    def notes(self, function: str, lang: str) -> list[str]:
        """Return a reference to the cell that holds the text of each of a function's notes."""
        logic = self.logic[function]
        top = self._top(function) + len(logic.refusals)
        rows = range(top, top + len(logic.notes))
        return [reference(self.rules_name, row, _TEXT_COLUMNS[lang]) for row in rows]

    def _top(self, function: str) -> int:
        before = list(self.logic.values())[: list(self.logic).index(function)]
        return _TOP + sum(len(logic.refusals) + len(logic.notes) for logic in before)

    def bars_sheet(self) -> AddedSheet:
        rows = [
            (*(bar or (None,) * 3), *(grade or (None,) * 2))
            for bar, grade in zip_longest(_BARS, GRADES.items())
        ]
        headings = ["種類 Kind", "呼び名 Size", "断面積 Area [mm²]"]
        headings += ["鋼種 Grade", "規格降伏点 Strength [N/mm²]"]
        columns = _columns(rows, headings, (12, 14, 20, 18, 30), Style.NUMBER)
        prose = ["断面積は公称値（D は JIS G 3112）。 Areas are nominal (JIS G 3112 for D bars)."]
        return AddedSheet(self.bars_name, "鉄筋と鋼種 Bars and grades", prose, columns, 0)

    def rules_sheet(self) -> AddedSheet:
        rows: list[Sequence[Cell]] = []
        for function, logic in self.logic.items():
            refusals = [(f"No. {n}", "else", rule) for n, rule in enumerate(logic.refusals, 1)]
            notes = [(None, "then", rule) for rule in logic.notes.values()]
            for number, word, rule in [*refusals, *notes]:
                en, ja = rule.message.text
                rows.append((function, number, rule.condition, f"{word} {rule.outcome}", ja, en))
        headings = "関数 Function", "番号 No.", "条件 Condition", "扱い Outcome", "内容", "Text"
        columns = _columns(rows, headings, (21, 10, 45, 15, 70, 70), Style.WRAPPED)
        prose = [
            "番号順に確認し、最初に満たさない条件でエラーにする。{ } には値が入る。 "
            "Numbered rules are tested in order: the first that fails gives the error. "
            "Values go in the braces."
        ]
        title = "適用範囲と注記 Limits and notes"
        return AddedSheet(self.rules_name, title, prose, columns, 0)


def _columns(
    rows: Sequence[Sequence[Cell]], headings: Sequence[str], widths: Sequence[int], style: Style
) -> list[AddedColumn]:
    cells = zip(headings, zip(*rows, strict=True), widths, strict=True)
    return [AddedColumn([heading], values, style, width) for heading, values, width in cells]
