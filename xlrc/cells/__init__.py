"""What a cell may hold, and the worksheet functions that every host shares."""

from xlrc.cells.catalog import FUNCTIONS
from xlrc.cells.function import ArgumentHelp, SheetFunction
from xlrc.cells.values import Cell, CellError, Grid

__all__ = ["FUNCTIONS", "ArgumentHelp", "Cell", "CellError", "Grid", "SheetFunction"]
