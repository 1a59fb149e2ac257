"""The sheets of belts.xlsx that recompute Tables 1 and 2, Fig. 8 and the trends in Maeda et al."""

from itertools import pairwise

from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.figure_sheet import paper_sheet
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, Origin, SheetTable, one_row, printed
from xlrc.core.text import Text
from xlrc.formulas.papers import MAEDA
from xlrc.paper_data import maeda as data

_TRUSS = SheetCall(
    "BELT_VU", "b depth length fc be je aw spacing fwy a_belt s_belt prestrain gap free_len n"
)
_MEAN = _TRUSS.of(
    "BELT_ARAKAWA", d="{d}", at="{at}", shear_span="{length}/2", sigma0="1000*{n}/({b}*{depth})"
)
_METHODS = {
    "vu": ("式(4)～(6)", "Eqs (4)-(6)", "Vu", _TRUSS),
    "mean": ("式(9) mean", "Eq (9) mean", "Qsu", _MEAN),
    "min": ("式(9) min", "Eq (9) min", "Qsu", _MEAN.but(form='"min"')),
}
_NAME = printed("name", "試験体", "Specimen", span=2)
_AMOUNT = "pA·σe"


def write(book: Book) -> None:
    title = Text("Maeda et al., Tables 1 and 2", "前田ほか 表1・表2")
    sheet = paper_sheet(book, "論文 Paper", title, MAEDA, 13)
    strengths = _strengths(sheet, _inputs(sheet))
    _trends(sheet, strengths)
    title = Text("Maeda et al., Fig. 8", "前田ほか 図8")
    _figure(paper_sheet(book, "図8 Fig. 8", title, MAEDA, 12), strengths)


def _amount(call: SheetCall) -> str:
    return f"{call.value('pA')}*{call.of('BELT_STRESS')}"


def _assumed(key: str, ja: str, en: str, unit: str, symbol: str = "") -> Column:
    return Column(key, ja, en, symbol or key, unit, origin=Origin.ASSUMED)


def _inputs(sheet: Sheet) -> SheetTable:
    sheet.heading(Text("Inputs", "諸元"))
    common: dict[Column, Content] = {
        printed("b", "柱幅", "Width", "b", "mm"): data.B,
        printed("depth", "柱せい", "Depth", "D", "mm"): data.DEPTH,
        printed("aw", "帯筋", "Hoops", "aw", "mm²"): data.AW,
        printed("spacing", "帯筋間隔", "Their spacing", "s", "mm"): data.SPACING,
        _assumed("fwy", "帯筋強度", "Their yield", "N/mm²"): data.FWY,
        _assumed("be", "帯筋幅", "Hoop width", "mm"): data.BE,
        _assumed("je", "帯筋せい", "Hoop depth", "mm"): data.JE,
        _assumed("d", "有効せい", "Effective depth", "mm"): data.D,
        _assumed("bars", "引張本数", "Tension bars", ""): data.TENSION_BARS,
        _assumed("angle", "アングル長", "Corner angle", "mm"): data.ANGLE_LENGTH,
        _assumed("free_len", "横支持長さ", "Free length", "mm", "w'"): data.FREE_LEN,
    }
    cells = one_row(sheet, common)
    gap, tension_bars = "MAX({s_belt}-{angle},0)", "{bars}*{bar_area}"
    return SheetTable(
        sheet,
        [
            _NAME,
            printed("number", "シリーズ", "Series"),
            printed("length", "高さ", "Height", "h", "mm"),
            printed("fc", "圧縮強度", "Concrete", "σB", "N/mm²"),
            printed("n", "軸力", "Axial load", "N", "kN"),
            printed("main_bars", "主筋", "Main bars"),
            printed("bar_area", "主筋1本", "One bar", "", "mm²"),
            printed("s_belt", "間隔", "Belt spacing", "s_belt", "mm"),
            printed("prestrain", "緊張ひずみ", "Prestrain", "εpt", "μ"),
            _assumed("a_belt", "ベルト1組", "Belt area", "mm²"),
            Column("gap", "隙間", "Angle gap", "s'", "mm", gap, 0, Origin.ASSUMED),
            Column("at", "引張鉄筋", "Tension bars", "at", "mm²", tension_bars, 0, Origin.ASSUMED),
        ],
        [
            {**s.series._asdict(), **s._asdict(), "a_belt": data.A_BELT if s.s_belt else 0}
            for s in data.SPECIMENS
        ],
        context=cells,
    )


def _strengths(sheet: Sheet, inputs: SheetTable) -> SheetTable:
    sheet.heading(Text("Shear strengths", "せん断強度"))
    amount = f"IF({{a_belt}}>0,{_amount(_MEAN)},0)"
    columns = [
        _NAME,
        Column("amount", "ベルト量", "Amount of belt", _AMOUNT, "N/mm²", amount, 2),
        Column("governs", "決定式", "Governs", formula=_TRUSS.value("governs")),
        Column("check", "照合", "Check", "eq (4)", formula='XLRC_CHECK({governs},"eq (4)")'),
        *(
            Column(key, ja, en, symbol, "kN", call, 1)
            for key, (ja, en, symbol, call) in _METHODS.items()
        ),
        Column("test", "実験値", "Measured", "", "kN", digits=1, origin=Origin.YOURS),
    ]
    for key, (ja, en, *_) in _METHODS.items():
        ratio = f'IF(ISNUMBER({{test}}),{{test}}/{{{key}}},"")'
        columns.append(Column(f"{key}_test", ja, en, formula=ratio, digits=2))
    records: list[dict[str, Content]] = [
        {"name": s.name} if s.s_belt else {"name": s.name, "check": "—"} for s in data.SPECIMENS
    ]
    groups: list[Text | str] = [
        *[""] * 4,
        *[Text("Calculated", "計算値")] * 3,
        *[Text("Test over calculated", "実験値/計算値")] * 4,
    ]
    table = SheetTable(sheet, columns, records, beside=inputs, groups=groups)
    table.add_means({"name": Text("Mean", "平均")}, [f"{key}_test" for key in _METHODS])
    vu, mean, least = data.AGREEMENT.values()
    sheet.prose(
        Text(
            "The measured strengths were in figures that our copy lacks, so their column is left "
            "for you, and the paper's own means of test over calculated cannot be recomputed: "
            f"{vu.mean} (variation {vu.variation:.1%}) for eqs (4)-(6), {mean.mean} "
            f"({mean.variation:.1%}) for eq (9) mean, and {least.mean} for min. "
            f"{data.BOND_FAILURE} is thought to have failed in bond. The confined strength is "
            "assumed to be σB.",
            "実験値は欠落した図にしかないため、論文の実験値/計算値は再計算できません。実験値の列は入力用です。"
            f"論文の平均値は式(4)～(6)で{vu.mean}、式(9)のmean式で{mean.mean}、min式で{least.mean}です。"
            f"{data.BOND_FAILURE}は付着破壊と推定されています。拘束強度は σB と仮定しました。",
        )
    )
    return table


def _trends(sheet: Sheet, strengths: SheetTable) -> None:
    sheet.heading(Text("Trends that the text states", "本文に記された傾向"))
    vu = {s: strengths.cells(i)["vu"] for i, s in enumerate(data.SPECIMENS) if s.s_belt}

    def below(pairs: list[tuple[data.BeltSpecimen, data.BeltSpecimen]]) -> str:
        return f"=XLRC_CHECK(AND({','.join(f'{vu[a]}<{vu[b]}' for a, b in pairs)}),TRUE)"

    same_belts = [(a, b) for a, b in pairwise(vu) if (a.series, a.s_belt) == (b.series, b.s_belt)]
    alike = [(a, b) for a in vu for b in vu if a.prestrain == b.prestrain]
    trends = {
        Text("Strength rises with prestrain", "緊張ひずみが大きいほど強い"): same_belts,
        Text("Strength rises with closer belts", "ベルト間隔が狭いほど強い"): [
            (a, b) for a, b in alike if a.series == b.series and a.s_belt > b.s_belt
        ],
        Text(
            "At equal prestrain, series 3 is the strongest", "同じ緊張ひずみではシリーズ3が最も強い"
        ): [(a, b) for a, b in alike if b.series == data.SERIES[2] and a.series != b.series],
    }
    label = Column("trend", "傾向（式(4)～(6)）", "Trend, by eqs (4)-(6)", span=8)
    records: list[dict[str, Content]] = [
        {"trend": trend, "check": below(pairs)} for trend, pairs in trends.items()
    ]
    SheetTable(sheet, [label, Column("check", "照合", "Check")], records)


def _figure(sheet: Sheet, strengths: SheetTable) -> None:
    """Draw Fig. 8, strength against amount of belt, with a curve for each series and spacing.

    Each curve passes through its specimen with the middle prestrain.
    """
    chosen = [(i, s) for i, s in enumerate(data.SPECIMENS) if s.prestrain == 3500]
    columns = [Column("times", "倍率", "Times the tested belts")]
    groups: list[Text | str] = [""]
    for index, specimen in chosen:
        cells = strengths.fixed(index)
        cells["a_belt"] = f"{{times}}*{cells['a_belt']}"
        amount = _amount(_MEAN).format_map(cells)
        columns += [
            Column(f"x{index}", "ベルト量", "Amount", _AMOUNT, "N/mm²", amount, 2),
            Column(f"y{index}", "強度", "Strength", "Vu", "kN", str(_TRUSS).format_map(cells), 0),
        ]
        name = f"{specimen.series.number} @{specimen.s_belt}"
        groups += [Text(f"Series {name}", f"シリーズ{name}")] * 2
    with charts.above(sheet, 500) as drawn:
        sheet.prose(
            Text(
                "Our copy lacks Fig. 8, so these curves are not checked against it. "
                "Measured strengths typed on the Paper sheet join the chart.",
                "図8は手元の論文に欠けており、曲線は照合していません。論文シートに実験値を入力すると図に加わります。",
            )
        )
        times = (0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 12)
        curves = SheetTable(sheet, columns, [{"times": value} for value in times], groups=groups)
        series = [
            charts.line(name, curves.range(f"x{index}"), curves.range(f"y{index}"), colour)
            for (index, _), name, colour in zip(chosen, groups[1::2], charts.COLOURS, strict=True)
        ]
        amounts = strengths.range("amount")
        calculated = Text("Specimens, calculated", "試験体の計算値")
        measured = Text("Measured", "実験値")
        series += [
            charts.points(calculated, amounts, strengths.range("vu"), style.GREY),
            charts.points(measured, amounts, strengths.range("test"), style.RED, "diamond")
            | {"values_data": [None] * strengths.count},  # or blanks would be cached as zeros
        ]
        x = charts.Axis(
            Text(f"Amount of belt {_AMOUNT} [N/mm²]", f"ベルト量 {_AMOUNT} [N/mm²]"), 0, 4, "0.0"
        )
        y = charts.Axis(Text("Shear strength Vu [kN]", "せん断強度 Vu [kN]"))
        title = Text("Strength against the amount of belt, eqs (4)-(6)", "せん断強度とベルト量")
        drawn.append(charts.scatter(sheet, title, x, y, series))
