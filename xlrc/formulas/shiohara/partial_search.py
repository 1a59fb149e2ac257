"""The search behind SHIOHARA_QU_PARTIAL: the shares of yield, u and v, that give the largest Q.

Eliminating y from eqs (5) and (6) gives (Q + γ)² = x1·(α − x1) + a term in H alone. So for a given
H the best β is the one that brings x1 closest to α/2, which leaves a few candidates for v. Then u
is found on a grid that narrows around its best point. Every trial is judged by `stress_field`, the
formula's own equations: this module only chooses where to look.
"""

import numpy as np

from xlrc.core.expr import Num, Step
from xlrc.core.running.arrays import Floats, on_arrays
from xlrc.formulas.shiohara.stress_field import stress_field

_GRID = np.linspace(0, 1, 9)[:, None]
_NARROWINGS = 12  # each keeps a quarter of the interval, which leaves u good to 1e-7
_PEAK_ITERATIONS = 2


@on_arrays
def _field(hw: Num, h: Num, alpha: Num, beta: Num) -> Step:
    return stress_field(hw, h, alpha, beta).q


def best_shares(
    hw: Floats, alpha: Floats, horizontal: Floats, vertical: Floats, axial: Floats
) -> tuple[Floats, Floats]:
    walls = np.arange(hw.size)
    low = np.zeros_like(hw)
    high = top = np.minimum(1, np.minimum(hw, alpha / 2) / horizontal)  # γ ≥ 0, and H ≤ Q ≤ α/2
    best_q, best_u, best_v = np.full_like(hw, -np.inf), low, low
    for _ in range(_NARROWINGS):
        u = high - (high - low) * _GRID  # downwards, so that a tie goes to the larger share
        q, v = _best_vertical(hw, alpha, u * horizontal, vertical, axial)
        pick = q.argmax(axis=0), walls
        better = q[pick] > best_q
        best_q = np.where(better, q[pick], best_q)
        best_u = np.where(better, u[pick], best_u)
        best_v = np.where(better, v[pick], best_v)
        width = (high - low) / (len(_GRID) - 1)
        low, high = np.maximum(best_u - width, 0), np.minimum(best_u + width, top)
    return np.where(horizontal > 0, best_u, 1.0), best_v


def _best_vertical(
    hw: Floats, alpha: Floats, h: Floats, vertical: Floats, axial: Floats
) -> tuple[Floats, Floats]:
    """Find the vertical bars' share of yield v that gives the largest Q, or -inf, for each H."""

    def share(beta: Floats) -> Floats:
        return np.fmax(np.fmin((beta - axial) / vertical, 1), 0)  # fmin takes 1 for a NaN

    # x1 = β − H·(Q + γ)/(α − β) reaches α/2 at the roots of a quadratic in β, if it has any.
    rise = np.sqrt(alpha**2 + hw**2 - h**2) / 2  # Q + γ where x1 = α/2
    spread = np.sqrt(alpha**2 / 16 - h * rise)
    candidates = [share(0.75 * alpha - spread), share(0.75 * alpha + spread)]
    # Otherwise x1 peaks where (α − β)² = H·(Q + γ). Q is level there, so this settles quickly.
    for _ in range(_PEAK_ITERATIONS):
        trial = _field(hw, h, alpha, share(alpha - np.sqrt(h * rise)) * vertical + axial)
        rise = trial["Q"] + trial["gamma"]
    candidates.append(share(alpha - np.sqrt(h * rise)))

    best_q, best_v = np.full_like(h, -np.inf), np.ones_like(h)
    for v in candidates:
        trial = _field(hw, h, alpha, v * vertical + axial)
        better = trial.admissible() & (trial["Q"] > best_q)
        best_q, best_v = np.where(better, trial["Q"], best_q), np.where(better, v, best_v)
    return best_q, best_v
