"""What each function that has plain formulas needs on its calculation sheet."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from xlrc.cells import FUNCTIONS, comparison
from xlrc.cells.catalog import catalog
from xlrc.core.expr import Argument, Step, leaves, op
from xlrc.core.program import Program, Requirement, Statement
from xlrc.core.text import Text
from xlrc.core.vocabulary import where
from xlrc.formulas import CATALOG
from xlrc.formulas.readouts import QUANTITIES
from xlrc.printer.logic import Logic, recast
from xlrc.printer.readers import Reader

MOST_MEMBERS = 250_000  # that one call on ranges may have
WORDS = "words"
"""A further argument of XLRC_CHECK: "same", "different" or "mixed" for words, else blank."""

PLAIN_FUNCTIONS = catalog(replace(formula, plain=True) for formula in CATALOG.values())
"""The functions as a copy calculates them, so that its saved values are its own."""
PLAIN_FUNCTIONS["XLRC_STEPS"] = FUNCTIONS["XLRC_STEPS"]  # which is frozen

_READOUTS = {readout.name: readout for readout in QUANTITIES.values()}
ORDER = (*FUNCTIONS, *_READOUTS)


@dataclass(frozen=True)
class Recipe:
    name: str
    label: Text
    source: str
    program: Program
    as_written: Program  # with any search in words
    readers: tuple[Reader, ...]
    logic: Logic


@cache
def recipe(name: str) -> Recipe | None:
    """None for a function that has no program of its own."""
    function = PLAIN_FUNCTIONS["XLRC_NUMBER" if name in _READOUTS else name]
    source = function.formula.citation.en if function.formula else function.about.en
    if definition := _READOUTS.get(name, function.definition):
        program, readers = definition.program, tuple(map(Reader, definition.parameters))
    elif name == "XLRC_CHECK":
        program = _with_words(comparison.PROGRAM)
        readers = tuple(Reader(p, words=p.default is None) for p in comparison.PARAMETERS)
    else:
        return None
    label = Text(function.en, function.ja)
    as_written = CATALOG[name].program if name in CATALOG else program
    return Recipe(name, label, source, program, as_written, readers, recast(program, readers))


def _with_words(program: Program) -> Program:
    """The comparison of numbers, which stands aside when both values are words."""
    numbers = op("blank", Argument(WORDS))
    compared = program.arguments[:2]
    verdict = where(numbers, program.result.expr, where(Argument(WORDS) == "same", "OK", "NG"))
    result = replace(program.result, expr=verdict)

    def adapted(statement: Statement) -> Statement:
        if isinstance(statement, Requirement) and any(
            isinstance(leaf, Step) and leaf.name in compared for leaf in leaves(statement.condition)
        ):
            return replace(statement, when=numbers)
        return result if statement is program.result else statement

    return Program((*program.arguments, WORDS), tuple(map(adapted, program.statements)), result)
