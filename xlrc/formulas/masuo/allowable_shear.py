"""Masuo's allowable shear of a circular column or pile: eqs (1) and (2), and Table 1."""

from dataclasses import replace
from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Const, Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, MPA, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.reading.notation import HOOP_ALLOWABLE_CAP
from xlrc.core.vocabulary import minimum, out_of_range, select, step, upper_limit, where
from xlrc.formulas import circular_section as circle
from xlrc.formulas.common import Choice, Fc, Hoops, HoopSpacing, lever_arm
from xlrc.formulas.masuo.arakawa import hoop_ratio, limit_hoops
from xlrc.formulas.papers import MASUO


@kinds.checked(replace(kinds.STEEL, notation="allowable", example="SD295"))
def _ALLOWABLE(wft: Step) -> None:
    out_of_range(
        wft > HOOP_ALLOWABLE_CAP,
        f"the hoops' allowable stress {wft:v} is above 590, the paper's for grade 685 and above",
        f"帯筋の短期許容応力度 {wft:v} が、論文の上限 590（685級以上の値）を超えています",
    )


AllowableStress = Annotated[
    Num,
    Parameter(
        _ALLOWABLE, "short-term allowable stress of the hoops", "せん断補強用短期許容応力度", "aw"
    ),
]
Placing = Annotated[
    Num,
    Parameter(
        kinds.whole(1, 2, is_code=True),
        "placing method: 1 without water or slurry, or with strength proven by test; else 2",
        "打設方法（1: 水・泥水を使わない、または強度試験で確認 2: その他）",
    ),
]
_TERM = Parameter(kinds.choice("short", "long"), "short or long term", "短期・長期の別")
Term = Annotated[Choice, _TERM]
AddedTerm = Annotated[Choice, replace(_TERM, is_added=True)]

_SHORT_TERM = 1.5


def _in_term(term: Choice, long_term: Num) -> Num:
    return select(term, {"short": _SHORT_TERM * long_term, "long": long_term})


def _concrete_limit(fc: Num) -> Num:
    return 0.49 + fc / 100


def _pile_long_term(fc: Num, placing: Num) -> Step:
    stress = minimum(where(placing == 1, fc / 40, fc / 45), 0.75 * _concrete_limit(fc))
    return step("fs_long", stress, MPA, "Long-term allowable stress", "長期許容応力度", "Table 1")


def _concrete_alone(dia: Num, fs: Num) -> Num:
    kappa = step("kappa", Const(4.0) / 3, RATIO, "Shape factor of a circle", "形状係数")
    return fs * circle.area(dia) / kappa / 1000


def _allowable(stress: Num, eq: str) -> Step:
    return step("fs", stress, MPA, "Allowable shear stress", "許容せん断応力度", eq)


def limit_pile_hoops(pw: Step, wft: Num) -> None:
    out_of_range(
        (pw > upper_limit(0.004)) & (wft >= HOOP_ALLOWABLE_CAP),
        f"for a pile with hoops of grade 685 or more, pw = {pw:%} is above 0.4 %. One maker's "
        "guideline counts no more, and also raises the design shear 1.5 times",
        f"685級以上の帯筋を用いた杭で、pw = {pw:%} が 0.4 % を超えています"
        "（メーカー指針の一例では 0.4 % を上限とし、設計用せん断力も1.5倍します）",
    )


@formula(
    MASUO, "eq (1)", "P", KN,
    "Allowable shear of a column, concrete alone", "柱の許容せん断力（コンクリートのみ）",
    example=(350, 30),
)  # fmt: skip
def circ_qa1(dia: circle.Diameter, fc: Fc, term: AddedTerm = "short") -> Step:
    """A circular column's allowable shear, counting the concrete alone.

    The allowable stress is that of the AIJ standard for RC structures, which the paper prints for
    the short term. The long term is two thirds of it. For a cast-in-place pile use PILE_QA, whose
    stress is at most three quarters of this one.
    """
    fs = _allowable(_in_term(term, minimum(fc / 30, _concrete_limit(fc))), "(1)")
    shear = _concrete_alone(dia, fs)
    return step("QA1", shear, KN, "Allowable shear", "許容せん断力", "(1)")


@formula(
    MASUO, "eq (2)", "P", KN,
    "Short-term allowable shear, with hoops", "短期許容せん断力（せん断補強筋を考慮）",
    example=(350, 35, 30, 142.66, 125, 590),
)  # fmt: skip
def circ_qa2(
    dia: circle.Diameter,
    dt: circle.Cover,
    fc: Fc,
    aw: Hoops,
    spacing: HoopSpacing,
    wft: AllowableStress,
    placing: Placing = 2,
) -> Step:
    """A circular section's short-term allowable shear, counting the concrete and the hoops.

    The concrete takes the stress of PILE_FS. Hoops below 0.1 % lower the result. `wft` is 590 for
    grade 685 and above, so a grade typed there is read as at most 590. The limit of 0.4 % on such
    hoops is for piles, and is second-hand, from the MK785 pile guideline.
    """
    b = circle.width(dia)
    j = lever_arm(circle.effective_depth(dia, dt))
    pw = hoop_ratio(b, aw, spacing)
    limit_hoops(pw)
    limit_pile_hoops(pw, wft)
    fs = _allowable(_SHORT_TERM * _pile_long_term(fc, placing), "Table 1")
    shear = (fs + 0.5 * wft * (pw - 0.001)) * b * j / 1000
    return step("QA2", shear, KN, "Short-term allowable shear", "短期許容せん断力", "(2)")


@formula(
    MASUO, "Table 1", "P", MPA,
    "Allowable shear stress of a cast-in-place pile", "場所打ち杭のコンクリートの許容せん断応力度",
    example=(24,),
)  # fmt: skip
def pile_fs(fc: Fc, placing: Placing = 2, term: Term = "short") -> Step:
    """The allowable shear stress of the concrete in a cast-in-place pile.

    The paper's Table 1 quotes MLIT Notification No. 1113 of 2001, part 8, item 1.
    """
    return _allowable(_in_term(term, _pile_long_term(fc, placing)), "Table 1")


@formula(
    MASUO, "eq (1), Table 1", "S", KN,
    "Allowable shear of a pile, concrete alone", "場所打ち杭の許容せん断力（コンクリートのみ）",
    example=(700, 36.6, 1),
)  # fmt: skip
def pile_qa(dia: circle.Diameter, fc: Fc, placing: Placing = 2, term: Term = "short") -> Step:
    """A cast-in-place pile's allowable shear, counting the concrete alone.

    It is eq (1) with the stress of PILE_FS, as the MK785 pile guideline has it (seen second-hand).
    """
    shear = _concrete_alone(dia, pile_fs(fc, placing, term))
    return step("QA", shear, KN, "Allowable shear", "許容せん断力", "S")
