"""The inputs of a rectangular column with aramid belts."""

from typing import Annotated

from xlrc.checks.inputs import Input
from xlrc.checks.inputs import common as c
from xlrc.checks.inputs.common import BARS, OPTIONS, SECTION, length
from xlrc.core.expr import Num
from xlrc.core.kinds import MICRO, MM, MM2, MPA, RAD
from xlrc.core.text import Text
from xlrc.formulas.common import Choice
from xlrc.formulas.maeda.belt_plies import PLY_AREA

_BELTS = Text("Belts", "ベルト")
_ACROSS = Text("Across the shear.", "加力と直交する方向の寸法。")
_ALONG = Text("Along the shear.", "加力方向の寸法。")
_EFFECTIVE = Text("To the tension bars' centre.", "圧縮縁から引張側の主筋の中心まで。")
_CLEAR = Text("Between the beams' or the walls' faces.", "梁や腰壁・垂れ壁の間の高さ。")
_ONE_FACE = Text("Those of one face, as in 4-D22.", "片側1面の主筋。例: 4-D22")
_ALL_BARS = Text("As in 12-D22. Blank for no flexure.", "例: 12-D22。空欄では曲げを計算しません。")
_GRADE = Text(
    "A grade is taken at its strength for seismic assessment: 294 for SR24 or SR235, and 49 more "
    "for the others. A number is taken as typed.",
    "鋼種名は耐震診断の強度（SR24・SR235 は 294、他は規格値 + 49）とします。"
    "数値はそのまま用います。",
)
_CORE = Text("Between the hoop's centres.", "帯筋の芯々の寸法。")
_PLIES = Text(
    "Turns round the column. 0 or blank for no belts.", "柱に巻く回数。補強なしは 0 または空欄。"
)
_AREA = Text(
    "Of one set: every ply, both faces. Only for belts not given in plies.",
    "1組の断面積（両面・全層）。層数で表せない場合だけ入力。",
)
_SPACING = Text("Between the belts' centres.", "ベルトの中心間隔。")
_PRESTRAIN = Text("In μ, so 0.35 % is 3500.", "単位は μ。0.35 % は 3500。")
_GAP = Text("Between corner angles, along the column.", "上下のコーナーアングルの間の隙間。")
_FREE = Text("The belt's length between two corner angles.", "アングルの間のベルトの長さ。")
_PLY = Text(f"On one face. Blank for {PLY_AREA}.", f"片面の値。空欄は {PLY_AREA}。")
_CONFINED = Text(
    "Of the confined concrete. Blank for Fc.", "拘束されたコンクリートの強度。空欄は Fc。"
)
_FACTORED = Text(
    "With every factor that your design needs already applied. As in 560 or 57tf.",
    "必要な割増しを含めた値。例: 560、57tf",
)
_ROTATION = Text(
    "Of the hinge, from 0 to 0.05. Blank is 0.", "ヒンジ領域の値（0～0.05）。空欄は 0。"
)
_BOND = Text("Blank for no check of bond.", "付着信頼強度。空欄では付着を検定しません。")

Width = Annotated[Num, length(SECTION, "Width", "柱幅", "b", _ACROSS)]
Depth = Annotated[Num, length(SECTION, "Depth", "柱せい", "D", _ALONG)]
EffectiveDepth = Annotated[Num, length(SECTION, "Effective depth", "有効\nせい", "d", _EFFECTIVE)]
ClearHeight = Annotated[Num, length(SECTION, "Clear height", "内のり\n高さ", "h0", _CLEAR)]
TensionBars = Annotated[Num, c.bars("Tension bars", "引張側の\n主筋", "at", _ONE_FACE)]
AllBars = Annotated[Num, c.bars("All main bars", "全主筋", "ag", _ALL_BARS)]
BarGrade = Annotated[
    Num, Input(BARS, "Bar grade", "主筋の\n鋼種", "fy", _GRADE, reads="steel", choices=c.GRADES)
]
HoopGrade = Annotated[Num, c.grade("Hoop grade", "帯筋の\n鋼種", "fwy")]
CoreWidth = Annotated[Num, length(BARS, "Hoop width", "帯筋の\n幅", "be", _CORE)]
CoreDepth = Annotated[Num, length(BARS, "Hoop depth", "帯筋の\nせい", "je", _CORE)]
Plies = Annotated[Num, Input(_BELTS, "Plies", "層数", "plies", _PLIES, reads="number")]
Area = Annotated[Num, Input(_BELTS, "Or area", "または\n断面積", "a_belt", _AREA, MM2, "area")]
Spacing = Annotated[
    Num, Input(_BELTS, "Spacing", "間隔", "s_belt", _SPACING, MM, "length", ignored="@＠")
]
Prestrain = Annotated[Choice, Input(_BELTS, "Prestrain", "緊張\nひずみ", "εpt", _PRESTRAIN, MICRO)]
Gap = Annotated[Num, length(_BELTS, "Angle gap", "アングル\nの隙間", "s'", _GAP)]
FreeLength = Annotated[Choice, Input(_BELTS, "Free length", "横支持\n長さ", "w'", _FREE, MM)]
PlyArea = Annotated[Num, Input(_BELTS, "Area of a ply", "1層の\n断面積", "a1", _PLY, MM2, "area")]
Confined = Annotated[
    Choice, Input(_BELTS, "Confined strength", "拘束後の\n強度", "fcc", _CONFINED, MPA)
]
Shear = Annotated[Num, c.shear(_FACTORED)]
Rotation = Annotated[Choice, Input(OPTIONS, "Hinge rotation", "塑性\n回転角", "Rp", _ROTATION, RAD)]
Form = Annotated[Choice, c.form("Eq (9) form", "式(9)の\n種類")]
Margin = Annotated[Num, c.margin("The least shear strength over Qmu.", "せん断耐力 / Qmu の下限。")]
BondStrength = Annotated[
    Num, Input(OPTIONS, "Bond strength", "付着\n強度", "τbu", _BOND, MPA, "stress")
]
