"""Making workbooks, changing their cells with nothing else touched, and reading what they store."""

import math
import re
import zipfile

import xlsxwriter

from xlrc.cells import CellError
from xlrc.syntax.address import Area, cell_name, column_number
from xlrc.xlsx import markup, sheetxml, values
from xlrc.xlsx.editing.patch import Changes, patch_sheet
from xlrc.xlsx.package import Package
from xlrc.xlsx.sheetxml import SheetXml
from xlrc.xlsx.structure import read_structure

NA, NUM, VALUE = CellError("#N/A"), CellError("#NUM!"), CellError("#VALUE!")
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:E[-+]\d+)?)")


def write(path, sheets, names=None, finish=None):
    """`sheets` gives each sheet's cells by address. "{=...}" is an array formula over its range."""
    with xlsxwriter.Workbook(path) as book:
        for title, cells in sheets.items():
            sheet = book.add_worksheet(title)
            for address, value in cells.items():
                if isinstance(value, str) and value.startswith("{="):
                    sheet.write_array_formula(
                        f"{address}:{address}" if ":" not in address else address, value
                    )
                elif isinstance(value, list):
                    sheet.write_row(address, value)
                else:
                    sheet.write(address, value)
        for name, formula in (names or {}).items():
            book.define_name(name, formula)
        if finish:
            finish(book)
    return path


def edit(source, target, inputs):
    """A copy with other inputs, given by sheet and address. Saved values stay as they were."""
    package = Package.open(source)
    structure = read_structure(package)
    parts = {}
    for title, cells in inputs.items():
        changes = Changes()
        for address, value in cells.items():
            row, column, *_ = Area.parse(address)
            changes.cells.setdefault(row, {})[column] = value
        part = structure.sheet_parts[structure.sheet_index(title)]
        parts[part] = patch_sheet(SheetXml(package, part), changes)
    package.save(target, parts, overwrite=True)
    return target


def repack(path, contents):
    with zipfile.ZipFile(path, "w") as package:
        for name, data in contents.items():
            package.writestr(name, data)
    return path


def _cells(path):
    package = Package.open(path)
    structure = read_structure(package)
    xml = package.read_xml(structure.strings_part) if structure.strings_part else b""
    strings = [values.rich_text(item) for item in re.findall(rb"<si\b.*?</si>", xml, re.DOTALL)]
    for title, part in zip(structure.sheet_names, structure.sheet_parts, strict=True):
        rows = b"".join(SheetXml(package, part).rows())
        yield title, sheetxml.CELL.findall(rows), strings


def stored(path):
    """The saved value of every cell, by sheet and address. Empty text counts as an empty cell."""
    sheets = {}
    for title, cells, strings in _cells(path):
        sheet = sheets[title] = {}
        for letters, row, others, inside in cells:
            if b"<is>" in inside:
                value = values.rich_text(inside)
            else:
                found = sheetxml.SAVED_VALUE.search(inside)
                kind = others.partition(b' t="')[2].partition(b'"')[0]
                value = values.decode(kind, found and found[1], strings, False)
            if value is not None and value != "":
                sheet[(letters + row).decode()] = value
    return sheets


def formulas(path):
    """Every formula that is written out, by sheet and address."""
    found = {}
    for title, cells, _ in _cells(path):
        texts = ((cell, re.search(rb"<f[^>]*>([^<]+)</f>", cell[3])) for cell in cells)
        found[title] = {(c[0] + c[1]).decode(): markup.unescape(f[1]) for c, f in texts if f}
    return found


def agree(first, second):
    """To 1e-9, which is the promise. A difference of two values may leave rounding near 0."""
    if isinstance(first, CellError) and isinstance(second, CellError):
        return first.code == second.code
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-11)
    return (first or None) == (second or None)


def same_note(found, expected):
    """Programs spell very large and very small numbers differently, and round ties apart."""
    found, expected = (NUMBER.split(text or "") for text in (found, expected))
    numbers = zip(map(float, found[1::2]), map(float, expected[1::2]), strict=False)
    return found[::2] == expected[::2] and all(
        math.isclose(*pair, rel_tol=1e-3, abs_tol=1e-4) for pair in numbers
    )


def differences(found, expected):
    """Of two sheets, as `stored` gives them."""
    pairs = ((cell, found.get(cell), expected.get(cell)) for cell in {**expected, **found})
    return {cell: (one, other) for cell, one, other in pairs if not agree(one, other)}


def step_differences(saved, calculated, first_row=1):
    """Of a calculation sheet. Each program spells the keys, in its third column, in its own way."""
    assert max(by_row(saved)) >= first_row
    found = [
        (cell, pair)
        for cell, pair in differences(saved, calculated).items()
        if not (type(pair[0]) is type(pair[1]) is str and same_note(*pair))
    ]
    return {
        c: pair for c, pair in found if Area.parse(c).top >= first_row and Area.parse(c).left != 3
    }


def by_row(sheet):
    """A sheet from `stored`, as {row: {column: value}}."""
    rows = {}
    for address, value in sheet.items():
        letters = address.rstrip("0123456789")
        rows.setdefault(int(address[len(letters) :]), {})[column_number(letters)] = value
    return rows


def block(rows, top=1, left=1):
    """Rows of values, by address."""
    return {
        cell_name(row, column): value
        for row, cells in enumerate(rows, top)
        for column, value in enumerate(cells, left)
    }
