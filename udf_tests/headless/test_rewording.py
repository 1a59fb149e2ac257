"""Workbooks saved by a release that worded its notes and steps differently."""

import dataclasses

import pytest
import xlsxwriter

import xlrc
from udf_tests.headless.books import SHEET, alter
from udf_tests.templates.books import FOLDER
from xlrc.cells import FUNCTIONS

MEMBER = (600, 540, 2027, 30, 2400, 254, 100, 295)  # M/Qd is 4.44, and is held to 3
ARGUMENTS = ",".join(map(str, MEMBER))
NOTE, STRENGTH = f'XLRC_NOTE("ARAKAWA_MEAN",{ARGUMENTS})', f"ARAKAWA_MEAN({ARGUMENTS})"
NO_NOTE = 'XLRC_NOTE("PILE_FS",24)'
NEW, OLD = xlrc.xlrc_note("ARAKAWA_MEAN", *MEMBER), "an older wording"
KN = round(xlrc.arakawa_mean(*MEMBER))
TABLE = FUNCTIONS["XLRC_STEPS"]("ARAKAWA_MEAN", *MEMBER)


def opened(path, cells=(), table=None, dynamic=False):
    """`cells` go down column J, each a formula and its saved value. `table` is saved from A1."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for row, (formula, saved) in enumerate(cells):
            sheet.write_formula(row, 9, f"={formula}", None, "EMPTY" if saved == "" else saved)
        if table:
            write = sheet.write_dynamic_array_formula if dynamic else sheet.write_array_formula
            steps = f'=XLRC_STEPS("ARAKAWA_MEAN",{ARGUMENTS})'
            write(0, 0, len(table) - 1, 6, steps, None, table[0][0])
            for row, values in enumerate(table):
                for column, value in list(enumerate(values))[not row :]:
                    put = sheet.write_string if isinstance(value, str) else sheet.write_number
                    put(row, column, value)
    # XlsxWriter takes "" for no saved value at all.
    return xlrc.open_workbook(alter(path, {SHEET: lambda xml: xml.replace("EMPTY", "")}))


def kinds(findings):
    return {finding.cell: finding.kind for finding in findings}


@pytest.mark.parametrize(
    "cells",
    [
        [(NOTE, OLD)],
        [(NOTE.replace("NOTE", "NOTE_JA"), OLD)],
        [(f'ROUND({STRENGTH},0)&" kN: "&{NOTE}', f"{KN} kN: {OLD}")],
        [(f"LEFT({NOTE},5)", OLD[:5])],
        [(NOTE, OLD), ('"["&J1&"]"', f"[{OLD}]"), (f'J2&" "&{NOTE}', f"[{OLD}] {OLD}")],
        [(NOTE, ""), ('IF(J1="","","[Qsu] "&J1&". ")', "")],
        [(NOTE, ""), ('IF(J1="","-",J1)', "-")],
        [(NO_NOTE, OLD), ('"Notes: "&J1', f"Notes: {OLD}")],
        [(f'IF({NO_NOTE}="","","[a] "&{NO_NOTE})&IF({NOTE}="","","[b] "&{NOTE})', f"[a] {OLD}")],
        [(f'IF({NOTE}="","OK","NG: "&{NOTE})', f"NG: {OLD}")],
        [(NOTE, OLD), ('IF(LEN(J1)>20,LEFT(J1,20)&"… see above",J1)', OLD)],
    ],
)
def test_other_words_warn_and_fail_only_when_strict(cells, tmp_path):
    book = opened(tmp_path / "old.xlsx", cells)
    expected = {f"J{row}": "reworded" for row in range(1, len(cells) + 1)}
    assert book.check() and kinds(book.check().warnings) == expected
    assert not book.check(strict=True) and kinds(book.check(strict=True).failures) == expected


@pytest.mark.parametrize(
    "changed",
    [
        (STRENGTH, KN + 1),
        ("LEN(J1)", len(OLD)),
        (f'ROUND({STRENGTH},0)&" kN: "&J1', f"{KN + 1} kN: {OLD}"),
        (f'ROUND({STRENGTH},0)&" kN: "&{NOTE}', f"{KN + 1} kN: {OLD}"),
        (f'IF({STRENGTH}>9000,"OK","NG")&LEFT({NOTE},0)', "OK"),
        (NOTE, NEW.replace("4.4", "5.4")),
    ],
)
def test_a_changed_number_fails_beside_a_reworded_note(changed, tmp_path):
    report = opened(tmp_path / "old.xlsx", [(NOTE, OLD), changed]).check()
    assert (kinds(report.failures), kinds(report.warnings)) == (
        {"J2": "changed"},
        {"J1": "reworded"},
    )


@pytest.mark.parametrize(
    ("formula", "saved"),
    [
        ('IF(XLRC_NOTE("PILE_FS",70)="","OK","NG")', "OK"),
        (f'IF({NO_NOTE}="","OK","NG")', "NG"),
        ('IF(J1="","OK","NG")', "OK"),
        ('J1=""', True),
        ('IF(ISNUMBER(FIND("older",J1)),"seen","unseen")', "seen"),
        ('IF(J1="","OK",J1)', "OK"),
        ('IF(J1="","OK","NG: "&J1)', "OK"),
        (f'IF({NO_NOTE}="","OK","NG: "&{NO_NOTE})', f"NG: {OLD}"),
        ('IF(J1="","OK","NG")&" "&J1', "OK "),
        ('IF(J1="","○","×")&J1', "○"),
        ('IF(J1="","✓",J1)', "✓"),
        (f'IF({NO_NOTE}="","○","×"&{NO_NOTE})', f"×{OLD}"),
        (f'IF({STRENGTH}>9000,"○","×")&J1', "○"),
        ('J1&" "&IF(J1="","OK","NG")', " OK"),
        ('J1&IF(J1=""," OK "," NG ")&J1', " OK "),
        (f'IF(J1="","",IF({STRENGTH}>9000,"OK","NG")&" "&J1)', f"OK {OLD}"),
    ],
)
def test_a_cell_that_decides_something_from_a_note_is_never_excused(formula, saved, tmp_path):
    report = opened(tmp_path / "old.xlsx", [(NOTE, ""), (formula, saved)]).check()
    assert kinds(report.failures) == {"J2": "changed"}
    assert kinds(report.warnings) == {"J1": "reworded"}


def test_a_templates_ok_that_turns_to_check_fails(monkeypatch):
    note = dataclasses.replace(FUNCTIONS["XLRC_NOTE_JA"], one=lambda member: "新しい注記")
    out_of_range = dataclasses.replace(FUNCTIONS["XLRC_IN_RANGE"], one=lambda member: False)
    monkeypatch.setitem(FUNCTIONS, "XLRC_NOTE_JA", note)
    assert xlrc.open_workbook(FOLDER / "bearing.xlsx").check(), "a new remark only warns"
    monkeypatch.setitem(FUNCTIONS, "XLRC_IN_RANGE", out_of_range)
    failures = xlrc.open_workbook(FOLDER / "bearing.xlsx").check().failures
    assert ("B9", "OK", "CHECK") in [(each.cell, each.saved, each.value) for each in failures]


@pytest.mark.parametrize("dynamic", [False, True])
def test_a_table_that_gained_a_line_warns_unless_a_number_changed(dynamic, tmp_path):
    older = [list(row) for place, row in enumerate(TABLE) if place != 11]
    older[12][1] = OLD
    book = opened(tmp_path / "old.xlsx", table=older, dynamic=dynamic)
    assert book.check() and set(kinds(book.check().warnings).values()) == {"reworded"}
    assert not book.check(strict=True)
    older[12][5] *= 1.001
    assert not opened(tmp_path / "wrong.xlsx", table=older, dynamic=dynamic).check()


def test_an_argument_that_was_added_moves_no_line_of_a_call_without_it():
    def symbols(*args):
        return [row[0] for row in FUNCTIONS["XLRC_STEPS"]("CIRC_QA1", *args)[1:8]]

    assert symbols(800, 36)[:6] == ["dia", "fc", "fs", "κ", "Ac", "QA1"]  # as released
    assert symbols(800, 36, "long") == ["dia", "fc", "term", "fs", "κ", "Ac", "QA1"]


@pytest.mark.slow
def test_every_released_workbook_passes(shared_data):
    paths = sorted((shared_data.parent / "released").rglob("*.xlsx"))
    if not paths:
        pytest.skip("no released workbooks beside the outside data")
    assert [str(report) for path in paths if not (report := xlrc.open_workbook(path).check())] == []
