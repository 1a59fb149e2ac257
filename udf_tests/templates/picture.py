"""`python -m udf_tests.templates.picture` redraws the README's two pictures.

It prints the top of the columns' design sheet through LibreOffice, and a page of its report through
Chromium. It needs pdftoppm and the Noto Sans CJK fonts.
"""

import subprocess
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps

from udf_tests.chromium import chromium
from udf_tests.libreoffice import LibreOffice
from udf_tests.templates.books import DESIGN, FIRST_ROW, FOLDER, SCHEDULES, at
from workbooks.source.layout.style import FONT
from xlrc.portable import make_portable
from xlrc.report import write_report

NAME = "columns.xlsx"
IMAGES = Path(__file__).resolve().parents[2] / "docs" / "images"


def save(pdf, page, name, dots, share):
    """The top `share` of a page, less its margins."""
    png = pdf.with_suffix(".png")
    options = f"-r {dots} -f {page} -l {page} -singlefile -png".split()
    subprocess.run(["pdftoppm", *options, pdf, pdf.with_suffix("")], check=True)
    with Image.open(png) as whole:
        top = whole.convert("RGB").crop((0, 0, whole.width, int(share * whole.height)))
    picture = ImageOps.expand(top.crop(ImageOps.invert(top).getbbox()), 16, "white")
    picture.quantize(128, dither=Image.Dither.NONE).save(IMAGES / name, optimize=True)


def report(scratch):
    write_report(FOLDER / NAME, page := scratch / "report.html")
    pdf = page.with_suffix(".pdf")
    chromium(scratch, page, "--no-pdf-header-footer", f"--print-to-pdf={pdf}")
    save(pdf, 8, "report.png", 100, 0.96)  # the pile with two load cases


def design_sheet(scratch):
    last_row = FIRST_ROW + len(SCHEDULES[NAME].examples) - 1
    area = f"'{DESIGN}'!$A$1:${at(NAME, 'note', f'${last_row}')}"
    edits = {
        "xl/workbook.xml": (">印刷範囲_設計<", f">{area}<"),
        "xl/styles.xml": (FONT, "Noto Sans CJK JP"),
    }
    copy = scratch / NAME
    with zipfile.ZipFile(FOLDER / NAME) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).decode().replace(*edits.get(name, ("", ""))))
    make_portable(copy, portable := scratch / "portable.xlsx")  # LibreOffice has no add-in
    (pdf,) = LibreOffice(scratch / "profile", recalculate=False).convert([portable], scratch, "pdf")
    save(pdf, 1, "design-sheet.png", 130, 2 / 3)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        design_sheet(Path(folder))
        report(Path(folder))
