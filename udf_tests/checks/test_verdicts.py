"""The checks from Python, beside a second method, and the properties that a verdict must have."""

import random
import re
from collections import Counter

import pytest

import xlrc
from udf_tests.checks.members import ordinary, scattered
from udf_tests.checks.second_method import judge
from udf_tests.templates import false_oks
from udf_tests.templates.books import DEMAND, SCHEDULES, in_python

each_sheet = pytest.mark.parametrize("name", SCHEDULES)
RANK = {"OK": 0, "CHECK": 1, "NG": 2}


@pytest.mark.parametrize(
    ("name", "member", "verdict", "ratio", "check"), false_oks.AS_ENGINEERS_CHECK
)
def test_a_member_is_checked_as_engineers_do(name, member, verdict, ratio, check):
    found = in_python(name, member)
    assert (found.verdict, found.ratio, found.governing.name) == (verdict, ratio, check)
    assert found.governing == max(found.checks, key=lambda each: each.ratio)
    assert all(each.ratio == pytest.approx(each.demand / each.capacity) for each in found.checks)


@pytest.mark.parametrize("case", false_oks.CASES, ids=lambda case: f"{case.name} {case.words}")
def test_a_member_that_must_not_pass_unseen(case):
    found = in_python(case.name, case.member)
    if isinstance(found, xlrc.InputError):
        false_oks.require(case, "ERROR", None, str(found))
    else:
        false_oks.require(case, found.verdict, found.ratio, "; ".join(found.notes))


@each_sheet
def test_every_ratio_and_verdict_is_the_second_methods(name):
    rng, seen = random.Random(name), Counter()
    for turn in range(240):
        member = (scattered if turn % 4 else ordinary)(name, rng)
        if isinstance(found := in_python(name, member), xlrc.InputError) or " " in member.values():
            seen["ERROR"] += 1
            continue
        expected = judge(name, member)
        assert {each.name: each.ratio for each in found.checks} == pytest.approx(expected.ratios)
        assert found.verdict == expected.verdict, (member, found)
        assert found.ratio == pytest.approx(expected.ratio)
        seen[found.verdict] += 1
    assert min(seen[verdict] for verdict in (*RANK, "ERROR")) >= 10, seen


@each_sheet
def test_raising_a_demand_or_a_factor_never_improves_a_verdict(name):
    """M rises only with QD. Alone it lengthens the shear span, which does widen a shear margin."""
    rng, compared = random.Random(f"more {name}"), 0
    for _ in range(80):
        member = scattered(name, rng)
        if isinstance(before := in_python(name, member), xlrc.InputError):
            continue
        for keys in ([DEMAND[name]], [DEMAND[name], "moment"], ["alpha"], ["margin"]):
            more = rng.uniform(1, 2)
            raised = {k: member[k] * more for k in keys if isinstance(member.get(k), int | float)}
            if raised and not isinstance(
                after := in_python(name, member | raised), xlrc.InputError
            ):
                assert RANK[after.verdict] >= RANK[before.verdict], (member, raised)
                assert after.ratio >= before.ratio, (member, raised)
                compared += 1
    assert compared > 80


def test_a_factor_does_not_clear_the_doubt_on_a_squat_wall_that_shioharas_strength_limits():
    squat = {"hw": 3000, "tw": 120, "fc": 24, "vertical": "D10@200", "horizontal": "D10@200"}
    squat |= {"at": "4-D16", "n": 0, "bc": 600, "dc": 600, "shear_span": 1500, "qd": 300}
    for alpha in (1, 3):
        found = in_python("walls.xlsx", false_oks.WALL | squat | {"alpha": alpha})
        assert (found.verdict, "All 14 tests" in found.notes[0]) == ("CHECK", True)
        assert found.governing.name == ("Plastic theory" if alpha == 1 else "Shear")


@each_sheet
def test_ordinary_members_are_never_an_error_and_seldom_in_doubt(name):
    rng = random.Random(f"ordinary {name}")
    verdicts = Counter(in_python(name, ordinary(name, rng)).verdict for _ in range(60))
    assert verdicts["CHECK"] <= 6 and verdicts["OK"] >= 25, verdicts


@each_sheet
def test_no_reason_quotes_a_value_that_was_worked_out_as_if_it_were_typed(name):
    rng = random.Random(f"reasons {name}")
    derived = "awv|awh|aw|shear_span|sigma0|plate_dia|l"
    for member in (scattered(name, rng) for _ in range(400)):
        is_absurd = {1e-12, 1e200} & {*member.values()}  # and so not spelled alike everywhere
        if not is_absurd and isinstance(found := in_python(name, member), xlrc.InputError):
            assert not re.search(rf"\b({derived}) = ", " ".join(found.text)), member
