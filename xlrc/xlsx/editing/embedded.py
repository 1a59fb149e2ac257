"""Removing the LAMBDAs that `xlrc embed` stored in a workbook, so that it calls the add-in."""

import re
from collections.abc import Container

from xlrc.syntax.own_names import OWN_NAME, without_own_names
from xlrc.syntax.seals import HELPER
from xlrc.xlsx import markup
from xlrc.xlsx.editing.formulas import respelled
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import Structure, read_structure


def as_calls_of_xlrc(package: Package) -> Package:
    """Copy a workbook without its embedded functions. Raises if a user has edited any of them."""
    structure = read_structure(package)
    if edited := structure.embedded.edited():
        raise package.error(
            f"its embedded functions were edited ({', '.join(edited)}); "
            "restore them with 'xlrc embed' first"
        )
    return without_names(package, structure, structure.embedded.names)


def without_names(package: Package, structure: Structure, functions: Container[str]) -> Package:
    """Copy a workbook without the LAMBDAs named in `functions` and xlrc's hidden defined names."""

    def is_ours(found: re.Match[str]) -> bool:
        name = markup.attribute(found[3], "name") or ""
        is_global = markup.attribute(found[3], "localSheetId") is None
        is_function = name.upper() in functions and (is_global or HELPER.search(found[0]))
        return bool(is_function or HELPER.fullmatch(name))

    for (_, name), formula in structure.names.items():
        if HELPER.search(formula) and not HELPER.fullmatch(name) and name.upper() not in functions:
            raise package.error(
                f"its name {name.upper()} is built on the embedded functions, and this xlrc has no "
                "such function; install a newer xlrc, or delete that name"
            )
    old = package.read_xml(structure.workbook_part).decode()
    new = markup.remove(old, "definedName", is_ours)
    if new == old:
        return package
    new = markup.remove(new, "definedNames", lambda found: not (found[4] or "").strip())
    package = package.changed({structure.workbook_part: [new.encode()]})
    return respelled(package, structure, OWN_NAME, without_own_names)
