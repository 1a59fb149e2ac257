"""Where the struts of Shiohara's stress field lie: the outlines of the paper's Fig. 2."""

from collections.abc import Mapping
from typing import Any

from xlrc.core.text import Text

LENGTHS = "lw", "hw", "dc", "x1", "x2", "y", "Q", "H", "gamma", "alpha"


def outlines(steps: Mapping[str, Any]) -> dict[Text, list[tuple[Any, Any]]]:
    """The corners of the wall, its struts and its bars, for drawing them from a formula's steps.

    The origin is the left end of the wall's base, and `steps` may hold numbers or expressions. Each
    strut is a rectangle whose ends lie in the beams, or at the horizontal bars, which are gathered
    at mid-height.
    """
    lw, hw, dc, x1, x2, y, q, h, gamma, alpha = (steps[name] for name in LENGTHS)
    mid, knee, foot = gamma + h, x1 + y, alpha - x1
    return {
        Text("Wall", "壁"): [(0, 0), (lw, 0), (lw, hw), (0, hw)],
        Text("Column faces", "側柱内面"): [(dc, 0), (lw - dc, 0), (lw - dc, hw), (dc, hw)],
        Text("Strut 1", "束1"): [(0, hw), (x1, hw + q), (knee, mid), (y, mid - q)],
        Text("Strut 2", "束2"): [(y, mid - q), (knee, gamma), (alpha, 0), (foot, h - q)],
        Text("Strut 3", "束3"): [(0, gamma), (x2, mid), (foot, h - q), (foot - x2, -q)],
        Text("Edge strut", "圧縮縁の束"): [(alpha, 0), (lw, 0), (lw, hw), (alpha, hw)],
        Text("Horizontal bars", "壁横筋"): [(0, gamma), (knee, gamma), (knee, mid), (0, mid)],
    }
