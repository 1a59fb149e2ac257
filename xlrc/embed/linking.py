"""Removing a workbook's link to the add-in, and adding that link as Excel stores it.

With the link, a call is stored as `[1]!NAME(…)`. Without it, a call is a bare `NAME(…)`.
"""

import re

from xlrc.cells import FUNCTIONS
from xlrc.syntax.namespace import may_be_add_in
from xlrc.syntax.parser import parse_prefix
from xlrc.syntax.tokens import Token, tokenize
from xlrc.xlsx.editing.assembly import assembling
from xlrc.xlsx.editing.formulas import parts_with_formulas, respelled
from xlrc.xlsx.editing.links import LinkInUse, Links
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import Structure, read_structure

ADD_IN = "xlrc.xlam"

_CALL = re.compile(rf"(?:_xll\.|_xludf\.)*(({'|'.join(FUNCTIONS)})\()", re.IGNORECASE)
_MAY_BE_LINKED = re.compile(rf"(?:!|_xll\.|_xludf\.){_CALL.pattern}", re.IGNORECASE)
# This type of link says "in the user's XLSTART folder", so it holds on every PC.
_IN_XLSTART = "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"


def unlinked(package: Package, structure: Structure) -> tuple[Package, list[str]]:
    """Return a copy with no link to the add-in, and the files whose links were removed."""
    called: set[str] = set()

    def bare(formula: str) -> str:
        kept: list[Token] = []
        for token in tokenize(formula):
            if token.kind == "function" and (ours := _CALL.fullmatch(token.text)):
                token = token._replace(text=ours[1])
                if kept and kept[-1].kind == "prefix":
                    prefix = parse_prefix(kept[-1].text)
                    file = structure.linked_file(prefix)
                    if file is not None and may_be_add_in(file):
                        called.add(prefix.book or "")
                        kept.pop()
            kept.append(token)
        return "".join(token.text for token in kept)

    package = respelled(package, structure, _MAY_BE_LINKED, bare)
    links = Links(structure, called)
    if not links.removed:
        return package, []
    try:
        with assembling(package, structure) as assembly:
            assembly.unlink(links)
            for part in parts_with_formulas(package, structure):
                assembly[part] = links.renumbered(assembly[part])
    except LinkInUse as error:
        raise package.error(f"its link to the add-in cannot be removed: {error}") from None
    return package.changed(assembly.parts()), list(links.removed.values())


def linked(package: Package) -> Package:
    """Return a copy of the workbook whose xlrc functions call the add-in in the XLSTART folder."""
    structure, called = read_structure(package), set()
    package, _ = unlinked(package, structure)
    references = package.parse(structure.workbook_part).findall("externalReferences/*")
    own_lambdas = {name for (_, name), text in structure.names.items() if "LAMBDA(" in text.upper()}

    def through_the_link(formula: str) -> str:
        kept: list[Token] = []
        for token in tokenize(formula):
            ours = _CALL.fullmatch(token.text) if token.kind == "function" else None
            is_bare = not kept or kept[-1].kind != "prefix"
            if ours and is_bare and ours[2].casefold() not in own_lambdas:
                called.add(ours[2].upper())
                token = token._replace(text=f"[{len(references) + 1}]!{token.text}")
            kept.append(token)
        return "".join(token.text for token in kept)

    package = respelled(package, structure, _CALL, through_the_link)
    if not called:
        return package
    names = "".join(f'<definedName name="{name}"/>' for name in sorted(called))
    # Sheet1 is the add-in's one sheet.
    contents = (
        f'<sheetNames><sheetName val="Sheet1"/></sheetNames><definedNames>{names}</definedNames>'
        '<sheetDataSet><sheetData sheetId="0"/></sheetDataSet>'
    )
    with assembling(package, structure) as assembly:
        assembly.link(ADD_IN, _IN_XLSTART, contents)
    return package.changed(assembly.parts())
