"""An added worksheet: a title, rows of headings, then columns of cells, written as XML."""

import itertools
import math
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

from xlrc.cells import Cell
from xlrc.portable.sheets.styles import Style
from xlrc.syntax.address import Area, cell_name, column_letters, quote_sheet
from xlrc.xlsx.markup import escape
from xlrc.xlsx.values import encode

_ROWS_A_BLOCK = 512
_WIDEST = 45
_POINTS_A_LINE = 11.5
_SMALL_LETTERS_A_UNIT = 1.2  # how many of a label's letters fit in one unit of a column's width
_FOLDED = ' hidden="1" outlineLevel="1"'

_encode = lru_cache(maxsize=1024, typed=True)(encode)

OWN_ROW = "⟦⟧"
"""Stands for the number of each cell's own row, in a column's formula."""

FILLED = b""
"""Stands for the formula of a cell that another cell's array formula fills."""


@dataclass
class AddedColumn:
    """One column of an added sheet: its headings, values, style and formulas.

    Either `formula` is copied down to every cell whose value is not None, or `formulas` has each
    cell's `<f>` element. A `formula` that is `shared` is stored only once.
    """

    headings: Sequence[str]
    values: Sequence[Cell]
    style: Style = Style.NUMBER
    width: float = 11
    formula: str | None = None
    formulas: Sequence[bytes | None] | None = None
    hidden: bool = False
    shared: bool = True


@dataclass
class AddedSheet:
    name: str
    title: str
    prose: Sequence[str]
    columns: Sequence[AddedColumn]
    fixed_columns: int = 1  # how many stay in view when the sheet is scrolled
    hidden_rows: set[int] = field(default_factory=set)  # counted from the first row of cells, 0
    prints: bool = False  # otherwise only its title is printed

    @property
    def last_heading_row(self) -> int:
        return first_row(len(self.prose), len(self.columns[0].headings)) - 1

    @property
    def row_count(self) -> int:
        return len(self.columns[0].values)

    @property
    def last_row(self) -> int:
        return self.last_heading_row + self.row_count


def first_row(lines_of_prose: int, heading_rows: int) -> int:
    return 2 + lines_of_prose + heading_rows


def reference(sheet: str, row: int, column: int, *, fixed: bool = True) -> str:
    """Return a reference to a cell of an added sheet. Unless `fixed`, its row is relative."""
    return f"{quote_sheet(sheet)}!${column_letters(column)}{'$' if fixed else ''}{row}"


def area_reference(sheet: str, area: Area) -> str:
    return f"{reference(sheet, area.top, area.left)}:${column_letters(area.right)}${area.bottom}"


def formula_element(formula: str, array_over: str | None = None) -> bytes:
    kind = f' t="array" ref="{array_over}"' if array_over else ""
    return f"<f{kind}>{escape(formula)}</f>".encode()


def display_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WFA" else 1 for character in text)


def width_for(values: Sequence[Cell]) -> float:
    """Return a column width that fits a number, and any short texts among the values."""
    texts = {value for value in values if isinstance(value, str)}
    return min(max([12, *(1.2 * display_width(text) + 1 for text in texts)]), _WIDEST)


def sheet_xml(sheet: AddedSheet, namespace: str, styles: Mapping[Style, int]) -> Iterator[bytes]:
    top, folded = sheet.last_heading_row + 1, _FOLDED.encode()
    yield _head(sheet, namespace).encode()
    for row, text in enumerate([sheet.title, *sheet.prose], start=1):
        style = styles[Style.PROSE if row > 1 else Style.TITLE]
        yield _row(row, b"", [_cell(text, style, None)])
    yield from _headings(sheet, styles)
    shared = itertools.count()
    writers = [_Writer(c, i, top, styles[c.style], shared) for i, c in enumerate(sheet.columns, 1)]
    for start in range(0, sheet.row_count, _ROWS_A_BLOCK):
        cells = zip(*(w.cells(start, start + _ROWS_A_BLOCK) for w in writers), strict=True)
        yield b"".join(
            _row(top + i, folded if i in sheet.hidden_rows else b"", row)
            for i, row in enumerate(cells, start)
        )
    pages = 'fitToHeight="0"' if sheet.prints else ""
    yield (
        '</sheetData><pageMargins left="0.4" right="0.4" top="0.6" bottom="0.6" header="0.3" '
        'footer="0.3"/><pageSetup paperSize="9" orientation="landscape" '
        f'pageOrder="overThenDown" {pages}/>'
        "<headerFooter><oddFooter>&amp;C&amp;A  &amp;P / &amp;N</oddFooter></headerFooter>"
        "</worksheet>"
    ).encode()


def _head(sheet: AddedSheet, namespace: str) -> str:
    rows, fixed = sheet.last_heading_row, sheet.fixed_columns
    split = f'xSplit="{fixed}" ' if fixed else ""
    pane = (
        f'<pane {split}ySplit="{rows}" topLeftCell="{cell_name(rows + 1, fixed + 1)}" '
        f'activePane="{"bottomRight" if fixed else "bottomLeft"}" state="frozen"/>'
    )
    columns = "".join(
        f'<col min="{i}" max="{i}" width="{column.width:g}" customWidth="1"'
        f"{_FOLDED if column.hidden else ''}/>"
        for i, column in enumerate(sheet.columns, start=1)
    )
    outlines = ' outlineLevelRow="1"' if sheet.hidden_rows else ""
    outlines += ' outlineLevelCol="1"' if any(column.hidden for column in sheet.columns) else ""
    return (
        f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="{namespace}">'
        '<sheetPr><tabColor rgb="FF9AA5B1"/>'
        f'<pageSetUpPr fitToPage="{int(sheet.prints)}"/></sheetPr>'
        f'<dimension ref="A1:{cell_name(sheet.last_row, len(sheet.columns))}"/>'
        f'<sheetViews><sheetView showGridLines="0" workbookViewId="0">{pane}</sheetView>'
        "</sheetViews>"
        f'<sheetFormatPr defaultRowHeight="15"{outlines}/><cols>{columns}</cols><sheetData>'
    )


def _headings(sheet: AddedSheet, styles: Mapping[Style, int]) -> Iterator[bytes]:
    rows = zip(*(column.headings for column in sheet.columns), strict=True)
    top = first_row(len(sheet.prose), heading_rows=0)
    for row, texts in enumerate(rows, start=top):
        style, density, points = Style.LABEL, _SMALL_LETTERS_A_UNIT, _POINTS_A_LINE
        if row == top:
            style, density, points = Style.SYMBOL, 0.95, _POINTS_A_LINE + 2
        lines = max(
            _wrapped_lines(text, column.width * density - 1)
            for text, column in zip(texts, sheet.columns, strict=True)
            if not column.hidden
        )
        cells = [_cell(text or None, styles[style], None) for text in texts]
        yield _row(row, b' ht="%g" customHeight="1"' % (max(lines, 1) * points + 4), cells)


def _wrapped_lines(text: str, width: float) -> int:
    return sum(math.ceil(display_width(line) / width) for line in text.split("\n"))


def _row(number: int, attributes: bytes, cells: Sequence[bytes]) -> bytes:
    """Return a row's XML. Each of `cells` lacks its opening `<c r="…"`, which is added here."""
    pieces = [b""] * (2 * len(cells))
    pieces[::2], pieces[1::2] = _starts(len(cells)), cells
    inside = b"".join(pieces).replace(b"\0", b"%d" % number)
    return b'<row r="%d"%b>%b</row>' % (number, attributes, inside)


@cache
def _starts(columns: int) -> list[bytes]:
    return [b'<c r="%b\0"' % column_letters(number + 1).encode() for number in range(columns)]


def _cell(value: Cell, style: int, formula: bytes | None) -> bytes:
    kind, stored = _encode(value)
    if formula is None and isinstance(value, str):
        kind = b' t="inlineStr"'
        stored = b"<is><t%b</t></is>" % stored.removeprefix(b"<v").removesuffix(b"</v>")
    return b' s="%d"%b>%b%b</c>' % (style, kind, formula or b"", stored)


class _Writer:
    """Writes the XML of one column's cells. Values often repeat, so each is encoded only once."""

    def __init__(
        self, column: AddedColumn, number: int, top: int, style: int, shared: Iterator[int]
    ) -> None:
        self._column, self._style = column, style
        self._first = self._copy = None
        filled = (place for place, value in enumerate(column.values) if value is not None)
        self._start = start = next(filled, 0)
        if column.formula is not None and (len(column.values) == 1 or not column.shared):
            # `_row` replaces NUL with the row's number.
            element = formula_element(column.formula).replace(OWN_ROW.encode(), b"\0")
            self._first = self._copy = element
        elif column.formula is not None:
            over = Area(top + start, number, top + len(column.values) - 1, number)
            index, text = next(shared), escape(column.formula.replace(OWN_ROW, str(top + start)))
            self._first = f'<f t="shared" ref="{over}" si="{index}">{text}</f>'.encode()
            self._copy = b'<f t="shared" si="%d"/>' % index

    def cells(self, start: int, stop: int) -> list[bytes]:
        values, style = self._column.values[start:stop], self._style
        if self._column.formulas is not None:
            formulas = self._column.formulas[start:stop]
            return list(map(_cell, values, itertools.repeat(style), formulas))
        spelled = {}
        if bool not in map(type, values):  # as a key, True is 1
            spelled = {v: _cell(v, style, None if v is None else self._copy) for v in set(values)}
        cells = [spelled.get(value) or _cell(value, style, self._copy) for value in values]
        if start <= self._start < stop and values[self._start - start] is not None:
            cells[self._start - start] = _cell(values[self._start - start], style, self._first)
        return cells
