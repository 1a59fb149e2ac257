"""The layout and example rows of bearing.xlsx, and its chart of what a spiral adds to strength."""

from collections.abc import Mapping, Sequence

from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import SheetCall, number
from workbooks.source.layout.figure_sheet import check_bars, member_sheet
from workbooks.source.layout.language import quoted
from workbooks.source.layout.report_sheet import ReportSheet
from workbooks.source.layout.schedule import Schedule
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, SheetTable
from xlrc.checks.bearing import bearing_plate
from xlrc.checks.inputs.bearing import ROUND, SQUARE
from xlrc.core.text import Text

_EXAMPLES: list[tuple[Content, ...]] = [
    ("A1", None, 200, 500, 36, 3.4, 320, "D13@50", "SD345", 400, 3600, ROUND),
    ("A2", None, 220, 600, "Fc40", None, 400, "D16@60", "SD345", 450, 6200, SQUARE),
    ("A3", None, 165, 400, 30, None, 230, "D10@100", "SD295", 350, 1500, ROUND),
    ("B1", None, 400, 900, 27, 2.7, 650, "D16@75", "SD345", 500, 8500, ROUND),
    ("B2", None, 300, 1200, 24, None, "φ560", "D13@75", "SD295", 600, 5400, ROUND),
]  # fmt: skip

SCHEDULE = Schedule(
    bearing_plate,
    widths={each.name: 11 for each in bearing_plate.inputs} | {"case": 9, "mark": 10},
    unfolded={"Pu": 10, "l": 10, "gain": 11, "tmax": 12},
    workings=[["sigma_u0"], ["l"], ["sigma_u"]],
    examples=_EXAMPLES,
    fields="GMRV",
)

_LINES = (
    ("a", "(a) 剥落", "(a) Cover cracks", style.GREEN, "dash", 1),
    ("b", "(b) 降伏", "(b) Spiral yields", style.PURPLE, "dash", 1),
    ("c", "(c) コア", "(c) Core alone", style.GREY, "dash", 1),
    ("theory", "理論値", "Theory", style.ORANGE, "solid", 1.5),
    ("modified", "修正値", "Modified", style.BLUE, "solid", 2.5),
)
_POINTS = 16


def gain_chart(
    sheet: Sheet, gain: SheetCall, cells: Mapping[str, str], marks: Sequence[charts.Options]
) -> None:
    """Chart a spiral's gain in bearing strength against its diameter, as in the paper's Fig. 4."""
    # MIN keeps rounding from putting the last spiral outside the block.
    size = 'IFERROR(MIN({plate}+{share}*({block}-{plate}),{block}+0),"—")'

    def in_state(state: str) -> str:
        return f'IFERROR({gain.but(spiral_dia=number("size"), state=quoted(state))},"—")'

    with charts.above(sheet, 380) as drawn:
        table = SheetTable(
            sheet,
            [
                Column("share", "位置", "Plate 0, block 1", digits=3),
                Column("size", "巻径", "Spiral", "2ρ", "mm", size, 1),
                *(Column(key, ja, en, "α", "", in_state(key), 3) for key, ja, en, *_ in _LINES),
            ],
            [{"share": f"={step}/{_POINTS}"} for step in range(_POINTS + 1)],
            context=cells,
        )
        series = [
            charts.line(Text(en, ja), table.range("size"), table.range(key), colour, dash, width)
            for key, ja, en, colour, dash, width in _LINES
        ]
        x = charts.Axis(Text("Spiral diameter 2ρ [mm]", "らせん筋の巻径 2ρ [mm]"), None)
        y = charts.Axis(Text("Gain α", "補強効果 α"), 0.8, None, "0.0")
        title = Text("Gain against spiral size", "補強効果と巻径")
        drawn.append(charts.scatter(sheet, title, x, y, [*series, *marks]))


def draw(book: Book, report: ReportSheet) -> None:
    sheet = member_sheet(book, report, Text("Choosing the spiral's size", "巻径の選定"))
    check_bars(sheet, report, height=150)
    cells = report.cells
    needed = report.picked.keep("1000*{p_read}/({sigma_u0}*{A1})")
    marks = [
        charts.points(Text("This member", "この部材"), cells["spiral"], cells["gain"], style.BLUE),
        charts.points(Text("Needed for P", "P に必要な値"), cells["spiral"], needed, style.RED),
    ]
    gain_chart(sheet, report.call("sigma_u").of("BEARING_ALPHA"), cells, marks)
