"""Call a formula with the values of cells as its arguments."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import takewhile
from typing import TypeAlias

from xlrc.cells.values import CellError, pass_on_errors
from xlrc.core.errors import VALUE, InputError
from xlrc.core.formula import Formula
from xlrc.core.reading.argument import read_all
from xlrc.core.running import scalar
from xlrc.core.text import Text
from xlrc.formulas.readouts import Readout

Definition: TypeAlias = Formula | Readout

_ONLY_FLOAT = frozenset({float})


def require_count(name: str, names: Sequence[str], given: Sequence[object]) -> None:
    if len(given) > len(names):
        call = f"{name}({', '.join(names)})"
        reason = Text(
            f"{len(given)} arguments were given, and {call} takes at most {len(names)}",
            f"引数が {len(given)} 個あります。{call} の引数は {len(names)} 個までです",
        )
        raise InputError(reason, VALUE)


@cache
def _leading_numbers(formula: Definition) -> int:
    """How many of a formula's first arguments need no parsing if they are given as floats."""
    return len(list(takewhile(lambda each: each.kind.takes_numbers, formula.parameters)))


def read_call(formula: Definition, given: Sequence[object]) -> scalar.Arguments:
    names = formula.program.arguments
    if len(given) <= _leading_numbers(formula) and _ONLY_FLOAT.issuperset(map(type, given)):
        return [*given, *[None] * (len(names) - len(given))]  # type: ignore[list-item]
    require_count(formula.name, names, given)
    try:
        return read_all(formula.parameters, given)
    except InputError:
        # An error in a cell cannot be read either, and it outranks unreadable text.
        pass_on_errors(names, tuple(given))
        raise


def outcome(formula: Definition, given: Sequence[object]) -> scalar.Outcome:
    """Calculate a formula from cell values, with its intermediate values. Raises `InputError`."""
    return scalar.run(formula.program, read_call(formula, given))


def outcomes(
    formula: Formula, members: Sequence[Sequence[object]]
) -> Iterator[scalar.Outcome | CellError]:
    """Yield a formula's result or error for each list of arguments, batching any slow iteration."""
    readings: list[scalar.Arguments | CellError] = []
    for member in members:
        try:
            readings.append(read_call(formula, member))
        except InputError as error:
            readings.append(CellError.of(error))
    readable = [reading for reading in readings if not isinstance(reading, CellError)]
    found: Iterator[tuple[float, ...]] = iter(())
    if formula.program.search and len(readable) > 1:
        from xlrc.core.running.batch import search_all

        found = iter(search_all(formula, readable))
    for reading in readings:
        if isinstance(reading, CellError):
            yield reading
            continue
        try:
            yield scalar.run(formula.program, reading, next(found, None))
        except InputError as error:
            yield CellError.of(error)
