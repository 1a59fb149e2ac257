"""One use of an xlrc function, as the HTML report needs it, and how a cell's value is printed."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlrc.cells import Cell, CellError
from xlrc.cells.values import Member as Arguments
from xlrc.core.formula import Formula
from xlrc.core.running.scalar import Outcome
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text

UNVERIFIED = Text("UNVERIFIED", "未検証")
IN_RANGE, OUT_OF_RANGE = Text("in range", "範囲内"), Text("OUT OF RANGE", "範囲外")


@dataclass
class ReportedCall:
    """One use of an xlrc function, with its arguments and result, for the report to explain.

    `cell` is its cell's address, and `doubt` says why its inputs cannot be trusted, if so.
    """

    formula: Formula
    given: Arguments
    outcome: Outcome | CellError
    cell: str = ""
    doubt: str = ""
    in_cell: str = ""  # what the cell shows, if that is not the call's result


@dataclass
class RowOfCalls:
    """The xlrc functions used in one row of a user's own sheet, which a report shows together."""

    name: str
    place: str
    calls: Sequence[ReportedCall] = ()
    notes: Sequence[str] = ()


def cell_text(value: Cell, typed: bool = False) -> str:
    """A cell's value as text. A number has four figures, or up to ten if the user `typed` it."""
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return f"{value + 0.0:.10g}" if typed else figure(value)
    return value or ""
