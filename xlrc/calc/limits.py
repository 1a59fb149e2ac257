"""Limits on the memory and time that one formula may use, checked before or during the work."""

from collections.abc import Iterable
from itertools import islice
from typing import TypeVar

from xlrc.calc.refusals import CannotEvaluate
from xlrc.syntax.address import MAX_ROW

MOST_ELEMENTS = 5 * MAX_ROW  # of an array
MOST_CHARACTERS = 100_000_000  # in all the texts of an array
MOST_PRODUCTS = 1000**3  # in multiplying or inverting matrices
MOST_CALLS = 2_000_000  # of LAMBDAs
MOST_RECURSIVE_CALLS = 200_000  # of a LAMBDA from inside itself

_AT_ONCE = 1024
_T = TypeVar("_T")


def require_size(height: int, width: int) -> None:
    if height * width > MOST_ELEMENTS:
        raise CannotEvaluate(f"it needs an array of over {MOST_ELEMENTS:,} values, the limit")


def require_products(count: int) -> None:
    if count > MOST_PRODUCTS:
        raise CannotEvaluate(f"its matrices need over {MOST_PRODUCTS:,} products, the limit")


def collected(values: Iterable[_T]) -> list[_T]:
    """Do `list(values)`, but raise CannotEvaluate before huge texts can exhaust the memory."""
    found: list[_T] = []
    remaining, characters = iter(values), 0
    while some := list(islice(remaining, _AT_ONCE)):
        found += some
        if str in set(map(type, some)):
            characters += sum(len(each) for each in some if isinstance(each, str))
        if characters > MOST_CHARACTERS:
            raise CannotEvaluate(f"it needs over {MOST_CHARACTERS:,} characters of text, the limit")
    return found


class LambdaCounter:
    """Counts the LAMBDA calls that one cell makes, and stops the cell when there are too many."""

    def __init__(self) -> None:
        self.made = self.recursive = 0

    def count(self, is_recursive: bool) -> None:
        self.made += 1
        if is_recursive:
            self.recursive += 1
        if self.recursive > MOST_RECURSIVE_CALLS:
            raise CannotEvaluate(
                f"its LAMBDA calls itself over {MOST_RECURSIVE_CALLS:,} times, the limit"
            )
        if self.made > MOST_CALLS:
            raise CannotEvaluate(f"it calls LAMBDAs over {MOST_CALLS:,} times, the limit")
