"""Masuo's design strengths of a circular column or pile, eqs (3) to (6)."""

from xlrc.core.expr import Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, KNM, MM2, MPA, PERCENT, RATIO
from xlrc.core.vocabulary import clamp, governs, require, select, step, upper_limit, where
from xlrc.formulas import circular_section as circle
from xlrc.formulas.common import (
    AxialLoad,
    Fc,
    Fy,
    Hoops,
    HoopSpacing,
    HoopStrength,
    MeanOrMin,
    ShearSpan,
    expect_main_bars,
    limit_axial_ratio,
    newtons,
    note_tension,
)
from xlrc.formulas.masuo.arakawa import arakawa
from xlrc.formulas.papers import MASUO


@formula(
    MASUO, "eqs (5), (6)", "P", KN,
    "Shear strength of a circular column or pile", "円形断面柱・杭のせん断終局耐力",
    example=(350, 35, 2383.2, 31.9, 525, 142.66, 500, 685, 307),
)  # fmt: skip
def circ_qsu(
    dia: circle.Diameter,
    dt: circle.Cover,
    ag: circle.MainBars,
    fc: Fc,
    shear_span: ShearSpan,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    n: AxialLoad = 0,
    form: MeanOrMin = "mean",
) -> Step:
    """A circular section's shear strength, by Arakawa's formula on an equivalent rectangle.

    A quarter of the bars are in tension. In the paper's tests, a shear margin CIRC_QSU/CIRC_QFU of
    1 or more gave the flexural strength and a drift capacity of 1/50.
    """
    ac = circle.reinforced_area(dia, ag)
    b, d, at = circle.width(dia), circle.effective_depth(dia, dt), circle.tension_bars(ag)
    sigma0 = step("sigma0", newtons(n) / ac, MPA, "Axial stress", "軸応力度")
    governs(select(form, {"mean": "eq (6)", "min": "eq (5)"}))
    return arakawa(b, d, at, fc, shear_span, aw, spacing, fwy, sigma0, form)


@formula(
    MASUO, "eq (3)", "P", KNM,
    "Design flexural strength of a circular section", "円形断面の設計曲げ耐力",
    example=(350, 35, 2383.2, 415, 31.9, 307),
)  # fmt: skip
def circ_mu(
    dia: circle.Diameter, dt: circle.Cover, ag: circle.MainBars, fy: Fy, fc: Fc, n: AxialLoad = 0
) -> Step:
    """A circular section's flexural strength, by Masuo's design equations.

    The axial load counts up to nco·fc·Ac. Below that Muo governs, and above it Mumax.
    """
    ac = circle.reinforced_area(dia, ag)
    d, dn = circle.effective_depth(dia, dt), circle.bar_radius(dia, dt)
    at = circle.tension_bars(ag)
    an = step("an", ag - 2 * at, MM2, "Intermediate bars", "中段筋断面積")
    pg = step("pg", 100 * ag / ac, PERCENT, "Main bar ratio", "軸鉄筋比")
    factor = where(pg <= upper_limit(2.5), 0.2, 0.15)
    xi = step("xi", factor, RATIO, "Factor on intermediate bars", "中段筋有効係数")
    nco = step("nco", factor, RATIO, "Axial ratio at the boundary point", "境界点軸力比")
    load = newtons(n)
    require(
        load >= -ag * fy,
        f"{n} is more tension than the main bars can carry, {ag * fy / 1000} kN",
        f"{n}が、主筋の引張耐力 {ag * fy / 1000} kN を超える引張力です",
    )
    ratio = step("axial_ratio", load / (fc * ac), RATIO, "Axial ratio N/(fc·Ac)", "軸力比")
    expect_main_bars(ag)
    note_tension(n)
    limit_axial_ratio(ratio)
    used = clamp(
        "Ne", load, "Axial load used", "軸力（採用値）", "(3)",
        limit="N ≤ nco·Fc·Ac", style="kN", high=nco * fc * ac,
    )  # fmt: skip
    governs(where(used < load, "eq (3) Mumax", "eq (3) Muo"))
    moment = at * fy * d + (xi * an * fy + used) * dn
    return step("Mu", moment / 1e6, KNM, "Design flexural strength", "設計曲げ耐力", "(3)")


@formula(
    MASUO, "eq (4)", "P", KN,
    "Shear at flexural strength of a circular section", "円形断面の設計曲げ耐力時せん断力",
    example=(350, 35, 2383.2, 415, 31.9, 525, 307),
)  # fmt: skip
def circ_qfu(
    dia: circle.Diameter,
    dt: circle.Cover,
    ag: circle.MainBars,
    fy: Fy,
    fc: Fc,
    shear_span: ShearSpan,
    n: AxialLoad = 0,
) -> Step:
    """A circular column's shear at flexural strength, Masuo's Qfuo: CIRC_MU over the shear span."""
    shear = 1000 * circ_mu(dia, dt, ag, fy, fc, n) / shear_span
    return step("Qfu", shear, KN, "Shear at flexural strength", "曲げ耐力時せん断力", "(4)")
