"""What passes between a host and a worksheet function."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

from xlrc.core.errors import InputError
from xlrc.core.reading.reasons import IS_AN_ERROR


@dataclass(frozen=True)
class CellError:
    """An Excel error. `code` is its text, such as "#NUM!"."""

    code: str
    reason: str = ""
    reason_ja: str = field(default="", compare=False, repr=False)

    @classmethod
    def of(cls, error: InputError) -> CellError:
        return cls(error.code, *error.text)


# None is a blank cell or an omitted argument. A grid is a range: rows of cells.
Cell: TypeAlias = float | int | str | bool | CellError | None
Grid: TypeAlias = list[list[Cell]]
# The arguments of one call, with no range among them.
Member: TypeAlias = tuple[Cell, ...]


TEXT_LIMIT = 255
"""Text in an array that VBA returns is safe up to this length, so Excel may have saved it cut."""


def shortened(text: str) -> str:
    """Text within the limit, visibly cut if it was not."""
    return text if len(text) <= TEXT_LIMIT else text[: TEXT_LIMIT - 1] + "…"


def pass_on_errors(names: tuple[str, ...], cells: tuple[object, ...]) -> None:
    """Raise the leftmost incoming error, as Excel's own functions do."""
    for name, cell in zip(names, cells, strict=False):
        if isinstance(cell, CellError):
            # Its own reason is left out: Excel does not keep it, and a note must match Excel's.
            raise InputError(IS_AN_ERROR.filled(name=name, given=cell.code), cell.code)
