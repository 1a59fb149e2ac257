"""Reading a design sheet, which has a row for each load case of each wall, column or the like.

Each row is calculated afresh from its inputs, by `xlrc.checks`, and compared with the sheet.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from xlrc.cells import Cell
from xlrc.checks.assessment import Assessment, assess
from xlrc.checks.inputs import CASE
from xlrc.checks.member_type import VERDICTS, MemberType
from xlrc.checks.running import MemberRun
from xlrc.core.errors import InputError
from xlrc.report.calls import UNVERIFIED, cell_text
from xlrc.report.design_sheets import SheetInputs
from xlrc.report.source import Source
from xlrc.templates import shipped

_BEST_TO_WORST = (*VERDICTS[:2], UNVERIFIED.en, *VERDICTS[2:])


class Judgement(NamedTuple):
    verdict: str
    ratio: float | None

    def verdict_in(self, lang: str) -> str:
        return UNVERIFIED.into(lang) if self.verdict == UNVERIFIED.en else self.verdict

    def __str__(self) -> str:
        return self.verdict + ("" if self.ratio is None else f" {self.ratio:.2f}")


@dataclass
class Case:
    """One row of a design sheet: a member under one load case, with its inputs and its result.

    `doubts` says, by an input's name, why its value cannot be trusted.
    """

    mark: str
    name: str
    row: int
    cells: dict[str, Cell]
    doubts: dict[str, str]
    run: MemberRun | InputError
    on_sheet: Judgement

    @cached_property
    def assessment(self) -> Assessment | None:
        return assess(self.run) if isinstance(self.run, MemberRun) else None

    @property
    def calculated(self) -> Judgement:
        found = self.assessment
        return Judgement(found.verdict, found.ratio) if found else Judgement("ERROR", None)

    @property
    def differs(self) -> bool:
        return self.on_sheet != self.calculated

    @cached_property
    def result(self) -> Judgement:
        """The result to report: the worse of what the sheet shows and what its inputs give."""
        both = self.calculated, self.on_sheet
        verdicts = [each.verdict if each.verdict in VERDICTS else "ERROR" for each in both]
        if self.doubts:
            verdicts.append(UNVERIFIED.en)
        verdict = max(verdicts, key=_BEST_TO_WORST.index)
        ratios = [each.ratio for each in both if each.ratio is not None]
        return Judgement(verdict, max(ratios) if self.assessment else None)


def worst(cases: list[Case]) -> Case:
    """The load case with the worst verdict, and among those the highest ratio."""
    return max(cases, key=lambda c: (_BEST_TO_WORST.index(c.result.verdict), c.result.ratio or 0))


class ReportedSheet:
    """All that a report needs from one design sheet: its title block and its rows.

    `members` groups the rows by mark, which is the name of a wall or column on the drawings.
    """

    def __init__(self, source: Source, sheet: SheetInputs) -> None:
        self._source, self._sheet = source, sheet
        self.member_type: MemberType = sheet.member_type
        self.name = source.contents.structure.sheet_names[sheet.number]
        self.title, _, *self.cautions = self._texts(shipped.TITLE)
        self.fields = [(texts[0], texts[-1]) for texts in map(self._texts, shipped.FIELDS)]
        # The user's assumptions are plain text. The template's are formulas, and may be outdated.
        cells = source.named(shipped.ASSUMPTIONS, sheet.number)
        self.own_assumptions = [
            cell_text(source[cell])
            for cell in cells
            if source[cell] and not source.has_formula(cell)
        ]
        self.members: dict[str, list[Case]] = defaultdict(list)
        header = source.named(shipped.VERDICT, sheet.number)[0][1]
        for row in range(header + 1, source.calculation.last_row(sheet.number) + 1):
            if case := self._case(row):
                self.members[case.mark].append(case)

    @property
    def cases(self) -> list[Case]:
        return [case for cases in self.members.values() for case in cases]

    def _texts(self, name: str) -> list[str]:
        cells = self._source.named(name, self._sheet.number)
        return [cell_text(self._source[cell], typed=True) for cell in cells]

    @cached_property
    def _first_columns(self) -> list[int]:
        names = shipped.MARK, shipped.VERDICT, shipped.RATIO, shipped.CASE
        return [self._source.named(name, self._sheet.number)[0][2] for name in names]

    def _case(self, row: int) -> Case | None:
        """Read and calculate one row. Returns None for a blank row, a remark or a total."""
        source, sheet = self._source, self._sheet
        mark, verdict, ratio, name = (source[sheet.number, row, at] for at in self._first_columns)
        places = {key: (sheet.number, row, column) for key, column in sheet.columns.items()}
        cells = {key: source[place] for key, place in places.items()}
        size, *others = (value not in (None, "") for value in cells.values())
        if not (verdict or size or (mark and any(others))):
            return None
        mark, verdict, name = (
            cell_text(value, typed=True).strip() for value in (mark, verdict, name)
        )
        run: MemberRun | InputError
        try:
            run = MemberRun(sheet.member_type, cells | {CASE.name: name})
        except InputError as error:
            run = error
        return Case(
            mark=" ".join(filter(None, mark.split(" "))) or f"({row})",
            name=name,
            row=row,
            cells=cells,
            doubts={key: doubt for key, place in places.items() if (doubt := source.doubt(place))},
            run=run,
            on_sheet=Judgement(verdict or "—", ratio if isinstance(ratio, float) else None),
        )
