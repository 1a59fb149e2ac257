"""The forces on a circular section for a given neutral axis, and a fixed-step search for it."""

from collections.abc import Callable

from xlrc.core.expr import Num, Step
from xlrc.core.kinds import KN, KNM, MM, MM2
from xlrc.core.vocabulary import acos, cos, minimum, pi, sqrt, step, total, trial, where, within

EDGE_STRAIN = 0.003
STEEL_MODULUS = 205000
BLOCK_STRESS = 0.85
HALVINGS = 44


def _segment_area(radius: Num, offset: Num, half_chord: Num) -> Num:
    """The area of the part of a circle that lies beyond a chord at `offset` from its centre."""
    return radius**2 * acos(offset / radius) - offset * half_chord


def _segment_moment(stress: Num, half_chord: Num) -> Num:
    """The moment of a uniform stress on a circle's segment, about the circle's centre, in kN·m."""
    return stress * 2 * half_chord**3 / 3 / 1e6


def _half_chord(radius: Num, offset: Num) -> Num:
    return sqrt((radius - offset) * (radius + offset))


def concrete_block(dia: Num, fc: Num, beta1: Num, c: Num) -> Step:
    """Record the concrete's stress block, and return its moment. Its force is the step Cc."""
    radius = step("R", dia / 2, MM, "Radius", "半径")
    depth = step("a", minimum(beta1 * c, dia), MM, "Depth of the stress block", "応力ブロックせい")
    chord = step("w", _half_chord(radius, radius - depth), MM, "Half its chord", "弦の半長")
    area = step("Ab", _segment_area(radius, radius - depth, chord), MM2, "Its area", "圧縮域面積")
    stress = BLOCK_STRESS * fc
    step("Cc", stress * area / 1000, KN, "Force in the block", "コンクリートの圧縮合力", "S")
    moment = _segment_moment(stress, chord)
    return step("Mc", moment, KNM, "Its moment about the centre", "圧縮合力のモーメント", "S")


def one_bar(
    depth: Num, radius: Num, lever: Num, fy: Num, fc: Num, beta1: Num, c: Num,
    as_step: Callable[[str, Num], Num] = lambda name, value: value,
) -> tuple[Num, Num]:  # fmt: skip
    """The force and moment of one main bar, less those of the concrete that it displaces.

    `as_step` is given each value that is used more than once, and may record it as a step.
    """
    steel = within(STEEL_MODULUS * EDGE_STRAIN * (c - depth) / c, fy) * pi * radius**2
    offset = as_step("offset", within(depth - beta1 * c, radius))
    chord = as_step("chord", _half_chord(radius, offset))
    stress = BLOCK_STRESS * fc
    force = as_step("F", (steel - stress * _segment_area(radius, offset, chord)) / 1000)
    return force, force * lever / 1000 - _segment_moment(stress, chord)


def balance_in_steps(
    dia: Num, dn: Num, rb: Num, bars: Num, fy: Num, fc: Num, beta1: Num, n: Num
) -> tuple[Num, Num, Num]:
    """Find the neutral axis depth, and the bars' force and moment there, for plain formulas.

    This is the bisection of `plane_section_search`, with each halving recorded as steps.
    """

    def of_bars(c: Num, part: int) -> Num:
        def term(index: Num) -> Num:
            lever = dn * cos(2 * pi * index / bars)
            return one_bar(dia / 2 - lever, rb, lever, fy, fc, beta1, c)[part]

        return total(bars, term)

    share: Num = 0.5
    radius = dia / 2
    for halving in range(2, HALVINGS + 1):
        c = trial("c", dia * share / (1 - share))
        offset = radius - minimum(beta1 * c, dia)
        area = _segment_area(radius, offset, _half_chord(radius, offset))
        too_little = BLOCK_STRESS * fc * area / 1000 + of_bars(c, 0) < n
        share = trial("share", share + where(too_little, 1, -1) / 2**halving)
    c = trial("c", dia * share / (1 - share))
    return c, of_bars(c, 0), of_bars(c, 1)
