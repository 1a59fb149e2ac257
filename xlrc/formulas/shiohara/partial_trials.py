"""SHIOHARA_QU_PARTIAL's search in a fixed number of steps, for plain formulas.

With R = Q + γ, eq (12) is R² = x1·(α − x1) + (hw² − H²)/4. So the best β for a given H brings x1
closest to α/2, and Q then rises with H for as long as x1 > β/2. That leaves a bisection on H. It
only chooses where to look: the formula's own equations judge the choice, so it cannot err upwards.
"""

from xlrc.core.expr import Num
from xlrc.core.vocabulary import maximum, minimum, sqrt, trial, where

_HALVINGS = 16
_INSIDE = 1 - 1e-9  # keeps a choice admissible when it is computed again, with other rounding


def best_shares(hw: Num, alpha: Num, horizontal: Num, vertical: Num, axial: Num) -> tuple[Num, Num]:
    least = trial("beta_min", axial)
    most = trial("beta_max", minimum(least + vertical, 0.999 * alpha))

    def rise(h: Num, beta: Num) -> Num:
        k = h / (alpha - beta)
        half, rest = k * (beta - alpha / 2), beta * (alpha - beta) + (hw**2 - h**2) / 4
        return trial("R", (half + sqrt(half**2 + (1 + k**2) * rest)) / (1 + k**2))

    def best_beta(h: Num) -> tuple[Num, Num]:
        """Choose the stress field's β that brings x1 closest to its optimum α/2. Also return R."""
        thrust = trial("HR", h * sqrt(alpha**2 + hw**2 - h**2) / 2)  # H·R where x1 = α/2
        # x1 is α/2 at the roots of a quadratic in β. With no roots, take the peak of x1.
        room = alpha**2 / 16 - thrust
        lower = where(room > 0, 0.75 * alpha - sqrt(room), alpha - sqrt(thrust))
        upper = where(room > 0, 0.75 * alpha + sqrt(room), lower)
        near, far = (trial("beta", maximum(minimum(root, most), least)) for root in (lower, upper))
        by_near, by_far = rise(h, near), rise(h, far)
        is_far = by_far > 1.000001 * by_near
        return where(is_far, far, near), where(is_far, by_far, by_near)

    # γ ≥ 0, and Q ≥ H needs x1·(α − x1) ≥ H·hw/2.
    bounds = _INSIDE * hw, alpha / 2, alpha**2 / (2 * hw), 2 * (least + vertical) * alpha / hw
    top = trial("H_max", minimum(horizontal, *bounds))
    best: Num = 0
    for halving in range(_HALVINGS):
        h = trial("H", minimum(best + top / 2**halving, top))
        beta, r = best_beta(h)
        rising = (_INSIDE * r >= (hw + h) / 2) & (2 * h * r <= beta * (alpha - beta))
        best = trial("H_best", where(rising, h, best))
    v = (best_beta(best)[0] - least) / vertical
    return where(horizontal > 0, best / horizontal, 1), where(vertical > 0, minimum(v, 1), 1)
