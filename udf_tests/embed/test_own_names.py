"""Each function has its own names for notes, range, values and steps, so no cell calls a giant."""

import re
from functools import cache

import pytest

from udf_tests.headless import books
from udf_tests.headless.books import SHEET
from udf_tests.report.reading import report_on
from udf_tests.templates.books import FOLDER
from workbooks.source.embedded import NAMES
from xlrc import UsageError, open_workbook
from xlrc.embed import embed
from xlrc.portable import make_portable
from xlrc.syntax.own_names import with_own_names, without_own_names
from xlrc.templates import shipped
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import read_structure

MOST_USES = 10_000
CALLED = re.compile(r"([\w.]+)\(")


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ('XLRC_NOTE("PILE_FS",24)', "XLRC_NOTE.PILE_FS(24)"),
        ('XLRC_NOTE_JA("PILE_FS",,2)&"x"', 'XLRC_NOTE_JA.PILE_FS(,2)&"x"'),
        ('XLRC_STEPS("PILE_FS")', "XLRC_STEPS.PILE_FS()"),
        ('XLRC_NOTE("XLRC_NUMBER","force",A1)', 'XLRC_NOTE.XLRC_NUMBER("force",A1)'),
        (
            'XLRC_IN_RANGE("PILE_FS",XLRC_VALUE("PILE_FS","fc",24,2,"long"))',
            'XLRC_IN_RANGE.PILE_FS(XLRC_VALUE.PILE_FS("fc",24,2,"long"))',
        ),
    ],
)
def test_a_call_that_names_its_function_is_rewritten_and_back(typed, stored):
    assert (with_own_names(typed), without_own_names(stored)) == (stored, typed)


def test_case_and_spaces_do_not_matter():
    assert with_own_names('xlrc_note( "pile_fs" , 24 )') == "XLRC_NOTE.PILE_FS( 24 )"


@pytest.mark.parametrize(
    "formula",
    [
        "XLRC_NOTE(A1,24)",
        'XLRC_NOTE("PILE"&"_FS",24)',
        'XLRC_NOTE("PILE_FZ",24)',
        'XLRC_NOTE("PILE_FS",24,2,"long",1)',
        'XLRC_NOTE("XLRC_VALUE","PILE_FS","fc",24)',
        'XLRC_STEPS("REBAR_FY","SD390")',
        '[2]!XLRC_NOTE("PILE_FS",24)',
        '"XLRC_NOTE(""PILE_FS"",24) XLRC_NOTE.PILE_FS(24)"',
        'XLRC_NOTE("PILE_FS",24',
    ],
)
def test_any_other_formula_stays(formula):
    assert with_own_names(formula) == without_own_names(formula) == formula


@pytest.fixture
def copy(few, tmp_path):
    cells = {"A1": -24, "B1": '=XLRC_NOTE("PILE_FS",A1)', "C1": '=XLRC_VALUE("PILE_FS","fc",A1)'}
    embed(books.write(tmp_path / "in.xlsx", cells), tmp_path / "copy.xlsx")
    return tmp_path / "copy.xlsx"


def test_they_answer_and_their_errors_have_reasons(copy):
    book = open_workbook(copy)
    assert book.cell("B1").formula == "=XLRC_NOTE.PILE_FS(A1)"
    assert "fc = -24" in book["B1"] and "fc = -24" in book["C1"].reason
    book["A1"] = "Fc18"
    assert book["B1:C1"] == [["", 18]]


def test_a_portable_copy_converts_them(copy, tmp_path):
    done = make_portable(copy, out := tmp_path / "portable.xlsx")
    assert set(done.converted) == {"XLRC_NOTE", "XLRC_VALUE"} and not done.frozen
    assert b"XLRC_" not in books.parts(out)[SHEET]


def test_an_edit_of_one_is_told_under_its_function(copy):
    own = re.compile(r'(name="XLRC_VALUE\.PILE_FS".*?,)(xlrc\.x)')
    books.alter(copy, {"xl/workbook.xml": lambda xml: own.sub(r"\g<1>2*\2", xml, count=1)})
    assert open_workbook(copy).embedded.edited() == ["PILE_FS"]
    with pytest.raises(UsageError, match="were edited"):
        report_on(copy)


@pytest.mark.parametrize("name", NAMES)
def test_no_shipped_cell_calls_a_giant_name(name):
    names = read_structure(Package.open(FOLDER / shipped.EMBEDDED / name)).names

    @cache
    def uses(called):
        """Of names, counted through every name that it calls."""
        inside = CALLED.findall(names[None, called].lower())
        return sum(1 + uses(each) for each in inside if (None, each) in names)

    parts = books.parts(FOLDER / shipped.EMBEDDED / name)
    sheets = "".join(xml.decode() for part, xml in parts.items() if "sheets/sheet" in part)
    called = set(CALLED.findall("".join(re.findall("<f[^>]*>([^<]*)", sheets)).lower()))
    assert 0 < max(uses(each) for each in called if (None, each) in names) <= MOST_USES
    assert uses("xlrc_note") > MOST_USES, "the count would see a giant"
