"""Excel's logical functions, such as IF and AND, and its tests of a value's type."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from xlrc.calc.functions.aggregates import listed
from xlrc.calc.functions.declaring import (
    Anything,
    Branch,
    Number,
    Scalar,
    ScalarOrError,
    declare,
    function,
)
from xlrc.calc.functions.operators import BINARY
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.store import Range, RangeArray, Term, Union, contents_of, first_value
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import ERROR_TYPES, NA_ERROR, require, to_logical, unless_error
from xlrc.cells import Cell, CellError
from xlrc.xlsx.values import NEWER_ERROR

_OF_ANY_VALUE: dict[str, Callable[[Cell], Cell]] = {
    "ISBLANK": lambda value: value is None,
    "ISNUMBER": lambda value: type(value) is float,
    "ISTEXT": lambda value: type(value) is str,
    "ISNONTEXT": lambda value: type(value) is not str,
    "ISLOGICAL": lambda value: type(value) is bool,
    "ISERROR": lambda value: type(value) is CellError,
    "ISERR": lambda value: type(value) is CellError and value != NA_ERROR,
    "ISNA": lambda value: value == NA_ERROR,
}
for _name, _test in _OF_ANY_VALUE.items():
    declare(_name, _test, ScalarOrError)
declare("TRUE", lambda: True)
declare("FALSE", lambda: False)
declare("NA", lambda: NA_ERROR)
declare("NOT", lambda test: not test, bool)
declare("ISEVEN", lambda number: int(number) % 2 == 0, Number)
declare("ISODD", lambda number: int(number) % 2 == 1, Number)
declare("ISREF", lambda term: isinstance(term, Range | Union), Anything)
declare("ISOMITTED", lambda term: term is None, Anything)


@function("ERROR.TYPE")
def _error_type(value: ScalarOrError) -> Cell:
    if value is NEWER_ERROR:
        raise CannotEvaluate("it asks for the type of a newer error, which is saved as #VALUE!")
    return ERROR_TYPES.get(value.code, NA_ERROR) if isinstance(value, CellError) else NA_ERROR


def _of_first_cell(convert: Callable[[Cell], Cell], term: Term) -> Cell | Array:
    """Calculate Excel's N() or T(): `convert` a range's first cell, or each element of an array."""

    def one(each: Term) -> Cell:
        value = first_value(each)
        return value if isinstance(value, CellError) else convert(value)

    array = term.ranges if isinstance(term, RangeArray) else term
    if isinstance(array, Array):
        return Array(list(map(one, array.cells)), array.width, array.height)
    return one(term)


def _as_number(value: Any) -> float:
    return 0.0 if isinstance(value, str) else float(value or 0)


declare("N", partial(_of_first_cell, _as_number), Anything)
declare("T", partial(_of_first_cell, lambda value: value if type(value) is str else ""), Anything)


@function("TYPE")
def _type(term: Anything) -> int:
    kinds: dict[type, int] = {str: 2, bool: 4, CellError: 16, Array: 64}
    return kinds.get(type(contents_of(term)), 1)


@function("IF", gap_is_blank=True)
def _if(test: bool, yes: Branch, no: Branch = False) -> Any:
    return yes if test else no


@function("IFERROR")
def _iferror(value: ScalarOrError, fallback: Branch) -> Any:
    return fallback if type(value) is CellError else value


@function("IFNA")
def _ifna(value: ScalarOrError, fallback: Branch) -> Any:
    return fallback if value == NA_ERROR else value


@function("CHOOSE")
def _choose(number: int, *choices: Branch) -> Any:
    require(1 <= number <= len(choices))
    return choices[number - 1]


@function("IFS")
def _ifs(*pairs: Annotated[Any, ScalarOrError, Branch]) -> Any:
    for test, value in zip(pairs[::2], pairs[1::2], strict=False):
        if to_logical(test):
            return value
    return NA_ERROR


@function("SWITCH", ends_in_default=True)
def _switch(value: Scalar, *pairs: Annotated[Any, ScalarOrError, Branch]) -> Any:
    for case, result in zip(pairs[::2], pairs[1::2], strict=False):
        if unless_error(BINARY["="](value, case)):
            return result
    return pairs[-1] if len(pairs) % 2 else NA_ERROR


def _spelled_logical(value: Cell) -> Cell:
    return to_logical(value) if str(value).upper() in ("TRUE", "FALSE") else value


def _of_tests(combine: Callable[[list[Any]], bool], *terms: Term) -> bool:
    cells = [unless_error(cell) for cell in listed(terms, _spelled_logical)]
    tests = [cell for cell in cells if cell is not None and type(cell) is not str]
    require(tests)
    return combine(tests)


declare("AND", partial(_of_tests, all), Anything, ...)
declare("OR", partial(_of_tests, any), Anything, ...)
declare("XOR", partial(_of_tests, lambda tests: sum(map(bool, tests)) % 2 == 1), Anything, ...)
