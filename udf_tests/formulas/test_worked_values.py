"""Values from a separate implementation of the same equations, to six figures."""

import pytest

from udf_tests.calls import FORMULAS, SOLVED
from xlrc.cells import FUNCTIONS

SQUAT = (2200, 1000, 100, 29.4, 1520, 390, 1530, 390, 850, 390, 235, 200, 200)
SLENDER = (700, 1750, 100, 27.4, 314, 469, 302, 446, 1120, 609, 287)
COLUMN = (250, 250, 750, 25.2, 215, 215, 22, 105, 643)
SPIRAL = (75, 200, 130, 13.85, 27.5, 235.4)
WORKED = [
    ("SHIOHARA_QU", SQUAT, 1410.6),
    ("SHIOHARA_QU", (3000, 2400, 180, 24, 1548, 345, 2000, 295, 1900, 295, 500), 1245.38),
    ("SHIOHARA_QU_PARTIAL", SLENDER, 108.067),
    ("SHIOHARA_QU_PARTIAL", SQUAT, 1410.6),
    ("HIROSAWA_QSU", (2200, 1000, 100, 29.4, 1520, 850, 390, 235, 200, 200), 919.632),
    ("WALL_MU", (2200, 1520, 390, 1530, 390, 235, 200), 2017.3),
    ("WALL_MU_PLASTIC", (3000, 200, 24, 1146, 345, 2140, 295, 4300), 5763.00),
    ("WALL_MU_PLASTIC", (5000, 180, 24, 4645, 345, 2700, 295, 9000, 600, 600), 27284.3),
    ("ARAKAWA_MEAN", (600, 540, 2027, 30, 1200, 254, 100, 295, 3), 709.014),
    ("ARAKAWA_MIN", (600, 540, 2027, 30, 1200, 254, 100, 295, 3), 630.778),
    ("CIRC_QSU", (350, 35, 2383.2, 31.9, 525, 142.66, 500, 685, 307), 210.517),
    ("CIRC_MU", (350, 35, 2383.2, 415, 31.9, 307), 134.712),
    ("CIRC_QFU", (350, 35, 2383.2, 415, 31.9, 525, 307), 256.595),
    ("CIRC_MU_PLANE", (350, 35, 2383.2, 12, 415, 31.9, 307), 141.354),
    ("CIRC_QA1", (350, 30), 85.5078),
    ("CIRC_QA1", (800, 36, "long"), 320.442),
    ("CIRC_QA2", (350, 35, 30, 142.66, 125, 590), 137.783),
    ("PILE_FS", (24,), 0.8),
    ("BELT_STRESS", (3500,), 501.6),
    ("BELT_LAMBDA", (250, 250, 80, 150), 0.75),
    ("BELT_VU", (*COLUMN, 41.6, 130, 3500, 80, 150), 171.444),
    ("AIJ_VU", COLUMN, 96.6997),
    ("BELT_ARAKAWA", (250, 225, 284, 25.2, 375, 22, 105, 643, 41.6, 130, 3500, 5.04), 138.411),
    *(
        ("COLUMN_MU", (600, 600, 2027, 6080, 379.5, 24, n), moment)
        for n, moment in ((1800, 796.738), (-500, 249.238), (5000, 787.004))
    ),
    ("AIJ_VBU", (400, 600, 3000, 24, 350, 463.75, 100, 3, 314.16, 0, 0, 1), 496.283),
    ("WALL_OPENING", (3000, 6000, 1000, 2000), 0.666667),
    ("BEARING_ALPHA", (*SPIRAL, 1.961), 1.25457),
    ("BEARING_STRENGTH", (*SPIRAL, 22, 1.961), 73.6014),
    ("BEARING_STRENGTH", (*SPIRAL, 22, 1.961, "modified", "exact"), 71.4801),
    ("BEARING_PLAIN", (75, 200, 22, 1.961, "exact"), 56.863),
    ("BEARING_DEPTH", (75,), 112.5),
    ("SPIRAL_PU", (300, 71.33, 50, 295, 24, 2.4), 3679.65),
    ("SPIRAL_PA", (300, 71.33, 50, 295, 24), 811.196),
]


@pytest.mark.parametrize(("name", "args", "expected"), WORKED)
def test_worked_value(name, args, expected):
    assert float(f"{FUNCTIONS[name](*args):.6g}") == expected


def test_piles_as_in_the_mk785_guideline():
    piles = (400, 29.8, 1, "long"), (700, 36.6, 1)
    assert [round(FUNCTIONS["PILE_QA"](*pile), 1) for pile in piles] == [55.7, 278.0]


def test_the_slender_wall_has_no_field_with_all_steel_at_yield():
    assert FUNCTIONS["SHIOHARA_QU"](*SLENDER).code == "#NUM!"


def test_every_formula_has_a_worked_value():
    assert {name for name, _, _ in WORKED} | {"PILE_QA", "CIRC_MA", *SOLVED} == set(FORMULAS)
