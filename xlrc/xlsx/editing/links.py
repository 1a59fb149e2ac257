"""Removing a workbook's link to the add-in, and renumbering the later links (`[2]` to `[1]`)."""

import re

from xlrc.syntax.namespace import is_surely_add_in
from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import Prefix
from xlrc.xlsx.editing.formulas import FORMULAS
from xlrc.xlsx.markup import content, with_content
from xlrc.xlsx.structure import Structure

_LINK = re.compile(r"^('?\[)(\d+)(?=\])")
_IN_ATTRIBUTE = re.compile(r"""(\s(?:macro|link|textlink|fmlaLink|fmlaRange)="'?\[)(\d+)(?=\])""")
_MAY_NAME_A_LINK = re.compile(r"\[\d+\]")


class LinkInUse(Exception):
    """The link to the add-in cannot be removed: a button or another reference still needs it."""


class Links:
    def __init__(self, structure: Structure, called: set[str]) -> None:
        """Find the links to the add-in. `called` has the 1 of each call like `[1]!PILE_FS()`."""
        files = {number: structure.linked_file(Prefix(number)) or "" for number in structure.links}
        self.removed = {
            number: file or "the add-in"
            for number, file in files.items()
            if is_surely_add_in(file) or (number in called and not file)
        }

    def renumbered(self, xml: str) -> str:
        """Update the links' numbers in XML. Raises `LinkInUse` if it uses a removed link."""
        if not self.removed or not _MAY_NAME_A_LINK.search(xml):
            return xml
        xml = _IN_ATTRIBUTE.sub(lambda link: self._moved(link, "a button or a control"), xml)
        return FORMULAS.sub(self._in_element, xml)

    def _in_element(self, found: re.Match[str]) -> str:
        if not _MAY_NAME_A_LINK.search(found[4] or ""):
            return found[0]
        formula = content(found)
        new = "".join(
            _LINK.sub(lambda link: self._moved(link, f"={formula}"), token.text)
            if token.kind == "prefix"
            else token.text
            for token in tokenize(formula)
        )
        return found[0] if new == formula else with_content(found, new)

    def _moved(self, link: re.Match[str], user: str) -> str:
        start, number = link.groups()
        if number in self.removed:
            raise LinkInUse(
                f"{user} uses the add-in, but not one of its functions; mend or delete it"
            )
        removed_before = [each for each in self.removed if int(each) < int(number)]
        return f"{start}{int(number) - len(removed_before)}"
