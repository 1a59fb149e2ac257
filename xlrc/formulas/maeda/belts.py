"""Maeda, Yamakawa, Shinjo and Nakada: columns retrofitted with prestressed aramid belts."""

from xlrc.core.expr import Argument, Expr, Num, Step, lift
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, MICRO, MM2, MPA, RATIO
from xlrc.core.vocabulary import (
    clamp,
    governs,
    lower_limit,
    maximum,
    minimum,
    only_if,
    out_of_range,
    remark,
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
    MeanOrMin,
    ShearSpan,
    TensionBars,
    Width,
    limit_axial_ratio,
)
from xlrc.formulas.maeda import belt_arguments as arg
from xlrc.formulas.masuo import arakawa
from xlrc.formulas.papers import MAEDA

FC = Argument("fc")
E_BELT, F_BELT = 91200, 1389  # the paper's Table 1
KU, TRANSVERSE = 0.72, 0.845  # of eq (9)
# The sparsest belts tested were at 260 on a column 250 square, with d = 225 and 41.6 mm² assumed.
_WIDEST_SPACING, TESTED_D, LEAST_RATIO = 260 / 250, 225 / 250, 41.6 / (250 * 260)


def is_too_sparse(depth: Num, s_belt: Num) -> Expr:
    return lift(s_belt > upper_limit(_WIDEST_SPACING) * depth)


def limit_spacing(depth: Num, s_belt: Num) -> None:
    out_of_range(
        is_too_sparse(depth, s_belt),
        f"the belt spacing {s_belt:v} is above 1.04 times the depth, the most in the paper's tests",
        f"ベルト間隔 {s_belt:v} が、論文の実験の上限（柱せいの1.04倍）を超えています",
    )


def limit_gap(s_belt: Num, gap: Num) -> None:
    out_of_range(
        gap > s_belt,
        f"the gap between angles, {gap:v}, cannot be more than the belt spacing, {s_belt:v}",
        f"アングルの隙間 {gap:v} がベルト間隔 {s_belt:v} より大きく、配置が成立しません",
    )


def _limit_ratio(b: Num, a_belt: Num, s_belt: Num) -> None:
    ratio = a_belt / (b * s_belt)
    out_of_range(
        ratio < lower_limit(LEAST_RATIO),
        f"the belt ratio is {ratio:%}, below 0.064 %, the least in the paper's tests",
        f"ベルトの補強筋比 {ratio:%} が、論文の実験の下限 0.064 % 未満です",
    )


@formula(
    MAEDA, "eqs (1)-(3)", "P", MPA, "Belt stress at shear strength", "せん断強度時のベルトの応力度",
    example=(3500,),
)  # fmt: skip
def belt_stress(
    prestrain: arg.Prestrain, e_belt: arg.Modulus = E_BELT, f_belt: arg.Fracture = F_BELT
) -> Step:
    """The stress in a prestressed belt when the column reaches its shear strength.

    At peak load the tested belts had gained about 2000 μ, whatever their prestrain.
    """
    strain = step("eps_T", 2000 + prestrain, MICRO, "Belt strain", "ベルトのひずみ", "(1), (2)")
    elastic = step(
        "sigma_T", e_belt * strain / 1e6, MPA, "Elastic belt stress", "弾性応力度", "(3)"
    )
    return clamp(
        "sigma_e", elastic, "Belt stress", "ベルトの存在応力度", "(3)", limit="σe ≤ σu", high=f_belt
    )


@formula(
    MAEDA, "eq (8)", "P", RATIO,
    "Effectiveness of the belts' truss", "ベルトによるトラス機構の有効係数",
    example=(250, 250, 80, 150),
)  # fmt: skip
def belt_lambda(b: Width, depth: arg.Depth, gap: arg.Gap, free_len: arg.FreeLength) -> Step:
    """The share of the section that the corner angles and belts confine (the paper's Fig. 7)."""
    require(
        free_len <= maximum(b, depth),
        f"{free_len} is longer than either face, {b:v} or {depth:v}",
        f"{free_len}が、柱の幅 {b:v} とせい {depth:v} のどちらよりも長くなっています",
    )
    share = 1 - gap / (2 * depth) - free_len**2 / (4 * b * depth)
    factor = step("lambda_A", share, RATIO, "Effectiveness of the belts", "ベルトの有効係数", "(8)")
    require(
        factor > 0,
        f"λA = {factor:v} must be above 0: {gap} or {free_len} is too large",
        f"有効係数 λA = {factor:v} が 0 以下です。{gap}または{free_len}が過大です",
    )
    return factor


def hoop_lambda(be: Num, je: Num, spacing: Num, ties: Num | None) -> Step:
    bays = 4 * je if ties is None else 4 * je * (ties + 1)
    share = 1 - spacing / (2 * je) - be / bays
    factor = step("lambda", share, RATIO, "Effectiveness of the hoops", "トラス機構の有効係数", "S")
    require(
        factor > 0,
        f"λ = {factor:v} must be above 0: {spacing} or {be} is too large for {je}",
        f"有効係数 λ = {factor:v} が 0 以下です。{spacing}または{be}が、{je}に対して過大です",
    )
    return factor


def require_core_to_fit(b: Num, depth: Num, be: Num, je: Num) -> None:
    require(be <= b, f"{be} must not exceed {b}", f"{be}が、{b}を超えています")
    require(je <= depth, f"{je} must not exceed {depth}", f"{je}が、{depth}を超えています")


def _hoop_tension(b: Num, depth: Num, be: Num, je: Num, aw: Num, spacing: Num, fwy: Num) -> Step:
    require_core_to_fit(b, depth, be, je)
    arakawa.hoop_ratio(b, aw, spacing)
    return hoop_force(je, aw, spacing, fwy)


def hoop_force(je: Num, aw: Num, spacing: Num, fwy: Num) -> Step:
    force = where(aw > 0, aw * fwy * je / spacing, 0)
    return step("Tw", force, "N", "Tension in the hoops", "帯筋の負担力", "(4)")


def require_confinement(fc: Num, fcc: Num) -> None:
    require(
        fcc >= fc,
        f"{fcc} must be at least {fc}: confinement does not weaken concrete",
        f"{fcc}は、{fc}以上にしてください（拘束で強度は下がりません）",
    )


def truss_angle(rp: Num) -> Step:
    return step("mu", 2 - 20 * rp, RATIO, "Truss angle factor", "トラス機構の角度の係数", "S")


def truss_area(core: Num) -> Step:
    return step("C", core, MM2, "Effective area of the truss", "トラス機構の有効断面積", "(4)")


def strength_and_arch(
    b: Num, depth: Num, length: Num, fc: Num, n: Num, rp: Num, strength: Num
) -> tuple[Step, Step]:
    """The concrete's effective strength, and the slope of the arch."""
    effective = (1 - 20 * rp) * (0.7 - fc / 200)
    nu = step("nu", effective, RATIO, "Effectiveness of the concrete", "圧縮強度の有効係数", "S")
    require(
        nu > 0,
        f"ν = {nu:v} must be above 0, which needs {rp} under 0.05 and {fc} under 140",
        f"有効係数 ν = {nu:v} が 0 以下です。{rp}は 0.05 未満、{fc}は 140 未満にしてください",
    )
    sigma = step("sigma", nu * strength, MPA, "Effective strength", "コンクリートの有効強度")
    slope = where(
        length >= lower_limit(1.5) * depth,
        0.9 * depth / (2 * length),
        (sqrt(length**2 + depth**2) - length) / depth,
    )
    tan = step("tan_theta", where(n < 0, 0, slope), RATIO, "Slope of the arch", "アーチの傾き", "S")
    remark(
        n < 0, "in axial tension the arch carries nothing", "引張軸力のため、アーチ機構を無視します"
    )
    limit_axial_ratio(1000 * n / (b * depth) / fc)
    return sigma, tan


def truss_with_arch(b: Num, depth: Num, truss: Num, arch: Num, tan: Num) -> Num:
    """The shear strength by eq (4), in kN, from the truss's shear and the arch's stress."""
    return (truss + arch * b * depth * tan / 2) / 1000


def _truss_and_arch(
    b: Num, depth: Num, length: Num, fc: Num, n: Num, rp: Num,
    tension: Num, core: Num, strength: Num,
) -> Step:  # fmt: skip
    """The shear strength by eqs (4) to (6), for a truss of hoops alone or of hoops and belts.

    `tension` is the truss's force, `core` its effective area, and `strength` that of its concrete.
    """
    t = step("T", tension, "N", "Tension in the truss", "横補強の負担力", "(4)")
    c, mu = truss_area(core), truss_angle(rp)
    sigma, tan = strength_and_arch(b, depth, length, fc, n, rp, strength)
    left = step(
        "sigma_a0", sigma - 5 * t / c, MPA, "Stress left for the arch", "アーチの応力度", "(4)"
    )
    arch = clamp(
        "sigma_a", left, "Arch stress used", "アーチの応力度（採用値）", limit="σa ≥ 0", low=0
    )
    both = truss_with_arch(b, depth, mu * t, arch, tan)
    vu1 = step("Vu1", both, KN, "Truss and arch", "トラス＋アーチ", "(4)")
    vu2 = step("Vu2", (t + c * sigma) / 3 / 1000, KN, "Truss alone", "トラスのみ", "(5)")
    vu3 = step("Vu3", c * sigma / 2 / 1000, KN, "Crushing of the truss", "トラスの圧壊", "(6)")
    governs(where(vu1 <= minimum(vu2, vu3), "eq (4)", where(vu2 <= vu3, "eq (5)", "eq (6)")))
    return step("Vu", minimum(vu1, vu2, vu3), KN, "Shear strength", "せん断強度", "(4)-(6)")


@formula(
    MAEDA, "eqs (4)-(6)", "P", KN,
    "Shear strength with aramid belts, truss and arch", "緊張アラミド繊維ベルト補強柱のせん断強度",
    example=(250, 250, 750, 25.2, 215, 215, 22, 105, 643, 41.6, 130, 3500, 80, 150),
)  # fmt: skip
def belt_vu(
    b: Width,
    depth: arg.Depth,
    length: arg.ClearHeight,
    fc: Fc,
    be: arg.CoreWidth,
    je: arg.CoreDepth,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    a_belt: arg.BeltArea,
    s_belt: arg.BeltSpacing,
    prestrain: arg.BeltPrestrain,
    gap: arg.BeltGap,
    free_len: arg.BeltFreeLength,
    fcc: arg.Confined = FC,
    n: arg.AxialSign = 0,
    rp: arg.Rotation = 0,
    e_belt: arg.BeltModulus = E_BELT,
    f_belt: arg.BeltFracture = F_BELT,
) -> Step:
    """The shear strength of a column with aramid belts, by truss and arch action.

    With `a_belt` 0 this is AIJ_VU with no inner ties, as the paper directs. μ, ν and tanθ are
    provenance S. Two readings are ours: ν uses `fc`, not `fcc`, and the arch term stops at 0. The
    paper takes `fcc` from another paper, so here it is an input.
    """
    hoops = _hoop_tension(b, depth, be, je, aw, spacing, fwy)
    belted = a_belt > 0
    with only_if(belted):
        require_confinement(fc, fcc)
        limit_spacing(depth, s_belt)
        limit_gap(s_belt, gap)
        _limit_ratio(b, a_belt, s_belt)
        stress = belt_stress(prestrain, e_belt, f_belt)
        force = a_belt * stress * depth / s_belt
        belts = step("TA", force, "N", "Tension in the belts", "ベルトの負担力", "(4)")
        by_belts = belt_lambda(b, depth, gap, free_len)
    with only_if(a_belt == 0):
        by_hoops = hoop_lambda(be, je, spacing, None)
    tension = where(belted, hoops + belts, hoops)
    core = where(belted, by_belts * b * depth, by_hoops * be * je)
    return _truss_and_arch(b, depth, length, fc, n, rp, tension, core, where(belted, fcc, fc))


def concrete_term(pt: Num, r: Num, strength: Num, form: Choice, ku: Num) -> Step:
    coefficient = select(form, {"mean": 0.115, "min": 0.092})
    alpha = step("alpha", coefficient, RATIO, "Coefficient of the form", "式の係数", "S")
    kp = step("kp", 0.82 * pt**0.23, RATIO, "Tension bar factor", "引張鉄筋比による係数", "S")
    concrete = alpha * ku * kp * (17.6 + strength) / (r + 0.12)
    return step("vc", concrete, MPA, "Concrete term", "コンクリートの項", "(9)")


@formula(
    MAEDA, "eq (9)", "P", KN,
    "Shear strength with aramid belts, Arakawa form", "ベルト補強柱のせん断強度（修正荒川式）",
    example=(250, 225, 284, 25.2, 375, 22, 105, 643, 41.6, 130, 3500, 5.04),
)  # fmt: skip
def belt_arakawa(
    b: Width,
    d: EffectiveDepth,
    at: TensionBars,
    fc: Fc,
    shear_span: ShearSpan,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    a_belt: arg.BeltArea,
    s_belt: arg.BeltSpacing,
    prestrain: arg.BeltPrestrain,
    sigma0: AxialStress = 0,
    fcc: arg.Confined = FC,
    form: MeanOrMin = "mean",
    ku: arg.SizeFactor = KU,
    e_belt: arg.BeltModulus = E_BELT,
    f_belt: arg.BeltFracture = F_BELT,
) -> Step:
    """The shear strength of a column with aramid belts, by the modified Arakawa formula.

    α, kp and ku are provenance S. The axial term stands outside the square root. For the limit on
    the belts' spacing, the column's depth is taken as d/0.9.
    """
    pt, pw, r, j, vn = arakawa.terms(b, d, at, fc, shear_span, aw, spacing, sigma0)
    arakawa.limit_hoops_above(pw)
    remark(
        (d < 400) & (ku == KU),
        f"the size factor ku = {KU} is for d ≥ 400 mm, and on the safe side for d = {d:v}",
        f"寸法係数 ku = {KU} は d ≥ 400 mm の値で、d = {d:v} では安全側です",
    )
    out_of_range(
        (d >= 400) & (ku > KU),
        f"the size factor ku = {ku:v} is above {KU}, the value for d ≥ 400 mm",
        f"寸法係数 ku = {ku:v} が、d ≥ 400 mm の値 {KU} を超えています",
    )
    out_of_range(
        (a_belt == 0) & (fcc > fc),
        f"a confined strength of {fcc:v} is used, though no belts confine the concrete",
        f"ベルトがないのに、拘束後の強度 {fcc:v} を用いています",
    )
    with only_if(fcc != 0):
        require_confinement(fc, fcc)
    with only_if(a_belt > 0):
        limit_spacing(d / TESTED_D, s_belt)
        _limit_ratio(b, a_belt, s_belt)
        stress = belt_stress(prestrain, e_belt, f_belt)
        pa = step("pA", a_belt / (b * s_belt), RATIO, "Belt ratio", "ベルトの補強筋比")
    vc = concrete_term(pt, r, where(fcc > 0, fcc, fc), form, ku)
    transverse = where(a_belt > 0, pw * fwy + pa * stress, pw * fwy)
    vs = step(
        "vs", TRANSVERSE * sqrt(transverse), MPA, "Hoop and belt term", "帯筋とベルトの項", "(9)"
    )
    return step("Qsu", (vc + vs + vn) * b * j / 1000, KN, "Shear strength", "せん断強度", "(9)")


@formula(
    MAEDA, "", "S", KN,
    "Shear strength without belts, AIJ truss and arch", "靱性保証型指針式によるせん断強度",
    example=(250, 250, 750, 25.2, 215, 215, 22, 105, 643),
)  # fmt: skip
def aij_vu(
    b: Width,
    depth: arg.Depth,
    length: arg.ClearHeight,
    fc: Fc,
    be: arg.CoreWidth,
    je: arg.CoreDepth,
    aw: Hoops,
    spacing: HoopSpacing,
    fwy: HoopStrength,
    n: arg.AxialSign = 0,
    rp: arg.Rotation = 0,
    ties: arg.Ties = 0,
) -> Step:
    """The shear strength of a column with no belts, by the AIJ's 1999 ductility guidelines.

    The paper extends its three limits to belts in eqs (4) to (6), whose numbers they carry here.
    """
    hoops = _hoop_tension(b, depth, be, je, aw, spacing, fwy)
    core = hoop_lambda(be, je, spacing, ties) * be * je
    return _truss_and_arch(b, depth, length, fc, n, rp, hoops, core, fc)
