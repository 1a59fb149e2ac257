"""Run the design workbooks' checks on laboratory specimens, loaded by their measured peak shear.

A specimen's bars are areas and its strengths are measured. Most are scale models, so the rules on
slips of typing and the legal minimums are left out.
"""

from typing import Annotated

from xlrc.checks import belts, columns, walls
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import member_type
from xlrc.checks.vocabulary import BLANK, call, check, given, heed
from xlrc.core.expr import Num, lift
from xlrc.core.kinds import KN
from xlrc.core.reading.notation import HOOP_ALLOWABLE_CAP
from xlrc.core.text import NO_TEXT
from xlrc.core.vocabulary import minimum, only_if, step
from xlrc.formulas.common import Choice
from xlrc.formulas.masuo.allowable_shear import circ_qa2

Number = Annotated[Num, Input(NO_TEXT, "Number", "数値", "", NO_TEXT, reads="number")]
Word = Annotated[Choice, Input(NO_TEXT, "Choice", "選択", "", NO_TEXT)]


@member_type("A tested wall", "試験体の壁")
def wall(
    *, lw: Number, hw: Number, tw: Number, bc: Number, dc: Number, fc: Number, at: Number,
    fy: Number, awv: Number, fwv: Number, awh: Number, fwh: Number, n: Number, q_test: Number,
    form: Word, alpha: Number = 1,
) -> None:  # fmt: skip
    walls.check_strengths(
        lw, hw, tw, bc, dc, fc, at, fy, awv, fwv, awh, fwh, n, hw, q_test, form, alpha, lift(0),
        r2=BLANK, omitted=False,
    )  # fmt: skip


@member_type("A tested circular column", "試験体の円形柱")
def circular_column(
    *, dia: Number, dt: Number, ag: Number, fy: Number, fc: Number, shear_span: Number, aw: Number,
    spacing: Number, fwy: Number, n: Number, q_test: Number, basis: Word = "",
) -> None:  # fmt: skip
    """Check a tested column in shear and flexure, and in allowable shear if `basis` is given."""
    qsu, _ = columns.check_strengths(
        dia, dt, ag, fy, fc, shear_span, aw, spacing, fwy, n, "mean", q_test, 1
    )
    heed(qsu)
    with only_if(given(basis)):
        allowable = call(circ_qa2, dia, dt, fc, aw, spacing, minimum(fwy, HOOP_ALLOWABLE_CAP))
        check("QA2", "QA2", demand=q_test, capacity=step("allowable", allowable, KN, "QA2", "QA2"))


@member_type("A tested rectangular column", "試験体の長方形柱")
def hinging_column(
    *, b: Number, depth: Number, shear_span: Number, ag: Number, fy: Number, fc: Number, n: Number,
    q_test: Number,
) -> None:  # fmt: skip
    qmu = belts.shear_at_flexure(b, depth, 2 * shear_span, ag, fy, fc, n)
    check("Flexure", "曲げ", demand=q_test, capacity=qmu)
