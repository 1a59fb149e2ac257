"""A workbook and its sheets, written top to bottom through XlsxWriter."""

import math
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range, xl_range_abs, xl_rowcol_to_cell

from workbooks.source.layout import style
from workbooks.source.layout.language import localised
from workbooks.source.layout.style import Style
from xlrc.core.text import Text

Content = Text | str | float | bool | None
#: The value of the formula at (sheet name, address), from which the charts' data is cached.
Values = Callable[[str, str], object]

LABELS = "Labels"
LINE = 13.5  # points that a line of 9-point text takes
_A4, _A3 = 9, 8  # XlsxWriter's numbers for them
_REPEATED_ROWS = 2  # at the top of every page of the Report sheet
_A4_SHAPE = 1.44  # printable height over width, with room to spare for another system's fonts


def lines(text: Text | str, width: float, size: float = 9) -> int:
    """Estimate how many lines a text wraps to in `width`, since Excel cannot fit merged cells."""
    if isinstance(text, Text):
        return max(lines(each, width, size) for each in text)

    def length(line: str) -> float:
        return sum(1.7 if unicodedata.east_asian_width(c) in "WF" else 0.95 for c in line)

    return sum(max(1, math.ceil(length(line) * size / 9 / width)) for line in text.split("\n"))


class Book:
    def __init__(self, path: Path, values: Values | None = None) -> None:
        # Column widths count digits of the default font, so they follow the text on any system.
        # A font that kept its scheme would give way to the theme's in Excel.
        font = {"font_name": style.FONT, "font_size": 9, "font_scheme": "none"}
        self.workbook = Workbook(path, {"in_memory": True, "default_format_properties": font})
        # A fixed date keeps a rebuild from changing files whose content is the same.
        self.workbook.set_properties({"author": "xlrc", "created": datetime(2026, 1, 1)})
        self.values: Values = values or (lambda sheet, address: 0)
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}
        self._labels: Sheet | None = None

    def label(self, text: Text | str) -> str:
        """A chart series' name. A bilingual `Text` goes in a hidden cell, so it can switch."""
        if isinstance(text, str):
            return text
        if self._labels is None:
            self._labels = Sheet(self, LABELS, [80], hidden=True)
        sheet = self._labels
        sheet.across(text, {}, 15)
        return f"={sheet.address(sheet.row - 1, 0)}"

    def format(self, look: Style) -> Any:
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(look)
        return self._formats[key]


class Sheet:
    """A worksheet that is written from the top down, with `row` as its next free row.

    Rows and columns count from 0. Content that starts with "=" is a formula, and a `Text` is shown
    in the chosen language.
    """

    def __init__(
        self, book: Book, name: str, widths: Sequence[float], hidden: bool = False
    ) -> None:
        self.book, self.name, self.widths = book, name, widths
        self.row = 0
        self.worksheet = book.workbook.add_worksheet(name)
        if hidden:
            self.worksheet.hide()
        self.worksheet.hide_gridlines(2)
        self.worksheet.set_margins(left=0.6, right=0.5, top=0.5, bottom=0.6)
        self.worksheet.set_footer("&L&9&F  &A&R&9&P / &N")
        self.worksheet.center_horizontally()
        for column, width in enumerate(widths):
            self.worksheet.set_column(column, column, width)
        self._heights: dict[int, float] = {}
        self._page_starts = [0]

    def print_on(self, paper: str, *, landscape: bool = False, one_page: bool = False) -> None:
        self.worksheet.set_paper({"A4": _A4, "A3": _A3}[paper])
        if landscape:
            self.worksheet.set_landscape()
        self.worksheet.fit_to_pages(1, 1 if one_page else 0)

    def print_down_to(self, last_row: str, last_column: int) -> None:
        """Make Excel's print area end at the row whose number is in the cell `last_row`.

        The formula stands behind a name with no Latin letters, since openpyxl would take those for
        a column and warn. LibreOffice ignores such an area, and prints every row.
        """
        name, own = f"印刷範囲_{self.name.split()[0]}", f"'{self.name}'!"
        column = xl_col_to_name(last_column, True)
        area = f"={own}$A$1:INDEX({own}{column}:{column},{own}{last_row})"
        self.book.workbook.define_name(name, area)
        self.book.workbook.define_name(f"{own}_xlnm.Print_Area", f"={name}")

    def address(self, row: int, column: int, last_row: int | None = None) -> str:
        """The absolute address, with the sheet name, of a cell or the cells down to `last_row`."""
        area = xl_range_abs(row, column, row if last_row is None else last_row, column)
        return f"'{self.name}'!{area}"

    def put(self, row: int, column: int, content: Content, look: Style, span: int = 1) -> str:
        """Write one cell, merged over `span` columns, and return its address on this sheet."""
        flag = style.FLAG if type(content) is bool else {}
        cell_format = self.book.format(style.BASE | look | flag)
        address: str = xl_rowcol_to_cell(row, column, True, True)
        if span > 1:
            self.worksheet.merge_range(row, column, row, column + span - 1, "", cell_format)
        if isinstance(content, Text):
            content = f"={localised(content)}" if content.en != content.ja else content.en
        if isinstance(content, str) and content.startswith("="):
            value = self.book.values(self.name, address.replace("$", ""))
            self.worksheet.write_formula(row, column, self.local(content), cell_format, value)
        elif isinstance(content, str) and content:
            self.worksheet.write_string(row, column, content, cell_format)
        else:
            self.worksheet.write(row, column, content, cell_format)
        return address

    def put_array(
        self, row: int, column: int, shape: tuple[int, int], formula: str, look: Style, spills: bool
    ) -> None:
        """Write an array formula: dynamic if it `spills`, or else legacy, for Excel before 2021."""
        area = xl_range(row, column, row + shape[0] - 1, column + shape[1] - 1)
        sheet = self.worksheet
        write = sheet.write_dynamic_array_formula if spills else sheet.write_array_formula
        write(area, self.local(formula), self.book.format(style.BASE | look))

    def local(self, formula: str) -> str:
        """A formula without this sheet's name in its references, which is easier to read."""
        return formula.replace(f"'{self.name}'!", "")

    def advance(self, height: float) -> None:
        """Give the current row its height in points, and move to the next."""
        height = 0.75 * round(height / 0.75)  # whole pixels, which every XlsxWriter writes alike
        self.worksheet.set_row(self.row, height)
        self._heights[self.row] = height
        self.row += 1

    def across(self, content: Text | str, look: Style, height: float) -> None:
        self.put(self.row, 0, content, look, len(self.widths))
        self.advance(height)

    def title(self, text: Text | str) -> None:
        self.across(text, style.TITLE, 28)

    def heading(self, text: Text | str) -> None:
        self.across(text, style.HEADING, 26)
        self.advance(4)

    def prose(self, text: Text | str, look: Style | None = None) -> None:
        height = LINE * lines(text, sum(self.widths)) + 4
        self.across(text, style.PROSE | (look or {}), height)

    def colour_verdicts(self, area: str) -> None:
        for word, look in style.VERDICTS.items():
            rule = {"type": "cell", "criteria": "==", "value": f'"{word}"'}
            self.worksheet.conditional_format(area, rule | {"format": self.book.format(look)})

    def pixels(self) -> int:
        """The width of the whole sheet, in pixels."""
        return sum(int(width * 7 + 0.5) + 5 for width in self.widths)

    @contextmanager
    def kept_together(self) -> Iterator[None]:
        """Put a page break before the rows written in the block, if they would overrun a page."""
        first = self.row
        yield
        start = self._page_starts[-1]
        used = sum(h for row, h in self._heights.items() if row < _REPEATED_ROWS or row >= start)
        if used > 0.75 * self.pixels() * _A4_SHAPE and first > start:
            self._page_starts.append(first)
            self.worksheet.set_h_pagebreaks(self._page_starts[1:])
