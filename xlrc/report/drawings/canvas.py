"""Drawing shapes and dimension lines in SVG, scaled from a member's own units to pixels."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from xlrc.cells import Cell
from xlrc.core.reading.notation import normalise
from xlrc.core.showing.typeset import figure

Point = tuple[float, float]
WIDTH = 680  # pixels, which print as 180 mm
CONCRETE, COLUMN, STEEL, BLUE, GREEN, ORANGE, RED = (
    "#eef0f2", "#d5d9de", "#222", "#1f5fa8", "#2e8540", "#d9730d", "#c0392b",
)  # fmt: skip
DASHED = ' stroke-dasharray="4 3"'
MOST_REPEATED = 200  # the most belts or turns that are drawn, since more would blur together
_MARGIN = 36  # pixels round a view, for its dimensions


def svg_figure(views: Iterable["View"], height: int, caption: str) -> str:
    shapes = "".join(shape for view in views for shape in view.shapes)
    return (
        f'<figure><svg viewBox="0 0 {WIDTH} {height}">{shapes}</svg>'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def bar_count(typed: Cell) -> int:
    """How many bars a text such as 12-D25 or 4/2-D25+2-D22 has. It is 0 for a plain area."""
    text = normalise(typed).replace(" ", "") if isinstance(typed, str) else ""
    groups = re.findall(r"(?:^|\+)(\d+)(?:/(\d+))?-", text)
    return sum(int(count or 0) for group in groups for count in group)


class View:
    """One view in a figure, such as a plan, which collects shapes and scales them to fit.

    The point (0, 0) is at its lower left, and `size` at its upper right. It is centred in the
    pixels from `left` to `right`. If `stretched`, each axis has a scale of its own.
    """

    def __init__(
        self, left: float, right: float, height: float, size: Point, stretched: bool = False
    ) -> None:
        scales = (right - left - 2 * _MARGIN) / size[0], (height - 1.4 * _MARGIN) / size[1]
        self.scale = min(scales)
        self._scales = scales if stretched else (self.scale, self.scale)
        self._left = (left + right - self._scales[0] * size[0]) / 2
        self._bottom = (height - 0.3 * _MARGIN + self._scales[1] * size[1]) / 2
        self.shapes: list[str] = []

    def at(self, point: Point, right: float = 0, down: float = 0) -> Point:
        """A point's position in pixels, moved `right` and `down` by so many pixels."""
        x, y = self._left + self._scales[0] * point[0], self._bottom - self._scales[1] * point[1]
        return x + right, y + down

    def _path(self, tag: str, pixels: Iterable[Point], pen: str, fill: str, more: str) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in pixels)
        self.shapes.append(f'<{tag} points="{path}" fill="{fill}" stroke="{pen}"{more}/>')

    def line(self, points: Iterable[Point], pen: str = STEEL, more: str = "") -> None:
        self._path("polyline", map(self.at, points), pen, "none", more)

    def polygon(self, points: Sequence[Point], fill: str, pen: str = STEEL, more: str = "") -> None:
        self._path("polygon", map(self.at, points), pen, fill, more)

    def box(self, corner: Point, size: Point, fill: str, pen: str = STEEL, more: str = "") -> None:
        (x, y), (width, height) = corner, size
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        self.polygon(corners, fill, pen, more)

    def circle(
        self, centre: Point, radius: float, fill: str, pen: str = STEEL, more: str = ""
    ) -> None:
        self.dot(centre, max(self.scale * radius, 0.8), fill, pen, more)

    def dot(self, centre: Point, pixels: float, fill: str, pen: str, more: str = "") -> None:
        x, y = self.at(centre)
        place = f'cx="{x:.1f}" cy="{y:.1f}" r="{pixels:.1f}"'
        self.shapes.append(f'<circle {place} fill="{fill}" stroke="{pen}"{more}/>')

    def text(self, pixel: Point, words: str, anchor: str = "middle", more: str = "") -> None:
        x, y = pixel
        self.shapes.append(
            f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{more}>{escape(words)}</text>'
        )

    def dimension(self, start: Point, end: Point, name: str, offset: float) -> None:
        """Draw a horizontal or vertical dimension line, `offset` pixels below or to the right."""
        is_level = start[1] == end[1]
        length = abs(end[0] - start[0]) + abs(end[1] - start[1])
        right, down = (0, offset) if is_level else (offset, 0)
        (x0, y0), (x1, y1) = self.at(start, right, down), self.at(end, right, down)
        dx, dy = (0, 3) if is_level else (3, 0)
        first_tick = [(x0 - dx, y0 - dy), (x0 + dx, y0 + dy)]
        last_tick = [(x1 - dx, y1 - dy), (x1 + dx, y1 + dy)]
        path = [*first_tick, (x0, y0), (x1, y1), *last_tick]
        self._path("polyline", path, "#666", "none", ' stroke-width="0.6"')
        x, y, words = (x0 + x1) / 2, (y0 + y1) / 2, f"{name} {figure(length)}".strip()
        shift = 11 if offset > 0 else -4
        if is_level:
            self.text((x, y + shift), words)
        else:
            x += shift
            self.text((x, y), words, more=f' transform="rotate(-90 {x:.0f} {y:.0f})"')
