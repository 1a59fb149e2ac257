"""Mathematics: rounding, trigonometry, whole numbers and matrices."""

import math
import random
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from functools import partial
from typing import Any

from xlrc.calc.functions.aggregates import numbers_among
from xlrc.calc.functions.declaring import Data, Number, Scalar, declare, function
from xlrc.calc.limits import require_products, require_size
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import (
    DIV_ERROR,
    NUM_ERROR,
    as_result,
    require,
    round15,
    to_integer,
    to_number,
)
from xlrc.cells import Cell


def _periodic(run: Callable[[float], float]) -> Callable[[float], Cell]:
    return lambda angle: run(angle) if abs(angle) < 2**27 else NUM_ERROR


_AS_IN_PYTHON = "sqrt exp log10 degrees radians asin acos atan sinh cosh tanh asinh acosh atanh"
_OF_ONE_NUMBER: dict[str, Callable[[float], Any]] = {
    **{name.upper(): getattr(math, name) for name in _AS_IN_PYTHON.split()},
    **{name.upper(): _periodic(getattr(math, name)) for name in ("sin", "cos", "tan")},
    "ABS": abs,
    "LN": math.log,
    "SIGN": lambda x: 1 if x > 0 else -1 if x < 0 else 0,
    "INT": lambda x: math.floor(round15(x) if abs(x) < 1e15 else x),
    "SEC": _periodic(lambda x: 1 / math.cos(x)),
    "CSC": _periodic(lambda x: 1 / math.sin(x)),
    "COT": _periodic(lambda x: 1 / math.tan(x)),
    "SECH": lambda x: 1 / math.cosh(x) if abs(x) < 710 else 0.0,
    "CSCH": lambda x: 1 / math.sinh(x) if abs(x) < 710 else 0.0,
    "COTH": lambda x: 1 / math.tanh(x),
    "ACOT": lambda x: math.pi / 2 - math.atan(x),
    "ACOTH": lambda x: math.atanh(1 / x) if x else NUM_ERROR,
    "FACT": lambda x: math.factorial(math.floor(min(x, 171))),
}
for _name, _run in _OF_ONE_NUMBER.items():
    declare(_name, _run, float)
declare("PI", lambda: math.pi)
declare("RAND", random.random)
declare("SQRTPI", lambda x: math.sqrt(x * math.pi), Number)
declare("QUOTIENT", lambda x, y: math.trunc(x / y), Number, Number)
declare("RANDBETWEEN", lambda a, b: random.randint(math.ceil(a), math.floor(b)), Number, Number)


@function("ATAN2")
def _atan2(x: float, y: float) -> Cell:
    return math.atan2(y, x) if x or y else DIV_ERROR


@function("LOG", gap_is_blank=True)
def _log(number: float, base: float = 10) -> float:
    return math.log10(number) if base == 10 else math.log(number) / math.log(base)


@function("MOD")
def _mod(number: float, divisor: float) -> float:
    rest = number % divisor
    return 0.0 if rest == divisor else rest


def _rounded(mode: str, number: float, digits: int = 0) -> float:
    """Round to `digits` places. The number is cut to 15 digits first, so that 1.005 gives 1.01."""
    exact = Decimal(f"{number:.15g}")
    if digits + exact.adjusted() >= 15:
        return number
    return float(exact.quantize(Decimal(1).scaleb(min(-digits, 309)), mode))


for _name, _mode in (("ROUND", ROUND_HALF_UP), ("ROUNDUP", ROUND_UP), ("ROUNDDOWN", ROUND_DOWN)):
    declare(_name, partial(_rounded, _mode), float, int)
function("TRUNC")(partial(_rounded, ROUND_DOWN))  # whose digits are optional


def _multiple(whole: Callable[[float], int], number: float, step: float) -> float:
    """Round to a multiple of `step`. The quotient is rounded to 15 digits, so 0.3 / 0.1 is 3."""
    return round15(whole(round15(number / step)) * step) if step else 0.0


@function("FLOOR")
def _floor(number: float, step: float) -> Cell:
    require(number <= 0 or step >= 0, NUM_ERROR)
    return _multiple(math.floor, number, step) if step or not number else DIV_ERROR


@function("CEILING")
def _ceiling(number: float, step: float) -> float:
    require(number <= 0 or step >= 0, NUM_ERROR)
    return _multiple(math.ceil, number, step)


def _by_mode(whole: Callable[..., int], number: float, step: float = 1, mode: float = 0) -> float:
    return _multiple(whole, number, -abs(step) if mode and number < 0 else abs(step))


function("FLOOR.MATH", "FLOOR.PRECISE")(partial(_by_mode, math.floor))
function("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING")(partial(_by_mode, math.ceil))


@function("MROUND")
def _mround(number: Number, step: Number) -> float:
    require(number * step >= 0, NUM_ERROR)
    return _rounded(ROUND_HALF_UP, number / step) * step if step else 0.0


def _away_from_zero(parity: int, number: float) -> int:
    whole = math.ceil(round15(abs(number)))
    return (whole + (whole + parity) % 2) * (-1 if number < 0 else 1)


declare("EVEN", partial(_away_from_zero, 0), float)
declare("ODD", partial(_away_from_zero, 1), float)
declare("DELTA", lambda a, b=0: float(a == (b or 0)), Number, Number | None)
declare("GESTEP", lambda a, b=0: float(a >= (b or 0)), Number, Number | None)
declare("FISHERINV", math.tanh, float)


@function("ROMAN")
def _roman(number: int, form: Scalar = 0.0) -> str:
    """Write a number in Roman numerals. A higher `form` is shorter: 499 is ID in form 4."""
    steps = {True: 0, False: 4}[form] if isinstance(form, bool) else to_integer(form)
    require(0 <= number < 4000 and 0 <= steps <= 4)
    letters = list(zip("MDCLXVI", (1000, 500, 100, 50, 10, 5, 1), strict=True))
    numerals = {value: letter for letter, value in letters}
    for place, (large, value) in enumerate(letters):
        for small, less in letters[place + 2 - place % 2 :][: steps + 1]:
            numerals[value - less] = small + large
    text = ""
    for value in sorted(numerals, reverse=True):
        count, number = divmod(number, value)
        text += numerals[value] * count
    return text


def _of_integers(combine: Callable[..., int], *blocks: Data) -> int:
    cells = [cell for block in blocks for cell in block.used() if cell is not None]
    is_blank = [block.get(0, 0) is None for block in blocks if block.height == block.width == 1]
    if any(is_blank):
        require(cells)
        raise CannotEvaluate("its GCD or LCM is given a blank cell")
    if combine is math.lcm and 0 < len(cells) < sum(b.height * b.width for b in blocks):
        raise CannotEvaluate("its LCM is given a range with blank cells")
    require(bool not in map(type, cells))
    numbers = [math.floor(to_number(cell)) for cell in cells] or [0]
    require(min(numbers) >= 0 and combine(*numbers) < 2**53, NUM_ERROR)
    return combine(*numbers)


declare("GCD", partial(_of_integers, math.gcd), Data, ...)
declare("LCM", partial(_of_integers, math.lcm), Data, ...)


def _matrix(array: Array) -> Any:
    import numpy

    require(len(numbers_among(array.cells)) == len(array.cells))
    return numpy.array(array.rows(), dtype=float)


def _quietly() -> Any:
    import numpy

    return numpy.errstate(all="ignore")


def _as_array(matrix: Any) -> Array:
    return Array(list(map(as_result, matrix.ravel().tolist())), matrix.shape[1])


@function("MMULT")
def _mmult(left: Array, right: Array) -> Array:
    """Calculate MMULT with plain sums, as numpy's product differs from Excel's in the last bits."""
    first, second = _matrix(left), _matrix(right)
    require(left.width == right.height)
    require_size(left.height, right.width)
    require_products(left.height * left.width * right.width)
    with _quietly():
        product = _as_array(sum(a[:, None] * b for a, b in zip(first.T, second, strict=True)))
    require(NUM_ERROR not in product.cells, NUM_ERROR)
    return product


def _eliminate(matrix: Any) -> float:
    """Make a matrix upper triangular in place, by partial pivoting, and return its determinant."""
    require_products(len(matrix) ** 3)
    determinant = 1.0
    for row in range(len(matrix)):
        pivot = row + abs(matrix[row:, row]).argmax()
        matrix[[row, pivot]] = matrix[[pivot, row]]
        if not matrix[row, row]:
            return 0.0
        determinant *= float(matrix[row, row]) * (1 if pivot == row else -1)
        matrix[row + 1 :] -= (matrix[row + 1 :, row] / matrix[row, row])[:, None] * matrix[row]
    return determinant


@function("MDETERM")
def _mdeterm(array: Array) -> float:
    matrix = _matrix(array)
    require(array.height == array.width)
    with _quietly():
        return _eliminate(matrix)


@function("MINVERSE")
def _minverse(array: Array) -> Array:
    import numpy

    size, matrix = array.height, _matrix(array)
    require(size == array.width)
    matrix = numpy.hstack([matrix, numpy.eye(size)])
    inverse = matrix[:, size:]
    with _quietly():
        _eliminate(matrix)
        require(matrix.diagonal().all(), NUM_ERROR)
        for row in reversed(range(size)):
            inverse[row] /= matrix[row, row]
            inverse[:row] -= matrix[:row, row, None] * inverse[row]
    return _as_array(inverse)
