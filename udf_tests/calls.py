"""Calls for tests: a function's example with a few arguments changed, and seeded random members."""

import random

from xlrc.cells import FUNCTIONS
from xlrc.core.expr import Const

FORMULAS = [name for name, function in FUNCTIONS.items() if function.formula]
SOLVED = ("BELT_PLIES", "BEARING_PITCH")  # whole numbers, tried on the formulas that they invert


def arguments(name, /, **changes):
    function = FUNCTIONS[name]
    assert set(changes) <= set(function.names)
    given = dict(zip(function.names, function.example, strict=False)) | changes
    return tuple(given.get(argument) for argument in function.names)


def cell(name, /, **changes):
    return FUNCTIONS[name](*arguments(name, **changes))


def note(name, /, **changes):
    return FUNCTIONS["XLRC_NOTE"](name, *arguments(name, **changes))


def step(name, step_name, /, **changes):
    return FUNCTIONS["XLRC_VALUE"](name, step_name, *arguments(name, **changes))


def members(name, count, seed=0):
    """Members scattered about the example: most are valid, and they reach clamps and refusals."""
    rng = random.Random(f"{name}{seed}")
    pairs = list(zip(FUNCTIONS[name].formula.parameters, arguments(name), strict=True))
    return [tuple(_scatter(rng, *pair) for pair in pairs) for _ in range(count)]


_TYPICAL = {"n": 300, "rp": 0.01, "ties": 2, "fcc": 35, "m2": 10, "shear_span": 3000}
_TYPICAL["modular"] = 12


def _scatter(rng, parameter, value):
    if parameter.default is not None and rng.random() < 0.3:
        return None
    if parameter.kind.choices:
        return rng.choice(parameter.kind.choices)
    if parameter.kind.notation == "flag":
        return rng.random() < 0.5
    if parameter.name in ("aw", "awv", "awh", "a_belt", "bar_area") and rng.random() < 0.15:
        return 0
    if value is None:
        default = parameter.default.value if isinstance(parameter.default, Const) else None
        value = _TYPICAL.get(parameter.name, default)
    value *= 4 ** rng.uniform(-1, 1) if rng.random() < 0.3 else rng.uniform(0.95, 1.05)
    if parameter.name in ("n", "sigma0") and rng.random() < 0.15:
        value = -value
    return round(value) if "whole" in parameter.kind.allowed.en else value
