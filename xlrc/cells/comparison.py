"""XLRC_CHECK: whether a value is the one expected."""

from collections.abc import Sequence
from typing import Annotated

from xlrc.cells.values import pass_on_errors
from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.formula import parameters_of
from xlrc.core.parameters import Parameter, bind
from xlrc.core.program import record
from xlrc.core.reading import notation
from xlrc.core.reading.argument import read_all
from xlrc.core.running import scalar
from xlrc.core.text import Text
from xlrc.core.vocabulary import absolute, maximum, step, where

_ANY = kinds.unbounded(
    Text("a number (or text in both actual and expected)", "数値（または両方に文字列）")
)
_TOLERANCE = kinds.ranged(kinds.RATIO, 0)


def _verdict(
    actual: Annotated[Num, Parameter(_ANY, "the value to check", "確認する値")],
    expected: Annotated[Num, Parameter(_ANY, "the value that it should have", "期待値")],
    rel_tol: Annotated[
        Num, Parameter(_TOLERANCE, "tolerance as a share of expected", "期待値に対する相対許容差")
    ] = 1e-6,
    abs_tol: Annotated[
        Num, Parameter(_TOLERANCE, "tolerance in the values' unit", "絶対許容差")
    ] = 0,
) -> Step:
    # The last term forgives binary rounding, as Excel does: 1.1 is within 10 % of 1.
    allowed = maximum(rel_tol * absolute(expected), abs_tol) + 1e-15 * absolute(expected)
    verdict = where(absolute(actual - expected) <= allowed, "OK", "NG")
    return step("verdict", verdict, "", "Verdict", "判定")


PARAMETERS = parameters_of(_verdict)
PROGRAM = record(tuple(p.name for p in PARAMETERS), lambda: _verdict(*bind(PARAMETERS)))


def check(given: Sequence[object]) -> str:
    """Give "OK" if two numbers agree within the tolerances, or two texts are equal, else "NG"."""
    pass_on_errors(PROGRAM.arguments, tuple(given))
    words = [_word(value) for value in given[:2]]
    if len(words) == 2 and all(words):
        scalar.run(PROGRAM, read_all(PARAMETERS, (0.0, 0.0, *given[2:])))  # refuses bad tolerances
        return "OK" if words[0] == words[1] else "NG"
    return str(scalar.run(PROGRAM, read_all(PARAMETERS, given)).result)


def _word(value: object) -> str:
    text = notation.normalise(str(value)) if isinstance(value, str | bool) else ""
    return text if notation.number(text) is None else ""
