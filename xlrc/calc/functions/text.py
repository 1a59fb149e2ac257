"""Excel's text functions, as Japanese Excel on Windows calculates them."""

import math
import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial
from itertools import chain, cycle

from xlrc.calc.functions.declaring import (
    Anything,
    Number,
    Scalar,
    ScalarOrError,
    blocks_in,
    declare,
    function,
)
from xlrc.calc.functions.lookup import wildcards
from xlrc.calc.limits import collected, require_size
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Here, Term
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import (
    LONGEST_TEXT,
    NA_ERROR,
    VALUE_ERROR,
    require,
    to_logical,
    to_number,
    to_text,
)
from xlrc.calc.values.numberformat import format_value, rounded_to
from xlrc.calc.values.region import require_japanese_text, require_language
from xlrc.calc.values.typed import NARROW
from xlrc.cells import Cell, CellError
from xlrc.core.reading.notation import FULL_WIDTH

_TO_WIDE = {ord(narrow): wide for wide, narrow in FULL_WIDTH.items()} | {
    ord(narrow): ord(wide) for narrow, wide in zip(" \"'\\`", "\u3000”’￥‘", strict=True)
}
_TO_NARROW = {wide: narrow for narrow, wide in _TO_WIDE.items()} | {
    ord(unicodedata.normalize("NFKC", chr(code))): code for code in range(0xFF61, 0xFFA0)
}
_NOT_GIVEN = CellError("")
_SPACES = re.compile("([ \u3000])[ \u3000]+")

declare("LEN", len, str)
declare("LOWER", str.lower, str)
declare("EXACT", str.__eq__, str, str)
declare("VALUE", float, Number)
declare("TRIM", lambda text: _SPACES.sub(r"\1", text.strip(" \u3000")), str)
declare("CLEAN", partial(re.compile(r"[\x00-\x1f]").sub, ""), str)


def _fitting(text: str) -> str:
    require(len(text) <= LONGEST_TEXT)
    return text


@function("UPPER")
def _upper(text: str) -> str:
    """Convert text to capitals. A letter such as ß, whose capital is two letters, is kept."""
    upper = text.upper()
    if len(upper) == len(text):
        return upper
    return "".join(c.upper() if len(c.upper()) == 1 else c for c in text)


@function("PROPER")
def _proper(text: str) -> str:
    return re.sub(r"[^\W\d_]+", lambda word: _upper(word[0][0]) + word[0][1:].lower(), text)


@function("LEFT", gap_is_blank=True)
def _left(text: str, count: float = 1) -> str:
    require(count >= 0)
    return text[: int(count)]


@function("RIGHT", gap_is_blank=True)
def _right(text: str, count: float = 1) -> str:
    require(count >= 0)
    return text[max(len(text) - int(count), 0) :]


@function("MID")
def _mid(text: str, start: float, count: float) -> str:
    require(start >= 1 and count >= 0)
    return text[int(start) - 1 : int(start) - 1 + int(count)]


@function("REPLACE")
def _replace(text: str, start: int, count: int, new: str) -> str:
    require(start >= 1 and count >= 0)
    return _fitting(text[: start - 1] + new + text[start - 1 + count :])


@function("SUBSTITUTE", gap_is_blank=True)
def _substitute(text: str, old: str, new: str, which: int | None = None) -> str:
    if which is None:
        if not old or old not in text:
            return text
        require(len(text) + text.count(old) * (len(new) - len(old)) <= LONGEST_TEXT)
        return text.replace(old, new)
    require(which >= 1)
    parts = text.split(old) if old else [text]
    if which >= len(parts):
        return text
    return _fitting(old.join(parts[:which]) + new + old.join(parts[which:]))


@function("REPT")
def _rept(text: str, count: float) -> str:
    require(count >= 0 and len(text) * int(count) <= LONGEST_TEXT)
    return text * int(count) if text else ""


@function("FIND", gap_is_blank=True)
def _find(wanted: str, text: str, start: int = 1) -> int:
    require(start >= 1 and (place := text.find(wanted, start - 1)) >= 0)
    return place + 1


@function("SEARCH", gap_is_blank=True)
def _search(wanted: str, text: str, start: int = 1) -> int:
    require(1 <= start <= len(text) + 1)
    if found := wildcards(wanted).search(text, start - 1):
        return found.start() + 1
    raise Refusal(VALUE_ERROR)


@function("CONCATENATE")
def _concatenate(first: str, *others: str) -> str:
    return _fitting("".join((first, *others)))


def _texts(terms: tuple[Term, ...], skip_empty: bool) -> list[str]:
    blocks = (block for term in terms for block in blocks_in(term))
    cells = (
        c for block in blocks for c in (block.used() if skip_empty else block.array().values())
    )
    return [text for cell in cells if (text := to_text(cell)) or not skip_empty]


@function("CONCAT")
def _concat(first: Anything, *others: Anything) -> str:
    return _fitting("".join(_texts((first, *others), True)))


@function("TEXTJOIN")
def _textjoin(between: Anything, skip_empty: Scalar, first: Anything, *others: Anything) -> str:
    marks = chain([""], cycle(_texts((between,), False)))  # none goes before the first text
    texts = _texts((first, *others), skip_empty is None or to_logical(skip_empty))
    joined = (mark + text for mark, text in zip(marks, texts, strict=False))
    return _fitting("".join(collected(joined)))


def _cuts(text: str, marks: Array, any_case: bool) -> list[tuple[int, int]]:
    pattern = "|".join(re.escape(to_text(mark)) for mark in marks.values())
    return [found.span() for found in re.finditer(pattern, text, re.IGNORECASE if any_case else 0)]


def _around(
    after: bool,
    text: str,
    marks: Array,
    instance: float | None = None,
    any_case: int = 0,
    at_end: int = 0,
    missing: ScalarOrError = NA_ERROR,
) -> Cell:
    which = 1 if instance is None else math.floor(instance)
    require(which and {any_case, at_end} <= {0, 1})
    shortest = 0 if instance is None else min(len(to_text(mark)) for mark in marks.values())
    require(max(abs(which), shortest) <= len(text) or not text)
    cuts = _cuts(text, marks, bool(any_case))[:: 1 if which > 0 else -1]
    if at_end:
        cuts.append((len(text), len(text)) if which > 0 else (0, 0))
    if abs(which) > len(cuts):
        return "" if missing is None else missing
    start, end = cuts[abs(which) - 1]
    return text[end:] if after else text[:start]


function("TEXTBEFORE")(partial(_around, False))
function("TEXTAFTER")(partial(_around, True))


@function("TEXTSPLIT")
def _textsplit(
    text: str,
    across: Array | None = None,
    down: Array | None = None,
    skip_empty: bool = False,
    any_case: bool = False,
    pad: ScalarOrError = NA_ERROR,
) -> Array:
    def split(whole: str, marks: Array | None) -> list[str]:
        require(marks is None or all(map(to_text, marks.cells)))
        cuts = _cuts(whole, marks, any_case) if marks else []
        edges = [0, *chain.from_iterable(cuts), None]
        parts = (whole[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
        return [part for part in parts if part or not skip_empty]

    require(text and (across or down))
    rows = [row for line in split(text, down) if (row := split(line, across))]
    width = max(map(len, rows), default=1)
    require_size(len(rows), width)
    return Array.of_rows([[*row, *[pad] * (width - len(row))] for row in rows])


@function("TEXT")
def _text(at: Here, value: Scalar, code: str) -> str:
    require_language("a number format", "en", "")
    return format_value(value, code, at.store.contents.structure.date1904)


@function("FIXED")
def _fixed(number: float, digits: int = 2, no_commas: bool = False) -> str:
    require(digits <= 127)
    rounded = rounded_to(Decimal(f"{number:.15g}"), max(digits, -309)) or Decimal(0)  # never -0
    return f"{rounded:{'' if no_commas else ','}.{max(digits, 0)}f}"


@function("VALUETOTEXT")
def _valuetotext(value: ScalarOrError, form: int = 0) -> str:
    require(form in (0, 1))
    if isinstance(value, CellError):
        return value.code
    return '"' + value.replace('"', '""') + '"' if form and type(value) is str else to_text(value)


@function("NUMBERVALUE")
def _numbervalue(text: str, point: str = ".", group: str | None = None) -> float:
    group = ("," if point[:1] != "," else ".") if group is None else group
    require(point and group and point[0] != group[0])
    whole, mark, fraction = "".join(text.translate(NARROW).split()).partition(point[0])
    require(group[0] not in fraction and point[0] not in fraction)
    written = whole.replace(group[0], "") + ("." if mark else "") + fraction
    number = written.rstrip("%")
    return to_number(number) / 100.0 ** (len(written) - len(number)) if written else 0.0


@function("HYPERLINK")
def _hyperlink(target: str, label: Scalar = _NOT_GIVEN) -> Cell:
    return target if label is _NOT_GIVEN else label


def _in_ascii(code: int) -> int:
    if code > 127:
        raise CannotEvaluate("CHAR and CODE depend on the computer's language beyond ASCII")
    return code


@function("UNICHAR")
def _unichar(code: int) -> str:
    require(1 <= code <= 0x10FFFF)
    require(not 0xD800 <= code <= 0xDFFF, NA_ERROR)
    return chr(code)


@function("UNICODE")
def _unicode(text: str) -> int:
    require(text)
    return ord(text[0])


declare("CHAR", lambda code: _unichar(_in_ascii(code)), int)
declare("CODE", lambda text: _in_ascii(_unicode(text)), str)


@function("ASC")
def _asc(text: str) -> str:
    """Convert full-width letters and katakana to half-width ones."""
    require_japanese_text("ASC", text)
    parts = (unicodedata.normalize("NFD", c) if "ァ" <= c <= "ヺ" else c for c in text)
    return "".join(parts).translate(_TO_NARROW)


@function("JIS", "DBCS")
def _jis(text: str) -> str:
    require_language("JIS", "")
    kana = "".join(
        unicodedata.normalize("NFKC", c) if "\uff61" <= c <= "\uff9f" else c for c in text
    )
    joined = unicodedata.normalize("NFC", kana).replace("\u3099", "゛").replace("\u309a", "゜")
    return joined.translate(_TO_WIDE)


@cache
def _width(character: str) -> int:
    """Count a character's bytes in Japanese Excel, where Greek letters and symbols take two too."""
    wide = unicodedata.east_asian_width(character) in "WF"
    return 2 if wide or len(character.encode("cp932", "replace")) == 2 else 1


@function("LENB")
def _lenb(text: str) -> int:
    require_japanese_text("the count of bytes", text)
    return sum(map(_width, text))


@function("MIDB")
def _midb(text: str, start: int, count: int) -> str:
    """Take part of a text, counting in bytes. Half of a two-byte character becomes a space."""
    require(start >= 1 and count >= 0)
    require_japanese_text("the count of bytes", text)
    kept, place = [], 1
    for character in text:
        inside = min(place + _width(character), start + count) - max(place, start)
        kept.append(character if inside == _width(character) else " " * max(inside, 0))
        place += _width(character)
    return "".join(kept)


@function("LEFTB", gap_is_blank=True)
def _leftb(text: str, count: float = 1) -> str:
    return _midb(text, 1, math.floor(count))


@function("RIGHTB", gap_is_blank=True)
def _rightb(text: str, count: float = 1) -> str:
    return _midb(text, max(_lenb(text) - int(count), 0) + 1, math.floor(count))


@function("REPLACEB")
def _replaceb(text: str, start: int, count: int, new: str) -> str:
    require(count >= 0)
    return _midb(text, 1, start - 1) + new + _midb(text, start + count, _lenb(text))


def _in_bytes(find: Callable[[str, str], int], wanted: str, text: str, start: int = 1) -> int:
    require(start <= _lenb(text) + 1)
    rest = _midb(text, start, _lenb(text))
    return start + _lenb(rest[: find(wanted, rest) - 1])


function("FINDB")(partial(_in_bytes, _find))
function("SEARCHB")(partial(_in_bytes, _search))
