"""Reading, recalculating, checking and writing workbooks with no Excel.

`xlsx` reads the file, `syntax` its formulas, and `calc` runs them. Here `trust` and `checking`
judge the values, `saving` hands them back to the file, and `Workbook` is the one way in.
"""

from xlrc.headless.findings import Finding, Report
from xlrc.headless.formula import evaluate_formula
from xlrc.headless.workbook import CellState, StaleValueError, Workbook, open_workbook
from xlrc.xlsx.limits import WorkbookError

__all__ = [
    "CellState",
    "Finding",
    "Report",
    "StaleValueError",
    "Workbook",
    "WorkbookError",
    "evaluate_formula",
    "open_workbook",
]
