"""Expressions as Excel formulas, in the functions that Excel 2016 and LibreOffice both have."""

import math
from collections.abc import Callable, Iterable

from xlrc.core.expr import Argument, Const, Expr, Step, Value
from xlrc.core.showing.printing import Dialect, call
from xlrc.printer.textual import OPERATIONS


def _within(x: str, limit: str) -> str:
    """MIN and MAX would make one value of an array."""
    return f"(({x})*(ABS({x})<{limit})+SIGN({x})*({limit})*(ABS({x})>={limit}))"


EXCEL = Dialect(
    infix={"add": "+", "sub": "-", "mul": "*", "div": "/", "pow": "^"}
    | {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=", "ne": "<>"},
    calls={
        name: call(name.upper(), ",")
        for name in ("sqrt", "sin", "cos", "atan", "acos", "abs", "min", "max", "and", "or", "not")
    }
    | {"floor": call("INT"), "where": call("IF", ","), "blank": '{}=""'.format, "within": _within}
    | {
        "ceil": "(-INT(-({})))".format,
        "sum": "SUMPRODUCT({1})".format,
        "index": "ROW(⟦first row⟧:INDEX(⟦rows⟧,{}))".format,
    }
    | {name: operation.formula.format for name, operation in OPERATIONS.items()},
)
_CONTROLS = {ord(character): f'"&CHAR({ord(character)})&"' for character in "\t\n\r"}


def cell(*key: str) -> str:
    """A placeholder for another cell of the formula's own row, for its sheet to resolve."""
    return f"⟦{' '.join(key)}⟧"


def literal(value: Value) -> str:
    """A constant as a formula spells it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        quoted = '"' + value.replace('"', '""').translate(_CONTROLS) + '"'
        return quoted.removeprefix('""&').removesuffix('&""')
    # Excel keeps only 15 digits of a number in a formula.
    return "PI()" if value == math.pi else repr(float(value)).upper().removesuffix(".0")


def in_excel(expr: Expr, place: Callable[[Argument | Step], str], dialect: Dialect = EXCEL) -> str:
    """`place` gives the reference at which an argument or a step stands."""

    def leaf(node: Expr) -> str:
        if isinstance(node, Const):
            return literal(node.value)
        assert isinstance(node, Argument | Step), "a search must be recorded in plain steps"
        return place(node)

    return dialect.print(expr, leaf)


def cases(branches: Iterable[tuple[str, str]], otherwise: str) -> str:
    """Nested IFs: the value that goes with the first condition that holds."""
    for condition, value in reversed(list(branches)):
        otherwise = f"IF({condition},{value},{otherwise})"
    return otherwise
