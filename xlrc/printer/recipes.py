"""For each worksheet function, all that is needed to print it as Excel formulas."""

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

MOST_MEMBERS = 250_000  # the most members that one call on ranges may calculate
WORDS = "words"
"""An added argument of XLRC_CHECK: "same", "different" or "mixed" if given text, else blank."""

PLAIN_FUNCTIONS = catalog(replace(formula, plain=True) for formula in CATALOG.values())
"""The functions with their searches in fixed steps, so that values match the printed formulas."""
PLAIN_FUNCTIONS["XLRC_STEPS"] = FUNCTIONS["XLRC_STEPS"]  # a portable copy keeps only its values

_READOUTS = {readout.name: readout for readout in QUANTITIES.values()}
ORDER = (*FUNCTIONS, *_READOUTS)  # of a portable copy's calculation sheets


@dataclass(frozen=True)
class Recipe:
    name: str
    label: Text
    source: str
    program: Program  # with any search in fixed steps
    as_written: Program  # with any search described in words
    readers: tuple[Reader, ...]
    logic: Logic


@cache
def recipe(name: str) -> Recipe | None:
    """What is needed to write a function as Excel formulas, or None for a tool like XLRC_NOTE."""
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
    """XLRC_CHECK's calculation, which compares two numbers, extended to compare two texts too."""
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
