"""Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度: Table 1 and Fig. 6."""

from typing import NamedTuple


class WallSpecimen(NamedTuple):
    """A tested wall: one row of Table 1. Lengths in mm, fc in kgf/cm², strengths in tonf."""

    name: str
    lw: int
    dc: int
    column_bars: str
    fc: int
    mode: str
    test: int
    shiohara: int
    hirosawa: int
    flexure: int
    ratios: tuple[float, float, float]  # calculated over test: Shiohara, Hirosawa and flexure


# Printed. P2005-A's Hirosawa ratio of 0.96 disagrees with its own 84/98.
SPECIMENS = (
    WallSpecimen("P2005", 2200, 200, "4-D13", 290, "SS", 102, 119, 94, 128, (1.17, 0.92, 1.25)),
    WallSpecimen("P2005-A", 2200, 200, "4-φ13", 220, "F→SS", 98, 101, 84, 126, (1.03, 0.96, 1.29)),
    WallSpecimen("P2015", 2200, 200, "12-D13", 300, "CS", 141, 146, 113, 202, (1.04, 0.80, 1.43)),
    WallSpecimen("P2015-A", 2200, 200, "12-D13", 390, "CS", 171, 160, 127, 197, (0.93, 0.74, 1.15)),
    WallSpecimen("P4015", 2400, 400, "12-D13", 300, "CS", 165, 165, 140, 210, (1.00, 0.85, 1.27)),
)
MEAN_RATIOS = (1.03, 0.85, 1.28)
AXIAL_LOAD = 24  # tonf
WEB_RATIO = 0.0085  # both ways
BC = 200
NU = 0.7

# Inferred by fitting Table 1, because the figure that gave them is missing from our copy.
# With them, awv = WEB_RATIO·TW·(lw − 2·dc) and awh = WEB_RATIO·TW·HW.
TW = 100
HW = 1000  # also the shear span
FY = 390  # N/mm², all steel
CLAMP = False  # Hirosawa's shear span ratio is not held to [1, 3]

# How closely the inferred inputs give the printed strengths.
SHIOHARA_TOLERANCE = 0.04
OTHERS_TOLERANCE = 0.06
