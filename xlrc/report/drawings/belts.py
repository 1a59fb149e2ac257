"""The report's drawing of a column with aramid belts, in elevation and in section."""

import math

from xlrc.checks.running import MemberRun
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text
from xlrc.report.drawings import canvas
from xlrc.report.drawings.canvas import COLUMN, CONCRETE, ORANGE, STEEL, WIDTH, View

_HEIGHT, _SPLIT = 190, 340
_CAPTION = Text(
    "Elevation and section, each to scale (mm), with the belts in orange. The shear is level.",
    "立面と断面（それぞれ縦横同縮尺、mm）。橙はベルト。せん断力は図の左右方向。",
)


def draw(run: MemberRun, lang: str) -> str:
    return canvas.svg_figure([_elevation(run), _section(run)], _HEIGHT, _CAPTION.into(lang))


def _elevation(run: MemberRun) -> View:
    depth, length, spacing, gap = (run.values[n] for n in ("depth", "length", "s_belt", "gap"))
    view = View(0, _SPLIT, _HEIGHT, (depth, length))
    view.box((0, 0), (depth, length), CONCRETE)
    if run.values["belt"]:
        count = min(max(math.floor(length / spacing), 1), canvas.MOST_REPEATED)
        first, angle = (length - (count - 1) * spacing) / 2, min(max(spacing - gap, 0), length)
        for level in (first + index * spacing for index in range(count)):
            for left in (0, 0.88 * depth):  # an angle's leg is not an input
                view.box((left, level - angle / 2), (0.12 * depth, angle), COLUMN, "#888")
            view.line([(0, level), (depth, level)], ORANGE, ' stroke-width="1.6"')
        words = f"sA {figure(spacing)},  s′ {figure(gap)}"
        view.text(view.at((depth, length / 2), 8), words, "start")
    view.dimension((0, 0), (depth, 0), "D", 8)
    view.dimension((0, 0), (0, length), "h0", -10)
    return view


def _section(run: MemberRun) -> View:
    b, depth, d, be, je = (run.values[name] for name in ("b", "depth", "d", "be", "je"))
    view = View(_SPLIT, WIDTH, _HEIGHT, (depth, b))
    view.box((0, 0), (depth, b), CONCRETE)
    if run.values["belt"]:
        view.box((0, 0), (depth, b), "none", ORANGE, ' stroke-width="2.5"')
    x, y = (depth - je) / 2, (b - be) / 2
    view.box((x, y), (je, be), "none", "#777")
    on_face = canvas.bar_count(run.cells["at"])
    if on_face > 1:
        bar, cover = math.sqrt(run.values["at"] / on_face / math.pi), depth - d
        on_side = max(canvas.bar_count(run.cells.get("ag")) - 2 * on_face, 0) // 2
        low, high = y + bar, y + be - bar
        for level in (low + (high - low) * index / (on_face - 1) for index in range(on_face)):
            view.circle((cover, level), bar, STEEL)
            view.circle((d, level), bar, STEEL)
        for place in (cover + (d - cover) * (i + 1) / (on_side + 1) for i in range(on_side)):
            view.circle((place, low), bar, STEEL)
            view.circle((place, high), bar, STEEL)
    view.dimension((0, 0), (depth, 0), "D", 8)
    view.dimension((x, b), (x + je, b), "je", -4)
    view.dimension((0, 0), (0, b), "b", -8)
    view.dimension((depth, y), (depth, y + be), "be", 8)
    return view
