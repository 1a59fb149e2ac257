import math

import pytest

from udf_tests.calls import cell, step
from xlrc.accuracy.papers import fujii_gain as gain
from xlrc.paper_data import MPA_PER_KGF_CM2 as KGF
from xlrc.paper_data import fujii as paper

STATES = ("a", "b", "c", "plug", "theory", "modified")
EXAMPLE = {"bar_area": paper.BAR, "fy": paper.FY * KGF, "ft": paper.FT * KGF, "es": paper.ES * KGF}


@pytest.mark.parametrize("x", [1, 1.5, 2.5])
def test_the_printed_coefficients(x):
    # To one unit in the last printed place.
    assert (gain(x, "a") - 1) * x**2 == pytest.approx(0.753, abs=0.001)
    assert gain(x, "b") == pytest.approx(1.604, abs=0.001)
    assert gain(x + 0.1, "c") - gain(x, "c") == pytest.approx(0.0375)
    assert gain(x, "c") - 0.375 * x == pytest.approx(0.604, abs=0.001)
    assert gain(x, "plug") == pytest.approx(x)


@pytest.mark.parametrize(
    ("x", "theory", "modified"),
    [(1, "b", "plug"), (1.25, "a", "plug"), (1.55, "a", "a"), (2.2, "c", "c")],
)
def test_the_lines_of_fig_4(x, theory, modified):
    for line, governing in (("theory", theory), ("modified", modified)):
        assert gain(x, line) == gain(x, governing)
        assert (
            step("BEARING_ALPHA", "governs", **EXAMPLE, spiral_dia=75 * x, state=line) == governing
        )


@pytest.mark.parametrize("state", STATES[:4])
def test_a_chosen_state_governs(state):
    assert step("BEARING_ALPHA", "governs", state=state) == state


@pytest.mark.parametrize("state", STATES)
def test_the_gain_is_strength_over_plain_strength(state):
    ratio = cell("BEARING_STRENGTH", state=state) / cell("BEARING_PLAIN", form="simple")
    assert cell("BEARING_ALPHA", state=state) == pytest.approx(ratio)


@pytest.mark.parametrize("state", STATES)
def test_the_exact_form_tends_to_the_simple_one_as_m1_grows(state):
    brittle = {"fc": 200, "ft": 0.01, "state": state}
    exact = cell("BEARING_STRENGTH", **brittle, form="exact")
    assert exact == pytest.approx(cell("BEARING_STRENGTH", **brittle), rel=1e-4)


def test_m2_scales_the_gain_from_confinement():
    single, double = (cell("BEARING_PLAIN", m2=m2) - 22 for m2 in (5, 10))
    assert double == pytest.approx(2 * single)


def test_no_spiral_gains_nothing():
    assert cell("BEARING_ALPHA", bar_area=0, pitch=None, fy=None) == 1
    assert cell("SPIRAL_PU", bar_area=0, pitch=None) == pytest.approx(24 * math.pi * 22.5)


def test_eq_17_is_state_c_under_a_plate_as_large_as_the_spiral():
    spiral = {"spiral_dia": 300, "bar_area": 71.33, "pitch": 50, "fy": 295, "fc": 24, "ft": 2.4}
    stress = cell("BEARING_STRENGTH", **spiral, plate_dia=300, block_dia=400, state="c")
    assert cell("SPIRAL_PU") == pytest.approx(stress * math.pi * 150**2 / 1000)
