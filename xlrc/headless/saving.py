"""Writing a calculation's values into the workbook that it was read from."""

from collections.abc import Iterable

from xlrc.calc.calculation import Calculation
from xlrc.cells import Cell
from xlrc.headless.trust import unevaluated_and_stale
from xlrc.syntax.address import Position
from xlrc.xlsx.editing.patch import Changes, patch_sheet
from xlrc.xlsx.package import Package
from xlrc.xlsx.sheetxml import SheetXml


def sheet_changes(calculation: Calculation) -> list[Changes]:
    """Return, for each sheet, the cells whose values differ from those saved in the file."""
    layout = calculation.layout
    changes = [Changes() for _ in calculation.contents.sheets]

    def store(cell: Position, value: Cell) -> None:
        changes[cell[0]].cells.setdefault(cell[1], {})[cell[2]] = value

    doubts = unevaluated_and_stale(calculation)
    untouched = {*calculation.unevaluated, *(cell for cell in doubts if doubts[cell].is_unknown)}
    for cell in calculation.unevaluated:
        if doubts[cell].status == "stale":  # marked, or the saved file would not show it
            sheet, row, column = layout.anchor_of(cell)
            changes[sheet].stale.add((row, column))
    for cell in [*layout.vacated(), *calculation.changed_inputs()]:
        store(cell, calculation.value(cell))
    for sheet, column, rows, saved, values in calculation.results():
        new = {
            row: value
            for row, old, value in zip(rows, saved, values, strict=True)
            if old != value or type(old) is not type(value)
        }
        if untouched:
            new = {row: v for row, v in new.items() if (sheet, row, column) not in untouched}
        if (sheet, rows.start, column) in layout.anchors:
            for row, value in new.items():
                store((sheet, row, column), value)
        elif new:
            changes[sheet].results.setdefault(column, {}).update(new)
    for anchor, area in layout.resized().items():
        changes[anchor[0]].spills[anchor[1:]] = area
        store(anchor, calculation.value(anchor))
    return changes


def patched_parts(package: Package, calculation: Calculation) -> dict[str, Iterable[bytes]]:
    """Return the new XML of each worksheet whose values changed, by its path in the .xlsx zip."""
    parts = calculation.contents.structure.sheet_parts
    changes = zip(parts, sheet_changes(calculation), strict=True)
    return {part: patch_sheet(SheetXml(package, part), each) for part, each in changes if each}
