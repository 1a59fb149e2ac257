"""The inputs of a circular column or pile."""

from typing import Annotated

from xlrc.checks.inputs import Input
from xlrc.checks.inputs import common as c
from xlrc.checks.inputs.common import BARS, LOADS, OPTIONS, SECTION, length
from xlrc.core.expr import Num
from xlrc.core.text import Text
from xlrc.formulas.common import Choice

PILE, COLUMN, LONG, SHORT = "杭", "柱", "長期", "短期"
_HOOP_GRADES = (*c.GRADES[:5], "MK685", "MK785", "KH785", "KSS785", "SBPD1275")
_DIAMETER = Text("As in 1200 or φ1200.", "例: 1200、φ1200")
_COVER = Text("From the face to the main bars' centre.", "表面から主筋の中心までの距離。")
_ALL_BARS = Text("All of them, as in 20-D29.", "全主筋。例: 20-D29")
_GRADE = Text(
    "A grade's name, not a number. It gives the yield and the allowable stress.",
    "鋼種名で入力（数値は不可）。降伏強度と短期許容応力度に用います。",
)
_TERM = Text("Blank is the short term.", "空欄は短期。")
_BASIS = Text(
    "QA1: concrete alone. QA2: with the hoops.", "QA1: コンクリートのみ。QA2: 帯筋を考慮。"
)
_PLACING = Text(
    "1: without water or slurry, or with strength proven by test. Else 2, as is a blank.",
    "1: 水・泥水を使わない、または強度試験で確認。2: その他。空欄は 2。",
)
_MEMBER = Text(
    "A cast-in-place pile has lower allowable stresses. Blank is a pile.",
    "場所打ち杭は許容応力度が低くなります。空欄は杭とします。",
)
_FACTOR = Text(
    "On the shear of a short-term case, as in 1.5. Blank is 1. A long-term case takes none.",
    "短期のせん断力に乗じます。例: 1.5。空欄は 1。長期には乗じません。",
)
_MOMENT = Text(
    "In place of M/Q, as in 1400 or 140tfm. Without it, bending is not checked.",
    "M/Q の代わりに入力します。例: 1400、140tfm。空欄では曲げを検定しません。",
)

Diameter = Annotated[Num, length(SECTION, "Diameter", "直径", "D", _DIAMETER, "diameter")]
Cover = Annotated[Num, length(SECTION, "Cover to bar centre", "主筋中心\nのかぶり", "dt", _COVER)]
MainBars = Annotated[Num, c.bars("All main bars", "主筋", "ag", _ALL_BARS)]
HoopGrade = Annotated[
    Choice, Input(BARS, "Hoop grade", "帯筋の\n鋼種", "grade", _GRADE, choices=_HOOP_GRADES)
]
Term = Annotated[
    Choice,
    Input(
        LOADS, "Term", "長期・\n短期", "term", _TERM,
        options={"long": (LONG,), "short": (SHORT,)}, choices=(SHORT, LONG, "short", "long"),
    ),
]  # fmt: skip
Basis = Annotated[
    Choice,
    Input(
        OPTIONS, "Allowable by", "許容せん\n断力の式", "QA1/QA2", _BASIS,
        options={"QA1": (), "QA2": ()}, choices=("QA1", "QA2"),
    ),
]  # fmt: skip
Placing = Annotated[
    Choice, Input(OPTIONS, "Placing", "打設\n方法", "placing", _PLACING, choices=("1", "2"))
]
Form = Annotated[Choice, c.form("Arakawa form", "荒川式の\n種類")]
Margin = Annotated[
    Num,
    c.margin(
        "The least Qsu/Qfu. In the paper, 1.0 gave flexural strength and a drift of 1/50.",
        "Qsu/Qfu の下限。論文では1.0以上で曲げ耐力と限界部材角1/50が得られた。",
    ),
]
PileOrColumn = Annotated[
    Choice,
    Input(
        OPTIONS, "Pile or column", "杭・柱\nの別", "member", _MEMBER,
        options={"pile": (PILE,), "column": (COLUMN,)}, choices=(PILE, COLUMN, "pile", "column"),
    ),
]  # fmt: skip
Factor = Annotated[Num, c.factor(_FACTOR)]
Moment = Annotated[Num, c.moment(_MOMENT)]
