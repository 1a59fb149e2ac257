"""A rectangular column with prestressed aramid belts: its shear, and the margin over flexure."""

from xlrc.checks import assumptions, common
from xlrc.checks.inputs import belts as column
from xlrc.checks.inputs import common as shared
from xlrc.checks.inputs import listed_grade
from xlrc.checks.member_type import member_type
from xlrc.checks.vocabulary import (
    BLANK,
    attempt,
    call,
    check,
    doubt,
    found,
    given,
    heed,
    holds,
    refuse,
    shear_only,
    typed,
    unless,
    unlisted,
    words,
)
from xlrc.core.expr import Expr, Num, Step, lift
from xlrc.core.kinds import KN, KNM, MM, MM2, MPA
from xlrc.core.vocabulary import is_whole, maximum, minimum, only_if, remark, step, where
from xlrc.formulas.maeda import belts
from xlrc.formulas.maeda.belt_plies import PLY_AREA, belt_plies
from xlrc.formulas.maeda.rectangular import aij_vbu, column_mu, require_two_faces


@member_type(
    "Columns with aramid belts", "アラミド繊維ベルトによる柱のせん断補強", assumptions.BELTS
)
def belted_column(
    *,
    b: column.Width,
    depth: column.Depth,
    d: column.EffectiveDepth,
    length: column.ClearHeight,
    fc: shared.Fc,
    at: column.TensionBars,
    ag: column.AllBars = 0,
    fy: column.BarGrade = 0,
    hoops: shared.Hoops,
    fwy: column.HoopGrade,
    be: column.CoreWidth,
    je: column.CoreDepth,
    plies: column.Plies = 0,
    a_belt: column.Area = 0,
    s_belt: column.Spacing = 0,
    prestrain: column.Prestrain = "",
    gap: column.Gap = 0,
    free_len: column.FreeLength = "",
    a_ply: column.PlyArea = 0,
    fcc: column.Confined = "",
    n: shared.AxialLoad,
    qd: column.Shear,
    rp: column.Rotation = "",
    form: column.Form = "mean",
    margin: column.Margin = 0,
    tau_bu: column.BondStrength = 0,
) -> None:
    has_bars, has_bond = given(ag), lift(tau_bu != 0)
    is_laid_out = given(s_belt) & given(prestrain) & given(gap) & given(free_len)
    aw, spacing = common.read_hoops(hoops)
    common.require_shear(qd, margin)
    refuse(d >= depth, "d must be less than D", "有効せい d は柱せい D 未満にしてください")
    refuse(
        length < depth,
        "h0 is less than D. Is it in mm?",
        "内のり高さ h0 が柱せい D 未満です。単位（mm）を確認してください",
    )
    common.refuse_crushing(n, fc, b * depth)
    _require_belts(plies, a_belt, a_ply, is_laid_out)
    refuse(
        where(has_bars, fy == 0, (fy != 0) | (margin > 0)),
        "Flexure, and a margin on it, need both all the bars ag and their grade fy",
        "曲げ強度と余裕度の計算には、全主筋 ag とその鋼種 fy の両方が必要です",
    )
    with only_if(has_bars):
        require_two_faces(at, ag)
    refuse(
        has_bond & ~holds(at, *"DＤdｄφΦRＲ"),
        "Bond needs the tension bars' size: give them as in 4-D22",
        "付着の検定には鉄筋径が必要です。引張側の主筋を 4-D22 のように入力してください",
    )

    ply = step("ply", where(a_ply == 0, PLY_AREA, a_ply), MM2, "Area of a ply", "1層の断面積")
    area = where(plies == 0, a_belt, 2 * plies * ply)
    belt = step("belt", area, MM2, "One set of belts", "ベルト1組の断面積")
    confined = where((belt > 0) & given(fcc), fcc, BLANK)
    section, steel = (b, depth, length, fc, be, je), (aw, spacing, fwy)
    truss = call(
        belts.belt_vu, *section, *steel, belt, s_belt, prestrain, gap, free_len, confined, n, rp
    )
    vu = step("Vu", truss, KN, "Truss and arch", "靱性指針式")
    check("Shear, truss and arch", "靱性指針式", demand=qd, capacity=vu)

    span = step("span", length / 2, MM, "Shear span", "せん断スパン")
    sigma0 = step("sigma0", 1000 * n / (b * depth), MPA, "Axial stress", "軸応力度")
    bare = b, d, at, fc, span, *steel
    arakawa = call(belts.belt_arakawa, *bare, belt, s_belt, prestrain, sigma0, confined, form)
    qsu = step("Qsu", arakawa, KN, "Arakawa form", "修正荒川式")
    check("Shear, Arakawa form", "修正荒川式", demand=qd, capacity=qsu)
    heed(qsu)
    with only_if(belt > 0):
        belts.limit_gap(s_belt, gap)
        with only_if(~belts.is_too_sparse(d / belts.TESTED_D, s_belt)):  # Qsu notes that itself
            belts.limit_spacing(depth, s_belt)

    with unless(
        ~has_bond, "bond is not checked, as τbu is blank", "τbu が空欄のため、付着は未検定です"
    ):
        bond = call(aij_vbu, *section, spacing, tau_bu, typed(at), n, rp)
        vbu = step("Vbu", bond, KN, "Shear at bond splitting", "付着割裂強度")
        check("Bond", "付着割裂", demand=qd, capacity=vbu)
    after = step("Qmin", _least(vu, qsu, vbu), KN, "Least shear strength", "せん断耐力の最小値")

    with unless(
        ~has_bars,
        "flexure is not computed, as ag is blank",
        "全主筋 ag が空欄のため、曲げ強度は計算していません",
    ):
        qmu = shear_at_flexure(b, depth, length, ag, _assessed_strength(fy), fc, n)
        with unless(
            margin == 0,
            "no margin is asked for, so the column may still fail in shear before it yields",
            "必要な余裕度が空欄のため、曲げ降伏が先行するかどうかは検定していません",
        ):
            check("Shear margin", "せん断余裕度", demand=margin * qmu, capacity=after)
        step("failure", _failure(after, vbu, qmu), "", "Failure after", "補強後の破壊形式")
        remark(
            after < qmu,
            f"shear comes first: the column yields in flexure only at Qmu = {qmu:v}",
            f"曲げ降伏時のせん断力 Qmu = {qmu:v} に達する前に、せん断で破壊します",
        )
        remark(
            qmu < qd,
            "the column yields in flexure below QD, and bending is not checked",
            "QD に達する前に曲げ降伏します（曲げは未検定）",
        )
    shear_only(True)

    # The strengths with no belts. These calls may fail for a column that has a strength with them.
    truss = attempt(belts.aij_vu, *section, *steel, n, rp)
    vu0 = step("Vu0", truss, KN, "Truss and arch, before", "補強前の靱性指針式")
    arakawa = attempt(belts.belt_arakawa, *bare, 0, 0, 0, sigma0, form=form)
    qsu0 = step("Qsu0", arakawa, KN, "Arakawa form, before", "補強前の修正荒川式")
    with only_if(found(vu0) & found(qsu0)):
        before = step("Qmin0", _least(vu0, qsu0, vbu), KN, "Strength before", "補強前の耐力")
        with only_if(has_bars):
            step("failure0", _failure(before, vbu, qmu), "", "Failure before", "補強前の破壊形式")

    wanted = where(margin == 0, qd, maximum(qd, margin * qmu))
    needed = step("Qreq", wanted, KN, "Strength needed", "必要な耐力")
    layout = s_belt, prestrain, gap, free_len
    existing = b, depth, d, length, at, fc, be, je, *steel
    solved = attempt(belt_plies, needed, *existing, *layout, n, fcc, rp, form, ply)
    needs_none, bond_fails = found(before) & (before >= needed), found(vbu) & (vbu < needed)
    _advise_plies(solved, needs_none, bond_fails, is_laid_out)

    doubt(
        fc < 13,
        "Fc is under 13 N/mm², the least that seismic assessments cover (135 kgf/cm²)",
        "Fc が 13 N/mm² 未満です（耐震診断の適用下限は 135 kgf/cm²）",
    )
    common.doubt_spacing_in_cm(spacing)
    remark(
        given(fcc),
        "the confined strength is yours, and is not checked",
        "拘束後の強度は入力値のままで、妥当性は確認していません",
    )
    remark(
        ~given(rp),
        "Rp is blank, so no hinge is allowed for",
        "Rp が空欄のため、ヒンジは生じないものとします",
    )
    common.remark_on_form(form)


def shear_at_flexure(b: Num, depth: Num, length: Num, ag: Num, fy: Num, fc: Num, n: Num) -> Step:
    """Qmu, the shear at which the column yields in flexure, with half its bars in tension."""
    half = step("ate", ag / 2, MM2, "Half of all the bars", "全主筋の半分", "X")
    mu = step("Mu", call(column_mu, b, depth, half, ag, fy, fc, n), KNM, "Moment", "曲げ強度")
    return step("Qmu", 1000 * (2 * mu) / length, KN, "Shear at flexure", "曲げ時のせん断力")


def _assessed_strength(fy: Num) -> Step:
    """The main bars' yield strength for seismic assessment, which is above their grade's.

    Real bars are stronger than their grade, which raises the shear that a hinge attracts. A
    strength that is typed as a number is used as it is.
    """
    with only_if(~found(typed(fy))):
        grade = unlisted("nominal", listed_grade(fy, shared.GRADES, attempt("REBAR_FY", typed(fy))))
    strength = where(found(grade), where(fy == 235, 294, fy + 49), fy)
    used = step("fy_used", strength, MPA, "Strength of the bars for Mu", "Mu に用いる主筋の強度")
    remark(
        found(grade),
        f"Mu counts all the bars, at their grade's {used:v} for seismic assessment",
        f"Mu は全主筋を算入し、鋼種に応じた耐震診断用の強度 {used:v} を用いています",
    )
    remark(
        ~found(grade),
        f"Mu counts all the bars, at {used:v} as typed",
        f"Mu は全主筋を算入し、入力した強度 {used:v} をそのまま用いています",
    )
    return used


def _least(truss: Step, arakawa: Step, bond: Step) -> Expr:
    return where(found(bond), minimum(truss, arakawa, bond), minimum(truss, arakawa))


def _failure(strength: Step, bond: Step, qmu: Step) -> Expr:
    early = where(found(bond) & (strength == bond), words("Bond", "付着割裂"), common.SHEAR_FIRST)
    return where(strength >= qmu, common.FLEXURE_FIRST, early)


def _require_belts(plies: Num, a_belt: Num, a_ply: Num, is_laid_out: Expr) -> None:
    refuse(
        (plies < 0) | ~is_whole(plies) | (a_ply < 0),
        "Give a whole number of plies, and a positive area for one",
        "層数は 0 以上の整数、1層の断面積は正の値にしてください",
    )
    refuse(
        (plies != 0) & (a_belt != 0),
        "Give the belts' plies or their area, not both",
        "ベルトは、層数か断面積のどちらか一方を入力してください",
    )
    refuse(
        ((plies != 0) | (a_belt != 0)) & ~is_laid_out,
        "Belts need their spacing s_belt, the prestrain εpt, s' and w'",
        "ベルトには、間隔 s_belt、緊張ひずみ εpt、s'、w' のすべてが必要です",
    )


def _advise_plies(solved: Expr, needs_none: Expr, bond_fails: Expr, is_laid_out: Expr) -> None:
    with only_if(~needs_none & ~bond_fails):
        remark(
            ~is_laid_out,
            "for the least plies, give the spacing, the prestrain, s' and w'",
            "最少層数の計算には、間隔・緊張ひずみ・s'・w' が必要です",
        )
        with only_if(is_laid_out):
            plies = unlisted("solved", solved)
            remark(
                ~found(plies),
                "no number of plies will do in this layout: try closer belts or longer angles",
                "この配置では何層巻いても耐力が足りません"
                "（間隔を詰めるか、アングルを長くしてください）",
            )
    remark(
        bond_fails,
        "no number of plies will do, since bond governs, and belts are not counted for it",
        "耐力が付着割裂で決まるため、何層巻いても足りません（ベルトの付着への効果は見込みません）",
    )
    with only_if(needs_none | bond_fails | is_laid_out):
        least = where(needs_none, 0, where(found(plies), plies, words("none will do", "不可")))
        step("least_plies", least, "", "Least plies", "必要な最少層数")
