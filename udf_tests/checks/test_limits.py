"""Both sides of each limit in the checks, where a verdict or a note turns."""

import math

import pytest

import xlrc
from udf_tests.templates.books import in_python
from udf_tests.templates.false_oks import BELTS, COLUMN, PILE, PLATE, WALL, B, C, P, W
from xlrc.checks.running import round_up
from xlrc.checks.walls import shear_wall

WALL = WALL | {"hw": 3700, "shear_span": 7200, "qd": 2000}
OPEN = WALL | {"h0": 1000, "l0": 1000, "h": 4400}
PILE = PILE | {"shear_span": 2900, "qd": 300}
COLUMN = COLUMN | {"shear_span": 1400, "qd": 300}
BELTS = BELTS | {"margin": None}
SPIRAL = PLATE | {"plate_dia": 200, "spiral_dia": 320, "p": 1000}
PLAIN = {"plate_dia": "□250", "block_dia": 700, "fc": 30, "p": 1000}
AREA = math.pi * 800**2 / 4
LIGHT = 1000 * 142.66 / (math.pi * 300)  # the spacing of 2-D10 at which a pile's pw is 0.1 %
N_MAX = 12 * (math.pi * 600**2 + 15 * 12848) / 1000


def spaced(bars):
    return lambda spacing: f"{bars}@{spacing:.6f}"


# The sheet, a member, an input, its limit, and words that are said only past that limit. Then the
# side on which they are said (1 above, -1 below), and how to type the input if it is not a number.
LIMITS = [
    (W, WALL, "alpha", 1, "at least 1", -1),
    (W, WALL, "shear_span", 1850, "under hw/2", -1),
    (W, WALL | {"shear_span": None}, "moment", 3700, "under hw/2", -1),
    (W, WALL, "tw", 120, "under 120 mm", -1),
    (W, WALL, "vertical", 300, "450", 1, spaced("2-D16")),
    (W, WALL, "horizontal", 300, "450", 1, spaced("2-D16")),
    (W, WALL, "vertical", 40, "in cm", -1, spaced("D6")),
    (W, WALL, "horizontal", 40, "in cm", -1, spaced("D6")),
    (W, WALL, "hw", 3600 * 1.001, "so squat", -1),
    (W, OPEN, "h", 3700, "storey height", -1),
    (W, OPEN, "h", 5550, "one storey's", 1),
    (W, OPEN | {"l0": 100}, "h0", 3700, "does not fit", 1),
    (W, OPEN | {"h0": 100}, "l0", 5800, "does not fit", 1),
    (W, OPEN | {"l0": 100}, "h0", 300, "both ways", -1),
    (W, OPEN | {"h0": 100}, "l0", 300, "both ways", -1),
    (C, COLUMN, "alpha", 1, "at least 1", -1),
    (C, COLUMN, "ag", 0.002 * AREA, "Give them all", -1),
    (C, COLUMN, "ag", 0.008 * AREA, "legal 0.8 %", -1),
    (C, COLUMN, "n", 36 * AREA / 1000, "crush", 1),
    (C, COLUMN, "hoops", 150, "over 150", 1, spaced("2-D16")),
    (C, COLUMN, "hoops", 142.66 / 800 / 0.002, "legal 0.2 %", 1, spaced("2-D10")),
    (C, COLUMN, "hoops", 40, "in cm", -1, spaced("2-D10")),
    (C, COLUMN, "dt", 20, "in cm", -1),
    (C, COLUMN, "shear_span", 400, "under D/2", -1),
    (C, COLUMN | {"shear_span": None}, "moment", 120, "under D/2", -1),
    (C, PILE | {"margin": 1}, "hoops", LIGHT / 2, "drift of 1/50", 1, spaced("2-D10")),
    (C, PILE, "hoops", LIGHT, "out of range", 1, spaced("2-D10")),
    (C, PILE | {"basis": "QA1"}, "hoops", LIGHT, "counts no hoops", 1, spaced("2-D10")),
    (C, PILE | {"shear_span": None, "moment": 200}, "n", N_MAX, "past the allowable", 1),
    (
        C,
        PILE | {"shear_span": None, "moment": 200, "term": "long"},
        "n",
        -195 * 12.848,
        "no moment",
        1,
    ),
    (B, BELTS, "d", 550 * 0.999, "less than D", 1),
    (B, BELTS, "length", 550, "in mm", -1),
    (B, BELTS, "n", 18 * 550**2 / 1000, "crush", 1),
    (B, BELTS, "fc", 13, "under 13", -1),
    (B, BELTS, "at", 4 * 387.1, "over half", 1),
    (B, BELTS, "gap", 100, "cannot be more", 1),
    (B, BELTS | {"d": 520}, "s_belt", 1.04 * 550, "1.04 times", 1),
    (B, BELTS | {"d": 480}, "s_belt", 1.04 * 480 / 0.9, "1.04 times", 1),
    (B, BELTS, "qd", 631.1, "yields in flexure below", 1),
    (P, SPIRAL, "provided", 300, "stops short", -1),
    (P, SPIRAL, "spiral_dia", 200 * 1.001, "no wider", -1),
    (P, SPIRAL, "spiral_dia", 500, "must not exceed", 1),
    (P, SPIRAL, "block_dia", 1600 / 3, "counted as", 1),
    (P, PLAIN, "p", 60 * 62.5, "2·Fc", 1),
]


def said(name, member):
    found = in_python(name, member)
    return str(found) if isinstance(found, xlrc.InputError) else "; ".join(found.notes)


@pytest.mark.parametrize("limit", LIMITS, ids=lambda limit: f"{limit[0]} {limit[2]} {limit[4]}")
def test_a_limit_acts_on_one_side_and_is_said_once(limit):
    name, member, key, value, words, side, *spelled = limit
    as_typed = spelled[0] if spelled else float
    inside, past = (
        said(name, member | {key: as_typed(value * (1 + side * e))}) for e in (-2e-3, 2e-3)
    )
    assert (inside.count(words), past.count(words)) == (0, 1), (inside, past)


@pytest.mark.parametrize(
    ("name", "member", "words"),
    [
        (W, WALL | {"moment": 16800}, "not both"),
        (W, WALL | {"shear_span": None}, "Give M/Q"),
        (W, WALL | {"shear_span": None, "moment": 0}, "not 0"),
        (W, WALL | {"qd": 0}, "QD is 0"),
        (W, WALL | {"margin": -0.001}, "negative"),
        (W, WALL | {"h": -0.001}, "storey height"),
        (W, WALL | {"h0": 0.001}, "needs h0, l0"),
        (W, WALL | {"l0": 0.001, "h": 4400}, "needs h0, l0"),
        (W, WALL | {"form": "max"}, "Choose mean or min"),
        (C, PILE | {"moment": 900}, "not both"),
        (C, PILE | {"shear_span": None}, "Give M/Q"),
        (C, PILE | {"basis": "QA3"}, "Choose QA1 or QA2"),
        (C, PILE | {"placing": 3}, "placing"),
        (B, BELTS | {"plies": 2.5}, "whole number"),
        (B, BELTS | {"a_ply": -0.001}, "whole number"),
        (B, BELTS | {"a_belt": 40}, "not both"),
        (B, BELTS | {"gap": None}, "Belts need"),
        (B, BELTS | {"plies": None, "a_belt": 40, "prestrain": None}, "Belts need"),
        (B, BELTS | {"fy": None}, "need both"),
        (B, BELTS | {"ag": None}, "need both"),
        (B, BELTS | {"ag": None, "fy": None, "margin": 0.001}, "need both"),
        (B, BELTS | {"at": 1161, "tau_bu": 2}, "bars' size"),
        (P, SPIRAL | {"p": 0}, "above 0"),
        *(
            (P, SPIRAL | {key: None}, "A spiral needs")
            for key in ("spiral_dia", "bar", "fy", "provided")
        ),
    ],
)
def test_inputs_that_contradict_each_other_are_refused(name, member, words):
    found = in_python(name, member)
    assert isinstance(found, xlrc.InputError) and words in str(found), found


def test_the_verdict_turns_at_a_ratio_of_one_which_is_rounded_up():
    strength = in_python(P, PLAIN | {"block_dia": 400}).governing.capacity
    for share, expected in ((0.07, ("OK", 0.07)), (1, ("OK", 1)), (1.0001, ("NG", 1.01))):
        found = in_python(P, PLAIN | {"block_dia": 400, "p": share * strength})
        assert (found.verdict, found.ratio) == expected


def test_an_axial_load_at_the_allowable_leaves_no_moment_and_is_not_ok():
    pulled = PILE | {"shear_span": None, "moment": 60, "qd": 20, "term": "long", "ag": 10000}
    assert in_python(C, pulled | {"n": -1950}).verdict == "CHECK"
    assert in_python(C, pulled | {"n": -1951}).verdict == "NG"


def test_light_hoops_alone_never_put_a_pile_under_qa1_in_doubt():
    light = PILE | {"basis": "QA1", "hoops": "D10@300"}
    assert in_python(C, light).verdict == "OK"
    for change in ({"fc": 61}, {"grade": "SBPD1275"}, {"margin": 0.5}, {"basis": "QA2"}):
        assert in_python(C, light | change).verdict == "CHECK", change


def test_the_long_term_takes_no_factor_and_no_margin():
    long_term = PILE | {"term": "長期"}
    assert (
        in_python(C, long_term | {"alpha": 2, "margin": 9}).checks == in_python(C, long_term).checks
    )


@pytest.mark.parametrize(
    ("fy", "used", "words"),
    [
        ("SR24", 294, "seismic"),
        ("ＳＲ２３５", 294, "seismic"),
        ("SD30", 344, "seismic"),
        ("sd295a", 344, "seismic"),
        (235, 235, "as typed"),
        ("345N/mm2", 345, "as typed"),
    ],
)
def test_the_belts_flexure_takes_a_grade_at_its_assessed_strength(fy, used, words):
    found = in_python(B, BELTS | {"fy": fy})
    assert found.values["fy_used"] == used
    assert [note for note in found.notes if words in note and f"{used} N/mm²" in note]


def test_a_column_with_side_bars_fails_in_shear_though_one_face_would_yield_first():
    values = in_python(B, BELTS).values
    one_face = 2000 * xlrc.column_mu(550, 550, "3-D22", "8-D22", 235, 18, 600) / 1100
    assert one_face < values["Qmin"] < values["Qmu"] == pytest.approx(631, abs=0.5)
    assert values["failure"] == "Shear"


def test_the_strength_before_is_that_with_no_belts_and_then_none_may_be_needed():
    bare = in_python(B, BELTS | {"plies": 0, "qd": 100}).values
    assert in_python(B, BELTS).values["Qmin0"] == pytest.approx(bare["Qmin"])
    assert bare["least_plies"] == 0


def test_a_wall_in_tension_has_the_plastic_strengths_of_one_with_no_axial_load():
    pulled, free = (in_python(W, WALL | {"n": n}).values for n in (-300, 0))
    assert [pulled[name] for name in ("Nc", "Mup", "Qu")] == [0, free["Mup"], free["Qu"]]
    assert pulled["Mu"] < free["Mu"]


def test_a_ratio_with_no_digits_left_for_decimals_is_not_rounded():
    assert round_up(10_000_000_000_000.004) == 10_000_000_000_000.004


def test_only_what_follows_the_last_check_is_advice():
    advice = [step.name for step in shear_wall.derived if shear_wall.is_advice(step)]
    assert advice == ["reached", "failure"]


@pytest.mark.parametrize(("inside", "outside"), [(0.001, 0.000995), (9.95e14, 1e15)])
def test_a_value_that_was_worked_out_is_named_so_unless_its_size_is_absurd(inside, outside):
    assert "one set of belts = " in said(B, BELTS | {"plies": None, "a_belt": inside})
    assert "a_belt = " in said(B, BELTS | {"plies": None, "a_belt": outside})
