"""One Python function for each formula of the catalog. `formulas.pyi` gives editors their types."""

import warnings
from collections.abc import Callable
from typing import Any

from xlrc.api.elementwise import any_array
from xlrc.api.signatures import docstring, signature_of
from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.core.errors import XlrcWarning
from xlrc.core.reading.argument import read_all, reading_remarks
from xlrc.core.running import scalar


def _python_function(function: SheetFunction) -> Callable[..., Any]:
    formula = function.formula
    assert formula is not None
    parameters = formula.parameters
    signature = signature_of(parameters, lambda p: "ArrayLike", "float | ndarray")
    counts = range(sum(p.default is None for p in parameters), len(parameters) + 1)

    def call(*args: Any, **kwargs: Any) -> Any:
        if kwargs or len(args) not in counts:
            given = signature.bind(*args, **kwargs).arguments
            args = tuple(given.get(p.name) for p in parameters)
        if any_array(args):
            from xlrc.core.running.batch import calculate

            result, cautions = calculate(formula, (*args, *[None] * (len(parameters) - len(args))))
        else:
            outcome = scalar.run(formula.program, read_all(parameters, args))
            result, cautions = outcome.result, []
            if outcome.raised or str in map(type, args):
                remarks = [*reading_remarks(parameters, args), *outcome.notes("remark")]
                cautions = [note.en for note in (*outcome.notes("range"), *remarks)]
        for text in cautions:
            warnings.warn(f"{formula.name}: {text}", XlrcWarning, stacklevel=2)
        return result

    call.__name__ = call.__qualname__ = function.name.lower()
    call.__doc__ = docstring(function)
    call.__signature__ = signature  # type: ignore[attr-defined]
    return call


_FUNCTIONS = {f.name.lower(): _python_function(f) for f in FUNCTIONS.values() if f.formula}
globals().update(_FUNCTIONS)
__all__ = list(_FUNCTIONS)
