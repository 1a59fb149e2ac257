"""A hidden copy of the input row that the user picks to show on the Report and Chart sheets."""

from workbooks.source.layout.cases import Cases
from workbooks.source.layout.design_sheet import REACH, DesignSheet
from workbooks.source.layout.sheet import Book, Sheet

NAME = "Steps"


class PickedRow:
    """Writes the hidden sheet that copies the row which the user picks on the Report sheet.

    `mark` and `case` address the cells where the user names a wall or column (blank: the first) and
    a load case (blank: its worst). `cells` has each copied cell's address, by its column's name,
    and `found` is an Excel test for whether there is such a row.
    """

    def __init__(self, book: Book, design: DesignSheet, mark: str, case: str) -> None:
        self.sheet = sheet = Sheet(book, NAME, (30, 14, 14, 14), hidden=True)
        self.cases = cases = Cases(book, design)
        sheet.put(0, 0, "The place of the picked row, its mark, and its cells", {})
        first = f'IFERROR(INDEX({cases.marks},MATCH(1,{cases.numbers},0)),"")'
        sheet.put(1, 1, f'=IF(TRIM({mark})="",{first},TRIM({mark}))', {})
        place, picked = sheet.address(1, 0), sheet.address(1, 1)
        rows = f'{cases.of(picked)}*(1-(TRIM({case})<>"")*(1-EXACT({cases.cases},TRIM({case}))))'
        sheet.put(1, 0, f"={cases.worst(rows)}", {})
        self.found = f"{place}<={REACH}"
        for key, at in design.at.items():
            cell = cases.cell(key, place)
            sheet.put(2, at, f'=IF({self.found},IF(ISBLANK({cell}),"",{cell}),"")', {})
        self.cells = {key: sheet.address(2, at) for key, at in design.at.items()} | {"mark": picked}
        sheet.row = 4

    def keep(self, template: str) -> str:
        """Calculate `template`, such as "{fc}*2", for the picked row in a new hidden cell.

        Returns the cell's address. It is #N/A where the formula gives an error.
        """
        sheet = self.sheet
        sheet.put(sheet.row, 1, f"=IFERROR({template.format_map(self.cells)},NA())", {})
        sheet.row += 1
        return sheet.address(sheet.row - 1, 1)
