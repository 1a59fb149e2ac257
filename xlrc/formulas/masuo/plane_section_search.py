"""The search behind CIRC_MU_PLANE: the neutral axis at which the section carries its axial load."""

import numpy as np

from xlrc.core.expr import Num, Step
from xlrc.core.running.arrays import Floats, on_arrays
from xlrc.core.vocabulary import step
from xlrc.formulas.masuo.plane_section_forces import HALVINGS, concrete_block, one_bar

_block = on_arrays(concrete_block)


@on_arrays
def _bars(depth: Num, radius: Num, lever: Num, fy: Num, fc: Num, beta1: Num, c: Num) -> Step:
    def as_step(name: str, value: Num) -> Step:
        return step(name, value, "", "", "")

    return as_step("M", one_bar(depth, radius, lever, fy, fc, beta1, c, as_step)[1])


def balance(
    dia: Floats, dn: Floats, rb: Floats, bars: Floats, fy: Floats, fc: Floats, beta1: Floats,
    n: Floats,
) -> tuple[Floats, Floats, Floats]:  # fmt: skip
    """Find the neutral axis depth by bisection, and the bars' force and moment at that depth."""
    # One row for each bar of a half circle. Those off the axis of symmetry stand for two.
    index = np.arange(bars.max(initial=0) // 2 + 1)[:, None]
    count = np.where((index == 0) | (2 * index == bars), 1, 2) * (2 * index <= bars)
    lever = dn * np.cos(2 * np.pi * index / bars)
    depth = dia / 2 - lever

    # Bisect on c/(c + dia), which runs from 0 to 1 as c runs from 0 to infinity.
    share, half = np.full_like(dia, 0.5), 0.25
    for _ in range(HALVINGS):
        c = dia * share / (1 - share)
        steel = _bars(depth, rb, lever, fy, fc, beta1, c)
        force = (count * steel["F"]).sum(axis=0)
        share = share + np.where(_block(dia, fc, beta1, c)["Cc"] + force < n, half, -half)
        half /= 2
    return c, force, (count * steel["M"]).sum(axis=0)
