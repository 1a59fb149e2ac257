"""The sheets of columns.xlsx that recompute Tables 2 to 4 and Fig. 3 of Masuo's paper."""

from workbooks.source.design.columns import AXIAL_LOAD
from workbooks.source.layout import charts
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.figure_sheet import paper_sheet
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, Origin, SheetTable, comparison, one_row, printed
from xlrc.core.text import Text
from xlrc.formulas.papers import MASUO
from xlrc.paper_data import masuo as data

_SHEAR = SheetCall("CIRC_QSU", "dia dt ag fc shear_span aw spacing fwy n")
_FLEXURE = _SHEAR.of("CIRC_QFU", fy="{fy}")
_PLANE = _FLEXURE.of("CIRC_MU_PLANE", bars="{bars}")
_NAME = printed("name", "試験体", "Specimen")
_GEOMETRY: dict[Column, Content] = {
    printed("dia", "直径", "Diameter", "D", "mm"): data.DIA,
    printed("shear_span", "せん断スパン", "Shear span", "H/2", "mm"): data.SHEAR_SPAN,
    Column("dt", "かぶり", "Cover to bar centre", "dt", "mm", origin=Origin.INFERRED): data.DT,
}


def write(book: Book) -> None:
    title = Text("Masuo, Tables 3 and 4", "益尾 表3・表4")
    _tables(paper_sheet(book, "論文 Paper", title, MASUO, 12))
    title = Text("Masuo, Table 2 and Fig. 3", "益尾 表2・図3")
    _figure(paper_sheet(book, "図3 Fig. 3", title, MASUO, 13))


def _shear_at(moment: SheetCall) -> str:
    return f"1000*{moment}/{{shear_span}}"


def _tables(sheet: Sheet) -> None:
    sheet.heading(Text("Inputs", "諸元"))
    steel: dict[Column, Content] = {
        printed("ag", "主筋", "Main bars", "ag"): data.MAIN_BARS,
        printed("bars", "主筋本数", "Their number", "bars"): data.BAR_COUNT,
        Column("fy", "主筋強度", "Their yield", "fy", "N/mm²", origin=Origin.INFERRED): data.FY,
        printed("aw", "横補強筋", "Hoops", "aw"): data.HOOPS,
        printed("fwy", "補強筋強度", "Their yield", "fwy", "N/mm²"): data.FWY,
    }
    common = one_row(sheet, _GEOMETRY | steel)
    records = [specimen._asdict() for specimen in data.SPECIMENS]
    inputs = SheetTable(
        sheet,
        [
            _NAME,
            printed("axial_ratio", "軸力比", "Axial ratio", "N/(fc·Ac)"),
            printed("fc", "圧縮強度", "Concrete", "fc", "N/mm²"),
            printed("spacing", "間隔", "Hoop spacing", "x", "mm"),
            Column("n", "軸力", "Axial load", "n", "kN", AXIAL_LOAD, 0),
            Column("pw", "補強筋比", "Hoop ratio", "pw", "%", f"100*{_SHEAR.value('pw')}", 2),
        ],
        records,
        context=common,
    )
    sheet.heading(Text("Strengths", "耐力"))
    strengths = SheetTable(
        sheet,
        [
            _NAME,
            *comparison("qfuo", _FLEXURE, "Qfuo", "kN", data.TOLERANCE),
            *comparison("qsu", _SHEAR, "Qsu", "kN", data.TOLERANCE),
            *comparison("qfu", _shear_at(_PLANE), "Qfu", "kN", None),
        ],
        records,
        beside=inputs,
        groups=[
            "",
            *[Text("Eq (4)", "式(4)")] * 4,
            *[Text("Eq (6)", "式(6)")] * 4,
            *[Text("Plane sections", "平面保持")] * 3,
        ],
    )
    sheet.prose(
        Text(
            "The plane-section column cannot be reproduced: the paper does not give its material "
            "laws. CIRC_MU_PLANE, with the ACI stress block, is lower. It is not tuned, and has "
            "no check.",
            "平面保持のQfuは再現できません。論文に材料構成則の記載がなく、ACIの応力ブロックによる"
            "CIRC_MU_PLANEは論文値を下回ります。調整は行わず、照合もしていません。",
        )
    )
    sheet.heading(Text("Tests", "実験値"))
    tests = SheetTable(
        sheet,
        [
            _NAME,
            printed("qmax", "最大耐力", "Peak", "Qmax", "kN"),
            printed("r90", "限界部材角", "Drift limit", "R90", "10⁻³ rad"),
            Column("margin", "余裕度", "Shear margin", "Qsu/Qfuo", "", "{qsu_ours}/{qfuo_ours}", 2),
            Column("by_flexure", "実験/曲げ", "Test / flexure", "", "", "{qmax}/{qfuo_ours}", 2),
            Column("by_shear", "実験/せん断", "Test / shear", "", "", "{qmax}/{qsu_ours}", 2),
        ],
        records,
        beside=strengths,
    )
    pairs = [
        (Text("Shear, Qsu", "せん断 Qsu"), strengths.range("qsu_ours"), tests.range("qmax")),
        (Text("Flexure, Qfuo", "曲げ Qfuo"), strengths.range("qfuo_ours"), tests.range("qmax")),
    ]
    charts.against_tests(sheet, "kN", 150, 400, pairs)


def _figure(sheet: Sheet) -> None:
    with charts.above(sheet, 500) as drawn:
        sheet.heading(Text("Table 2", "表2"))
        common = one_row(sheet, _GEOMETRY)
        sections = SheetTable(
            sheet,
            [
                printed("name", "断面", "Section", span=2),
                printed("fc", "圧縮強度", "Concrete", "Fc", "N/mm²"),
                printed("bars", "主筋本数", "Main bars", "bars"),
                printed("size", "主筋径", "Bar size"),
                printed("fy", "鋼種", "Grade"),
                Column("ag", "主筋", "Main bars", "ag", "", '{bars}&"-"&{size}'),
            ],
            [
                {"name": s.name, "fc": s.fc, "bars": s.bars, "size": data.BAR_SIZE, "fy": s.grade}
                for s in data.SECTIONS
            ],
        )
        sheet.prose(
            Text(
                "Our copy lacks Fig. 3, so these curves are not checked against it. "
                "The grades are assumed to be at their nominal strengths. Our plane sections are "
                "lower than the paper's, so eq (4) passes them in places.",
                "図3は手元の論文に欠けており、曲線は照合していません。降伏強度は規格値と仮定しました。"
                "平面保持は論文の計算より低いため、式(4)が上回る範囲があります。",
            )
        )
        series: dict[int, list[charts.Options]] = {}
        for first in (0, 3):
            curves = _curves(sheet, sections, common, range(first, first + 3))
            for index in range(first, first + 3):
                section, load = data.SECTIONS[index], curves.range(f"n{index}")
                lines = series.setdefault(section.bars, [])
                colour, name = charts.COLOURS[len(lines) // 2], section.name.rpartition("-")[0]
                by_eq4, by_plane = curves.range(f"q{index}"), curves.range(f"p{index}")
                lines += [
                    charts.line(f"{name} (4)", by_eq4, load, colour, "dash", 1.25),
                    charts.line(Text(f"{name} plane", f"{name} 平面保持"), by_plane, load, colour),
                ]
        x = charts.Axis(Text("Shear Q [kN]", "せん断力 Q [kN]"), 100)
        y = charts.Axis(Text("Axial load N [kN]", "軸力 N [kN]"), 0)
        for bars, lines in series.items():
            size = f"{bars}-{data.BAR_SIZE}"
            title = Text(
                f"{size}: dashed eq (4), solid plane sections",
                f"{size}　破線: 式(4)、実線: 平面保持",
            )
            drawn.append(charts.scatter(sheet, title, x, y, lines))


def _curves(
    sheet: Sheet, sections: SheetTable, common: dict[str, str], indices: range
) -> SheetTable:
    columns, groups = [Column("axial_ratio", "軸力比", "Axial ratio", digits=2)], [""]
    for index in indices:
        cells = common | sections.fixed(index)
        cells |= {"axial_ratio": "{axial_ratio}", "n": f"{{n{index}}}"}
        columns += [
            Column(f"{key}{index}", ja, en, "", "kN", str(formula).format_map(cells), 0)
            for key, ja, en, formula in (
                ("n", "軸力", "N", AXIAL_LOAD),
                ("q", "式(4)", "Qfuo", _FLEXURE),
                ("p", "平面保持", "Qfu", _shear_at(_PLANE)),
            )
        ]
        groups += [data.SECTIONS[index].name] * 3
    ratios = (0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6)
    return SheetTable(sheet, columns, [{"axial_ratio": ratio} for ratio in ratios], groups=groups)
