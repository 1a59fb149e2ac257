import pytest

from udf_tests.calls import arguments, cell, step
from xlrc.accuracy.papers import maeda_strengths
from xlrc.cells import FUNCTIONS
from xlrc.paper_data import maeda as paper

BELTED = [s for s in paper.SPECIMENS if s.s_belt]
NO_BELTS = dict.fromkeys(("s_belt", "prestrain", "gap", "free_len", "fcc", "e_belt", "f_belt"))


def specimen(s):
    belts = {"s_belt": s.s_belt, "prestrain": s.prestrain, "gap": s.s_belt - paper.ANGLE_LENGTH}
    return {"length": s.series.length, "fc": s.series.fc, "n": s.series.n, **belts}


def strength(name):
    return maeda_strengths(next(s for s in BELTED if s.name == name))[0]


def test_the_paper_says_eq_4_governs_every_belted_specimen():
    assert [step("BELT_VU", "governs", **specimen(s)) for s in BELTED] == ["eq (4)"] * 10


def test_the_paper_says_strength_rises_with_prestrain_and_closer_belts():
    for pattern in ("ER05M-A130{}b", "ER05M-A130{}", "ER04S-A150{}"):
        none, medium, high = (strength(pattern.format(level)) for level in "NMH")
        assert none < medium < high
    assert strength("ER05M-A260M") < strength("ER05M-A130M")


@pytest.mark.parametrize("level", "NMH")
def test_the_paper_says_series_3_is_the_strongest(level):
    others = strength(f"ER05M-A130{level}b"), strength(f"ER05M-A130{level}")
    assert strength(f"ER04S-A150{level}") > max(others)


@pytest.mark.parametrize("unused", [None, 0])
def test_no_belts_is_the_aij_formula(unused):
    assert cell("BELT_VU", a_belt=0, **dict.fromkeys(NO_BELTS, unused)) == cell("AIJ_VU")


def test_confinement_does_not_count_without_belts():
    assert cell("BELT_VU", a_belt=0, fcc=40) == cell("AIJ_VU")


def test_confinement_raises_the_strength_but_not_nu():
    assert step("BELT_VU", "sigma", fcc=40) == pytest.approx(0.574 * 40)


@pytest.mark.parametrize(
    ("aw", "expected", "eq"),
    [
        # λ = 1 − 100/800 − 1/4 = 0.625, C = 100 000 mm², σ = 0.6 × 20, so C·σ = 1200 kN.
        # T = 1.6·aw kN, and the arch on 500 × 500 with tanθ = 0.1125 carries 14.0625 kN per N/mm².
        (50, 2 * 80 + (12 - 4) * 14.0625, "eq (4)"),
        (250, (400 + 1200) / 3, "eq (5)"),
        (500, 1200 / 2, "eq (6)"),
    ],
)
def test_each_limit_governs_in_turn(aw, expected, eq):
    column = (500, 500, 2000, 20, 400, 400, aw, 100, 400)
    assert FUNCTIONS["AIJ_VU"](*column) == pytest.approx(expected)
    assert FUNCTIONS["XLRC_VALUE"]("AIJ_VU", "governs", *column) == eq


def test_the_arch_stops_at_zero():
    assert step("AIJ_VU", "sigma_a0", aw=100) < 0
    assert step("AIJ_VU", "Vu1", aw=100) == pytest.approx(step("AIJ_VU", "T", aw=100) * 2 / 1000)


@pytest.mark.parametrize(
    ("length", "n", "slope"),
    # A short column's arch has half the angle of its diagonal: tan 22.5° for a square.
    [
        (375, 0, 0.3),
        (374.999, 0, 0.302776),
        (250, 0, 0.414214),
        (750, 0.001, 0.15),
        (750, -0.001, 0),
    ],
)
def test_slope_of_the_arch(length, n, slope):
    assert step("AIJ_VU", "tan_theta", length=length, n=n) == pytest.approx(slope, rel=1e-5)


def test_a_column_typed_exactly_on_the_limit_is_a_long_one():
    assert step("AIJ_VU", "tan_theta", depth=333.3, length=499.95) == pytest.approx(0.3)


def test_hinge_rotation_weakens_truss_and_concrete():
    assert step("AIJ_VU", "mu", rp=0.025) == pytest.approx(1.5)
    assert step("AIJ_VU", "nu", rp=0.025) == pytest.approx(step("AIJ_VU", "nu") / 2)


def test_one_inner_tie_halves_the_loss_across_the_width():
    assert step("AIJ_VU", "lambda", ties=1) - step("AIJ_VU", "lambda") == pytest.approx(1 / 8)


def test_belt_stress_stops_at_fracture():
    assert FUNCTIONS["BELT_STRESS"](14000) == 1389
    assert FUNCTIONS["BELT_STRESS"](0, 100000) == pytest.approx(200)


def test_the_belts_own_properties_reach_both_formulas():
    for name in ("BELT_VU", "BELT_ARAKAWA"):
        assert step(name, "sigma_e", e_belt=100000) == pytest.approx(550)
        assert step(name, "sigma_e", f_belt=300) == 300


def test_eq_9_min_form_is_0_8_of_the_concrete_term():
    assert step("BELT_ARAKAWA", "vc", form="min") == pytest.approx(0.8 * step("BELT_ARAKAWA", "vc"))


def test_eq_9_takes_the_confined_strength():
    ratio = step("BELT_ARAKAWA", "vc", fcc=68) / step("BELT_ARAKAWA", "vc")
    assert ratio == pytest.approx(2)  # 17.6 + 68 is twice 17.6 + 25.2


@pytest.mark.parametrize("unused", [None, 0])
def test_eq_9_without_belts_is_arakawas_equation_in_its_older_constants(unused):
    bare = cell("BELT_ARAKAWA", a_belt=0, s_belt=unused, prestrain=unused, fcc=unused)
    given = arguments("BELT_ARAKAWA")
    assert bare == pytest.approx(FUNCTIONS["ARAKAWA_MEAN"](*given[:8], given[11]), rel=0.01)
