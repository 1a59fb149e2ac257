"""Editing a workbook's sheet list, names and links. A "part" is a file inside the .xlsx zip."""

import posixpath
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import count

from xlrc.xlsx import markup
from xlrc.xlsx.editing.links import Links
from xlrc.xlsx.markup import PREFIX, append_children, attribute, element, quoted
from xlrc.xlsx.package import Package, relationships_part
from xlrc.xlsx.structure import Structure
from xlrc.xlsx.values import unescape_controls

CONTENT_TYPES = "[Content_Types].xml"

_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n'
_MAY_HOLD_LINKS = re.compile(r"chart|drawing\+xml|controlproperties", re.IGNORECASE)


def sheet_names(package: Package, structure: Structure) -> list[str]:
    """List the names of all the workbook's sheets, chart sheets included."""
    sheets = package.parse(structure.workbook_part).iterfind("sheets/sheet")
    return [unescape_controls(sheet.get("name", "")) for sheet in sheets]


class Assembly:
    """Collects edits to a workbook's XML parts, for `Package.save`. Get one from `assembling`."""

    def __init__(self, package: Package, structure: Structure) -> None:
        self._package, self._structure = package, structure
        self._book = structure.workbook_part
        self._rels = relationships_part(self._book)
        self._relationships = package.relationships(self._book)
        self._texts: dict[str, str] = {}
        self._parts: dict[str, Iterable[bytes] | None] = {}

    def __getitem__(self, part: str) -> str:
        return self._texts[part] if part in self._texts else self._package.read_xml(part).decode()

    def __setitem__(self, part: str, xml: str) -> None:
        if xml != self[part]:
            self._texts[part] = xml

    def parts(self) -> dict[str, Iterable[bytes] | None]:
        return {part: [xml.encode()] for part, xml in self._texts.items()} | self._parts

    def redefine(self, names: Mapping[tuple[int | None, str], str]) -> None:
        """Give defined names new formulas. A key is (sheet index or None, case-folded name)."""
        sheets = sheet_names(self._package, self._structure)
        scopes = {
            str(place): self._structure.sheet_index(name) for place, name in enumerate(sheets)
        }

        def redefined(found: re.Match[str]) -> str:
            scope = scopes.get(attribute(found[3], "localSheetId") or "")
            formula = names.get((scope, (attribute(found[3], "name") or "").casefold()))
            return found[0] if formula is None else markup.with_content(found, formula)

        self[self._book] = element("definedName").sub(redefined, self[self._book])

    def unlink(self, links: Links) -> None:
        if not links.removed:
            return
        numbers = map(str, count(1))

        def is_removed(found: re.Match[str]) -> bool:
            if removed := next(numbers) in links.removed:
                self._drop(attribute(found[3], "id") or "")
            return removed

        book = markup.remove(self[self._book], "externalReference", is_removed)
        book = markup.remove(book, "externalReferences", lambda found: not (found[4] or "").strip())
        self[self._book] = links.renumbered(book)
        for found in element("Override").finditer(self[CONTENT_TYPES]):
            part = (attribute(found[3], "PartName") or "").lstrip("/")
            content_type = attribute(found[3], "ContentType") or ""
            if _MAY_HOLD_LINKS.search(content_type) and part in self._package:
                self[part] = links.renumbered(self[part])

    def link(self, file: str, kind: str, contents: str) -> None:
        """Add a link to another workbook. `contents` is the XML of its cached sheets and names."""
        namespace, kinds = self.namespaces()
        part, identifier = self._new_part("externalLinks/externalLink{}.xml", "externalLink")
        self._texts[part] = (
            f'{_DECLARATION}<externalLink xmlns="{namespace}">'
            f'<externalBook xmlns:r="{kinds}" r:id="rId1">{contents}</externalBook></externalLink>'
        )
        self._texts[relationships_part(part)] = (
            f'{_DECLARATION}<Relationships xmlns="{_RELATIONSHIPS}"><Relationship Id="rId1" '
            f'Type="{kind}" Target={quoted(file)} TargetMode="External"/></Relationships>'
        )
        book = _with_element(self[self._book], "externalReferences", after="sheets|functionGroups")
        reference = f"<externalReference{self._pointer(identifier)}/>"
        self[self._book], _ = append_children(book, "externalReferences", [reference])

    def metadata_part(self) -> str:
        """Name the part that describes dynamic arrays, adding an empty one if there is none."""
        for link in self._relationships.values():
            if link.kind == "sheetMetadata":
                return link.target
        part, _ = self._new_part("metadata{}.xml", "sheetMetadata", first="")
        start = f'{_DECLARATION}<metadata xmlns="{self.namespaces()[0]}">'
        self._texts[part] = f'{start}<metadataTypes count="0"/></metadata>'
        return part

    def styles_part(self, empty: str) -> str:
        """Name the part that holds the styles, adding one with the XML `empty` if there is none."""
        if part := self._structure.styles_part:
            return part
        part, _ = self._new_part("styles{}.xml", "styles", first="")
        self._texts[part] = empty
        return part

    def add_sheet(self, name: str, xml: Iterable[bytes]) -> int:
        """Add a worksheet after the others, and return its place among them, from 0."""
        listed = list(element("sheet").finditer(self[self._book]))
        number = 1 + max(int(attribute(found[3], "sheetId") or 0) for found in listed)
        part, identifier = self._new_part("worksheets/sheet{}.xml", "worksheet")
        self._parts[part] = xml
        entry = f'<sheet name={quoted(name)} sheetId="{number}"{self._pointer(identifier)}/>'
        self[self._book], _ = append_children(self[self._book], "sheets", [entry])
        return len(listed)

    def drop_calculation_order(self) -> None:
        """Remove calcChain.xml. Excel rebuilds it, but reports an outdated one as corruption."""
        for identifier, relationship in self._relationships.items():
            if relationship.kind == "calcChain":
                self._drop(identifier)

    def define(self, elements: Sequence[str]) -> None:
        """Add defined names, and have Excel calculate the workbook when it opens it."""
        before = "sheets|functionGroups|externalReferences"
        book = _with_element(self[self._book], "definedNames", after=before)
        book, _ = append_children(book, "definedNames", elements)
        self[self._book] = _calculating_on_load(_with_element(book, "calcPr", after="definedNames"))

    @cached_property
    def _root(self) -> re.Match[str]:
        if root := re.search(rf"<({PREFIX})workbook\b([^>]*)>", self[self._book]):
            return root
        raise ValueError(f"{self._book} is no workbook")

    @cached_property
    def _sheet_id(self) -> re.Match[str]:
        """Find how this file spells `r:id`: group 1 of the match is the prefix, usually r."""
        sheet = element("sheet").search(self[self._book])
        if pointer := re.search(r"\s([\w.-]+):id\s*=", sheet[3] if sheet else ""):
            return pointer
        raise ValueError(f"{self._book} does not list its sheets")

    def namespaces(self) -> tuple[str, str]:
        """Return the XML namespaces of the workbook's elements and of its relationships."""
        root, pointer = self._root, self._sheet_id
        own = _declared(root[2], root[1].rstrip(":"))
        return own, _declared(pointer.string + root[2], pointer[1])

    def _pointer(self, identifier: str) -> str:
        """Write the `r:id` attribute that refers to a part, declaring its prefix if need be."""
        prefix = self._sheet_id[1]
        declared = f" xmlns:{prefix}={quoted(self.namespaces()[1])}"
        pointer = f' {prefix}:id="{identifier}"'
        return pointer if f"xmlns:{prefix}" in self._root[2] else declared + pointer

    def _new_part(self, name: str, kind: str, first: str = "1") -> tuple[str, str]:
        """Register a new part in the workbook, and return its path and the id that refers to it.

        `name` is like `sheet{}.xml`. It is filled with `first`, or a number if that is taken.
        """
        folder, (_, kinds) = posixpath.dirname(self._book), self.namespaces()
        for number in count():
            target = name.format(number or first)
            part = posixpath.join(folder, target)
            if part not in self._package and part not in self._parts:
                break
        for number in count(1):
            identifier = f"rId{number}"
            is_listed = re.search(f"[\"']{identifier}[\"']", self[self._rels])
            if not is_listed and identifier not in self._relationships:
                break
        relationship = f'<Relationship Id="{identifier}" Type="{kinds}/{kind}" Target="{target}"/>'
        self[self._rels], _ = append_children(self[self._rels], "Relationships", [relationship])
        override = f'<Override PartName="/{part}" ContentType="{_SPREADSHEET}.{kind}+xml"/>'
        self[CONTENT_TYPES], _ = append_children(self[CONTENT_TYPES], "Types", [override])
        return part, identifier

    def _drop(self, identifier: str) -> None:
        part = self._relationships[identifier].target
        self[self._rels] = markup.remove(
            self[self._rels], "Relationship", lambda found: attribute(found[3], "Id") == identifier
        )
        self[CONTENT_TYPES] = markup.remove(
            self[CONTENT_TYPES],
            "Override",
            lambda found: (attribute(found[3], "PartName") or "").lower() == f"/{part}".lower(),
        )
        for each in (part, relationships_part(part)):
            if each in self._package:
                self._parts[each] = None


@contextmanager
def assembling(package: Package, structure: Structure) -> Iterator[Assembly]:
    """Give an editor for a `with` block, turning any ValueError into a damaged-workbook error."""
    assembly = Assembly(package, structure)
    try:
        yield assembly
    except ValueError as error:
        raise package.damaged(str(error)) from None


def _declared(attributes: str, prefix: str) -> str:
    """Return the namespace URI that a tag's `xmlns` attributes give to a prefix."""
    name = f"xmlns:{prefix}" if prefix else "xmlns"
    found = re.search(rf"""\s{name}\s*=\s*["']([^"']*)""", attributes)
    if not found:
        raise ValueError("its workbook part lacks a namespace")
    return found[1]


def _with_element(book: str, name: str, after: str) -> str:
    return book if element(name).search(book) else markup.insert_after(book, after, f"<{name}/>")


def _calculating_on_load(book: str) -> str:
    """Set the flag that makes Excel calculate the whole workbook when it opens it.

    Some saved values hold numbers as text, which Excel in another locale writes differently.
    """

    def set_flag(found: re.Match[str]) -> str:
        others = markup.without_attributes(found[3].encode(), b"fullCalcOnLoad").decode()
        return f'<{found[1]}calcPr{others.rstrip()} fullCalcOnLoad="1"/>'

    return element("calcPr").sub(set_flag, book)
