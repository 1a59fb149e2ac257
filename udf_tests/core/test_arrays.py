"""Settling a condition from a step's extremes gives what testing every member gives."""

import numpy as np
import pytest

from xlrc.core.expr import Argument, Const, Op, Step
from xlrc.core.running.arrays import ArgumentArray, Members
from xlrc.formulas import CATALOG

X = Step("x", Argument("x"), "", "", "")
TESTS = [Op(name, (X, Const(1.0))) for name in ("lt", "le", "gt", "ge", "eq", "ne")]
CONDITIONS = [*TESTS, *(Op(join, (a, b)) for join in ("and", "or") for a in TESTS for b in TESTS)]


def members(x):
    return Members(CATALOG["ARAKAWA_MEAN"].program, {"x": ArgumentArray(x)})


@pytest.mark.parametrize("values", [[2, 3], [-1, 0], [1, 2], [0, 1], [0, 2], [1], [2, np.nan], []])
def test_conditions(values):
    x = np.array(values, dtype=float)
    for condition in CONDITIONS:
        quick = np.broadcast_to(members(x).holds(condition), x.shape)
        assert quick.tolist() == members(x).value(condition).tolist()


def test_arithmetic_in_place_changes_no_argument_and_no_step():
    x = np.array([1.0, 2.0])
    twice = Step("twice", X + X, "", "", "")
    found = members(x)
    assert found.value((twice * X + twice) / (X - 3) - twice).tolist() == [-4, -16]
    assert (x.tolist(), found.value(twice).tolist()) == ([1, 2], [2, 4])
