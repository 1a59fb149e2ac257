"""How reports print a calculation: in the papers' symbols, and with numbers to four figures."""

import math
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from xlrc.core.expr import ROUNDING_GUARD, Const, Expr, Op, Step, Value
from xlrc.core.showing.symbols import symbol

FIGURES = 4

_BASE_UNITS: dict[tuple[str, Value], str] = {("kN", 1e3): "N", ("kN·m", 1e6): "N·mm"}

# The papers' symbol for each step's name, with a ¦ before its subscript.
_SYMBOLS = {
    "n": "N", "fc": "F¦c", "fcc": "F¦cc", "A": "A¦w", "dia": "D", "depth": "D", "length": "h¦0",
    "shear_span": "M/Q", "spacing": "s", "bars": "n¦b", "ties": "N¦s", "rp": "R¦p",
    "axial_ratio": "η", "sigma_n": "σ¦0e", "fs_long": "f¦sL", "wft": "f¦wt", "tan_theta": "tanθ",
    "a_belt": "a¦A", "s_belt": "s¦A", "e_belt": "E¦A", "f_belt": "σ¦u", "a_ply": "a¦1",
    "prestrain": "ε¦pt", "gap": "s′", "free_len": "w′", "plies": "n¦p", "perimeter": "Σψ",
    "plate_dia": "D¦1", "block_dia": "D¦2", "spiral_dia": "D¦s", "bar_area": "a¦s", "pitch": "t",
    "es": "E¦s", "p": "P", "g_plain": "g¦0", "g_plug": "g¦p", "g_theory": "g¦t",
    "modular": "n¦e", "qd": "Q¦D", "moment": "M", "margin": "m", "span": "M/Q", "provided": "L",
    "Qmu_max": "Q¦mu,max", "reached": "m¦r", "plate": "D′¦1",
    "block": "D′¦2", "spiral": "D′¦s", "ft_used": "f′¦t", "fy_used": "f′¦y", "alpha_used": "α",
    "gain": "α", "belt": "a¦A", "ply": "a¦1", "least_plies": "n¦p,min", "legs": "a¦w",
}  # fmt: skip


class Symbol(NamedTuple):
    base: str
    subscript: str = ""

    def __str__(self) -> str:
        return self.base + self.subscript


def paper_symbol(name: str) -> Symbol:
    """The letter and subscript that a report prints for a variable: "fc" is F with subscript c."""
    if name in _SYMBOLS:
        return Symbol(*_SYMBOLS[name].split("¦"))
    letters = symbol(name).replace("_", "")
    return Symbol(letters[0], letters[1:])


def is_worked(step: Step) -> bool:
    """Whether a report prints this value's equation. Not so for N, which repeats the axial load."""
    return not step.is_input and step.name not in ("governs", "N")


def figure(value: float, most_decimals: int = 15, figures: int = FIGURES) -> str:
    """A number as text, to `figures` significant figures but with every digit before the point.

    Halves are rounded away from zero, as a spreadsheet rounds them.
    """
    if not value or not abs(value) < 1e15:
        return f"{value + 0.0:.{FIGURES}g}"
    decimals = min(max(figures - 1 - math.floor(math.log10(abs(value))), 0), most_decimals)
    number = Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    return f"{number.normalize() + 0:f}"


def says_nothing(step: Step, expr: Expr) -> bool:
    """Whether the equation `step` = `expr` is not worth printing, as it would read like α = α."""
    return isinstance(expr, Step) and paper_symbol(expr.name) == paper_symbol(step.name)


def simplified(expr: Expr, unit: str) -> tuple[Expr, str]:
    """Tidy an equation for a report: drop 1e-9 rounding tolerances and a final conversion to kN.

    Also returns the unit that the equation is then in (N or N·mm), or "" if that is unchanged.
    """
    expr = without_guards(expr)
    if isinstance(expr, Op) and expr.name == "div" and isinstance(by := expr.args[1], Const):
        base_unit = _BASE_UNITS.get((unit, by.value))
        if base_unit:
            return expr.args[0], base_unit
    return expr, ""


def without_guards(expr: Expr) -> Expr:
    """Hide from a report's reader the ±1e-9 that protects rounding from floating-point error."""
    if not isinstance(expr, Op):
        return expr
    last = expr.args[-1]
    if expr.name in ("add", "sub") and isinstance(last, Const) and last.value == ROUNDING_GUARD:
        return without_guards(expr.args[0])
    return Op(expr.name, tuple(map(without_guards, expr.args)))
