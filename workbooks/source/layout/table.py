"""Tables on a sheet, whose formulas refer to other columns by key, as in "{fc}*2"."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import accumulate, groupby

from xlsxwriter.utility import xl_range, xl_range_abs, xl_rowcol_to_cell

from workbooks.source.layout import style
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.sheet import Content, Sheet, lines
from workbooks.source.layout.style import Style
from xlrc.core.text import Text

_SMALL_TYPE: Style = {"font_size": 8}


class Origin(Enum):
    """Where a value came from, such as printed in the paper or assumed, as a label and a colour."""

    PRINTED = Text("printed", "論文"), "#E2EEFA"
    INFERRED = Text("inferred", "推定"), "#FCE8D2"
    ASSUMED = Text("assumed", "仮定"), "#EEE4F6"
    YOURS = Text("input", "入力"), style.INPUT["bg_color"]
    OURS = Text("xlrc", "計算"), "#FFFFFF"


@dataclass(frozen=True)
class Column:
    """A table's column: its heading, and the formula of its cells if it has one.

    `digits` is how many decimals it shows, and `span` how many of the sheet's columns it merges.
    """

    key: str
    ja: str
    en: str
    symbol: str = ""
    unit: str = ""
    formula: str | SheetCall = ""
    digits: int | None = None
    origin: Origin | None = None
    span: int = 1

    @property
    def label(self) -> Text:
        return Text(self.en, self.ja)

    @property
    def look(self) -> Style:
        if self.digits is None:
            return {}
        return {"num_format": f"#,##0.{'0' * self.digits}".rstrip(".")}


def printed(key: str, ja: str, en: str, symbol: str = "", unit: str = "", span: int = 1) -> Column:
    return Column(key, ja, en, symbol, unit, origin=Origin.PRINTED, span=span)


def comparison(
    key: str, call: str | SheetCall, symbol: str, unit: str, tolerance: float | None
) -> list[Column]:
    """The columns that compare a paper's value with ours: both, their ratio, and pass or fail.

    The first two are named `key` and `key`_ours. With no `tolerance`, there is no pass or fail.
    """
    theirs, ours = f"{{{key}}}", f"{{{key}_ours}}"
    columns = [
        printed(key, "論文値", "Printed", symbol, unit),
        Column(f"{key}_ours", "計算値", "Ours", symbol, unit, call, 1),
        Column(f"{key}_ratio", "計算/論文", "Ours / printed", "", "", f"{ours}/{theirs}", 3),
    ]
    if tolerance is not None:
        check = f"XLRC_CHECK({ours},{theirs},{tolerance})"
        columns.append(
            Column(f"{key}_check", "照合", "Check", f"±{100 * tolerance:g} %", "", check)
        )
    return columns


def write_header(
    sheet: Sheet,
    columns: Sequence[Column],
    groups: Sequence[Text | str] = (),
    size: Style = _SMALL_TYPE,
) -> None:
    """Write a table's header rows: the columns' groups, their labels, and symbols with units."""
    starts = [0, *accumulate(column.span for column in columns)]
    if groups:
        first = 0
        for name, run in groupby(groups):
            last = first + len(list(run))
            sheet.put(sheet.row, starts[first], name, style.BAND, starts[last] - starts[first])
            first = last
        sheet.advance(17)
    units = [f"{c.symbol}\n{f'[{c.unit}]' if c.unit else ''}".rstrip("\n") for c in columns]
    tiers: list[tuple[Sequence[Text | str], Style]] = [
        ([c.label for c in columns], {"bottom": 0, "bold": True} | size),
        (units, {"top": 0, "valign": "top"} | size),
    ]
    for texts, look in tiers:
        needed = 1
        for column, start, text in zip(columns, starts, texts, strict=False):
            sheet.put(sheet.row, start, text, style.HEADER | look, column.span)
            if width := sum(sheet.widths[start : start + column.span]):
                needed = max(needed, lines(text, width, 9 if "bold" in look else 8))
        sheet.advance(needed * 12 + 4)


class SheetTable:
    """A table, which is written at the sheet's next free row as soon as it is created.

    Each of `records` is a row, with a value or an "=" formula for each column that has no formula.
    Formulas may also refer by {name} to the cells in `context`, and to those of the same row in the
    table `beside`.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Sequence[Column],
        records: Sequence[Mapping[str, Content]],
        *,
        context: Mapping[str, str] | None = None,
        beside: SheetTable | None = None,
        groups: Sequence[Text | str] = (),
    ) -> None:
        self.sheet, self.count, self._columns = sheet, len(records), columns
        self._context: Mapping[str, str] = context or {}
        self._beside = beside
        starts = accumulate((column.span for column in columns), initial=0)
        self._at = {column.key: start for column, start in zip(columns, starts, strict=False)}
        write_header(sheet, columns, groups)
        if any(column.origin for column in columns):
            for column in columns:
                tag, shade = (column.origin or Origin.OURS).value
                look = style.CELL | style.SMALL | {"bg_color": shade, "font_size": 8}
                sheet.put(sheet.row, self._at[column.key], tag, look, column.span)
            sheet.advance(13)
        self.first = sheet.row
        for index, record in enumerate(records):
            for column in columns:
                self._write(column, record, self.cells(index))
            sheet.advance(16)
        for key, at in self._at.items():
            if key.endswith("check"):
                sheet.colour_verdicts(xl_range(self.first, at, sheet.row - 1, at))
            # Under empty cells, a portable copy would keep rows of steps for more members.
            sheet.put(sheet.row, at, " ", {})
        sheet.advance(6)

    def add_means(self, record: Mapping[str, Content], keys: Sequence[str]) -> None:
        """Add a last row, with the values in `record` and the mean of each column in `keys`."""
        self.sheet.row -= 1
        means = {
            key: f'=IF(COUNT({self.range(key)})>0,AVERAGE({self.range(key)}),"")' for key in keys
        }
        for column in self._columns:
            self._write(replace(column, formula=""), {**record, **means}, {})
        self.sheet.advance(16)
        self.sheet.advance(6)

    def _write(self, column: Column, record: Mapping[str, Content], cells: dict[str, str]) -> None:
        content = record.get(column.key, f"={column.formula}" if column.formula else None)
        if isinstance(content, str) and content.startswith("="):
            content = content.format_map(cells)
        look = style.CELL | column.look
        if column.origin:
            look["bg_color"] = column.origin.value[1]
        if column.span > 2:
            look["align"] = "left"
        self.sheet.put(self.sheet.row, self._at[column.key], content, look, column.span)

    def cells(self, index: int) -> dict[str, str]:
        """The address of each cell that a formula in the row `index` may refer to, by key."""
        around = self._beside.cells(index) if self._beside else {}
        row = self.first + index
        own = {key: xl_rowcol_to_cell(row, at, col_abs=True) for key, at in self._at.items()}
        return {**self._context, **around, **own}

    def fixed(self, index: int = 0) -> dict[str, str]:
        """The absolute addresses of one row's cells, by key, for formulas in another table."""
        around = self._beside.fixed(index) if self._beside else {}
        own = {key: self.sheet.address(self.first + index, at) for key, at in self._at.items()}
        return {**self._context, **around, **own}

    def range(self, key: str) -> str:
        return self.sheet.address(self.first, self._at[key], self.first + self.count - 1)

    def across(self, index: int, first: str, last: str) -> str:
        """The address of one row's cells, from the column `first` to the column `last`."""
        row = self.first + index
        return f"'{self.sheet.name}'!{xl_range_abs(row, self._at[first], row, self._at[last])}"


def one_row(
    sheet: Sheet, values: Mapping[Column, Content], context: Mapping[str, str] | None = None
) -> dict[str, str]:
    """Write a one-row table, and return each cell's address. A value of None keeps its formula."""
    record = {column.key: value for column, value in values.items() if value is not None}
    return SheetTable(sheet, list(values), [record], context=context).fixed()
