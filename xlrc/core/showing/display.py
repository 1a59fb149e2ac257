"""Printing expressions as an engineer writes them, for worked calculations and the manual."""

from collections.abc import Callable
from itertools import accumulate

from xlrc.core.expr import Argument, Const, Expr, Found, Step
from xlrc.core.showing.printing import Dialect, call
from xlrc.core.showing.symbols import format_value, symbol


def _cases(condition: str, then: str, otherwise: str) -> str:
    """Write an if-else as text. Nested ones become one list: {a if p; b if q; else c}."""
    depths = accumulate(c.count("{") - c.count("}") for c in otherwise[:-1])
    is_one_list = otherwise.endswith("}") and all(depths)
    rest = otherwise[1:-1] if is_one_list else f"else {otherwise}"
    return f"{{{then} if {condition}; {rest}}}"


def _dialect(times: str) -> Dialect:
    return Dialect(
        infix={"add": " + ", "sub": " - ", "mul": times, "div": "/", "pow": "^"}
        | {"lt": " < ", "le": " ≤ ", "gt": " > ", "ge": " ≥ ", "eq": " = ", "ne": " ≠ "},
        calls={
            name: call(name)
            for name in ("sin", "atan", "acos", "abs", "floor", "ceil", "min", "max", "not")
        }
        | {
            "sqrt": call("√"),
            "blank": "{} is blank".format,
            "and": "{} and {}".format,
            "or": "({} or {})".format,
            "where": _cases,
        },
    )


_SYMBOLS, _NUMBERS = _dialect("·"), _dialect(" × ")


def _leaf(expr: Expr) -> str:
    if isinstance(expr, Const):
        return expr.symbol or format_value(expr.value, 15)
    if isinstance(expr, Found):
        return expr.method.en
    assert isinstance(expr, Argument | Step)
    return symbol(expr.name)


def in_symbols(expr: Expr) -> str:
    return _SYMBOLS.print(expr, _leaf)


def in_names(expr: Expr, name: Callable[[Step], str]) -> str:
    return _SYMBOLS.print(expr, lambda e: name(e) if isinstance(e, Step) else _leaf(e))


def in_numbers(expr: Expr, number: Callable[[Step], str]) -> str:
    return _NUMBERS.print(expr, lambda e: number(e) if isinstance(e, Step) else _leaf(e))
