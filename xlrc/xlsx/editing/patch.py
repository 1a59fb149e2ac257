"""Putting values into a worksheet's XML, leaving its formulas, styles and all else as they are."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain

from xlrc.cells import Cell
from xlrc.syntax.address import Area, cell_name, column_letters, column_number
from xlrc.xlsx import sheetxml
from xlrc.xlsx.markup import attributes, without_attributes
from xlrc.xlsx.sheetxml import SheetXml
from xlrc.xlsx.values import encode

_NONE: dict[int, Cell] = {}
_REF = re.compile(rb"""(\sref\s*=\s*["'])[^"']*""")
_DIMENSION = re.compile(rb'(dimension ref=")([A-Z]+\d+(?::[A-Z]+\d+)?)"')
_COLUMN = re.compile(rb"<(?:[\w.-]+:)?col\s[^>]*>")


@dataclass
class Changes:
    """What to write into one worksheet: cell values, spill ranges and out-of-date flags."""

    # By column, then row: the saved values of cells that hold a formula. This is the fast way.
    results: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # By row, then column: the value of any cell, which is added if the sheet lacks it.
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # By row and column: the range that an array formula now fills. It must be in `cells` too.
    spills: dict[tuple[int, int], Area] = field(default_factory=dict)
    # By row and column: the formulas to mark, because their saved values are out of date.
    stale: set[tuple[int, int]] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.results or self.cells or self.stale)


def patch_sheet(xml: SheetXml, changes: Changes) -> Iterator[bytes]:
    """Yield the worksheet's XML with the changes made, a block at a time."""
    results = {column_letters(column).encode(): rows for column, rows in changes.results.items()}
    editor = _RowEditor(xml.head, changes)
    yield editor.head
    for rows in xml.rows():
        rows = _mark_stale(rows, changes.stale) if changes.stale else rows
        yield editor.edit(_store_results(rows, results) if results and b"<f" in rows else rows)
    yield editor.add_rows_before(None)
    yield xml.tail


@lru_cache(maxsize=4096)
def _retyped(cell_attributes: bytes, kind: bytes) -> bytes:
    return without_attributes(cell_attributes, b"t", b"vm") + kind


@lru_cache(maxsize=64)
def _without_value(content: bytes) -> bytes:
    return sheetxml.INLINE_STRING.sub(b"", sheetxml.SAVED_VALUE.sub(b"", content))


def _store_results(rows: bytes, results: Mapping[bytes, Mapping[int, Cell]]) -> bytes:
    pieces = sheetxml.FORMULA_CELL.split(rows)
    cells = []
    for letters, row, others, formula, old, rest in zip(
        *(pieces[i::7] for i in range(1, 7)), strict=True
    ):
        if (value := results.get(letters, _NONE).get(int(row))) is None:
            stored = rest if old is None else b"<v>%b</v>" % old
        else:
            kind, stored = encode(value)
            others = _retyped(others, kind) if others or kind else others
            stored += _without_value(rest) if rest else b""
        cells.append(b'<c r="%b%b"%b>%b%b</c>' % (letters, row, others, formula, stored))
    return b"".join(chain.from_iterable(zip(pieces[::7], [*cells, b""], strict=True)))


def _mark_stale(rows: bytes, stale: set[tuple[int, int]]) -> bytes:
    def mark(cell: re.Match[bytes]) -> bytes:
        if (int(cell[2]), column_number(cell[1].decode())) not in stale:
            return cell[0]
        tag, end, text = cell[4][2:].partition(b">")
        marked = b"<f" + sheetxml.STALE + without_attributes(tag, b"ca") + end + text
        return cell[0].replace(cell[4], marked, 1)

    return sheetxml.FORMULA_CELL.sub(mark, rows)


class _RowEditor:
    """Writes new cell values into a sheet's XML as it streams by, adding missing rows and cells."""

    def __init__(self, head: bytes, changes: Changes) -> None:
        self._changes = changes
        self._pending = sorted(changes.cells, reverse=True)
        self._column_styles = [attributes(tag) for tag in _COLUMN.findall(head)]
        self.head = _DIMENSION.sub(self._widen, head) if changes.cells else head

    def _widen(self, dimension: re.Match[bytes]) -> bytes:
        try:
            area = Area.parse(dimension[2].decode())
        except ValueError:
            return dimension[0]
        for row, values in self._changes.cells.items():
            area = area.hull(Area(row, min(values), row, max(values)))
        return b'%b%b"' % (dimension[1], str(area).encode())

    def edit(self, rows: bytes) -> bytes:
        if not self._pending or self._pending[-1] > sheetxml.last_row(rows):
            return rows
        return sheetxml.ROW.sub(self._edit_row, rows)

    def add_rows_before(self, row: int | None) -> bytes:
        added = []
        while self._pending and (row is None or self._pending[-1] < row):
            added.append(self._row(self._pending.pop(), b"", b""))
        return b"".join(added)

    def _edit_row(self, match: re.Match[bytes]) -> bytes:
        row = int(match[1])
        added = self.add_rows_before(row)
        if not self._pending or self._pending[-1] != row:
            return added + match[0]
        return added + self._row(self._pending.pop(), match[2], match[3] or b"")

    def _row(self, row: int, row_attributes: bytes, content: bytes) -> bytes:
        old = {column_number(cell[1].decode()): cell for cell in sheetxml.CELL.finditer(content)}
        cells = {column: cell[0] for column, cell in old.items()}
        for column, value in self._changes.cells[row].items():
            if cell := old.get(column):
                cells[column] = self._cell(row, column, cell[3], cell[4] or b"", value)
            elif value is not None:
                style = self._inherited_style(column, row_attributes)
                cells[column] = self._cell(row, column, style, b"", value)
                row_attributes = without_attributes(row_attributes, b"spans")
        inside = b"".join(cells[column] for column in sorted(cells))
        after = sheetxml.CELL.sub(b"", content)
        return b'<row r="%d"%b>%b%b</row>' % (row, row_attributes, inside, after)

    def _cell(self, row: int, column: int, others: bytes, content: bytes, value: Cell) -> bytes:
        kind, stored = encode(value)
        found = sheetxml.FORMULA.search(content)
        formula = found[0] if found and value is not None else b""
        if area := self._changes.spills.get((row, column)):
            formula = _REF.sub(lambda ref: ref[1] + str(area).encode(), formula, count=1)
        content = formula + stored + _without_value(sheetxml.FORMULA.sub(b"", content)).strip()
        start = b'<c r="%b"%b' % (cell_name(row, column).encode(), _retyped(others, kind))
        return b"%b>%b</c>" % (start, content) if content else start + b"/>"

    def _inherited_style(self, column: int, row_attributes: bytes) -> bytes:
        row = attributes(row_attributes)
        if row.get(b"customFormat") in (b"1", b"true") and b"s" in row:
            return b' s="%b"' % row[b"s"]
        for span in self._column_styles:
            if b"style" in span and int(span.get(b"min", 0)) <= column <= int(span.get(b"max", 0)):
                return b' s="%b"' % span[b"style"]
        return b""
