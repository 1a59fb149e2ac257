"""Input validation, warnings and calculations that the checks of columns, walls, etc. share."""

from xlrc.checks.vocabulary import (
    attempt,
    call,
    doubt,
    found,
    given,
    holds,
    prefixed,
    refuse,
    starts_with,
    unlisted,
    words,
)
from xlrc.core.expr import Condition, Num, Step
from xlrc.core.kinds import MM, MM2
from xlrc.core.vocabulary import only_if, remark, step, where
from xlrc.formulas.common import Choice

FLEXURE_FIRST, SHEAR_FIRST = words("Flexure", "曲げ降伏"), words("Shear", "せん断破壊")


def refuse_added_bars(bars: Choice, symbol: str, when: Condition = True) -> None:
    added = holds(bars, "+", "＋")
    refuse(
        added if when is True else added & when,
        f"[{symbol}] + adds both bars at every spacing. For bars in turn type D10・D13@200, "
        "or 2-D10・D13@200 for two layers",
        f"[{symbol}] + は両方の鉄筋を間隔ごとに加算します。"
        "交互配筋は D10・D13@200、そのダブル配筋は 2-D10・D13@200 と入力してください",
    )


def read_hoops(hoops: Choice) -> tuple[Step, Step]:
    """Read hoops typed as "D13@100", and return the area of one set and its spacing.

    Hoops with no count are taken as one closed hoop, which has two legs.
    """
    as_typed = step(
        "aw0", call("REBAR_AREA", hoops), MM2, "Hoop bars as typed", "入力した帯筋の断面積"
    )
    spacing = step("spacing", call("REBAR_SPACING", hoops), MM, "Hoop spacing", "帯筋の間隔")
    with only_if(~starts_with(hoops, "2-", "3-", "4-")):  # this test only saves a call
        closed = unlisted("two_legs", attempt("REBAR_AREA", prefixed("2-", hoops)))
    has_no_count = found(closed) & (closed > as_typed)
    refuse_added_bars(hoops, "aw", has_no_count)
    remark(
        has_no_count,
        "the hoops have no count, and are taken as one closed hoop, with two legs",
        "帯筋に本数がないため、閉鎖型1組（2本）とします",
    )
    area = where(has_no_count, 2 * as_typed, as_typed)
    return step("legs", area, MM2, "One set of hoops", "帯筋1組の断面積"), spacing


def doubt_spacing_in_cm(spacing: Num) -> None:
    doubt(
        spacing < 40,
        f"bars at {spacing:v} are closer than is built. Is the spacing in cm?",
        f"鉄筋の間隔 {spacing:v} は狭すぎます（cm で入力していませんか）",
    )


def require_shear(qd: Num, margin: Num) -> None:
    refuse(
        qd == 0, "QD is 0: give the design shear", "QD が 0 です。設計用せん断力を入力してください"
    )
    refuse(margin < 0, "m cannot be negative", "必要な余裕度 m が負の値です")


def require_factor(alpha: Num) -> None:
    refuse(
        alpha < 1,
        "The factor on shear α must be at least 1",
        "せん断力の割増率 α は 1 以上にしてください",
    )


def remark_on_factor(alpha: Num) -> None:
    remark(
        ~given(alpha),
        "α is blank, so the shear is not factored",
        "α が空欄のため、せん断力は割増ししていません",
    )


def remark_on_form(form: Choice) -> None:
    remark(
        ~given(form),
        "the form is blank, so the mean form is used, which is the higher",
        "式の種類が空欄のため、mean式（min式より高い値）を用いています",
    )


def read_shear_span(shear_span: Num, moment: Num, qd: Num) -> Step:
    """The shear span M/Q, either as typed or from the moment. Exactly one must be given."""
    refuse(
        given(shear_span) & given(moment),
        "Give M/Q or the moment M, not both",
        "せん断スパン M/Q と曲げモーメント M は、どちらか一方だけを入力してください",
    )
    refuse(
        where(given(moment), moment == 0, ~given(shear_span)),
        "Give M/Q, or a moment M that is not 0",
        "せん断スパン M/Q、または 0 でない曲げモーメント M を入力してください",
    )
    span = where(given(moment), 1000 * moment / qd, shear_span)
    return step("span", span, MM, "Shear span", "せん断スパン")


def refuse_crushing(n: Num, fc: Num, area: Num) -> None:
    refuse(
        (fc * area > 0) & (1000 * n > fc * area),
        "N alone would crush the concrete. Is it in kN?",
        "軸力だけでコンクリートが圧壊します。N の単位（kN）を確認してください",
    )
