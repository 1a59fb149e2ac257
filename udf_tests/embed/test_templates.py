"""workbooks/embedded has the templates with today's functions, and they give the same verdicts."""

import re
import shutil
from pathlib import Path

import pytest
from openpyxl.utils.cell import coordinate_to_tuple

import xlrc
from udf_tests.embed.engines import Ironcalc, same
from udf_tests.headless.books import SHEET, alter, saved_values
from udf_tests.templates import books
from udf_tests.templates.false_oks import CASES
from workbooks.source import embedded
from workbooks.source.embedded import NAMES
from workbooks.source.selfcheck import NOT_RUN
from xlrc import open_workbook
from xlrc.cli.main import main
from xlrc.embed.names import library
from xlrc.syntax.own_names import without_own_names
from xlrc.templates import shipped
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents
from xlrc.xlsx.structure import read_structure

FOLDER = books.FOLDER / shipped.EMBEDDED
RENEW = "run: python -m workbooks.source --embedded"
VERDICT = "A2"


def shortened(name, folder):
    """With fewer spare rows, each of which takes ironcalc long to read."""

    def kept(row):
        return row[0] * (int(row[1]) < books.FIRST_ROW + 30)

    path = Path(shutil.copy(FOLDER / name, folder))
    return alter(path, {SHEET: lambda xml: re.sub(r'(?s)<row r="(\d+)".*?</row>', kept, xml)})


def test_new_gives_them_all(tmp_path):
    assert main(["new", str(tmp_path), "--embedded"]) == 0
    written = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert written == {name: (FOLDER / name).read_bytes() for name in NAMES}


@pytest.mark.parametrize("name", NAMES)
def test_it_holds_todays_functions(name):
    held = read_structure(Package.open(FOLDER / name)).names
    stale = [n for n, entry in library().items() if held.get((None, n.casefold())) != entry.formula]
    assert not stale, RENEW


def formulas(path):
    """As the add-in's twin would have them with no link."""
    sheets = read_contents(Package.open(path)).sheets
    return {
        (f.sheet, f.row, f.column): without_own_names(f.text).replace("[1]!", "")
        for sheet in sheets
        for f in sheet.formulas
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", shipped.DESIGN_BOOKS)
def test_it_has_todays_formulas(name):
    assert formulas(FOLDER / name) == formulas(books.FOLDER / name), RENEW


@pytest.mark.slow
def test_the_self_check_has_todays_formulas(tmp_path):
    built = embedded.build(shipped.SELFCHECK, tmp_path)
    assert formulas(FOLDER / shipped.SELFCHECK) == formulas(built), RENEW


@pytest.mark.slow
@pytest.mark.parametrize("name", shipped.DESIGN_BOOKS)
def test_ironcalc_gives_the_add_ins_verdicts_as_rows_are_typed_copied_and_sorted(name, tmp_path):
    def outcome(row):
        cells = (books.at(name, key, row) for key in ("verdict", "ratio", "full_note"))
        return {cell: engine.value(0, *coordinate_to_tuple(cell)) for cell in cells}

    def values(rows):
        return [list(outcome(row).values()) for row in rows]

    members = [case.member for case in CASES if case.name == name]
    rows = range(books.FIRST_ROW, books.FIRST_ROW + len(members))
    add_in, engine = open_workbook(books.FOLDER / name), Ironcalc(shortened(name, tmp_path))
    for row, member in zip(rows, members, strict=True):
        typed = books.typed(name, row, member | {"mark": f"M{row}"})
        add_in.update(typed)
        for cell, value in typed.items():
            engine.put(0, *coordinate_to_tuple(cell), value)
    engine.calculate()
    expected = [[add_in[cell] for cell in outcome(row)] for row in rows]
    assert same(values(rows), expected), (values(rows), expected)
    assert len({verdict for verdict, *_ in expected}) > 1

    width = len(books.keys_of(name))
    engine.insert_row(0, rows[1])
    engine.copy_rows(0, [(rows[0], rows[1])], width)
    rows = range(rows.start, rows.stop + 1)
    engine.copy_rows(0, list(zip(rows, reversed(rows), strict=True)), width)
    engine.calculate()
    assert same(values(rows), [expected[0], *expected][::-1]), values(rows)


def test_the_blank_workbook_shows_its_version():
    assert saved_values(FOLDER / shipped.BLANK)["A1"].startswith(f"xlrc {xlrc.__version__}: ")


def test_the_self_checks_saved_values_give_no_verdict():
    saved = saved_values(FOLDER / shipped.SELFCHECK)
    assert saved[VERDICT] == NOT_RUN and "Self-check of the embedded" in saved["A1"]


@pytest.mark.slow
def test_the_self_check_passes_in_ironcalc_and_fails_where_a_function_is_wrong(tmp_path):
    path = FOLDER / shipped.SELFCHECK
    assert Ironcalc(path).calculate().value(0, *coordinate_to_tuple(VERDICT)) == "OK"
    wrong = alter(shutil.copy(path, tmp_path), {"xl/workbook.xml": ("0.068", "0.069")})
    assert open_workbook(wrong)[VERDICT] == "NG"
