"""Fujii's bearing strength of a concrete block with a spiral.

The equations were derived again from the paper's model, and give its printed coefficients. g is a
bearing strength over fc.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, NamedTuple

from xlrc.core import kinds
from xlrc.core.expr import Argument, Num, Step
from xlrc.core.formula import formula
from xlrc.core.kinds import KN, MM, MM2, MPA, RATIO
from xlrc.core.parameters import Parameter
from xlrc.core.text import Text
from xlrc.core.vocabulary import (
    governs,
    lower_limit,
    maximum,
    minimum,
    only_if,
    out_of_range,
    pi,
    remark,
    require,
    rounded_down,
    select,
    sqrt,
    step,
    upper_limit,
    where,
)
from xlrc.formulas.common import Choice, Fc
from xlrc.formulas.papers import FUJII

_ONE_BAR, _PITCH = (replace(kind, example="D10@50") for kind in (kinds.BAR_SET, kinds.SPACING))
_SOME_BAR = replace(kinds.ranged(MM2, 1), notation="set", example="D10")

PlateDiameter = Annotated[Num, Parameter(kinds.DIAMETER, "diameter of the plate", "支圧板の直径")]
BlockDiameter = Annotated[
    Num, Parameter(kinds.DIAMETER, "diameter of the block", "コンクリートの直径")
]
SpiralDiameter = Annotated[
    Num, Parameter(kinds.DIAMETER, "diameter of the spiral", "らせん筋の巻径")
]
BarArea = Annotated[
    Num, Parameter(_ONE_BAR, "area of the spiral's bar, one leg", "らせん筋1本の断面積")
]
Pitch = Annotated[Num, Parameter(_PITCH, "pitch of the spiral", "らせん筋のピッチ", "bar_area")]
SpiralStrength = Annotated[
    Num, Parameter(kinds.STEEL, "yield strength of the spiral", "らせん筋の降伏強度", "bar_area")
]
Ft = Annotated[
    Num,
    Parameter(kinds.TENSILE_STRENGTH, "tensile strength of the concrete", "コンクリート引張強度"),
]
State = Annotated[
    Choice,
    Parameter(kinds.choice("modified", "theory", "a", "b", "c", "plug"), "limit state", "限界状態"),
]
Form = Annotated[
    Choice, Parameter(kinds.choice("simple", "exact"), "simple or exact form", "簡略式・厳密式の別")
]
Modulus = Annotated[
    Num, Parameter(kinds.MODULUS, "Young's modulus of the spiral", "らせん筋のヤング係数")
]
CrackingStrain = Annotated[
    Num,
    Parameter(
        kinds.STRAIN, "ultimate tensile strain of the concrete", "コンクリートの引張終局ひずみ"
    ),
]
MohrSlope = Annotated[
    Num,
    Parameter(
        kinds.ranged(RATIO, 0.01, 20000),
        "slope factor of Mohr's envelope, in the exact form",
        "モール包絡線の勾配に関する係数（厳密式）",
    ),
]

_M1 = Argument("fc") / Argument("ft")
_ES, _EPS_T = 205000, 200
_CONE = 3  # the height of the cone under the plate, in the plate's radii
_TURNS = 3  # the fewest turns of the spiral in that height
WIDEST_BLOCK = 200 / 75  # the block's diameter over the plate's, in the paper's example
_BASIC = Text(
    "A basic theory, with few tests behind it.", "基礎理論であり、実験による裏付けは少ない。"
)
_TWICE = Text(
    f"{_BASIC.en} The spiral term of eq (17) is about twice the code's, eq (16).",
    f"{_BASIC.ja}式(17)のらせん筋の項は示方書式(16)の約2倍。",
)


class _Spiral(NamedTuple):
    rho: Step
    delta: Num
    stress: Num


# g for a plate of radius r in concrete out to a radius R, with or without a spiral.
_Ratio = Callable[[Num, Num, _Spiral | None], Num]


def _simple(ft: Num) -> _Ratio:
    def g(r: Num, outer: Num, spiral: _Spiral | None) -> Num:
        return outer / r + spiral.stress * spiral.delta / (ft * r) if spiral else outer / r

    return g


def _either_form(form: Choice, fc: Num, ft: Num, m2: Num) -> _Ratio:
    m1 = _strength_ratio(fc, ft)
    with only_if(form == "exact"):
        k = step("k", (m1 - 1) / m1, RATIO, "Exponent", "指数")

    def g(r: Num, outer: Num, spiral: _Spiral | None) -> Num:
        pressure = (outer / r) ** k - 1
        if spiral:
            rho, delta, stress = spiral
            pressure += k * stress * delta / (ft * rho) * (rho / r) ** k
        exact = 1 + m2 / (m1 - 1) * pressure
        return select(form, {"simple": _simple(ft)(r, outer, spiral), "exact": exact})

    return g


def _strength_ratio(fc: Num, ft: Num) -> Step:
    require(ft < fc, f"{ft} must be below {fc}", f"{ft}は、{fc}未満にしてください")
    m1 = step("m1", fc / ft, RATIO, "Compressive over tensile strength", "圧縮強度と引張強度の比")
    out_of_range(
        (m1 < lower_limit(8)) | (m1 > upper_limit(14)),
        f"Fc/ft is {m1:v}, outside Fujii's 8 to 14. A lower ft gives a higher strength",
        f"Fc/ft = {m1:v} が、論文の範囲 8～14 の外です（ft を低くとると強度は高く出ます）",
    )
    return m1


def _plate_radius(plate_dia: Num) -> Step:
    return step("r1", plate_dia / 2, MM, "Radius of the plate", "支圧板の半径")


def _radii(plate_dia: Num, block_dia: Num) -> tuple[Step, Step]:
    require(
        plate_dia <= block_dia,
        f"{plate_dia} must not exceed {block_dia}",
        f"{plate_dia}が、{block_dia}を超えています",
    )
    out_of_range(
        block_dia > upper_limit(WIDEST_BLOCK) * plate_dia,
        f"the block is {block_dia / plate_dia} times the plate, above the 8/3 of Fujii's example",
        f"支承体の径が支圧板の {block_dia / plate_dia} 倍で、論文の例の 8/3 倍を超えています",
    )
    r1 = _plate_radius(plate_dia)
    return r1, step("r2", block_dia / 2, MM, "Radius of the block", "コンクリートの半径")


def _spiral_radius(spiral_dia: Num) -> Step:
    return step("rho", spiral_dia / 2, MM, "Radius of the spiral", "らせん筋の半径")


def _spiral(spiral_dia: Num, bar_area: Num, pitch: Num) -> tuple[Step, Step]:
    require(
        bar_area <= pi * pitch**2 / 4,
        f"{bar_area} is a bar thicker than {pitch}",
        f"{bar_area}の鉄筋は、{pitch}より太くなります",
    )
    rho = _spiral_radius(spiral_dia)
    thickness = where(bar_area > 0, bar_area / pitch, 0)
    return rho, step("delta", thickness, MM, "Equivalent tube thickness", "換算円筒の厚さ")


def _limit_turns(r1: Num, pitch: Num) -> None:
    turns = _CONE * r1 / pitch
    out_of_range(
        turns < lower_limit(_TURNS),
        f"the spiral has {turns} turns in the depth to reinforce, too few (under 3) for a tube",
        f"必要深さ内のらせん筋が {turns} 巻で、円筒とみなせる 3 巻に足りません",
    )


def _limit_cover(r2: Num, rho: Num, bar_area: Num) -> None:
    cover = r2 - rho - sqrt(bar_area / pi)
    out_of_range(
        cover < 20,
        f"the spiral's cover in a block of {2 * r2} mm is {cover} mm, under the usual least of 20",
        f"径 {2 * r2} mm の支承体で、らせん筋のかぶり {cover} mm が慣用の下限 20 mm 未満です",
    )


def _plain(g: _Ratio, r1: Num, r2: Num) -> Step:
    return step("g_plain", g(r1, r2, None), RATIO, "Plain concrete", "無補強", "(15)")


def _inside(plate_dia: Num, block_dia: Num, spiral_dia: Num) -> tuple[Step, Step]:
    r1, r2 = _radii(plate_dia, block_dia)
    require(
        (plate_dia <= spiral_dia) & (spiral_dia <= block_dia),
        f"{spiral_dia} must be from {plate_dia} to {block_dia}",
        f"{spiral_dia}は、{plate_dia}以上、{block_dia}以下にしてください",
    )
    return r1, r2


def _at_cracking(r2: Num, rho: Num, es: Num, eps_t: Num) -> Step:
    elastic = es * eps_t / 1e6 * (r2 / rho) ** 2
    return step("sigma_s", elastic, MPA, "Spiral stress at cracking", "ひび割れ時の鉄筋応力度")


def _plug(g: _Ratio, r1: Num, r2: Num, rho: Num) -> Step:
    as_plate = g(rho, r2, None) * (rho / r1) ** 2
    return step("g_plug", as_plate, RATIO, "Core acts as the plate", "コアが支圧板となる", "(21)")


def _reinforced(
    g: _Ratio, plate_dia: Num, block_dia: Num, spiral_dia: Num, bar_area: Num, pitch: Num, fy: Num,
    state: Choice, es: Num, eps_t: Num,
) -> tuple[Step, Step, Step]:  # fmt: skip
    """Return the strength term g with the spiral and without it, and the state that governs."""
    r1, r2 = _inside(plate_dia, block_dia, spiral_dia)
    rho, delta = _spiral(spiral_dia, bar_area, pitch)
    with only_if(bar_area > 0):
        _limit_turns(r1, pitch)
        _limit_cover(r2, rho, bar_area)
    cracked = _Spiral(rho, delta, _at_cracking(r2, rho, es, eps_t))
    yielded = _Spiral(rho, delta, fy)
    plain = _plain(g, r1, r2)
    a = step("g_a", g(r1, r2, cracked), RATIO, "(a) Cover cracks first", "(a) 降伏前に剥落", "(12)")
    b = step(
        "g_b", g(r1, r2, yielded), RATIO, "(b) Spiral yields first", "(b) 剥落前に降伏", "(13)"
    )
    c = step("g_c", g(r1, rho, yielded), RATIO, "(c) Core alone", "(c) 剥落後のコア", "(14)")
    plug = _plug(g, r1, r2, rho)
    theory = step("g_theory", maximum(minimum(a, b), c), RATIO, "Theory", "理論値", "Fig. 4")
    fixed = {"a": a, "b": b, "c": c, "plug": plug}
    values = {"modified": minimum(theory, plug), "theory": theory, **fixed}
    chosen = step("g", select(state, values), RATIO, "Strength over fc", "支圧強度比", "Fig. 4")
    in_theory = where(c >= minimum(a, b), "c", where(a <= b, "a", "b"))
    names = {"modified": where(plug < theory, "plug", in_theory), "theory": in_theory}
    return chosen, plain, governs(select(state, {**names, **{name: name for name in fixed}}))


def _stress(g: Num, fc: Num, eq: str) -> Step:
    return step("sigma_u", g * fc, MPA, "Bearing strength", "支圧強度", eq)


@formula(
    FUJII, "eqs (18)-(21)", "P", RATIO,
    "Gain in bearing strength from a spiral", "らせん筋による支圧強度の補強効果",
    caveat=_BASIC, example=(75, 200, 130, 13.85, 27.5, 235.4, 1.961),
)  # fmt: skip
def bearing_alpha(
    plate_dia: PlateDiameter,
    block_dia: BlockDiameter,
    spiral_dia: SpiralDiameter,
    bar_area: BarArea,
    pitch: Pitch,
    fy: SpiralStrength,
    ft: Ft,
    state: State = "modified",
    es: Modulus = _ES,
    eps_t: CrackingStrain = _EPS_T,
) -> Step:
    """The bearing strength with a spiral over that of plain concrete, by the simple form.

    "theory" is the line A-B-C-D-E of the paper's Fig. 4. "modified" is its corrected line F-C-D-E,
    on which a spiral as small as the plate gains nothing, as the tests showed.
    """
    g, plain, _ = _reinforced(
        _simple(ft), plate_dia, block_dia, spiral_dia, bar_area, pitch, fy, state, es, eps_t
    )
    return step("alpha", g / plain, RATIO, "Gain", "補強効果", "(18)-(21)")


@formula(
    FUJII, "eqs (12)-(14)", "P", MPA,
    "Bearing strength with a spiral", "らせん筋で補強した支圧強度",
    caveat=_BASIC, example=(75, 200, 130, 13.85, 27.5, 235.4, 22, 1.961),
)  # fmt: skip
def bearing_strength(
    plate_dia: PlateDiameter,
    block_dia: BlockDiameter,
    spiral_dia: SpiralDiameter,
    bar_area: BarArea,
    pitch: Pitch,
    fy: SpiralStrength,
    fc: Fc,
    ft: Ft,
    state: State = "modified",
    form: Form = "simple",
    es: Modulus = _ES,
    eps_t: CrackingStrain = _EPS_T,
    m2: MohrSlope = _M1,
) -> Step:
    """The stress under the plate at failure. The states are those of BEARING_ALPHA.

    The paper gives "plug" in the simple form only. In the exact form it is provenance X.
    """
    g, _, governing = _reinforced(
        _either_form(form, fc, ft, m2),
        plate_dia, block_dia, spiral_dia, bar_area, pitch, fy, state, es, eps_t,
    )  # fmt: skip
    remark(
        (form == "exact") & (governing == "plug"),
        "the \"plug\" state governs, and its exact form is xlrc's own extension, not the paper's",
        "コアが支圧板となる状態で決まります。その厳密式は論文になく、xlrc独自の拡張です",
    )
    return _stress(g, fc, "(12)-(14)")


@formula(
    FUJII, "eq (15)", "P", MPA,
    "Bearing strength of plain concrete", "無補強コンクリートの支圧強度",
    caveat=_BASIC, example=(75, 200, 22, 1.961, "exact"),
)  # fmt: skip
def bearing_plain(
    plate_dia: PlateDiameter,
    block_dia: BlockDiameter,
    fc: Fc,
    ft: Ft,
    form: Form = "simple",
    m2: MohrSlope = _M1,
) -> Step:
    """The bearing strength of concrete with no spiral, as the stress under the plate.

    The paper sets no limit on block over plate. Past its example's 8/3 is out of range.
    """
    g = _either_form(form, fc, ft, m2)
    return _stress(_plain(g, *_radii(plate_dia, block_dia)), fc, "(15)")


@formula(
    FUJII, "eqs (12)-(14), (21)", "X", MM,
    "Widest pitch of a spiral that carries a load", "支圧力に耐えるらせん筋の最大ピッチ",
    caveat=_BASIC, example=(330, 75, 200, 130, 13.85, 235.4, 22, 1.961),
)  # fmt: skip
def bearing_pitch(
    p: Annotated[Num, Parameter(kinds.ranged(KN, 0.001), "load on the plate", "支圧力")],
    plate_dia: PlateDiameter,
    block_dia: BlockDiameter,
    spiral_dia: SpiralDiameter,
    bar_area: Annotated[
        Num, Parameter(_SOME_BAR, "area of the spiral's bar", "らせん筋1本の断面積")
    ],
    fy: Annotated[
        Num, Parameter(kinds.STEEL, "yield strength of the spiral", "らせん筋の降伏強度")
    ],
    fc: Fc,
    ft: Ft,
) -> Step:
    """The widest pitch of spiral that carries a load, in whole millimetres.

    It solves BEARING_STRENGTH, with its defaults, for the pitch. The pitch leaves three turns in
    the depth to reinforce. It is #NUM! where none will do.
    """
    _strength_ratio(fc, ft)
    g, (r1, r2) = _simple(ft), _inside(plate_dia, block_dia, spiral_dia)
    rho = _spiral_radius(spiral_dia)
    _limit_cover(r2, rho, bar_area)
    stress, plug = _at_cracking(r2, rho, _ES, _EPS_T), _plug(g, r1, r2, rho)
    wanted = step(
        "g", 1000 * p / (pi * r1**2 * fc), RATIO, "Strength needed over fc", "必要な支圧強度比", "X"
    )
    most = plug * pi * r1**2 * fc / 1000
    require(
        wanted <= plug,
        f"no spiral of {spiral_dia:v} suffices: its core punches through at {most} kN, by eq (21)",
        f"巻径 {spiral_dia:v} では、どのピッチでも足りません（式(21)により {most} kN が上限です）",
    )

    def thickness(outer: Num, steel: Num) -> Num:
        """The thickness δ of the steel tube, equal to the spiral, that gives the wanted g."""
        plain = g(r1, outer, None)
        return (wanted - plain) / (g(r1, outer, _Spiral(rho, 1, steel)) - plain)

    least = minimum(thickness(r2, minimum(stress, fy)), thickness(rho, fy))
    delta = step(
        "delta",
        least,
        MM,
        "Tube needed: none if below 0",
        "必要な換算円筒の厚さ（負なら不要）",
        "X",
    )
    widest = _CONE * r1 / _TURNS
    pitch = rounded_down(where(delta > 0, minimum(bar_area / delta, widest), widest))
    result = step("t", pitch, MM, "Widest pitch", "最大ピッチ", "X")
    require(
        (result >= 5) & (bar_area <= pi * result**2 / 4),
        f"no spiral of this bar suffices: it would need a pitch of {result:v}. Try a thicker bar",
        f"この鉄筋では、どのピッチでも足りません（必要なピッチは {result:v}）。径を上げてください",
    )
    return result


@formula(
    FUJII, "Fig. 3", "P", MM, "Depth to reinforce under the plate", "らせん筋の配置範囲",
    caveat=_BASIC, example=(75,),
)  # fmt: skip
def bearing_depth(plate_dia: PlateDiameter) -> Step:
    """The depth that a spiral must reach: that of the cone under the plate. More gained nothing."""
    r1 = _plate_radius(plate_dia)
    return step("l", _CONE * r1, MM, "Depth to reinforce", "配置範囲", "Fig. 3")


def _core(spiral_dia: Num, bar_area: Num, pitch: Num) -> tuple[Step, Step]:
    rho, delta = _spiral(spiral_dia, bar_area, pitch)
    ac = step("Ac", pi * rho**2, MM2, "Area of the core", "コアの断面積")
    aa = step("Aa", 2 * pi * rho * delta, MM2, "Equivalent spiral area", "らせん筋の換算断面積")
    return ac, aa


@formula(
    FUJII, "eq (17)", "P", KN, "Ultimate load of a spiral column", "らせん鉄筋柱の破壊荷重",
    caveat=_TWICE, example=(300, 71.33, 50, 295, 24, 2.4),
)  # fmt: skip
def spiral_pu(
    spiral_dia: SpiralDiameter, bar_area: BarArea, pitch: Pitch, fy: SpiralStrength, fc: Fc, ft: Ft
) -> Step:
    """A spiral column's ultimate axial load, counting no longitudinal bars.

    It is state (c) of the bearing theory, with the plate as large as the spiral.
    """
    ac, aa = _core(spiral_dia, bar_area, pitch)
    load = ac * fc + _strength_ratio(fc, ft) / 2 * fy * aa
    return step("Pu", load / 1000, KN, "Ultimate load", "破壊荷重", "(17)")


@formula(
    FUJII, "eq (16)", "P", KN, "Allowable load of a spiral column", "らせん鉄筋柱の許容軸方向荷重",
    example=(300, 71.33, 50, 295, 24),
)  # fmt: skip
def spiral_pa(
    spiral_dia: SpiralDiameter, bar_area: BarArea, pitch: Pitch, fy: SpiralStrength, fc: Fc
) -> Step:
    """A spiral column's allowable axial load, counting no longitudinal bars.

    It is the JSCE formula for short columns, as the paper quotes it.
    """
    ac, aa = _core(spiral_dia, bar_area, pitch)
    load = (0.85 * ac * fc + 2.5 * fy * aa) / 3
    return step("Pa", load / 1000, KN, "Allowable load", "許容荷重", "(16)")
