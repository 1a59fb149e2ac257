"""Typesetting a report's equations in MathML. A `Step` is a named variable in them, such as Qu.

Browsers never break a line inside a <math> element, so an equation is split into several of them,
after its operators.
"""

from collections.abc import Callable
from html import escape
from typing import NamedTuple

from xlrc.core.expr import Const, Expr, Op, Step, Value, leaves
from xlrc.core.showing.symbols import format_value
from xlrc.core.showing.typeset import FIGURES, paper_symbol

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_SIGNS = {
    "add": "+", "sub": "−", "lt": "&lt;", "le": "≤", "gt": "&gt;", "ge": "≥", "eq": "=", "ne": "≠",
    "and": ",",
}  # fmt: skip
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_INVERSES = {"atan": "tan", "acos": "cos"}
_POWERS_OF_TEN: dict[Value, int] = {1e3: 3, 1e6: 6}
_BREAK = "\n"
_WIDEST = 56  # characters, in the widest piece that may be kept on one line


class Box(NamedTuple):
    """A piece of MathML, with its rough width in characters and its operator's precedence."""

    markup: str
    width: int
    level: int = _ATOM

    @property
    def whole(self) -> str:
        return f"<mrow>{self.markup.replace(_BREAK, '')}</mrow>"


def name_of(step: Step) -> Box:
    base, subscript = paper_symbol(step.name)
    if "/" in base:
        letters = (Box(f"<mi>{letter}</mi>", 1) for letter in base.split("/"))
        return _joined("/", *letters)._replace(level=_PRODUCT)
    markup = f"<msub><mi>{base}</mi><mtext>{subscript}</mtext></msub>"
    return Box(markup if subscript else f"<mi>{base}</mi>", len(base + subscript))


def symbol_of(step: Step) -> str:
    """A variable's symbol, with its subscript, as a <math> element that can stand in HTML text."""
    return math(name_of(step).whole)


def place_for(step: Step) -> Box:
    """A placeholder such as {Qu}, where `str.format_map` later puts the variable's value."""
    return Box(f"{{{step.name}}}", 6)


def number(text: str) -> str:
    if text.startswith("-"):
        return f"<mn>(−{text[1:]})</mn>"
    return f"<mn>{text}</mn>"


def in_powers_of_ten(value: float) -> str:
    digits, _, power = f"{value:.{FIGURES - 1}e}".replace("-", "−").partition("e+")
    return f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{int(power)}</mn></msup>"


def math(markup: str) -> str:
    return "<wbr/>".join(f"<math>{piece}</math>" for piece in markup.split(_BREAK))


def sign(text: str) -> str:
    return f'<mo form="infix">{text}</mo>'


def typeset(expr: Expr, leaf: Callable[[Step], Box], times: str) -> Box:
    """An expression in MathML. `leaf` draws each variable, and `times` is the sign to multiply."""
    if isinstance(expr, Step):
        return leaf(expr)
    if isinstance(expr, Const):
        text = expr.symbol or format_value(expr.value, 15)
        tag = "mi" if expr.symbol else "mn"
        markup = f"<{tag}>{escape(text).replace('-', '−')}</{tag}>"
        return Box(markup, len(text), _SUM if text.startswith("-") else _ATOM)
    assert isinstance(expr, Op)
    name, last = expr.name, expr.args[-1]
    args = [typeset(arg, leaf, times) for arg in expr.args]
    if name == "div" and isinstance(last, Const) and last.value in _POWERS_OF_TEN:
        power = Box(f"<msup><mn>10</mn><mn>−{_POWERS_OF_TEN[last.value]}</mn></msup>", 4, _POWER)
        return _joined("×", _at_least(args[0], _PRODUCT), power)._replace(level=_PRODUCT)
    if name == "div" and _is_stacked(expr) and max(arg.width for arg in args) <= _WIDEST:
        return Box(f"<mfrac>{args[0].whole}{args[1].whole}</mfrac>", max(a.width for a in args) + 1,
                   _POWER)  # fmt: skip
    if name in ("mul", "div"):
        after = _PRODUCT if name == "mul" else _POWER
        factors = _at_least(args[0], _PRODUCT), _at_least(args[1], after)
        return _joined(times if name == "mul" else "/", *factors)._replace(level=_PRODUCT)
    if name in _SIGNS:
        level = _SUM if name in ("add", "sub") else _COMPARISON
        return _joined(_SIGNS[name], args[0], _at_least(args[1], level + 1))._replace(level=level)
    return _applied(name, args)


def _is_stacked(quotient: Op) -> bool:
    """Whether a division is typeset as a fraction, with one part above the other.

    A short quotient of products, or one by a constant, stays on its line to save pages.
    """

    def is_product(expr: Expr) -> bool:
        return not isinstance(expr, Op) or (expr.name == "mul" and all(map(is_product, expr.args)))

    is_short = len(list(leaves(quotient))) <= 4 and all(map(is_product, quotient.args))
    return not is_short and not isinstance(quotient.args[1], Const)


def _applied(name: str, args: list[Box]) -> Box:
    first, width = args[0], sum(arg.width for arg in args)
    if name == "pow":
        return Box(f"<msup>{_at_least(first, _ATOM).whole}{args[1].whole}</msup>", width, _POWER)
    if name == "sqrt" and width <= _WIDEST:
        return Box(f"<msqrt>{first.whole}</msqrt>", width + 2)
    if name == "neg":
        return Box(f"<mo>−</mo>{_at_least(first, _PRODUCT).markup}", width + 1, _SUM)
    if name in _FENCES:
        return _fenced(first, _FENCES[name])
    head = f"<mi>{'√' if name == 'sqrt' else name}</mi>"
    if name in _INVERSES:
        head = f"<msup><mi>{_INVERSES[name]}</mi><mn>−1</mn></msup>"
    inside = _fenced(_joined(",", *args))
    return Box(head + inside.markup, inside.width + len(name))


def _joined(between: str, *boxes: Box) -> Box:
    glue = f'<mo form="infix" lspace="0.05em" rspace="0.05em">{between}</mo>'
    glue = (glue if between in "·×/" else sign(between)) + _BREAK
    return Box(glue.join(b.markup for b in boxes), sum(b.width + 2 for b in boxes) - 2)


def _at_least(box: Box, level: int) -> Box:
    return box if box.level >= level else _fenced(box)


def _fenced(box: Box, fences: str = "()") -> Box:
    """Put brackets round a piece of MathML, tall ones if it holds a fraction.

    Brackets stretch by themselves only within one <math>, so a wide piece's have a fixed height.
    """
    if "<mfrac" not in box.markup:
        left, right = (f'<mo stretchy="false" lspace="0" rspace="0">{f}</mo>' for f in fences)
    elif box.width <= _WIDEST:
        left, right = (f"<mo>{fence}</mo>" for fence in fences)
    else:
        left, right = (f'<mrow><mo minsize="2em">{fence}</mo></mrow>' for fence in fences)
    fenced = Box(left + box.markup + right, box.width + 2)
    return fenced._replace(markup=fenced.whole) if box.width <= _WIDEST else fenced
