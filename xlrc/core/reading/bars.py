"""Bars as on drawings: 12-D25, 4/2-D25, 4-D25+2-D22, □-D13@100, D10・D13@200ダブル."""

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

# What stands before @ is spelled in one way, in this order, with a + in front of each group.
IN_TURN = "・"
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
    """`area` is None for a bare "@100", and `spacing` is None where there is no "@".

    `about` names a fault, which leaves both None, or a remark. `reasons.py` words them.
    """

    area: float | None = None
    spacing: float | None = None
    about: str = ""


def read_bars(text: str, around: bool = False) -> Bars:
    """`text` has been normalised. With `around`, the area is their perimeter instead."""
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
    said_twice = layers in DOUBLE and head.startswith("2-") and "+" not in head  # 2-D10@200W
    if layers and "-" in head and not said_twice:
        return Bars(about="counted twice")
    if around:
        areas = [math.pi * _diameter(group[2]) for group in groups]
    if in_turn:
        counts = [counts[0] / 2] * 2
    area = sum(count * area for count, area in zip(counts, areas, strict=True))
    doubled = layers in DOUBLE and not said_twice
    return Bars(area * (1 + doubled), pitch, _remark(head, bool(at), layers))


def _count(text: str | None) -> float:
    """4/2 is four bars in one layer and two in the next."""
    return sum(map(float, (text or "1").split("/")))


def _diameter(size: str) -> float:
    return float(size.strip("DUΦ"))


def _area(size: str) -> float:
    """0 for a size that does not exist."""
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
