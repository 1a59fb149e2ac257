"""Reading a sheet faster where rows repeat: their XML is alike but for row numbers and values.

Comparing such a row with what it should be is several times as quick as reading it cell by cell.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlrc.syntax.copying import Copies, Offset, Run

_NUMBER = re.compile(r"([1-9]\d*)", re.ASCII)


class Slot(NamedTuple):
    """What all the repeating rows have in one column: the type of value, and any copied formula."""

    column: int
    kind: bytes  # its `t` attribute
    run: Run | None
    has_value: bool


class RowPattern:
    """Learns the XML that two consecutive rows share, and collects later rows that repeat it."""

    def __init__(self) -> None:
        self._row, self._xml = 0, b""
        self._slots: list[Slot] | None = None  # None if the last row cannot start a pattern
        self._markup: Copies | None = None
        self._taken: list[list[bytes]] = []

    def learn(self, xml: bytes, row: int, slots: list[Slot] | None) -> None:
        """Remember a fully parsed row, so that rows like it below can skip parsing."""
        if slots == []:
            return
        is_repeat = slots and slots == self._slots and row == self._row + 1 and not self._markup
        self._markup = _moving_numbers(self._xml, xml, row) if is_repeat else None
        self._row, self._xml, self._slots = row, xml, slots

    def take(self, xml: bytes) -> bool:
        """Try to read a row quickly, as a repeat of the one above. False means: parse it fully."""
        if not self._markup:
            return False
        markup, contents = _apart(xml)
        if markup != self._markup.at(self._row + 1):
            return False
        self._taken.append(contents)
        self._row += 1
        return True

    def drain(self) -> Iterator[tuple[Slot, int, Sequence[bytes | None]]]:
        """Yield and forget the repeating rows' values, as (column, first row, raw values)."""
        if taken := self._taken:
            self._taken, columns = [], zip(*taken, strict=True)
            for slot in self._slots or ():
                contents = next(columns) if slot.has_value else [None] * len(taken)
                yield slot, self._row + 1 - len(taken), contents


def _apart(xml: bytes) -> tuple[str, list[bytes]]:
    parts = xml.replace(b"</v>", b"<v>").split(b"<v>")
    return b"\0".join(parts[::2]).decode("latin-1"), parts[1::2]


def _moving_numbers(above: bytes, xml: bytes, row: int) -> Copies | None:
    """Build a template that predicts later rows' XML from two adjacent rows, or None if unlike."""
    old, new = (_NUMBER.split(_apart(each)[0]) for each in (above, xml))
    if old[::2] != new[::2]:
        return None
    shape: list[str | Offset] = [*new]
    for place in range(1, len(new), 2):
        if old[place] != new[place]:
            if len(new[place]) > 7 or int(new[place]) != int(old[place][:8]) + 1:
                return None
            shape[place] = Offset(True, int(new[place]) - row)
    return Copies(tuple(shape), 1)
