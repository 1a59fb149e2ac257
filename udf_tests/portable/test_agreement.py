"""Convert, change the inputs, and recalculate in LibreOffice. The core gives what is expected."""

import random
from contextlib import suppress

import pytest

from udf_tests.calls import FORMULAS
from udf_tests.calls import members as scattered
from udf_tests.portable import books
from udf_tests.portable.members import members, unreached
from xlrc.cells import FUNCTIONS
from xlrc.core.errors import InputError
from xlrc.core.running import scalar
from xlrc.core.showing.symbols import symbol
from xlrc.portable import make_portable
from xlrc.syntax.address import cell_name

pytestmark = pytest.mark.slow

# Rules that those before them leave no way to break.
IMPLIED = {
    "SHIOHARA_QU": ["a real root"],
    "CIRC_QSU": ["does not fit in a section of"],
}
ALWAYS_POSITIVE = "the formula cannot take these inputs"
CLOSED_FORM = [name for name in FORMULAS if not FUNCTIONS[name].formula.program.search]
ASKED = ("XLRC_IN_RANGE", "XLRC_NOTE", "XLRC_NOTE_JA")
FIRST_ROW = 9  # of a calculation sheet


def schedule(name, rows):
    """A row for each member: its arguments, the call, what governs, its range and its notes."""
    for row, member in enumerate(rows, start=1):
        cells = ",".join(cell_name(row, column + 1) for column in range(len(member)))
        calls = [f"={name}({cells})", f'=XLRC_VALUE("{name}","governs",{cells})']
        yield [*member, *calls, *(f'={asked}("{name}",{cells})' for asked in ASKED)]


def inputs_of(name):
    return members(name) if name in CLOSED_FORM else scattered(name, 40)


@pytest.fixture(scope="module")
def recalculated(libreoffice, tmp_path_factory):
    """The copy as converted, and as LibreOffice finds it once its inputs have changed.

    Every row is converted with the example's inputs, but for a sample at the end, which stays.
    """
    folder = tmp_path_factory.mktemp("agreement")
    sheets, inputs = {}, {}
    for name in FORMULAS:
        rows = inputs_of(name)
        rows = rows[:1] * len(rows) + random.Random(0).sample(rows, len(rows) // 6)
        sheets[name] = books.block([*schedule(name, rows), ["end"] * (len(rows[0]) + 5)])
        inputs[name] = books.block(inputs_of(name))
    make_portable(books.write(folder / "original.xlsx", sheets), folder / "copy.xlsx")
    changed = books.edit(folder / "copy.xlsx", folder / "changed.xlsx", inputs)
    return books.stored(changed), books.stored(*libreoffice.convert([changed], folder / "out"))


@pytest.mark.parametrize("name", CLOSED_FORM)
def test_the_members_reach_both_sides_of_every_rule(name):
    excused = [ALWAYS_POSITIVE, *IMPLIED.get(name, [])]
    assert [
        rule for rule in unreached(name) if not any(t in rule.message.text.en for t in excused)
    ] == []


@pytest.mark.parametrize("name", CLOSED_FORM)
def test_changed_inputs_give_the_cores_values_and_errors(name, recalculated):
    found = books.by_row(recalculated[1][name])
    for row, member in enumerate(members(name), start=1):
        expected = [FUNCTIONS[name](*member), FUNCTIONS["XLRC_VALUE"](name, "governs", *member)]
        for column, value in enumerate(expected, start=len(member) + 1):
            assert books.agree(found[row].get(column), value), (member, column, found[row], value)


@pytest.mark.parametrize(
    ("name", "lowest"),
    [("SHIOHARA_QU_PARTIAL", 1 - 1e-3), ("CIRC_MU_PLANE", 1 - 1e-9), ("CIRC_MA", 1 - 1e-9)],
)
def test_a_search_follows_its_inputs_and_never_errs_upwards(name, lowest, recalculated):
    found, computed = books.by_row(recalculated[1][name]), 0
    for row, member in enumerate(inputs_of(name), start=1):
        value, expected = found[row][len(member) + 1], FUNCTIONS[name](*member)
        computed += isinstance(expected, float)
        assert books.agree(value, expected) or lowest <= value / expected <= 1 + 1e-7, member
    assert computed > 25


@pytest.mark.parametrize("name", FORMULAS)
def test_changed_inputs_give_the_cores_range_and_notes(name, recalculated):
    found = books.by_row(recalculated[1][name])
    for row, member in enumerate(inputs_of(name), start=1):
        in_range, *notes = (found[row].get(len(member) + column) for column in (3, 4, 5))
        expected, *texts = (FUNCTIONS[asked](name, *member) for asked in ASKED)
        assert books.agree(in_range, expected), member
        assert all(map(books.same_note, notes, texts)), (notes, texts)


@pytest.mark.parametrize("name", CLOSED_FORM)
def test_the_calculation_sheet_gives_the_cores_steps(name, recalculated):
    sheet = books.by_row(recalculated[1][f"calc_{name}"])
    program = FUNCTIONS[name].formula.program
    columns = {(sheet[4][column], label): column for column, label in sheet[5].items()}
    for row, member in enumerate(members(name), start=FIRST_ROW):
        with suppress(InputError):
            outcome = scalar.run(program, member)
            for step, value in zip(program.steps.values(), outcome.step_values, strict=True):
                column = columns[symbol(step.name), f"{step.ja}\n{step.en}"]
                assert books.agree(sheet[row].get(column), value), (member, step.name)


@pytest.mark.parametrize("name", FORMULAS)
def test_every_saved_step_is_what_libreoffice_calculates(name, recalculated):
    unchanged = FIRST_ROW + len(inputs_of(name))
    assert books.step_differences(*(book[f"calc_{name}"] for book in recalculated), unchanged) == {}
