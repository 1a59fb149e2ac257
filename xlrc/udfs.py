"""Every worksheet function as a stock xlwings UDF: put `xlrc.udfs` in xlwings' "UDF Modules".

Prefer `xlrc addin install`. xlwings' own wrappers cannot return an Excel error, so here a refused
call gives text, such as "#NUM! fc = ...". Arithmetic on it fails, and these functions read it back
as the error, but MIN and SUM skip text, and Excel ranks text above every number: test a result
with ISNUMBER before comparing it. Text is still the safest answer available, since xlwings turns
an exception into text too, and NaN or None into a cell that looks empty.
"""

import inspect
from collections.abc import Callable

import xlwings

from xlrc.cells import FUNCTIONS, Cell, CellError, Grid, SheetFunction
from xlrc.cells.values import shortened
from xlrc.excel.com import is_error_code, to_argument
from xlrc.excel.names import category, parameter_help, parameter_names


def _from_text(cell: Cell) -> Cell:
    if isinstance(cell, str):
        code, _, reason = cell.partition(" ")
        if is_error_code(code):
            return CellError(code, reason)
    return cell


def _to_text(cell: Cell) -> Cell:
    return f"{cell.code} {cell.reason}".rstrip() if isinstance(cell, CellError) else cell


def _in_array(cell: Cell) -> Cell:
    value = _to_text(cell)
    return shortened(value) if isinstance(value, str) else value


def _read(value: object) -> Cell | Grid:
    argument = to_argument(value)
    if isinstance(argument, list):
        return [[_from_text(cell) for cell in row] for row in argument]
    return _from_text(argument)


def _signature(function: SheetFunction) -> inspect.Signature:
    """Build the signature that xlwings copies to VBA. Arguments are optional: xlrc checks them."""
    names, parameter = parameter_names(function), inspect.Parameter
    if function.variadic:  # VBA allows no optional argument before a ParamArray
        leading = [parameter(name, parameter.POSITIONAL_OR_KEYWORD) for name in names[:-1]]
        return inspect.Signature([*leading, parameter(names[-1], parameter.VAR_POSITIONAL)])
    return inspect.Signature(
        [parameter(name, parameter.POSITIONAL_OR_KEYWORD, default=None) for name in names]
    )


def _udf(function: SheetFunction) -> Callable[..., Cell | Grid]:
    signature = _signature(function)

    def udf(*values: object, **named: object) -> Cell | Grid:
        bound = signature.bind(*values, **named)
        bound.apply_defaults()
        result = function(*map(_read, bound.args))
        if isinstance(result, list):
            return [[_in_array(cell) for cell in row] for row in result]
        return _to_text(result)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.help("en")
    udf.__annotations__ = {}  # xlwings would pick its converters from them
    udf.__dict__["__signature__"] = signature
    for name, text in zip(signature.parameters, parameter_help(function, "en"), strict=True):
        # The default converter would turn an error into a blank, and so into a default.
        xlwings.arg(name, "raw", doc=text)(udf)
    xlwings.func(category=category(function, "en"))(udf)  # last, since `arg` resets the category
    return udf


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
__all__ = list(FUNCTIONS)
