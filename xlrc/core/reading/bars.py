"""Read reinforcing bars as drawings give them: 4/2-D25, 4-D25+2-D22, D10・D13@200ダブル."""

import math
import re
from string import digits
from typing import NamedTuple

from xlrc.core.reading.notation import ending, rewritten

# Nominal areas in mm²: deformed bars by JIS G 3112, and U bars, the spiral-grooved PC hoops.
BAR_AREAS: dict[str, dict[float, float]] = {
    "D": {4: 14.05, 5: 21.98, 6: 31.67, 8: 49.51, 10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5}
    | {22: 387.1, 25: 506.7, 29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0},
    "U": {7.1: 40.0, 9.0: 64.0, 10.7: 90.0, 12.6: 125.0},
}
THICKEST_ROUND_BAR = 100

IN_TURN = "・"  # joins two sizes that alternate
# These replacements, in order, give one spelling to the text before @. Each group starts with +.
RESPELLINGS = (
    *((f"+{hoop}{dash}", "+2-") for hoop in "□ロ口" for dash in ("-", "")),
    *((maker, "D") for maker in ("UHD", "UD", "MD", "K", "S")),
    ("RB", "U"),
    ("R", "Φ"),
    *((sign, IN_TURN) for sign in "･·,、"),
    *((f"{digit}D", f"{digit}{IN_TURN}D") for digit in digits),
)
BY_DIRECTION = "日目田"  # hoops whose legs differ between the two directions


def _bracketed(*words: str) -> tuple[str, ...]:
    return (*words, *(f"({word})" for word in words))


# The words that may follow a spacing.
DOUBLE = _bracketed("ダブル", "ﾀﾞﾌﾞﾙ", "D", "W")
STAGGERED = _bracketed("チドリ", "ﾁﾄﾞﾘ", "ちどり", "千鳥")
LAYERS = (*DOUBLE, *STAGGERED, *_bracketed("シングル", "ｼﾝｸﾞﾙ", "S"))

_DECIMAL = r"[0-9]+(?:\.[0-9]+)?"
_GROUP = re.compile(
    rf"(?:([0-9]{{1,4}}(?:/[0-9]{{1,4}})?)-)?(D[0-9]{{1,2}}|[UΦ]{_DECIMAL}|{_DECIMAL}Φ)"
)
_SPACING = re.compile(rf"({_DECIMAL})(?:MM)?")
_SPLIT_NUMBER = re.compile("[0-9.] [0-9.]")


class Bars(NamedTuple):
    """The area and spacing read from a text of bars. Either is None if the text lacks it."""

    area: float | None = None
    spacing: float | None = None
    about: str = ""  # the key in `reasons.py` of a remark, or of a fault that leaves both None


def read_bars(text: str, perimeter: bool = False) -> Bars:
    """Parse upper-case text such as "2-D10@100" into area (or else `perimeter`) and spacing."""
    if _SPLIT_NUMBER.search(text):
        return Bars(about="unreadable")
    head, at, tail = text.replace(" ", "").replace("-@", "@").partition("@")
    head = rewritten(f"+{head}", RESPELLINGS)[1:]
    layers = ending(tail, LAYERS)
    spacing = _SPACING.fullmatch(tail.removesuffix(layers))
    if head[:1] in tuple(BY_DIRECTION):
        return Bars(about="legs")
    if at and not spacing:
        return Bars(about="after @")
    pitch = float(spacing[1]) if spacing else None
    if at and not head:
        return Bars(None, pitch)
    first, in_turn, second = head.partition(IN_TURN)
    texts = [first, second] if in_turn and at and "-" not in second else head.split("+")
    groups = [group for each in texts if (group := _GROUP.fullmatch(each))]
    if len(groups) < len(texts):
        return Bars(about="before @" if at else "unreadable")
    counts, areas = [_count(group[1]) for group in groups], [_area(group[2]) for group in groups]
    if not all(areas):
        return Bars(about="size")
    # In 2-D10@200W, the count and the W mean the same two layers.
    count_is_layers = layers in DOUBLE and head.startswith("2-") and "+" not in head
    if layers and "-" in head and not count_is_layers:
        return Bars(about="counted twice")
    if perimeter:
        areas = [math.pi * _diameter(group[2]) for group in groups]
    if in_turn:
        counts = [counts[0] / 2] * 2
    area = sum(count * area for count, area in zip(counts, areas, strict=True))
    if layers in DOUBLE and not count_is_layers:
        area *= 2
    return Bars(area, pitch, _remark(head, bool(at), layers))


def _count(text: str | None) -> float:
    """The number of bars, 1 if not given. "4/2" is four in one layer and two in the next."""
    return sum(map(float, (text or "1").split("/")))


def _diameter(size: str) -> float:
    return float(size.strip("DUΦ"))


def _area(size: str) -> float:
    """The area in mm² of one bar of a size such as "D13", or 0 if there is no such size."""
    diameter = _diameter(size)
    if size[0] in BAR_AREAS:
        return BAR_AREAS[size[0]].get(diameter, 0.0)
    return math.pi * diameter**2 / 4 if diameter <= THICKEST_ROUND_BAR else 0.0


def _remark(head: str, spaced: bool, layers: str) -> str:
    if spaced and head.count("+") >= max(head.count("-"), 1):  # some group has no count
        return "added"
    if layers in STAGGERED:
        return "staggered"
    return "" if layers or "-" in head else "one leg"
