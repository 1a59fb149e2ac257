"""Shiohara's stress field for given steel: the equations that the formulas and the search share."""

from typing import Any, NamedTuple

from xlrc.core.expr import Num, Step
from xlrc.core.kinds import MM, MM2, RATIO
from xlrc.core.text import Text
from xlrc.core.vocabulary import require, sqrt, step

_NO_FIELD = Text(
    "no stress field has all the steel at yield: {rule} fails, with {values}. "
    "SHIOHARA_QU_PARTIAL lets steel stay below yield",
    "全鉄筋が降伏する応力場は成立しません。{values} で、{rule}を満たしません。"
    "SHIOHARA_QU_PARTIAL は鉄筋の未降伏を許します",
)


class Field(NamedTuple):
    q: Step
    gamma: Step
    x1: Step


def stress_field(hw: Num, h: Num, alpha: Num, beta: Num) -> Field:
    """Solve eqs (12) to (16) for the shear Q, and refuse a wall whose struts cannot exist."""

    def needs(condition: Any, en: str, ja: str, values: str) -> None:
        require(condition, *_NO_FIELD.filled(rule=Text(en, ja), values=values))

    gamma = step("gamma", (hw - h) / 2, MM, "Height parameter", "高さのパラメーター", "(19)")
    needs(
        alpha > beta,
        "α > β (the struts fit in the wall's length)",
        "α > β（圧縮束が壁の長さに収まる）",
        f"α = {alpha:v}, β = {beta:v}",
    )
    needs(
        gamma >= 0,
        "γ ≥ 0 (the horizontal bars' strut fits in the height)",
        "γ ≥ 0（横筋の束が壁の高さに収まる）",
        f"γ = {gamma:v}",
    )
    k = step("k", h / (alpha - beta), RATIO, "Term of eqs (14)-(16)", "式(14)～(16)の共通項")
    c = step("c", beta - k * gamma, MM, "Term of eq (16)", "式(16)の共通項")
    a1 = step("A1", 1 + k**2, RATIO, "Coefficient of Q²", "Q²の係数", "(14)")
    a2 = step("A2", hw - k * beta + 2 * k**2 * gamma, MM, "Coefficient of Q", "Qの係数", "(15)")
    a3 = step("A3", c**2 - alpha * c - h * gamma, MM2, "Constant term", "定数項", "(16)")
    discriminant = a2**2 - 4 * a1 * a3
    needs(
        discriminant >= 0,
        "a real root of eq (12)",
        "式(12)の実根の条件",
        f"A1 = {a1:v}, A2 = {a2:v}, A3 = {a3:v}",
    )
    q = step("Q", (-a2 + sqrt(discriminant)) / (2 * a1), MM, "Shear", "規準化せん断力", "(13)")
    needs(
        q >= h,
        "Q ≥ H (the shear is enough to yield the horizontal bars)",
        "Q ≥ H（横筋が降伏する）",
        f"Q = {q:v}, H = {h:v}",
    )
    x2 = step("x2", k * (q + gamma), MM, "Base of the truss strut", "トラス束の水平幅", "(7)")
    x1 = step("x1", beta - x2, MM, "Base of the diagonal strut", "対角束の水平幅", "(8)")
    needs(
        (x1 > 0) & (q > 0),
        "x1 > 0 (the diagonal strut has a width)",
        "x1 > 0（対角束に幅がある）",
        f"x1 = {x1:v}",
    )
    return Field(q, gamma, x1)
