"""The arguments, steps and notes that the formulas of several papers share."""

from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Expr, Num, Step
from xlrc.core.parameters import Parameter
from xlrc.core.vocabulary import out_of_range, remark, step, upper_limit

Choice = Expr | str

Fc = Annotated[Num, Parameter(kinds.CONCRETE, "concrete strength", "コンクリート圧縮強度")]
Fy = Annotated[Num, Parameter(kinds.STEEL, "yield strength of the main bars", "主筋の降伏強度")]
AxialLoad = Annotated[
    Num, Parameter(kinds.FORCE, "axial load, compression positive", "軸力（圧縮を正）")
]
AxialStress = Annotated[
    Num, Parameter(kinds.STRESS, "axial stress, compression positive", "軸応力度（圧縮を正）")
]
ShearSpan = Annotated[Num, Parameter(kinds.SIZE, "shear span M/Q", "せん断スパン M/Q")]
Width = Annotated[Num, Parameter(kinds.SIZE, "width of the section", "柱幅")]
EffectiveDepth = Annotated[Num, Parameter(kinds.SIZE, "effective depth", "有効せい")]
TensionBars = Annotated[Num, Parameter(kinds.BARS, "area of the tension bars", "引張鉄筋断面積")]
Hoops = Annotated[
    Num, Parameter(kinds.HOOPS, "area of one set of hoops, all legs", "せん断補強筋1組の断面積")
]
HoopSpacing = Annotated[Num, Parameter(kinds.SPACING, "hoop spacing", "せん断補強筋の間隔", "aw")]
HoopStrength = Annotated[
    Num, Parameter(kinds.STEEL, "yield strength of the hoops", "せん断補強筋の降伏強度", "aw")
]
MeanOrMin = Annotated[
    Choice, Parameter(kinds.choice("mean", "min"), "mean or min form", "式の種類（mean式・min式）")
]


def newtons(n: Num) -> Step:
    return step("N", 1000 * n, "N", "Axial load", "軸力")


def lever_arm(d: Num) -> Step:
    return step("j", 7 * d / 8, kinds.MM, "Lever arm", "応力中心距離")


def note_tension(axial: Num) -> None:
    remark(
        axial < 0,
        "the member is in axial tension, which the papers did not test",
        "引張軸力です（論文の実験にはありません）",
    )


def limit_axial_ratio(ratio: Num) -> None:
    out_of_range(
        ratio > upper_limit(0.4),
        f"the axial ratio N/(Fc·A) is {ratio:v}, above 0.4 (Masuo's limit, and usual practice)",
        f"軸力比 N/(Fc·A) = {ratio:v} が、上限 0.4（益尾の論文および慣用値）を超えています",
    )


def expect_main_bars(area: Num) -> None:
    out_of_range(
        area == 0,
        "there are no main bars, and the formula is for reinforced members",
        "主筋がありません（鉄筋コンクリート部材の式です）",
    )
