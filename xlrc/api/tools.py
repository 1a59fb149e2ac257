"""The Python forms of the REBAR_ functions, which read drawings, and of the XLRC_ functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

from xlrc._version import __version__
from xlrc.api.elementwise import any_array, elementwise
from xlrc.cells import FUNCTIONS, comparison
from xlrc.cells.catalog import INSPECTOR
from xlrc.cells.inspection import ONE_MEMBER_ONLY, find
from xlrc.core.errors import VALUE, InputError
from xlrc.core.showing.working import Working

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = [
    "rebar_area",
    "rebar_fy",
    "rebar_spacing",
    "xlrc_check",
    "xlrc_in_range",
    "xlrc_note",
    "xlrc_note_ja",
    "xlrc_number",
    "xlrc_steps",
    "xlrc_value",
    "xlrc_version",
]


@overload
def rebar_area(text: str) -> float: ...
@overload
def rebar_area(text: NDArray[Any] | list[str]) -> NDArray[Any]: ...
def rebar_area(text: ArrayLike) -> Any:
    """The area in mm² of bars such as "D16", "12-D16", "2-D10@100", "4-φ13" or "4-D25+2-D22"."""
    return elementwise(FUNCTIONS["REBAR_AREA"].one, (text,))


@overload
def rebar_spacing(text: str) -> float: ...
@overload
def rebar_spacing(text: NDArray[Any] | list[str]) -> NDArray[Any]: ...
def rebar_spacing(text: ArrayLike) -> Any:
    """The spacing in mm of bars such as "2-D10@100"."""
    return elementwise(FUNCTIONS["REBAR_SPACING"].one, (text,))


@overload
def rebar_fy(text: str) -> float: ...
@overload
def rebar_fy(text: NDArray[Any] | list[str]) -> NDArray[Any]: ...
def rebar_fy(text: ArrayLike) -> Any:
    """The nominal strength in N/mm² of a grade such as "SD390"."""
    return elementwise(FUNCTIONS["REBAR_FY"].one, (text,))


def xlrc_note(name: str, *args: ArrayLike | None, **kwargs: ArrayLike | None) -> Any:
    """Explain the result of `name(*args)`: why it is an error, or its warnings, or else "".

    With arrays it gives one text for each element, which shows every bad input at once.
    """
    note = FUNCTIONS["XLRC_NOTE"]
    return elementwise(lambda member: note(*member), (name, *_positional(name, args, kwargs)))


def xlrc_note_ja(name: str, *args: ArrayLike | None, **kwargs: ArrayLike | None) -> Any:
    """Explain in Japanese the result of `name(*args)`: why it is an error, or its warnings."""
    note = FUNCTIONS["XLRC_NOTE_JA"]
    return elementwise(lambda member: note(*member), (name, *_positional(name, args, kwargs)))


def xlrc_in_range(name: str, *args: ArrayLike | None, **kwargs: ArrayLike | None) -> Any:
    """Whether the call `name(*args)` is within the range in which its formula is known to hold."""
    return elementwise(INSPECTOR.in_range, (name, *_positional(name, args, kwargs)))


def xlrc_number(kind: str, text: ArrayLike) -> Any:
    """Convert a quantity typed with a unit to xlrc's unit: `xlrc_number("force", "120tf")`."""
    return elementwise(FUNCTIONS["XLRC_NUMBER"].one, (kind, text))


def xlrc_value(name: str, step: str, *args: ArrayLike | None, **kwargs: ArrayLike | None) -> Any:
    """One intermediate value of the call `name(*args)`, such as "pt", "theta1" or "governs"."""
    return elementwise(INSPECTOR.value, (name, step, *_positional(name, args, kwargs)))


def xlrc_steps(name: str, *args: float | str | None, **kwargs: float | str | None) -> Working:
    """The worked calculation of `name(*args)` as a table. For bad input it gives the reason."""
    member = (name, *_positional(name, args, kwargs))
    if any_array(member):
        raise InputError(ONE_MEMBER_ONLY, VALUE)
    return INSPECTOR.working(member)


def xlrc_check(
    actual: ArrayLike, expected: ArrayLike, rel_tol: ArrayLike = 1e-6, abs_tol: ArrayLike = 0
) -> Any:
    """Give "OK" if `actual` is close to `expected`, else "NG".

    They may differ by `rel_tol` times `expected`, or by `abs_tol`, whichever is larger.
    """
    return elementwise(comparison.check, (actual, expected, rel_tol, abs_tol))


def xlrc_version() -> str:
    """The version of xlrc."""
    return __version__


def _positional(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> tuple[Any, ...]:
    if not kwargs:
        return args
    function = find(FUNCTIONS, name)
    rest = function.names[len(args) :]
    if unknown := [key for key in kwargs if key not in rest]:
        raise TypeError(f"{function.signature} has no further argument {unknown[0]!r}")
    return (*args, *(kwargs.get(key) for key in rest))
