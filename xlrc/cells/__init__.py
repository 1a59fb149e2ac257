"""The worksheet functions and cell values that the add-in and the headless engine share."""

from xlrc.cells.catalog import FUNCTIONS
from xlrc.cells.function import ArgumentHelp, SheetFunction
from xlrc.cells.values import Cell, CellError, Grid

__all__ = ["FUNCTIONS", "ArgumentHelp", "Cell", "CellError", "Grid", "SheetFunction"]
