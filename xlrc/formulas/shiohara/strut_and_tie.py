"""Shiohara's strut-and-tie strength of a one-storey, one-bay wall.

Each force is divided by s = t'·ν·fc, which makes it the width of a strut, in mm.
"""

from typing import Annotated, Any, NamedTuple

from xlrc.core.expr import Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import DEGREE, KN, MM, RATIO, ranged
from xlrc.core.parameters import Parameter
from xlrc.core.text import Text
from xlrc.core.vocabulary import atan_degrees, out_of_range, require, search, step, where
from xlrc.formulas.common import AxialLoad, Fc, Fy, limit_axial_ratio, newtons
from xlrc.formulas.papers import SHIOHARA
from xlrc.formulas.shiohara import partial_trials
from xlrc.formulas.shiohara import wall_section as wall
from xlrc.formulas.shiohara.stress_field import stress_field

Effectiveness = Annotated[
    Num,
    Parameter(
        ranged(RATIO, 0.01, 1), "effectiveness factor of the concrete", "コンクリートの有効強度係数"
    ),
]


class _Wall(NamedTuple):
    s: Step
    horizontal: Num
    tie: Step
    vertical: Step
    axial: Num
    alpha: Step


def limit_squatness(lw: Num, hw: Num) -> None:
    out_of_range(
        hw <= 0.5 * lw,
        f"hw/lw is {hw / lw}, at most 0.5. All 14 tests of such squat walls were weaker than "
        "Shiohara's strength, on average 0.70 of it",
        f"hw/lw = {hw / lw} が 0.5 以下です"
        "（背の低い壁の実験14体はすべて塩原式を下回り、平均で0.70倍）",
    )


def _normalise(
    lw: Num, hw: Num, tw: Num, fc: Num, at: Num, fy: Num, awv: Num, fwv: Num, awh: Num, fwh: Num,
    n: Num, bc: Num, dc: Num, nu: Num,
) -> _Wall:  # fmt: skip
    area = wall.section_area(lw, tw, at, bc, dc)
    wall.horizontal_bars(hw, tw, awh)
    wall.vertical_bars(lw, tw, at, awv, dc, area)
    require(
        n >= 0,
        f"{n} is tension. The stress field needs n ≥ 0, in SHIOHARA_QU_PARTIAL too. "
        "HIROSAWA_QSU and WALL_MU accept tension",
        f"{n}は引張です。塩原式は引張軸力を扱えません（HIROSAWA_QSU と WALL_MU は扱えます）",
    )
    limit_squatness(lw, hw)
    wall.limit_horizontal_share(lw, hw, awv, awh, dc)
    te = step("te", area / lw, MM, "Equivalent thickness t'", "等価壁厚 t'", "(20)")
    s = step("s", te * nu * fc, "N/mm", "Strut force per unit width", "単位幅あたりの圧縮束耐力")
    load = newtons(n)
    limit_axial_ratio(load / area / fc)
    tie = step("F", at * fy / s, MM, "Column bars", "側柱主筋の規準化耐力", "(2)")
    vertical = step("V", awv * fwv / s, MM, "Vertical web bars", "壁縦筋の規準化耐力", "(3)")
    width = step("B", where(bc > 0, bc, tw), MM, "Thickness of the edge strut", "圧縮縁の束の厚さ")
    x4 = step(
        "x4", load / (2 * width * nu * fc), MM, "Width of the edge strut", "圧縮縁の束の幅", "(10)"
    )
    alpha = step("alpha", lw - x4, MM, "Length parameter", "せいのパラメーター", "(17)")
    return _Wall(s, awh * fwh / s, tie, vertical, load / (2 * s), alpha)


def _horizontal(value: Num) -> Step:
    return step("H", value, MM, "Horizontal web bars", "壁横筋の規準化耐力", "(1)")


def _beta(value: Num) -> Step:
    return step("beta", value, MM, "Vertical parameter", "鉛直方向補強パラメーター", "(18)")


def _strength(hw: Num, h: Step, beta: Step, w: _Wall) -> Step:
    q, gamma, x1 = stress_field(hw, h, w.alpha, beta)
    step("y", q * (q + gamma) / x1, MM, "Run of the strut to its bend", "束の折れ曲がり位置", "(5)")
    slopes = (
        (atan_degrees(x1 / q), "(5)"),
        (where(q > h, atan_degrees(x1 / (q - h)), 90), "(6)"),
        (atan_degrees((q + gamma) / (w.alpha - beta)), "(7)"),
    )
    for i, (angle, eq) in enumerate(slopes, start=1):
        step(f"theta{i}", angle, DEGREE, f"Slope of strut {i}", f"圧縮束{i}の傾き", eq)
    return step("Qu", q * w.s / 1000, KN, "Ultimate strength", "終局強度", "(13)")


@formula(
    SHIOHARA, "eq (13)", "P", KN,
    "Wall strength by plastic theory", "塑性理論による耐震壁の終局強度",
    caveat=Text("It is #NUM! where no stress field exists.", "応力場が成立しない壁は #NUM!。"),
    example=(2200, 1000, 100, 29.4, 1520, 390, 1530, 390, 850, 390, 235, 200, 200),
)  # fmt: skip
def shiohara_qu(
    lw: wall.Length,
    hw: wall.Height,
    tw: wall.Thickness,
    fc: Fc,
    at: wall.ColumnBars,
    fy: Fy,
    awv: wall.VerticalBars,
    fwv: wall.VerticalStrength,
    awh: wall.HorizontalBars,
    fwh: wall.HorizontalStrength,
    n: AxialLoad = 0,
    bc: wall.ColumnWidth = 0,
    dc: wall.ColumnDepth = 0,
    nu: Effectiveness = 0.7,
) -> Step:
    """A wall's strength in shear and flexure together, with its column and web bars at yield.

    The paper is for walls with a minimum of steel, and gives no figure: 0.25 % is practice. It
    does not enforce moment equilibrium. Its struts exist only under the conditions below, which
    most slender walls break. Eq (2) is printed with the wrong area. As printed, eqs (10)' and
    (17)' cancel each other; x4 follows the text, where the edge strut narrows inside the column.
    With columns that is above the printed form: by about 8 % at an axial ratio of 0.2, and by about
    28 % at 0.4.
    """
    w = _normalise(lw, hw, tw, fc, at, fy, awv, fwv, awh, fwh, n, bc, dc, nu)
    return _strength(hw, _horizontal(w.horizontal), _beta(w.vertical + w.tie + w.axial), w)


def _best_shares(*args: Any) -> tuple[Any, ...]:
    from xlrc.formulas.shiohara.partial_search import best_shares  # here, as it loads numpy

    return best_shares(*args)


@formula(
    SHIOHARA, "eq (13)", "X", KN,
    "Wall strength with steel below yield allowed", "鉄筋の未降伏を許す耐震壁の終局強度",
    example=(700, 1750, 100, 27.4, 314, 469, 302, 446, 1120, 609, 287),
)  # fmt: skip
def shiohara_qu_partial(
    lw: wall.Length,
    hw: wall.Height,
    tw: wall.Thickness,
    fc: Fc,
    at: wall.ColumnBars,
    fy: Fy,
    awv: wall.VerticalBars,
    fwv: wall.VerticalStrength,
    awh: wall.HorizontalBars,
    fwh: wall.HorizontalStrength,
    n: AxialLoad = 0,
    bc: wall.ColumnWidth = 0,
    dc: wall.ColumnDepth = 0,
    nu: Effectiveness = 0.7,
) -> Step:
    """The largest strength of SHIOHARA_QU's stress field when steel may stay below yield.

    The horizontal bars carry a share u of their yield force and the vertical bars a share v, both
    from 0 to 1. The search is good to 0.1 %. The result is never below SHIOHARA_QU, and can be
    above it.
    """
    w = _normalise(lw, hw, tw, fc, at, fy, awv, fwv, awh, fwh, n, bc, dc, nu)
    require(
        w.alpha > w.axial,
        f"{n} crushes the wall by itself, with {fc}. Is it in kN?",
        f"{n}だけで壁が圧壊します。単位（kN）と{fc}を確認してください",
    )
    require(
        w.vertical + w.tie + w.axial > 0,
        f"{at}, {awv} and {n}: nothing holds the wall down",
        f"{at}、{awv}、{n}がすべて 0 で、壁の浮き上がりを抑えられません",
    )
    best = Text(
        "searched in 0 to 1 for the largest admissible Qu", "Qu が最大となる値を 0～1 で探索"
    )
    found = search(
        _best_shares, partial_trials.best_shares,
        hw, w.alpha, w.horizontal, w.vertical + w.tie, w.axial, finds=(best, best),
    )  # fmt: skip
    u = step("u", found[0], RATIO, "Share of yield, horizontal bars", "横筋の応力の降伏比", "X")
    v = step("v", found[1], RATIO, "Share of yield, vertical bars", "縦筋の応力の降伏比", "X")
    h, beta = _horizontal(u * w.horizontal), _beta(v * (w.vertical + w.tie) + w.axial)
    return _strength(hw, h, beta, w)
