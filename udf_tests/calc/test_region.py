"""What depends on the computer's region is not evaluated, unless the file tells which."""

import pytest

import xlrc
from udf_tests.headless import books

JANUARY_7 = 46029  # of 2026, as American Excel reads 1/7/2026
HEADINGS = {"ja": "ワークシート", "en": "Worksheets", "de": "Arbeitsblätter"}


def opened(path, cells, saved_in=None):
    books.write(path, cells)
    if saved_in:
        heading, version = ("Worksheets", HEADINGS[saved_in]), ("12.0000", "16.0300")
        books.alter(path, {"docProps/app.xml": lambda xml: xml.replace(*heading).replace(*version)})
    return xlrc.open_workbook(path)


@pytest.mark.parametrize(
    ("formula", "abroad", "in_japan"),
    [
        ('="1/7/2026"*1', JANUARY_7, xlrc.CellError("#VALUE!")),
        ('=DATEVALUE("26/1/7")', 39108, JANUARY_7),
        ('=COUNTIF(B1,">1/1/2026")', 1, 0),
        (f'=TEXT({JANUARY_7},"e")', "2026", "8"),
        (f'=TEXT({JANUARY_7},"aaa")', "Wed", "水"),
    ],
)
def test_it_needs_a_file_that_japanese_excel_saved(formula, abroad, in_japan, tmp_path):
    cells = {"A1": (formula, abroad), "A2": ('=A1&""', str(abroad)), "B1": JANUARY_7}
    for saved_in in (None, "en"):
        report = opened(tmp_path / "b.xlsx", cells, saved_in).check()
        (warning,) = report.warnings
        assert report.passed and warning.cell == "A1" and "region" in warning.reason
    assert opened(tmp_path / "b.xlsx", cells, "ja")["A1"] == in_japan


def test_a_saved_value_that_is_japans_tells_it_too(tmp_path):
    book = opened(tmp_path / "b.xlsx", {"A1": ('=TEXT(B1,"ge")', "R8"), "B1": JANUARY_7})
    assert book.check(strict=True)
    book["B1"] = JANUARY_7 + 365
    assert book["A1"] == "R9"


@pytest.mark.parametrize("text", ["1/2", "1-2", "2-13", "12-25", "3月4日", "7 Jan"])
def test_a_date_with_no_year_is_never_evaluated(text, tmp_path):
    book = opened(tmp_path / "b.xlsx", {"A1": f'=IFERROR("{text}"*1,0)'}, "ja")
    assert book.cell("A1").status == "not evaluated"


@pytest.mark.parametrize(
    ("formula", "language", "abroad", "in_japan"),
    [
        ('=LENB("柱")', "en", 1, 2),
        ('=IFERROR("１２"*1,-1)', "en", -1, 12),
        (f'=TEXT({JANUARY_7},"mmmm")', "de", "Januar", "January"),
    ],
)
def test_the_japanese_way_holds_unless_another_excel_saved_the_file(
    formula, language, abroad, in_japan, tmp_path
):
    cells = {"A1": (formula, abroad)}
    assert opened(tmp_path / "b.xlsx", cells, language).cell("A1").status == "not evaluated"
    assert opened(tmp_path / "b.xlsx", cells)["A1"] == in_japan


def test_what_is_the_same_everywhere_is_evaluated(tmp_path):
    formulas = [
        '="2026/1/7"*1',
        f'=TEXT({JANUARY_7},"[$-411]ge")',
        '=ISERROR("30/2/2010"*1)',
        '=COUNTIF(B1,"1-2")',
    ]
    book = opened(tmp_path / "b.xlsx", {"A1": formulas, "B1": "1-2"}, "en")
    assert book["A1:A4"] == [[JANUARY_7], ["R8"], [True], [1]]


def test_a_cell_that_only_reads_a_failed_spill_is_no_root_cause(tmp_path):
    rows = (
        '<row r="1"><c r="A1" cm="1">'
        '<f t="array" ref="A1:A3">_xlfn.SEQUENCE(-3)</f><v>1</v></c></row>'
        '<row r="2"><c r="A2"><v>2</v></c><c r="B2"><f>A2*2</f><v>4</v></c></row>'
        '<row r="3"><c r="A3"><v>3</v></c><c r="B3"><f>A3*2+B2</f><v>10</v></c></row>'
    )
    failures = xlrc.open_workbook(books.with_rows(tmp_path / "b.xlsx", rows)).check().failures
    assert {each.cell: each.root_cause for each in failures} == {
        "A1": None,
        "B2": "S!A1",
        "B3": "S!A1",
    }
