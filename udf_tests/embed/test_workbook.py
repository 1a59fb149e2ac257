"""What `xlrc embed` does to a file, and what the other commands make of it."""

import re
import shutil

import openpyxl
import pytest

from udf_tests.embed.conftest import USED
from udf_tests.headless import books
from udf_tests.headless.books import ARGUMENTS, SHEET, STRENGTH
from udf_tests.report.reading import report_on, text
from xlrc import UsageError, open_workbook
from xlrc.cells import FUNCTIONS
from xlrc.cli.main import main
from xlrc.embed import embed, notices_of_age
from xlrc.embed.names import DefinedName, library
from xlrc.portable import make_portable
from xlrc.syntax.seals import HELPER, seal_name

BOOK = "xl/workbook.xml"
CALL = f"ARAKAWA_MEAN({ARGUMENTS})"
CELLS = {
    "A1": 24,
    "B1": ("=PILE_FS(A1)", 0.8),
    "B2": ("=[1]!pile_fs( A1 )*_xll.PILE_FS(A1)", 0.5),
    "B3": ("='C:\\x\\xlrc.xlam'!" + CALL, ""),
    "B4": ('="[1]!PILE_FS("&_xludf.PILE_FS(A1)', ""),
    "B5": ("=XLRC_CHECK(allowed,0.8)", "OK"),
    "B6": ("=PILE_FS(-A1)", "#NUM!"),
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("embedded")
    source = books.write(folder / "source.xlsx", CELLS, {"allowed": "=[1]!PILE_FS(S!$A$1)"})
    books.add_link(source, "file:///C:/x/xlrc.xlam")
    return source, folder / "copy.xlsx", embed(source, folder / "copy.xlsx")


@pytest.fixture
def copy(made, few, tmp_path):
    embed(made[0], tmp_path / "copy.xlsx")
    return tmp_path / "copy.xlsx"


def test_formulas_stay_as_typed_less_the_link(made):
    book = openpyxl.load_workbook(made[1])
    assert [book["S"][f"B{row}"].value.text for row in range(1, 5)] == [
        "=PILE_FS(A1)",
        "=pile_fs( A1 )*PILE_FS(A1)",
        f"={CALL}",
        '="[1]!PILE_FS("&PILE_FS(A1)',
    ]
    names = book.defined_names
    assert names["allowed"].value == "PILE_FS(S!$A$1)"
    assert {name for name in names if not names[name].hidden} == {*FUNCTIONS, "allowed"}
    assert names["PILE_FS"].comment.startswith(FUNCTIONS["PILE_FS"].ja)
    assert {name: names[name].value for name in library()} == {
        name: entry.formula for name, entry in library().items()
    }


def test_nothing_else_changes(made):
    before, after = map(books.parts, made[:2])
    changed = {part for part in before if before[part] != after.get(part)}
    links = {part for part in before if "externalLinks" in part}
    assert changed == {BOOK, SHEET, "xl/_rels/workbook.xml.rels", "[Content_Types].xml", *links}
    assert after.keys() == before.keys() - links | {"xl/metadata.xml"}
    assert b"externalReference" not in after[BOOK]


def test_saved_values_are_fresh_and_each_change_is_listed(made):
    saved = books.saved_values(made[1])
    assert saved["B2"] == pytest.approx(0.64) and saved["B3"] == pytest.approx(STRENGTH, rel=1e-6)
    assert made[2].changes == ("S!B2: 0.5, now 0.64",)
    assert "The link to xlrc.xlam is removed" in str(made[2])


def test_check_passes_it_and_collects_its_checks(made, capsys):
    assert main(["check", str(made[1]), "--strict"]) == 0
    assert capsys.readouterr().out == f"PASS {made[1]}: 6 cells compared, 1 check\n"


def test_it_follows_its_inputs_and_errors_have_reasons(copy):
    book = open_workbook(copy)
    assert "fc = -24" in book["B6"].reason
    book["A1"] = "Fc18"
    assert book["B1"] == pytest.approx(0.6)  # fc/45 × 1.5
    assert "NG: actual 0.6, expected 0.8" in str(book.check())


def test_help_in_english(made, few, tmp_path):
    assert main(["embed", str(made[0]), "-o", str(tmp_path / "en.xlsx"), "--lang", "en"]) == 0
    names = openpyxl.load_workbook(tmp_path / "en.xlsx").defined_names
    assert names["PILE_FS"].comment.startswith("Allowable shear stress")


def test_embedding_again_changes_nothing(copy, tmp_path):
    done = embed(copy, tmp_path / "again.xlsx")
    assert (done.changes, done.edited, set(done.replaced)) == ((), (), set(USED))
    assert books.parts(tmp_path / "again.xlsx") == books.parts(copy)


def test_an_edit_is_evaluated_and_told_and_can_be_undone(copy, tmp_path):
    books.alter(copy, {BOOK: ("0.068", "0.136")})  # the coefficient of ARAKAWA_MEAN
    book = open_workbook(copy)
    assert book["B3"] > 1.5 * STRENGTH
    assert "edited, and are no longer xlrc's: ARAKAWA_MEAN." in str(book.check())
    assert notices_of_age(book.embedded) == []
    with pytest.raises(UsageError, match=r"were edited \(ARAKAWA_MEAN\)"):
        make_portable(copy, tmp_path / "portable.xlsx")
    book.save(in_place=True)
    done = embed(copy, tmp_path / "restored.xlsx")
    assert "does not keep the edits to ARAKAWA_MEAN" in str(done)
    assert re.fullmatch(r"S!B3: 1\d{3}\.\d+, now 709\.01\d+", *done.changes)


def test_an_edit_of_what_the_name_manager_shows_is_told(copy):
    books.alter(copy, {BOOK: ("_xlop.term,xlrc", "_xlop.term,2*xlrc")})
    book = open_workbook(copy)
    assert (book["B1"], book.embedded.edited()) == (1.6, ["PILE_FS"])


def test_a_helper_that_reads_a_cell_is_not_trusted(copy):
    books.alter(copy, {BOOK: ("0.068", "S!$A$1")})
    assert open_workbook(copy).cell("B3").status == "not evaluated"


def test_an_older_function_is_evaluated_and_told_and_renewed(made, few, tmp_path, capsys):
    today, older = dict(few), "_xlfn.LAMBDA(_xlpm.fc,_xlpm.fc/32)"
    few |= {
        "PILE_FS": few["PILE_FS"]._replace(formula=older),
        seal_name("PILE_FS", older): DefinedName("TRUE"),
    }
    embed(made[0], old := tmp_path / "old.xlsx")
    few.clear()
    few |= today
    assert open_workbook(old)["B1"] == 0.75
    main(["check", str(old)])
    told = capsys.readouterr().out
    assert "older or newer than this xlrc's: PILE_FS." in told and "edited" not in told
    assert main(["embed", str(old), "-o", str(tmp_path / "new.xlsx")]) == 0
    assert "S!B1: 0.75, now 0.8\n" in capsys.readouterr().out
    assert seal_name("PILE_FS", older).encode() not in books.parts(tmp_path / "new.xlsx")[BOOK]


@pytest.mark.parametrize("remove", [False, True])
def test_a_newer_xlrcs_function_is_not_left_broken(remove, copy, tmp_path):
    books.alter(copy, {BOOK: ('name="PILE_FS"', 'name="PILE_NEW"')})
    with pytest.raises(UsageError, match="PILE_NEW is built on the embedded functions"):
        embed(copy, tmp_path / "out.xlsx", remove=remove)


def test_a_copied_sheets_own_names_are_ours_too(copy, tmp_path):
    def with_copies(xml):
        ours = "".join(re.findall(r'<definedName name="(?:PILE_FS|xlrc\.).*?</definedName>', xml))
        local = ours.replace("<definedName ", '<definedName localSheetId="0" ')
        return xml.replace("</definedNames>", f"{local}</definedNames>")

    before = books.parts(copy)
    report = open_workbook(books.alter(copy, {BOOK: with_copies})).check(strict=True)
    assert report.passed and not report.notices
    embed(copy, tmp_path / "out.xlsx")
    assert books.parts(tmp_path / "out.xlsx") == before


def test_remove_leaves_the_users_own_names(copy, tmp_path):
    out = tmp_path / "out.xlsx"
    assert main(["embed", str(copy), "-o", str(out), "--remove"]) == 0
    assert list(openpyxl.load_workbook(out).defined_names) == ["allowed"]
    assert open_workbook(out).check(strict=True)
    with pytest.raises(UsageError, match="no embedded functions"):
        embed(out, tmp_path / "twice.xlsx", remove=True)


def test_a_report_has_its_calls_unless_they_were_edited(copy):
    page = text(report_on(copy))
    assert "709 kN" in page and FUNCTIONS["ARAKAWA_MEAN"].en in page
    books.alter(copy, {BOOK: ("0.068", "0.136")})
    with pytest.raises(UsageError, match="were edited"):
        report_on(copy)


def test_a_portable_copy_has_no_lambda(copy, tmp_path):
    done = make_portable(copy, out := tmp_path / "portable.xlsx")
    assert set(done.converted) == set(USED)
    xml = books.parts(out)[BOOK].decode()
    assert "LAMBDA" not in xml and not HELPER.search(xml)
    assert books.saved_values(out)["B3"] == pytest.approx(STRENGTH, rel=1e-6)


@pytest.mark.parametrize(
    ("names", "told"),
    [
        ({"pile_fs": "=S!$A$1"}, "PILE_FS"),
        ({"S!WALL_MU": "=1"}, "S!WALL_MU"),
        ({"PILE_FS": "=_xlfn.LAMBDA(_xlpm.x,1)", "REBAR_FY": "=2"}, "PILE_FS, REBAR_FY"),
    ],
)
def test_a_name_that_clashes_is_refused(names, told, tmp_path, capsys):
    source = books.write(tmp_path / "mine.xlsx", {"A1": 1}, names)
    assert main(["embed", str(source), "-o", str(tmp_path / "out.xlsx")]) == 2
    assert f"functions: {told}; rename" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [source]


def test_it_replaces_no_file(made, tmp_path):
    source = shutil.copy(made[0], tmp_path / "in.xlsx")
    (taken := tmp_path / "taken.xlsx").write_bytes(b"mine")
    for target, overwrite in ((source, True), (taken, False)):
        with pytest.raises(UsageError):
            embed(source, target, overwrite=overwrite)
    assert (source.read_bytes(), taken.read_bytes()) == (made[0].read_bytes(), b"mine")


def test_rules_and_tables_lose_the_link_too(few, tmp_path):
    def prepare(book):
        column = {"header": "fs", "formula": "=[1]!PILE_FS(24)"}
        book.worksheets()[0].add_table("D1:D2", {"columns": [column]})

    rule = "<x14:formula1><xm:f>{}PILE_FS(A1)&gt;0</xm:f></x14:formula1>"
    extension = f'<extLst><ext xmlns:x14="x" xmlns:xm="m">{rule}</ext></extLst></worksheet>'
    source = books.add_link(books.write(tmp_path / "in.xlsx", {}, prepare=prepare), "xlrc.xlam")
    books.alter(source, {SHEET: ("</worksheet>", extension.format("[1]!"))})
    embed(source, tmp_path / "out.xlsx")
    after = books.parts(tmp_path / "out.xlsx")
    assert after[SHEET].decode().endswith(extension.format(""))
    assert b">PILE_FS(24)<" in after["xl/tables/table1.xml"]


def test_another_add_ins_function_is_left_alone(few, tmp_path):
    source = books.write(tmp_path / "in.xlsx", {"A1": ("=[1]!PILE_FS(24)", 5)})
    done = embed(books.add_link(source, "office.xlam"), tmp_path / "out.xlsx")
    assert b"<f>[1]!PILE_FS(24)</f><v>5</v>" in books.parts(tmp_path / "out.xlsx")[SHEET]
    assert not done.unlinked and "office.xlam" in str(done)


def test_another_use_of_the_add_in_is_refused(few, tmp_path):
    source = books.write(tmp_path / "in.xlsx", {"A1": "=[1]Sheet1!A1"})
    with pytest.raises(UsageError, match="uses the add-in, but not one of its functions"):
        embed(books.add_link(source, "xlrc.xlam"), tmp_path / "out.xlsx")
