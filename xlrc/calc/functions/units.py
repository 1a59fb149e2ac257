"""CONVERT, with its prefixes and its powers of length."""

from typing import NamedTuple

from xlrc.calc.functions.declaring import Number, function
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.values.coercion import NA_ERROR, require

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 453.59237, 9.80665
_POUND_FORCE = _POUND / 1000 * _GRAVITY
_GALLON, _UK_GALLON, _HORSEPOWER = 231 * _INCH**3, 0.00454609, 550 * _FOOT * _POUND_FORCE
_SURVEY_FOOT = 1200 / 3937

# These also give areas and volumes, as m2 or m^2, and m3 or m^3.
_LENGTHS = {"*m": 1, "mi": 5280 * _FOOT, "Nmi": 1852, "in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT}
_LENGTHS |= {"*ang": 1e-10, "ly": 9460730472580800, "Picapt Pica": _INCH / 72}

# The worth of each unit, by quantity. A unit that is marked * may take a prefix.
_WORTH: dict[str, dict[str, float]] = {
    "mass": {
        "*g": 1, "sg": _POUND * _GRAVITY / _FOOT, "lbm": _POUND, "*u": 1.660538782e-24,
        "ozm": _POUND / 16, "grain": _POUND / 7000, "cwt shweight": 100 * _POUND,
        "uk_cwt lcwt hweight": 112 * _POUND, "stone": 14 * _POUND, "ton": 2000 * _POUND,
        "uk_ton LTON brton": 2240 * _POUND,
    },
    "length": _LENGTHS | {
        "*ly": _LENGTHS["ly"], "ell": 45 * _INCH, "*parsec *pc": 3.0856775812815532e16,
        "pica": _INCH / 6, "survey_mi": 5280 * _SURVEY_FOOT,
    },
    "area": {
        "uk_acre": 43560 * _FOOT**2, "us_acre": 43560 * _SURVEY_FOOT**2, "*ar": 100, "ha": 1e4,
        "Morgen": 2500,
    },
    "volume": {
        "tsp": _GALLON / 768, "tspm": 5e-6, "tbs": _GALLON / 256, "oz": _GALLON / 128,
        "cup": _GALLON / 16, "pt us_pt": _GALLON / 8, "*uk_pt": _UK_GALLON / 8, "qt": _GALLON / 4,
        "uk_qt": _UK_GALLON / 4, "gal": _GALLON, "uk_gal": _UK_GALLON, "*l *L *lt": 0.001,
        "barrel": 42 * _GALLON, "bushel": 2150.42 * _INCH**3, "GRT regton": 100 * _FOOT**3,
        "MTON": 40 * _FOOT**3,
    },
    "time": {"yr": 31557600, "day d": 86400, "hr": 3600, "mn min": 60, "*sec *s": 1},
    "speed": {
        "admkn": 6080 * _FOOT / 3600, "kn": 1852 / 3600, "*m/h *m/hr": 1 / 3600, "*m/s *m/sec": 1,
        "*mph": 5280 * _FOOT / 3600,
    },
    "force": {"*N": 1, "*dyn *dy": 1e-5, "lbf": _POUND_FORCE, "*pond": _GRAVITY / 1000},
    "pressure": {
        "*Pa *p": 1, "*atm *at": 101325, "*mmHg": 133.322, "psi": _POUND_FORCE / _INCH**2,
        "Torr": 101325 / 760,
    },
    "energy": {
        "*J": 1, "*e": 1e-7, "*c": 4.184, "*cal": 4.1868, "*eV *ev": 1.602176487e-19,
        "HPh hh": 3600 * _HORSEPOWER, "*Wh *wh": 3600, "flb": _FOOT * _POUND_FORCE,
        "BTU btu": 1055.05585262,
    },
    "power": {"HP h": _HORSEPOWER, "PS": 75 * _GRAVITY, "*W *w": 1},
    "magnetism": {"*T": 1, "*ga": 1e-4},
    "information": {"*bit": 1, "*byte": 8},
    "temperature": {"C cel *K *kel": 1, "F fah Rank": 5 / 9, "Reau": 1.25},
}  # fmt: skip
# What a scale reads where water freezes.
_FREEZING = {"K": 273.15, "kel": 273.15, "F": 32.0, "fah": 32.0, "Rank": 491.67}

_DECIMAL = "Y24 Z21 E18 P15 T12 G9 M6 k3 h2 e1 d-1 c-2 m-3 u-6 n-9 p-12 f-15 a-18 z-21 y-24"
_PREFIXES = {each[0]: float(f"1e{each[1:]}") for each in _DECIMAL.split()} | {"da": 10.0}
_BINARY = {f"{letter}i": 1024.0**power for power, letter in enumerate("kMGTPEZY", 1)}


class _Unit(NamedTuple):
    quantity: str
    worth: float
    takes_prefix: bool
    power: int = 1  # to which its prefix is raised
    freezing: float = 0.0


def _units() -> dict[str, _Unit]:
    units = {}
    for quantity, listed in _WORTH.items():
        for names, worth in listed.items():
            for marked in names.split():
                name = marked.removeprefix("*")
                units[name] = _Unit(quantity, worth, name != marked, 1, _FREEZING.get(name, 0.0))
                if quantity == "length" and names in _LENGTHS:
                    for power, raised in ((2, "area"), (3, "volume")):
                        unit = _Unit(raised, worth**power, name != marked, power)
                        units[f"{name}{power}"] = units[f"{name}^{power}"] = unit
    return units


_UNITS = _units()


def _unit(name: str) -> _Unit:
    if name in _UNITS:
        return _UNITS[name]
    for prefix, factor in (_PREFIXES | _BINARY).items():
        if name.startswith(prefix) and (unit := _UNITS.get(name.removeprefix(prefix))):
            fits = unit.takes_prefix and (prefix in _PREFIXES or unit.quantity == "information")
            require(fits, NA_ERROR)
            scale = factor**unit.power
            return unit._replace(worth=unit.worth * scale, freezing=unit.freezing / scale)
    require(name, NA_ERROR)
    raise CannotEvaluate(f'xlrc does not know the unit "{name}" of its CONVERT')


@function("CONVERT")
def _convert(number: Number, source: str, target: str) -> float:
    old, new = _unit(source), _unit(target)
    require(old.quantity == new.quantity, NA_ERROR)
    if old == new:
        return number
    return (number - old.freezing) * old.worth / new.worth + new.freezing
