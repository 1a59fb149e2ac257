"""The report's drawing of a bearing plate on its block, with the spiral, in section and in plan."""

import math

from xlrc.checks.running import MemberRun
from xlrc.core.text import Text
from xlrc.report.drawings import canvas
from xlrc.report.drawings.canvas import BLUE, CONCRETE, DASHED, RED, WIDTH, View

_HEIGHT, _SPLIT, _PLATE = 175, 380, "#555"
_CAPTION = Text(
    "Section and plan, each to scale (mm). The spiral is blue, and the red line is the depth to "
    "reinforce. The block is its inscribed circle, and its height is not an input.",
    "断面と平面（それぞれ縦横同縮尺、mm）。青はらせん筋、赤は必要深さ。"
    "支承体は内接円で示し、その高さは入力にありません。",
)


def draw(run: MemberRun, lang: str) -> str:
    return canvas.svg_figure([_section(run), _plan(run)], _HEIGHT, _CAPTION.into(lang))


def _section(run: MemberRun) -> View:
    values = run.values
    plate, block, spiral = (values[name] for name in ("plate_dia", "block_dia", "spiral_dia"))
    reach, needed, pitch = values["provided"], values["l"], values["pitch"]
    top, middle = 1.15 * max(reach if pitch else 0, needed), block / 2
    thick = 0.05 * top
    view = View(0, _SPLIT, _HEIGHT, (block, top + thick))
    view.box((0, 0), (block, top), CONCRETE)
    view.box((middle - plate / 2, top), (plate, thick), _PLATE)
    view.line([(0, top - needed), (block, top - needed)], RED, DASHED)
    if pitch:
        turns = min(math.floor(reach / pitch), canvas.MOST_REPEATED)
        sides = middle - spiral / 2, middle + spiral / 2
        view.line([(sides[i % 2], top - i * pitch / 2) for i in range(2 * turns + 1)], BLUE)
        view.dimension((block, top), (block, top - reach), "L", 8)
    view.dimension((middle - plate / 2, top + thick), (middle + plate / 2, top + thick), "", -4)
    view.dimension((0, top), (0, top - needed), "l", -8)
    view.dimension((0, 0), (block, 0), "D2", 8)
    return view


def _plan(run: MemberRun) -> View:
    values = run.values
    plate, block, spiral = (values[name] for name in ("plate_dia", "block_dia", "spiral_dia"))
    view, middle = View(_SPLIT, WIDTH, _HEIGHT, (block, block)), block / 2
    view.circle((middle, middle), middle, CONCRETE)
    if values["plate"] == plate:
        view.circle((middle, middle), plate / 2, _PLATE)
    else:
        view.box((middle - plate / 2, middle - plate / 2), (plate, plate), _PLATE)
    if values["pitch"]:
        view.circle((middle, middle), spiral / 2, "none", BLUE)
        view.dimension((middle - spiral / 2, 0), (middle + spiral / 2, 0), "Ds", 8)
    return view
