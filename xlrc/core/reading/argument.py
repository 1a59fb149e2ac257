"""Parse the value that a user gives for an argument. Cells and Python calls share these rules."""

import math
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import NamedTuple

from xlrc.core.errors import InputError
from xlrc.core.expr import Value
from xlrc.core.parameters import BAR_NOTATIONS, Kind, Parameter
from xlrc.core.reading import notation
from xlrc.core.reading.bars import read_bars
from xlrc.core.reading.reasons import reasons
from xlrc.core.showing.symbols import format_value
from xlrc.core.text import Text

FLAGS = {"TRUE": True, "FALSE": False, "1": True, "0": False}
LONGEST_QUOTE = 40


class Reading(NamedTuple):
    """A parsed argument. `about` names its error or remark in `reasons.py`, if it has one."""

    value: Value | None
    about: str = ""


_UNREADABLE = Reading(None, "unreadable")


def read_all(parameters: Sequence[Parameter], given: Sequence[object]) -> list[Value | None]:
    """Parse all of a function's arguments. Those left off the end become None, as blanks do."""
    values = [
        value if type(value) is float and p.kind.takes_numbers else read(p, value)
        for p, value in zip(parameters, given, strict=False)
    ]
    return values + [None] * (len(parameters) - len(values))


def read(parameter: Parameter, given: object) -> Value | None:
    """Parse one argument into a number, one of its allowed words, a boolean, or None for a blank.

    Raises `InputError` if it is unreadable. Its limits are checked later, when the formula runs.
    """
    if type(given) is int and parameter.kind.takes_numbers and -(2**53) < given < 2**53:
        return float(given)
    value, about = interpret(parameter, given)
    if about and value is None:
        code, text = reasons(parameter)[about]
        raise InputError(text.filled(given=show(given)), code)
    return value


def reading_remarks(parameters: Sequence[Parameter], given: Sequence[object]) -> list[Text]:
    """List what was assumed in parsing valid but ambiguous text: hoops "D13" have one leg, say."""
    texts = ((p, text) for p, text in zip(parameters, given, strict=False) if isinstance(text, str))
    return [reasons(p)[about].text for p, text in texts if (about := interpret(p, text).about)]


def interpret(parameter: Parameter, given: object) -> Reading:
    kind = parameter.kind
    if given is None:
        return Reading(None)
    if isinstance(given, str):
        return _of_text(parameter, str(given))
    if _is_flag(given):
        return Reading(bool(given)) if kind.notation == "flag" else _UNREADABLE
    if isinstance(given, Real | Decimal):
        if kind.takes_numbers:
            return Reading(to_float(given))
        if kind.notation == "flag" and to_float(given) in (0, 1):
            return Reading(bool(given))
    return _UNREADABLE


def show(value: object) -> str:
    """Write any value that a user gave as text, short enough to quote in an error message."""
    if isinstance(value, str):
        return format_value(value if len(value) <= LONGEST_QUOTE else f"{value[:LONGEST_QUOTE]}...")
    if value is None:
        return format_value(None)
    if _is_flag(value):
        return format_value(bool(value))
    if isinstance(value, Real | Decimal):
        return format_value(to_float(value), 15)
    return f"a {type(value).__name__}"


def _is_flag(value: object) -> bool:
    # Recognises numpy's boolean without importing numpy.
    is_numpy = getattr(value, "dtype", None) == "bool" and not getattr(value, "shape", ())
    return isinstance(value, bool) or bool(is_numpy)


def to_float(value: Real | Decimal) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf
    except ValueError:
        return math.nan


@lru_cache(maxsize=4096)
def _of_text(parameter: Parameter, given: str) -> Reading:
    text, kind = notation.normalise(given), parameter.kind
    if not text:
        return Reading(None)
    if not kind.is_number:
        value = options(kind).get(text)
        return _UNREADABLE if value is None else Reading(value)
    if kind.takes_numbers and (found := _of_quantity(kind, text)):
        return found
    if kind.notation in ("grade", "allowable") and (strength := notation.grade(text)):
        capped = min(strength, notation.HOOP_ALLOWABLE_CAP)
        return Reading(capped if kind.notation == "allowable" else strength)
    return _of_bars(parameter, text) if kind.notation in BAR_NOTATIONS else _UNREADABLE


def options(kind: Kind) -> dict[str, Value]:
    """Map each upper-case word that a multiple-choice or TRUE/FALSE argument takes to its value."""
    return {choice.upper(): choice for choice in kind.choices} or dict(FLAGS)


def _of_quantity(kind: Kind, text: str) -> Reading | None:
    mark = ""
    if kind.notation == "concrete":
        mark = next(filter(text.startswith, notation.CONCRETE_MARKS), "")
    elif kind.notation == "diameter" and text.count("Φ") == 1 and "Φ" in (text[0], text[-1]):
        text = text.strip("Φ ")
    number, unit = notation.quantity(text.removeprefix(mark))
    if number is None:
        return None
    if mark and not unit and number >= notation.AMBIGUOUS_FC:
        return Reading(None, "old Fc")
    factor = notation.factors(kind.unit).get("KG/CM2" if mark and unit == "KG" else unit)
    return Reading(None, "unit") if factor is None else Reading(number * factor)


def _of_bars(parameter: Parameter, text: str) -> Reading:
    wanted = parameter.kind.notation
    area, spacing, about = read_bars(text, perimeter=wanted == "perimeter")
    if area is None and spacing is None:
        return Reading(None, about)
    if wanted == "spacing":
        return Reading(spacing, "no spacing" if spacing is None else "")
    if wanted in ("bars", "perimeter") and spacing is not None:
        return Reading(None, "total")
    if area is None:
        return Reading(None, "no bars")
    return Reading(area, about if about in reasons(parameter) else "")
