"""The arguments for which formualizer, a library of Excel functions, differs from Excel.

Each rule is given a call's arguments. Where Excel is known to refuse them, the rule says so. Where
only formualizer is known to go wrong, the call is not evaluated.
"""

import math
from collections.abc import Callable
from typing import Any

from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.values.coercion import DIV_ERROR, NUM_ERROR, VALUE_ERROR
from xlrc.cells import CellError

_Rule = Callable[..., Any]
_LARGEST_COUNT = 1e6  # beyond which formualizer's sums take too long

_OF_T, _OF_F = "T.DIST T.DIST.2T T.DIST.RT TDIST", "F.DIST F.DIST.RT FDIST"

_REFUSED: list[tuple[str, CellError, _Rule]] = [
    ("BITLSHIFT BITRSHIFT", NUM_ERROR, lambda number, shift: abs(shift) >= 54),
    ("COMBIN COMBINA PERMUT", NUM_ERROR, lambda n, k: min(n, k) < 0),
    ("COMBINA", NUM_ERROR, lambda n, k: n < 1 <= k),
    ("BETA.INV BETAINV", NUM_ERROR, lambda p, *others: not 0 < p < 1),
    ("BINOM.INV CRITBINOM", NUM_ERROR, lambda n, p, alpha: not (0 < p < 1 and 0 < alpha < 1)),
    ("QUARTILE QUARTILE.INC QUARTILE.EXC", NUM_ERROR, lambda values, quarter: quarter < 0),
    ("HYPGEOM.DIST HYPGEOMDIST", NUM_ERROR, lambda *args: min(args) < 0),
    ("SERIESSUM", NUM_ERROR, lambda x, first, step, factors: x == first == 0),
    ("PMT", NUM_ERROR, lambda rate, *others: rate <= -1),
    ("FV", DIV_ERROR, lambda rate, periods, *others: rate == -1 and periods < 0),
    ("PV", DIV_ERROR, lambda rate, periods, *others: rate == -1 and periods > 0),
    ("ISPMT", DIV_ERROR, lambda rate, period, periods, value: periods == 0),
    ("ARRAYTOTEXT", VALUE_ERROR, lambda array, form=None: form not in (None, 0, 1)),
]
_UNSURE: list[tuple[str, _Rule]] = [
    # Its series and continued fractions stop too soon.
    ("POISSON POISSON.DIST", lambda k, mean, *others: mean > 3000 or k == mean == 0),
    (
        "CHISQ.DIST CHISQ.DIST.RT CHIDIST",
        lambda x, df, *others: df > 3000 and abs(x / df - 1) < 0.2,
    ),
    ("CHISQ.INV CHISQ.INV.RT CHIINV", lambda p, df: 3000 < df < 1e10),
    ("GAMMA.DIST GAMMADIST", lambda x, a, b, *others: a > 1500 and abs(x - a * b) < 0.2 * a * b),
    ("GAMMA.INV GAMMAINV", lambda p, a, b: a > 1500 and 0 < p < 1),
    (f"{_OF_T} T.INV T.INV.2T TINV", lambda x, df, *others: 1e5 < df < 1e10),
    (f"{_OF_F} F.INV F.INV.RT FINV", lambda x, a, b, *others: 1e5 < max(a, b) < 1e10),
    # It loses digits in a far tail, and in the middle of Student's t.
    (_OF_T, lambda x, df, *others: 0 < abs(x) < min(2e-7 * df, 0.02)),
    ("T.INV", lambda p, df: 0 < p < 1e-7 or 0 < abs(p - 0.5) < _near_middle(df)),
    ("T.INV.2T TINV", lambda p, df: 0 < p < 1e-6 or 0 < 1 - p < 2 * _near_middle(df)),
    ("CHISQ.INV.RT CHIINV", lambda p, df: 0 < p < 1e-7),
    ("F.INV", lambda p, a, b: _is_far_out(1 - p, a, b)),
    ("F.INV.RT FINV", lambda p, a, b: _is_far_out(p, a, b)),
    ("BETA.INV BETAINV", lambda p, *others: 1 - 1e-10 < p < 1),
    # It differs at the ends of a distribution.
    ("CHISQ.INV F.INV", lambda p, *others: p == 0),
    ("CHISQ.DIST F.DIST", lambda x, df, *others: x == 0 and df == 2 and not others[-1]),
    ("BINOM.DIST BINOMDIST", lambda k, n, p, *others: (p == 0 and k <= n) or (p == 1 and k == n)),
    (
        "BINOM.DIST.RANGE",
        lambda n, p, *ks: (p == 0 and ks[0] < 1) or (p == 1 and ks[-1] // 1 == n // 1),
    ),
    ("BINOM.DIST BINOMDIST", lambda k, n, *others: n > _LARGEST_COUNT),
    ("BINOM.INV CRITBINOM BINOM.DIST.RANGE", lambda n, *others: n > _LARGEST_COUNT),
    ("HYPGEOM.DIST HYPGEOMDIST", lambda *args: max(args) > 1e7),
    (  # where a billion failures are expected, the chance of so few is 0 in both
        "NEGBINOM.DIST NEGBINOMDIST",
        lambda failures, wins, p, *others: failures > 1e7 or (wins > 1e7 and wins * (1 - p) < 1e9),
    ),
    ("RATE", lambda periods, *others: periods < 1 or periods % 1),
    ("CHISQ.TEST CHITEST", lambda *arrays: any(_count(a) < len(a.cells) for a in arrays)),
    ("PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC", lambda a, *others: _count(a) < 2),
    ("DEVSQ", lambda array: not _count(array)),
]
_RULES: dict[str, list[tuple[_Rule, CellError | None]]] = {}
for _names, _error, _rule in [*_REFUSED, *((names, None, rule) for names, rule in _UNSURE)]:
    for _name in _names.split():
        _RULES.setdefault(_name, []).append((_rule, _error))


def require_known(name: str, args: tuple[Any, ...]) -> None:
    for rule, error in _RULES.get(name, ()):
        try:
            applies = rule(*args)
        except (TypeError, IndexError):  # Excel would not have accepted the formula
            raise CannotEvaluate(f"it gives {name} too many or too few arguments") from None
        if applies and error:
            raise Refusal(error)
        if applies:
            raise CannotEvaluate(f"formualizer's {name} is not Excel's for these arguments")


def _near_middle(df: float) -> float:
    """The distance from p = 0.5 within which formualizer's T.INV is inaccurate."""
    return min(3e-4 * math.sqrt(max(df, 0)), 0.04)


def _is_far_out(tail: float, a: float, b: float) -> bool:
    """Whether formualizer's F.INV is inaccurate, as the right-tail probability is too small.

    `a` and `b` are the degrees of freedom. The beta variable behind F is then all but 1.
    """
    return min(a, b) >= 1 and 0 < tail < 1 and (tail < 1e-7 or tail ** (2 / b) * b / a < 1e-6)


def _count(array: Any) -> int:
    return sum(type(cell) is float for cell in array.cells)
