"""The report's drawing of a circular section, and of its allowable N-M curves with each case."""

import math
from collections.abc import Sequence
from functools import lru_cache

from xlrc.cells import FUNCTIONS, Cell, CellError, calls
from xlrc.checks.member_type import call_in
from xlrc.checks.running import MemberRun
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text
from xlrc.report.calls import cell_text
from xlrc.report.drawings import canvas
from xlrc.report.drawings.canvas import BLUE, CONCRETE, DASHED, GREEN, STEEL, WIDTH, Point, View

_HEIGHT, _SPLIT, _POINTS = 180, 240, 40
_TERMS = {"short": BLUE, "long": GREEN}
_CAPTION = Text(
    "The section, to scale (mm), and the allowable N-M curve with each case: short term in blue, "
    "long term in green.",
    "断面（mm）と、許容 N-M 曲線および各ケースの応力（青は短期、緑は長期）。",
)
_UNCHECKED = Text(
    " A hollow point has M = QD × M/Q, and its bending is not checked.",
    "白抜きの点は M = QD × M/Q で、曲げは未検定です。",
)


def draw(run: MemberRun, cases: Sequence[tuple[str, MemberRun]], lang: str) -> str:
    caption = _CAPTION.into(lang)
    if any(case.values["shear_only"] for _, case in cases):
        caption += _UNCHECKED.into(lang)
    return canvas.svg_figure([_section(run), _interaction(cases)], _HEIGHT, caption)


def _section(run: MemberRun) -> View:
    dia, dt, ag = (run.values[name] for name in ("dia", "dt", "ag"))
    view, r = View(0, _SPLIT, _HEIGHT, (dia, dia)), dia / 2
    count = canvas.bar_count(run.cells["ag"])
    bar = math.sqrt(ag / count / math.pi) if count else 0
    view.circle((r, r), r, CONCRETE)
    view.circle((r, r), r - dt + bar, "none", "#777", "" if count else DASHED)
    for angle in (2 * math.pi * index / count for index in range(count)):
        view.circle((r + (r - dt) * math.sin(angle), r + (r - dt) * math.cos(angle)), bar, STEEL)
    view.text(view.at((r, r), down=-8), cell_text(run.cells["ag"], typed=True))
    view.text(view.at((r, r), down=6), cell_text(run.cells["hoops"]))
    view.text(view.at((r, r), down=20), f"dt {figure(dt)}")
    view.dimension((0, 0), (dia, 0), "D", 8)
    return view


def _arguments(run: MemberRun) -> tuple[Cell, ...]:
    """The arguments of CIRC_MA that fix a load case's N-M curve. N is 0, so cases can share one."""
    called = call_in(run.member_type.program.steps["Ma"])
    assert called is not None
    named = zip(called.function.names, run.arguments(called), strict=False)
    return tuple(0.0 if name == "n" else value for name, value in named)


@lru_cache(maxsize=64)
def _curve(arguments: tuple[Cell, ...]) -> list[Point]:
    formula = FUNCTIONS["CIRC_MA"].formula
    assert formula is not None
    values, at = calls.outcome(formula, arguments).values, formula.program.arguments.index("n")
    least, most = (float(values[name] or 0) for name in ("Nmin", "Nmax"))
    loads = [least + (most - least) * index / _POINTS for index in range(1, _POINTS)]
    found = calls.outcomes(formula, [(*arguments[:at], n, *arguments[at + 1 :]) for n in loads])
    pairs = zip(found, loads, strict=True)
    inner = ((outcome.result, n) for outcome, n in pairs if not isinstance(outcome, CellError))
    return [(0, least), *inner, (0, most)]


def _ticks(low: float, high: float) -> list[float]:
    unit = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(unit * m for m in (1, 2, 5, 10) if (high - low) / (unit * m) <= 6)
    return [step * i for i in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _interaction(cases: Sequence[tuple[str, MemberRun]]) -> View:
    curves = {_arguments(run): _TERMS[run.values["term"]] for _, run in cases}
    points = [(run.values["qd"] * run.values["span"] / 1000, run.values["n"]) for _, run in cases]
    every = [*points, *(point for each in curves for point in _curve(each))]
    across, up = (_ticks(min(each), max(each)) for each in zip(*every, strict=True))
    top = up[-1] - up[0]
    view = View(_SPLIT + 20, WIDTH, _HEIGHT, (across[-1], top), stretched=True)
    for moment in across:
        view.line([(moment, 0), (moment, top)], "#ddd")
        view.text(view.at((moment, 0), down=12), figure(moment))
    for load in up:
        view.line([(0, load - up[0]), (across[-1], load - up[0])], "#ddd" if load else "#888")
        view.text(view.at((0, load - up[0]), -4, 3), figure(load), "end")
    view.text(view.at((0, top), down=-7), "N [kN]")
    view.text(view.at((across[-1] / 2, 0), down=25), "M [kN·m]")
    for arguments, colour in curves.items():
        view.line(((m, n - up[0]) for m, n in _curve(arguments)), colour)
    for (name, run), (moment, load) in zip(cases, points, strict=True):
        colour, point = _TERMS[run.values["term"]], (moment, load - up[0])
        fill = "#fff" if run.values["shear_only"] else colour
        view.dot(point, 2.8, fill, colour, ' class="case"')
        view.text(view.at(point, -5, 3), name[:12], "end")
    return view
