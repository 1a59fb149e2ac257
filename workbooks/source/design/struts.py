"""The Chart sheet of walls.xlsx, which draws the struts of the wall picked on the Report sheet."""

from workbooks.source.layout import charts, style
from workbooks.source.layout.figure_sheet import check_bars, member_sheet
from workbooks.source.layout.language import localised
from workbooks.source.layout.report_sheet import ReportSheet
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, SheetTable, one_row
from xlrc.core.expr import Const, lift
from xlrc.core.showing.display import in_symbols
from xlrc.core.text import Text
from xlrc.formulas.shiohara.strut_outlines import LENGTHS, outlines

_NO_STRUTS = Text("No stress field can be drawn for this member.", "この部材の応力場は描けません。")

_OUTLINES = outlines({name: Const(0.0, f"{{{name}}}") for name in LENGTHS})
_PENS = (
    ("#000000", "solid", 2), (style.RULE, "solid", 1), (style.BLUE, "solid", 2),
    (style.GREEN, "solid", 2), (style.ORANGE, "solid", 2), (style.PURPLE, "solid", 1.5),
    (style.RED, "dash", 1),
)  # fmt: skip
_FRAME, _PLOT = (700, 560), (670, 480)  # pixels


def draw(book: Book, report: ReportSheet) -> None:
    """Add the Chart sheet, with the wall and its struts drawn to scale as a scatter chart.

    Axes that scaled themselves would distort the wall, so the wall is scaled to fixed axes. The
    chart lies within one column, where no change of font can stretch it.
    """
    sheet = member_sheet(book, report, Text("Struts, to scale", "圧縮束（縦横同縮尺）"), (102, 1))
    check_bars(sheet, report, width=_FRAME[0])
    names = "x1 x2 y Q H gamma alpha theta1 theta2 theta3"
    steps = {name: report.value(("Quy", "Qup"), name) for name in names.split()}
    cells = {key: f"N({report.cells[f'{key}_read']})" for key in ("lw", "hw", "dc")}
    cells |= {name: steps[name] for name in ("x1", "x2", "y", "Q", "H", "gamma", "alpha")}
    sheet.prose(
        Text(
            "Shiohara's struts, with no opening. The load acts at the top, to the right. "
            "The struts end inside the beams.",
            "塩原式の圧縮束（無開口）。水平力は頂部に右向き。束の端部は上下の梁の中にあります。",
        )
    )
    slopes = "&".join(f'",  θ{i} = "&ROUND({steps[f"theta{i}"]}+0,1)&"°"' for i in (1, 2, 3))
    sizes = f'"lw = "&{cells["lw"]}&" mm,  hw = "&{cells["hw"]}&" mm"&{slopes}'
    sheet.across(f"=IFERROR({sizes},{localised(_NO_STRUTS)})", {"bold": True}, 22)

    hidden = Sheet(book, "Struts", [12] * 12, hidden=True)
    fit = f"MAX({{lw}}/{_PLOT[0] - 20},({{hw}}+2*N({{Q}}))/{_PLOT[1] - 20},1)"
    scale = Column("scale", "縮尺", "Scale", "", "mm/px", fit)
    table = _coordinates(hidden, one_row(hidden, {scale: None}, cells))
    series = [
        charts.line(name, table.across(i, "x_1", "x_5"), table.across(i, "y_1", "y_5"), *pen)
        for i, (name, pen) in enumerate(zip(_OUTLINES, _PENS, strict=True))
    ]
    with charts.above(sheet, _FRAME[1], _FRAME[0]) as drawn:
        drawn.append(charts.drawing(sheet, series, _FRAME, _PLOT))


def _coordinates(sheet: Sheet, cells: dict[str, str]) -> SheetTable:
    """Write the table of points to plot: a row for each outline, ending at its first corner.

    A strut that the wall lacks has #N/A, which keeps it off the chart.
    """
    columns = [Column("part", "部位", "Part", span=2)]
    records: list[dict[str, Content]] = [{"part": name} for name in _OUTLINES]
    for axis, (letter, centre) in enumerate((("x", "{lw}/2"), ("y", "{hw}/2"))):
        for corner in range(5):
            key, label = f"{letter}_{corner + 1}", (f"点{corner + 1}", f"Point {corner + 1}")
            columns.append(Column(key, *label, letter, "px", digits=0))
            for record, outline in zip(records, _OUTLINES.values(), strict=True):
                place = in_symbols(lift(outline[corner % 4][axis])).replace(" ", "")
                record[key] = f"=IFERROR(({place}-{centre})/{{scale}},NA())"
    return SheetTable(sheet, columns, records, context=cells)
