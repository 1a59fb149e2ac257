"""The papers' equations, one module a topic. Importing this package fills the catalog."""

# The order of these imports is the order of the reference.
# isort: off
from xlrc.formulas import shiohara, walls, arakawa, circular, plane_section  # noqa: F401
from xlrc.formulas import allowable_shear, allowable_bending  # noqa: F401
from xlrc.formulas import belts, belt_plies, rectangular, bearing  # noqa: F401

# isort: on
from xlrc.core.formula import CATALOG

__all__ = ["CATALOG"]
