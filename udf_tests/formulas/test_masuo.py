import math

import pytest

from udf_tests.calls import cell, step
from xlrc.accuracy.papers import masuo_strengths
from xlrc.cells import FUNCTIONS
from xlrc.paper_data import masuo as paper

AC = math.pi * 350**2 / 4


@pytest.mark.parametrize("s", paper.SPECIMENS, ids=lambda s: s.name)
def test_table_4(s):
    qfuo, qsu, plane = masuo_strengths(s)
    assert qfuo == pytest.approx(s.qfuo, rel=0.006)
    assert qsu == pytest.approx(s.qsu, rel=0.006)
    # The paper's material laws are unknown, and ours stay well below its column. Not tuned away.
    assert 0.86 < plane / s.qfu < 0.90


@pytest.mark.parametrize(("span", "r"), [(270, 1), (540, 1), (1080, 2), (1620, 3), (5000, 3)])
def test_shear_span_ratio_is_held_from_1_to_3(span, r):
    assert step("ARAKAWA_MEAN", "r", shear_span=span) == r


def test_axial_stress_counts_up_to_0_4_fc():
    # A tenth of the stress, on b·j = 600 × 472.5 mm²: 28.35 kN for each N/mm².
    gains = [cell("ARAKAWA_MEAN", sigma0=s) - cell("ARAKAWA_MEAN", sigma0=0) for s in (-2, 11, 20)]
    assert gains == pytest.approx([-2 * 28.35, 11 * 28.35, 12 * 28.35])


def test_no_hoops_leave_the_concrete_and_axial_terms():
    bare = {"aw": 0, "spacing": None, "fwy": None}
    assert [step("ARAKAWA_MEAN", name, **bare) for name in ("pw", "vs")] == [0, 0]


@pytest.mark.parametrize(("form", "eq"), [("mean", "eq (6)"), ("min", "eq (5)")])
def test_a_circle_is_its_equivalent_rectangle(form, eq):
    rectangle = (274.889, 315, 595.8, 31.9, 525, 142.66, 500, 685, 3.19088)
    expected = FUNCTIONS[f"ARAKAWA_{form.upper()}"](*rectangle)
    assert cell("CIRC_QSU", form=form) == pytest.approx(expected, rel=1e-5)
    assert step("CIRC_QSU", "governs", form=form) == eq


@pytest.mark.parametrize(("ratio", "factor"), [(0.02499, 0.2), (0.025, 0.2), (0.02501, 0.15)])
def test_flexural_factors_drop_above_2_5_percent_of_steel(ratio, factor):
    assert [step("CIRC_MU", name, ag=ratio * AC) for name in ("xi", "nco")] == [factor, factor]


def test_axial_load_counts_up_to_the_boundary_point():
    # Each kN adds dn = 0.14 m of moment, up to 0.2 × 31.9 × Ac = 613.8 kN.
    gains = [cell("CIRC_MU", n=n) - cell("CIRC_MU", n=0) for n in (600, 900)]
    assert gains == pytest.approx([600 * 0.14, 613.83 * 0.14], rel=1e-5)
    modes = [step("CIRC_MU", "governs", n=n) for n in (600, 900)]
    assert modes == ["eq (3) Muo", "eq (3) Mumax"]


@pytest.mark.parametrize(
    ("fc", "placing", "term", "expected"),
    [
        (24, 1, "long", 0.5475),  # 3/4 × 0.73
        (20, 1, "long", 0.5),  # 20/40
        (18, 2, "long", 0.4),  # 18/45
        (18, 2, "short", 0.6),
        (36, 2, "short", 0.95625),  # 1.5 × 3/4 × 0.85
    ],
)
def test_table_1(fc, placing, term, expected):
    assert FUNCTIONS["PILE_FS"](fc, placing, term) == pytest.approx(expected)


def test_qa1_takes_a_thirtieth_of_weak_concrete():
    assert step("CIRC_QA1", "fs", fc=18) == pytest.approx(0.9)


def test_qa2_at_0_1_percent_of_hoops_is_the_concrete_alone():
    b, j = math.pi * 350 / 4, 275.625
    strength = cell("CIRC_QA2", fc=20, aw=0.001 * b * 125, placing=1)
    assert strength == pytest.approx(0.75 * b * j / 1000)


def test_a_high_strength_grade_is_read_as_its_allowable_stress():
    assert cell("CIRC_QA2", wft="MK785") == cell("CIRC_QA2", wft=590)
    assert cell("CIRC_QA2", wft="SD295") == cell("CIRC_QA2", wft=295)
