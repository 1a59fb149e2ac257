"""The arguments of a rectangular column and of its belts."""

from dataclasses import replace
from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.kinds import RAD, RATIO
from xlrc.core.parameters import Kind, Parameter
from xlrc.core.vocabulary import out_of_range


@kinds.checked(kinds.STRAIN_OR_ZERO)
def _TESTED_STRAIN(prestrain: Step) -> None:
    out_of_range(
        prestrain > 7000,
        f"the prestrain {prestrain:v} is above 7000, the most in the paper's tests",
        f"緊張ひずみ {prestrain:v} が、論文の実験の上限 7000 を超えています",
    )


_PRESTRAIN = _TESTED_STRAIN, "initial strain of the belt", "ベルトの初期緊張ひずみ"
_MODULUS = kinds.MODULUS, "Young's modulus of the belt", "ベルトのヤング係数"
_FRACTURE = kinds.FIBRE_STRENGTH, "fracture strength of the belt", "ベルトの破断強度"
_GAP = (
    kinds.CLEARANCE,
    "gap between corner angles along the column, s'",
    "コーナーアングル間の隙間 s'",
)
_FREE = kinds.CLEARANCE, "unsupported length of the belt, w'", "ベルトの有効横支持長さ w'"

Prestrain = Annotated[Num, Parameter(*_PRESTRAIN)]
Modulus = Annotated[Num, Parameter(*_MODULUS)]
Fracture = Annotated[Num, Parameter(*_FRACTURE)]
Gap = Annotated[Num, Parameter(*_GAP)]
FreeLength = Annotated[Num, Parameter(*_FREE)]


def _of_belts(kind: Kind, en: str, ja: str) -> Parameter:
    """Describe an argument about the belts, which may be 0 or blank where `a_belt` is 0."""
    return Parameter(kind, en, ja, "a_belt")


BeltArea = Annotated[
    Num,
    Parameter(
        kinds.AREA,
        "area of one set of belts: every ply, both faces",
        "ベルト1組の断面積（両面・全層）",
    ),
]
BeltSpacing = Annotated[
    Num, _of_belts(replace(kinds.SPACING, example="@130"), "belt spacing", "ベルトの間隔")
]
BeltPrestrain = Annotated[Num, _of_belts(*_PRESTRAIN)]
BeltModulus = Annotated[Num, _of_belts(*_MODULUS)]
BeltFracture = Annotated[Num, _of_belts(*_FRACTURE)]
BeltGap = Annotated[Num, _of_belts(*_GAP)]
BeltFreeLength = Annotated[Num, _of_belts(*_FREE)]
Confined = Annotated[
    Num, _of_belts(kinds.CONCRETE, "confined concrete strength", "コンファインドコンクリート強度")
]
Depth = Annotated[Num, Parameter(kinds.SIZE, "overall depth of the section", "柱せい")]
ClearHeight = Annotated[Num, Parameter(kinds.SIZE, "clear height", "内のり高さ")]
CoreWidth = Annotated[
    Num, Parameter(kinds.SIZE, "hoop's width between centres", "トラス機構の有効幅（帯筋の芯々）")
]
CoreDepth = Annotated[
    Num, Parameter(kinds.SIZE, "hoop's depth between centres", "トラス機構の有効せい（帯筋の芯々）")
]
AxialSign = Annotated[
    Num,
    Parameter(
        kinds.FORCE,
        "axial load, compression positive; only its sign changes the strength",
        "軸力（圧縮を正。強度には符号のみ影響）",
    ),
]
Rotation = Annotated[
    Num, Parameter(kinds.ranged(RAD, 0, 0.05), "hinge rotation", "ヒンジ領域の塑性回転角")
]
Ties = Annotated[Num, Parameter(kinds.whole(0, 100), "number of inner ties", "中子筋の本数")]
SizeFactor = Annotated[
    Num, Parameter(kinds.ranged(RATIO, 0.1, 2), "size factor", "断面寸法による補正係数")
]
