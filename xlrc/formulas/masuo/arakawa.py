"""Arakawa's shear strength of a rectangular section, as Masuo prints it in eqs (5) and (6)."""

from typing import NamedTuple

from xlrc.core.expr import Expr, Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, MPA, PERCENT, RATIO
from xlrc.core.vocabulary import (
    clamp,
    lower_limit,
    only_if,
    out_of_range,
    require,
    select,
    sqrt,
    step,
    upper_limit,
    where,
)
from xlrc.formulas.common import (
    AxialStress,
    Choice,
    EffectiveDepth,
    Fc,
    Hoops,
    HoopSpacing,
    HoopStrength,
    ShearSpan,
    TensionBars,
    Width,
    expect_main_bars,
    lever_arm,
    limit_axial_ratio,
    note_tension,
)
from xlrc.formulas.papers import MASUO

_EQUATIONS = {"mean": "(6)", "min": "(5)"}
_COEFFICIENTS = {"mean": 0.068, "min": 0.053}
_EXAMPLE = (600, 540, 2027, 30, 1200, 254, 100, 295, 3)


class Terms(NamedTuple):
    pt: Step
    pw: Step
    r: Step
    j: Step
    vn: Step


def hoop_ratio(b: Num, aw: Num, spacing: Num) -> Step:
    ratio = where(aw > 0, aw / (b * spacing), 0)
    pw = step("pw", ratio, RATIO, "Hoop ratio", "せん断補強筋比")
    require(
        pw < 1,
        f"{aw} at {spacing} is more steel than a width of {b:v} can hold",
        f"{aw}と{spacing}では、幅 {b:v} の断面に鉄筋が収まりません",
    )
    return pw


def limit_hoops_above(pw: Step) -> None:
    out_of_range(
        pw > upper_limit(0.012),
        f"the hoop ratio pw is {pw:%}, above 1.2 %, the formula's usual limit",
        f"せん断補強筋比 pw = {pw:%} が、慣用の上限 1.2 % を超えています",
    )


def has_light_hoops(pw: Step) -> Expr:
    return pw < lower_limit(0.001)


def limit_hoops(pw: Step) -> None:
    limit_hoops_above(pw)
    out_of_range(
        has_light_hoops(pw),
        f"the hoop ratio pw is {pw:%}, below 0.1 %, the least in Masuo's tests",
        f"せん断補強筋比 pw = {pw:%} が、益尾の実験の下限 0.1 % 未満です",
    )


def limit_mean_form(fwy: Num) -> None:
    out_of_range(
        fwy > 785,
        f"hoops of {fwy:v} are above 785, the mean form's limit. Masuo uses the min form",
        f"帯筋の強度 {fwy:v} が、mean式の上限 785 を超えています（益尾は min式を使用）",
    )


def terms(
    b: Num, d: Num, at: Num, fc: Num, shear_span: Num, aw: Num, spacing: Num, sigma0: Num
) -> Terms:
    """Record the steps and limits that every form of Arakawa's equation shares."""
    require(
        at < b * d,
        f"{at} does not fit in a section of {b:v} by {d:v}",
        f"{at}が、{b:v} × {d:v} の断面に収まりません",
    )
    expect_main_bars(at)
    note_tension(sigma0)
    limit_axial_ratio(sigma0 / fc)
    pt = step("pt", 100 * at / (b * d), PERCENT, "Tension bar ratio", "引張鉄筋比")
    pw = hoop_ratio(b, aw, spacing)
    r0 = step("r0", shear_span / d, RATIO, "Shear span ratio M/Qd", "せん断スパン比 M/Qd")
    r = clamp(
        "r",
        r0,
        "Shear span ratio used",
        "せん断スパン比（採用値）",
        limit="1 ≤ M/Qd ≤ 3",
        low=1,
        high=3,
    )
    j = lever_arm(d)
    used = clamp(
        "sigma_n",
        sigma0,
        "Axial stress used",
        "軸応力度（採用値）",
        limit="σ0 ≤ 0.4·Fc",
        high=0.4 * fc,
    )
    return Terms(pt, pw, r, j, step("vn", 0.1 * used, MPA, "Axial term", "軸力の項"))


def arakawa(
    b: Num, d: Num, at: Num, fc: Num, shear_span: Num, aw: Num, spacing: Num, fwy: Num,
    sigma0: Num, form: Choice,
) -> Step:  # fmt: skip
    """Arakawa's shear strength in kN. `form` is "mean", "min", or an argument that holds either."""
    pt, pw, r, j, vn = terms(b, d, at, fc, shear_span, aw, spacing, sigma0)
    limit_hoops(pw)
    fixed = isinstance(form, str)
    eq = _EQUATIONS[str(form)] if fixed else "(5), (6)"
    if not fixed or form == "mean":
        with only_if(form == "mean"):
            limit_mean_form(fwy)
    coefficient = _COEFFICIENTS[str(form)] if fixed else select(form, _COEFFICIENTS)
    k = step("K", coefficient, RATIO, "Coefficient of the form", "式の係数", eq)
    concrete = k * pt**0.23 * (fc + 18) / (r + 0.12)
    vc = step("vc", concrete, MPA, "Concrete term", "コンクリートの項", eq)
    vs = step("vs", 0.85 * sqrt(pw * fwy), MPA, "Hoop term", "せん断補強筋の項", eq)
    return step("Qsu", (vc + vs + vn) * b * j / 1000, KN, "Shear strength", "せん断終局耐力", eq)


@formula(
    MASUO, "eq (6)", "P", KN, "Shear strength, Arakawa mean", "荒川mean式によるせん断終局耐力",
    example=_EXAMPLE,
)  # fmt: skip
def arakawa_mean(
    b: Width,
    d: EffectiveDepth,
    at: TensionBars,
    fc: Fc,
    shear_span: ShearSpan,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    sigma0: AxialStress = 0,
) -> Step:
    """A rectangular column's shear strength, by Arakawa's formula for the mean of tests.

    The paper prints the upper limit of 3 on M/Qd. The lower limit of 1 is usual practice.
    """
    return arakawa(b, d, at, fc, shear_span, aw, spacing, fwy, sigma0, "mean")


@formula(
    MASUO, "eq (5)", "P", KN, "Shear strength, Arakawa min", "荒川min式によるせん断終局耐力",
    example=_EXAMPLE,
)  # fmt: skip
def arakawa_min(
    b: Width,
    d: EffectiveDepth,
    at: TensionBars,
    fc: Fc,
    shear_span: ShearSpan,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    sigma0: AxialStress = 0,
) -> Step:
    """A rectangular column's shear strength, by the lower form of Arakawa's formula.

    Its limits are those of ARAKAWA_MEAN. Masuo uses it for grade 1275 hoops.
    """
    return arakawa(b, d, at, fc, shear_span, aw, spacing, fwy, sigma0, "min")
