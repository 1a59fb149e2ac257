"""A shear wall: Hirosawa's shear strength, flexure, Shiohara's plastic theory, and the margin."""

from xlrc.checks import assumptions, common
from xlrc.checks.inputs import common as shared
from xlrc.checks.inputs import walls as wall
from xlrc.checks.member_type import member_type
from xlrc.checks.vocabulary import (
    attempt,
    call,
    check,
    doubt,
    found,
    heed,
    holds,
    is_one_of,
    refuse,
    unless,
    words,
)
from xlrc.core.expr import Condition, Num, Step
from xlrc.core.kinds import KN, KNM, MM, MM2, RATIO
from xlrc.core.reading.bars import STAGGERED
from xlrc.core.reading.reasons import REMARKS
from xlrc.core.vocabulary import maximum, minimum, only_if, out_of_range, remark, step, where
from xlrc.formulas.common import Choice
from xlrc.formulas.shiohara import wall_section
from xlrc.formulas.shiohara.strut_and_tie import limit_squatness, shiohara_qu, shiohara_qu_partial
from xlrc.formulas.shiohara.walls import hirosawa_qsu, wall_mu, wall_mu_plastic, wall_opening


@member_type(
    "Ultimate strength of shear walls",
    "耐震壁の終局強度の検定",
    assumptions.WALLS,
    earlier_last_inputs=["h"],
)
def shear_wall(
    *,
    lw: wall.Length,
    hw: wall.Height,
    tw: wall.Thickness,
    bc: wall.ColumnWidth = 0,
    dc: wall.ColumnDepth = 0,
    fc: shared.Fc,
    at: wall.ColumnBars,
    fy: shared.Fy,
    vertical: wall.Vertical,
    horizontal: wall.Horizontal,
    fw: wall.WebGrade,
    n: shared.AxialLoad,
    shear_span: shared.ShearSpan = 0,
    qd: shared.Shear,
    form: wall.Form = "mean",
    shiohara: wall.Theory = "",
    h0: wall.OpeningHeight = 0,
    l0: wall.OpeningLength = 0,
    h: wall.StoreyHeight = 0,
    alpha: wall.Factor = 1,
    moment: wall.Moment = 0,
    margin: wall.Margin = 0,
) -> None:
    av, sv = _web_bars(vertical, "v", "vertical", "縦筋")
    ah, sh = _web_bars(horizontal, "h", "horizontal", "横筋")
    common.require_shear(qd, margin)
    common.require_factor(alpha)
    span = common.read_shear_span(shear_span, moment, qd)
    # Over a storey the moment changes by Q·hw, so at one end it is at least half of that.
    refuse(
        span < hw / 2,
        f"M/Q comes to {span:v}, and cannot be under hw/2. Is M/Q in mm, or M in kN·m?",
        f"M/Q が {span:v} となり、hw/2 未満です。単位（M/Q は mm、M は kN·m）を確認してください",
    )
    has_opening = (h0 != 0) | (l0 != 0)
    refuse(
        where(has_opening, (h0 <= 0) | (l0 <= 0) | (h < hw), h < 0),
        "An opening needs h0, l0 and the storey height h, which is at least hw",
        "開口には、高さ h0、長さ l0、階高 h（hw 以上）のすべてが必要です",
    )
    refuse(
        has_opening & ((h0 > hw) | (l0 > lw - 2 * dc)),
        "The opening does not fit in the web",
        "開口が壁板に収まりません",
    )
    wall_section.require_columns_to_fit(lw, dc)

    awv = step("awv", av * (lw - 2 * dc) / sv, MM2, "Sum of the vertical bars", "縦筋の合計")
    awh = step("awh", ah * hw / sh, MM2, "Sum of the horizontal bars", "横筋の合計")
    with only_if(has_opening):
        bay = step("l", lw - dc, MM, "Between the columns' centres", "側柱中心間距離")
        r2 = step("r2", call(wall_opening, h, bay, h0, l0), RATIO, "Opening factor", "開口の低減率")
    omitted = is_one_of(shiohara, wall.OMIT, "omit", "除外 omit")
    qu = check_strengths(
        lw, hw, tw, bc, dc, fc, at, fy, awv, fw, awh, fw, n, span, qd, form, alpha, margin,
        r2=r2, omitted=omitted,
    )  # fmt: skip

    with only_if(has_opening):
        _doubt_opening(hw, dc, h0, l0, h, qd, qu)
    _doubt_legal_minimums(tw, maximum(sv, sh))
    with only_if(sv <= sh):
        common.doubt_spacing_in_cm(sv)
    with only_if(sv > sh):
        common.doubt_spacing_in_cm(sh)
    zigzags = [word for word in STAGGERED if "(" not in word]
    remark(holds(vertical, *zigzags) | holds(horizontal, *zigzags), *REMARKS["staggered"])
    common.remark_on_factor(alpha)
    common.remark_on_form(form)


def check_strengths(
    lw: Num, hw: Num, tw: Num, bc: Num, dc: Num, fc: Num, at: Num, fy: Num, awv: Num, fwv: Num,
    awh: Num, fwh: Num, n: Num, span: Num, qd: Num, form: Choice, alpha: Num, margin: Num,
    *, r2: Num, omitted: Condition,
) -> Step:  # fmt: skip
    """Check a wall's strengths in shear and flexure. Its bars are given as areas, not as text.

    `r2` is the factor for an opening, and has a number only if there is one. Returns Shiohara's
    strength with no opening.
    """
    hirosawa = call(hirosawa_qsu, lw, hw, tw, fc, at, awh, fwh, n, bc, dc, span, form)
    solid = step("Qsu0", hirosawa, KN, "Hirosawa, no opening", "広沢式（無開口）")
    heed(solid)
    wall_section.limit_vertical_bars(lw, tw, awv, dc)
    wall_section.limit_horizontal_share(lw, hw, awv, awh, dc)
    qsu = step("Qsu", where(found(r2), r2 * solid, solid), KN, "Shear strength", "せん断耐力")
    check("Shear", "せん断", demand=alpha * qd, capacity=qsu)

    # Two formulas take no tension. A wall in tension is no stronger than they give for N = 0.
    nc = step("Nc", maximum(n, 0), KN, "Axial compression", "圧縮軸力")
    approximate = call(wall_mu, lw, at, fy, awv, fwv, n, dc)
    mu = step("Mu", approximate, KNM, "Moment, approximate", "曲げ強度（略算）")
    plastic = call(wall_mu_plastic, lw, tw, fc, at, fy, awv, fwv, nc, bc, dc)
    mup = step("Mup", plastic, KNM, "Moment, plastic", "曲げ強度（圧縮域）")
    qmu = step("Qmu", 1000 * minimum(mu, mup) / span, KN, "Shear at flexure", "曲げ時のせん断力")
    check("Flexure", "曲げ", demand=qd, capacity=qmu)

    with unless(
        omitted, "Shiohara's strength is left out, as chosen", "塩原式は指定により除外しています"
    ):
        qu = _by_plastic_theory(lw, hw, tw, fc, at, fy, awv, fwv, awh, fwh, nc, bc, dc)
        with unless(
            found(r2),
            "with an opening Shiohara's strength is left out, and the bars around it are not "
            "checked",
            "開口があるため塩原式は除外しています（開口補強筋は未検定）",
        ):
            check("Plastic theory", "塑性理論", demand=qd, capacity=qu)
            # This comparison leaves out α and the margin, since raising one could clear the doubt.
            is_least = qu <= minimum(qsu, qmu)
            with only_if(is_least):
                limit_squatness(lw, hw)
            remark(
                ~is_least & (hw <= lw / 2),
                "Qu is too high for so squat a wall (hw/lw ≤ 0.5), but another strength is lower",
                "背の低い壁（hw/lw ≤ 0.5）では Qu は高めに出ますが、"
                "他の耐力の方が低いため判定には影響しません",
            )

    greatest = 1000 * maximum(mu, mup) / span
    hinging = step("Qmu_max", greatest, KN, "Shear at the greater Mu", "大きい方の Mu 時のせん断力")
    with unless(margin == 0, "no shear margin is asked for", "せん断余裕度は指定がなく未検定です"):
        check("Shear margin", "せん断余裕度", demand=margin * hinging, capacity=qsu)
    step("reached", qsu / hinging, RATIO, "Shear margin reached", "せん断余裕度の値")
    failure = where(qsu >= hinging, common.FLEXURE_FIRST, common.SHEAR_FIRST)
    step("failure", failure, "", "Failure mode", "破壊形式")
    remark(
        n < 0,
        "Qu and Mup take no tension, so they are for N = 0, and only cap the strength",
        "Qu と Mup は引張を扱えないため、N = 0 の値を耐力の上限として用います",
    )
    return qu


def _by_plastic_theory(*arguments: Num) -> Step:
    """A wall's strength by Shiohara's plastic theory, with all the steel at yield if possible.

    For most slender walls it is not, and the form with only part of the steel at yield is used.
    """
    full = step("Quy", attempt(shiohara_qu, *arguments), KN, "Shiohara, at yield", "塩原式（降伏）")
    with only_if(~found(full)):
        extended = call(shiohara_qu_partial, *arguments)
        partial = step("Qup", extended, KN, "Shiohara, partial", "塩原式（一部未降伏）")
    state = where(found(full), words("at yield", "降伏"), words("partial", "一部未降伏"))
    step("field", state, "", "Steel in Shiohara's field", "塩原式の鉄筋の状態")
    return step("Qu", where(found(full), full, partial), KN, "Shiohara's strength", "塩原式の耐力")


def _web_bars(bars: Choice, letter: str, en: str, ja: str) -> tuple[Step, Step]:
    area = step(f"a{letter}", call("REBAR_AREA", bars), MM2, f"One set, {en}", f"{ja}1組の断面積")
    spacing = step(f"s{letter}", call("REBAR_SPACING", bars), MM, f"Spacing, {en}", f"{ja}の間隔")
    common.refuse_added_bars(bars, f"{letter}-bars")
    return area, spacing


def _doubt_opening(hw: Num, dc: Num, h0: Num, l0: Num, h: Num, qd: Num, qu: Step) -> None:
    out_of_range(
        dc == 0,
        "the factor for an opening is for a wall framed by columns",
        "開口の低減率は、側柱のある壁に対するものです",
    )
    doubt(
        (h0 < 300) & (l0 < 300),
        "the opening is under 300 mm both ways. Is it in cm?",
        "開口が縦横とも 300 mm 未満です（cm で入力していませんか）",
    )
    doubt(
        h > 1.5 * hw,
        "h is over 1.5·hw, which makes the opening count for less. Is it one storey's height?",
        "階高 h が内のり高さの1.5倍を超え、開口の影響が小さく出ます（1層分の高さですか）",
    )
    doubt(
        found(qu) & (qu < qd),
        f"even with no opening, Shiohara's strength of {qu:v} is under QD",
        f"開口がないとしても、塩原式の耐力 {qu:v} は QD を下回ります",
    )


def _doubt_legal_minimums(tw: Num, widest_spacing: Num) -> None:
    doubt(
        tw < 120,
        "the wall is under 120 mm thick, the legal minimum (Enforcement Order, Art. 78-2)",
        "壁厚が 120 mm 未満です（建築基準法施行令 第78条の2）",
    )
    doubt(
        widest_spacing > 300,
        "web bars are over 300 mm apart. The law allows that, up to 450, only in two layers "
        "(Enforcement Order, Art. 78-2)",
        "壁筋の間隔が 300 mm を超えています"
        "（建築基準法施行令 第78条の2。複配筋なら 450 mm まで可）",
    )
