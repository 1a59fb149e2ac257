"""The inputs of a bearing plate on a concrete block."""

from dataclasses import replace
from typing import Annotated

from xlrc.checks.inputs import Input
from xlrc.checks.inputs import common as c
from xlrc.checks.inputs.common import LOADS, OPTIONS, length
from xlrc.core.expr import Num
from xlrc.core.kinds import KN, MPA
from xlrc.core.text import Text
from xlrc.formulas.common import Choice

ROUND, SQUARE, SQUARE_SIGNS = "円形", "正方形", "□角"
_BLOCK, _SPIRAL = Text("Geometry and concrete", "寸法・コンクリート"), Text("Spiral", "らせん筋")
_PLATE = Text(
    "A round plate's diameter, or a square one's side, as in 300 or □300.",
    "円形は直径、正方形は辺長。例: 300、□300",
)
_CIRCLE = Text(
    "The largest circle about the plate's centre that lies inside the block: twice the distance "
    "to its nearest edge.",
    "支圧板の中心から、最も近い縁までの距離の2倍。",
)
_TENSILE = Text("Of the concrete. Blank for Fc/10.", "コンクリートの引張強度。空欄は Fc/10。")
_WINDING = Text("Blank for no spiral.", "らせん筋がなければ空欄。")
_BAR = Text("One bar, as in D13@50 or 9φ@50.", "本数は付けません。例: D13@50、9φ@50")
_REACH = Text("The spiral's reach from the plate.", "載荷面から測ったらせん筋の配置範囲。")
_FACTORED = Text(
    "With every factor that your design needs already applied. As in 1200 or 120tf.",
    "必要な割増しを含めた値。例: 1200、120tf",
)
_SHAPE = Text("Blank is round.", "空欄は円形とします。")


def _size(en: str, ja: str, symbol: str, hint: Text) -> Input:
    return replace(length(_BLOCK, en, ja, symbol, hint, "diameter"), ignored=SQUARE_SIGNS)


Plate = Annotated[Num, _size("Plate size", "支圧板の\n径・辺長", "2r1", _PLATE)]
Block = Annotated[Num, _size("Block's inner circle", "支承体の\n内接円の径", "2r2", _CIRCLE)]
Fc = Annotated[Num, c.concrete(_BLOCK)]
Ft = Annotated[Num, Input(_BLOCK, "Tensile strength", "引張強度", "ft", _TENSILE, MPA, "stress")]
Spiral = Annotated[Num, length(_SPIRAL, "Spiral diameter", "巻径", "2ρ", _WINDING, "diameter")]
Bar = Annotated[Choice, Input(_SPIRAL, "Bar and pitch", "鉄筋と\nピッチ", "bar", _BAR)]
Grade = Annotated[Num, c.grade("Grade", "鋼種", "fy", _SPIRAL)]
Reach = Annotated[Num, length(_SPIRAL, "Depth provided", "配置深さ", "L", _REACH)]
Load = Annotated[Num, Input(LOADS, "Design load", "設計用\n支圧力", "P", _FACTORED, KN, "force")]
Shape = Annotated[
    Choice,
    Input(
        OPTIONS, "Plate shape", "支圧板の\n形", "shape", _SHAPE,
        options={"round": (ROUND,), "square": (SQUARE,)},
        choices=(ROUND, SQUARE, "round", "square"),
    ),
]  # fmt: skip
