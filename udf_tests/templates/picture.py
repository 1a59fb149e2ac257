"""`python -m udf_tests.templates.picture` redraws docs/images/design-sheet.png.

It prints the top of the columns' design sheet through LibreOffice, and needs pdftoppm and the
Noto Sans CJK fonts.
"""

import subprocess
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps

from udf_tests.libreoffice import LibreOffice
from udf_tests.templates.books import DESIGN, FIRST_ROW, FOLDER, SCHEDULES, at
from workbooks.source.layout.style import FONT

NAME = "columns.xlsx"
TARGET = Path(__file__).resolve().parents[2] / "docs" / "images" / "design-sheet.png"


def main():
    last_row = FIRST_ROW + len(SCHEDULES[NAME].examples) - 1
    area = f"'{DESIGN}'!$A$1:${at(NAME, 'note', f'${last_row}')}"
    edits = {
        "xl/workbook.xml": (">印刷範囲_設計<", f">{area}<"),
        "xl/styles.xml": (FONT, "Noto Sans CJK JP"),
    }
    with TemporaryDirectory() as scratch:
        copy, page = Path(scratch, NAME), Path(scratch, "page")
        with zipfile.ZipFile(FOLDER / NAME) as source, zipfile.ZipFile(copy, "w") as target:
            for name in source.namelist():
                target.writestr(
                    name, source.read(name).decode().replace(*edits.get(name, ("", "")))
                )
        viewer = LibreOffice(Path(scratch, "profile"), recalculate=False)
        (pdf,) = viewer.convert([copy], scratch, "pdf")
        subprocess.run(["pdftoppm", "-r", "150", "-singlefile", "-png", pdf, page], check=True)
        with Image.open(page.with_suffix(".png")) as whole:
            top = whole.convert("RGB").crop((0, 0, whole.width, whole.height * 2 // 3))
    picture = ImageOps.expand(top.crop(ImageOps.invert(top).getbbox()), 16, "white")
    TARGET.parent.mkdir(exist_ok=True)
    picture.quantize(128, dither=Image.Dither.NONE).save(TARGET, optimize=True)


if __name__ == "__main__":
    main()
