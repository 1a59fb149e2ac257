"""A circular column or cast-in-place pile: allowable shear and bending, and Masuo's strengths."""

from xlrc.checks import assumptions, common
from xlrc.checks.inputs import columns as column
from xlrc.checks.inputs import common as shared
from xlrc.checks.member_type import member_type
from xlrc.checks.vocabulary import (
    attempt,
    call,
    check,
    doubt,
    found,
    given,
    heed,
    is_one_of,
    refuse,
    shear_only,
    unless,
    unlisted,
)
from xlrc.core.expr import Condition, Num, Step, lift
from xlrc.core.kinds import KN, KNM, MPA, RATIO, STEEL
from xlrc.core.vocabulary import absolute, lower_limit, only_if, pi, remark, step, where
from xlrc.formulas import circular_section
from xlrc.formulas.common import Choice
from xlrc.formulas.masuo import allowable_bending, arakawa
from xlrc.formulas.masuo.allowable_shear import circ_qa1, circ_qa2, limit_pile_hoops, pile_qa
from xlrc.formulas.masuo.circular import circ_qfu, circ_qsu


@member_type(
    "Circular columns and piles",
    "円形断面柱・場所打ち杭の検定",
    assumptions.COLUMNS,
    earlier_last_inputs=["member"],
)
def circular_column(
    *,
    dia: column.Diameter,
    dt: column.Cover,
    fc: shared.Fc,
    ag: column.MainBars,
    fy: shared.Fy,
    hoops: shared.Hoops,
    grade: column.HoopGrade,
    n: shared.AxialLoad,
    shear_span: shared.ShearSpan = 0,
    qd: shared.Shear,
    term: column.Term = "short",
    basis: column.Basis,
    placing: column.Placing = "",
    form: column.Form = "mean",
    margin: column.Margin = 0,
    member: column.PileOrColumn = "pile",
    alpha: column.Factor = 1,
    moment: column.Moment = 0,
    case: shared.Case = "",
) -> None:
    is_pile, is_long, area = member == "pile", term == "long", pi * dia**2 / 4
    aw, spacing = common.read_hoops(hoops)
    # This refuses a number for the hoops' grade, which would pass as `wft` without its cap.
    fwy = step("fwy", call("REBAR_FY", grade), MPA, "Strength of the hoops", "帯筋の降伏強度")
    common.require_shear(qd, margin)
    common.require_factor(alpha)
    span = common.read_shear_span(shear_span, moment, qd)
    _match_case_and_term(case, term)
    STEEL.check(fy)
    # Too little main steel lowers Qfu, and so passes the shear margin.
    refuse(
        ag < 0.002 * area,
        "The main bars are under 0.2 % of the section. Give them all, as in 12-D25",
        "主筋比が 0.2 % 未満です。12-D25 のように全主筋を入力してください",
    )
    common.refuse_crushing(n, fc, area)

    factor = step(
        "alpha_used", where(is_long, 1, alpha), RATIO, "Factor on shear", "せん断の割増率"
    )
    with_hoops = lift((basis == "QA2") & (term == "short"))
    with only_if(with_hoops):
        hooped = call(circ_qa2, dia, dt, fc, aw, spacing, grade, placing)
        qa2 = step("QA2", hooped, KN, "Allowable, with hoops", "許容せん断力（帯筋を考慮）")
    with only_if(~with_hoops & is_pile):
        alone = call(pile_qa, dia, fc, placing, term)
        qap = step("QAp", alone, KN, "Allowable, a pile's concrete", "許容せん断力（杭）")
    with only_if(~with_hoops & (member == "column")):
        alone = call(circ_qa1, dia, fc, term)
        qa1 = step("QA1", alone, KN, "Allowable, a column's concrete", "許容せん断力（柱）")
    allowable = where(with_hoops, qa2, where(is_pile, qap, qa1))
    qa = step("QA", allowable, KN, "Allowable shear", "許容せん断力")
    check("Allowable shear", "許容せん断力", demand=factor * qd, capacity=qa)

    method = unlisted("method", where(is_pile, where(is_one_of(placing, "1", "１"), 1, 2), 0))
    with only_if(given(moment)):
        bending = attempt(allowable_bending.circ_ma, dia, dt, ag, fy, fc, n, term, method)
        ma = step("Ma", bending, KNM, "Allowable moment", "許容曲げモーメント")
    # Past the allowable tension the member is NG. Qfu may have no value there, and would say ERROR.
    is_torn = given(moment) & ~found(ma) & (n < 0)
    qsu, qfu = check_strengths(
        dia, dt, ag, fy, fc, span, aw, spacing, fwy, n, form, qd, factor, is_torn=is_torn
    )
    shear_only(~given(moment))
    with unless(
        ~given(moment),
        "only shear is checked, not bending or axial load, as M is blank",
        "M が空欄のため、せん断だけの検定です（曲げと軸力は未検定）",
    ):
        _check_bending(dia, ag, fy, fc, n, term, method, moment, ma)
    with (
        unless(is_long, "the long term has no shear margin", "長期ではせん断余裕度を検定しません"),
        unless(margin == 0, "no shear margin is asked for", "せん断余裕度は指定がなく未検定です"),
        unless(is_torn, "the shear margin needs Qfu", "Qfu がないため、せん断余裕度は未検定です"),
    ):
        check("Shear margin", "せん断余裕度", demand=margin * qfu, capacity=qsu)
    with only_if(found(qfu)):
        step("reached", qsu / qfu, RATIO, "Shear margin reached", "せん断余裕度の値")

    pw = arakawa.hoop_ratio(circular_section.width(dia), aw, spacing)
    has_margin = (term == "short") & (margin > 0)
    _heed_ranges(qsu, qfu, pw, fwy, form, hoops_unused=is_pile & ~with_hoops & ~has_margin)
    with only_if(is_pile & with_hoops):
        limit_pile_hoops(pw, fwy)
    doubt(
        has_margin & (pw < lower_limit(0.002)),
        "with pw under 0.2 %, a shear margin does not ensure a drift of 1/50 (public tests)",
        "pw が 0.2 % 未満では、せん断余裕度があっても限界部材角 1/50 を見込めません"
        "（公開実験による）",
    )
    with only_if(member == "column"):
        _doubt_legal_minimums(aw / (dia * spacing), spacing, ag / area)
    _doubt_slips_in_cm(dia, dt, span, spacing)

    remark(
        ~given(member),
        "pile or column is blank, so it is checked as a pile",
        "杭・柱の別が空欄のため、杭として検定しています",
    )
    remark(
        is_long,
        "in the long term the concrete alone carries the shear, which takes no factor",
        "長期のせん断は、割増しをせず、コンクリートのみで検定します",
    )
    remark(
        ~given(term),
        "the term is blank, so the case is checked as short-term",
        "長期・短期が空欄のため、短期として検定しています",
    )
    with only_if(term == "short"):
        common.remark_on_factor(alpha)
    common.remark_on_form(form)


def check_strengths(
    dia: Num, dt: Num, ag: Num, fy: Num, fc: Num, span: Num, aw: Num, spacing: Num, fwy: Num,
    n: Num, form: Choice, qd: Num, alpha: Num, *, is_torn: Condition = False,
) -> tuple[Step, Step]:  # fmt: skip
    """Check the design shear against Qsu (shear failure) and Qfu (flexural), and return both."""
    shear = call(circ_qsu, dia, dt, ag, fc, span, aw, spacing, fwy, n, form)
    qsu = step("Qsu", shear, KN, "Shear strength", "せん断終局耐力")
    check("Shear strength", "せん断終局", demand=alpha * qd, capacity=qsu)
    with unless(
        is_torn,
        "Qfu is not computed past the allowable tension",
        "許容引張力を超えているため、Qfu は計算していません",
    ):
        flexure = call(circ_qfu, dia, dt, ag, fy, fc, span, n)
        qfu = step("Qfu", flexure, KN, "Shear at flexure", "曲げ時のせん断力")
        check("Flexural strength", "曲げ終局", demand=qd, capacity=qfu)
    return qsu, qfu


def _check_bending(
    dia: Num, ag: Num, fy: Num, fc: Num, n: Num, term: Choice, placing: Num, moment: Num, ma: Step
) -> None:
    """Check the moment against the allowable `ma`. If no moment is allowed, check axial load."""
    with unless(
        ~found(ma),
        "N is past the allowable axial load, so no moment is allowed",
        "N が許容軸力を超えており、曲げモーメントを負担できません",
    ):
        check("Allowable bending", "許容曲げ", demand=moment, capacity=ma)
    with only_if(~found(ma)):
        fca, ft = allowable_bending.allowable_stresses(fy, fc, term, placing)
        ratio = allowable_bending.modular_ratio(fc, placing)
        modular = step("modular", ratio, RATIO, "Modular ratio", "ヤング係数比")
        least, most = allowable_bending.axial_range(
            circular_section.area(dia), ag, fca, ft, modular
        )
        na = step("Na", where(n < 0, -least, most), KN, "Allowable axial load", "許容軸力")
        check("Allowable axial load", "許容軸力", demand=absolute(n), capacity=na)
        doubt(
            absolute(n) <= na,
            "N is at the allowable axial load, and leaves nothing for M",
            "N が許容軸力に達しており、M を負担する余力がありません",
        )


def _heed_ranges(
    qsu: Step, qfu: Step, pw: Step, fwy: Num, form: Choice, *, hoops_unused: Condition
) -> None:
    """Turn an OK verdict to CHECK if the inputs are outside the range where Qsu is valid.

    The range of Qsu (shear strength) covers those of all the other formulas. That of Qfu (flexural)
    lacks only the hoops' limits, so is used if hoops are too light for Qsu and not relied on.
    """
    is_excused = arakawa.has_light_hoops(pw) & hoops_unused & found(qfu)
    with only_if(~is_excused):
        heed(qsu)
    with only_if(is_excused):
        heed(qfu)
        with only_if(form == "mean"):
            arakawa.limit_mean_form(fwy)
    remark(
        is_excused,
        "pw is under 0.1 %, the least in Masuo's tests, but the allowable shear counts no hoops",
        "pw は益尾の実験の下限 0.1 % 未満ですが、許容せん断力は帯筋を見込んでいません",
    )


def _match_case_and_term(case: Choice, term: Choice) -> None:
    """Reject, or warn of, a load case that is named as long-term but checked as short-term.

    Only a whole name counts, since 長期+地震 (long-term plus earthquake) is a short-term case.
    """
    refuse(
        is_one_of(case, column.LONG, "常時", "long") & (term == "short"),
        "The case is named as long-term, and its term is not: choose long",
        "ケース名は長期ですが、長期・短期の欄が長期ではありません。「長期」を選んでください",
    )
    suggests_long = is_one_of(case, "L", "Ｌ", "VL", "G+P")
    refuse(
        suggests_long & ~given(term),
        "The case's name suggests the long term: choose long or short",
        "ケース名からは長期と思われます。長期か短期かを選んでください",
    )
    doubt(
        suggests_long & (term == "short"),
        "the case's name suggests the long term, and it is checked as short-term",
        "ケース名からは長期と思われますが、短期として検定しています",
    )


def _doubt_legal_minimums(hoop_ratio: Num, spacing: Num, main_ratio: Num) -> None:
    """Warn of a column with less steel than the law asks. That may be waived, so it is no fail."""
    doubt(
        hoop_ratio < lower_limit(0.002),
        f"aw/(D·s) is {hoop_ratio:%}, under the legal 0.2 % (Enforcement Order, Art. 77)",
        f"帯筋比 aw/(D·s) = {hoop_ratio:%} が 0.2 % 未満です（建築基準法施行令 第77条）",
    )
    doubt(
        spacing > 150,
        "the hoops are over 150 mm apart, the legal most (Enforcement Order, Art. 77)",
        "帯筋の間隔が 150 mm を超えています（建築基準法施行令 第77条）",
    )
    doubt(
        main_ratio < lower_limit(0.008),
        f"the main bars are {main_ratio:%} of the section, under the legal 0.8 % "
        "(Enforcement Order, Art. 77)",
        f"主筋比 {main_ratio:%} が 0.8 % 未満です（建築基準法施行令 第77条）",
    )


def _doubt_slips_in_cm(dia: Num, dt: Num, span: Num, spacing: Num) -> None:
    doubt(
        dt < 20,
        f"a cover of {dt:v} to the bars' centre is less than is built. Is it in cm?",
        f"主筋中心のかぶり {dt:v} は小さすぎます（cm で入力していませんか）",
    )
    doubt(
        span < dia / 2,
        f"M/Q comes to {span:v}, under D/2. Is M/Q in cm, or M in tf·m?",
        f"M/Q が {span:v} となり、D/2 未満です"
        "（M/Q を cm で、または M を tf·m で入力していませんか）",
    )
    common.doubt_spacing_in_cm(spacing)
