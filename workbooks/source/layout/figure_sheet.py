"""What the one-page sheets share: those for a paper's tables and figures, and the Chart sheet."""

from collections.abc import Sequence

from workbooks.source.layout import charts, style
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.language import localised
from workbooks.source.layout.report_sheet import ReportSheet
from workbooks.source.layout.sheet import Book, Sheet
from xlrc.core.formula import Paper
from xlrc.core.text import Text

_WIDTH = 10
_LEGEND = Text(
    "Printed values are the paper's. Inferred values were fitted to its tables. "
    "Assumed values have nothing to be fitted to.",
    "「論文」は論文の記載値、「推定」は論文の表に合うよう逆算した値、「仮定」は照合する手段のない値です。",
)


def paper_sheet(book: Book, name: str, title: Text, paper: Paper, columns: int) -> Sheet:
    sheet = Sheet(book, name, [_WIDTH] * columns)
    sheet.print_on("A3", one_page=True)
    sheet.title(title)
    sheet.prose(paper.reference)
    sheet.prose(_LEGEND, {"font_color": style.GREY})
    return sheet


def member_sheet(
    book: Book, report: ReportSheet, title: Text, widths: Sequence[float] = (_WIDTH - 0.8,) * 10
) -> Sheet:
    sheet = Sheet(book, "図 Chart", widths)
    sheet.print_on("A4", one_page=True)
    sheet.title(f'={report.cells["mark"]}&"  "&{localised(title)}')
    hint = Text("The member picked on the Report sheet.", "計算書シートで選んだ部材を表示します。")
    sheet.prose(hint, {"font_color": style.GREY})
    return sheet


def where_checked(formula: str | SheetCall) -> str:
    """Wrap a chart point's formula to give #N/A, which hides it, if the checks gave an ERROR."""
    return f"IF(ISNUMBER({{ratio}}),{formula},NA())"


def check_bars(
    sheet: Sheet, report: ReportSheet, height: int = 250, width: int | None = None
) -> None:
    """Add a bar chart that compares each check's demand with its capacity."""
    with charts.above(sheet, height, width) as drawn:
        drawn.append(charts.bars(sheet, *report.check_ranges))
