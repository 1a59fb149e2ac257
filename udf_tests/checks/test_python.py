"""`xlrc.check_wall` and its kin, as a caller meets them."""

import inspect
from xml.etree import ElementTree

import numpy as np
import pytest

import xlrc
from udf_tests.templates.books import CHECKS, example, inputs_of

WALL = 7200, 2700, 200, 700, 700, 27, "12-D25", "SD345", "2-D13@200", "2-D13@200", "SD295", 2900


@pytest.mark.parametrize(("name", "check"), CHECKS.items())
def test_it_takes_the_sheets_inputs_in_their_order_by_position_or_name(name, check):
    parameters = inspect.signature(check).parameters.values()
    by_position = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert by_position == [each.name for each in inputs_of(name)]
    member = {key: example(name)[key] for key in by_position}
    assert check(*member.values()) == check(**member)


def test_it_prints_its_checks_for_a_terminal_and_for_jupyter():
    found = xlrc.check_wall(*WALL, 5600, 5300, alpha=1.25)
    lines = repr(found).splitlines()
    assert lines[0] == "NG: ratio 1.14, by shear"
    assert lines[2].split() == ["Shear", "せん断", "6625", "5841", "kN", "1.14"]
    assert len({len(line.encode("cp932")) for line in lines[1:6]}) == 1  # a kanji takes two places
    assert lines[2].index("6625") + 4 == lines[1].index("Demand") + 6 - 1  # せん断 is 3, 検定 2
    assert lines[6:] == [f"- {note}" for note in found.notes]
    page = ElementTree.fromstring(f"<div>{found._repr_html_()}</div>")
    assert [cell.text for cell in page.findall(".//tr")[1]] == lines[2].split()
    assert [item.text for item in page.iter("li")] == list(found.notes)


def test_a_check_that_is_not_made_says_why():
    found = xlrc.check_wall(*WALL, 5600, 3000, h0=1000, l0=1000, h=3400)
    assert [each.name for each in found.checks] == ["Shear", "Flexure"]
    assert [each.name for each in found.not_made] == ["Plastic theory", "Shear margin"]
    assert all(e.reason in found.notes and e.reason_ja in found.notes_ja for e in found.not_made)


def test_numpy_numbers_are_numbers_and_nan_is_no_blank():
    assert xlrc.check_wall(np.int64(7200), *WALL[1:], np.float32(5600), 5300).ratio == 0.99
    with pytest.raises(xlrc.InputError, match="Blank or an error: α"):
        xlrc.check_wall(*WALL, 5600, 5300, alpha=float("nan"))
    with pytest.raises(xlrc.InputError, match="qd is a list"):
        xlrc.check_wall(*WALL, 5600, [5300, 100])
    with pytest.raises(xlrc.InputError, match="Blank or an error: 2r1 2r2 Fc P"):
        xlrc.check_bearing()
