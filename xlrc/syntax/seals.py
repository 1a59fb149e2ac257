"""Telling the names that `xlrc embed` wrote from a user's own, and whether they were edited.

A hidden helper is named by a digest of its formula. So is the seal of each function, a further
hidden name. Two versions of xlrc therefore never give one name two meanings, even where a sheet is
copied between their workbooks.
"""

import hashlib
import re
from collections.abc import Mapping
from functools import lru_cache

from xlrc.cells import FUNCTIONS
from xlrc.syntax.own_names import OWN_NAMES

HELPER = re.compile(r"\bxlrc\.x[0-9a-f]{12}\b", re.IGNORECASE)
_NUMBER = re.compile(r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?")
CALLABLE_NAMES = frozenset({*FUNCTIONS, *OWN_NAMES})
"""The embedded names that a cell may call."""


@lru_cache(maxsize=8192)
def helper_name(formula: str) -> str:
    """Excel respells numbers and spaces when it saves, and that is no edit."""
    pieces = formula.split('"')  # every second one is inside a text
    pieces[::2] = [_spelled_plainly(piece) for piece in pieces[::2]]
    return "xlrc.x" + hashlib.sha256('"'.join(pieces).encode()).hexdigest()[:12]


def _spelled_plainly(code: str) -> str:
    numbers_alike = _NUMBER.sub(lambda number: f"{float(number[0]):.13g}", code.upper())
    return "".join(numbers_alike.split())


def seal_name(function: str, formula: str) -> str:
    return helper_name(f'"{function}"&{formula}')


def function_of(name: str) -> str:
    """The function that a callable name belongs to, as PILE_FS for XLRC_NOTE.PILE_FS."""
    return name.rpartition(".")[2]


@lru_cache(maxsize=8192)
def _helpers_in(formula: str) -> frozenset[str]:
    return frozenset(map(str.lower, HELPER.findall(formula)))


def helpers_of(formula: str, names: Mapping[str, str]) -> set[str]:
    """Those that it uses, however indirectly, whether or not `names` has them."""
    found: set[str] = set()
    pending = [formula]
    while pending:
        new = _helpers_in(pending.pop()) - found
        found |= new
        pending += [names.get(name, "") for name in new]
    return found


class Embedded:
    """What xlrc wrote among a workbook's names, which are given as `Namespace` has them.

    A sheet that was copied from another workbook may bring its own copies of them.
    """

    def __init__(self, names: Mapping[tuple[int | None, str], str]) -> None:
        self._scoped = names
        self._names = {name: text for (_, name), text in names.items()}
        self.formulas = {
            (scope, name): text
            for (scope, name), text in names.items()
            if name.upper() in CALLABLE_NAMES
            and (HELPER.search(text) or self._is_sealed(name, text))
        }
        self.names = tuple(dict.fromkeys(name.upper() for _, name in self.formulas))
        self.functions = tuple(name for name in self.names if name in FUNCTIONS)

    def _is_sealed(self, name: str, formula: str) -> bool:
        return seal_name(name.upper(), formula) in self._names

    def edited(self) -> list[str]:
        """The functions of which a name, or a helper, is not as xlrc wrote it."""
        helpers = [item for item in self._scoped.items() if HELPER.fullmatch(item[0][1])]
        sound = self._names.keys() - {n for (_, n), text in helpers if helper_name(text) != n}
        # As a rule no helper is unsound, and one search from all the names shows it.
        unsound = helpers_of(",".join(self.formulas.values()), self._names) - sound
        found = (
            function_of(name.upper())
            for (_, name), text in self.formulas.items()
            if not self._is_sealed(name, text)
            or (unsound and unsound & helpers_of(text, self._names))
        )
        return list(dict.fromkeys(found))
