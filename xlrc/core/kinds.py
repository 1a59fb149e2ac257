"""The kinds of quantity that formulas take, with the limits that catch a slip of units.

Every number is bounded on both sides, so NaN and infinity are refused and nothing overflows.
"""

from collections.abc import Callable
from dataclasses import replace

from xlrc.core.expr import Step
from xlrc.core.parameters import Kind
from xlrc.core.showing.symbols import format_value
from xlrc.core.text import NO_TEXT, Text, either
from xlrc.core.vocabulary import absolute, is_whole, out_of_range, remark, require

MM, MM2, MPA, KN, KNM = "mm", "mm²", "N/mm²", "kN", "kN·m"
MICRO, RAD, DEGREE, PERCENT, RATIO = "μ", "rad", "°", "%", "-"

# The bound of a quantity that has no natural one.
LARGEST = 1e9


def _refusal(value: Step, allowed: Text, hint: Text = NO_TEXT) -> Text:
    return Text(
        f"{value} is not allowed: give {allowed.en}. {hint.en}".rstrip(". "),
        f"{value}は入力できません。{allowed.ja}を入力してください。{hint.ja}".rstrip("。"),
    )


def ranged(
    unit: str, low: float, high: float = LARGEST, hint: Text = NO_TEXT, *, or_zero: bool = False
) -> Kind:
    """A kind of number from `low` to `high`. `hint` adds the likely mistake to the error text."""
    least, most, suffix = format_value(low), format_value(high), "" if unit == RATIO else f" {unit}"
    if high < LARGEST:
        allowed = Text(f"{least} to {most}{suffix}", f"{least}～{most}{suffix} の数値")
    elif low > -LARGEST:
        allowed = Text(f"{least}{suffix} or more", f"{least}{suffix} 以上の数値")
    else:
        allowed = Text(f"a number in {unit}", f"{unit} 単位の数値")
    if or_zero:
        allowed = Text(f"0, or {allowed.en}", f"0、または {allowed.ja}")

    def check(value: Step) -> None:
        if high == LARGEST:
            require(
                (value if low > -LARGEST else absolute(value)) <= LARGEST,
                f"{value} is not allowed: no member has a value beyond 10^9",
                f"{value}は入力できません。10^9 を超える値です",
            )
        if hint.en:
            # A slip of units keeps the sign, so a value of the wrong sign gets no hint.
            require((value >= 0) if or_zero else (value > 0), *_refusal(value, allowed))
        if low > -LARGEST:
            inside = value >= low if high == LARGEST else (value >= low) & (value <= high)
            require((value == 0) | inside if or_zero else inside, *_refusal(value, allowed, hint))

    return Kind(unit, allowed, check)


def unbounded(allowed: Text, unit: str = RATIO) -> Kind:

    def check(value: Step) -> None:
        require(
            absolute(value) <= 1e300, f"{value} is not finite", f"{value}は有限の値ではありません"
        )

    return Kind(unit, allowed, check)


def checked(kind: Kind) -> Callable[[Callable[[Step], None]], Kind]:
    """A decorator that turns a validation function into a `Kind`: `kind` plus those checks."""

    def extended(further: Callable[[Step], None]) -> Kind:
        def check(value: Step) -> None:
            kind.check(value)
            further(value)

        return replace(kind, check=check)

    return extended


def whole(low: int, high: int, is_code: bool = False) -> Kind:
    allowed = Text(f"a whole number from {low} to {high}", f"{low}～{high} の整数")

    def check(value: Step) -> None:
        require((value >= low) & (value <= high), *_refusal(value, allowed))
        require(is_whole(value), *_refusal(value, allowed))

    return Kind(RATIO, allowed, check, is_code=is_code)


def choice(*choices: str) -> Kind:
    return Kind(RATIO, either(f'"{name}"' for name in choices), notation="choice", choices=choices)


_IN_MM = Text("Lengths are in mm, not m or cm", "長さの単位は mm です（m、cm ではありません）")
_IN_MM2 = Text(
    "Areas are in mm², and no function takes a steel ratio",
    "断面積の単位は mm² です（鉄筋比では入力できません）",
)
_IN_MPA = Text(
    "Stresses are in N/mm². For kgf/cm², add the unit, as in 210kgf/cm2",
    "応力度の単位は N/mm² です。kgf/cm² の値には 210kgf/cm2 のように単位を付けてください",
)
_OF_STEEL = Text(
    "Stresses are in N/mm². For kgf/mm² or kgf/cm², add the unit, as in 30kgf/mm2",
    "応力度の単位は N/mm² です。kgf/mm² や kgf/cm² の値には 30kgf/mm2 のように単位を付けてください",
)
_OF_MODULUS = Text(
    "A modulus is in N/mm², not GPa or kgf/cm²",
    "ヤング係数の単位は N/mm² です（GPa、kgf/cm² ではありません）",
)
_IN_MICRO = Text(
    "Strains are in μ (10^-6), so 0.35 % is 3500",
    "ひずみの単位は μ（10^-6）で、0.35 % は 3500 です",
)

SIZE = ranged(MM, 10, hint=_IN_MM)
DIAMETER = replace(SIZE, notation="diameter", example="φ1000")
SIZE_OR_ZERO = ranged(MM, 10, hint=_IN_MM, or_zero=True)
COVER = ranged(MM, 1, hint=_IN_MM)
CLEARANCE = ranged(MM, 1, hint=_IN_MM, or_zero=True)
SPACING = replace(ranged(MM, 5, hint=_IN_MM), notation="spacing", example="2-D10@100")

AREA = ranged(MM2, 1, hint=_IN_MM2, or_zero=True)
BARS = replace(AREA, notation="bars", example="12-D16")
BAR_SET = replace(AREA, notation="set", example="2-D10@100")
HOOPS = replace(BAR_SET, notation="hoops")


@checked(replace(ranged(MPA, 1, 200, _IN_MPA), notation="concrete", example="Fc24"))
def CONCRETE(fc: Step) -> None:
    out_of_range(
        fc > 60,
        f"{fc} is above 60, the strongest in the papers",
        f"{fc} は、論文の上限 60 を超えています",
    )
    remark(
        fc > 100,
        f"if {fc:v} is meant in kgf/cm², add that unit",
        f"{fc:v} が kgf/cm² の値であれば、単位を付けてください",
    )


@checked(ranged(MPA, 0.01, 200, _IN_MPA))
def TENSILE_STRENGTH(ft: Step) -> None:
    out_of_range(
        ft > 10,
        f"{ft} is above 10, which no concrete reaches. Is it in kgf/cm²?",
        f"{ft} は、コンクリートの値として過大です（10 超）。kgf/cm² の値ではありませんか",
    )


STEEL = replace(ranged(MPA, 100, 2000, _OF_STEEL), notation="grade", example="SD390")
FIBRE_STRENGTH = ranged(MPA, 10, 10000, _IN_MPA)
MODULUS = ranged(MPA, 1000, 1e6, _OF_MODULUS)
STRESS = ranged(MPA, -LARGEST)
FORCE = ranged(KN, -LARGEST)

STRAIN = ranged(MICRO, 1, hint=_IN_MICRO)
STRAIN_OR_ZERO = ranged(MICRO, 1, hint=_IN_MICRO, or_zero=True)
FLAG = Kind(RATIO, either(("TRUE", "FALSE")), notation="flag")
