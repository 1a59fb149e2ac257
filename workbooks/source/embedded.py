"""workbooks/embedded: the templates, the self-check and a blank workbook, with the functions."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from workbooks.source import selfcheck
from workbooks.source.build import deliver, write
from workbooks.source.layout.sheet import Book
from xlrc.embed import embed
from xlrc.templates.shipped import BLANK, DESIGN_BOOKS, EMBEDDED, SELFCHECK

NAMES = (*DESIGN_BOOKS, SELFCHECK, BLANK)


def _blank(book: Book) -> None:
    """Its one cell shows that the functions answer, and which version they are."""
    hint = "=ARAKAWA_MEAN( のように入力できます。 Type a function, such as =ARAKAWA_MEAN("
    book.workbook.add_worksheet().write_formula(0, 0, f'="xlrc "&XLRC_VERSION()&": {hint}"')


def build(name: str, templates: Path) -> Path:
    """From the templates that are built in that folder."""
    target = templates / EMBEDDED / name
    target.parent.mkdir(exist_ok=True)
    with TemporaryDirectory() as scratch:
        source, done = Path(scratch, "source.xlsx"), Path(scratch, "done.xlsx")
        if name in DESIGN_BOOKS:
            source = templates / name
        else:
            write(_blank if name == BLANK else partial(selfcheck.write, embedded=True), source)
        embed(source, done)
        deliver(done, target, name)
    return target
