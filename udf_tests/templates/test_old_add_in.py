"""A sheet says when the add-in is too old for it, and gives no verdict."""

import dataclasses

import pytest

import xlrc
from udf_tests.headless import books as small
from udf_tests.templates import books
from xlrc import open_workbook
from xlrc.cells import FUNCTIONS
from xlrc.portable import make_portable
from xlrc.templates import shipped


@pytest.fixture
def add_in_of(monkeypatch):
    def install(version):
        function = dataclasses.replace(FUNCTIONS["XLRC_VERSION"], one=lambda member: version)
        monkeypatch.setitem(FUNCTIONS, "XLRC_VERSION", function)

    return install


@books.each_book_slowly
def test_a_design_sheet_says_so_in_full_and_what_to_do(name, add_in_of):
    add_in_of("0.1.0")
    book = open_workbook(books.FOLDER / name)
    for language, words in (("日本語", "古い版です"), ("English", "too old")):
        book[books.LANGUAGE] = language
        note = book[books.at(name, "note")]
        assert words in note and xlrc.__version__ in note and "Ctrl+Alt+F9" in note
        assert note in book["A5"]
    assert {row[0] for row in book[f"B{books.FIRST_ROW}:B{books.SPARE_ROW}"]} == {"ERROR", ""}
    assert not book.check()


def test_the_self_check_says_so(add_in_of):
    add_in_of("0.1.0")
    book = open_workbook(books.FOLDER / shipped.SELFCHECK)
    assert book["A2"] == "NG" and "too old" in book["B2"]


def test_a_newer_add_in_changes_nothing(add_in_of):
    add_in_of("1.0.0")
    assert open_workbook(books.FOLDER / "bearing.xlsx").check(strict=True)


def test_asking_whether_it_is_too_old_is_neither_volatile_nor_frozen(tmp_path):
    cells = {"A1": '=IF(XLRC_VERSION()<"0.2.0",1,2)', "A2": '=XLRC_VERSION()<"9"', "A3": "=A1"}
    source = small.write(tmp_path / "in.xlsx", cells | {"B1": '=XLRC_VERSION()="0.2.0"'})
    statuses = [open_workbook(source).cell(at).status for at in ("A1", "A3", "B1")]
    assert statuses == ["calculated", "calculated", "volatile"]
    done = make_portable(source, tmp_path / "out.xlsx")
    assert len(done.frozen) == 1
    assert open_workbook(tmp_path / "out.xlsx")["A1:A2"] == [[2], [True]]
