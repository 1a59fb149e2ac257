"""The usual wall formulas that are used with Shiohara's: shear, flexure and openings."""

from typing import Annotated

from xlrc.core import kinds, vocabulary
from xlrc.core.expr import Argument, Condition, Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, KNM, MM, MPA, PERCENT, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.vocabulary import (
    governs,
    maximum,
    minimum,
    require,
    select,
    sqrt,
    step,
    upper_limit,
    where,
)
from xlrc.formulas.common import (
    AxialLoad,
    Fc,
    Fy,
    MeanOrMin,
    ShearSpan,
    expect_main_bars,
    lever_arm,
    limit_axial_ratio,
    newtons,
    note_tension,
)
from xlrc.formulas.papers import NOTIFICATION_594, SHIOHARA
from xlrc.formulas.shiohara import wall_section as wall

HoldRatio = Annotated[
    Condition,
    Parameter(kinds.FLAG, "hold the shear span ratio to 1-3", "せん断スパン比を1～3に制限する"),
]
FrameHeight = Annotated[
    Num, Parameter(kinds.SIZE, "height between the beams' centres", "上下の梁の中心間距離")
]
FrameLength = Annotated[
    Num, Parameter(kinds.SIZE, "length between the columns' centres", "両側の柱の中心間距離")
]
OpeningHeight = Annotated[Num, Parameter(kinds.SIZE_OR_ZERO, "height of the opening", "開口の高さ")]
OpeningLength = Annotated[Num, Parameter(kinds.SIZE_OR_ZERO, "length of the opening", "開口の長さ")]
_HW = Argument("hw")


def _arm(lw: Num, dc: Num) -> Step:
    return step("l", where(dc > 0, lw - dc, 0.9 * lw), MM, "Lever arm", "側柱中心間距離")


@formula(
    SHIOHARA, "", "S", KN, "Wall shear strength by Hirosawa", "広沢式による耐震壁のせん断終局強度",
    example=(2200, 1000, 100, 29.4, 1520, 850, 390, 235, 200, 200),
)  # fmt: skip
def hirosawa_qsu(
    lw: wall.Length,
    hw: wall.Height,
    tw: wall.Thickness,
    fc: Fc,
    at: wall.ColumnBars,
    awh: wall.HorizontalBars,
    fwh: wall.HorizontalStrength,
    n: AxialLoad = 0,
    bc: wall.ColumnWidth = 0,
    dc: wall.ColumnDepth = 0,
    shear_span: ShearSpan = _HW,
    form: MeanOrMin = "mean",
    clamp: HoldRatio = True,
) -> Step:
    """A wall's shear strength by Hirosawa's formula, which Shiohara's Table 1 only names.

    Only the mean form has the square root. Table 1 is reproduced with `clamp` FALSE.
    """
    hold = vocabulary.clamp  # the released argument `clamp` hides that name here
    area = wall.section_area(lw, tw, at, bc, dc)
    wall.horizontal_bars(hw, tw, awh)
    te0 = step("te0", area / lw, MM, "Mean thickness", "平均壁厚")
    te = hold("te", te0, "Equivalent thickness", "等価壁厚", limit="te ≤ 1.5·tw", high=1.5 * tw)
    d = step("d", where(dc > 0, lw - dc / 2, 0.95 * lw), MM, "Effective depth", "有効せい")
    j = lever_arm(d)
    pte = step("pte", 100 * at / (te * d), PERCENT, "Tension bar ratio", "等価引張鉄筋比")
    pwh0 = step("pwh0", awh / (te * hw), RATIO, "Horizontal bar ratio", "等価横筋比")
    pwh = hold(
        "pwh", pwh0, "Horizontal bar ratio used", "等価横筋比（採用値）",
        limit="pwh ≤ 1.2 %", style="%", high=0.012,
    )  # fmt: skip
    r0 = step("r0", shear_span / lw, RATIO, "Shear span ratio", "せん断スパン比")
    r = hold(
        "r", r0, "Shear span ratio used", "せん断スパン比（採用値）",
        limit="1 ≤ M/(Q·lw) ≤ 3", low=1, high=3, active=clamp,
    )  # fmt: skip
    sigma0 = step("sigma0", newtons(n) / area, MPA, "Axial stress", "軸応力度")
    # The axial term has no cap, so a load in newtons would pass as a very strong wall.
    require(
        sigma0 <= 2 * fc,
        f"{n} gives a stress of {sigma0:v}, which would crush the concrete. It is in kN, not N",
        f"{n}では軸応力度が {sigma0:v} となり圧壊します。単位は N ではなく kN です",
    )
    limit_axial_ratio(sigma0 / fc)
    note_tension(n)
    concrete = {
        "mean": 0.068 * pte**0.23 * (fc + 18) / sqrt(r + 0.12),
        "min": 0.053 * pte**0.23 * (fc + 18) / (r + 0.12),
    }
    vc = step("vc", select(form, concrete), MPA, "Concrete term", "コンクリートの項", "S")
    vs = step("vs", 0.85 * sqrt(pwh * fwh), MPA, "Web bar term", "壁横筋の項", "S")
    vn = step("vn", 0.1 * sigma0, MPA, "Axial term", "軸力の項", "S")
    governs(select(form, {"mean": "Hirosawa mean", "min": "Hirosawa min"}))
    return step("Qsu", (vc + vs + vn) * te * j / 1000, KN, "Shear strength", "せん断終局強度", "S")


@formula(
    SHIOHARA, "", "S", KNM, "Wall flexural strength, approximate", "耐震壁の曲げ終局強度（略算式）",
    example=(2200, 1520, 390, 1530, 390, 235, 200),
)  # fmt: skip
def wall_mu(
    lw: wall.Length,
    at: wall.ColumnBars,
    fy: Fy,
    awv: wall.VerticalBars,
    fwv: wall.VerticalStrength,
    n: AxialLoad = 0,
    dc: wall.ColumnDepth = 0,
) -> Step:
    """A wall's flexural strength by the approximate formula that Shiohara's Table 1 only names.

    Divide by the shear span in metres for the shear at flexural strength. The formula knows neither
    the concrete nor the thickness, so it cannot tell when `n` is too large for the wall, and it is
    too high for a heavily loaded one: take the lesser of this and WALL_MU_PLASTIC.
    """
    wall.require_columns_to_fit(lw, dc)
    expect_main_bars(at)
    note_tension(n)
    arm = _arm(lw, dc)
    moment = (at * fy + awv * fwv / 2 + newtons(n) / 2) * arm
    return step("Mu", moment / 1e6, KNM, "Flexural strength", "曲げ終局強度", "S")


@formula(
    SHIOHARA, "", "X", KNM,
    "Wall flexural strength, with its compression zone", "圧縮域を考慮した耐震壁の曲げ終局強度",
    example=(3000, 200, 24, 1146, 345, 2140, 295, 4300),
)  # fmt: skip
def wall_mu_plastic(
    lw: wall.Length,
    tw: wall.Thickness,
    fc: Fc,
    at: wall.ColumnBars,
    fy: Fy,
    awv: wall.VerticalBars,
    fwv: wall.VerticalStrength,
    n: AxialLoad = 0,
    bc: wall.ColumnWidth = 0,
    dc: wall.ColumnDepth = 0,
) -> Step:
    """A wall's rigid-plastic flexural strength: 0.85·fc over the depth x, and all bars at yield.

    For a strength take the lesser of this and WALL_MU, and for a shear margin the greater.
    """
    area = wall.section_area(lw, tw, at, bc, dc)
    wall.vertical_bars(lw, tw, at, awv, dc, area)
    require(
        n >= 0,
        f"{n} is tension, which this formula does not take. WALL_MU does",
        f"{n}は引張で、この式では扱えません（WALL_MU は扱えます）",
    )
    load = newtons(n)
    limit_axial_ratio(load / area / fc)
    s = step("s", 0.85 * fc, MPA, "Stress in the compression zone", "圧縮域の応力度", "X")
    w = step("w", awv * fwv / lw, "N/mm", "Web bars per unit length", "単位長さの縦筋耐力", "X")
    width = step("B", where(bc > 0, bc, tw), MM, "Width at the edge", "圧縮縁の幅")
    force = load + w * lw
    inside = step(
        "xc", force / (s * width + 2 * w), MM, "Depth, if in the column", "側柱内の場合の深さ", "X"
    )
    beyond = (force - s * (width - tw) * dc) / (s * tw + 2 * w)
    x = step("x", where(inside <= dc, inside, beyond), MM, "Compression depth", "圧縮域の深さ", "X")
    require(
        x <= lw / 2,
        f"{n} needs a compression zone of {x:v}, which is over half the wall",
        f"{n}では圧縮域が {x:v} となり、壁の全長の半分を超えます",
    )
    f = step("f", minimum(x, dc), MM, "Its part in the column", "側柱内の圧縮域の深さ", "X")
    web, column = (w + s * tw / 2) * x * (lw - x), s * (width - tw) * f * (lw - f) / 2
    moment = at * fy * _arm(lw, dc) + web + column
    return step("Mu", moment / 1e6, KNM, "Flexural strength", "曲げ終局強度", "X")


@formula(
    NOTIFICATION_594, "", "S", RATIO,
    "Strength factor of a wall with an opening", "開口による耐力壁のせん断耐力の低減率",
    example=(3000, 6000, 1000, 2000),
)  # fmt: skip
def wall_opening(h: FrameHeight, l: FrameLength, h0: OpeningHeight, l0: OpeningLength) -> Step:  # noqa: E741
    """The factor r2 by which an opening lowers a wall's shear strength, HIROSAWA_QSU.

    Nothing supports applying it to Shiohara's strength. `h` and `l` run between the centres of the
    beams and of the columns: they are not hw and lw.
    """
    require(
        (h0 < h) & (l0 < l),
        f"{h0} and {l0} must be less than {h} and {l}",
        f"{h0}と{l0}は、{h}と{l}より小さくしてください",
    )
    r0 = step("r0", sqrt(h0 * l0 / (h * l)), RATIO, "Opening ratio", "開口周比", "S")
    require(
        r0 <= upper_limit(0.4),
        f"the opening ratio r0 = {r0:v} is above 0.4, so this is no longer a shear wall",
        f"開口周比 r0 = {r0:v} が 0.4 を超えており、耐力壁として扱えません",
    )
    r2 = 1 - maximum(r0, l0 / l, h0 / h)
    return step("r2", r2, RATIO, "Strength factor", "耐力の低減率", "S")
