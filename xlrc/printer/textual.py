"""The string operations for parsing typed input, each both as an Excel formula and in Python."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any, NamedTuple

from xlrc.core.expr import Expr, Term, lift, op
from xlrc.core.reading.bars import BAR_AREAS
from xlrc.core.reading.notation import GRADES

_GAP = 99  # longer than any text that is read


class Operation(NamedTuple):
    """One operation on text: the template of its Excel formula, and the same in Python.

    In a template, ⟦…⟧ stands for a column of the look-up sheet of bar sizes and steel grades.
    """

    formula: str
    run: Callable[..., Any]


OPERATIONS = {
    "joined": Operation("{}&{}", lambda first, second: first + second),
    "swapped": Operation("SUBSTITUTE({},{},{})", str.replace),
    "upper": Operation("UPPER({})", str.upper),
    "trimmed": Operation("TRIM({})", lambda text: " ".join(filter(None, text.split(" ")))),
    "length": Operation("LEN({})", len),
    "left": Operation("LEFT({},{})", lambda text, count: text[: int(count)]),
    "right": Operation("RIGHT({},{})", lambda text, count: text[-int(count) :]),
    "beyond": Operation(f"MID({{}},{{}}+1,{_GAP})", lambda text, count: text[int(count) :]),
    # Excel's = ignores case, and MATCH would take a typed * or ? as a wildcard.
    "same": Operation("EXACT({},{})", lambda first, second: first == second),
    "has": Operation("ISNUMBER(FIND({1},{0}))", lambda text, part: part in text),
    "before": Operation("LEFT({0},FIND({1},{0}&{1})-1)", lambda text, at: text.partition(at)[0]),
    "after": Operation(
        f"MID({{0}},FIND({{1}},{{0}}&{{1}})+1,{_GAP})", lambda text, at: text.partition(at)[2]
    ),
    # One of the parts between + signs. With each + widened to a long gap, MID finds it by place.
    "term": Operation(
        f'TRIM(MID(SUBSTITUTE({{}},"+",REPT(" ",{_GAP})),{{}}*{_GAP}+1,{_GAP}))',
        lambda text, place: "".join(text.split("+")[int(place) : int(place) + 1]),
    ),
    "as_number": Operation('_xlfn.NUMBERVALUE({},".",",")', float),
    "strength": Operation(
        "SUMPRODUCT(EXACT({},⟦grades⟧)*⟦strengths⟧)", lambda name: GRADES.get(name, 0.0)
    ),
    "bar_area": Operation(
        "SUMPRODUCT(EXACT({},⟦bars⟧)*(⟦sizes⟧={})*⟦areas⟧)",
        lambda kind, size: BAR_AREAS.get(kind, {}).get(size, 0.0),
    ),
}


def _maker(name: str) -> Callable[..., Expr]:
    return lambda *args: op(name, *args)


upper, trimmed, length, left, right = map(_maker, ("upper", "trimmed", "length", "left", "right"))
beyond, same, has, before, after = map(_maker, ("beyond", "same", "has", "before", "after"))
term, as_number, strength, bar_area = map(_maker, ("term", "as_number", "strength", "bar_area"))


def joined(*texts: Term) -> Expr:
    return reduce(_maker("joined"), map(lift, texts))


def swapped(text: Expr, pairs: Iterable[tuple[str, str]]) -> Expr:
    """The text with each pair's first string replaced by its second, one pair after another."""
    return reduce(lambda so_far, pair: op("swapped", so_far, *pair), pairs, text)


def without(text: Expr, *parts: str) -> Expr:
    return swapped(text, ((part, "") for part in parts))


def is_one_of(text: Expr, known: Iterable[str]) -> Expr:
    """Whether the text is one of `known`. None may contain "y", which is used to join them."""
    return has(f"y{'y'.join(known)}y", joined("y", text, "y"))
