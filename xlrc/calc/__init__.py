"""Running formulas: `compiler` makes each a Python function, and `calculation` runs them."""

from xlrc.calc import formulatext  # noqa: F401 (importing it declares FORMULATEXT)
