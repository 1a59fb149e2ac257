"""Writing an xlrc function as one hidden Excel LAMBDA. Its first argument is a number that selects
what it returns: the result, the warnings, or one of the intermediate values ("steps").
"""

from collections.abc import Sequence
from functools import cache

from xlrc.core.expr import Step
from xlrc.core.text import NOTE_END
from xlrc.embed import answers, expressions
from xlrc.embed.answers import (
    ASK,
    TABLE,
    bilingual_message,
    fault,
    in_both,
    is_an_error,
    unreadable,
)
from xlrc.embed.table import source_row, table
from xlrc.embed.writing import choose, gathered, helper, hoisted, let, named, text, vstack
from xlrc.formulas import CATALOG
from xlrc.printer.dialect import cases, cell
from xlrc.printer.recipes import WORDS, Recipe, recipe
from xlrc.printer.row_formulas import IN_RANGE, RESULT, RowFormulas

_RESULT = cell("asked", RESULT)


def run(name: str, ask: object, args: Sequence[str]) -> str:
    """Write a formula that calls the LAMBDA of function `name`, for the output `ask` selects."""
    taken = args[: len(_recipe(name).readers)]
    return f"{_program(name)}({','.join([str(ask), *taken])})"


def step_names(name: str) -> list[str]:
    """The names of the intermediate values that a function can return, in selector order."""
    return [step.name for step in _recipe(name).as_written.steps.values() if step.en]


def _recipe(name: str) -> Recipe:
    found = recipe(name)
    assert found, f"{name} has no program"
    return found


@cache
def _program(name: str) -> str:
    own = _recipe(name)
    rows = RowFormulas(own, [True] * len(own.readers), expressions.IN_NAMES)
    given = [cell("given", reader.parameter.name) for reader in own.readers]
    pairs = [(cell("key"), "&".join([*given, '""']))]
    for reader, value in zip(own.readers, given, strict=True):
        argument = reader.parameter.name
        both = cell("reading", argument)
        pairs.append((both, expressions.reading(reader, value)))
        pairs.append((cell("about", argument), expressions.about_of(both)))
        pairs.append((cell("read", argument), expressions.value_of(both)))
    if WORDS in own.program.arguments:
        pairs.append((cell("read", WORDS), rows.words()))
    steps = (each for each in own.logic.program.statements if isinstance(each, Step))
    pairs += [(cell("step", step.name), rows.formula(step.expr)) for step in steps]
    pairs.append((_RESULT, rows.output(RESULT)))
    answer = f"IF(ISERROR({_RESULT}),{_refused(own, rows)},{_accepted(own, rows)})"
    return named([ASK, *given], let(pairs, answer))


def _refused(own: Recipe, rows: RowFormulas) -> str:
    """Write what the function returns for invalid input: an error value, or why it is invalid."""
    broken, refusal, logic = cell("step", own.logic.final.name), cell("refusal"), own.logic
    # The first check is on reading the arguments, whose reasons all functions share.
    unread, names = len(logic.checks["check1"]), own.as_written.arguments[: len(own.readers)]
    errors = [is_an_error(text(name), cell("given", name)) for name in names]
    branches = [(f"{broken}<={len(errors)}", choose(broken, errors))]
    ends = (*logic.before_reasons[1:], unread)
    for reader, before, end in zip(own.readers, logic.before_reasons, ends, strict=True):
        given = cell("given", reader.parameter.name)
        reason = unreadable(reader.parameter, f"{broken}-{before}", given)
        branches.append((f"{broken}<={end}", reason))
    reasons = [bilingual_message(rule.message, rows.formula) for rule in logic.refusals[unread:]]
    others = hoisted(choose(f"{broken}-{unread}", reasons))
    formula = fault(_RESULT, cases(branches, others))
    if own.name in CATALOG:
        with_source = vstack([refusal, source_row(CATALOG[own.name])])
        formula = let([(refusal, formula)], f"IF({ASK}={TABLE},{with_source},{refusal})")
    return hoisted(formula)


def _accepted(own: Recipe, rows: RowFormulas) -> str:
    end = answers.bilingual(NOTE_END)
    notes = []
    for note in own.logic.notes:
        words = bilingual_message(note.message, rows.formula)
        notes.append(f'IF({rows.formula(note.condition)},{words}&{end},"")')
    en, ja = in_both(gathered("&".join, notes or ['""']))
    options = [_RESULT, rows.output(IN_RANGE), _without_last_end(en), ja]
    if own.name in CATALOG:
        options += [table(own, rows), *map(rows.output, step_names(own.name))]
    return hoisted(choose(ASK, options))


@helper
def _without_last_end(notes: str) -> str:
    return f"LEFT({notes},MAX(LEN({notes})-LEN({text(NOTE_END.en)}),0))"
