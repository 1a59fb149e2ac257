"""How far each value can be trusted, given the cells that could not be evaluated.

Such a cell keeps its saved value. That value is stale once one of the cell's inputs changes.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from xlrc.calc.calculation import Calculation
from xlrc.cells import Cell, CellError
from xlrc.cells.values import shortened
from xlrc.syntax.address import Position
from xlrc.xlsx.values import stored_code

Status: TypeAlias = Literal["input", "calculated", "volatile", "not evaluated", "stale"]

REL_TOL = 1e-9
ABS_TOL = 1e-12


class Doubt(NamedTuple):
    status: Status
    reason: str
    source: Position | None = None  # the cell from which the doubt is inherited, if it is
    is_unknown: bool = False  # the cell has no value at all, not even an old one


def agree(saved: Cell, value: Cell, rel_tol: float = REL_TOL, abs_tol: float = ABS_TOL) -> bool:
    if isinstance(saved, CellError) and isinstance(value, CellError):
        return stored_code(saved) == stored_code(value)
    if isinstance(saved, bool) or isinstance(value, bool):
        return saved is value
    if isinstance(saved, int | float) and isinstance(value, int | float):
        return abs(value - saved) <= max(rel_tol * abs(saved), abs_tol)
    return saved == value or (isinstance(value, str) and saved == shortened(value))


def _libreoffice_saves_as(value: Cell, saved: Cell) -> bool:
    """Whether LibreOffice would save `value` as `saved`: booleans as numbers, errors as #VALUE!."""
    if isinstance(value, CellError):  # one of our calls would have been #NAME? there
        return saved == CellError("#VALUE!")
    return isinstance(value, bool) and value == saved


def differences(
    calculation: Calculation, rel_tol: float = REL_TOL, abs_tol: float = ABS_TOL
) -> Iterator[tuple[Position, Cell, Cell]]:
    """Yield (cell, saved value, new value) for each evaluated cell where the two disagree."""
    by_libreoffice = calculation.contents.structure.saved_by_libreoffice
    for sheet, column, rows, olds, news in calculation.results():
        for row, saved, value in zip(rows, olds, news, strict=True):
            if saved != value or type(saved) is not type(value):  # in Python, 1.0 == True
                cell = sheet, row, column
                if cell in calculation.unevaluated:
                    continue
                is_quirk = by_libreoffice and _libreoffice_saves_as(value, saved)
                if not is_quirk and not agree(saved, value, rel_tol, abs_tol):
                    yield cell, saved, value


def volatile_cells(calculation: Calculation) -> dict[Position, Doubt]:
    own = Doubt("volatile", "it changes with the time, by chance or with the version of xlrc")
    doubts = {
        (run.formula.sheet, row, run.column): own
        for run in calculation.layout.runs
        if calculation.evaluator.compiled[run.formula].is_volatile
        for row in run.rows
    }
    return _with_dependents(calculation, doubts, "is volatile")


def unevaluated_and_stale(calculation: Calculation) -> dict[Position, Doubt]:
    """Return the cells whose values xlrc cannot vouch for, each with the reason.

    They are the formulas it cannot evaluate, and cells that use one whose value is old or missing.
    """
    if not calculation.unevaluated:
        return {}
    changed = calculation.changed_inputs() + calculation.layout.vacated()
    changed += [cell for cell, _, _ in differences(calculation)]
    unevaluated = calculation.unevaluated
    causes = calculation.dependencies().reached_from(changed, onward=False)
    kept, stale, unknown = {}, {}, {}
    for cell, problem in unevaluated.items():
        if calculation.contents.saved(cell) is None:
            unknown[cell] = Doubt("not evaluated", f"{problem}; it has no saved value", None, True)
        elif cell in causes:
            cause = calculation.contents.address(causes[cell])
            stale[cell] = Doubt("stale", f"its input {cause} has changed, and {problem}")
        elif cell[1:] in calculation.contents.sheets[cell[0]].stale:
            stale[cell] = Doubt("stale", f"it was stale when xlrc saved the file, and {problem}")
        elif changed and calculation.compiled_at(cell).may_read_any:
            cause = calculation.contents.address(changed[0])
            stale[cell] = Doubt("stale", f"{cause} has changed and may be its input, and {problem}")
        else:
            kept[cell] = Doubt("not evaluated", problem)
    stale = _with_dependents(calculation, stale, "is stale")
    without_value = _with_dependents(calculation, unknown, "has no value")
    # A cell that keeps its saved value has one, whatever it reads.
    lost = {c: d for c, d in without_value.items() if c in unknown or c not in unevaluated}
    return kept | stale | lost


def _with_dependents(
    calculation: Calculation, doubts: dict[Position, Doubt], fault: str
) -> dict[Position, Doubt]:
    if not doubts:
        return doubts
    passed_on = {
        cell: doubt._replace(
            reason=f"it depends on {calculation.contents.address(cell)}, which {fault}", source=cell
        )
        for cell, doubt in doubts.items()
    }
    reached = calculation.dependencies().reached_from(doubts)
    return {cell: passed_on[source] for cell, source in reached.items()} | doubts
