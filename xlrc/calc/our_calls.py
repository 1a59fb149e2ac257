"""Calling xlrc's own Excel functions. `Code` is a compiled expression: a function of the cell.

A call is recorded in `Store.calls` if it gives an error, or if the caller asks to have it noted.
"""

from collections.abc import Callable, Mapping
from functools import cache, partial

from xlrc.calc.functions.declaring import ONE_VALUE
from xlrc.calc.store import Code, Here, Lambda, OurCall, Term, contents_of, invoke
from xlrc.calc.values.arrays import Array, element
from xlrc.calc.values.coercion import as_result
from xlrc.cells import Cell, CellError, Grid, SheetFunction
from xlrc.cells.ranges import as_grid
from xlrc.syntax.address import TALL
from xlrc.syntax.own_names import OWN_NAMES


def our_call(name: str, function: SheetFunction, codes: list[Code], is_noted: bool) -> Code:
    """Compile a call of an xlrc function. Its result is recorded if it fails, or if `is_noted`."""

    def call(at: Here) -> Cell | Array:
        args, height = [code(at) for code in codes], None
        if not ONE_VALUE.issuperset(map(type, args)):
            args, height = _as_grids(list(map(contents_of, args)))
        result = function(*args)
        if type(result) is float and not is_noted:
            return result + 0.0  # which turns -0 into 0
        cells = [cell for row in as_grid(result) for cell in row]
        if is_noted or CellError in map(type, cells):
            at.store.calls.setdefault(at.cell, []).append(OurCall(name, tuple(args), result))
        # As in Excel, an error does not carry its reason on.
        cells = [CellError(c.code) if isinstance(c, CellError) else as_result(c) for c in cells]
        return Array(cells, len(result[0]), height) if isinstance(result, list) else cells[0]

    return call


def embedded_call(
    name: str, callee: Code, codes: list[Code], ours: Mapping[str, SheetFunction], noted: set[str]
) -> Code:
    """Compile a call of an xlrc function that is stored in the workbook as a named LAMBDA.

    The LAMBDA gives the value. Its Python version, in `ours`, is run only to explain an error.
    """
    name, *about = OWN_NAMES.get(name, (name,))
    is_noted = name in noted

    def call(at: Here) -> Term:
        terms = [code(at) for code in codes]
        value = contents_of(invoke(callee(at), terms))
        grid = value.rows() if isinstance(value, Array) else [[value]]
        if is_noted or any(CellError in map(type, row) for row in grid):
            args, _ = _as_grids([*about, *map(contents_of, terms)])
            explained = _with_reasons(grid, partial(ours[name], *args))
            result = explained if isinstance(value, Array) else explained[0][0]
            at.store.calls.setdefault(at.cell, []).append(OurCall(name, tuple(args), result))
        return value

    return call


def remembering(code: Code, key: object) -> Code:
    """Make a compiled LAMBDA, which must read no cell, cache its results by `key` and arguments.

    Otherwise a slow function would run again for each cell that shows an intermediate value of it.
    """

    def evaluate(at: Here) -> Lambda:
        helper: Lambda = code(at)

        def call(*args: Term) -> Term:
            types = tuple(map(type, args))  # or TRUE and 1 would be the same key
            if not ONE_VALUE.issuperset(types):
                return helper.call(*args)
            return at.store.results.recall((key, args, types), lambda: helper.call(*args))

        return Lambda(call)

    return evaluate


def _with_reasons(grid: Grid, ours: Callable[[], Cell | Grid]) -> Grid:
    """Add to each error in a LAMBDA's result the message from `ours`, its Python equivalent."""
    ours = cache(ours)

    def explained(cell: Cell, row: int, column: int) -> Cell:
        if isinstance(cell, CellError):
            own = element(ours(), row, column)
            return own if isinstance(own, CellError) and own.code == cell.code else cell
        return cell

    return [[explained(cell, r, c) for c, cell in enumerate(row)] for r, row in enumerate(grid)]


def _as_grids(args: list[Cell | Array]) -> tuple[list[Cell | Grid], int | None]:
    """Turn array arguments into the lists of rows that xlrc's functions take.

    For speed, whole columns such as A:A are cut one blank row past their data. The second value
    is then their full height, to which the caller extends the result. Otherwise it is None.
    """
    arrays = [arg for arg in args if isinstance(arg, Array) and arg.height > 1]
    heights = {array.height for array in arrays}
    height = heights.pop() if len(heights) == 1 and min(heights) >= TALL else None
    filled = max(array.filled for array in arrays) if height else None
    grids = [
        arg.rows(filled if arg.height > 1 else 1) if isinstance(arg, Array) else arg for arg in args
    ]
    return grids, height
