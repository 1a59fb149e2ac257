"""The cells that turn an argument, as it was given, into a number, a choice or a blank.

The last two are "about" and "read". The first is 0, or the number of a refusal, or minus that of a
remark, among the parameter's reasons. A blank, and what is refused, is read as "".
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import CodeType

from xlrc.cells import Cell
from xlrc.core.expr import Argument, Const, Expr, Step
from xlrc.core.parameters import Parameter
from xlrc.core.reading import notation
from xlrc.core.reading.argument import Reading, interpret
from xlrc.core.reading.reasons import Reason, reasons
from xlrc.core.running import scalar
from xlrc.core.showing.printing import Dialect, call
from xlrc.printer.dialect import cell, in_excel
from xlrc.printer.grammar import Grammar, first
from xlrc.printer.textual import OPERATIONS

_PYTHON = Dialect(
    scalar.PYTHON.infix, {**scalar.PYTHON.calls, **{name: call(name) for name in OPERATIONS}}
)
_BLANK = '""'
_SCOPE = {"pow": math.pow, **{name: operation.run for name, operation in OPERATIONS.items()}}


class OutOfReach(Exception):
    """The core reads this text, and the plain formulas would not."""


@dataclass(frozen=True, eq=False)
class Reader:
    """With `words`, other text stands as it is, and so do TRUE and FALSE."""

    parameter: Parameter
    words: bool = False

    @cached_property
    def reasons(self) -> dict[int, Reason]:
        """By the number that "about" gives each."""
        return {self._number(key): reason for key, reason in reasons(self.parameter).items()}

    def _number(self, about: str) -> int:
        known = reasons(self.parameter)
        return (list(known).index(about) + 1) * (1 if known[about].code else -1) if about else 0

    @cached_property
    def stages(self) -> list[Step]:
        grammar = Grammar(self.parameter.kind, self.words)
        cases = grammar.cases
        about = Step(
            "about", first(((c.holds, self._number(c.about)) for c in cases), 0), "", "", ""
        )
        values = [
            (about > 0, ""),
            *((c.holds, c.value) for c in cases if self._number(c.about) <= 0),
        ]
        return [*grammar.stages, about, Step("read", first(values, ""), "", "", "")]

    @cached_property
    def formulas(self) -> dict[str, str]:
        """By stage. Each refers to the given cell itself: see `calculation_sheet`."""
        name = self.parameter.name
        given, otherwise = cell("given", name), self.of_other_values(cell("given", name))
        return {
            stage.name: f"IF(ISTEXT({given}),"
            f"{in_excel(stage.expr, lambda leaf: cell(leaf.name, name))},"
            f"{otherwise.get(stage.name, _BLANK)})"
            for stage in self.stages
        }

    def of_other_values(self, given: str) -> dict[str, str]:
        """The last two stages, for a value that is not text."""
        kind, value = self.parameter.kind, given
        # LibreOffice counts a boolean as a number.
        fits = f"AND(ISNUMBER({given}),NOT(ISLOGICAL({given})))" if kind.takes_numbers else "FALSE"
        if self.words:
            fits = f"NOT(ISERROR({given}))"
            value = f'IF(ISLOGICAL({given}),IF({given},"TRUE","FALSE"),{given})'
        elif kind.notation == "flag":
            fits = f"IFERROR(OR(ISLOGICAL({given}),{given}=0,{given}=1),FALSE)"
            value = f"IF({given},TRUE,FALSE)"
        return {"about": f"IF({fits},0,1)", "read": f'IF({fits},{value},"")'}

    def values(self, given: Cell) -> tuple[Cell, ...]:
        """What those cells hold, in order. Raises `OutOfReach`."""
        if type(given) is float and self.parameter.kind.takes_numbers:
            return (*self._idle, 0.0, given)
        if isinstance(given, str):
            return _of_text(self, given)
        value, about = self._core(given)
        return (*self._idle, float(bool(about)), "" if value is None else value)

    @cached_property
    def _idle(self) -> tuple[str, ...]:
        return ("",) * (len(self.stages) - 2)

    def _core(self, given: Cell) -> Reading:
        text = notation.normalise(str(given)) if isinstance(given, str | bool) else ""
        if self.words and text and notation.number(text) is None:
            return Reading(text)
        return interpret(self.parameter, given)

    @cached_property
    def _code(self) -> CodeType:
        def leaf(node: Expr) -> str:
            assert isinstance(node, Const | Argument | Step)
            return repr(node.value) if isinstance(node, Const) else f"_{node.name}"

        lines = (f"_{stage.name} = {_PYTHON.print(stage.expr, leaf)}" for stage in self.stages)
        return compile("\n".join(lines), "<xlrc reader>", "exec")


@lru_cache(maxsize=4096)
def _of_text(reader: Reader, given: str) -> tuple[Cell, ...]:
    scope = {**_SCOPE, "_given": given}
    exec(reader._code, scope)
    stages: list[Cell] = [scope[f"_{stage.name}"] for stage in reader.stages]  # type: ignore[misc]
    expected = reader._core(given).value
    if expected is not None and (stages[-1] == "" or expected in (math.inf, -math.inf)):
        raise OutOfReach(given)
    return tuple(float(value) if type(value) is int else value for value in stages)
