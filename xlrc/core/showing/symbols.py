"""How names and values are shown to a reader."""

import re

from xlrc.core.expr import Value

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "eps": "ε",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "rho": "ρ",
    "sigma": "σ",
}
_GREEK_NAME = re.compile(rf"(^|(?<=tan))_?({'|'.join(_GREEK)})(_|(?![a-z]))")


def symbol(name: str) -> str:
    """A variable's name as the papers write it: theta1 is θ1, and sigma_e is σe."""
    return _GREEK_NAME.sub(lambda match: _GREEK[match[2]], name)


def format_value(value: Value | None, digits: int = 6) -> str:
    """A value as text: a number to `digits` significant figures, with no exponent up to 1e15."""
    if value is None:
        return "blank"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return f'"{value}"'
    text = f"{value + 0.0:.{digits}g}"  # adding 0 drops the sign of a negative zero
    return f"{float(text):.0f}" if "e+" in text and abs(value) < 1e15 else text
