"""The allowable moment of a circular column or pile under an axial load."""

from typing import Annotated, Any

from xlrc.core import kinds
from xlrc.core.expr import Argument, Expr, Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, KNM, MM, MM2, MPA, RAD, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.text import Text
from xlrc.core.vocabulary import (
    absolute,
    acos,
    governs,
    lower_limit,
    maximum,
    minimum,
    require,
    search,
    select,
    sin,
    step,
    trial,
    where,
)
from xlrc.formulas import circular_section as circle
from xlrc.formulas.common import AxialLoad, Choice, Fc, Fy, expect_main_bars
from xlrc.formulas.masuo.allowable_shear import Term
from xlrc.formulas.papers import ALLOWABLE_STRESS

Placing = Annotated[
    Num,
    Parameter(
        kinds.whole(0, 2, is_code=True),
        "placing method: 0 for a column, or a pile's 1 or 2 as in PILE_FS",
        "打設方法（柱は 0、杭は PILE_FS と同じ 1 または 2）",
    ),
]
Modular = Annotated[
    Num,
    Parameter(
        kinds.ranged(RATIO, 1, 100),
        "modular ratio: auto is 15 for a pile, and 15, 13, 11 or 9 by fc for a column",
        "ヤング係数比（auto は、杭で 15、柱で fc に応じ 15・13・11・9）",
        default_in_words="auto",
    ),
]

_HALVINGS = 40
_BALANCE = Text("found by bisection, so that Cc + Ns = N", "Cc + Ns = N となる値を二分法で求める")


def modular_ratio(fc: Num, placing: Num) -> Expr:
    of_column = where(fc <= 27, 15, where(fc <= 36, 13, where(fc <= 48, 11, 9)))
    return where((placing == 1) | (placing == 2), 15, of_column)


def allowable_stresses(fy: Num, fc: Num, term: Choice, placing: Num) -> tuple[Step, Step]:
    """The allowable stresses of the concrete in compression, and of the main bars."""
    long_term = where(placing == 0, fc / 3, where(placing == 1, fc / 4, minimum(fc / 4.5, 6)))
    concrete = select(term, {"short": 2 * long_term, "long": long_term})
    steel = select(term, {"short": fy, "long": where(fy < 295, 155, 195)})
    fca = step("fca", concrete, MPA, "Allowable stress, concrete", "許容圧縮応力度", "S")
    ft = step("ft", steel, MPA, "Allowable stress, bars", "主筋の許容応力度", "S")
    return fca, ft


def axial_range(ac: Num, ag: Num, fca: Num, ft: Num, modular: Num) -> tuple[Step, Step]:
    """The allowable axial loads with no moment: in tension, and in compression."""
    pressed = minimum(fca, ft / modular) * (ac + modular * ag)
    least = step("Nmin", -ft * ag / 1000, KN, "Allowable tension", "許容引張力", "S")
    most = step("Nmax", pressed / 1000, KN, "Allowable compression", "許容圧縮力", "S")
    return least, most


def _half_angle(r: Num, y0: Num) -> Num:
    """Half the central angle of the compression zone, with the neutral axis y0 from the centre."""
    return acos(maximum(minimum(y0 / r, 1), -1))


def _zone_area(r: Num, theta: Num) -> Num:
    return r**2 * (theta - sin(2 * theta) / 2)


def _zone_moment(r: Num, theta: Num) -> Num:
    return 2 * r**3 * sin(theta) ** 3 / 3


def _gradient(xn: Num, farthest: Num, fca: Num, ft: Num, modular: Num) -> Num:
    """The stress per unit of depth that first takes the concrete or a bar to its limit."""
    by_bars = ft / (modular * farthest)
    return where(xn > 0, minimum(fca / xn, by_bars), by_bars)


def _forces(k: Num, y0: Num, area: Num, moment: Num, ag: Num, modular: Num) -> tuple[Num, Num]:
    """The axial forces in the concrete and in the bars, in kN, for the stress gradient k."""
    return k * (moment - y0 * area) / 1000, -k * modular * ag * y0 / 1000


def _balance_in_steps(
    r: Num, rs: Num, ag: Num, fca: Num, ft: Num, modular: Num, n: Num
) -> tuple[Num]:
    """Find y0, the neutral axis's distance from the centre, at which the section carries n.

    The bisection is on y0/(r + |y0|), which runs from -1 in pure compression to 1 in pure tension.
    """
    share: Num = 0.0
    y0: Num = 0.0
    for halving in range(1, _HALVINGS + 1):
        theta = trial("theta", _half_angle(r, y0))
        k = _gradient(r - y0, rs + absolute(y0), fca, ft, modular)
        concrete, bars = _forces(k, y0, _zone_area(r, theta), _zone_moment(r, theta), ag, modular)
        share = trial("share", share + where(concrete + bars > n, 1, -1) / 2**halving)
        y0 = r * share / (1 - absolute(share))
    return (y0,)


def _balance(*args: Any) -> tuple[Any, ...]:
    from xlrc.formulas.masuo.allowable_bending_search import run_trials  # here, as it loads numpy

    return run_trials(_balance_in_steps, *args)


_MODULAR = modular_ratio(Argument("fc"), Argument("placing"))


@formula(
    ALLOWABLE_STRESS, "", "S", KNM,
    "Allowable moment of a circular column or pile", "円形断面柱・杭の許容曲げモーメント",
    example=(1200, 140, 12848, 390, 27, 3200, "short", 2),
)  # fmt: skip
def circ_ma(
    dia: circle.Diameter,
    dt: circle.Cover,
    ag: circle.MainBars,
    fy: Fy,
    fc: Fc,
    n: AxialLoad = 0,
    term: Term = "short",
    placing: Placing = 0,
    modular: Modular = _MODULAR,
) -> Step:
    """A circular section's allowable moment, at which the concrete or a bar reaches its limit.

    The section is cracked and elastic. The bars are a ring, and the concrete that they displace is
    not deducted. Bars up to D25 of SD345 and above may take 215 in the long term: 195 is on the
    safe side. The stresses are second-hand, and min(fc/4.5, 6) and the modular ratios have one
    source each. No published value for a circle was found to compare with. It is #NUM! past pure
    tension or pure compression.
    """
    ac = circle.reinforced_area(dia, ag)
    circle.require_cover(dia, dt)
    expect_main_bars(ag)
    fca, ft = allowable_stresses(fy, fc, term, placing)
    least, most = axial_range(ac, ag, fca, ft, modular)
    require(
        (n > least) & (n < most),
        f"{n} is outside the allowable axial loads, {least:v} to {most:v}",
        f"{n}が、許容軸力の範囲（{least:v}～{most:v}）の外です",
    )
    r, rs = step("r", dia / 2, MM, "Radius", "半径"), circle.bar_radius(dia, dt)
    (found,) = search(
        _balance, _balance_in_steps, r, rs, ag, fca, ft, modular, n, finds=(_BALANCE,)
    )
    y0 = step("y0", found, MM, "Centre to the neutral axis", "中心から中立軸まで")
    xn = step("xn", r - y0, MM, "Depth of the neutral axis", "中立軸深さ")
    theta = step("theta", _half_angle(r, y0), RAD, "Half angle in compression", "圧縮域の半開角")
    area = step("Ax", _zone_area(r, theta), MM2, "Area in compression", "圧縮域の面積")
    first = step("S", _zone_moment(r, theta), "mm³", "Its first moment", "その断面1次モーメント")
    inertia = r**4 * (theta - sin(4 * theta) / 4) / 4
    second = step("I", inertia, "mm⁴", "Its second moment", "その断面2次モーメント")
    gradient = _gradient(xn, rs + absolute(y0), fca, ft, modular)
    k = step("k", gradient, "N/mm³", "Stress gradient", "応力度の勾配", "S")
    concrete, bars = _forces(k, y0, area, first, ag, modular)
    step("Cc", concrete, KN, "Force in the concrete", "コンクリートの圧縮合力", "S")
    step("Ns", bars, KN, "Force in the bars", "主筋の合力", "S")
    governs(where(k * xn >= lower_limit(1) * fca, "concrete", "bars"))
    moment = k * (second - y0 * first + modular * ag * rs**2 / 2)
    return step("Ma", moment / 1e6, KNM, "Allowable moment", "許容曲げモーメント", "S")
