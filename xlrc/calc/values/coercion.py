"""Excel's errors, and its rules for turning one kind of value into another."""

from decimal import Decimal
from math import frexp, inf
from typing import Any

from xlrc.calc.refusals import Refusal
from xlrc.calc.values.region import require_one_reading
from xlrc.calc.values.typed import typed_value
from xlrc.cells import Cell, CellError
from xlrc.xlsx.values import CLASSIC_ERRORS

VALUE_ERROR, NUM_ERROR, NA_ERROR = CellError("#VALUE!"), CellError("#NUM!"), CellError("#N/A")
REF_ERROR, DIV_ERROR, CALC_ERROR = CellError("#REF!"), CellError("#DIV/0!"), CellError("#CALC!")
ERROR_TYPES = {code: number for number, code in enumerate(CLASSIC_ERRORS, 1)}
ERROR_TYPES |= {"#GETTING_DATA": 8, "#SPILL!": 9, "#CALC!": 14}

SMALLEST, LARGEST = 2.2250738585072014e-308, 1.7976931348623157e308
LONGEST_TEXT = 32_767


def require(condition: object, error: CellError = VALUE_ERROR) -> None:
    if not condition:
        raise Refusal(error)


def round15(number: float) -> float:
    """Round to 15 digits, as Excel does before it compares a number, rounds it or makes it text."""
    return float(f"{number:.15g}")


def cancel(left: float, right: float) -> float:
    """Add two numbers as Excel does: the sum is 0 if they cancel in all but the last three bits."""
    total = left + right
    if abs(total) < 1e-14 * abs(left) and frexp(left)[1] - frexp(total)[1] >= 50:
        return 0.0
    return total


def as_result(value: Any) -> Any:
    """Convert a number to what a cell can hold: a float, 0 for -0 or underflow, or else #NUM!."""
    if type(value) is int:
        value = float(value) if abs(value) <= LARGEST else inf
    if type(value) is not float or SMALLEST <= abs(value) <= LARGEST:
        return value
    return 0.0 if abs(value) < SMALLEST else NUM_ERROR


def unless_error(value: Cell) -> Cell:
    if isinstance(value, CellError):
        raise Refusal(value)
    return value


def to_number(value: Cell) -> float:
    if isinstance(value, str):
        require_one_reading(value)
        number = typed_value(value)
        if number is None:
            raise Refusal(VALUE_ERROR)
        return number
    if isinstance(value, CellError):
        raise Refusal(value)
    return float(value or 0)


def to_integer(value: Cell) -> int:
    return int(to_number(value))


def to_logical(value: Cell) -> bool:
    if isinstance(value, str):
        require(value.upper() in ("TRUE", "FALSE"))
        return value.upper() == "TRUE"
    return bool(unless_error(value))


def to_text(value: Cell) -> str:
    if isinstance(value, CellError):
        raise Refusal(value)
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if "e" not in (plain := f"{value or 0:.15g}"):
        return plain
    digits = Decimal(plain).normalize()
    if len((plain := f"{digits:f}").lstrip("-")) <= 20:
        return plain
    mantissa, _, exponent = f"{digits:E}".partition("E")
    return f"{mantissa}E{int(exponent):+03d}"


def sort_key(value: Cell) -> tuple[int, Any]:
    """Give a key that sorts as Excel does: numbers, text in any case, booleans, errors, blanks."""
    if isinstance(value, str):
        return 1, value.lower()
    if isinstance(value, CellError):
        return 3, ERROR_TYPES.get(value.code, 0)
    return (4, 0) if value is None else (2, value) if isinstance(value, bool) else (0, value)
