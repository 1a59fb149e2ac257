"""Streaming a worksheet's XML in blocks of whole rows, normalised so that regexes can read it.

Regular expressions read a sheet several times as fast as an XML parser, and leave the bytes between
their matches alone. They rely on Excel's spelling: no namespace prefix, an `r` first in every row
and cell, and no comment or CDATA. Rows written otherwise are respelled, with the same meaning.
"""

import re
from collections.abc import Iterator
from itertools import chain

from xlrc.syntax.address import Area, cell_name
from xlrc.xlsx import limits
from xlrc.xlsx.markup import attributes, escape
from xlrc.xlsx.package import Package

ROW = re.compile(rb'<row r="(\d+)"([^>]*?)(?:/>|>(.*?)</row>)', re.DOTALL)
"""Groups: the row's number, its other attributes, and its cells."""

CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"([^>]*?)(?:/>|>(.*?)</c>)', re.DOTALL)
"""Groups: the column's letters, the row's number, the other attributes, and the content."""

FORMULA = re.compile(rb"<f(?:>[^<]*</f>|\s[^>]*(?:/>|>[^<]*</f>)|/>)")

FORMULA_CELL = re.compile(
    rb'<c r="(?=[^<]*<f)([A-Z]+)(\d+)"([^>]*)>\s*(%b)\s*(?:<v>([^<]*)</v></c>|(.*?)</c>)'
    % FORMULA.pattern,
    re.DOTALL,
)
"""Groups: letters, row, other attributes, the `<f>` element, then either the content of a plain
`<v>` that is all that follows, or else whatever follows."""

FILLED_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"([^>]*)(?<!/)>\s*(%b)?\s*(?:<v>([^<]*)</v></c>|(.*?)</c>)'
    % FORMULA.pattern,
    re.DOTALL,
)
"""Any cell that has an end tag. Its groups are those of FORMULA_CELL."""

STALE = b' ca="true"'
"""In an `<f>` tag, "calculate this cell". Excel spells it "1", so this spelling is our own mark."""

SAVED_VALUE = re.compile(rb"<v(?:\s[^>]*)?/>|<v(?:\s[^>]*)?>([^<]*)</v>")
INLINE_STRING = re.compile(rb"<is\s*/>|<is\b.*?</is>", re.DOTALL)

_SHEET_DATA = re.compile(rb"<((?:[\w.-]+:)?)sheetData\b[^>]*?(/?)>")
# These two are far quicker to search for than the third, and nearly always settle it.
_ODD_CELL, _ODD_ROW = re.compile(rb'<c(?! r="[A-Z])'), re.compile(rb'<row(?! r=")')
_UNUSUAL = re.compile(rb'<(?:c(?! r="[A-Z])|row(?! r="))[\s/>]|<!')
_MARKUP = re.compile(
    rb"<!--.*?-->|<!\[CDATA\[(.*?)\]\]>|<(/?)([\w:.-]+)((?:[^>\"'/]|\"[^\"]*\"|'[^']*')*)(/?)>",
    re.DOTALL,
)


def last_row(rows: bytes) -> int:
    """Return the number of the last row in a block of rows, or 0 if it has none."""
    match = ROW.match(rows, max(rows.rfind(b'<row r="'), 0))
    return int(match[1]) if match else 0


class SheetXml:
    """Streams a worksheet's XML in three pieces: `head`, the blocks of `rows()`, and `tail`.

    `head` ends with the start tag of `sheetData`. `tail` begins with its end tag, and is known only
    once `rows()` has run to its end.
    """

    def __init__(self, package: Package, part: str) -> None:
        self._package, self._part = package, part
        self._blocks = package.stream_xml(part)
        self._row = self._column = 0
        self._is_usual = True
        self.tail = b""
        start = b""
        while not (found := _SHEET_DATA.search(start)):
            block = next(self._blocks, None)
            if block is None or len(start) > limits.MAX_ROW_BYTES:
                raise package.damaged(f"{part} is not a worksheet")
            start += block
        self._prefix, empty = found.groups()
        self._end = b"</%bsheetData" % self._prefix
        self._rest = (self._end + b">" if empty else b"") + start[found.end() :]
        self.head = start[: found.start(2)] + self._default_namespace(start[: found.end()]) + b">"

    def _default_namespace(self, head: bytes) -> bytes:
        """Return the `xmlns` attribute that keeps the XML valid when `<x:row>` becomes `<row>`."""
        if not self._prefix or b"xmlns" in attributes(head[head.rfind(b"<") :]):
            return b""
        return b' xmlns="%b"' % attributes(head).get(b"xmlns:" + self._prefix[:-1], b"")

    def rows(self, only_filled: bool = False) -> Iterator[bytes]:
        """Yield blocks of whole rows. `only_filled` may skip blocks that hold only formatting."""
        row_start = b"<%brow" % self._prefix
        pending = b""
        for block in chain([self._rest], self._blocks):
            pending += block
            if (end := pending.find(self._end)) >= 0:
                self.tail = pending[end:] + b"".join(self._blocks)
                if not re.search(rb"worksheet\s*>", self.tail[-4096:]):
                    break
                yield self._usual(pending[:end])
                if self._is_usual:
                    self._package.usual_sheets.add(self._part)
                return
            if (cut := pending.rfind(row_start)) > 0:
                rows, pending = pending[:cut], pending[cut:]
                if not only_filled or b"c>" in rows or not pending.startswith(b'<row r="'):
                    yield self._usual(rows)
                else:
                    self._is_usual = False  # rows that are skipped might be unusual
            elif len(pending) > limits.MAX_ROW_BYTES:
                raise self._package.damaged(f"a row of {self._part} never ends")
        raise self._package.damaged(f"{self._part} is cut short")

    def _usual(self, rows: bytes) -> bytes:
        if self._part in self._package.usual_sheets:
            return rows
        is_suspect = _ODD_CELL.search(rows) or _ODD_ROW.search(rows) or b"!" in rows
        if self._prefix or (is_suspect and _UNUSUAL.search(rows)):
            self._is_usual = False
            try:
                return _MARKUP.sub(self._respell, rows)
            except ValueError as error:
                raise self._package.damaged(f"{self._part}: {error}") from None
        self._row = last_row(rows) or self._row
        return rows

    def _respell(self, markup: re.Match[bytes]) -> bytes:
        data, closing, name, inside, empty = markup.groups()
        if name is None:
            return escape((data or b"").decode()).encode()
        name = name.removeprefix(self._prefix)
        found = attributes(inside)
        if name == b"row" and not closing:
            self._row, self._column = int(found.pop(b"r", self._row + 1)), 0
            found = {b"r": b"%d" % self._row, **found}
        elif name == b"c" and not closing:
            given = found.pop(b"r", None)
            self._column = Area.parse(given.decode()).left if given else self._column + 1
            found = {b"r": cell_name(self._row, self._column).encode(), **found}
        inside = b"".join(b' %b="%b"' % (k, v.replace(b'"', b"&quot;")) for k, v in found.items())
        return b"<%b%b%b%b>" % (closing, name, inside, empty)
