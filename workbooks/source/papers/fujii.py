"""The sheets of bearing.xlsx that recompute the worked example and Fig. 4 of Fujii's paper."""

from workbooks.source.design.bearing import gain_chart
from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.figure_sheet import paper_sheet
from workbooks.source.layout.language import quoted
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, Origin, SheetTable, one_row, printed
from xlrc.core.text import Text
from xlrc.formulas.papers import FUJII
from xlrc.paper_data import MPA_PER_KGF_CM2
from xlrc.paper_data import fujii as data

_GAIN = SheetCall("BEARING_ALPHA", "plate_dia block_dia spiral_dia bar_area pitch fy ft es eps_t")
_LAST_DIGIT = 0.001


def write(book: Book) -> None:
    title = Text("Fujii, the worked example", "藤井 計算例")
    sheet = paper_sheet(book, "論文 Paper", title, FUJII, 11)
    cells = _inputs(sheet)
    _coefficients(sheet, cells)
    _spiral_column(sheet, cells)
    tests = _measurements(sheet, cells)
    pair = (Text("Modified", "修正値"), tests.range("modified"), tests.range("gain"))
    charts.against_tests(sheet, "α", 0.9, 1.4, [pair])

    sheet = paper_sheet(book, "図4 Fig. 4", Text("Fujii, Fig. 4", "藤井 図-4"), FUJII, 11)
    sheet.prose(
        Text(
            "Theory is the line A-B-C-D-E, and Modified is F-C-D-E. The tests at 75 and 84 mm, "
            "which gained almost nothing, are assumed to be at 1.0.",
            "理論値は折れ線A-B-C-D-E、修正値はF-C-D-Eです。巻径75と84の実験値は「効果はほとんどない」を1.0と仮定しました。",
        )
    )
    x, y = tests.range("spiral_dia"), tests.range("gain")
    cells |= {"plate": cells["plate_dia"], "block": cells["block_dia"]}
    gain_chart(sheet, _GAIN, cells, [charts.points(Text("Tests", "実験値"), x, y, style.RED)])


def _inputs(sheet: Sheet) -> dict[str, str]:
    sheet.heading(Text("Inputs", "諸元"))
    modulus = Column("es_kgf", "弾性係数", "Modulus", "Es", "kgf/cm²", "", 0, Origin.INFERRED)
    values: dict[Column, Content] = {
        printed("plate_dia", "支圧板径", "Plate", "2r1", "mm"): data.PLATE_DIA,
        printed("block_dia", "供試体径", "Block", "2r2", "mm"): data.BLOCK_DIA,
        printed("bar_area", "らせん筋", "Spiral's bar"): data.BAR,
        printed("pitch", "ピッチ", "Pitch", "t", "mm"): data.PITCH,
        printed("eps_t", "終局ひずみ", "Cracking strain", "εt", "μ"): data.EPS_T,
        printed("fy_kgf", "降伏強度", "Yield", "σsy", "kgf/cm²"): data.FY,
        printed("ft_kgf", "引張強度", "Tensile strength", "ft", "kgf/cm²"): data.FT,
        modulus: data.ES,
        _converted("fy", "降伏強度", "Yield", 1): None,
        _converted("ft", "引張強度", "Tensile strength", 3): None,
        _converted("es", "弾性係数", "Modulus", 0): None,
    }
    return one_row(sheet, values)


def _converted(key: str, ja: str, en: str, digits: int) -> Column:
    return Column(key, ja, en, key, "N/mm²", f"{{{key}_kgf}}*{MPA_PER_KGF_CM2}", digits)


def _coefficients(sheet: Sheet, cells: dict[str, str]) -> None:
    """Write a table that checks the paper's coefficients against ours at ρ/r1 = 1 and 2."""

    def gain(state: str, x: int) -> SheetCall:
        return _GAIN.but(spiral_dia=f"{x}*{{plate_dia}}", state=quoted(state))

    sheet.heading(Text("Printed coefficients, with x = ρ/r1", "論文の係数（x = ρ/r1）"))
    a, b = f"{gain('a', 1)}-1", gain("b", 1)
    slope, intercept = f"{gain('c', 2)}-{gain('c', 1)}", f"2*{gain('c', 1)}-{gain('c', 2)}"
    depth = _GAIN.of("BEARING_DEPTH")
    rows = (
        (Text("Eq (18): α = 1 + A/x², A", "式(18): α = 1 + A/x², A"), data.A_COEFFICIENT, a),
        (Text("Eq (19): α", "式(19): α"), data.B_GAIN, b),
        (Text("Eq (20): α = B·x + C, B", "式(20): α = B·x + C, B"), data.C_SLOPE, slope),
        (Text("Eq (20): α = B·x + C, C", "式(20): α = B·x + C, C"), data.C_INTERCEPT, intercept),
        (Text("Depth to reinforce [mm]", "配置範囲 [mm]"), data.CONE_DEPTH, depth),
    )
    check = f"XLRC_CHECK({{ours}},{{theirs}},0,{_LAST_DIGIT})"
    SheetTable(
        sheet,
        [
            Column("item", "項目", "Item", span=4),
            printed("theirs", "論文値", "Printed"),
            Column("ours", "計算値", "Ours", digits=4),
            Column("ratio", "計算/論文", "Ours / printed", formula="{ours}/{theirs}", digits=3),
            Column("check", "照合", "Check", f"±{_LAST_DIGIT}", formula=check),
        ],
        [{"item": item, "theirs": theirs, "ours": f"={ours}"} for item, theirs, ours in rows],
        context=cells,
    )


def _spiral_column(sheet: Sheet, cells: dict[str, str]) -> None:
    """Write a table that checks the paper's ratio of the spiral's terms in eqs (17) and (16).

    Eq (16) is the design code's, and the paper compares the two for fc/ft = 10.
    """
    sheet.heading(Text("A spiral column, eqs (16) and (17)", "らせん鉄筋柱　式(16)・(17)"))
    ultimate = SheetCall("SPIRAL_PU", "spiral_dia bar_area pitch fy fc ft")
    allowable = ultimate.of("SPIRAL_PA")
    gains = (f"({call}-{call.but(bar_area='0')})" for call in (ultimate, allowable))
    ratio = "{}/(3*{})".format(*gains)
    ours = Column("ours", "らせん筋の項の比", "Spiral's terms, (17)/(16)", "", "", ratio, 2, span=2)
    values: dict[Column, Content] = {
        printed("spiral_dia", "巻径", "Spiral", "2ρ", "mm"): data.MEASUREMENTS[-1].spiral_dia,
        printed("m1", "強度の比", "fc over ft", "m1"): 10,
        Column("fc", "圧縮強度", "Concrete", "fc", "N/mm²", "{m1}*{ft}", 1): None,
        Column("pu", "破壊荷重", "Ultimate load", "Pu", "kN", ultimate, 0): None,
        Column("pa", "許容荷重", "Allowable load", "Pa", "kN", allowable, 0): None,
        ours: None,
        printed("theirs", "論文値", "Printed"): 2,
        Column("check", "照合", "Check", formula="XLRC_CHECK({ours},{theirs})"): None,
    }
    one_row(sheet, values, cells)


def _measurements(sheet: Sheet, cells: dict[str, str]) -> SheetTable:
    sheet.heading(Text("Tests", "実験値"))
    no_gain = Text("almost none", "ほぼなし")
    records: list[dict[str, Content]] = [
        {"spiral_dia": m.spiral_dia, "stated": m.gain or no_gain, "gain": m.gain or 1}
        for m in data.MEASUREMENTS
    ]
    table = SheetTable(
        sheet,
        [
            printed("spiral_dia", "巻径", "Spiral", "2ρ", "mm"),
            printed("stated", "補強効果", "Gain in the text", "α", span=2),
            Column("gain", "図示する値", "As plotted", "α", digits=2, origin=Origin.ASSUMED),
            Column("theory", "理論値", "Theory", "α", "", _GAIN.but(state='"theory"'), 2),
            Column("modified", "修正値", "Modified", "α", "", _GAIN, 2),
            Column("ratio", "実験/修正値", "Test / modified", "", "", "{gain}/{modified}", 2),
        ],
        records,
        context=cells,
    )
    sheet.prose(
        Text(
            "Our copy lacks the figures, so these are only the tests that the text reports. Being "
            f"measurements, they have no check. Beyond a depth of about {data.MEASURED_DEPTH} mm "
            "the gain rose no more.",
            "図の実験値は欠落しており、本文に記された値だけを示します。測定値のため照合はしていません。"
            f"配置範囲が約{data.MEASURED_DEPTH} mmを超えると補強効果は一定でした。",
        )
    )
    return table
