"""What is read from a workbook: its values, its formulas, and the few settings that change them."""

from dataclasses import dataclass, field

from xlrc.cells import Cell
from xlrc.syntax.address import Area, Position, cell_name, quote_sheet
from xlrc.syntax.copying import CellFormula
from xlrc.xlsx.structure import Structure


class Columns(dict[int, list[Cell]]):
    """A sheet's values by column number. Each column is a list by row, with row 0 unused."""

    def value(self, row: int, column: int) -> Cell:
        values = self.get(column, ())
        return values[row] if row < len(values) else None

    def strip(self, column: int, rows: range) -> list[Cell]:
        values = self.get(column, [])[rows.start : rows.stop]
        return values + [None] * (len(rows) - len(values))

    def put(self, row: int, column: int, values: list[Cell]) -> None:
        known = self.setdefault(column, [])
        known += [None] * (row - len(known))
        known[row : row + len(values)] = values

    @property
    def last_row(self) -> int:
        return max(map(len, self.values()), default=1) - 1


@dataclass(eq=False)
class Worksheet:
    columns: Columns = field(default_factory=Columns)  # constants, and formulas' saved values
    formulas: list[CellFormula] = field(default_factory=list)
    stale: set[tuple[int, int]] = field(default_factory=set)  # cells that xlrc marked out of date
    hidden_rows: set[int] = field(default_factory=set)
    filtered: bool = False
    as_lotus: bool = False  # Excel's option "Transition formula evaluation"
    merged: list[Area] = field(default_factory=list)
    styles: dict[tuple[int, int], int] = field(default_factory=dict)  # for precision as displayed


@dataclass
class Contents:
    name: str
    structure: Structure
    sheets: list[Worksheet]
    number_formats: dict[int, str] = field(default_factory=dict)  # by style, where they round

    def saved(self, cell: Position) -> Cell:
        """Return the value that the file holds for a cell. An uncalculated formula has None."""
        return self.sheets[cell[0]].columns.value(cell[1], cell[2])

    def address(self, cell: Position) -> str:
        return f"{quote_sheet(self.structure.sheet_names[cell[0]])}!{cell_name(*cell[1:])}"
