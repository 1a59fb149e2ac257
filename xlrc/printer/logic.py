"""Rewrite a function's calculation for Excel formulas, which cannot return early on invalid input.

Consecutive requirements become a check: a step that holds 0, or the number of the first rule that
the input breaks. Every other step is "" unless the check before it is 0. The recast program is both
printed as formulas and run for a portable copy's saved values, so the two cannot differ.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from xlrc.core.errors import VALUE
from xlrc.core.expr import Argument, Expr, Op, Step, lift, op
from xlrc.core.messages import Message
from xlrc.core.program import NOTE_KINDS, Note, Program, Requirement, Statement
from xlrc.core.reading.reasons import IS_AN_ERROR
from xlrc.core.showing.display import in_symbols
from xlrc.core.vocabulary import where
from xlrc.printer.readers import Reader

UNREAD = "unread"
"""An added argument, which holds the number of the refusal for an unreadable argument, or 0."""

_RULES_PER_CHECK = 40  # each is one level of nesting, and Excel allows 64


class Rule(NamedTuple):
    """An error or warning, with its condition as text. `outcome` is its error code or kind."""

    outcome: str
    condition: str
    message: Message


@dataclass(frozen=True)
class Logic:
    """A calculation in which invalid input blanks all later values, and its errors and warnings.

    `program` takes added arguments: `UNREAD`, and then `about(name)` for each original argument.
    """

    program: Program
    refusals: tuple[Rule, ...]  # numbered from 1. The first are for each argument that is an error
    before_reasons: tuple[int, ...]  # for each argument, how many refusals precede its reader's
    notes: dict[Note, Rule]  # in the order in which the user sees them
    checks: dict[str, range]  # the refusals that each check tests, by the check's name
    final: Step  # the last check


def about(name: str) -> str:
    """The name of the variable that holds the code of any error or warning from parsing `name`."""
    return f"about_{name}"


def recast(program: Program, readers: Sequence[Reader]) -> Logic:
    refusals, before_reasons, read_notes = _reading_rules(readers)
    gate = Step("check1", Argument(UNREAD), "", "", "")
    statements: list[Statement] = [gate]
    checks = {gate.name: range(1, len(refusals) + 1)}
    pending: list[Requirement] = []

    def close_check() -> None:
        nonlocal gate
        while pending:
            batch = pending[:_RULES_PER_CHECK]
            del pending[:_RULES_PER_CHECK]
            numbers = range(len(refusals) + 1, len(refusals) + len(batch) + 1)
            broken: Expr = lift(0)
            for number, rule in reversed(list(zip(numbers, batch, strict=True))):
                fails = _where_it_applies(rule, _opposite(rule.condition), False)
                broken = where(fails, number, broken)
            gate = Step(f"check{len(checks) + 1}", where(gate == 0, broken, gate), "", "", "")
            statements.append(gate)
            checks[gate.name] = numbers
            refusals.extend(_rule(rule.code, rule) for rule in batch)

    for statement in program.statements:
        if isinstance(statement, Requirement):
            pending.append(statement)
        elif isinstance(statement, Step):
            if not _is_plain_input(statement):
                close_check()
            value = where(gate == 0, _where_it_applies(statement, statement.expr, ""), "")
            statements.append(replace(statement, expr=value, when=None))
    close_check()
    notes = {}
    for note in sorted([*read_notes, *program.notes], key=lambda n: NOTE_KINDS.index(n.kind)):
        condition = _where_it_applies(note, note.condition, False)
        notes[replace(note, condition=condition, when=gate == 0)] = _rule(note.kind, note)
    added = UNREAD, *(about(reader.parameter.name) for reader in readers)
    checked = Program((*program.arguments, *added), (*statements, *notes), program.result)
    return Logic(checked, tuple(refusals), before_reasons, notes, checks, gate)


def _reading_rules(readers: Sequence[Reader]) -> tuple[list[Rule], tuple[int, ...], list[Note]]:
    """All that parsing the arguments can report: (errors, each argument's offset, warnings)."""
    names = [reader.parameter.name for reader in readers]
    refusals = [
        Rule(VALUE, f"{name} is no error", Message(IS_AN_ERROR.filled(name=name), {}))
        for name in names
    ]
    before, notes = [], []
    for name, reader in zip(names, readers, strict=True):
        before.append(len(refusals))
        for number, (code, text) in reader.reasons.items():
            if code:
                refusals.append(Rule(code, f"{name} can be read", Message(text, {})))
            else:
                applies = Argument(about(name)) == number
                notes.append(Note(applies, Message(text, {}), "remark", None))
    return refusals, tuple(before), notes


def _is_plain_input(step: Step) -> bool:
    """Whether a value is just an input or its fixed default, so need not wait for validation."""
    return step.is_input and not (isinstance(step.expr, Op) and isinstance(step.expr.args[1], Op))


def _where_it_applies(statement: Statement, expr: Expr, otherwise: str | bool) -> Expr:
    return expr if statement.when is None else where(statement.when, expr, otherwise)


def _opposite(condition: Expr) -> Expr:
    if isinstance(condition, Op) and condition.name == "not":
        return condition.args[0]
    return op("not", condition)


def _rule(outcome: str, statement: Requirement | Note) -> Rule:
    condition = in_symbols(statement.condition)
    if statement.when is not None and (when := in_symbols(statement.when)) != "TRUE":
        condition += f"  [{when}]"
    return Rule(outcome, condition, statement.message)
