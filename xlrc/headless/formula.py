"""Evaluating one Excel formula on its own, with no workbook."""

from xlrc.calc.calculation import with_reason
from xlrc.calc.compiler import Compiler
from xlrc.calc.layout import Layout
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.store import Here, OurCall, Store
from xlrc.calc.values.arrays import Array
from xlrc.cells import FUNCTIONS, Cell, Grid
from xlrc.cells.ranges import unwrap
from xlrc.core.errors import UsageError
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.parser import FormulaSyntaxError, LimitError, parse
from xlrc.xlsx.contents import Contents, Worksheet
from xlrc.xlsx.structure import Structure


def evaluate_formula(text: str) -> Cell | Grid:
    """Evaluate an Excel formula, and return its value or the rows that it would spill.

    An error from an xlrc function carries its reason. Raises UsageError for text that is not a
    formula, or that needs a workbook or Excel.
    """
    return unwrap(evaluate_with_calls(text)[0])


def evaluate_with_calls(text: str) -> tuple[Grid, list[OurCall]]:
    """Evaluate a formula, and return its value as rows and the xlrc calls made, innermost first."""
    formula = CellFormula(text.strip(), 0, 1, 1, array=True, dynamic=True)
    contents = Contents("the formula", Structure(sheet_names=["Sheet1"]), [Worksheet()])
    store = Store(contents, Layout(contents))
    try:
        parse(formula.text)
    except (FormulaSyntaxError, LimitError) as error:
        raise UsageError(f"cannot read the formula: {error}") from None
    compiler = Compiler(store, formula, FUNCTIONS, set(FUNCTIONS))
    found = compiler.resolved
    words = [*found.undefined, *(cells.local_text() for cells in found.references)]
    if words and not found.problem:
        raise UsageError(
            f"{words[0]} would be a cell or a name, and there is no workbook; "
            f'put text in double quotes, as in "{words[0]}"'
        )
    at = Here(store, formula, 1, 1)
    try:
        value = compiler.compiled().code(at)
    except CannotEvaluate as problem:
        raise UsageError(f"cannot evaluate the formula: {problem}") from None
    except RecursionError:
        raise UsageError("cannot evaluate the formula: its LAMBDA calls itself too often") from None
    calls = store.calls.get(at.cell, [])
    explained = [
        [
            with_reason(0.0 if cell is None else cell, calls, (row, column))
            for column, cell in enumerate(cells)
        ]
        for row, cells in enumerate(value.rows() if isinstance(value, Array) else [[value]])
    ]
    return explained, calls
