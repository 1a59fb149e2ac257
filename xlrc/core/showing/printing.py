"""Print an expression as text, in any dialect: Python, a calculation sheet, an Excel formula."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from xlrc.core.expr import Expr, Op

_COMPARISON, _SUM, _PRODUCT, _POWER, ATOM = range(5)
_LEVELS = {"add": _SUM, "sub": _SUM, "neg": _SUM, "mul": _PRODUCT, "div": _PRODUCT, "pow": _POWER}

Call = Callable[..., str]


def call(name: str, separator: str = ", ") -> Call:
    return lambda *args: f"{name}({separator.join(args)})"


@dataclass(frozen=True)
class Dialect:
    """The rules by which one language writes expressions as text.

    `infix` gives each operator's sign. `calls` prints any other operation, whose text then needs no
    brackets round it.
    """

    infix: Mapping[str, str]
    calls: Mapping[str, Call]
    minus: str = "-"

    def print(self, expr: Expr, leaf: Callable[[Expr], str]) -> str:
        """Write an expression in this language. `leaf` gives the text of each variable or constant.

        Brackets keep the tree's order of operations, so every dialect rounds alike.
        """
        return self._print(expr, leaf)[0]

    def _print(self, expr: Expr, leaf: Callable[[Expr], str]) -> tuple[str, int]:
        def operand(arg: Expr, least: int) -> str:
            text, level = self._print(arg, leaf)
            return text if level >= least else f"({text})"

        if not isinstance(expr, Op):
            text = leaf(expr)
            return text, _SUM if text.startswith(("-", self.minus)) else ATOM
        if expr.name in self.calls:
            return self.calls[expr.name](*(operand(a, _COMPARISON) for a in expr.args)), ATOM
        level = _LEVELS.get(expr.name, _COMPARISON)
        if expr.name == "neg":
            # Excel reads -x^2 as (-x)^2, so a minus sign takes only an atom.
            return self.minus + operand(expr.args[0], ATOM), level
        left, right = expr.args
        least = level if level in (_SUM, _PRODUCT) else level + 1
        after = level + 1 if level != _COMPARISON else _SUM
        return operand(left, least) + self.infix[expr.name] + operand(right, after), level
