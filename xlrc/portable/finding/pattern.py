"""A formula's text with gaps, written out quickly for each of its copies."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from xlrc.syntax.copying import CellFormula, Copies, shape_of

_MARKER = re.compile("\0([a-z]+) (\\d+)\0")


def marker(part: str, found_call: int) -> str:
    """The gap for a part of a call's `Answer`. No formula can hold the character NUL."""
    return f"\0{part} {found_call}\0"


class Pattern:
    """`text` is as it would stand in the first copy of `formula`. Copies are made in `column`."""

    def __init__(self, text: str, formula: CellFormula, column: int) -> None:
        self._copies = Copies(shape_of(text, formula.row, formula.column), column, _as_format)

    @property
    def moves(self) -> bool:
        """Whether it reads other rows when it is copied down."""
        return bool(self._copies.distances)

    def at(self, row: int, row_results: Mapping[int, Any] | None = None) -> str:
        """`row_results` has each call's `RowResult`, by the call's number."""
        return self._copies.at(row).format(row_results)


def _as_format(text: str) -> str:
    return _MARKER.sub(r"{0[\2].\1}", text.replace("{", "{{").replace("}", "}}"))
