"""Putting the new formulas into the user's own sheets and tables, and changing nothing else."""

import re
from collections.abc import Iterator, Mapping
from typing import TypeAlias

from xlrc.portable.finding.calling_formulas import has_call
from xlrc.portable.sheets.sheet import formula_element
from xlrc.syntax.address import cell_name, column_number
from xlrc.syntax.namespace import Table
from xlrc.xlsx import sheetxml
from xlrc.xlsx.editing.formulas import FORMULAS
from xlrc.xlsx.editing.links import Links
from xlrc.xlsx.editing.patch import Changes, patch_sheet
from xlrc.xlsx.markup import attributes, content, element, escape, with_content
from xlrc.xlsx.package import Package
from xlrc.xlsx.sheetxml import SheetXml
from xlrc.xlsx.structure import Structure

NewFormulas: TypeAlias = Mapping[tuple[int, int], tuple[str, bool]]
"""For a row and a column: the cell's new formula, and whether it must become an array formula."""

_TABLE_FORMULAS = element("calculatedColumnFormula|totalsRowFormula")


def rewritten_sheet(
    package: Package,
    structure: Structure,
    index: int,
    formulas: NewFormulas,
    values: Changes,
    links: Links,
) -> Iterator[bytes]:
    def rewrite(cell: re.Match[bytes]) -> bytes:
        place = int(cell[2]), column_number(cell[1].decode())
        if place not in formulas:
            return cell[0]
        text, promoted = formulas[place]
        tag = cell[4].partition(b">")[0]
        if attributes(tag).get(b"t") == b"array":
            new = b"%b>%b</f>" % (tag, escape(text).encode())
        else:
            new = formula_element(text, cell_name(*place) if promoted else None)
        return cell[0].replace(cell[4], new, 1)

    for block in patch_sheet(SheetXml(package, structure.sheet_parts[index]), values):
        if formulas:
            block = sheetxml.FORMULA_CELL.sub(rewrite, block)
        if links.removed and b"[" in block:
            block = links.renumbered(block.decode()).encode()
        yield block


def rules_with_calls(package: Package, structure: Structure, index: int) -> Iterator[str]:
    """Yield the formulas of a sheet's conditional formats and validations that call xlrc."""
    xml = SheetXml(package, structure.sheet_parts[index])
    for _ in xml.rows():  # the rules come after the rows
        pass
    for found in FORMULAS.finditer(xml.tail.decode(errors="replace")):
        if has_call(content(found), structure, index):
            yield content(found)


def rewritten_table(xml: str, table: Table, structure: Structure, formulas: NewFormulas) -> str:
    """Return a table's XML with the xlrc calls in its column and total formulas replaced.

    A table keeps a formula for each column's new rows, written as in its first row.
    """
    columns = iter(range(table.area.left, table.area.right + 1))

    def of_column(column: re.Match[str]) -> str:
        number = next(columns)

        def rewrite(found: re.Match[str]) -> str:
            if not has_call(content(found), structure, table.sheet):
                return found[0]
            is_total = found[2] == "totalsRowFormula"
            row = table.area.bottom if is_total else table.area.top + table.header_rows
            return with_content(found, formulas.get((row, number), ("NA()",))[0])

        return _TABLE_FORMULAS.sub(rewrite, column[0])

    return element("tableColumn").sub(of_column, xml)
