"""Masuo, 円形断面柱の設計耐力とMK685柱実験: Tables 2, 3 and 4."""

from typing import NamedTuple


class ColumnSpecimen(NamedTuple):
    """A tested column of Tables 3 and 4. Units are N/mm², mm and kN, and 10⁻³ rad for drift."""

    name: str
    axial_ratio: float  # N/(fc·Ac)
    fc: float
    spacing: int
    qfu: int  # by plane sections, with material laws that the paper does not give
    qfuo: int  # eq (4)
    qsu: int  # eq (6)
    qmax: int  # measured
    r90: float  # measured


class Section(NamedTuple):
    """A column cross-section in the paper's Table 2: concrete strength, bar count, steel grade."""

    name: str
    fc: int
    bars: int  # of D16
    grade: str


# Printed.
SPECIMENS = (
    ColumnSpecimen("No. 1", 0.1, 31.9, 500, 308, 257, 210, 260, 10.5),
    ColumnSpecimen("No. 2", 0.3, 31.4, 250, 354, 336, 278, 376, 8.9),
    ColumnSpecimen("No. 3", 0.1, 31.4, 250, 306, 255, 230, 284, 10.1),
    ColumnSpecimen("No. 4", 0.3, 29.7, 125, 344, 327, 302, 367, 13.2),
    ColumnSpecimen("No. 5", 0.1, 29.7, 125, 301, 251, 257, 288, 24.1),
)
SECTIONS = (
    Section("C30-SD390-12", 30, 12, "SD390"),
    Section("C60-SD390-12", 60, 12, "SD390"),
    Section("C30-SD490-12", 30, 12, "SD490"),
    Section("C60-SD490-12", 60, 12, "SD490"),
    Section("C30-SD390-16", 30, 16, "SD390"),
    Section("C60-SD390-16", 60, 16, "SD390"),
)
DIA = 350
CLEAR_HEIGHT = 1050
SHEAR_SPAN = CLEAR_HEIGHT / 2  # the columns were bent in double curvature
BAR_COUNT = 12
BAR_SIZE = "D16"
MAIN_BARS = f"{BAR_COUNT}-{BAR_SIZE}"
HOOPS = "2-D10"
FWY = 685

# Inferred by fitting Table 4.
DT = 35
FY = 415

# How closely the inferred inputs give the printed Qfuo and Qsu.
TOLERANCE = 0.006
