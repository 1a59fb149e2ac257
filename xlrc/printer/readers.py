"""The Excel formulas that parse an argument, such as "4-D22", into a number, a choice or a blank.
Parsing takes several cells, called stages. The last, "read", is the value, or "" if the argument is
blank or invalid. The one before, "about", is a message code: 0 for none, positive for an error, and
negative for a warning.
"""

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
from xlrc.printer.dialect import cell, in_excel, literal
from xlrc.printer.grammar import Grammar, first_of
from xlrc.printer.textual import OPERATIONS

_PYTHON = Dialect(
    scalar.PYTHON.infix, {**scalar.PYTHON.calls, **{name: call(name) for name in OPERATIONS}}
)
_SCOPE = {"pow": math.pow, **{name: operation.run for name, operation in OPERATIONS.items()}}


class OutOfReach(Exception):
    """Raised for a text that `xlrc.core.reading` can read, but the printed formulas cannot."""


@dataclass(frozen=True, eq=False)
class Reader:
    """The parser of one argument, as a chain of cells: gives their formulas and their values.

    With `words`, any text that is not a number is accepted as text, and so are TRUE and FALSE.
    """

    parameter: Parameter
    words: bool = False

    @cached_property
    def reasons(self) -> dict[int, Reason]:
        """The errors and warnings that parsing this argument can give, by message code."""
        return {self._number(key): reason for key, reason in reasons(self.parameter).items()}

    def _number(self, key: str) -> int:
        if not key:
            return 0
        known = reasons(self.parameter)
        number = list(known).index(key) + 1
        return number if known[key].code else -number

    @cached_property
    def stages(self) -> list[Step]:
        grammar = Grammar(self.parameter.kind, self.words)
        numbers = [(case.holds, self._number(case.reason)) for case in grammar.cases]
        about = Step("about", first_of(numbers, 0), "", "", "")
        accepted = [(c.holds, c.value) for c in grammar.cases if self._number(c.reason) <= 0]
        read = Step("read", first_of([(about > 0, ""), *accepted], ""), "", "", "")
        return [*grammar.stages, about, read]

    @cached_property
    def formulas(self) -> dict[str, str]:
        """The Excel formula of each cell that parses the argument, by the stage's name.

        Each refers directly to the given cell: `portable.sheets.calculation_sheet` says why.
        """
        name = self.parameter.name
        given, otherwise = cell("given", name), self.of_other_values(cell("given", name))
        return {
            stage.name: f"IF(ISTEXT({given}),"
            f"{in_excel(stage.expr, lambda leaf: cell(leaf.name, name))},"
            f"{otherwise.get(stage.name, literal(''))})"
            for stage in self.stages
        }

    def of_other_values(self, given: str) -> dict[str, str]:
        """The formulas of the message code and the value, for an argument that is not text."""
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
        """What Excel would show in each parsing cell for `given`. May raise `OutOfReach`."""
        if type(given) is float and self.parameter.kind.takes_numbers:
            return (*self._blank_stages, 0.0, given)
        if isinstance(given, str):
            return _values_for_text(self, given)
        value, reason = self._read_in_python(given)
        return (*self._blank_stages, 1.0 if reason else 0.0, "" if value is None else value)

    @cached_property
    def _blank_stages(self) -> tuple[str, ...]:
        return ("",) * (len(self.stages) - 2)

    def _read_in_python(self, given: Cell) -> Reading:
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
def _values_for_text(reader: Reader, given: str) -> tuple[Cell, ...]:
    scope = {**_SCOPE, "_given": given}
    exec(reader._code, scope)
    stages: list[Cell] = [scope[f"_{stage.name}"] for stage in reader.stages]  # type: ignore[misc]
    expected = reader._read_in_python(given).value
    if expected is not None and (stages[-1] == "" or expected in (math.inf, -math.inf)):
        raise OutOfReach(given)
    return tuple(float(value) if type(value) is int else value for value in stages)
