"""Bearing under a plate: Fujii's strength with a spiral, or else that of plain concrete."""

from xlrc.checks import assumptions
from xlrc.checks.inputs import bearing as support
from xlrc.checks.member_type import member_type
from xlrc.checks.vocabulary import (
    attempt,
    call,
    check,
    doubt,
    found,
    given,
    heed,
    holds,
    prefixed,
    refuse,
    unlisted,
    words,
)
from xlrc.core.expr import Const, Expr, Num, Step
from xlrc.core.kinds import KN, MM, MM2, MPA, RATIO
from xlrc.core.vocabulary import minimum, only_if, pi, remark, sqrt, step, upper_limit, where
from xlrc.formulas.common import Choice
from xlrc.formulas.fujii import bearing as fujii

_WIDEST_BLOCK = Const(fujii.WIDEST_BLOCK, "8/3")


@member_type("Bearing strength under a plate", "支圧強度の検定", assumptions.BEARING)
def bearing_plate(
    *,
    plate_dia: support.Plate,
    block_dia: support.Block,
    fc: support.Fc,
    ft: support.Ft = 0,
    spiral_dia: support.Spiral = 0,
    bar: support.Bar = "",
    fy: support.Grade = 0,
    provided: support.Reach = 0,
    p: support.Load,
    shape: support.Shape = "round",
) -> None:
    refuse(p <= 0, "P must be above 0", "支圧力 P は正の値にしてください")
    is_square = (shape == "square") | holds(plate_dia, *support.SQUARE_SIGNS)
    refuse(
        is_square & ((given(shape) & (shape == "round")) | holds(plate_dia, *"φΦϕøØ⌀∅фФ")),
        "The plate is given as both round and square",
        "支圧板の寸法の表記と、選んだ形が食い違っています",
    )
    has_spiral = given(spiral_dia) | given(bar)
    with only_if(has_spiral):
        bar_area, pitch = _read_spiral(block_dia, spiral_dia, bar, fy, provided)

    circle = where(is_square, 2 * plate_dia / sqrt(pi), plate_dia)
    plate = step("plate", circle, MM, "Plate as a circle of equal area", "支圧板の等価直径")
    area = step("A1", pi * plate**2 / 4, MM2, "Area of the plate", "支圧板の面積")
    counted = minimum(block_dia, _WIDEST_BLOCK * plate)
    block = step("block", counted, MM, "Block as counted", "算入する支承体の径")
    tensile = where(given(ft), ft, fc / 10)
    ft_used = step("ft_used", tensile, MPA, "Tensile strength used", "引張強度の採用値")
    unreinforced = call(fujii.bearing_plain, plate, block, fc, ft_used)
    plain = step("sigma_u0", unreinforced, MPA, "Plain concrete", "無補強の支圧強度")
    depth = step("l", call(fujii.bearing_depth, plate), MM, "Depth to reinforce", "必要深さ")

    is_wide, is_deep = spiral_dia > plate, provided >= depth
    counts = has_spiral & is_wide & is_deep
    with only_if(counts):
        within = minimum(spiral_dia, block)
        spiral = step("spiral", within, MM, "Spiral as counted", "算入する巻径")
        reinforced = call(
            fujii.bearing_strength, plate, block, spiral, bar_area, pitch, fy, fc, ft_used
        )
        stress = step("sigma_u", reinforced, MPA, "With the spiral", "補強後の支圧強度")
        heed(stress)
    strength = where(found(stress), stress, plain) * area / 1000
    pu = step("Pu", strength, KN, "Bearing strength", "支圧耐力")
    check("Bearing", "支圧", demand=p, capacity=pu)

    with only_if(counts):
        step("gain", stress / plain, RATIO, "Gain from the spiral", "補強効果")
        _advise_pitch(
            attempt(fujii.bearing_pitch, p, plate, block, spiral, bar_area, fy, fc, ft_used)
        )
    with only_if(~counts):
        heed(plain)
        doubt(
            1000 * p > 2 * fc * area,
            "plain concrete is counted on for more than 2·Fc, the usual limit (as in ACI 318)",
            "無補強のコンクリートに、慣用の上限 2Fc（ACI 318 と同じ）を超える支圧応力が作用します",
        )
        _say_why_plain(has_spiral, is_wide, plate, depth)
    remark(
        block_dia > upper_limit(1) * block,
        f"the block is counted as {block:v}, 8/3 of the plate as in Fujii's example",
        f"支承体の径は、論文の例と同じ支圧板の 8/3 倍（{block:v}）までとしています",
    )
    remark(
        is_square,
        "the square plate is taken as a round one of equal area (xlrc's extension)",
        "正方形の支圧板は、面積の等しい円形に置き換えています（xlrc独自の拡張）",
    )
    remark(~given(ft), "ft is taken as Fc/10", "ft は Fc/10 としています")


def _read_spiral(
    block_dia: Num, spiral_dia: Num, bar: Choice, fy: Num, provided: Num
) -> tuple[Step, Step]:
    """Validate the inputs of the spiral reinforcement, and return its bar's area and pitch."""
    refuse(
        ~given(bar) | (spiral_dia <= 0) | (fy <= 0) | (provided <= 0),
        "A spiral needs its diameter 2ρ, its bar, its grade fy and its depth L, each above 0",
        "らせん筋には、巻径 2ρ、鉄筋、鋼種 fy、配置深さ L のすべて（正の値）が必要です",
    )
    refuse(
        spiral_dia > block_dia,
        f"{spiral_dia} must not exceed {block_dia}",
        f"{spiral_dia}が、{block_dia}を超えています",
    )
    area = step("bar_area", call("REBAR_AREA", bar), MM2, "Area of the bar", "らせん筋の断面積")
    pitch = step("pitch", call("REBAR_SPACING", bar), MM, "Pitch", "ピッチ")
    # "3-" before the text is readable only if the text has no count and no word for layers.
    single = unlisted("single", attempt("REBAR_AREA", prefixed("3-", bar)))
    refuse(
        holds(bar, "+", "＋") | ~found(single),
        "[bar] A spiral is one bar: leave out the count or the word for layers, as in D13@50",
        "[bar] らせん筋は1本です。本数やダブル等を付けずに、D13@50 のように入力してください",
    )
    return area, pitch


def _advise_pitch(solved: Expr) -> None:
    pitch = unlisted("solved", solved)
    widest = where(found(pitch), pitch, words("none will do", "不可"))
    step("tmax", widest, MM, "Widest pitch", "合格する最大ピッチ")
    remark(
        ~found(pitch),
        "no spiral of this bar and diameter suffices: try a wider spiral or a larger plate",
        "この鉄筋と巻径では、どのピッチでも耐力が足りません（巻径か支圧板を大きくしてください）",
    )


def _say_why_plain(has_spiral: Expr, is_wide: Expr, plate: Step, depth: Step) -> None:
    remark(
        ~has_spiral,
        "there is no spiral, so the strength is that of plain concrete",
        "らせん筋がないため、無補強のコンクリートとして検定しています",
    )
    remark(
        has_spiral & ~is_wide,
        f"the spiral is no wider than the plate ({plate:v} as a circle), so the strength is that "
        "of plain concrete",
        f"巻径が支圧板の等価直径 {plate:v} 以下のため、無補強のコンクリートとして検定しています",
    )
    remark(
        has_spiral & is_wide,
        f"the spiral stops short of the depth to reinforce, {depth:v}, so the strength is that of "
        "plain concrete",
        f"らせん筋の配置深さが必要深さ {depth:v} に満たないため、"
        "無補強のコンクリートとして検定しています",
    )
