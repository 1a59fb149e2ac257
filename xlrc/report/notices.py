"""What a report must say about itself: what it leaves out, and where the workbook differs."""

from collections.abc import Iterator, Sequence

from xlrc.core.text import Text
from xlrc.report.design_rows import ReportedSheet
from xlrc.report.other_rows import sheets_with_calls
from xlrc.report.source import Source
from xlrc.templates import shipped

_OUTDATED = Text(
    "{} numbers saved in the workbook differ from those calculated for this report. Recalculate "
    "it, or run xlrc check on it.",
    "ブックに保存された数値のうち {} 個が、この計算書の再計算値と異なります。"
    "ブックを再計算するか、xlrc check で確認してください。",
)
_LEFT_OUT = Text(
    "NOT IN THIS REPORT: the sheet {} calls xlrc's formulas, and is not a design sheet with the "
    "template's headings. Put its headings back, or use --all-calls.",
    "この計算書に含まれないシートがあります: {} は xlrc の計算式を使っていますが、"
    "テンプレートの見出しを持つ設計シートではありません。"
    "見出しを元に戻すか、--all-calls を使ってください。",
)
_OWN_SHEETS = Text(
    "The template's own sheets are not reported on: {}.",
    "テンプレート付属のシート（{}）は対象外です。",
)
_DIFFERING = "{} rows show another verdict or ratio than their inputs give. The report has both."


class Notices:
    """The warnings that a report gives: of sheets that it leaves out, and of outdated values.

    With no design sheet, a report covers every call, and so leaves no sheet out.
    """

    def __init__(self, source: Source, schedules: Sequence[ReportedSheet]) -> None:
        names, covered = source.contents.structure.sheet_names, {each.name for each in schedules}
        calling = [names[number] for number in sheets_with_calls(source)] if schedules else []
        others = [name for name in calling if name not in covered]
        self._left_out = [name for name in others if name not in shipped.OWN_SHEETS]
        self._own = [name for name in others if name in shipped.OWN_SHEETS]
        self._outdated = source.outdated()
        self._differing = sum(case.differs for each in schedules for case in each.cases)

    def warnings(self, lang: str) -> Iterator[str]:
        yield from (_LEFT_OUT.into(lang).format(name) for name in self._left_out)
        if self._outdated:
            yield _OUTDATED.into(lang).format(self._outdated)

    def asides(self, lang: str) -> Iterator[str]:
        if self._own:
            yield _OWN_SHEETS.into(lang).format(", ".join(self._own))

    def for_the_terminal(self) -> Iterator[str]:
        yield from (_LEFT_OUT.en.format(name) for name in self._left_out)
        if self._differing:
            yield _DIFFERING.format(self._differing)
