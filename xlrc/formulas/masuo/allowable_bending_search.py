"""The search behind CIRC_MA. It runs in Python the same trial steps that plain formulas take."""

from collections.abc import Callable
from functools import cache

import numpy as np

from xlrc.core.expr import Argument, Num
from xlrc.core.program import Program, record
from xlrc.core.running import scalar
from xlrc.core.running.arrays import ArgumentArray, Floats, Members
from xlrc.core.vocabulary import step

_FEW = 50  # up to this many members are quicker one at a time than through numpy
_Trials = Callable[..., tuple[Num]]


@cache
def _program(trials: _Trials, count: int) -> Program:
    names = tuple(f"x{place}" for place in range(count))
    return record(names, lambda: step("found", trials(*map(Argument, names))[0], "", "", ""))


def run_trials(trials: _Trials, *args: Floats) -> tuple[Floats]:
    program = _program(trials, len(args))
    if len(args[0]) <= _FEW:
        each = zip(*(column.tolist() for column in args), strict=True)
        return (np.array([scalar.run(program, member).result for member in each]),)
    columns = dict(zip(program.arguments, map(ArgumentArray, args), strict=True))
    members = Members(program, columns)
    # The steps are taken in order, since asking for the last would recurse through them all.
    *_, found = map(members.value, program.steps.values())
    return (found,)
