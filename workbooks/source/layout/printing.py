"""Turning design checks into Excel formulas, in which `{fc}` stands for the row's cell for fc."""

import re
from collections.abc import Iterator

from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.language import either, localised, quoted
from xlrc.checks.member_type import call_in
from xlrc.checks.vocabulary import BLANK, Called, Words
from xlrc.core.expr import Argument, Const, Expr, Op, Step, leaves, lift, op
from xlrc.core.messages import Message
from xlrc.core.program import Statement
from xlrc.core.showing.branches import opposite
from xlrc.core.showing.printing import Dialect, call
from xlrc.core.text import NO_TEXT, Text
from xlrc.printer.dialect import EXCEL, literal
from xlrc.printer.row_formulas import figure

NOTHING = quoted("—")  # what a step shows where it does not apply

_SHEET = Dialect(
    EXCEL.infix,
    {
        **EXCEL.calls,
        "trim": call("TRIM"),
        "holds": "ISNUMBER(FIND({1},{0}))".format,
        "join": "{}&{}".format,
        "without": 'SUBSTITUTE({},{},"")'.format,
        "is_number": call("ISNUMBER"),
        # LibreOffice counts TRUE as a number.
        "is_typed_number": "AND(ISNUMBER({0}),NOT(ISLOGICAL({0})))".format,
        "largest": call("MAX", ","),
        "round_up": "ROUNDUP({},2)".format,
    },
)


def key_of(value: Step | Argument) -> str:
    """The name for a value's cell in formulas: `fc` as typed, or `fc_read` once it is parsed."""
    is_read = isinstance(value, Step) and value.is_input and not isinstance(value.expr, Argument)
    return f"{value.name}_read" if is_read else value.name


def formula_of(expr: Expr) -> str:
    return _SHEET.print(_tidied(expr), _leaf)


def applies_and(statement: Statement, condition: Expr) -> str:
    """An Excel test that `condition` holds, and that `statement`'s own `when`, if any, does too."""
    return formula_of(condition if statement.when is None else statement.when & condition)


def call_of(called: Called) -> SheetCall:
    arguments = zip(called.function.names, map(_argument, called.args), strict=False)
    return SheetCall(called.function.name, **dict(arguments))


def call_behind(step: Step) -> SheetCall:
    called = call_in(step)
    assert called is not None
    return call_of(called)


def sentence(message: Message, end: Text = NO_TEXT) -> str:
    """An Excel formula for a check's warning or error text, in Japanese or English as chosen."""

    def parts(text: str) -> Iterator[str]:
        for place, part in enumerate(re.split(r"\{(.*?)\}", text)):
            if place % 2:
                expr, whole = message.quotes[part]
                yield formula_of(expr) if whole else figure(formula_of(expr))
            elif part:
                yield quoted(part)

    return either(*("&".join(parts(a + b)) for a, b in zip(message.text, end, strict=True)))


def _leaf(expr: Expr) -> str:
    if isinstance(expr, Const):
        return literal(expr.value)
    if isinstance(expr, Words):
        return localised(expr.text)
    if isinstance(expr, Called):
        return _called(expr)
    assert isinstance(expr, Step | Argument)
    return f"{{{key_of(expr)}}}"


def _called(called: Called) -> str:
    """The Excel text of a function call. If the call is allowed to fail, its error shows as "—"."""
    text = str(call_of(called))
    if called.function.name == "REBAR_SPACING":
        # The bars have been read already, so a plain number after @ needs no second call.
        cell = formula_of(called.args[0])
        plain = f'_xlfn.NUMBERVALUE(MID({cell},FIND("@",{cell})+1,99),".",",")'
        text = f"IF(IFERROR({plain}>0,FALSE),{plain},{text})"
    return f"IFERROR({text},{NOTHING})" if called.may_fail else text


def _argument(expr: Expr) -> str:
    """The formula for one argument of a call.

    A number gets +0, so that `xlrc portable` adds no formulas to parse it as text.
    """
    if expr is BLANK:
        return ""
    is_number = isinstance(expr, Step) and expr.unit and not isinstance(expr.expr, Argument)
    return formula_of(expr) + ("+0" if is_number else "")


def _may_be_dash(expr: Expr) -> bool:
    """Whether an expression reads a cell that may hold "—" (not applicable) and not a number."""
    if isinstance(expr, Op):
        return expr.name != "is_number" and any(map(_may_be_dash, expr.args))
    return isinstance(expr, Step) and (
        expr.when is not None
        or any(isinstance(e, Called) and e.may_fail for e in leaves(expr.expr))
    )


def _tidied(expr: Expr) -> Expr:
    """An expression rewritten as a person would write it in Excel: no double NOT, no nested AND.

    AND and OR evaluate every operand, so IF replaces them where the second may fail on a "—" cell.
    """
    if not isinstance(expr, Op):
        return expr
    name, args = expr.name, [_tidied(arg) for arg in expr.args]
    first = args[0]
    if name == "not":
        return first.args[0] if isinstance(first, Op) and first.name == "not" else opposite(first)
    if name == "is_number" and isinstance(first, Argument):
        return op("is_typed_number", first)
    if name not in ("and", "or"):
        return op(name, *args)
    if len(args) == 2 and _may_be_dash(args[1]):
        then, otherwise = (args[1], lift(False)) if name == "and" else (lift(True), args[1])
        return op("where", first, then, otherwise)
    flat: list[Expr] = []
    for arg in args:
        flat += arg.args if isinstance(arg, Op) and arg.name == name else [arg]
    return op(name, *flat) if len(flat) > 1 else first
