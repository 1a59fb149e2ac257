"""Complex numbers, which Excel holds as text such as "3+4i"."""

import cmath
import re
from collections.abc import Callable
from functools import partial, reduce
from operator import add, mul, sub, truediv
from typing import Any

from xlrc.calc.functions.declaring import Anything, Number, Scalar, blocks_in, declare, function
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Term
from xlrc.calc.values.coercion import DIV_ERROR, NUM_ERROR, as_result, require, to_text
from xlrc.cells import Cell

_UNSIGNED = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_COMPLEX = re.compile(rf"[-+]?{_UNSIGNED}|(?:[-+]?{_UNSIGNED}[-+]|[-+]?)(?:{_UNSIGNED})?[ij]")


def _read(value: Cell) -> complex:
    require(not isinstance(value, bool))
    text = to_text(value) or "0"
    require(_COMPLEX.fullmatch(text), NUM_ERROR)
    return complex(text.replace("i", "j"))


def _written(number: complex, suffix: str) -> str:
    real, imaginary = (to_text(as_result(part)) for part in (number.real, number.imag))
    if imaginary == "0":
        return real
    imaginary = {"1": "", "-1": "-"}.get(imaginary, imaginary) + suffix
    if real == "0":
        return imaginary
    return real + ("" if imaginary.startswith("-") else "+") + imaginary


def _applied(run: Callable[..., Any], *values: Cell) -> str:
    numbers = list(map(_read, values))
    suffixes = {str(value)[-1:] for value in values} & {"i", "j"}
    require(len(suffixes) < 2)
    try:
        return _written(complex(run(*numbers)), min(suffixes, default="i"))
    except ZeroDivisionError:
        raise Refusal(NUM_ERROR) from None  # Excel does not give #DIV/0! here
    except OverflowError:
        raise CannotEvaluate("a complex number in it is too large") from None


def _of_all(combine: Callable[[complex, complex], complex], *terms: Term) -> str:
    """Calculate IMSUM or IMPRODUCT. A lone blank is 0, and blanks in a range are skipped."""
    blocks = (block for term in terms for block in blocks_in(term))
    values = [
        cell
        for block in blocks
        for cell in (block.used() or [None])
        if cell is not None or block.height == block.width == 1
    ]
    return _applied(lambda *numbers: reduce(combine, numbers), *(values or [None]))


_OF_ONE: dict[str, Callable[[complex], complex]] = {
    **{name.upper(): getattr(cmath, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "exp")},
    "SEC": lambda z: 1 / cmath.cos(z),
    "CSC": lambda z: 1 / cmath.sin(z),
    "COT": lambda z: 1 / cmath.tan(z),
    "SECH": lambda z: 1 / cmath.cosh(z),
    "CSCH": lambda z: 1 / cmath.sinh(z),
    "LN": cmath.log,
    "LOG10": cmath.log10,
    "LOG2": lambda z: cmath.log(z, 2),
    "CONJUGATE": complex.conjugate,
    "SQRT": lambda z: _power(z, 0.5),
}
for _name, _run in _OF_ONE.items():
    declare(f"IM{_name}", partial(_applied, _run), Scalar)
declare("IMSUB", partial(_applied, sub), Scalar, Scalar)
declare("IMDIV", partial(_applied, truediv), Scalar, Scalar)
declare("IMSUM", partial(_of_all, add), Anything, ...)
declare("IMPRODUCT", partial(_of_all, mul), Anything, ...)
declare("IMREAL", lambda value: _read(value).real, Scalar)
declare("IMAGINARY", lambda value: _read(value).imag, Scalar)
declare("IMABS", lambda value: abs(_read(value)), Scalar)


def _power(number: complex, exponent: float) -> complex:
    """Raise a complex number to a power in polar form, as Excel does, so i² is -1+1.2E-16i."""
    require(number or exponent > 0, NUM_ERROR)
    length, angle = cmath.polar(number)
    return cmath.rect(length**exponent, angle * exponent)


@function("IMPOWER")
def _impower(value: Scalar, exponent: Number) -> str:
    return _applied(lambda number: _power(number, exponent), value)


@function("IMARGUMENT")
def _imargument(value: Scalar) -> float:
    number = _read(value)
    require(number, DIV_ERROR)
    return cmath.phase(number)


@function("COMPLEX")
def _complex(real: Number, imaginary: Number, suffix: str = "") -> str:
    require(suffix in ("", "i", "j"))
    return _written(complex(real, imaginary), suffix or "i")
