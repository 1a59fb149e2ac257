"""Maeda et al., 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験: Tables 1 and 2.

The measured strengths are only in figures, which our copy lacks.
"""

from typing import NamedTuple


class Series(NamedTuple):
    """The properties that the specimens of one test series share, in mm, mm², N/mm² and kN."""

    number: int
    length: int
    fc: float
    n: float
    main_bars: str
    bar_area: int  # of one main bar
    fy: int


class BeltSpecimen(NamedTuple):
    """A tested column: one row of Table 2. The specimen with no belts has a spacing of 0."""

    name: str
    series: Series
    s_belt: int
    prestrain: int  # μ


class Agreement(NamedTuple):
    """How well a formula fits the tests: measured over calculated strength, from Fig. 9."""

    mean: float
    variation: float | None


# Printed.
SERIES = (
    Series(1, 750, 21.3, 266.3, "12-D19", 287, 526),
    Series(2, 750, 25.2, 314.6, "12-D10", 71, 825),
    Series(3, 500, 27.5, 343.8, "12-D10", 71, 371),
)
SPECIMENS = (
    BeltSpecimen("ER05M-P0", SERIES[0], 0, 0),
    BeltSpecimen("ER05M-A130Nb", SERIES[0], 130, 0),
    BeltSpecimen("ER05M-A130Mb", SERIES[0], 130, 3500),
    BeltSpecimen("ER05M-A130Hb", SERIES[0], 130, 7000),
    BeltSpecimen("ER05M-A130N", SERIES[1], 130, 0),
    BeltSpecimen("ER05M-A130M", SERIES[1], 130, 3500),
    BeltSpecimen("ER05M-A130H", SERIES[1], 130, 7000),
    BeltSpecimen("ER05M-A260M", SERIES[1], 260, 3500),
    BeltSpecimen("ER04S-A150N", SERIES[2], 150, 0),
    BeltSpecimen("ER04S-A150M", SERIES[2], 150, 3500),
    BeltSpecimen("ER04S-A150H", SERIES[2], 150, 7000),
)
BOND_FAILURE = "ER05M-A130H"  # thought to have failed in bond, not in shear
B = 250
DEPTH = 250
AXIAL_RATIO = 0.2
AW = 22  # two legs of 3.7φ, 11 mm² each
SPACING = 105
AGREEMENT = {
    "vu": Agreement(1.09, 0.139),  # eqs (4)-(6)
    "mean": Agreement(1.03, 0.115),  # eq (9)
    "min": Agreement(1.16, None),
}

# Assumed, with nothing to fit against. fcc is taken as fc.
BE = 215
JE = 215
D = 225
TENSION_BARS = 4
A_BELT = 41.6  # two plies on both faces
ANGLE_LENGTH = 50  # of a corner angle along the column, so gap = s_belt − ANGLE_LENGTH
FREE_LEN = 150
FWY = 643  # Table 1 also lists 559, without saying which series had which
