"""A workbook's link to the add-in: taking it out, and putting it in as Excel stores it.

With the link, a call is stored as `[1]!NAME(…)`. Without it, a call is a bare `NAME(…)`.
"""

from __future__ import annotations

import re

from xlrc.cells import FUNCTIONS
from xlrc.syntax.parser import parse
from xlrc.syntax.tokens import Token, tokenize
from xlrc.syntax.tree import Call
from xlrc.xlsx.editing.assembly import Assembly
from xlrc.xlsx.editing.formulas import parts_with_formulas, respelled
from xlrc.xlsx.editing.links import LinkInUse, Links
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import read_structure

ADD_IN = "xlrc.xlam"

_CALL = re.compile(rf"(?:_xll\.|_xludf\.)*(({'|'.join(FUNCTIONS)})\()", re.IGNORECASE)
_MAY_BE_LINKED = re.compile(rf"(?:!|_xll\.|_xludf\.){_CALL.pattern}", re.IGNORECASE)
# This type of link says "in the user's XLSTART folder", so it holds on every PC.
_IN_XLSTART = "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"


def unlinked(package: Package) -> tuple[Package, list[str]]:
    """A copy with bare calls, and the files that it is no longer linked to."""
    structure = read_structure(package)
    called: set[str] = set()

    def is_the_add_in(prefix: Token) -> bool:
        call = parse(f"{prefix.text}XLRC_VERSION()")
        assert isinstance(call, Call) and call.prefix
        file = structure.linked_file(call.prefix)
        if found := file is not None and (not file or "xlrc" in file.lower()):
            called.add(call.prefix.book or "")
        return found

    def bare(formula: str) -> str:
        kept: list[Token] = []
        for token in tokenize(formula):
            if token.kind == "function" and (ours := _CALL.fullmatch(token.text)):
                token = token._replace(text=ours[1])
                if kept and kept[-1].kind == "prefix" and is_the_add_in(kept[-1]):
                    kept.pop()
            kept.append(token)
        return "".join(token.text for token in kept)

    package = respelled(package, structure, _MAY_BE_LINKED, bare)
    links, assembly = Links(structure, called), Assembly(package, structure)
    if not links.removed:
        return package, []
    try:
        assembly.unlink(links)
        for part in parts_with_formulas(package, structure):
            assembly[part] = links.renumbered(assembly[part])
    except LinkInUse as error:
        raise package.error(f"its link to the add-in cannot be removed: {error}") from None
    except ValueError as error:
        raise package.damaged(str(error)) from None
    return package.changed(assembly.parts()), [f or "the add-in" for f in links.removed.values()]


def linked(package: Package) -> Package:
    """A copy whose calls go to the add-in in XLSTART, however they were stored."""
    package, _ = unlinked(package)
    structure, called = read_structure(package), set()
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
    assembly = Assembly(package, structure)
    try:
        assembly.link(ADD_IN, _IN_XLSTART, contents)
    except ValueError as error:
        raise package.damaged(str(error)) from None
    return package.changed(assembly.parts())
