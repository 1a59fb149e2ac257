"""The inputs of a shear wall."""

from typing import Annotated

from xlrc.checks.inputs import Input
from xlrc.checks.inputs import common as c
from xlrc.checks.inputs.common import BARS, OPTIONS, SECTION, length
from xlrc.core.expr import Num
from xlrc.core.text import Text
from xlrc.formulas.common import Choice

USE, OMIT = "考慮", "除外"
_OPENING = Text("Opening", "開口")
_WHOLE = Text("With both boundary columns.", "両側の柱を含む長さ。")
_CLEAR = Text("Between the beams' faces.", "上下の梁の間の高さ。")
_WEB = Text("As in 180 or 18cm.", "例: 180、18cm")
_ACROSS = Text("Across the wall. Blank for no columns.", "壁厚方向の寸法。側柱がなければ空欄。")
_ALONG = Text("Along the wall. Blank for no columns.", "壁長方向の寸法。側柱がなければ空欄。")
_ONE_COLUMN = Text("All those of one column, as in 12-D25.", "側柱1本の全主筋。例: 12-D25")
_WEB_BARS = Text(
    "One set and its spacing: D13@200 for one layer, D13@200W or 2-D13@200 for two, "
    "D10・D13@200 for bars in turn.",
    "1組の鉄筋と間隔。シングルは D13@200、ダブルは D13@200ダブル または 2-D13@200、"
    "交互は D10・D13@200。",
)
_THEORY = Text(
    '"omit" checks by Hirosawa and flexure alone. The ratio may then be lower.',
    "「除外」では広沢式と曲げだけで検定します。検定比が小さくなることがあります。",
)
_NO_OPENING = Text("Blank for a wall with no opening.", "開口がなければ空欄。")
_STOREY = Text(
    "Between the beams' centres. Needed with an opening.",
    "上下の梁の中心間距離。開口があれば必須。",
)
_FACTOR = Text(
    "Blank is 1. Of 246 tested walls, 23 %, 15 % and 10 % were weaker than allowed with 1, 1.1 and "
    "1.25 (min form: 10 %, 7 %, 3 %).",
    "空欄は 1。実験246体のうち危険側は、1、1.1、1.25 の順に 23 %、15 %、10 %"
    "（min式は 10 %、7 %、3 %）。",
)
_MOMENT = Text(
    "The storey's larger end moment, in place of M/Q. As in 16800 or 1700tfm.",
    "上下端の大きい方の値。M/Q の代わりに入力します。例: 16800、1700tfm",
)

Length = Annotated[Num, length(SECTION, "Overall length", "壁の\n全長", "lw", _WHOLE)]
Height = Annotated[Num, length(SECTION, "Clear height", "内のり\n高さ", "hw", _CLEAR)]
Thickness = Annotated[Num, length(SECTION, "Web thickness", "壁厚", "tw", _WEB)]
ColumnWidth = Annotated[Num, length(SECTION, "Column width", "側柱の\n幅", "bc", _ACROSS)]
ColumnDepth = Annotated[Num, length(SECTION, "Column depth", "側柱の\nせい", "dc", _ALONG)]
ColumnBars = Annotated[Num, c.bars("Bars of one column", "側柱主筋", "at", _ONE_COLUMN)]
Vertical = Annotated[Choice, Input(BARS, "Vertical web bars", "壁縦筋", "v-bars", _WEB_BARS)]
Horizontal = Annotated[Choice, Input(BARS, "Horizontal web bars", "壁横筋", "h-bars", _WEB_BARS)]
WebGrade = Annotated[Num, c.grade("Web grade", "壁筋の\n鋼種", "fw")]
Form = Annotated[Choice, c.form("Hirosawa form", "広沢式の\n種類")]
Theory = Annotated[
    Choice, Input(OPTIONS, "Shiohara", "塩原式", "", _THEORY, choices=(USE, OMIT, "use", "omit"))
]
OpeningHeight = Annotated[
    Num, length(_OPENING, "Opening height", "開口の\n高さ", "h0", _NO_OPENING)
]
OpeningLength = Annotated[
    Num, length(_OPENING, "Opening length", "開口の\n長さ", "l0", _NO_OPENING)
]
StoreyHeight = Annotated[Num, length(_OPENING, "Storey height", "階高", "h", _STOREY)]
Factor = Annotated[Num, c.factor(_FACTOR)]
Moment = Annotated[Num, c.moment(_MOMENT)]
Margin = Annotated[
    Num,
    c.margin(
        "The least Qsu over the shear at the greater flexural strength, as in 1.25.",
        "Qsu ÷（大きい方の曲げ強度に達するせん断力）の下限。例: 1.25。",
    ),
]
