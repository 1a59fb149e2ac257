"""Build the workbooks, with the values that our own functions compute saved in them."""

import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from workbooks.source import selfcheck
from workbooks.source.design import bearing, belts, columns, struts, walls
from workbooks.source.layout import notes_sheet, summary_sheet
from workbooks.source.layout.design_sheet import DesignSheet
from workbooks.source.layout.report_sheet import CHECKS, ReportSheet
from workbooks.source.layout.schedule import Schedule
from workbooks.source.layout.sheet import LABELS, Book, Values
from workbooks.source.papers import fujii, maeda, masuo, shiohara
from xlrc.embed.linking import linked
from xlrc.headless import open_workbook
from xlrc.templates.shipped import SELFCHECK
from xlrc.xlsx.package import Package

Writer = Callable[[Book], None]


def _design_book(
    schedule: Schedule, draw: Callable[[Book, ReportSheet], None], paper: Writer, book: Book
) -> None:
    design = DesignSheet(book, schedule)
    report = ReportSheet(book, design)
    summary_sheet.write(book, design, report.picked.cases)
    draw(book, report)
    notes_sheet.write(book, schedule.member_type)
    paper(book)


WRITERS: dict[str, Writer] = {
    "walls.xlsx": partial(_design_book, walls.SCHEDULE, struts.draw, shiohara.write),
    "columns.xlsx": partial(_design_book, columns.SCHEDULE, columns.draw, masuo.write),
    "belts.xlsx": partial(_design_book, belts.SCHEDULE, belts.draw, maeda.write),
    "bearing.xlsx": partial(_design_book, bearing.SCHEDULE, bearing.draw, fujii.write),
    SELFCHECK: selfcheck.write,
}


def write(writer: Writer, path: Path, values: Values | None = None) -> None:
    book = Book(path, values)
    writer(book)
    book.workbook.close()


def deliver(source: Path, target: Path, name: str) -> None:
    """Copy a built workbook to `target`. In selfcheck.xlsx, put NOW() in the clock cell."""
    if name != SELFCHECK:
        target.write_bytes(source.read_bytes())
        return
    stopped, running = (f"<f>{f}</f>".encode() for f in (selfcheck.STOPPED_CLOCK, selfcheck.CLOCK))
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for part in old.infolist():
            new.writestr(part, old.read(part).replace(stopped, running))


def build(name: str, target: Path) -> None:
    """Build one template workbook at `target`, with its calculated values saved in it.

    A draft is calculated first, because XlsxWriter copies each chart's data from its cells.
    """
    with TemporaryDirectory() as scratch:
        draft, charted, done = (Path(scratch, f"{stage}.xlsx") for stage in range(3))
        write(WRITERS[name], draft)
        calculated = open_workbook(draft)

        def charted_value(sheet: str, address: str) -> object:
            value = calculated.cell(f"'{sheet}'!{address}").value
            return value if type(value) is float or sheet in (LABELS, CHECKS) else 0

        write(WRITERS[name], charted, charted_value)
        charted.write_bytes(linked(Package.open(charted)).data)
        open_workbook(charted).save(done)
        deliver(done, target, name)
