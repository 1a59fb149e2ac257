"""Excel charts for the template workbooks, all in one style."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from workbooks.source.layout import style
from workbooks.source.layout.sheet import Sheet
from xlrc.core.text import Text

COLOURS = (style.BLUE, style.ORANGE, style.GREEN, style.PURPLE)
MARKERS = ("circle", "square", "triangle", "diamond")
_FONT = {"name": style.FONT, "size": 9, "bold": False}
_ROW = 15  # points
Options = dict[str, Any]


class Axis(NamedTuple):
    name: Text | str
    low: float | None = 0
    high: float | None = None
    number: str = "#,##0"


def line(
    name: Text | str, x: str, y: str, colour: str, dash: str = "solid", width: float = 2
) -> Options:
    pen = {"color": colour, "width": width, "dash_type": dash}
    return {"name": name, "categories": x, "values": y, "line": pen, "marker": {"type": "none"}}


def points(name: Text | str, x: str, y: str, colour: str, shape: str = "circle") -> Options:
    marker = {"type": shape, "size": 7, "fill": {"color": colour}, "border": {"color": colour}}
    return {"name": name, "categories": x, "values": y, "line": {"none": True}, "marker": marker}


def _in_both(title: Text | str) -> str:
    """A title in Japanese and English, since LibreOffice cannot take a title from a cell."""
    return title if isinstance(title, str) else f"{title.ja}\n{title.en}"


def scatter(sheet: Sheet, title: Text | str, x: Axis, y: Axis, series: Sequence[Options]) -> Any:
    chart = sheet.book.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for options in series:
        chart.add_series(options | {"name": sheet.book.label(options["name"])})
    chart.set_title({"name": _in_both(title), "name_font": _FONT | {"size": 10, "bold": True}})
    chart.set_legend({"position": "bottom", "font": _FONT})
    chart.set_chartarea({"border": {"color": style.RULE}})
    grid = {"visible": True, "line": {"color": "#E3E7EC", "width": 0.5}}
    look: Options = {"name_font": _FONT, "num_font": _FONT, "label_position": "low"}
    look |= {"line": {"color": style.GREY}, "major_gridlines": grid}
    for axis, apply in ((x, chart.set_x_axis), (y, chart.set_y_axis)):
        scale = {"min": axis.low, "max": axis.high, "num_format": axis.number}
        apply({"name": _in_both(axis.name), **scale, **look})
    return chart


def bars(sheet: Sheet, names: str, demands: str, capacities: str) -> Any:
    chart = sheet.book.workbook.add_chart({"type": "bar"})
    for name, values, colour in (
        (Text("Demand", "応力"), demands, style.RED),
        (Text("Capacity", "耐力"), capacities, style.BLUE),
    ):
        figures = {"value": True, "font": _FONT, "num_format": "#,##0;;"}
        series = {"name": sheet.book.label(name), "categories": names, "values": values, "gap": 60}
        chart.add_series(series | {"fill": {"color": colour}, "data_labels": figures})
    chart.set_title({"none": True})
    chart.set_legend({"position": "bottom", "font": _FONT})
    chart.set_chartarea({"border": {"color": style.RULE}})
    chart.set_y_axis({"reverse": True, "num_font": _FONT, "line": {"color": style.GREY}})
    chart.set_x_axis({"min": 0, "visible": False, "major_gridlines": {"visible": False}})
    return chart


def drawing(
    sheet: Sheet, series: Sequence[Options], frame: tuple[int, int], plot: tuple[int, int]
) -> Any:
    """A chart with no axes, for a drawing to scale: one unit is one pixel, from the centre."""
    chart = scatter(sheet, "", Axis(""), Axis(""), series)
    chart.set_title({"none": True})
    for size, apply in zip(plot, (chart.set_x_axis, chart.set_y_axis), strict=True):
        hidden = {"visible": False, "major_gridlines": {"visible": False}}
        apply(hidden | {"min": -size / 2, "max": size / 2})
    width, height = plot[0] / frame[0], plot[1] / frame[1]
    layout = {"x": (1 - width) / 2, "y": 0.02, "width": width, "height": height}
    chart.set_plotarea({"layout": layout})
    return chart


@contextmanager
def above(sheet: Sheet, height: int, width: int | None = None) -> Iterator[list[Any]]:
    """Leave room for charts, then place there those that the `with` block appends to the list.

    They stand side by side, above whatever the block writes. Sizes are in pixels.
    """
    top, drawn = sheet.row, list[Any]()
    for _ in range(int(0.75 * height / _ROW) + 1):
        sheet.advance(_ROW)
    yield drawn
    width = width or sheet.pixels() // len(drawn) - 4
    for index, chart in enumerate(drawn):
        chart.set_size({"width": width, "height": height})
        sheet.worksheet.insert_chart(top, 0, chart, {"x_offset": index * (width + 4)})


def against_tests(
    sheet: Sheet, unit: str, low: float, high: float, pairs: Sequence[tuple[Text, str, str]]
) -> None:
    """Add a chart of tested against calculated strengths, with the diagonal on which they agree.

    Each of `pairs` is a series: its name, and the ranges of its calculated and tested values.
    """
    sheet.heading(Text("Test against calculated", "実験値と計算値"))
    # The diagonal's two ends lie under the chart.
    ends = [sheet.put(sheet.row + 1, at, end, style.SMALL) for at, end in ((1, low), (2, high))]
    diagonal = f"'{sheet.name}'!{':'.join(ends)}"
    series = [
        points(*pair, colour, shape)
        for pair, colour, shape in zip(pairs, COLOURS, MARKERS, strict=False)
    ]
    equal = Text("Test = calculated", "実験値 = 計算値")
    series.append(line(equal, diagonal, diagonal, style.GREY, "dash", 1))
    number = "#,##0" if high > 10 else "0.0"
    x = Axis(Text(f"Calculated [{unit}]", f"計算値 [{unit}]"), low, high, number)
    y = Axis(Text(f"Test [{unit}]", f"実験値 [{unit}]"), low, high, number)
    title = Text("Points below the line are unsafe", "破線より下は危険側")
    with above(sheet, 400, 520) as drawn:
        drawn.append(scatter(sheet, title, x, y, series))
