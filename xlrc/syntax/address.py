"""Cell addresses: column letters, rectangles, and sheet names as formulas spell them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, TypeAlias

MAX_ROW = 1_048_576
MAX_COLUMN = 16_384
TALL = 60_000  # a range of this many rows is taken for a whole column: Excel 2003's had 65,536

Position: TypeAlias = tuple[int, int, int]
"""A cell of a workbook: the sheet's index from 0, then its row and column from 1."""

_AREA = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?", re.IGNORECASE)
_PLAIN_SHEET = re.compile(r"(?![A-Za-z]{1,3}\d+$|[Rr]\d*([Cc]\d*)?$|[Cc]\d*$)[^\W\d][\w.]*")


# openpyxl has these two, but importing it takes longer than recalculating a small workbook.
@cache
def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


@cache
def column_letters(number: int) -> str:
    before, last = divmod(number - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


def wrapped_row(row: int) -> int:
    """Bring a row that is past one edge of the sheet back in at the other, as Excel does."""
    return (row - 1) % MAX_ROW + 1


def wrapped_column(column: int) -> int:
    return (column - 1) % MAX_COLUMN + 1


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def quote_sheet(name: str) -> str:
    """Write a sheet's name as it stands before `!` in a formula, in quotes if it needs them."""
    return name if _PLAIN_SHEET.fullmatch(name) else "'" + name.replace("'", "''") + "'"


class Area(NamedTuple):
    """A rectangle of cells, its edges included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Area":
        """Read `B2` or `B2:D9`. Raises ValueError for anything else."""
        match = _AREA.fullmatch(text.strip())
        if match:
            left, top, right, bottom = match.groups()
            area = cls.between(
                int(top), column_number(left), int(bottom or top), column_number(right or left)
            )
            if area.on_sheet:
                return area
        raise ValueError(f"{text!r} is not a cell or a range")

    @classmethod
    def between(cls, row1: int, column1: int, row2: int, column2: int) -> "Area":
        return cls(min(row1, row2), min(column1, column2), max(row1, row2), max(column1, column2))

    @classmethod
    def sized(cls, top: int, left: int, height: int = 1, width: int = 1) -> "Area":
        return cls(top, left, top + height - 1, left + width - 1)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def on_sheet(self) -> bool:
        return min(self) >= 1 and self.bottom <= MAX_ROW and self.right <= MAX_COLUMN

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def hull(self, other: "Area") -> "Area":
        """Return the smallest rectangle that holds both this one and the other."""
        return Area(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def overlap(self, other: "Area") -> "Area | None":
        common = Area(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))
        return common if common.height > 0 and common.width > 0 else None

    def in_line_with(self, row: int, column: int) -> tuple[int, int] | None:
        """Pick the cell that Excel uses when a formula at (row, column) needs one value from here.

        This is implicit intersection: the cell in the same row or column, or None if none is.
        """
        row = self.top if self.top == self.bottom else row
        column = self.left if self.left == self.right else column
        return (row, column) if self.holds(row, column) else None

    def cells(self) -> Iterator[tuple[int, int]]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column

    def __str__(self) -> str:
        first = cell_name(self.top, self.left)
        return first if self.size == 1 else f"{first}:{cell_name(self.bottom, self.right)}"
