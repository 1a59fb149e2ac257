"""Taking out the link to the add-in. Formulas name links by their place, so later ones move up."""

from __future__ import annotations

import re

from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import Prefix
from xlrc.xlsx.editing.formulas import FORMULAS
from xlrc.xlsx.markup import content, with_content
from xlrc.xlsx.structure import Structure

_ADD_IN = re.compile(r"xlrc.*\.xlam?$", re.IGNORECASE)
_LINK = re.compile(r"^('?\[)(\d+)(?=\])")
_IN_ATTRIBUTE = re.compile(r"""(\s(?:macro|link|textlink|fmlaLink|fmlaRange)="'?\[)(\d+)(?=\])""")
_MAY_NAME_A_LINK = re.compile(r"\[\d+\]")


class LinkInUse(Exception):
    """Something other than a call of our functions needs the link to the add-in."""


class Links:
    def __init__(self, structure: Structure, called: set[str]) -> None:
        """`called` is the numbers of the links through which our functions are called."""
        files = {number: structure.linked_file(Prefix(number)) or "" for number in structure.links}
        self.removed = {
            n: file
            for n, file in files.items()
            if _ADD_IN.search(file) or (n in called and not file)
        }

    def renumbered(self, xml: str) -> str:
        """Raises `LinkInUse` if the XML still needs a link that is removed."""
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
        if link[2] in self.removed:
            raise LinkInUse(
                f"{user} uses the add-in, but not one of its functions; mend or delete it"
            )
        return f"{link[1]}{int(link[2]) - sum(int(n) < int(link[2]) for n in self.removed)}"
