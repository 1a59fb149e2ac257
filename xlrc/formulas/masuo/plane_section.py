"""The flexural strength of a circular section by plane sections."""

from typing import Annotated, Any

from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, KNM, MM, MPA, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.text import Text
from xlrc.core.vocabulary import clamp, minimum, pi, require, search, sqrt, step
from xlrc.formulas import circular_section as circle
from xlrc.formulas.common import AxialLoad, Fc, Fy, note_tension
from xlrc.formulas.masuo.plane_section_forces import (
    BLOCK_STRESS,
    EDGE_STRAIN,
    STEEL_MODULUS,
    balance_in_steps,
    concrete_block,
)
from xlrc.formulas.papers import MASUO

BarCount = Annotated[Num, Parameter(kinds.whole(2, 1000), "number of main bars", "主筋本数")]

_SUMMED = Text("sum over the bars", "全主筋の合計")


def _balance(*args: Any) -> tuple[Any, ...]:
    from xlrc.formulas.masuo.plane_section_search import balance  # here, as it loads numpy

    return balance(*args)


@formula(
    MASUO, "", "S", KNM,
    "Flexural strength of a circular section by plane sections",
    "平面保持仮定による円形断面の曲げ耐力",
    example=(350, 35, 2383.2, 12, 415, 31.9, 307),
)  # fmt: skip
def circ_mu_plane(
    dia: circle.Diameter,
    dt: circle.Cover,
    ag: circle.MainBars,
    bars: BarCount,
    fy: Fy,
    fc: Fc,
    n: AxialLoad = 0,
) -> Step:
    """A circular section's flexural strength, assuming that plane sections stay plane.

    It takes an edge strain of 0.003, the ACI stress block, and elastic-plastic steel with Es =
    205000 N/mm². Equal round bars stand on a circle, one of them at the extreme compression fibre,
    and the concrete that they displace is deducted. Masuo does not give the material laws behind
    his own plane-section column, Qfu in Table 4, and this function is about 12 % below it.
    """
    ac = circle.reinforced_area(dia, ag)
    circle.require_cover(dia, dt)
    require(ag > 0, f"{ag} must be above 0", f"{ag}は 0 より大きくしてください")
    dn = circle.bar_radius(dia, dt)
    rb = step("rb", sqrt(ag / (bars * pi)), MM, "Radius of one bar", "主筋の半径")
    require(
        rb <= dt,
        f"{ag} and {bars} give bars of radius {rb:v}, more than {dt}",
        f"{ag}と{bars}では主筋の半径が {rb:v} となり、{dt}を超えます",
    )
    note_tension(n)
    beta0 = step("beta0", 0.85 - 0.05 * (fc - 28) / 7, RATIO, "Block factor", "ブロック係数", "S")
    beta1 = clamp(
        "beta1", beta0, "Block factor used", "ブロック係数（採用値）",
        limit="0.65 ≤ β1 ≤ 0.85", low=0.65, high=0.85,
    )  # fmt: skip
    pressed = minimum(fy, STEEL_MODULUS * EDGE_STRAIN)
    top = step("fs", pressed, MPA, "Most bar compression", "圧縮応力度の上限")
    least = step("Nmin", -ag * fy / 1000, KN, "Strength in tension", "引張軸耐力")
    squash = (BLOCK_STRESS * fc * (ac - ag) + ag * top) / 1000
    most = step("Nmax", squash, KN, "Strength in compression", "圧縮軸耐力")
    require(
        (n > least) & (n < most),
        f"{n} is outside the section's range, {least:v} to {most:v}",
        f"{n}が、断面の軸耐力の範囲（{least:v}～{most:v}）の外です",
    )
    depth, force, moment = search(
        _balance, balance_in_steps, dia, dn, rb, bars, fy, fc, beta1, n,
        finds=(Text("bisection on Cc + Ns = n", "Cc + Ns = n を二分法で解く"), _SUMMED, _SUMMED),
    )  # fmt: skip
    c = step("c", depth, MM, "Depth of the neutral axis", "中立軸深さ")
    mc = concrete_block(dia, fc, beta1, c)
    step("Ns", force, KN, "Bars' force, less displaced concrete", "主筋の合力（欠損分控除）", "S")
    ms = step("Ms", moment, KNM, "Their moment about the centre", "主筋のモーメント", "S")
    return step("Mu", mc + ms, KNM, "Flexural strength", "曲げ終局耐力", "S")
