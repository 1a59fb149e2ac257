"""A formula's text as a template, from which each copy down a column is written quickly."""

import re
from collections.abc import Mapping
from typing import Any

from xlrc.syntax.copying import CellFormula, Copies, shape_of

_MARKER = re.compile("\0([a-z]+) (\\d+)\0")


def marker(part: str, found_call: int) -> str:
    """Return a placeholder that `Pattern.at` replaces with one field of a call's `RowResult`.

    It is set off by the character NUL, which no formula can hold.
    """
    return f"\0{part} {found_call}\0"


class Pattern:
    """Writes `text` as it would read in any row of `column`, moving its relative references.

    `text` is given as it would read in the first cell of `formula`.
    """

    def __init__(self, text: str, formula: CellFormula, column: int) -> None:
        self._copies = Copies(shape_of(text, formula.row, formula.column), column, _as_format)

    @property
    def moves(self) -> bool:
        """Whether the text refers to other rows when it is copied down."""
        return bool(self._copies.distances)

    def at(self, row: int, row_results: Mapping[int, Any] | None = None) -> str:
        """Return the text for one row. `row_results` fills the markers, by each call's index."""
        return self._copies.at(row).format(row_results)


def _as_format(text: str) -> str:
    return _MARKER.sub(r"{0[\2].\1}", text.replace("{", "{{").replace("}", "}}"))
