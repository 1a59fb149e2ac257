"""Exceptions that stop a formula: it gives an Excel error, or xlrc cannot calculate it."""

from xlrc.cells import CellError


class Refusal(Exception):
    """Raised in a built-in function to make an Excel error, such as #VALUE!, its result."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class CannotEvaluate(Exception):
    """Raised when only Excel can tell a formula's value. The message says why."""
