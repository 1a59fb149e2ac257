"""The two ways in which a calculation ends with no value of its own."""

from xlrc.cells import CellError


class Refusal(Exception):
    """Ends a function with an Excel error."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class CannotEvaluate(Exception):
    """Only Excel can tell the value. The message says why."""
