"""The layout and example rows of belts.xlsx, and its chart of strength against amount of belt."""

from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import number
from workbooks.source.layout.figure_sheet import check_bars, member_sheet, where_checked
from workbooks.source.layout.report_sheet import ReportSheet
from workbooks.source.layout.schedule import Schedule
from workbooks.source.layout.sheet import Book, Content
from workbooks.source.layout.table import Column, SheetTable
from xlrc.checks.belts import belted_column
from xlrc.core.text import Text

_EXAMPLES: list[tuple[Content, ...]] = [
    ("1F-C1", "X+", 600, 600, 550, 2400, 21, "4-D22", "12-D22", "SD295", "2-φ9@200", "SR235", 510,
     510, 10, None, 100, 3500, 50, 400, None, None, 1400, 560, 0.01, "min", 1.1, None),
    ("1F-C2", "X+", 600, 600, 550, 1200, "Fc210kg", "4-D25", "12-D25", "SD30", "9φ@200",
     "SR24", 510, 510, 8, None, 100, 5000, 50, 400, None, None, 1500, 820, 0, "min", None, None),
    ("2F-C1", "Y+", 550, 550, 500, 2400, 18, "4-D22", "12-D22", "SD295", "2-φ9@250", "SR235", 460,
     460, 3, None, 150, 3500, 100, 350, None, None, 1000, 380, 0.02, "min", 1, None),
    ("2F-C3", "Y+", 500, 700, 650, 2000, 24, "4-D25", "10-D25", "SD345", "□-D10@100", "SD295", 410,
     610, 2, None, 150, 3500, 100, 500, None, None, 1600, 560, 0, "mean", None, 3),
    ("3F-C1", "X+", 500, 500, 450, 2400, 21, "3-D22", "8-D22", "SD295", "2-D10@100", "SD295", 410,
     410, 0, None, 150, 3500, 100, 300, None, None, 600, 220, 0, "min", 1, None),
]  # fmt: skip

SCHEDULE = Schedule(
    belted_column,
    widths={"fc": 9, "at": 8, "ag": 8, "hoops": 12, "d": 8.5, "qd": 8, "fy": 7, "fwy": 7}
    | {"prestrain": 8.5, "gap": 8, "a_belt": 7.5, "s_belt": 7.5, "fcc": 9, "rp": 8, "tau_bu": 8.5}
    | {"a_ply": 7.5, "free_len": 7.5, "form": 7.5, "margin": 7.5},
    unfolded={"failure0": 11, "failure": 11, "least_plies": 11},
    workings=[["Vu"], ["Qsu"], ["Vbu"], ["Mu"]],
    examples=_EXAMPLES,
    pages_wide=2,
)


def draw(book: Book, report: ReportSheet) -> None:
    heading = Text("Strength against the amount of belt", "ベルト量とせん断強度")
    sheet = member_sheet(book, report, heading)
    check_bars(sheet, report)
    truss, arakawa = (
        where_checked(report.call(key).but(a_belt=number("area"))) for key in ("Vu", "Qsu")
    )
    with charts.above(sheet, 400) as drawn:
        table = SheetTable(
            sheet,
            [
                Column("times", "倍率", "Times the design", digits=2),
                Column("area", "1組の断面積", "Area of a set", "aA", "mm²", "{times}*N({belt})", 1),
                Column("truss", "靱性指針式", "Truss-arch", "Vu", "kN", truss, 0),
                Column("arakawa", "修正荒川式", "Arakawa", "Qsu", "kN", arakawa, 0),
                Column("least", "最小値", "Least", "Qmin", "kN", "MIN({truss},{arakawa},{Vbu})", 0),
            ],
            [{"times": step / 4} for step in range(1, 13)],
            context=report.cells,
        )
        area, cells = table.range("area"), report.cells
        least = Text("Least, with any bond", "最小値（付着を含む）")
        vu, qsu = table.range("truss"), table.range("arakawa")
        series = [
            charts.line(Text("Truss and arch, Vu", "靱性指針式 Vu"), area, vu, style.BLUE),
            charts.line(Text("Arakawa form, Qsu", "修正荒川式 Qsu"), area, qsu, style.ORANGE),
            charts.line(least, area, table.range("least"), style.GREEN, "dash"),
        ]
        needed = Text("Needed: max(QD, m·Qmu)", "必要な耐力 max(QD, m·Qmu)")
        series.append(charts.points(needed, cells["belt"], cells["Qreq"], style.RED))
        x = charts.Axis(Text("Area of one set of belts [mm²]", "ベルト1組の断面積 [mm²]"))
        y = charts.Axis(Text("Shear strength [kN]", "せん断強度 [kN]"))
        title = Text("At the design's spacing and prestrain", "間隔と緊張ひずみは一定")
        drawn.append(charts.scatter(sheet, title, x, y, series))
