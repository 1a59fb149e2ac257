"""The calculated workbook that a report is on, and which of its values are in doubt."""

import os
from collections.abc import Callable
from functools import cached_property

from xlrc.calc.calculation import Calculation
from xlrc.calc.functions import BUILT_IN
from xlrc.cells import Cell
from xlrc.core.text import Text
from xlrc.headless import trust
from xlrc.syntax.address import Position
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.names import resolve
from xlrc.syntax.tree import Cells
from xlrc.templates import shipped
from xlrc.xlsx.editing.embedded import as_calls_of_xlrc
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents

_DOUBTS = {
    "stale": Text("{} is stale ({}).", "{} の値は再計算されていない古い値です（{}）。"),
    "not evaluated": Text(
        "{} is not evaluated ({}).", "{} は xlrc で評価できないため、値を検証していません（{}）。"
    ),
}


class Source:
    """The workbook to report on, recalculated. `source[sheet, row, column]` is a cell's value.

    `lang` is the report's language: as asked for, or else as set in the workbook, or else English.
    """

    def __init__(
        self, path: str | os.PathLike[str], lang: str | None, advance: Callable[[float], None]
    ) -> None:
        self.package = Package.open(path)
        calls = as_calls_of_xlrc(self.package)
        self.contents = read_contents(calls, lambda share: advance(0.4 * share))
        self.lang = self._set_language(lang)
        self.calculation = Calculation(
            self.contents, keep_every_call=True, advance=lambda share: advance(0.6 * share)
        )

    def _set_language(self, lang: str | None) -> str:
        for sheet in self.named_sheets:
            switch = self.named(shipped.LANGUAGE, sheet)[0]
            is_english = str(self.contents.saved(switch)).casefold() == "english"
            lang = lang or ("en" if is_english else "ja")
            self.contents.sheets[sheet].columns.put(*switch[1:], [shipped.LANGUAGES[lang]])
        return lang or "en"

    @cached_property
    def named_sheets(self) -> list[int]:
        """The indices of the sheets that look like a template's input table, by names and headings.

        A user's copy of that sheet counts, though the defined names may point at the original.
        """

        def is_design_sheet(sheet: int) -> bool:
            headings = self._cells(shipped.INPUTS, sheet) + self._cells(shipped.RATIO, sheet)
            saved = self.contents.saved
            is_named = all(self._cells(name, sheet) for name in shipped.NAMES)
            return is_named and all(saved(at) == saved((sheet, *at[1:])) for at in headings)

        return list(filter(is_design_sheet, range(len(self.contents.sheets))))

    def named(self, name: str, sheet: int) -> list[Position]:
        """The cells of a template's defined name, on `sheet` even if that is a copy without it."""
        cells = self._cells(name, sheet)
        return cells if name == shipped.ASSUMPTIONS else [(sheet, *at[1:]) for at in cells]

    def _cells(self, name: str, sheet: int) -> list[Position]:
        tree = resolve(CellFormula(name, sheet, 1, 1), self.contents.structure, BUILT_IN).tree
        return [(tree.sheet, *at) for at in tree.area.cells()] if isinstance(tree, Cells) else []

    def __getitem__(self, cell: Position) -> Cell:
        return self.calculation.value(cell)

    def has_formula(self, cell: Position) -> bool:
        return self.calculation.layout.run_at(cell) is not None

    @cached_property
    def _doubts(self) -> dict[Position, trust.Doubt]:
        return trust.unevaluated_and_stale(self.calculation)

    @cached_property
    def _causes(self) -> dict[Position, Position]:
        """Map each cell that xlrc cannot evaluate, or that depends on one, to the cell at fault."""
        causes = {cell: cell for cell in self.calculation.unevaluated}
        if not causes:
            return {}
        return self.calculation.dependencies().reached_from(causes) | causes

    def doubt(self, cell: Position) -> str:
        """A sentence that says why a cell's value cannot be trusted, or "" if it can."""
        if cell not in self._causes:
            return ""
        cause = self._causes[cell]
        if (own := self._doubts.get(cell)) and own.source:
            cause = own.source
        doubt = self._doubts[cause]
        words = _DOUBTS[doubt.status].into(self.lang)
        return words.format(self.contents.address(cause), doubt.reason)

    def outdated(self) -> int:
        """How many of the numbers saved in the workbook differ from their recalculated values."""
        changed = [
            cell
            for cell, saved, value in trust.differences(self.calculation)
            if saved is not None and float in (type(saved), type(value))
        ]
        volatile = trust.volatile_cells(self.calculation) if changed else {}
        return sum(cell not in volatile for cell in changed)
