import csv
import math
import statistics

import numpy as np
import pytest

from udf_tests.calls import cell, members, step
from xlrc.accuracy.papers import shiohara_strengths
from xlrc.cells import FUNCTIONS, CellError
from xlrc.paper_data import shiohara as paper

QU, PARTIAL, VALUE = (FUNCTIONS[n] for n in ("SHIOHARA_QU", "SHIOHARA_QU_PARTIAL", "XLRC_VALUE"))


@pytest.mark.parametrize("specimen", paper.SPECIMENS, ids=lambda s: s.name)
def test_table_1(specimen):
    shiohara, hirosawa, flexure = shiohara_strengths(specimen)
    assert shiohara == pytest.approx(specimen.shiohara, rel=0.04)
    assert hirosawa == pytest.approx(specimen.hirosawa, rel=0.06)
    assert flexure == pytest.approx(specimen.flexure, rel=0.06)


def test_table_1_mean_ratio():
    mean = statistics.mean(shiohara_strengths(s)[0] / s.test for s in paper.SPECIMENS)
    assert mean == pytest.approx(paper.MEAN_RATIOS[0], abs=0.015)


@pytest.mark.parametrize("name", ["SHIOHARA_QU", "SHIOHARA_QU_PARTIAL"])
def test_q_satisfies_the_strut_geometry_of_eqs_5_to_8(name):
    walls = [w for w in members("SHIOHARA_QU", 150) if isinstance(FUNCTIONS[name](*w), float)]
    assert len(walls) > 40
    for wall in walls:
        names = ("lw", "hw", "Q", "H", "x1", "x2", "x4", "y", "beta", "theta1", "theta2", "theta3")
        lw, hw, q, h, x1, x2, x4, y, beta, *angles = (VALUE(name, n, *wall) for n in names)
        rise = hw / 2 - h / 2
        # Each strut is a rectangle: its base and its axis have the same slope.
        bases = [(x1, q), (x1, q - h), (x2, h)]
        axes = [(q + rise, y), (rise, lw - x4 - x1 - y), (q + rise, lw - x4 - x2 - x1)]
        for angle, base, axis in zip(angles, bases, axes, strict=True):
            slope = math.radians(angle)
            for up, along in (base, axis):
                assert up * math.cos(slope) == pytest.approx(along * math.sin(slope), abs=1e-6)
        assert x1 + x2 == pytest.approx(beta)


def test_the_second_strut_stands_upright_where_q_equals_h():
    # Eqs (5)-(8) hold in whole numbers for these: Q = H = 100, x1 = 100, x2 = 200, γ = 300.
    wall = (500, 700, 100, 10, 750, 400, 0, 0, 250, 400, 0, 0, 0, 1)
    assert [VALUE(QU.name, name, *wall) for name in ("Q", "H", "theta2")] == [100, 100, 90]


def test_with_no_web_bars_or_load_it_is_nielsens_single_strut():
    # Nielsen, Limit Analysis and Concrete Plasticity: τ/fc = (√(4Φ(1 − Φ) + λ²) − λ)/2.
    phi, slenderness = 1000 * 400 / (2000 * 100 * 30), 1500 / 2000
    tau = 30 * (math.sqrt(4 * phi * (1 - phi) + slenderness**2) - slenderness) / 2
    strength = QU(2000, 1500, 100, 30, 1000, 400, 0, None, 0, None, 0, 0, 0, 1)
    assert strength == pytest.approx(tau * 2000 * 100 / 1000)


def brute_force(hw, alpha, horizontal, vertical, axial):
    """The best admissible Q on a fine grid, with eqs (5)-(8) solved as a line meeting a circle."""
    h = np.linspace(0, min(horizontal, hw), 500)[:, None]
    beta = axial + np.linspace(0, vertical, 500)
    with np.errstate(all="ignore"):
        slope, offset = h / (alpha - beta), beta - alpha / 2
        radius2 = (alpha**2 + hw**2 - h**2) / 4
        p = (slope * offset + np.sqrt(radius2 * (1 + slope**2) - offset**2)) / (1 + slope**2)
        q = p - (hw - h) / 2
        return q[(alpha > beta) & (q >= h) & (beta - slope * p > 0)].max()


def test_partial_is_the_largest_admissible_strength():
    walls = members("SHIOHARA_QU", 60, seed=1) + members("SHIOHARA_QU_PARTIAL", 60, seed=1)
    # Heavy axial loads and heavy steel put x1 beyond α/2, where more vertical force is worse.
    walls += [(1000, hw, 100, 20, at, 500, 500, 500, awh, 500, n, 0, 0, 0.7)
              for hw in (400, 3000) for at in (100, 3000) for awh in (300, 4000)
              for n in (0, 800, 1200)]  # fmt: skip
    checked = 0
    for wall in walls:
        if isinstance(PARTIAL(*wall), CellError):
            continue
        names = ("hw", "alpha", "F", "V", "N", "s", "awh", "fwh", "Q", "u", "v")
        hw, alpha, f, v, n, s, awh, fwh, q, *shares = (VALUE(PARTIAL.name, x, *wall) for x in names)
        best = brute_force(hw, alpha, awh * fwh / s, f + v, n / 2 / s)
        assert best * (1 - 1e-6) <= q <= best * 1.01
        assert all(0 <= share <= 1 for share in shares)
        full = QU(*wall)
        assert isinstance(full, CellError) or PARTIAL(*wall) >= full * (1 - 1e-12)
        checked += 1
    assert checked > 80


def test_partial_shows_full_yield_where_that_is_best():
    wall = dict(zip(QU.names, QU.example, strict=False))
    assert [step(PARTIAL.name, share, **wall) for share in "uv"] == [1, 1]
    assert step(PARTIAL.name, "u") < 1
    assert step(PARTIAL.name, "u", awh=0) == 1


def test_of_the_246_tested_walls_84_are_inadmissible_and_all_have_a_partial_strength(shared_data):
    with (shared_data / "walls.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    columns = [[[float(row[name])] for row in rows] for name in QU.names[:-1]]
    assert len(rows) == 246
    assert all(isinstance(value, float) and value > 0 for (value,) in PARTIAL(*columns))
    refused = [value for (value,) in QU(*columns) if isinstance(value, CellError)]
    assert len(refused) == 84
    assert all(e.code == "#NUM!" and "SHIOHARA_QU_PARTIAL" in e.reason for e in refused)


def test_the_edge_strut_narrows_inside_a_wider_column():
    # 235 kN on two edges at 0.7 × 29.4 N/mm², in a column 400 wide.
    assert step(QU.name, "x4", bc=400) == pytest.approx(14.2736, rel=1e-5)


class TestHirosawa:
    NAME = "HIROSAWA_QSU"

    def test_min_form(self):
        # At r = 1 the forms differ by their coefficients and by the root of 1.12.
        ratio = step(self.NAME, "vc", form="min") / step(self.NAME, "vc")
        assert ratio == pytest.approx(53 / 68 / math.sqrt(1.12))

    def test_depth_without_columns(self):
        assert step(self.NAME, "d", bc=0, dc=0) == pytest.approx(2090)

    def test_thickness_is_held_to_one_and_a_half_webs(self):
        assert step(self.NAME, "te", bc=1000) == 150
        assert step(self.NAME, "te", bc=100) == 100

    def test_web_ratio_is_held_to_1_2_percent(self):
        assert cell(self.NAME, awh=5000) == cell(self.NAME, awh=9000) > cell(self.NAME, awh=1400)
        assert step(self.NAME, "pwh", awh=5000) == 0.012

    @pytest.mark.parametrize(
        ("span", "clamp", "r"),
        [(1100, None, 1), (4400, True, 2), (8800, True, 3), (1100, False, 0.5), (8800, False, 4)],
    )
    def test_shear_span_ratio(self, span, clamp, r):
        assert step(self.NAME, "r", shear_span=span, clamp=clamp) == r

    def test_shear_span_defaults_to_the_height(self):
        assert step(self.NAME, "r", hw=3300) == 1.5


def test_wall_mu_without_columns():
    # 400 kN in the bars, on 0.9 of 2 m.
    assert FUNCTIONS["WALL_MU"](2000, 1000, 400, 0) == pytest.approx(720)


@pytest.mark.parametrize(("axial_ratio", "above"), [(0.2, 0.08), (0.4, 0.28)])
def test_how_far_our_reading_of_the_edge_strut_is_above_the_printed_form(axial_ratio, above):
    """As printed, the strut does not narrow: it is that of a plain wall as thick as t'."""
    lw, tw, column, fc = 6800, 300, 800, 30
    area = 2 * column**2 + (lw - 2 * column) * tw
    steel = 12848, 345, 6240, 295, 4320, 295, axial_ratio * fc * area / 1000
    ours = FUNCTIONS["SHIOHARA_QU"](lw, 3600, tw, fc, *steel, column, column)
    printed = FUNCTIONS["SHIOHARA_QU"](lw, 3600, area / lw, fc, *steel)
    assert round(ours / printed - 1, 2) == above
