"""Build workbooks/embedded: workbooks that hold xlrc's functions, and so need no add-in."""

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
    """Write the blank workbook, whose one cell shows that the functions work, and their version."""
    hint = "=ARAKAWA_MEAN( のように入力できます。 Type a function, such as =ARAKAWA_MEAN("
    book.workbook.add_worksheet().write_formula(0, 0, f'="xlrc "&XLRC_VERSION()&": {hint}"')


def build(name: str, templates: Path) -> Path:
    """Write `templates`/embedded/`name`, which needs no add-in. Build the plain templates first."""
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
