"""The calculation sheet, and the charts that follow its pick."""

import math
import re

import pytest

from udf_tests.templates.books import (
    DEMAND,
    FIRST_ROW,
    FOLDER,
    LANGUAGE,
    PICK,
    PICK_CASE,
    PICK_TROUBLE,
    PICK_VERDICT,
    REPORT,
    SCHEDULES,
    at,
    each_book_slowly,
    example,
    in_python,
    report_of,
)
from xlrc.cells import CellError
from xlrc.checks.member_type import call_in
from xlrc.core.showing.typeset import paper_symbol

each_book = pytest.mark.parametrize("name", SCHEDULES)


def members(name, book):
    for index in range(len(SCHEDULES[name].examples)):
        book.update({PICK: example(name, index)["mark"], PICK_CASE: example(name, index)["case"]})
        yield FIRST_ROW + index


@each_book
def test_each_working_ends_at_the_design_sheets_number(name, xlrc_workbook):
    book, schedule = xlrc_workbook(FOLDER / name), SCHEDULES[name]
    for row in members(name, book):
        assert book[PICK_VERDICT] == book[at(name, "verdict", row)]
        lines = book[f"'{REPORT}'!A1:I200"]
        assert book[at(name, "full_note", row)] in [line[0] for line in lines]
        texts = " ".join(line[2] for line in lines if isinstance(line[2], str))
        assert not re.search(r"\.\d*[1-9]\d{6}|[a-z]_| if |blank\)", texts)
        steps = schedule.member_type.program.steps
        for keys in schedule.workings:
            results = (call_in(steps[key]).function.formula.program.result for key in keys)
            symbols = {str(paper_symbol(result.name)) for result in results}
            worked = (line for line in lines if line[1] in symbols and line[2].count("=") == 2)
            shown = [line[6] for line in worked if type(line[6]) is float]
            for expected in (book[at(name, key, row)] for key in keys):
                assert expected == "—" or pytest.approx(expected, rel=5e-4) in shown


@each_book
def test_it_leads_with_each_check_worked_or_with_why_it_is_not_made(name, xlrc_workbook):
    book = xlrc_workbook(FOLDER / name)
    book[LANGUAGE] = "English"
    for index, _ in enumerate(members(name, book)):
        found = in_python(name, example(name, index))
        lines = {
            line[0]: line
            for line in book[f"'{REPORT}'!A6:I{5 + len(SCHEDULES[name].member_type.checks)}"]
        }
        for check in found.checks:
            _, worked, *_, ratio, verdict, _ = lines[check.name]
            assert eval(worked.partition(" = ")[2].replace("×", "*")) == pytest.approx(
                check.ratio, rel=2e-3
            )
            assert ratio == math.ceil(100 * check.ratio) / 100
            assert (verdict == "NG") == (ratio > 1) and (
                verdict != "OK" or found.verdict != "CHECK"
            )
        assert all(lines[each.name][1] == each.reason for each in found.not_made)
        bars = {row[0].partition(" [")[0]: row[1:] for row in book["Checks!A1:C6"] if row[0]}
        assert bars[found.governing.name] == pytest.approx(list(found.governing[1:3]))


@each_book
def test_a_refused_member_has_no_working(name, xlrc_workbook):
    book = xlrc_workbook(FOLDER / name)
    book[at(name, DEMAND[name])] = 0
    assert book[PICK_VERDICT] == "ERROR"
    lines = book[f"'{REPORT}'!A1:I200"]
    workings = lines[
        next(i for i, line in enumerate(lines) if "P: " in str(line[0]) or "S: " in str(line[0]))
        - 3 :
    ]
    assert not [line for line in workings if str(line[2]).startswith("=")]
    assert not [line for line in lines if line[7] in ("OK", "CHECK", "NG")]


@each_book_slowly
@pytest.mark.parametrize("mark", ["no such member", "*"])
def test_a_bad_pick_says_so_and_shows_no_number(name, mark, xlrc_workbook):
    book = xlrc_workbook(FOLDER / name)
    book.update({PICK: mark, LANGUAGE: "English"})
    assert "No row" in book[PICK_TROUBLE]
    assert book[PICK_VERDICT] == "ERROR"
    assert CellError not in {type(cell) for row in book[f"'{REPORT}'!A1:I200"] for cell in row}
    assert {value for _, value in report_of(book).values()} <= {None, "", "—"}


def test_a_slender_wall_is_worked_by_the_extension_and_says_so(xlrc_workbook):
    book = xlrc_workbook(FOLDER / "walls.xlsx")
    assert report_of(book)["u"] == ("", "—")
    book.update({PICK: "2F-W4", LANGUAGE: "English"})
    assert 0 < report_of(book)["u"][1] < 1
    sources = [row[0] for row in book[f"'{REPORT}'!A1:A200"] if "Provenance" in str(row[0])]
    assert "Provenance X" in sources[-1]


def test_the_drawn_struts_are_rectangles_at_the_papers_slopes(xlrc_workbook):
    """Eqs (5) to (7) say that each strut is a rectangle, so a wrong corner shows."""
    name = "walls.xlsx"
    book = xlrc_workbook(FOLDER / name)
    for row in members(name, book):
        shapes = {
            r[0]: [complex(x, y) for x, y in zip(r[2:7], r[7:12], strict=True)]
            for r in book["Struts!A1:L20"]
            if isinstance(r[11], float)
        }
        size = shapes["壁"][2] - shapes["壁"][0]
        proportion = book[at(name, "lw", row)] / book[at(name, "hw", row)]
        assert size.real / size.imag == pytest.approx(proportion)
        assert all(abs(p.real) < 335 and abs(p.imag) < 240 for s in shapes.values() for p in s)
        for i in (1, 2, 3):
            a, b, c, d, _ = shapes[f"束{i}"]
            along = c - b
            assert abs(along - (d - a)) < 0.01
            assert ((b - a) / along).real == pytest.approx(0, abs=1e-4)
            slope = math.degrees(math.atan2(-along.imag, along.real))
            assert slope == pytest.approx(report_of(book)[f"θ{i}"][1], abs=0.01)
