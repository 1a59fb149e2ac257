"""What a workbook says about itself: its sheets, defined names, tables, links and settings."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from xlrc.syntax.address import Area
from xlrc.syntax.namespace import Namespace, Table
from xlrc.xlsx.package import SAVE_AS, Package
from xlrc.xlsx.values import unescape_controls


@dataclass
class Structure(Namespace):
    workbook_part: str = ""
    sheet_parts: list[str] = field(default_factory=list)
    strings_part: str | None = None
    styles_part: str | None = None
    date1904: bool = False
    precision_as_displayed: bool = False
    iterations: int = 0  # the most for a circular reference, or 0 if iteration is off
    greatest_change: float = 0.001  # iteration stops once values change by less
    saved_by_libreoffice: bool = False
    language: str = ""  # of the Excel that saved it: "ja", "en" or "other", if that is known


def read_structure(package: Package) -> Structure:
    part = _workbook_part(package)
    root = package.parse(part)
    if root.tag != "workbook":
        raise package.error("it is an Office document, but not an Excel workbook; name an .xlsx")
    links = package.relationships(part)
    parts = {link.kind: link.target for link in links.values() if link.target in package}
    structure = Structure(
        workbook_part=part,
        strings_part=parts.get("sharedStrings"),
        styles_part=parts.get("styles"),
        date1904=_setting(root, "workbookPr", "date1904") in ("1", "true"),
        precision_as_displayed=_setting(root, "calcPr", "fullPrecision") in ("0", "false"),
        saved_by_libreoffice=_setting(root, "fileVersion", "appName") == "Calc",
        language=_language(package),
    )
    if _setting(root, "calcPr", "iterate") in ("1", "true"):
        try:
            structure.iterations = min(int(_setting(root, "calcPr", "iterateCount") or 100), 32_767)
            structure.greatest_change = float(_setting(root, "calcPr", "iterateDelta") or 0.001)
        except ValueError as error:
            raise package.damaged(f"{part}: {error}") from None
    scopes: dict[str | None, int | None] = {None: None}
    for place, sheet in enumerate(root.iterfind("sheets/sheet")):
        name, link = unescape_controls(sheet.get("name", "")), links.get(sheet.get("id", ""))
        if link is None and sheet.get("id"):
            raise package.damaged(f"its sheet {name} is missing")
        if link is not None and link.kind == "worksheet":
            scopes[str(place)] = len(structure.sheet_names)
            structure.sheet_names.append(name)
            structure.sheet_parts.append(link.target)
    if not structure.sheet_names:
        raise package.error("it has no worksheet; name a workbook that has one")
    for defined in root.iterfind("definedNames/definedName"):
        if (scope := defined.get("localSheetId")) in scopes:
            key = scopes[scope], defined.get("name", "").casefold()
            structure.names[key] = defined.text or "#REF!"
    for number, reference in enumerate(root.iterfind("externalReferences/externalReference"), 1):
        if link := links.get(reference.get("id", "")):
            targets = package.relationships(link.target).values()
            structure.links[str(number)] = next((each.target for each in targets), "")
    for index, sheet_part in enumerate(structure.sheet_parts):
        for link in package.relationships(sheet_part).values():
            if link.kind == "table":
                table = _read_table(package, link.target, index)
                structure.tables[table.name.casefold()] = table
    return structure


def rounding_formats(package: Package, structure: Structure) -> dict[int, str]:
    """Read each style's number format, if "Set precision as displayed" makes it round values."""
    if not structure.precision_as_displayed or not structure.styles_part:
        return {}
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    root = package.parse(structure.styles_part)
    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {f.get("numFmtId", ""): f.get("formatCode", "") for f in root.iterfind("numFmts/*")}
    styles = enumerate(root.iterfind("cellXfs/xf"))
    return {index: codes.get(style.get("numFmtId", "0"), "General") for index, style in styles}


def _language(package: Package) -> str:
    """Guess the language of the Excel that saved the file: "ja", "en", "other", or "" if unknown.

    Libraries copy Excel 2007's English document properties, so those tell nothing.
    """
    part = "docProps/app.xml"
    xml = package.read_xml(part).decode(errors="replace") if part in package else ""
    headings = re.findall(r"lpstr>([^<]+)<", xml.partition("TitlesOfParts")[0])
    if "ワークシート" in headings:
        return "ja"
    if not headings or not re.search(r"AppVersion>(?:1[4-9]|[2-9]\d)\.", xml):
        return ""
    return "en" if "Worksheets" in headings else "other"


def _workbook_part(package: Package) -> str:
    links = package.relationships("").values()
    part = next((link.target for link in links if link.kind == "officeDocument"), "")
    if part.endswith(".bin") or "xl/workbook.bin" in package:
        raise package.error(f"it is in the binary .xlsb format; {SAVE_AS}")
    if part or "xl/workbook.xml" in package:
        return part or "xl/workbook.xml"
    if "content.xml" in package:
        raise package.error(f"it is an OpenDocument file; {SAVE_AS}")
    raise package.error("it is a zip file, but not a workbook; unpack the workbook from it")


def _setting(root: Element, tag: str, attribute: str) -> str | None:
    element = root.find(tag)
    return None if element is None else element.get(attribute)


def _read_table(package: Package, part: str, sheet: int) -> Table:
    root = package.parse(part)
    columns = root.iterfind("tableColumns/tableColumn")
    try:
        return Table(
            name=root.get("displayName") or root.get("name", ""),
            sheet=sheet,
            area=Area.parse(root.get("ref", "")),
            columns=tuple(unescape_controls(column.get("name", "")) for column in columns),
            header_rows=int(root.get("headerRowCount", 1)),
            totals_rows=int(root.get("totalsRowCount", 0)),
            filtered=root.find("autoFilter/filterColumn/*") is not None,
        )
    except ValueError as error:
        raise package.damaged(f"{part}: {error}") from None
