"""Print expressions as Excel formulas, using only functions in both Excel 2016 and LibreOffice."""

import math
from collections.abc import Callable, Iterable

from xlrc.core.expr import Argument, Const, Expr, Step, Value
from xlrc.core.showing.printing import Dialect, call
from xlrc.printer.textual import OPERATIONS


def _within(x: str, limit: str) -> str:
    """The formula that holds `x` to ±`limit`. MIN and MAX would reduce an array to one value."""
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
    """A placeholder in formula text, like ⟦given fc⟧, for a cell or variable not yet assigned."""
    return f"⟦{' '.join(key)}⟧"


def literal(value: Value) -> str:
    """A number, text or boolean, written as a constant in an Excel formula."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        quoted = '"' + value.replace('"', '""').translate(_CONTROLS) + '"'
        return quoted.removeprefix('""&').removesuffix('&""')
    # Excel keeps only 15 digits of a number in a formula.
    return "PI()" if value == math.pi else repr(float(value)).upper().removesuffix(".0")


def in_excel(expr: Expr, place: Callable[[Argument | Step], str], dialect: Dialect = EXCEL) -> str:
    """The expression as Excel formula text. `place` gives the cell reference of each variable."""

    def leaf(node: Expr) -> str:
        if isinstance(node, Const):
            return literal(node.value)
        assert isinstance(node, Argument | Step), "a search must be recorded in plain steps"
        return place(node)

    return dialect.print(expr, leaf)


def cases(branches: Iterable[tuple[str, str]], otherwise: str) -> str:
    """Nested IFs that give the value of the first branch whose condition holds, or `otherwise`."""
    for condition, value in reversed(list(branches)):
        otherwise = f"IF({condition},{value},{otherwise})"
    return otherwise
