"""Read text as engineers type it: numbers, with or without their units, and steel grades.

Each reader takes text that `normalise` has cleaned, and returns None for what it cannot read.
"""

import re
from collections.abc import Iterable

KGF = 9.80665  # newtons

# The units that may follow a number, each with its factor to the unit that xlrc takes.
UNITS = {
    "mm": {"mm": 1.0, "cm": 10.0, "m": 1000.0},
    "mm²": {"mm2": 1.0, "cm2": 100.0, "m2": 1e6},
    "N/mm²": {"N/mm2": 1.0, "MPa": 1.0, "GPa": 1000.0, "kN/mm2": 1000.0}
    | {"kgf/cm2": KGF / 100, "kg/cm2": KGF / 100, "kgf/mm2": KGF, "kg/mm2": KGF},
    "kN": {"kN": 1.0, "N": 0.001, "MN": 1000.0, "tf": KGF, "t": KGF}
    | {"kgf": KGF / 1000, "kg": KGF / 1000},
    "kN·m": {"kNm": 1.0, "Nm": 0.001, "Nmm": 1e-6, "MNm": 1000.0, "tfm": KGF, "tm": KGF},
    "μ": {"μ": 1.0},
    "rad": {"rad": 1.0},
}
ALL_UNITS = tuple(name.upper() for names in UNITS.values() for name in names)
UNIT_SIGNS = (
    ("㎜", "MM"), ("㎝", "CM"), ("㎟", "MM2"), ("㎠", "CM2"), ("㎡", "M2"), ("㎏", "KG"),
    ("㎫", "MPA"), ("M²", "M2"), *((f"{dot}M", "M") for dot in "·・･"),
)  # fmt: skip

# Before SI units, Fc135 was the weakest concrete, in kgf/cm². From there up Fc may mean either.
AMBIGUOUS_FC = 135.0
CONCRETE_MARKS = ("FC -", "FC =", "FC-", "FC=", "FC")

# Nominal strengths in N/mm². They are listed, not matched by pattern, because the number of an
# old grade is in kgf/mm², and SD39 may be a slip for SD390.
_OLD_GRADES = {"SR24": 235, "SR30": 295, "SD30": 295, "SD30A": 295, "SD30B": 295}
_OLD_GRADES |= {"SD35": 345, "SD40": 390}
_NAMED_BY_STRENGTH = """
    SR235 SR295 SR785 SD295 SD295A SD295B SD345 SD390 SD490 SD590 SD590A SD590B SD685 SD685A SD685B
    SD685R SD785 SD785R USD685 USD685A USD685B USD785 SHD685 MK685 MK785 KH685 KH785 KW785 KSS785
    UB785 SPR685 SPR785 SBPD1275 SBPD1275/1420 SBPDN1275 SBPDN1275/1420
"""
GRADES = {name: float(re.findall("[0-9]+", name)[0]) for name in _NAMED_BY_STRENGTH.split()}
GRADES |= {name: float(strength) for name, strength in _OLD_GRADES.items()}

# Masuo, eq (2): the short-term allowable stress of hoops of grade 685 and above, N/mm².
HOOP_ALLOWABLE_CAP = 590.0

# Only widths are folded. Unicode's own folding (NFKC) would also turn "10²" into "102".
FULL_WIDTH = {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
FOLDS = {
    **{chr(wide): narrow for wide, narrow in FULL_WIDTH.items()},
    **dict.fromkeys("‐‑‒–—―−ーｰ﹣", "-"),
    **dict.fromkeys("φϕøØ⌀∅фФ", "Φ"),
    "\u00b5": "\u039c",  # the micro sign, which not every spreadsheet's UPPER makes a capital mu
    **dict.fromkeys("\u3000\u00a0\t\r\n", " "),
}
_FOLD = str.maketrans(FOLDS)
_NUMBER = re.compile(
    r"[+-]?(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:E[+-]?[0-9]+)?"
)


def half_width(text: str) -> str:
    """Make text half-width, with one kind of dash and diameter sign, and no spare spaces."""
    return " ".join(filter(None, text.translate(_FOLD).split(" ")))


def normalise(text: str) -> str:
    return half_width(text).upper()


def rewritten(text: str, pairs: Iterable[tuple[str, str]]) -> str:
    for old, new in pairs:
        text = text.replace(old, new)
    return text


def ending(text: str, endings: Iterable[str]) -> str:
    return max(filter(text.endswith, endings), key=len, default="")


def number(text: str) -> float | None:
    """Read a number. A comma may only separate thousands, since "1,2" might be 1.2 or 12."""
    return float(text.replace(",", "")) if _NUMBER.fullmatch(text) else None


def quantity(text: str) -> tuple[float | None, str]:
    """Split text such as "120TF" into its number and its unit, which is "" if it has none."""
    text = rewritten(text, UNIT_SIGNS)
    unit = ending(text, ALL_UNITS)
    return number(text.removesuffix(unit).strip(" ")), unit


def factors(unit: str) -> dict[str, float]:
    """The factor that converts to `unit` from each unit that may be typed, in upper case."""
    return {"": 1.0} | {name.upper(): factor for name, factor in UNITS.get(unit, {}).items()}


def grade(text: str) -> float | None:
    return GRADES.get(text.replace(" ", "").replace("-", ""))
