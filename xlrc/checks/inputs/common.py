"""The inputs that several kinds of member share, and helpers that build an `Input`."""

from typing import Annotated

from xlrc.checks.inputs import CASE, Input
from xlrc.core.expr import Num, Step
from xlrc.core.kinds import KN, KNM, MM, MPA
from xlrc.core.text import Text
from xlrc.formulas.common import Choice

GRADES = ("SD295", "SD345", "SD390", "SD490", "SR235", "SR24", "SD30", "SD35")
SECTION, BARS, LOADS = Text("Section", "断面"), Text("Bars", "配筋"), Text("Loads", "応力")
OPTIONS = Text("Options", "条件")


def length(group: Text, en: str, ja: str, symbol: str, hint: Text, reads: str = "length") -> Input:
    return Input(group, en, ja, symbol, hint, MM, reads)


def bars(en: str, ja: str, symbol: str, hint: Text) -> Input:
    return Input(BARS, en, ja, symbol, hint, reads="area")


def grade(en: str, ja: str, symbol: str, group: Text = BARS) -> Input:
    hint = Text("A grade, or its yield strength in N/mm².", "鋼種名、または降伏強度（N/mm²）。")
    return Input(group, en, ja, symbol, hint, reads="steel", choices=GRADES)


def concrete(group: Text) -> Input:
    hint = Text("As in 24, Fc24 or 180kgf/cm2.", "例: 24、Fc24、180kgf/cm2")
    return Input(group, "Concrete strength", "設計基準\n強度", "Fc", hint, MPA, "concrete")


def shear(hint: Text) -> Input:
    return Input(LOADS, "Design shear", "設計用\nせん断力", "QD", hint, KN, "force", unsigned=True)


def factor(hint: Text) -> Input:
    return Input(LOADS, "Factor on shear", "せん断\n割増率", "α", hint, reads="number")


def moment(hint: Text) -> Input:
    return Input(LOADS, "Moment", "曲げ\nモーメント", "M", hint, KNM, "moment", unsigned=True)


def margin(en: str, ja: str) -> Input:
    hint = Text(f"{en} Blank for no such check.", f"{ja}検定しない場合は空欄。")
    return Input(OPTIONS, "Margin needed", "必要な\n余裕度", "m", hint, reads="number")


def form(en: str, ja: str) -> Input:
    hint = Text("mean or min. Blank is mean, the higher.", "mean または min。空欄は高い方の mean。")
    options = {"mean": ("ｍｅａｎ",), "min": ("ｍｉｎ",)}
    return Input(OPTIONS, en, ja, "form", hint, options=options, choices=tuple(options))


_COMPRESSION = Text("Compression is positive. As in 1200 or 120tf.", "圧縮を正。例: 1200、120tf")
_UNFACTORED = Text(
    "As in 1200 or 120tf. Put the factor on shear in α, so that it does not reach flexure.",
    "例: 1200、120tf。せん断の割増しは、曲げの検定に及ばないよう α の欄に入力します。",
)
_OR_MOMENT = Text(
    "The moment over the shear. Leave it blank if you give the moment M.",
    "曲げモーメント ÷ せん断力。曲げモーメント M を入力する場合は空欄。",
)
_HOOPS = Text(
    "One set and its spacing, as in D13@100 or 3-D10@100. With no count it is one closed hoop, "
    "which has two legs.",
    "1組の帯筋と間隔。例: D13@100、3-D10@100。本数がなければ閉鎖型1組（2本）とします。",
)

Case = Annotated[Choice, CASE]
Fc = Annotated[Num, concrete(SECTION)]
Fy = Annotated[Step, grade("Bar grade", "主筋の\n鋼種", "fy")]
Hoops = Annotated[Choice, Input(BARS, "Hoops", "帯筋", "aw", _HOOPS)]
AxialLoad = Annotated[Num, Input(LOADS, "Axial load", "軸力", "N", _COMPRESSION, KN, "force")]
ShearSpan = Annotated[Num, length(LOADS, "Shear span", "せん断\nスパン", "M/Q", _OR_MOMENT)]
Shear = Annotated[Num, shear(_UNFACTORED)]
