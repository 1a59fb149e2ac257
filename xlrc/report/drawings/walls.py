"""The report's drawing of a wall: its elevation, with its opening or its struts, and its plan."""

from collections.abc import Iterator, Sequence

from xlrc.checks.running import MemberRun
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text
from xlrc.formulas.shiohara import strut_outlines
from xlrc.report.drawings import canvas
from xlrc.report.drawings.canvas import COLUMN, CONCRETE, WIDTH, Point, View

_HEIGHT, _SPLIT = 165, 380
_STRUTS = canvas.BLUE, canvas.GREEN, canvas.ORANGE, "#7b4ea3"
_PLAIN = Text("Elevation and plan, each to scale (mm).", "立面と平面（それぞれ縦横同縮尺、mm）。")
_OPENING = Text(
    " The opening's place is not an input.", "開口の位置は入力にないため中央に示します。"
)
_FIELD = Text(
    " Shiohara's struts 1 (blue), 2 (green), 3 (orange) and the edge strut (purple) run on into "
    "the beams. The load acts at the top, to the right.",
    "塩原式の圧縮束1（青）・2（緑）・3（橙）と圧縮縁の束（紫）は上下の梁の中へ続きます。水平力は頂部に右向き。",
)


def draw(run: MemberRun, lang: str) -> str:
    lw, hw, dc, h0, l0 = (run.values[name] for name in ("lw", "hw", "dc", "h0", "l0"))
    view, caption = View(0, _SPLIT, _HEIGHT, (lw, hw)), _PLAIN.into(lang)
    view.box((0, 0), (lw, hw), CONCRETE)
    if dc:
        for left in (0, lw - dc):
            view.box((left, 0), (dc, hw), COLUMN)
    if h0:
        x, y = (lw - l0) / 2, (hw - h0) / 2
        view.box((x, y), (l0, h0), "#fff")
        view.dimension((x, y), (x + l0, y), "l0", 6)
        view.dimension((x + l0, y), (x + l0, y + h0), "h0", 6)
        caption += _OPENING.into(lang)
    if run.values["plastic_theory"] is not None:
        for outline, colour in zip(_struts(run), _STRUTS, strict=True):
            inside = _clipped(outline, (lw, hw))
            view.polygon(inside, colour, colour, ' fill-opacity="0.2" class="strut"')
        caption += _FIELD.into(lang)
    view.dimension((0, 0), (lw, 0), "lw", 10)
    view.dimension((0, 0), (0, hw), "hw", -10)
    return canvas.svg_figure([view, _plan(run)], _HEIGHT, caption)


def _plan(run: MemberRun) -> View:
    lw, tw, bc, dc = (run.values[name] for name in ("lw", "tw", "bc", "dc"))
    wide = max(bc, tw)
    view = View(_SPLIT, WIDTH, _HEIGHT, (lw, wide))
    view.box((0, (wide - tw) / 2), (lw, tw), CONCRETE)
    view.text(view.at((lw / 2, (wide + tw) / 2), down=-5), f"tw {figure(tw)}")
    view.dimension((0, 0), (lw, 0), "lw", 10)
    if dc:
        for left in (0, lw - dc):
            view.box((left, 0), (dc, bc), COLUMN)
        view.dimension((0, bc), (dc, bc), "dc", -8)
        view.dimension((lw, 0), (lw, bc), "bc", 8)
    return view


def _struts(run: MemberRun) -> list[list[Point]]:
    key = "Quy" if run.values["Quy"] is not None else "Qup"
    *_, outcome = run.behind(run.member_type.program.steps[key])
    outlines = strut_outlines.outlines(outcome.values)
    return [outline for name, outline in outlines.items() if "strut" in name.en.lower()]


def _clipped(outline: Sequence[Point], size: Point) -> Sequence[Point]:
    """The part of a convex outline that lies inside the wall."""
    for axis, limit in enumerate(size):
        outline = list(_on_one_side(outline, [point[axis] for point in outline]))
        outline = list(_on_one_side(outline, [limit - point[axis] for point in outline]))
    return outline


def _on_one_side(outline: Sequence[Point], distances: Sequence[float]) -> Iterator[Point]:
    """Cut a polygon along a line, and yield the corners of the part on the line's positive side.

    `distances` has each corner's signed distance from the line.
    """
    for place, ((x, y), distance) in enumerate(zip(outline, distances, strict=True)):
        (x0, y0), before = outline[place - 1], distances[place - 1]
        if before * distance < 0:
            share = before / (before - distance)
            yield x0 + share * (x - x0), y0 + share * (y - y0)
        if distance >= 0:
            yield x, y
