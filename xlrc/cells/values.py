"""The values that a worksheet function takes and returns: cells, ranges and errors."""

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

# The longest text that VBA can safely return in an array. Excel may have saved longer text cut.
TEXT_LIMIT = 255


def shortened(text: str) -> str:
    """Cut text to `TEXT_LIMIT` characters, ending it with "…" if anything was cut."""
    return text if len(text) <= TEXT_LIMIT else text[: TEXT_LIMIT - 1] + "…"


def pass_on_errors(names: tuple[str, ...], cells: tuple[object, ...]) -> None:
    """Raise the first Excel error among the arguments, as Excel's own functions pass it on."""
    for name, cell in zip(names, cells, strict=False):
        if isinstance(cell, CellError):
            # Its own reason is left out: Excel does not keep it, and a note must match Excel's.
            raise InputError(IS_AN_ERROR.filled(name=name, given=cell.code), cell.code)
