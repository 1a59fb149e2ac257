"""The layout and example rows of columns.xlsx, and its charts of N-Q and N-M curves."""

from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import number
from workbooks.source.layout.figure_sheet import check_bars, member_sheet, where_checked
from workbooks.source.layout.report_sheet import ReportSheet
from workbooks.source.layout.schedule import Schedule
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, SheetTable, one_row
from xlrc.checks.columns import circular_column
from xlrc.checks.inputs.columns import COLUMN, LONG, PILE, SHORT
from xlrc.core.text import Text

#: A template for the axial load in kN at the ratio N/(fc·Ac) in `axial_ratio`.
AXIAL_LOAD = "{axial_ratio}*{fc}*(PI()*{dia}^2/4)/1000"
_POINTS = 16
_LOAD = charts.Axis(Text("Axial load N [kN]", "軸力 N [kN]"), None)

_PILE = "φ1200", 140, 27, "20-D29", "SD390", "2-D16@150", "MK685"
_EXAMPLES: list[tuple[Content, ...]] = [
    ("C1", "X+", 800, 70, 36, "16-D25", "SD390", "2-D13@100", "MK685",
     2800, 1500, 620, SHORT, "QA2", 1, "mean", 1, COLUMN, None, None),
    ("C2", "X+", 900, 70, "Fc36", "24-D29", "SD390", "D13@125", "SD295",
     4200, None, 540, SHORT, "QA1", 1, "min", 1, COLUMN, 1.5, 600),
    ("P1", "X+", "φ1500", 150, 30, "30-D32", "SD390", "2-D19@100", "MK785",
     6000, None, 900, SHORT, "QA2", 2, "mean", 1, PILE, 1.5, 2700),
    ("P2", "L", *_PILE, 2400, None, 150, LONG, "QA2", 2, "mean", 1, PILE, None, 450),
    ("P2", "X+", *_PILE, 3200, None, 480, SHORT, "QA2", 2, "mean", 1, PILE, 1.5, 1300),
]  # fmt: skip

SCHEDULE = Schedule(
    circular_column,
    widths={"dia": 8, "dt": 8, "fc": 8, "ag": 7.5, "hoops": 11, "grade": 8, "qd": 7.5, "fy": 7}
    | {"basis": 9, "placing": 7, "form": 8, "member": 7.5, "moment": 8.5, "margin": 6.8},
    unfolded={},
    workings=[["QA2"], ["QAp", "QA1"], ["Qsu"], ["Qfu"], ["Ma"]],
    examples=_EXAMPLES,
    digits={"pw": 4},
    fields="GMQW",
)


def draw(book: Book, report: ReportSheet) -> None:
    sheet = member_sheet(book, report, Text("Demands and capacities", "応力と耐力"))
    check_bars(sheet, report)
    with charts.above(sheet, 400) as drawn:
        data = Sheet(book, "Curves", [12] * 6, hidden=True)
        drawn += [_shear_chart(sheet, data, report), _bending_chart(sheet, data, report)]


def _shear_chart(sheet: Sheet, data: Sheet, report: ReportSheet) -> object:
    cells = report.cells
    shear, flexure = (report.call(key).but(n=number("load")) for key in ("Qsu", "Qfu"))
    table = SheetTable(
        data,
        [
            Column("axial_ratio", "軸力比", "Axial ratio", "N/(fc·Ac)", digits=2),
            Column("load", "軸力", "Axial load", "N", "kN", where_checked(AXIAL_LOAD), 0),
            Column("flexure", "曲げ", "Flexure", "Qfu", "kN", where_checked(flexure), 0),
            Column("shear", "せん断", "Shear", "Qsu", "kN", where_checked(shear), 0),
            Column("allowable", "許容", "Allowable", "QA", "kN", where_checked("{QA}"), 0),
        ],
        [{"axial_ratio": step / 20} for step in range(9)],
        context=cells | {"fc": cells["fc_read"], "dia": cells["dia_read"]},
    )
    load, n, allowable = table.range("load"), cells["n_read"], Text("QA1 or QA2", "QA1 または QA2")
    series = [
        charts.line(Text("Qfu", "Qfu"), table.range("flexure"), load, style.BLUE),
        charts.line(Text("Qsu", "Qsu"), table.range("shear"), load, style.ORANGE),
        charts.line(allowable, table.range("allowable"), load, style.GREEN),
        charts.points("QD", cells["qd_read"], n, style.PURPLE, "square"),
        charts.points("α·QD", cells["allowable_shear_demand"], n, style.RED),
    ]
    x = charts.Axis(Text("Shear Q [kN]", "せん断力 Q [kN]"))
    return charts.scatter(sheet, Text("Shear", "せん断"), x, _LOAD, series)


def _bending_chart(sheet: Sheet, data: Sheet, report: ReportSheet) -> object:
    """Chart allowable moment against axial load, and mark the demand (QD × M/Q if M is blank)."""
    allowable = report.call("Ma")
    unloaded = allowable.but(n="0")
    least, most = where_checked(unloaded.value("Nmin")), where_checked(unloaded.value("Nmax"))
    columns = [
        Column("least", "引張", "Tension", "Nmin", "kN", least),
        Column("most", "圧縮", "Compression", "Nmax", "kN", most),
        Column("acting", "曲げ", "Moment", "M", "kN·m", where_checked("{qd_read}*{span}/1000")),
    ]
    ends = one_row(data, dict.fromkeys(columns), report.cells)
    inner = where_checked(allowable.but(n=number("load")))
    table = SheetTable(
        data,
        [
            Column("share", "位置", "From Nmin to Nmax", digits=3),
            Column("load", "軸力", "Axial load", "N", "kN", "{least}+{share}*({most}-{least})", 0),
            Column("allowable", "許容", "Allowable", "Ma", "kN·m", inner, 0),
        ],
        [
            # CIRC_MA gives no value at the two ends, where no moment is left.
            {"share": 0, "allowable": 0},
            *({"share": step / _POINTS} for step in range(1, _POINTS)),
            {"share": 1, "allowable": 0},
        ],
        context=ends,
    )
    series = [
        charts.line("Ma", table.range("allowable"), table.range("load"), style.GREEN),
        charts.points("M", ends["acting"], report.cells["n_read"], style.RED),
    ]
    x = charts.Axis(Text("Moment M [kN·m]", "曲げモーメント M [kN·m]"))
    return charts.scatter(sheet, Text("Allowable bending", "許容曲げ"), x, _LOAD, series)
