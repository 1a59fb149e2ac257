"""One pass over each worksheet, which reads its values and recognises the copies of a formula."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, lru_cache

from xlrc.cells import Cell
from xlrc.syntax.address import MAX_ROW, Area, cell_name, column_number
from xlrc.syntax.copying import CellFormula, Copies, Offset, Run, Shape
from xlrc.syntax.parser import LimitError
from xlrc.xlsx import limits, sheetxml, values
from xlrc.xlsx.contents import Contents, Worksheet
from xlrc.xlsx.markup import attributes, entities, unescape
from xlrc.xlsx.package import Package
from xlrc.xlsx.repeats import RowPattern, Slot
from xlrc.xlsx.sheetxml import SheetXml
from xlrc.xlsx.structure import Structure, read_structure, rounding_formats

_HIDDEN_ROW = re.compile(rb"""<row r="(\d+)"[^>]*\shidden=["'](?:1|true)""")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([^"']*)""")
_FILTERED = re.compile(rb"filterColumn\b[^>]*[^/]>")
_AS_LOTUS = re.compile(rb"""transitionEvaluation=["'](?:1|true)""")
# The first group is text that needs no more than decoding, as most does.
_SHARED_STRING = re.compile(rb"<si(?:><t>([^<&_\r]*)</t></si>|(\s*/>|\b.*?</si>))", re.DOTALL)
_TAG_PREFIX = re.compile(rb"(</?)[\w.-]+:")


def read_contents(package: Package, advance: Callable[[float], None] | None = None) -> Contents:
    """Read every worksheet's values and formulas. `advance` gets each further fraction done."""
    structure = read_structure(package)
    strings = _shared_strings(package, structure)
    total = sum(map(package.size, structure.sheet_parts))
    sheets: list[Worksheet] = []
    cells = 0
    for part, name in zip(structure.sheet_parts, structure.sheet_names, strict=True):
        scanner = _Scanner(structure, len(sheets), strings)
        xml = SheetXml(package, part)
        try:
            for rows in xml.rows(only_filled=True):
                scanner.feed(rows)
                if cells + scanner.cells > limits.MAX_CELLS:
                    raise package.error(
                        f"it has over {limits.MAX_CELLS:,} filled cells, the limit; split it"
                    )
                if advance:
                    advance(len(rows) / total)
            sheets.append(scanner.finish(xml))
        except (ValueError, IndexError, OverflowError) as error:
            raise package.damaged(f"sheet {name}: {error}") from None
        except LimitError as error:
            raise package.error(f"its sheet {name} {error}") from None
        cells += scanner.cells
    return Contents(package.name, structure, sheets, rounding_formats(package, structure))


def _shared_strings(package: Package, structure: Structure) -> list[str]:
    xml = package.read_xml(structure.strings_part) if structure.strings_part else b""
    if not re.search(rb"<sst\b", xml[:4096]):
        xml = _TAG_PREFIX.sub(rb"\1", xml)
    try:
        return [
            values.rich_text(rich) if rich else plain.decode()
            for plain, rich in _SHARED_STRING.findall(xml)
        ]
    except (ValueError, OverflowError) as error:
        raise package.damaged(f"{structure.strings_part}: {error}") from None


@lru_cache(maxsize=4096)
def _value_type(cell_attributes: bytes) -> bytes:
    found = attributes(cell_attributes)
    return b"newer" if found.get(b"t") == b"e" and b"vm" in found else found.get(b"t", b"n")


@cache
def _column_number(letters: bytes) -> int:
    return column_number(letters.decode())


class _Scanner:
    def __init__(self, structure: Structure, index: int, strings: Sequence[str]) -> None:
        self.cells = 0
        self._sheet = Worksheet()
        self._structure, self._index, self._strings = structure, index, strings
        self._places = 0
        self._pattern = RowPattern()
        # By column: its latest run, and its latest formula with the spelling of a further copy.
        self._runs: dict[int, Run] = {}
        self._latest: dict[int, tuple[CellFormula, Copies]] = {}
        self._shared: dict[bytes, CellFormula] = {}
        self._by_shape: dict[tuple[Shape, bool, bool], CellFormula] = {}

    def feed(self, rows: bytes) -> None:
        """Store the values and formulas found in the next chunk of the sheet's `<row>` elements."""
        if b"</c>" not in rows:
            return
        self.cells += rows.count(b"</c>")
        if b"hidden=" in rows:
            self._sheet.hidden_rows.update(map(int, _HIDDEN_ROW.findall(rows)))
        pattern = self._pattern
        for xml in rows.split(b"</row>"):
            if not pattern.take(xml):
                self._store_repeats()
                pattern.learn(xml, *self._read_cells(xml))
        self._store_repeats()

    def finish(self, xml: SheetXml) -> Worksheet:
        sheet = self._sheet
        for area in _MERGED.findall(xml.tail):
            with suppress(ValueError):  # only spills ask, so it is no reason to refuse the file
                sheet.merged.append(Area.parse(area.decode()))
        sheet.as_lotus = bool(_AS_LOTUS.search(xml.head))
        sheet.filtered = bool(_FILTERED.search(xml.tail)) or any(
            table.filtered and table.sheet == self._index
            for table in self._structure.tables.values()
        )
        return sheet

    def _store_repeats(self) -> None:
        for slot, first, contents in self._pattern.drain():
            self._store(first, slot.column, self._decode_all(slot.kind, contents))
            if slot.run:
                slot.run.stop += len(contents)

    def _read_cells(self, xml: bytes) -> tuple[int, list[Slot] | None]:
        """Store one row's cells. Return its number, and its layout if later rows can reuse it."""
        row, slots, is_plain = 0, [], not self._structure.precision_as_displayed
        for cell in sheetxml.FILLED_CELL.finditer(xml):
            letters, digits, others, element, content, rest = cell.groups()
            row, column, kind = int(digits), _column_number(letters), _value_type(others)
            run = self._continued_run(row, column, others, element) if element else None
            if element and not run:
                self._start_run(row, column, others, element)
                is_plain = False
            value = self._value_inside(kind, rest) if rest else self._decode(kind, content)
            self._store(row, column, [value])
            is_plain &= not rest or (value is None and b"</" not in rest)
            if element and self._structure.precision_as_displayed:
                self._sheet.styles[row, column] = int(attributes(others).get(b"s", 0))
            slots.append(Slot(column, kind, run, content is not None))
        return row, slots if is_plain else None

    def _store(self, row: int, column: int, found: list[Cell]) -> None:
        known = self._sheet.columns.get(column)
        if known and len(known) == row and row + len(found) <= MAX_ROW:
            known += found
            return
        if not Area.sized(row, column, len(found)).on_sheet:
            raise ValueError(f"it has a cell {cell_name(row + len(found) - 1, column)}")
        self._places += max(row - len(known or ()), 0)
        if self._places > limits.MAX_PLACES:
            raise LimitError("has data too far down too many columns; move it up")
        self._sheet.columns.put(row, column, found)

    def _decode(self, kind: bytes, content: bytes | None) -> Cell:
        return values.decode(kind, content, self._strings, self._structure.date1904)

    def _decode_all(self, kind: bytes, contents: Sequence[bytes | None]) -> list[Cell]:
        """Decode a column of values. Few are distinct as a rule, so each is decoded only once."""
        strings, date1904 = self._strings, self._structure.date1904
        decoded = {each: values.decode(kind, each, strings, date1904) for each in set(contents)}
        return list(map(decoded.__getitem__, contents))

    def _value_inside(self, kind: bytes, xml: bytes) -> Cell:
        if sheetxml.FORMULA.search(xml):
            raise ValueError("a formula is out of its place")
        if inline := sheetxml.INLINE_STRING.search(xml):
            return values.rich_text(inline[0])
        found = sheetxml.SAVED_VALUE.search(xml)
        return self._decode(kind, (found[1] or b"") if found else None)

    def _continued_run(self, row: int, column: int, others: bytes, element: bytes) -> Run | None:
        """Record a formula filled down from above, and return its block of copies; else None."""
        if (latest := self._latest.get(column)) is None:
            return None
        formula, spelling = latest
        if spelling.at(row).encode() != element:
            return None
        if formula.array and formula.dynamic != (b"cm=" in others):
            return None
        return self._add_copy(formula, row, column)

    def _add_copy(self, formula: CellFormula, row: int, column: int) -> Run:
        run = self._runs.get(column)
        if run and row < run.stop:
            raise ValueError(f"its cell {cell_name(row, column)} is out of order")
        if run is None or run.formula is not formula or run.stop != row:
            run = self._runs[column] = formula.add_run(column, row, 0)
        run.stop += 1
        return run

    def _start_run(self, row: int, column: int, others: bytes, element: bytes) -> None:
        tag, _, content = element.removesuffix(b"</f>").partition(b">")
        found = attributes(tag)
        kind, text = found.get(b"t"), unescape(content)
        here = self._index, row, column
        shape: Shape = (element.decode(),)
        if kind == b"shared" and not text:
            formula = self._shared.get(found.get(b"si", b"")) or self._add(CellFormula("", *here))
        elif kind == b"dataTable":
            inputs = ",".join(found.get(key, b"").decode() for key in (b"r1", b"r2"))
            formula = self._add(CellFormula(f"TABLE({inputs})", *here, data_table=True), found)
        elif text.strip():
            array = kind == b"array"
            formula = CellFormula(text, *here, array, array and b"cm=" in others)
            formula = self._add(formula, found if array else None)
            if kind == b"shared" and b"ref" in found:
                self._shared[found.get(b"si", b"")] = formula
            shape = _element_shape(formula, tag.decode(), content, cell_name(row, column))
        else:
            return
        self._add_copy(formula, row, column)
        if sheetxml.STALE in tag:
            self._sheet.stale.add((row, column))
        elif not formula.span and not formula.data_table:
            self._latest[column] = formula, Copies(shape, column)

    def _add(
        self, formula: CellFormula, array_tag: dict[bytes, bytes] | None = None
    ) -> CellFormula:
        """Add a formula to the sheet and return it, or return the earlier one that it copies."""
        if array_tag and b"ref" in array_tag:
            saved = Area.parse(array_tag[b"ref"].decode())
            if saved.size > 1:
                formula.span = Area.sized(formula.row, formula.column, saved.height, saved.width)
                self.cells += saved.size
        if not formula.span and not formula.data_table:
            key = formula.shape, formula.array, formula.dynamic
            if (earlier := self._by_shape.setdefault(key, formula)) is not formula:
                return earlier
        self._sheet.formulas.append(formula)
        return formula


def _element_shape(formula: CellFormula, tag: str, content: bytes, cell: str) -> Shape:
    """Make a template of a formula's `<f>` element, to recognise its copies without parsing."""
    before, own_range, after = tag.partition(f'ref="{cell}"')
    start: Shape = (tag,)
    if own_range:
        start = (before + 'ref="', Offset(False, 0), Offset(True, 0), '"' + after)
    escapes = entities(content)
    text = [each.translate(escapes) if isinstance(each, str) else each for each in formula.shape]
    return (*start, ">", *text, "</f>")
