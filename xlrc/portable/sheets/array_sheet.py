"""The sheet on which arrays are laid out: those that calls take, and those that they give."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from xlrc.cells import Cell, Grid
from xlrc.portable.planning.members import CALLER, CallSite, caller_column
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

_Cell: TypeAlias = tuple[bytes | None, Cell]

_PROSE = (
    "範囲を引数とする呼び出しの引数と結果、および固定した計算過程の表。 "
    "Arguments and results of calls on ranges, and frozen tables of steps.",
)
_TOP = first_row(len(_PROSE), heading_rows=1)
_LEFT = 3


class ArraySheet:
    def __init__(self, name: str) -> None:
        self.name = name
        self.origins: list[CallSite] = []
        self._contents: list[str] = []
        self._rows: list[Sequence[_Cell]] = []

    def expression(self, origin: CallSite, what: str, formula: str, values: Grid) -> Area:
        """An array formula, calculated once for all the members that take a part of it."""
        rows: list[list[_Cell]] = [[(FILLED, value) for value in row] for row in values]
        rows[0][0] = formula_element(formula, str(self._next_area(rows))), values[0][0]
        return self._add(origin, what, rows)

    def gather(
        self, origin: CallSite, what: str, cells: Sequence[Sequence[tuple[str, Cell]]]
    ) -> Area:
        """Each cell is a formula and its value."""
        return self._add(origin, what, [[(formula_element(f), v) for f, v in row] for row in cells])

    def constants(self, origin: CallSite, what: str, values: Grid) -> Area:
        # An empty cell would be shown as 0.
        empty = formula_element(literal(""))
        return self._add(
            origin, what, [[(empty if v == "" else None, v) for v in row] for row in values]
        )

    def _next_area(self, rows: Sequence[Sequence[_Cell]]) -> Area:
        return Area.sized(_TOP + len(self._rows), _LEFT, len(rows), len(rows[0]))

    def _add(self, origin: CallSite, what: str, rows: Sequence[Sequence[_Cell]]) -> Area:
        area = self._next_area(rows)
        self._rows += rows
        self.origins += [origin] * len(rows)
        self._contents += [what] * len(rows)
        return area

    def sheet(self) -> AddedSheet:
        columns = [
            caller_column([CALLER], self.origins),
            AddedColumn(["内容 Contents"], self._contents, Style.TEXT, 42),
        ]
        for place in range(max(map(len, self._rows))):
            cells = [row[place] if place < len(row) else (None, None) for row in self._rows]
            formulas, values = zip(*cells, strict=True)
            columns.append(
                AddedColumn(
                    [str(place + 1)], values, Style.WRAPPED, width_for(values), formulas=formulas
                )
            )
        return AddedSheet(self.name, "配列 Arrays", _PROSE, columns)
