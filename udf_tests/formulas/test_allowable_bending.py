"""CIRC_MA beside an integration by strips, which shares no code with it."""

import random

import numpy as np
import pytest

import xlrc
from udf_tests.calls import cell, note, step

PILE, COLUMN = (1200, 140, 12848, 390, 27), (800, 70, 8107.2, 390, 36)
_STRIPS = (np.arange(4000) + 0.5) / 4000


def by_strips(dia, dt, ag, n, fca, ft, modular):
    """The curvature is raised until a limit is met, with the centre's stress found for each."""
    r, ring = dia / 2, dia / 2 - dt
    angles = np.pi * _STRIPS
    y, areas = r * np.cos(angles), 2 * (r * np.sin(angles)) ** 2 * np.pi / len(angles)

    def forces(centre, slope):
        concrete = np.maximum(centre + slope * y, 0) * areas
        bars = modular * (centre + slope * y * ring / r) * ag / len(angles)
        return (concrete + bars).sum() / 1e3, (concrete @ y + bars @ y * ring / r) / 1e6

    def bisect(low, high, is_low):
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if is_low(middle) else (low, middle)
        return low

    def centre(slope):
        return bisect(-200, 200, lambda stress: forces(stress, slope)[0] < n)

    def is_allowed(slope):
        stress = centre(slope)
        return stress + slope * r <= fca and modular * (abs(stress) + slope * ring) <= ft

    slope = bisect(0, 100 / ring, is_allowed)
    return forces(centre(slope), slope)[1]


# Each has the allowable stresses and the modular ratio, worked by hand from the rules.
SECTIONS = [
    ((*PILE, "short", 2), (12, 390, 15)),
    ((1500, 150, 23826, 345, 24, "long", 2), (24 / 4.5, 195, 15)),
    ((1000, 140, 8000, 390, 42, "short", 2), (12, 390, 15)),
    ((1000, 140, 8000, 295, 42, "long", 1), (10.5, 195, 15)),
    ((600, 60, 4000, 294, 27, "long", 0), (9, 155, 15)),
    ((*COLUMN, "short", 0), (24, 390, 13)),
    ((800, 70, 8000, 235, 48, "short", 0), (32, 235, 11)),  # the bars govern in compression
    ((800, 70, 12000, 490, 60, "short", 0), (40, 490, 9)),
]


@pytest.mark.parametrize(("section", "limits"), SECTIONS)
def test_it_agrees_with_strips_from_tension_to_compression(section, limits):
    (dia, dt, ag, fy, fc, *choices), (fca, ft, modular) = section, limits
    least = -ft * ag / 1e3
    most = min(fca, ft / modular) * (np.pi * dia**2 / 4 + modular * ag) / 1e3
    for share in (0.02, 0.15, 0.3, 0.55, 0.97):
        n = least + share * (most - least)
        expected = by_strips(dia, dt, ag, n, *limits)
        assert xlrc.circ_ma(dia, dt, ag, fy, fc, n, *choices) == pytest.approx(expected, rel=2e-5)
    for inside, outside in ((least + 0.01, least - 0.01), (most - 0.01, most + 0.01)):
        assert 0 < xlrc.circ_ma(dia, dt, ag, fy, fc, inside, *choices) < 0.02
        with pytest.raises(xlrc.InputError, match="outside the allowable axial loads"):
            xlrc.circ_ma(dia, dt, ag, fy, fc, outside, *choices)


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ((*PILE, -2000, "short", 2), 783.1),
        ((*PILE, 0, "short", 2), 1314.7),
        ((*PILE, 3200, "short", 2), 1440.6),
        ((*PILE, 9000, "short", 2), 1059.0),
        ((*PILE, 2400, "long", 2), 738.8),
        (COLUMN, 642.5),
        ((*COLUMN, 2800), 950.5),
        ((*COLUMN, 2800, "long"), 456.7),
    ],
)
def test_values_from_a_separate_implementation(args, expected):
    assert round(xlrc.circ_ma(*args), 1) == expected


@pytest.mark.parametrize(
    ("fc", "ratio"), [(27, 15), (27.1, 13), (36, 13), (36.1, 11), (48, 11), (48.1, 9)]
)
def test_a_columns_modular_ratio_falls_as_its_concrete_strengthens(fc, ratio):
    assert step("CIRC_MA", "modular", fc=fc, placing=None) == ratio
    assert {step("CIRC_MA", "modular", fc=fc, placing=placing) for placing in (1, 2)} == {15}


def test_a_modular_ratio_may_be_given():
    expected = by_strips(*PILE[:3], 3200, 12, 390, 8)
    assert cell("CIRC_MA", modular=8) == pytest.approx(expected, rel=2e-5)
    assert all(cell("CIRC_MA", modular=ratio) > 0 for ratio in (1, 100))
    assert all("1 to 100" in note("CIRC_MA", modular=ratio) for ratio in (0, 100.5))


def test_the_steps_say_what_governs_and_where_the_neutral_axis_is():
    assert [step("CIRC_MA", "governs", n=n) for n in (-2000, 9000)] == ["bars", "concrete"]
    assert step("CIRC_MA", "Cc") + step("CIRC_MA", "Ns") == pytest.approx(3200)
    assert step("CIRC_MA", "k") * step("CIRC_MA", "xn") == pytest.approx(12)  # the edge's stress


def test_many_members_at_once_give_what_each_gives_alone():
    rng = random.Random(0)
    loads = [rng.uniform(-5000, 15000) for _ in range(120)]
    alone = [xlrc.circ_ma(*PILE, n, "short", 2) for n in loads]
    assert xlrc.circ_ma(*PILE, loads, "short", 2) == pytest.approx(alone, rel=1e-8)
