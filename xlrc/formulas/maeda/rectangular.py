"""A rectangular column's flexural and bond strengths, which limit it besides shear."""

from dataclasses import replace
from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, KNM, MPA
from xlrc.core.parameters import Parameter
from xlrc.core.vocabulary import maximum, minimum, require, step, where
from xlrc.formulas.common import (
    AxialLoad,
    Fc,
    Fy,
    TensionBars,
    Width,
    expect_main_bars,
    limit_axial_ratio,
    newtons,
    note_tension,
)
from xlrc.formulas.maeda import belt_arguments as arg
from xlrc.formulas.maeda import belts
from xlrc.formulas.papers import AIJ_DUCTILITY, APPROXIMATE

AllBars = Annotated[Num, Parameter(kinds.BARS, "area of all main bars", "主筋全断面積")]
BondStrength = Annotated[
    Num, Parameter(kinds.ranged(MPA, 0.01, 20), "bond strength", "付着信頼強度")
]
Perimeter = Annotated[
    Num,
    Parameter(
        replace(kinds.SIZE, notation="perimeter", example="4-D25"),
        "perimeter of the tension bars",
        "引張鉄筋の周長の和",
    ),
]


def require_two_faces(at: Num, ag: Num) -> None:
    require(
        2 * at <= ag,
        f"{at} is over half of {ag}. Is one typed for the other?",
        f"{at}が、{ag}の半分を超えています。取り違えていませんか",
    )


@formula(
    APPROXIMATE, "", "S", KNM,
    "Flexural strength of a rectangular column", "長方形断面柱の曲げ終局強度（略算式）",
    example=(600, 600, 2027, 6080, 379.5, 24, 1800),
)  # fmt: skip
def column_mu(
    b: Width, depth: arg.Depth, at: TensionBars, ag: AllBars, fy: Fy, fc: Fc, n: AxialLoad = 0
) -> Step:
    """A rectangular column's flexural strength, by the usual approximate formula.

    It ignores intermediate bars, so it underestimates the shear in a hinging column.
    """
    require_two_faces(at, ag)
    require(
        ag < b * depth,
        f"{ag} does not fit in a section of {b:v} by {depth:v}",
        f"{ag}が、{b:v} × {depth:v} の断面に収まりません",
    )
    expect_main_bars(at)
    note_tension(n)
    load, squash = newtons(n), b * depth * fc
    limit_axial_ratio(load / squash)
    balanced = step("Nb", 0.4 * squash, "N", "Axial load at the peak", "釣合い軸力", "S")
    most = step("Nmax", squash + ag * fy, "N", "Strength in compression", "圧縮軸耐力", "S")
    bars = step("M0", 0.8 * at * fy * depth, "N·mm", "Share of the bars", "主筋の負担分", "S")
    pulled = bars + 0.4 * load * depth
    pressed = bars + 0.5 * load * depth * (1 - load / squash)
    crushed = (bars + 0.12 * b * depth**2 * fc) * (most - load) / (most - balanced)
    moment = where(load < 0, pulled, where(load <= balanced, pressed, crushed))
    return step("Mu", moment / 1e6, KNM, "Flexural strength", "曲げ終局強度", "S")


@formula(
    AIJ_DUCTILITY, "", "S", KN,
    "Shear at bond splitting", "付着割裂を考慮したせん断強度",
    example=(400, 600, 3000, 24, 350, 463.75, 100, 3, 314.16, 0, 0, 1),
)  # fmt: skip
def aij_vbu(
    b: Width,
    depth: arg.Depth,
    length: arg.ClearHeight,
    fc: Fc,
    be: arg.CoreWidth,
    je: arg.CoreDepth,
    spacing: Annotated[Num, Parameter(kinds.SPACING, "hoop spacing", "せん断補強筋の間隔")],
    tau_bu: BondStrength,
    perimeter: Perimeter,
    n: arg.AxialSign = 0,
    rp: arg.Rotation = 0,
    ties: arg.Ties = 0,
) -> Step:
    """The shear at which a column's main bars lose their bond by splitting the concrete.

    It has one second-hand source. No sound one was found for `tau_bu`, which is yours to give. A
    bar's perimeter is taken as π times the number of its size. Belts are not counted.
    """
    belts.require_core_to_fit(b, depth, be, je)
    share = belts.hoop_lambda(be, je, spacing, ties)
    sigma, tan = belts.strength_and_arch(b, depth, length, fc, n, rp, fc)
    bond = (1 - 10 * rp) * tau_bu * perimeter
    tx = step("Tx", bond, "N/mm", "Bond force per unit length", "単位長さの付着力", "S")
    left = sigma - 2.5 * tx / (share * be)
    arch = step("sigma_a", maximum(left, 0), MPA, "Stress left for the arch", "アーチの応力度", "S")
    both = belts.truss_with_arch(b, depth, tx * je, arch, tan)
    bonded = step("Vbu1", both, KN, "Bond and arch", "付着＋アーチ", "S")
    crushing = share * sigma * be * je / 2 / 1000
    crushed = step("Vbu2", crushing, KN, "Crushing of the truss", "トラスの圧壊", "S")
    return step("Vbu", minimum(bonded, crushed), KN, "Shear at bond splitting", "付着割裂強度", "S")
