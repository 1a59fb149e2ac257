"""The papers' equations, one folder for each paper. Importing this package fills the catalog.

`circular_section` and `common` stay at this level because their import paths are released.
"""

# The order of these imports is the order of the reference.
# isort: off
from xlrc.formulas.shiohara import strut_and_tie, walls  # noqa: F401
from xlrc.formulas.masuo import arakawa, circular, plane_section  # noqa: F401
from xlrc.formulas.masuo import allowable_shear, allowable_bending  # noqa: F401
from xlrc.formulas.maeda import belts, belt_plies, rectangular  # noqa: F401
from xlrc.formulas.fujii import bearing  # noqa: F401

# isort: on
from xlrc.core.formula import CATALOG

__all__ = ["CATALOG"]
