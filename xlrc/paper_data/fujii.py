"""Fujii, 支圧強度に対する補強効果の理論的考察: the example of §5, behind Figs. 3 and 4."""

from typing import NamedTuple


class Measurement(NamedTuple):
    """A test result in the paper's text: the gain in bearing strength from a spiral of steel.

    Our copy of the paper lacks the figures, which plot the other tests.
    """

    spiral_dia: int
    gain: float | None  # None where the text says only "almost none"


# Printed. Lengths in mm, stresses in kgf/cm².
PLATE_DIA = 75
BLOCK_DIA = 200
BAR = "φ4.2"
PITCH = 27.5
FY = 2400
FT = 20
EPS_T = 200  # μ

# The gains, with x = ρ/r1: (a) 1 + A_COEFFICIENT/x², (b) B_GAIN, (c) C_SLOPE·x + C_INTERCEPT.
A_COEFFICIENT = 0.753
B_GAIN = 1.604
C_SLOPE = 0.375
C_INTERCEPT = 0.604
CONE_DEPTH = 112.5  # 3·r1
MEASURED_DEPTH = 120  # about; reinforcing deeper gained nothing more
MEASUREMENTS = (Measurement(75, None), Measurement(84, None), Measurement(130, 1.33))

# Inferred from the printed 0.753.
ES = 2.1e6
