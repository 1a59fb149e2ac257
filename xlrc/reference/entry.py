"""The contents of one function's entry in the manual, which `xlrc functions` also prints."""

from collections.abc import Iterator

from xlrc.cells import Cell, SheetFunction
from xlrc.core.expr import Step
from xlrc.core.formula import Formula
from xlrc.core.parameters import bind
from xlrc.core.program import NoteKind, Requirement, Statement, record
from xlrc.core.showing.display import in_symbols
from xlrc.core.showing.symbols import format_value, symbol
from xlrc.core.text import Text

NOTES: dict[NoteKind, Text] = {
    "range": Text("Out of range where", "適用範囲外となる条件"),
    "remark": Text("Remark where", "注記が付く条件"),
}


def example(function: SheetFunction) -> str:
    """Write a function's example as a cell formula, followed by its result."""
    result = function(*function.example)
    answer = "a table" if isinstance(result, list) else _literal(result, 6)
    call = f"={function.name}({','.join(_literal(cell, 15) for cell in function.example)})"
    return call if function.name == "XLRC_VERSION" else f"{call}  →  {answer}"


def _literal(cell: Cell, digits: int) -> str:
    assert isinstance(cell, float | int | str)
    return format_value(cell, digits)


def equations(formula: Formula) -> Iterator[tuple[Step, str]]:
    """Yield each value that a formula calculates, with its equation as text for the manual."""
    for step in formula.program.steps.values():
        if not step.is_input:
            yield step, f"{symbol(step.name)} = {in_symbols(step.expr)}{_scope(step)}"


def limits(formula: Formula) -> list[str]:
    """List, as text, the conditions that a formula requires besides each argument's own range."""
    names = formula.program.arguments
    binding = record(names, lambda: bind(formula.parameters)[-1]).statements
    body = formula.program.statements[len(binding) :]
    *own, _result_is_positive = (s for s in body if isinstance(s, Requirement))
    conditions = (f"{in_symbols(s.condition)}{_scope(s)}" for s in own)
    return list(dict.fromkeys([*conditions, f"{symbol(formula.program.result.name)} > 0"]))


def notes(formula: Formula, kind: NoteKind) -> Iterator[tuple[str, Text]]:
    """Yield the warnings of one kind that a formula can give: when each appears, and its text."""
    for note in formula.program.notes:
        if note.kind == kind:
            yield in_symbols(note.condition), note.message.text


def _scope(statement: Statement) -> str:
    return "" if statement.when is None else f", where {in_symbols(statement.when)}"
