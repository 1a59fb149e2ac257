"""Changing the text of a workbook's formulas, wherever they stand, and nothing else."""

import re
from collections.abc import Callable

from xlrc.syntax.parser import LimitError
from xlrc.xlsx.markup import content, element, with_content
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import Structure

# A newer rule wraps its formula in a second element, and only the inner one is the formula.
FORMULAS = element(r"f|formula[12]?(?!>\s*<[^/])|definedName|(?:calculatedColumn|totalsRow)Formula")


def parts_with_formulas(package: Package, structure: Structure) -> list[str]:
    """List the XML files in the workbook that hold formulas of worksheets and tables."""
    related = (
        link for part in structure.sheet_parts for link in package.relationships(part).values()
    )
    return [*structure.sheet_parts, *(link.target for link in related if link.kind == "table")]


def respelled(
    package: Package, structure: Structure, wanted: re.Pattern[str], respell: Callable[[str], str]
) -> Package:
    """Copy a workbook, passing each formula that matches `wanted` through `respell`."""

    def rewritten(found: re.Match[str]) -> str:
        if not wanted.search(found[4] or ""):
            return found[0]
        old = content(found)
        new = respell(old)
        return found[0] if new == old else with_content(found, new)

    changed = {}
    for part in (structure.workbook_part, *parts_with_formulas(package, structure)):
        try:
            xml = package.read_xml(part).decode()
            if wanted.search(xml) and (new := FORMULAS.sub(rewritten, xml)) != xml:
                changed[part] = [new.encode()]
        except LimitError as error:
            raise package.error(f"{error}, the limit; split that formula") from None
        except ValueError as error:
            raise package.damaged(f"{part}: {error}") from None
    return package.changed(changed) if changed else package
