"""Calls of the add-in are stored as Excel stores them: `[1]!NAME(…)`, with a link to XLSTART."""

import re

import openpyxl
import pytest

from udf_tests.headless import books
from udf_tests.headless.books import SHEET
from udf_tests.templates.books import FOLDER
from xlrc import open_workbook
from xlrc.cells import FUNCTIONS
from xlrc.cli.main import main
from xlrc.embed import embed
from xlrc.templates import shipped

# [MS-OE376] has this type for a file in the user's start-up folder.
IN_XLSTART = "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"
CALL = re.compile(rf"(\[\d\]!)?(?<![\w.])({'|'.join(FUNCTIONS)})\(")
FORMULA = re.compile(r"<f[^>]*>([^<]*)</f>")


def link(path):
    assert main(["addin", "link", str(path), "-o", str(path.with_name("linked.xlsx"))]) == 0
    return path.with_name("linked.xlsx")


def links_of(path):
    """As openpyxl reads them: each one's type, file and names."""
    found = openpyxl.load_workbook(path, read_only=True)._external_links
    names = ({name.name for name in each.externalBook.definedNames} for each in found)
    return [(each.file_link.Type, each.file_link.Target, next(names)) for each in found]


@pytest.mark.parametrize("name", [*shipped.DESIGN_BOOKS, shipped.SELFCHECK])
def test_every_call_in_a_shipped_workbook_goes_through_the_link(name):
    sheets = (xml.decode() for part, xml in books.parts(FOLDER / name).items() if "sheets/" in part)
    calls = {call for xml in sheets for f in set(FORMULA.findall(xml)) for call in CALL.findall(f)}
    assert {prefix for prefix, _ in calls} == {"[1]!"}
    assert links_of(FOLDER / name) == [(IN_XLSTART, "xlrc.xlam", {name for _, name in calls})]


def test_every_stored_form_becomes_the_one_link_and_text_stays_text(tmp_path):
    cells = {
        "A1": ("=pile_fs( 24 )+_xll.PILE_FS(24)+[1]!PILE_FS(24)", 2.4),
        "A2": ('="PILE_FS("&\'C:\\x\\xlrc.xlam\'!REBAR_FY("SD390")', "PILE_FS(390"),
        "A3": ("=allowed", 0.8),
    }
    source = books.write(tmp_path / "in.xlsx", cells, {"allowed": "=PILE_FS(24)"})
    before = books.add_link(source, "file:///C:/Users/other/xlrc.xlam").read_bytes()
    book = openpyxl.load_workbook(out := link(source))
    assert book["S"]["A1"].value == "=[1]!pile_fs( 24 )+[1]!PILE_FS(24)+[1]!PILE_FS(24)"
    assert book["S"]["A2"].value == '="PILE_FS("&[1]!REBAR_FY("SD390")'
    assert book.defined_names["allowed"].value == "[1]!PILE_FS(24)"
    assert links_of(out) == [(IN_XLSTART, "xlrc.xlam", {"PILE_FS", "REBAR_FY"})]
    assert open_workbook(out).check(strict=True) and source.read_bytes() == before


def test_another_add_in_and_the_users_own_lambda_keep_their_calls(tmp_path):
    cells = {"A1": '=[1]!PILE_FS(24)+PILE_FS(24)+REBAR_FY("SD390")'}
    source = books.write(tmp_path / "in.xlsx", cells, {"REBAR_FY": "=_xlfn.LAMBDA(_xlpm.x,1)"})
    out = link(books.add_link(source, "office.xlam"))
    assert b'>[1]!PILE_FS(24)+[2]!PILE_FS(24)+REBAR_FY("SD390")<' in books.parts(out)[SHEET]
    assert [file for _, file, _ in links_of(out)] == ["office.xlam", "xlrc.xlam"]


@pytest.mark.parametrize("keep_links", [True, False])
def test_a_linked_workbook_goes_through_openpyxl(keep_links, tmp_path):
    source = link(books.write(tmp_path / "in.xlsx", {"A1": "=PILE_FS(24)"}))
    book = openpyxl.load_workbook(source, keep_links=keep_links)
    book["S"]["A2"] = "=PILE_FS(18)"
    assert open_workbook(book)["A1:A2"] == [[pytest.approx(0.8)], [pytest.approx(0.6)]]
    book.save(tmp_path / "saved.xlsx")
    kept = [(IN_XLSTART, "xlrc.xlam", {"PILE_FS"})] if keep_links else []
    assert links_of(tmp_path / "saved.xlsx") == kept


def test_removing_the_embedded_functions_links_the_calls_again(few, tmp_path):
    source = link(books.write(tmp_path / "in.xlsx", {"A1": '=XLRC_NOTE("PILE_FS",24)&PILE_FS(24)'}))
    embed(source, tmp_path / "embedded.xlsx")
    assert links_of(tmp_path / "embedded.xlsx") == []
    embed(tmp_path / "embedded.xlsx", back := tmp_path / "back.xlsx", remove=True)
    before, after = (FORMULA.findall(books.parts(each)[SHEET].decode()) for each in (source, back))
    assert after == before and links_of(back) == links_of(source)


def test_link_refuses_what_it_cannot_mend_and_replaces_nothing(tmp_path, capsys):
    plain = books.write(tmp_path / "plain.xlsx", {"A1": "=1+1"})
    calling = books.write(tmp_path / "calling.xlsx", {"A1": "=PILE_FS(24)"})
    before = plain.read_bytes(), calling.read_bytes()
    for source, target, reason in (
        (plain, tmp_path / "out.xlsx", "calls no xlrc function"),
        (FOLDER / shipped.EMBEDDED / shipped.BLANK, tmp_path / "out.xlsx", "embed --remove"),
        (calling, plain, "exists"),
        (calling, calling, "never replaced"),
    ):
        assert main(["addin", "link", str(source), "-o", str(target)]) == 2
        assert reason in capsys.readouterr().err
    assert (plain.read_bytes(), calling.read_bytes()) == before
    assert not (tmp_path / "out.xlsx").exists()
