"""A formula's text as a template, from which each copy down a column is written quickly."""

import re
from collections.abc import Mapping
from typing import Any

from xlrc.syntax.copying import CellFormula, Copies, shape_of

_MARKER = re.compile("\0([a-z]+) (\\d+)\0")


def marker(part: str, found_call: int) -> str:
    """Return a placeholder for a cell reference that differs by row, for `Pattern.at` to fill in.

    It stands for `row_results[found_call].<part>`, and is set off by NUL, which no formula holds.
    """
    return f"\0{part} {found_call}\0"


class Pattern:
    """Gives formula text as Excel's fill-down would: A1+1 becomes A2+1 in the next row.

    `text` is written as for the first cell of `formula`, and the copies are for `column`.
    """

    def __init__(self, text: str, formula: CellFormula, column: int) -> None:
        self._copies = Copies(shape_of(text, formula.row, formula.column), column, _as_format)

    @property
    def moves(self) -> bool:
        """Whether the text refers to other rows when it is copied down."""
        return bool(self._copies.distances)

    def at(self, row: int, row_results: Mapping[int, Any] | None = None) -> str:
        """Return the text as filled down to `row`, with any placeholders set from `row_results`."""
        return self._copies.at(row).format(row_results)


def _as_format(text: str) -> str:
    return _MARKER.sub(r"{0[\2].\1}", text.replace("{", "{{").replace("}", "}}"))
