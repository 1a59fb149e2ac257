"""MATCH, VLOOKUP and their kin. A "place" is a cell's position in a range, row by row from 0."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any

from xlrc.calc.functions.declaring import Branch, Computed, Data, Scalar, Table, function
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Block, Range, Term
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import NA_ERROR, REF_ERROR, require, sort_key
from xlrc.cells import Cell


class Index:
    """A lookup table from each value in a range to where it occurs, so that searches are fast.

    With several ranges, a key has one value from each. A$1:A8 and A$1:A9 can share one index.
    """

    def __init__(self) -> None:
        self.places: dict[Any, list[int]] = defaultdict(list)
        self._rows = 0
        self._sorted: tuple[list[Any], list[int]] | None = None
        self._of_kind: dict[int, list[int]] = {}

    @classmethod
    def of(cls, blocks: Sequence[Block], rows: int, key: Callable[[Cell], Hashable]) -> "Index":
        """Index some ranges' first `rows` rows by value, for fast searches. Large ones are kept."""
        first, ranges = blocks[0], [block for block in blocks if isinstance(block, Range)]
        if isinstance(first, Range) and first.is_large and len(ranges) == len(blocks):
            starts = tuple([(each.sheet, each.area._replace(bottom=0)) for each in ranges])
            index = first.store.blocks.recall((key, starts), cls)
        else:
            index = cls()
        if (done := index._rows) < rows:
            width = first.width
            parts = [b.part(done, 0, rows - done, width).array().values() for b in blocks]
            keys = zip(*(map(key, cells) for cells in parts), strict=True)
            for place, found in enumerate(keys, done * width):
                index.places[found].append(place)
            index._rows, index._sorted, index._of_kind = rows, None, {}
        return index

    def before(self, end: int, keys: tuple[Hashable, ...]) -> list[int]:
        places = self.places.get(keys, [])
        return places if not places or places[-1] < end else places[: bisect_left(places, end)]

    def in_order(self) -> tuple[list[Any], list[int]]:
        """List a single range's values in sorted order, for bisecting, and where each one is."""
        if self._sorted is None:
            groups = sorted(self.places.items())
            keys = [key for (key,), places in groups for _ in places]
            self._sorted = keys, [place for _, places in groups for place in places]
        return self._sorted

    def between(self, low: Any, high: Any) -> list[int]:
        keys, places = self.in_order()
        return sorted(places[bisect_left(keys, low) : bisect_left(keys, high)])

    def of_kind(self, kind: int) -> list[int]:
        if kind not in self._of_kind:
            self._of_kind[kind] = self.between((kind,), (kind + 1,))
        return self._of_kind[kind]


@lru_cache(maxsize=1024)
def wildcards(text: str) -> re.Pattern[str]:
    """Compile Excel's wildcards to a regex: `?` is any character, `*` any text, and `~` escapes."""
    parts = [""]  # between the stars
    for piece in re.findall(r"~.|\*+|.", text, re.DOTALL):
        if piece[0] == "*":
            parts.append("")
        else:
            parts[-1] += "." if piece == "?" else re.escape(piece.removeprefix("~"))
    # A part in the middle keeps its first match. Trying all the others could take years.
    middle = (f"(?=(?P<p{at}>.*?{part}))(?P=p{at})" for at, part in enumerate(parts[1:-1]))
    pattern = parts[0] + "".join(middle) + (f".*?{parts[-1]}" if len(parts) > 1 else "")
    return re.compile(pattern, re.IGNORECASE | re.DOTALL)


def has_wildcards(value: Cell) -> bool:
    return isinstance(value, str) and ("*" in value or "?" in value or "~" in value)


def _index(keys: Block) -> tuple[Index, int]:
    """Get a lookup table for searching `keys`, and the place at which that range's data ends.

    The table may be shared with a longer range, so ignore any match from that place on.
    """
    rows = keys.filled
    return Index.of([keys], rows, sort_key), rows * keys.width


def _equal(key: Cell, keys: Block, is_pattern: bool = True) -> list[int]:
    index, end = _index(keys)
    if not (is_pattern and has_wildcards(key)):
        return index.before(end, (sort_key(key),))
    matches = wildcards(str(key)).fullmatch
    found = (each for each in index.places if each[0][0] == 1 and matches(each[0][1]))
    return sorted(place for each in found for place in index.before(end, each))


def _by_halves(key: Cell, keys: Block, ascending: bool) -> int | None:
    """Find a key's place by Excel's binary search, which answers even for unsorted keys."""
    (index, end), wanted = _index(keys), sort_key(key)
    alike = index.of_kind(wanted[0])

    def key_at(place: int) -> tuple[int, Any]:
        return sort_key(keys.get(*divmod(place, keys.width)))

    found, low, high = None, 0, keys.height * keys.width - 1
    while low <= high:
        middle = (low + high) // 2
        step = bisect_left(alike, middle)
        probe = alike[step] if step < len(alike) else high + 1
        if probe <= high and (other := key_at(probe)) == wanted:
            equal = index.before(end, (wanted,))
            start = bisect_left(equal, probe)
            row = range(start, len(equal))  # of equal keys side by side, the last is taken
            run = bisect_left(row, True, key=lambda i: equal[i] - probe > i - start)
            return min(probe + run - 1, high) if ascending else probe
        if probe <= high and (other < wanted) == ascending:
            found, low = probe, probe + 1
        else:
            high = middle - 1
    return found


def _place(key: Cell, keys: Block, mode: float) -> int:
    """Find a key's place from 0, or raise #N/A. `mode` is MATCH's: 0 exact, ±1 for sorted keys."""
    require(key is not None, NA_ERROR)
    place = _by_halves(key, keys, mode > 0) if mode else next(iter(_equal(key, keys)), None)
    if place is None:
        raise Refusal(NA_ERROR)
    return place


@function("MATCH", gap_is_blank=True)
def _match(key: Scalar, keys: Data, mode: float = 1) -> int:
    require(1 in (keys.height, keys.width), NA_ERROR)
    if 0 < abs(mode) < 1:
        raise CannotEvaluate("its MATCH has a type between -1 and 1 that is not 0")
    return _place(key, keys, mode) + 1


def _cell_of(block: Block, row: int, column: int) -> Term:
    """Fetch the cell that a lookup found. Text comes as a reference, so that SUM skips it."""
    require(row < block.height and column < block.width, REF_ERROR)
    value = block.get(row, column)
    return block.part(row, column) if type(value) is str and isinstance(block, Range) else value


@function("VLOOKUP", gap_is_blank=True)
def _vlookup(key: Scalar, table: Table, column: int, is_sorted: bool = True) -> Term:
    require(column >= 1)
    return _cell_of(table, _place(key, table.part(0, 0, table.height, 1), is_sorted), column - 1)


@function("HLOOKUP", gap_is_blank=True)
def _hlookup(key: Scalar, table: Table, row: int, is_sorted: bool = True) -> Term:
    require(row >= 1)
    return _cell_of(table, row - 1, _place(key, table.part(0, 0, 1, table.width), is_sorted))


@function("LOOKUP")
def _lookup(key: Scalar, keys: Computed, results: Computed | None = None) -> Term:
    across = keys.width > keys.height
    place = _place(key, keys.part(0, 0, *((1, keys.width) if across else (keys.height, 1))), 1)
    if results is None:
        return _cell_of(keys, *((keys.height - 1, place) if across else (place, keys.width - 1)))
    require(1 in (results.height, results.width), NA_ERROR)
    if place >= results.height * results.width and isinstance(results, Range):
        raise CannotEvaluate("its LOOKUP has fewer results than keys")
    require(place < results.height * results.width, NA_ERROR)
    return _cell_of(results, *divmod(place, results.width))


@function("XMATCH")
def _xmatch(key: Scalar, keys: Computed, mode: int = 0, order: int = 1) -> int:
    if mode == 3:
        raise CannotEvaluate("xlrc cannot search by a regular expression")
    require(1 in (keys.height, keys.width) and mode in (-1, 0, 1, 2) and abs(order) in (1, 2))
    from_end = order < 0
    if not (places := _equal(key, keys, mode == 2)) and abs(mode) == 1 and key is not None:
        index, end = _index(keys)
        known, _ = index.in_order()
        start = bisect_left(known, sort_key(key))
        steps = range(start, len(known)) if mode > 0 else range(start - 1, -1, -1)
        near = (index.before(end, (known[step],)) for step in steps if known[step][0] < 3)
        places = next(filter(None, near), [])
        if abs(order) == 2 and mode < 0:  # a binary search stops beside the gap
            from_end = not from_end
    require(places, NA_ERROR)
    return places[-1 if from_end else 0] + 1


@function("XLOOKUP")
def _xlookup(
    key: Scalar,
    keys: Computed,
    results: Computed,
    missing: Branch = NA_ERROR,
    mode: int = 0,
    order: int = 1,
) -> Term:
    across = keys.height == 1 and keys.width > 1
    require(results.width == keys.width if across else results.height == keys.height)
    try:
        place = _xmatch(key, keys, mode, order) - 1
    except Refusal as refusal:
        return missing if refusal.error == NA_ERROR else refusal.error
    if across:
        line = results.part(0, place, results.height, 1)
    else:
        line = results.part(place, 0, 1, results.width)
    return line.cells[0] if isinstance(line, Array) and line.height == line.width == 1 else line
