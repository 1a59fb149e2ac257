"""Excel's built-in functions, by family. `declaring` tells how to add one."""

from xlrc.calc.functions import (  # noqa: F401 (importing each declares its functions)
    aggregates,
    complexes,
    criteria,
    database,
    dates,
    library,
    logic,
    lookup,
    maths,
    operators,
    references,
    shaping,
    text,
    units,
)
from xlrc.calc.functions.declaring import BUILT_IN

__all__ = ["BUILT_IN"]
