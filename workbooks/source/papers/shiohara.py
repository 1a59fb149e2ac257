"""The sheet of walls.xlsx that recomputes Table 1 of Shiohara's paper."""

from functools import partial

from workbooks.source.layout import charts
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.figure_sheet import paper_sheet
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.table import Column, Origin, SheetTable, comparison, one_row, printed
from xlrc.core.text import Text
from xlrc.formulas.papers import SHIOHARA
from xlrc.paper_data import KN_PER_TONF, MPA_PER_KGF_CM2
from xlrc.paper_data import shiohara as data

_THEORY = SheetCall("SHIOHARA_QU", "lw hw tw fc at fy awv awh n bc dc nu", fwv="{fy}", fwh="{fy}")
_METHODS = {
    "shiohara": (Text("Shiohara", "塩原式"), "Qp", str(_THEORY), data.SHIOHARA_TOLERANCE),
    "hirosawa": (
        Text("Hirosawa", "広沢式"), "Qsu", str(_THEORY.of("HIROSAWA_QSU", clamp="{clamp}")),
        data.OTHERS_TOLERANCE,
    ),
    "flexure": (
        Text("Flexure", "曲げ略算式"), "Qbu", f"1000*{_THEORY.of('WALL_MU')}/{{hw}}",
        data.OTHERS_TOLERANCE,
    ),
}  # fmt: skip
_NAME = printed("name", "試験体", "Specimen")


def write(book: Book) -> None:
    sheet = paper_sheet(book, "論文 Paper", Text("Shiohara, Table 1", "塩原 表-1"), SHIOHARA, 13)
    inputs = _inputs(sheet)
    sheet.heading(Text("Strengths", "強度"))
    columns = [_NAME]
    groups: list[Text | str] = [""]
    for key, (title, symbol, kilonewtons, tolerance) in _METHODS.items():
        columns += comparison(key, f"{kilonewtons}/{KN_PER_TONF}", symbol, "tonf", tolerance)
        groups += [title] * 4
    records = [
        {key: getattr(specimen, key) for key in ("name", *_METHODS)} for specimen in data.SPECIMENS
    ]
    strengths = SheetTable(sheet, columns, records, beside=inputs, groups=groups)
    sheet.prose(
        Text(
            "The thickness, height and steel strengths were in a figure that our copy lacks. "
            "They were fitted to this table, so the printed strengths are approached, not "
            "reproduced.",
            "壁厚・高さ・鉄筋強度は欠落した図にあり、この表に合うよう推定しました。残る差はこの推定によります。",
        )
    )
    tests = _ratios(sheet, strengths)
    pairs = [
        (title, strengths.range(f"{key}_ours"), tests.range("test"))
        for key, (title, *_) in _METHODS.items()
    ]
    charts.against_tests(sheet, "tonf", 60, 220, pairs)


def _inputs(sheet: Sheet) -> SheetTable:
    sheet.heading(Text("Inputs", "諸元"))
    inferred = partial(Column, origin=Origin.INFERRED)
    common: dict[Column, Content] = {
        printed("bc", "柱幅", "Column width", "bc", "mm"): data.BC,
        printed("load", "軸力", "Axial load", "N", "tonf"): data.AXIAL_LOAD,
        printed("web", "壁筋比", "Web ratio", "", "%"): 100 * data.WEB_RATIO,
        printed("nu", "有効係数", "Concrete factor", "ν"): data.NU,
        inferred("tw", "壁厚", "Web", "tw", "mm"): data.TW,
        inferred("hw", "高さ", "Height and M/Q", "hw", "mm"): data.HW,
        inferred("fy", "降伏強度", "All steel", "fy", "N/mm²"): data.FY,
        inferred("clamp", "M/QD制限", "Ratio held to 1-3", "clamp"): data.CLAMP,
        Column("n", "軸力", "Axial load", "n", "kN", f"{{load}}*{KN_PER_TONF}", 1): None,
    }
    cells = one_row(sheet, common)
    columns = [
        _NAME,
        printed("lw", "全幅", "Length", "lw", "mm"),
        printed("dc", "柱せい", "Column depth", "dc", "mm"),
        printed("at", "柱主筋", "Column bars", "at"),
        printed("kgf", "圧縮強度", "Concrete", "f'c", "kgf/cm²"),
        Column("fc", "圧縮強度", "Concrete", "fc", "N/mm²", f"{{kgf}}*{MPA_PER_KGF_CM2}", 1),
        inferred("awv", "壁縦筋", "Vertical bars", "awv", "mm²", "{web}/100*{tw}*({lw}-2*{dc})", 0),
        inferred("awh", "壁横筋", "Horizontal bars", "awh", "mm²", "{web}/100*{tw}*{hw}", 0),
    ]
    records: list[dict[str, Content]] = [
        {"name": s.name, "lw": s.lw, "dc": s.dc, "at": s.column_bars, "kgf": s.fc}
        for s in data.SPECIMENS
    ]
    return SheetTable(sheet, columns, records, context=cells)


def _ratios(sheet: Sheet, strengths: SheetTable) -> SheetTable:
    sheet.heading(Text("Calculated over test", "計算値/実験値"))
    columns = [
        _NAME,
        printed("mode", "破壊形式", "Failure"),
        printed("test", "実験値", "Test", "Qexp", "tonf"),
    ]
    groups: list[Text | str] = [""] * 3
    means: dict[str, Content] = {"name": Text("Mean", "平均")}
    for (key, (title, *_)), mean in zip(_METHODS.items(), data.MEAN_RATIOS, strict=True):
        columns += [
            Column(f"{key}_printed", "論文値", "Printed", digits=2, origin=Origin.PRINTED),
            Column(f"{key}_test", "計算値", "Ours", formula=f"{{{key}_ours}}/{{test}}", digits=2),
        ]
        groups += [title] * 2
        means[f"{key}_printed"] = mean
    records: list[dict[str, Content]] = [
        {
            "name": s.name,
            "mode": s.mode,
            "test": s.test,
            **{f"{key}_printed": ratio for key, ratio in zip(_METHODS, s.ratios, strict=True)},
        }
        for s in data.SPECIMENS
    ]
    table = SheetTable(sheet, columns, records, beside=strengths, groups=groups)
    table.add_means(means, [f"{key}_test" for key in _METHODS])
    sheet.prose(
        Text(
            "The printed 0.96 for P2005-A by Hirosawa disagrees with the paper's own 84/98. "
            "SS: sliding shear. F: flexure. CS: diagonal compression.",
            "P2005-Aの広沢式の比0.96は、論文自身の値84/98と一致しません。"
            "SS: 滑りせん断、F: 曲げ、CS: 斜め圧縮せん断。",
        )
    )
    return table
