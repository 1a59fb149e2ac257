"""The lines of a worked calculation, and their layout as plain text and as HTML."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple, TypeAlias

from xlrc.core.expr import Value
from xlrc.core.showing.symbols import format_value


class Row(NamedTuple):
    """One line of a worked calculation: an input, an equation, or a footer such as a warning.

    A footer has its heading in `symbol`, English in `expression` and Japanese in `substituted`.
    """

    symbol: str
    description: str = ""
    eq: str = ""
    expression: str = ""
    substituted: str = ""
    value: Value = ""
    unit: str = ""


HEADER = Row(
    "記号 Symbol", "項目 Item", "式 Eq.", "計算式 Expression", "数値代入 With numbers",
    "値 Value", "単位 Unit",
)  # fmt: skip
_Rows: TypeAlias = Sequence[Row]


def as_text(title: str, inputs: _Rows, steps: _Rows, closing: _Rows) -> str:
    """Lay out a worked calculation for a console, too narrow for a table: a block per equation."""
    width = max((len(row.symbol) for row in (*inputs, *steps)), default=0)
    given = [
        f"  {row.symbol:>{width}} = {_quantity(row):<16} {row.description}"
        + (f"  ({row.expression})" if row.expression else "")
        for row in inputs
    ]
    blocks = [title, "\n".join(given), *(_step(row, width) for row in steps)]
    last = (
        f"{r.symbol}: {f'{r.description} {r.expression}'.strip()}\n    {r.substituted}".rstrip()
        for r in closing
    )
    return "\n\n".join(filter(None, [*blocks, "\n".join(last)]))


def as_html(title: str, inputs: _Rows, steps: _Rows, closing: _Rows) -> str:
    def cells(tag: str, texts: tuple[Value, ...], extra: str = "") -> str:
        start = f'<{tag} style="text-align:left"{extra}>'
        return "".join(f"{start}{escape(_text(text))}</{tag}>" for text in texts)

    lines = [cells("th", HEADER), *(cells("td", row) for row in (*inputs, *steps))]
    lines += [cells("td", row[:4]) + cells("td", row[4:5], ' colspan="3"') for row in closing]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{escape(title)}</caption>{body}</table>"


def _text(value: Value) -> str:
    return value if isinstance(value, str) else format_value(value, 15)


def _quantity(row: Row) -> str:
    return f"{_text(row.value)} {row.unit}".rstrip(" -")


def _step(row: Row, width: int) -> str:
    forms = [f for f in (row.expression, row.substituted) if f not in ("", _text(row.value))]
    first, *rest = (*dict.fromkeys(forms), _quantity(row))
    lines = [f"{row.description}  {row.eq}".rstrip(), f"  {row.symbol:>{width}} = {first}"]
    return "\n".join([*lines, *(f"  {'':>{width}} = {form}" for form in rest)])
