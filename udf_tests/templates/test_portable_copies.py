"""The portable copies in a running LibreOffice, beside the originals recalculated by us.

LibreOffice keeps the saved values when it opens them, as it does for a user, and is never told to
calculate everything.
"""

import os
import random
import re

import pytest

import xlrc
from udf_tests.libreoffice import LibreOffice, has_uno
from udf_tests.templates import false_oks
from udf_tests.templates.books import (
    DEMAND,
    FIRST_ROW,
    FOLDER,
    LANGUAGE,
    PICK,
    REPORT,
    SCHEDULES,
    SPARE_ROW,
    at,
    example,
    inputs_of,
    typed,
)
from xlrc.cli.main import main

pytestmark = pytest.mark.slow

# A copy's search for a slender wall takes fewer steps than Python's.
CLOSE = {"walls.xlsx": 1e-3}


@pytest.fixture(scope="module")
def office(libreoffice, tmp_path_factory):
    if not has_uno():
        (pytest.fail if os.environ.get("XLRC_REQUIRE_LIBREOFFICE") else pytest.skip)(
            "no python3-uno"
        )
    folder = tmp_path_factory.mktemp("portable")
    assert main(["new", str(folder), "--portable"]) == 0
    with LibreOffice(folder / "profile", recalculate=False).running() as hands:
        hands.folder = folder
        yield hands


class Copy:
    """A copy that has just been opened, and the original, which is given the copy's inputs."""

    def __init__(self, name, hands, original):
        self.name, self.hands, self.original = name, hands, original
        self.keys = ["mark", "case", *(column.name for column in inputs_of(name))]

    def inputs(self, first, last=None):
        return f"{at(self.name, self.keys[1], first)}:{at(self.name, self.keys[-1], last or first)}"

    def enter(self, cells):
        for address, value in cells.items():
            if value is None:
                self.hands.clear(address)
            else:
                self.hands.type(address, str(value))

    def require_as_original(self):
        """On the rows that these tests touch, and in the totals of them all."""
        last, changes = FIRST_ROW + 34, {}
        for row in (*range(FIRST_ROW, last + 1), SPARE_ROW):
            marks, inputs = self.hands.read(f"A{row}"), self.hands.read(self.inputs(row))
            changes |= typed(
                self.name, row, dict(zip(self.keys, marks[0] + inputs[0], strict=True))
            )
        changes |= {cell: self.hands.read(cell)[0][0] for cell in (LANGUAGE, PICK)}
        changes = {cell: None if value == "" else value for cell, value in changes.items()}
        self.original.update({c: v for c, v in changes.items() if self.original[c] != v})
        for top, bottom in ((FIRST_ROW, last), (SPARE_ROW, SPARE_ROW)):
            area = f"A{top}:{at(self.name, 'note', bottom)}"
            assert self.differences(area, CLOSE.get(self.name, 1e-9)) == []
        assert self.hands.read("A2:C2") == self.original["A2:C2"]

    def differences(self, area, close, texts=True):
        pairs = zip(self.hands.read(area), self.original[area], strict=True)
        return [
            (row, column, found, expected)
            for row, cells in enumerate(pairs, 1)
            for column, (found, expected) in enumerate(zip(*cells, strict=True), 1)
            if (texts or type(expected) is float) and not same(found, expected, close)
        ]


def same(found, expected, close):
    if isinstance(expected, xlrc.CellError):
        return found is None
    if isinstance(expected, float | bool):
        return found == pytest.approx(float(expected), rel=close, abs=1e-9)
    return found == (expected or "")


@pytest.fixture(params=SCHEDULES)
def copy(request, office, xlrc_workbook):
    office.open((office.folder / request.param).as_uri())
    yield Copy(request.param, office, xlrc_workbook(FOLDER / request.param))
    office.close()


def test_pasting_filling_clearing_and_undoing_leave_nothing_stale(copy):
    """The first paste lands on cells that LibreOffice has not looked at since it opened them."""
    hands, rng = copy.hands, random.Random(copy.name)
    for row in range(FIRST_ROW + 5, FIRST_ROW + 25):
        hands.paste(copy.inputs(FIRST_ROW + row % 5), at(copy.name, copy.keys[1], row))
    copy.require_as_original()
    hands.paste(copy.inputs(FIRST_ROW, FIRST_ROW + 4), at(copy.name, copy.keys[1], FIRST_ROW + 2))
    hands.copy_down(copy.inputs(FIRST_ROW + 23, FIRST_ROW + 28))
    demands = (at(copy.name, DEMAND[copy.name], FIRST_ROW + row) for row in (10, 14))
    hands.fill_down(":".join(demands))
    copy.require_as_original()
    hands.clear(copy.inputs(FIRST_ROW + 1, FIRST_ROW + 3))
    for column in inputs_of(copy.name):
        hands.clear(at(copy.name, column.name, rng.randrange(FIRST_ROW + 5, FIRST_ROW + 25)))
    copy.require_as_original()
    for _ in copy.keys:
        hands.undo()
    assert hands.read(at(copy.name, copy.keys[2], FIRST_ROW + 1)) != [[""]]
    copy.require_as_original()
    hands.paste(f"A{FIRST_ROW}:{at(copy.name, 'note')}", f"A{SPARE_ROW}")
    copy.require_as_original()


def choose_each_choice_of_each_drop_down(copy):
    lists = [column for column in inputs_of(copy.name) if column.choices]
    for turn in range(max(len(column.choices) for column in lists)):
        for place, column in enumerate(lists):
            row = FIRST_ROW + (turn + place) % 5
            copy.hands.type(
                at(copy.name, column.name, row), column.choices[turn % len(column.choices)]
            )
        copy.enter({LANGUAGE: ("English", "日本語")[turn % 2]})
        copy.require_as_original()


def type_members_that_must_not_pass_unseen(copy):
    cases = [case for case in false_oks.CASES if case.name == copy.name]
    copy.enter({LANGUAGE: "English"})
    for row, case in enumerate(cases, FIRST_ROW + 5):
        copy.enter(typed(copy.name, row, {k: v for k, v in case.member.items() if v is not None}))
        ((_, verdict, ratio),) = copy.hands.read(f"A{row}:C{row}")
        ((note,),) = copy.hands.read(at(copy.name, "full_note", row))
        false_oks.require(case, verdict, ratio, note)
    copy.require_as_original()


def change_a_member_and_pick_it(copy):
    """The fifth wall is slender."""
    mark, row = example(copy.name, 4)["mark"], FIRST_ROW + 4
    copy.enter({at(copy.name, "fc", row): 61, PICK: mark, LANGUAGE: "English"})
    copy.require_as_original()
    shown = [cell for cells in copy.hands.read(f"'{REPORT}'!A1:I250") for cell in cells]
    assert None not in shown
    assert any("above 60" in str(cell) for cell in shown)
    assert sum(bool(re.match(r"= .* = .*\d", str(cell))) for cell in shown) >= 5  # numbers put in
    assert not [cell for cell in shown if isinstance(cell, str) and re.search(r"\d{15}", cell)]
    for title in (REPORT, "図 Chart"):
        assert copy.differences(f"'{title}'!A1:I250", CLOSE.get(copy.name, 2e-5), texts=False) == []


def test_typing_reaches_the_row_its_note_and_the_report(copy):
    """One opening serves all three, since it takes longer than they do."""
    change_a_member_and_pick_it(copy)
    type_members_that_must_not_pass_unseen(copy)
    choose_each_choice_of_each_drop_down(copy)
