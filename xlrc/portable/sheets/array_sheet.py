"""The added sheet that holds arrays: those that xlrc calls take, and those that they give."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import TypeAlias

from xlrc.cells import Cell, Grid
from xlrc.portable.planning.members import CALLER, CallSite, Given, caller_column
from xlrc.portable.sheets.sheet import (
    FILLED,
    AddedColumn,
    AddedSheet,
    first_row,
    formula_element,
    width_for,
)
from xlrc.portable.sheets.styles import Style
from xlrc.printer.dialect import literal
from xlrc.syntax.address import Area

_Cell: TypeAlias = tuple[bytes | None, Cell]  # its <f> element, and its value

_PROSE = (
    "範囲を引数とする呼び出しの引数と結果、および固定した計算過程の表。 "
    "Arguments and results of calls on ranges, and frozen tables of steps.",
)
_TOP = first_row(len(_PROSE), heading_rows=1)
_LEFT = 3


class ArraySheet:
    def __init__(self, name: str) -> None:
        self.name = name
        self.sites: list[CallSite] = []
        self._contents: list[str] = []
        self._rows: list[Sequence[_Cell]] = []

    def expression(self, site: CallSite, what: str, formula: str, values: Grid) -> Area:
        """Give an array argument, such as A1:A9*2, cells of its own here. Return their range."""
        rows: list[list[_Cell]] = [[(FILLED, value) for value in row] for row in values]
        rows[0][0] = formula_element(formula, str(self._next_area(rows))), values[0][0]
        return self._add(site, what, rows)

    def gather(self, site: CallSite, what: str, cells: Sequence[Sequence[Given]]) -> Area:
        """Mirror scattered cells in one block here, so that a formula can take them as a range."""
        rows = [[(formula_element(cell.formula), cell.value) for cell in row] for row in cells]
        return self._add(site, what, rows)

    def constants(self, site: CallSite, what: str, values: Grid) -> Area:
        empty = formula_element(literal(""))  # a reference to an empty cell would give 0
        rows = [[(empty if value == "" else None, value) for value in row] for row in values]
        return self._add(site, what, rows)

    def _next_area(self, rows: Sequence[Sequence[_Cell]]) -> Area:
        return Area.sized(_TOP + len(self._rows), _LEFT, len(rows), len(rows[0]))

    def _add(self, site: CallSite, what: str, rows: Sequence[Sequence[_Cell]]) -> Area:
        area = self._next_area(rows)
        self._rows += rows
        self.sites += [site] * len(rows)
        self._contents += [what] * len(rows)
        return area

    def sheet(self) -> AddedSheet:
        columns = [
            caller_column([CALLER], self.sites),
            AddedColumn(["内容 Contents"], self._contents, Style.TEXT, 42),
        ]
        for number, cells in enumerate(zip_longest(*self._rows, fillvalue=(None, None)), start=1):
            formulas, values = zip(*cells, strict=True)
            heading, width = [str(number)], width_for(values)
            columns.append(AddedColumn(heading, values, Style.WRAPPED, width, formulas=formulas))
        return AddedSheet(self.name, "配列 Arrays", _PROSE, columns)
