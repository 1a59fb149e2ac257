"""The templates' portable copies, which between them call every function.

The design books' copies are recalculated in LibreOffice with the templates' own tests.
"""

import re
import subprocess
from pathlib import Path

import pytest

import xlrc
from udf_tests.libreoffice import LibreOffice
from udf_tests.portable import books
from xlrc.cells import FUNCTIONS
from xlrc.portable import make_portable
from xlrc.syntax.tokens import tokenize

pytestmark = pytest.mark.slow

TEMPLATES = sorted((Path(__file__).parents[2] / "workbooks").glob("*.xlsx"))
SELFCHECK = "selfcheck.xlsx"  # saved as "not run", and calculated only where it is opened
each_template = pytest.mark.parametrize("name", [path.name for path in TEMPLATES])

# NUMBERVALUE came with Excel 2013, and IFERROR with 2007. The others are older.
PLAIN = set(
    """ABS ACOS ADDRESS AND ATAN CHAR CHOOSE COLUMN COLUMNS CONCATENATE COUNTIF ERROR.TYPE EXACT
    FIND HYPERLINK IF IFERROR INDEX INT ISERROR ISLOGICAL ISNUMBER ISTEXT LEFT LEN MAX MID MIN NA
    NOT _xlfn.NUMBERVALUE OR PI REPT RIGHT ROW ROWS SQRT SUBSTITUTE SUMPRODUCT TRIM UPPER
    COS LOG10 ROUND SIGN SIN""".split()  # noqa: SIM905
)


@pytest.fixture(scope="module")
def copies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("templates")
    for path in TEMPLATES:
        make_portable(path, folder / path.name)
    return folder


def original(name):
    return TEMPLATES[0].with_name(name)


def functions_in(sheets):
    texts = {
        re.sub(r"(?<!LOG)(?<!LOG1)\d+", "1", text)
        for sheet in sheets.values()
        for text in sheet.values()
    }
    return {t.text[:-1] for text in texts for t in tokenize(text) if t.kind == "function"}


@pytest.mark.parametrize("name", [path.name for path in TEMPLATES if path.name != SELFCHECK])
def test_the_copy_has_the_originals_saved_verdicts_and_values(name, copies):
    before, after = books.stored(original(name)), books.stored(copies / name)
    assert any(value == "OK" for sheet in before.values() for value in sheet.values())
    assert {title: books.differences(after[title], before[title]) for title in before} == {
        title: {} for title in before
    }


@each_template
def test_only_plain_functions_are_added(name, copies):
    theirs = functions_in(books.formulas(original(name))) - set(FUNCTIONS)
    assert functions_in(books.formulas(copies / name)) - theirs <= PLAIN


@each_template
def test_no_formula_passes_excels_limits(name, copies):
    sheets = books.formulas(copies / name).values()
    for text in {re.sub(r"\d", "1", text) for sheet in sheets for text in sheet.values()}:
        assert len(text) <= 8192
        open_brackets = []
        for token in tokenize(text):
            assert token.kind != "text" or len(token.text) <= 255 + 2
            if token.kind == "function" or token.text == "(":
                open_brackets.append(token.kind)
                assert open_brackets.count("function") <= 64
            elif token.text == ")":
                open_brackets.pop()


def test_the_self_check_passes_in_libreoffice_with_no_add_in(libreoffice, copies):
    (sheet, *_) = books.stored(*libreoffice.convert([copies / SELFCHECK], copies / "out")).values()
    assert sheet["A2"] == "OK"


def test_xlrc_itself_finds_the_saved_values_of_a_copy(copies):
    assert xlrc.open_workbook(copies / SELFCHECK).check(strict=True).passed


def test_the_working_sheets_print_on_few_pages(libreoffice, copies, tmp_path):
    viewer = LibreOffice(tmp_path / "profile", recalculate=False)
    (pdf,) = viewer.convert([copies / "walls.xlsx"], tmp_path, "pdf")
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True).stdout
    added = [page for page in text.split(b"\f")[:-1] if b"walls.xlsx" not in page]  # the footer
    assert 0 < len(added) <= 30
