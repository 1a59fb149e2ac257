"""The fewest plies of belt for a wanted shear strength, from eqs (4) to (6) and (9)."""

from dataclasses import replace
from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, MM2, MPA, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.vocabulary import maximum, minimum, require, rounded_up, step, where
from xlrc.formulas.common import (
    AxialLoad,
    EffectiveDepth,
    Fc,
    Hoops,
    HoopSpacing,
    HoopStrength,
    MeanOrMin,
    TensionBars,
    Width,
)
from xlrc.formulas.maeda import belt_arguments as arg
from xlrc.formulas.maeda import belts
from xlrc.formulas.masuo import arakawa
from xlrc.formulas.papers import MAEDA

PLY_AREA = 10.4  # the paper's belt, mm²

Wanted = Annotated[
    Num, Parameter(kinds.ranged(KN, 0.001), "shear strength wanted", "必要せん断強度")
]
Spacing = Annotated[
    Num, Parameter(replace(kinds.SPACING, example="@130"), "belt spacing", "ベルトの間隔")
]
Confinement = Annotated[
    Num, Parameter(kinds.CONCRETE, "confined concrete strength", "コンファインドコンクリート強度")
]
PlyArea = Annotated[
    Num,
    Parameter(kinds.ranged(MM2, 1, 1000), "area of one ply on one face", "ベルト1層・片面の断面積"),
]


@formula(
    MAEDA, "eqs (4)-(6), (9)", "X", RATIO,
    "Least number of plies of belt", "必要なベルトの層数",
    example=(150, 250, 250, 225, 750, 284, 25.2, 215, 215, 22, 105, 643, 130, 3500, 80, 150, 315),
)  # fmt: skip
def belt_plies(
    v: Wanted,
    b: Width,
    depth: arg.Depth,
    d: EffectiveDepth,
    length: arg.ClearHeight,
    at: TensionBars,
    fc: Fc,
    be: arg.CoreWidth,
    je: arg.CoreDepth,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    s_belt: Spacing,
    prestrain: arg.Prestrain,
    gap: arg.Gap,
    free_len: arg.FreeLength,
    n: AxialLoad = 0,
    fcc: Confinement = belts.FC,
    rp: arg.Rotation = 0,
    form: MeanOrMin = "mean",
    a_ply: PlyArea = PLY_AREA,
) -> Step:
    """The fewest plies of belt with which BELT_VU and BELT_ARAKAWA both reach the shear `v`.

    They also bring the belt ratio into range. A ply goes round the column, so it adds 2·a_ply to a
    set. The shear span is half of `length`. It is #NUM! where the concrete crushes first, and it
    does not ask whether no belt would do.
    """
    belts.require_core_to_fit(b, depth, be, je)
    belts.require_confinement(fc, fcc)
    belts.limit_spacing(depth, s_belt)
    belts.limit_gap(s_belt, gap)
    sigma0 = step("sigma0", 1000 * n / (b * depth), MPA, "Axial stress", "軸応力度")
    pt, pw, r, j, vn = arakawa.terms(b, d, at, fc, length / 2, aw, spacing, sigma0)
    vc = belts.concrete_term(pt, r, fcc, form, belts.KU)
    hoops, stress = belts.hoop_force(je, aw, spacing, fwy), belts.belt_stress(prestrain)
    c = belts.truss_area(belts.belt_lambda(b, depth, gap, free_len) * b * depth)
    mu = belts.truss_angle(rp)
    sigma, tan = belts.strength_and_arch(b, depth, length, fc, n, rp, fcc)
    require(
        1000 * v <= c * sigma / 2,
        f"no number of plies gives {v:v}: the concrete crushes at {c * sigma / 2000} kN, by eq (6)",
        f"何層巻いても {v:v} には届きません（式(6)により {c * sigma / 2000} kN で圧壊します）",
    )
    ply = step(
        "T1", 2 * a_ply * stress * depth / s_belt, "N", "Tension in one ply", "1層の負担力", "X"
    )
    term = maximum(1000 * v / (b * j) - vc - vn, 0) / belts.TRANSVERSE
    by_ratio = belts.LEAST_RATIO * b * s_belt / (2 * a_ply)
    by_arakawa = (term**2 - pw * fwy) * b * s_belt / (2 * a_ply * stress)
    by_truss = (3000 * v - c * sigma - hoops) / ply
    fewest = rounded_up(maximum(by_ratio, by_arakawa, by_truss, 1))
    least = step(
        "n1",
        fewest,
        RATIO,
        "Plies for eqs (5), (9) and the range",
        "式(5)・(9)と範囲による層数",
        "X",
    )
    # Eq (4) is the greater of two lines in T, one with the arch and one without. The line
    # with the arch may fall as T rises.
    arch = step(
        "Va", sigma * b * depth * tan / 2, "N", "Shear in the whole arch", "アーチの最大負担", "X"
    )
    slope = step(
        "mu_a", mu - 5 * arch / (c * sigma), RATIO, "Slope with the arch", "アーチ併用時の勾配", "X"
    )
    alone = 1000 * v / mu
    tension = where(slope > 0, minimum(alone, (1000 * v - arch) / slope), alone)
    enough = slope * (hoops + least * ply) + arch >= 1000 * v
    plies = where(enough, least, maximum(rounded_up((tension - hoops) / ply), least))
    return step("plies", plies, RATIO, "Plies", "必要層数", "X")
