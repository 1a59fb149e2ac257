"""Workbooks saved by a release that worded its notes and steps differently."""

import pytest
import xlsxwriter

import xlrc
from xlrc.cells import FUNCTIONS

MEMBER = (600, 540, 2027, 30, 2400, 254, 100, 295)  # M/Qd is 4.44, and is held to 3
ARGUMENTS = ",".join(map(str, MEMBER))
NOTE, STRENGTH = f'XLRC_NOTE("ARAKAWA_MEAN",{ARGUMENTS})', f"ARAKAWA_MEAN({ARGUMENTS})"
NEW, OLD = xlrc.xlrc_note("ARAKAWA_MEAN", *MEMBER), "an older wording"
KN = round(xlrc.arakawa_mean(*MEMBER))
TABLE = FUNCTIONS["XLRC_STEPS"]("ARAKAWA_MEAN", *MEMBER)


def opened(path, cells=(), table=None, dynamic=False):
    """`cells` go down column J, each a formula and its saved value. `table` is saved from A1."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for row, (formula, saved) in enumerate(cells):
            sheet.write_formula(row, 9, f"={formula}", None, saved)
        if table:
            write = sheet.write_dynamic_array_formula if dynamic else sheet.write_array_formula
            steps = f'=XLRC_STEPS("ARAKAWA_MEAN",{ARGUMENTS})'
            write(0, 0, len(table) - 1, 6, steps, None, table[0][0])
            for row, values in enumerate(table):
                for column, value in list(enumerate(values))[not row :]:
                    put = sheet.write_string if isinstance(value, str) else sheet.write_number
                    put(row, column, value)
    return xlrc.open_workbook(path)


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
        [(NOTE, OLD), ('IF(ISNUMBER(FIND("older",J1)),"seen","unseen")', "seen")],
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
