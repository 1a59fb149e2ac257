"""Storing the cells that call our functions as dynamic arrays, as Excel stores a LAMBDA's call.

Excel shows an ordinary formula's call as `@NAME(…)`. But an ordinary formula also takes just one
value from a range or an array, so a formula is changed only if it gives the same either way.
"""

import re
from collections.abc import Iterator, Mapping

from xlrc.calc.functions import BUILT_IN
from xlrc.calc.intersection import is_the_same_as_an_array
from xlrc.cells import FUNCTIONS
from xlrc.syntax.address import cell_name, column_number
from xlrc.syntax.copying import CellFormula, Copies
from xlrc.syntax.names import resolve
from xlrc.syntax.tree import Call, walk
from xlrc.xlsx import markup, sheetxml
from xlrc.xlsx.editing.assembly import Assembly, assembling
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents
from xlrc.xlsx.sheetxml import SheetXml
from xlrc.xlsx.structure import Structure

_MAY_CALL = re.compile("|".join(FUNCTIONS), re.IGNORECASE)
_DYNAMIC = "XLDAPR"  # Excel's name for this type of metadata
_TYPE = (
    f'<metadataType name="{_DYNAMIC}" minSupportedVersion="120000" copy="1" pasteAll="1" '
    'pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" '
    'assign="1" coerce="1" cellMeta="1"/>'
)
_PROPERTIES = (
    f'<futureMetadata name="{_DYNAMIC}" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}" '
    'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
)


def with_dynamic_calls(package: Package) -> Package:
    contents = read_contents(package)
    structure = contents.structure
    chosen = {
        part: [formula for formula in sheet.formulas if _may_become_dynamic(formula, structure)]
        for part, sheet in zip(structure.sheet_parts, contents.sheets, strict=True)
    }
    if not any(chosen.values()):
        return package
    with assembling(package, structure) as assembly:
        number = _metadata_number(assembly)
    parts = assembly.parts()
    for part, formulas in chosen.items():
        if formulas:
            parts[part] = _rewritten(SheetXml(package, part), dict(_copies(formulas)), number)
    return package.changed(parts)


def _may_become_dynamic(formula: CellFormula, structure: Structure) -> bool:
    """Whether a formula calls xlrc and can safely be stored as a dynamic array.

    A table is left alone, since it keeps a formula of its own for each column's new rows.
    """
    tables = [table.area for table in structure.tables.values() if table.sheet == formula.sheet]
    if formula.array or any(area.overlap(formula.extent) for area in tables):
        return False
    found = resolve(formula, structure, BUILT_IN) if _MAY_CALL.search(formula.text) else None
    if not found or found.problem:
        return False
    calls_ours = any(isinstance(node, Call) and node.name in FUNCTIONS for node in walk(found.tree))
    return calls_ours and is_the_same_as_an_array(found.tree)


def _copies(formulas: list[CellFormula]) -> Iterator[tuple[tuple[int, int], str]]:
    """Expand formulas that several cells share into ((row, column), formula text) for each cell."""
    for formula in formulas:
        for run in formula.runs:
            copies = Copies(formula.shape, run.column)
            yield from (((row, run.column), copies.at(row)) for row in run.rows)


def _rewritten(xml: SheetXml, texts: Mapping[tuple[int, int], str], number: int) -> Iterator[bytes]:
    def rewrite(cell: re.Match[bytes]) -> bytes:
        place = int(cell[2]), column_number(cell[1].decode())
        if place not in texts:
            return cell[0]
        address, text = cell_name(*place).encode(), markup.escape(texts[place]).encode()
        tag = cell[4][2:].partition(b">")[0].removesuffix(b"/")
        others = markup.without_attributes(tag, b"t", b"ref", b"si")
        own = markup.without_attributes(cell[3], b"cm")
        start = b'<c r="%b"%b cm="%d">' % (address, own, number)
        formula = b'<f t="array" ref="%b"%b>%b</f>' % (address, others, text)
        return start + formula + cell[0][cell.end(4) - cell.start() :]

    yield xml.head
    for rows in xml.rows():
        yield sheetxml.FORMULA_CELL.sub(rewrite, rows)
    yield xml.tail


def _metadata_number(assembly: Assembly) -> int:
    """Find or add the metadata for dynamic arrays, and return the `cm` number that cells cite."""
    part = assembly.metadata_part()
    xml = assembly[part]  # it may also describe pictures in cells
    types = [markup.attribute(t[3], "name") for t in markup.element("metadataType").finditer(xml)]
    if _DYNAMIC not in types:
        xml, _ = markup.append_children(xml, "metadataTypes", [_TYPE])
        before = "metadataTypes|metadataStrings|mdxMetadata|futureMetadata"
        xml = markup.insert_after(xml, before, _PROPERTIES)
        types.append(_DYNAMIC)
    kind = str(types.index(_DYNAMIC) + 1)
    if not markup.element("cellMetadata").search(xml):
        xml = markup.insert_after(xml, "futureMetadata", '<cellMetadata count="0"/>')
    listed = markup.element("cellMetadata").findall(xml)[0][3]
    blocks = [markup.attribute(b[4] or "", "t") for b in markup.element("bk").finditer(listed)]
    if kind not in blocks:
        xml, _ = markup.append_children(xml, "cellMetadata", [f'<bk><rc t="{kind}" v="0"/></bk>'])
        blocks.append(kind)
    assembly[part] = xml
    return blocks.index(kind) + 1
