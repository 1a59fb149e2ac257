"""Running formulas: `compiler` makes each a Python function, and `calculation` runs them."""

from xlrc.calc import formulatext  # which declares its function

__all__ = ["formulatext"]
