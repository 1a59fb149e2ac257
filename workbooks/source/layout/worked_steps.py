"""The Report sheet's equations, as live Excel formulas. A `Step` is a named value in them.

Each value stands on a hidden sheet, and a line joins those values into the text of its equation. So
the lines stay live even in a portable copy, where XLRC_STEPS would be frozen.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from workbooks.source.layout.language import localised, quoted
from workbooks.source.layout.printing import NOTHING, call_behind, formula_of, key_of
from workbooks.source.layout.sheet import Sheet
from xlrc.core.expr import Argument, Const, Expr, Found, Op, Step, Value, leaves
from xlrc.core.running import scalar
from xlrc.core.showing.branches import first_fork
from xlrc.core.showing.display import in_names, in_numbers, in_symbols
from xlrc.core.showing.typeset import FIGURES, is_worked, paper_symbol, says_nothing, simplified
from xlrc.printer.dialect import in_excel

_GAP = re.compile("\0(.*?)\0")  # the place for a step's number in an equation


class Line(NamedTuple):
    """One equation on the sheet: its quantity, and Excel formulas for its text and its value.

    `longest` is the longest text that the equation can have, which sets the row's height.
    """

    step: Step
    equation: str
    value: str
    longest: str


def in_paper_symbols(expr: Expr) -> str:
    def name(step: Step) -> str:
        symbol = str(paper_symbol(step.name))
        return f"({symbol})" if "/" in symbol else symbol

    return in_names(expr, name)


class MemberSteps:
    """Makes the equations for the values that a wall's or column's row holds, in `cells`."""

    def __init__(self, hidden: Sheet, cells: Mapping[str, str]) -> None:
        self._hidden, self._cells = hidden, cells
        self._rows: dict[Step, int] = {}

    def _source(self, step: Step) -> str:
        return self._cells[key_of(step)]

    def _test(self, condition: Expr) -> str:
        return formula_of(condition).format_map(self._cells)

    def _known(self, condition: Expr) -> bool | None:
        """A condition's outcome if known at build time, so that no IF is needed, else None."""
        return None

    def value(self, step: Step, column: int = 1) -> str:
        """The address of a hidden cell with a step's value, which is written when first asked for.

        Column 1 has it in full, 2 rounded for reading, and 3 also in brackets if it is negative.
        """
        hidden = self._hidden
        if step not in self._rows:
            self._rows[step] = row = hidden.row
            hidden.row += 1
            hidden.put(row, 0, step.name, {})
            value = hidden.put(row, 1, f"=IFERROR({self._source(step)},{NOTHING})", {})
            decimals = f"MAX({FIGURES - 1}-INT(LOG10(ABS({value}))),0)"
            figure = hidden.put(row, 2, f"=IFERROR(ROUND({value},{decimals}),{value})", {})
            hidden.put(row, 3, f'=IF(N({figure})<0,"("&{figure}&")",{figure})', {})
        return hidden.address(self._rows[step], column)

    def line(self, step: Step) -> Line:
        texts: list[str] = []
        equation = self.equation(step.expr, step, texts)
        formula = f'IF(ISNUMBER({self.value(step)}),{equation},"")'
        return Line(step, formula, self.value(step, 2), max(texts, key=len))

    def equation(self, expr: Expr, of: Step, texts: list[str]) -> str:
        """An Excel formula that shows `expr` as text, such as "= b·D = 300×600", with live numbers.

        It shows only the IF branch that applies. `texts` collects them all, to size the row.
        """
        if fork := first_fork(expr):
            condition, then, otherwise = fork
            if (known := self._known(condition)) is not None:
                return self.equation(then if known else otherwise, of, texts)
            branches = (self.equation(each, of, texts) for each in (then, otherwise))
            return f"IF({self._test(condition)},{','.join(branches)})"
        if isinstance(expr, Found):
            texts.append(expr.method.en)
            return localised(expr.method)
        if says_nothing(of, expr):
            texts.append("")
            return '""'
        expr, base_unit = simplified(expr, of.unit)
        text = f"= {in_paper_symbols(expr)}"
        steps = {leaf.name: leaf for leaf in leaves(expr) if isinstance(leaf, Step)}
        if steps and isinstance(expr, Op):
            text += f" = {in_numbers(expr, lambda step: f'{chr(0)}{step.name}{chr(0)}')}"
        text = re.sub(r"\^2\b(?!\.)", "²", text).replace(" × ", "×")
        text += f" [{base_unit}]" if base_unit else ""
        texts.append(_GAP.sub("1234.5", text))
        parts = enumerate(_GAP.split(text))
        return "&".join(self.value(steps[p], 3) if i % 2 else quoted(p) for i, p in parts if p)


class WorkedCall(MemberSteps):
    """Makes the equations inside one xlrc function, getting their values through XLRC_VALUE."""

    def __init__(self, hidden: Sheet, cells: Mapping[str, str], owner: Step) -> None:
        super().__init__(hidden, cells)
        self.call, self.is_made = call_behind(owner), f"ISNUMBER({cells[owner.name]})"
        self._fixed: dict[str, Value] = {
            p.name: p.default.value
            for p in self.call.formula.parameters
            if not self.call.given.get(p.name) and isinstance(p.default, Const)
        }

    def _source(self, step: Step) -> str:
        asked = self.call.value(step.name).format_map(self._cells)
        return f"IF({self.is_made},{asked},{NOTHING})"

    def _test(self, condition: Expr) -> str:
        steps = self.call.formula.program.steps
        return in_excel(condition, lambda leaf: self.value(steps[leaf.name]))

    def _known(self, condition: Expr) -> bool | None:
        """A condition's outcome if default arguments settle it, so no IF is needed, else None."""
        names = {leaf.name for leaf in leaves(condition) if isinstance(leaf, Step)}
        return scalar.evaluate(condition, self._fixed) if names <= self._fixed.keys() else None

    def lines(self) -> Iterator[Line]:
        for step in self.call.formula.program.steps.values():
            if is_worked(step) and (step.when is None or self._known(step.when) is not False):
                yield self.line(step)

    def spelled(self, expr: Expr) -> str:
        """Spell out an expression down to its inputs, to spot one that two functions share."""
        if isinstance(expr, Step) and expr.is_input:
            return self.call.given.get(expr.name, expr.name)
        if isinstance(expr, Step):
            return f"{expr.name}({self.spelled(expr.expr)})"
        if isinstance(expr, Op):
            return f"{expr.name}({','.join(map(self.spelled, expr.args))})"
        return in_symbols(expr) if isinstance(expr, Const | Argument) else self.call.name
