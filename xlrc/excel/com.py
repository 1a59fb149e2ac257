"""Cell values as they cross COM, where pywin32 turns an Excel error into a bare integer."""

from decimal import Decimal
from itertools import chain

from xlrc.cells import Cell, CellError, Grid
from xlrc.core.errors import VALUE

# The argument that VBA's CVErr takes for each error.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
}
# Excel keeps adding errors. One that has no name here must still be an error, and come back as
# itself, so every number that Excel could give one gets a code.
_CODES = {number: f"#ERROR{number}!" for number in range(2000, 2256)}
_CODES.update({number: code for code, number in ERROR_NUMBERS.items()})
_NUMBERS = {code: number for number, code in _CODES.items()}

# An error arrives as the signed form of the status code 0x800A0000 plus its number.
_STATUS = 0x800A0000 - 2**32
_PLAIN = frozenset({float, str, bool, type(None)})  # values of these types need no conversion


def error_number(error: CellError) -> int:
    """Return the number that VBA's CVErr takes for an error. An unknown one becomes #VALUE!."""
    return _NUMBERS.get(error.code, ERROR_NUMBERS[VALUE])


def is_error_code(text: str) -> bool:
    return text in _NUMBERS


def to_cell(value: object) -> Cell:
    """Convert a value from COM to a cell. A sheet's numbers are floats, and its errors are ints."""
    if value is None or isinstance(value, float | str | bool):
        return value
    if isinstance(value, int):
        if 0 <= value - _STATUS <= 0xFFFF:
            return CellError(_CODES.get(value - _STATUS, VALUE))
        return value
    if isinstance(value, Decimal):  # a cell formatted as currency
        return float(value)
    return str(value)  # a cell formatted as a date, which a function then refuses, quoting it


def to_argument(value: object) -> Cell | Grid:
    """Convert a value or array from COM to a cell or grid. A flat array is a row, as on a sheet."""
    if not isinstance(value, tuple | list):
        return to_cell(value)
    if not value:
        return CellError(VALUE, "the array is empty")
    rows = value if isinstance(value[0], tuple | list) else [value]
    if _PLAIN.issuperset(map(type, chain.from_iterable(rows))):
        return list(map(list, rows))
    return [[to_cell(item) for item in row] for row in rows]
