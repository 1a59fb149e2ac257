"""Checking a recalculated workbook: do formulas give their saved values, and is XLRC_CHECK OK?"""

import math
from collections.abc import Iterator
from itertools import chain

from xlrc.calc.calculation import Calculation
from xlrc.calc.values.arrays import element
from xlrc.cells import Cell, CellError
from xlrc.cells.ranges import as_grid
from xlrc.core.errors import UsageError
from xlrc.headless import trust
from xlrc.headless.findings import Finding, Kind, Report, show
from xlrc.headless.noise import residuals
from xlrc.headless.rewording import reworded
from xlrc.headless.trust import Doubt
from xlrc.syntax.address import Area, Position, cell_name

_EXCUSES = {
    "reworded": "a note or a table of steps now has other words or lines; 'xlrc recalc' saves them",
    "noise": "it is what rounding leaves of far larger terms, and differs only by that rounding",
}


def require_tolerances(rel_tol: float, abs_tol: float) -> None:
    if not all(0 <= tolerance < math.inf for tolerance in (rel_tol, abs_tol)):
        raise UsageError("a tolerance must be a number from 0 up, such as 1e-6")


def check(calculation: Calculation, rel_tol: float, abs_tol: float, strict: bool) -> Report:
    require_tolerances(rel_tol, abs_tol)
    doubts = trust.unevaluated_and_stale(calculation)
    volatile = trust.volatile_cells(calculation).keys() - doubts.keys()
    left_out = volatile | doubts.keys()
    # A cell is meant to change with an input that was set. Its checks must still hold.
    edited = calculation.changed_inputs()
    uncompared = left_out.union(calculation.dependencies().reached_from(edited) if edited else ())
    unsaved = sum(saved.count(None) for *_, saved, _ in calculation.results())
    unsaved -= sum(calculation.contents.saved(cell) is None for cell in uncompared)
    compared = calculation.layout.count() - len(uncompared) - unsaved
    report = Report(calculation.contents.name, compared, unsaved=unsaved, volatile=len(volatile))

    faults: dict[Position, tuple[Kind, str]] = {}
    for cell, saved, value in trust.differences(calculation, rel_tol, abs_tol):
        if cell in left_out:
            continue
        error = calculation.explained(cell, value)
        if isinstance(error, CellError) and error.reason:
            faults[cell] = "error", error.reason
        elif saved is not None and cell not in uncompared:
            faults[cell] = "changed", _difference(saved, value)
    for anchor, area in calculation.layout.resized().items():
        if anchor not in uncompared and calculation.contents.saved(anchor) is not None:
            faults.setdefault(anchor, ("changed", f"it now fills {area}, and did not when saved"))
    changed = {cell for cell in faults if faults[cell][0] == "changed"}
    excused: dict[Position, Kind] = dict.fromkeys(reworded(calculation, changed), "reworded")
    excused |= dict.fromkeys(residuals(calculation, changed), "noise")
    faults = {cell: fault for cell, fault in faults.items() if cell not in excused}
    changed = set(faults)
    for cell, reason in _verdicts(calculation):
        if cell not in left_out:
            report.checks += 1
            if reason:
                faults[cell] = "check", reason

    roots = _root_causes(calculation, faults, changed)
    order = sorted(faults, key=lambda cell: (cell in roots, cell))
    report.failures = [_finding(calculation, at, *faults[at], roots.get(at)) for at in order]
    unsure = doubtful(calculation, doubts)
    for cell, kind in sorted(excused.items()):
        unsure.append(_finding(calculation, cell, kind, _EXCUSES[kind], None))
    if strict:
        report.failures += unsure
        report.failures.sort(key=lambda finding: finding.root_cause is not None)
    else:
        report.warnings = unsure
    report.advice = _advice(report)
    if functions := ", ".join(calculation.contents.structure.embedded.edited()):
        report.notices.append(
            f"Embedded functions were edited, and are no longer xlrc's: {functions}. "
            "'xlrc embed' restores them."
        )
    return report


def doubtful(calculation: Calculation, doubts: dict[Position, Doubt]) -> list[Finding]:
    """List for the report the cells that xlrc cannot calculate, then those that rely on them."""
    order = sorted((d.source is not None, d.status != "stale", cell) for cell, d in doubts.items())
    findings = []
    for *_, cell in order:
        status, reason, source, is_unknown = doubts[cell]
        kind: Kind = "stale" if status == "stale" else "not evaluated"
        findings.append(_finding(calculation, cell, kind, reason, source, is_unknown))
    return findings


def _finding(
    calculation: Calculation,
    cell: Position,
    kind: Kind,
    reason: str,
    root: Position | None,
    is_unknown: bool = False,
) -> Finding:
    sheet, row, column = cell
    if kind in ("changed", "check"):
        reason += _hidden_error(calculation, cell, reason)
    if root and kind not in ("stale", "not evaluated"):
        reason += f" (it follows from {calculation.contents.address(root)})"
    return Finding(
        kind=kind,
        sheet=calculation.contents.structure.sheet_names[sheet],
        cell=cell_name(row, column),
        formula=calculation.layout.formula_text(cell) or "",
        saved=calculation.contents.saved(cell),
        value=None if is_unknown else calculation.value(cell),
        reason=reason,
        root_cause=calculation.contents.address(root) if root else None,
    )


def _hidden_error(calculation: Calculation, cell: Position, reason: str) -> str:
    """Return an addition to a failure's `reason` that names an error IFERROR hid, or ""."""
    for call in calculation.calls.get(calculation.layout.anchor_of(cell), []):
        for error in chain.from_iterable(as_grid(call.result)):
            if isinstance(error, CellError) and error.reason:
                hidden = f"; inside it, {call.name} gives {error.code}: {error.reason}"
                return "" if error.reason in reason else hidden
    return ""


def _difference(saved: Cell, value: Cell) -> str:
    reason = "its value is not the saved one"
    if type(saved) is float and type(value) is float and saved:
        reason += f", by {100 * (value - saved) / abs(saved):+.3g} %"
    return reason


def _verdicts(calculation: Calculation) -> Iterator[tuple[Position, str]]:
    """Yield (cell, failure message) for each result of XLRC_CHECK. The message is "" for OK."""
    for anchor, calls in calculation.calls.items():
        for call in (call for call in calls if call.name == "XLRC_CHECK"):
            grid = as_grid(call.result)
            area = Area.sized(anchor[1], anchor[2], len(grid), len(grid[0]))
            is_spilled = calculation.layout.areas.get(anchor) == area
            for row, column in area.cells():
                place = row - area.top, column - area.left
                verdict = element(grid, *place)
                if verdict == "OK":
                    reason = ""
                elif isinstance(verdict, CellError):
                    inner = calculation.explained(anchor, verdict) if area.size == 1 else verdict
                    assert isinstance(inner, CellError)
                    reason = f"XLRC_CHECK gives {verdict.code}: {inner.reason}"
                else:
                    actual, expected = (show(element(a, *place)) for a in call.args[:2])
                    reason = f"XLRC_CHECK gives NG: actual {actual}, expected {expected}"
                yield (anchor[0], row, column) if is_spilled else anchor, reason


def _root_causes(
    calculation: Calculation, faults: dict[Position, tuple[Kind, str]], changed: set[Position]
) -> dict[Position, Position]:
    """Map each cell that fails only in consequence to the changed cell where the trouble began."""
    if not changed or len(faults) == 1:
        return {}
    anchor_of, layout = calculation.layout.anchor_of, calculation.layout
    # A spill's cells follow from its formula, and so do those that it filled when it was saved.
    filled = {
        (anchor[0], *place): anchor
        for anchor in changed
        if (run := layout.run_at(anchor)) and run.formula.span
        for place in run.formula.span.cells()
    }
    filled |= {cell: anchor_of(cell) for cell in changed if anchor_of(cell) in changed}
    reads = calculation.dependencies().reached_from(sorted({*changed, *filled}), onward=False)
    reads |= {cell: anchor for cell, anchor in filled.items() if cell != anchor}
    roots: dict[Position, Position] = {}
    for cell in sorted(faults):
        line: dict[Position, None] = {}
        while cell in reads and cell not in roots and cell not in line:
            line[cell] = None
            cell = reads[cell]
        root = roots.setdefault(cell, cell)
        roots.update(dict.fromkeys(line, root))
    return {cell: root for cell, root in roots.items() if cell != root}


def _advice(report: Report) -> str:
    if not report.compared and not report.checks:
        if report.unsaved:
            return (
                "Nothing to compare: it has no saved values. Save it in Excel, or store today's "
                "with 'xlrc recalc'."
            )
        return "Nothing to compare: it has no formula that xlrc can test."
    changed = [finding for finding in report.failures if finding.kind == "changed"]
    if len(changed) > report.compared / 2 and all(finding.saved == 0 for finding in changed):
        return "These saved values are all 0, as a program that does not calculate writes them."
    return ""
