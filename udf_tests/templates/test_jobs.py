"""The four jobs of the README, from typing to the answer. `judge` is the second method."""

import pytest

from udf_tests.checks.second_method import judge
from udf_tests.templates import jobs
from udf_tests.templates.books import (
    DESIGN,
    FIRST_ROW,
    FOLDER,
    LANGUAGE,
    PICK,
    PICK_CASE,
    PICK_VERDICT,
    REPORT,
    SCHEDULES,
    SUMMARY,
    at,
    design,
    example,
)
from xlrc.report.source import Source


def judged(name, member):
    return judge(name, dict.fromkeys(example(name)) | member)


def test_twelve_piles_under_four_cases_are_summed_up_by_their_worst(xlrc_workbook):
    name = "columns.xlsx"
    book = jobs.filled(xlrc_workbook(FOLDER / name), name, jobs.PILES)
    book[LANGUAGE] = "English"
    summary = [row for row in book[f"'{SUMMARY}'!A1:O40"] if type(row[4]) is float]
    assert len(summary) == 12 and {row[1] for row in summary} == {"OK", "NG"}
    for first, shown in zip(range(0, 48, 4), summary, strict=True):
        cases = [(judged(name, row), row) for row in jobs.PILES[first : first + 4]]
        worst, row = max(cases, key=lambda pair: pair[0].ratio)
        check = max(worst.ratios, key=worst.ratios.get)
        assert shown[:6] == [row["mark"], worst.verdict, worst.ratio, row["case"], 4, check]
        assert shown[6] / shown[7] == pytest.approx(worst.ratios[check])
        assert shown[8] == ("kN·m" if "bending" in check else "kN")
        assert shown[9:] == [row["n"], "—", abs(row["qd"]), "短期", 1.5, abs(row["moment"])]
    assert book[f"'{REPORT}'!A1"].startswith("P1 ")  # the first member, until another is picked
    assert book[PICK_VERDICT] == "OK"
    book[PICK] = "P11"
    assert book[PICK_VERDICT] == "NG"
    book[PICK_CASE] = "L"
    assert book[PICK_VERDICT] == "OK"


def test_the_walls_of_five_storeys_two_with_an_opening():
    name = "walls.xlsx"
    book = jobs.filled(design(name), name, jobs.WALLS)
    for row, wall in enumerate(jobs.WALLS, FIRST_ROW):
        expected = judged(name, wall)
        assert book[f"B{row}:C{row}"] == [[expected.verdict, expected.ratio]]
        assert ("left out" in book[at(name, "full_note", row)]) == ("h0" in wall)
        is_ductile = book[at(name, "reached", row)] >= 1
        assert book[at(name, "failure", row)].startswith("Flex" if is_ductile else "Shear")
    # By hand: l0/l = 1600/6000 is more than h0/h and their geometric mean.
    assert book[at(name, "r2", FIRST_ROW + 2)] == pytest.approx(1 - 1600 / 6000)


def test_the_plies_for_a_short_column_of_the_1970s_pass_and_one_fewer_fails():
    name = "belts.xlsx"
    book = jobs.filled(design(name), name, [jobs.SHORT_COLUMN])
    least = book[at(name, "least_plies")]
    assert (book["B9"], book[at(name, "failure0")][:5]) == ("NG", "Shear")
    for plies, verdict in ((least - 1, "NG"), (least, "OK")):
        book[at(name, "plies")] = plies
        assert book["B9"] == judged(name, jobs.SHORT_COLUMN | {"plies": plies}).verdict == verdict
    assert book[at(name, "failure")].startswith("Flex")
    book[at(name, "qd")] = 5000
    assert book[at(name, "least_plies")] == "none will do"


def test_the_widest_pitch_under_a_square_plate_passes_and_a_wider_one_fails():
    name = "bearing.xlsx"
    book = jobs.filled(design(name), name, [jobs.SQUARE_PLATE])
    widest = book[at(name, "tmax")]
    for pitch, verdict in ((widest + 1, "NG"), (widest, "OK")):
        bar = {"bar": f"D16@{pitch:g}"}
        book[at(name, "bar")] = bar["bar"]
        square = jobs.SQUARE_PLATE | bar | {"plate_dia": 250, "shape": "square"}
        assert book["B9"] == judged(name, square).verdict == verdict


# What the five example rows took as released. To those are added CIRC_MA where a column has a
# moment, and the reading of all of a belted column's bars.
MOST_CALLS = {
    "walls.xlsx": (9, 13, 10, 12, 11),
    "columns.xlsx": (7, 9 + 1, 10 + 1, 8 + 1, 9 + 1),
    "belts.xlsx": (9 + 1, 11 + 1, 9 + 1, 11 + 1, 8 + 1),
    "bearing.xlsx": (9, 10, 10, 8, 10),
}


@pytest.mark.parametrize("name", SCHEDULES)
def test_an_empty_row_calls_nothing_and_a_filled_one_no_more_than_its_new_checks_need(name):
    source = Source(FOLDER / name, None, lambda share: None)
    assert source.contents.structure.sheet_names[0] == DESIGN
    rows = [
        row for (sheet, row, _), made in source.calculation.calls.items() if not sheet for _ in made
    ]
    counts = [rows.count(row) for row in range(FIRST_ROW, FIRST_ROW + 5)]
    assert sum(counts) == len(rows) - 1, "the title block asks for the version"
    assert all(now <= most for now, most in zip(counts, MOST_CALLS[name], strict=True)), counts
