"""Recognising the LAMBDAs that `xlrc embed` stores in a workbook's defined names, and edits to
them. They call "helpers": hidden defined names, each named by a hash of its own formula.

Each function also has a seal: a hidden name that is a hash of its name and formula. So two
versions of xlrc never give one hidden name two meanings, even if a sheet moves between workbooks.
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
    """Name a helper by a hash of its formula, unaffected by spaces or how numbers are written."""
    pieces = formula.split('"')  # every second one is inside a text
    pieces[::2] = [_spelled_plainly(piece) for piece in pieces[::2]]
    return "xlrc.x" + hashlib.sha256('"'.join(pieces).encode()).hexdigest()[:12]


def _spelled_plainly(code: str) -> str:
    numbers_alike = _NUMBER.sub(lambda number: f"{float(number[0]):.13g}", code.upper())
    return "".join(numbers_alike.split())


def seal_name(function: str, formula: str) -> str:
    return helper_name(f'"{function}"&{formula}')


def function_of(name: str) -> str:
    """Return the function that an embedded name is about: PILE_FS for XLRC_NOTE.PILE_FS."""
    return name.rpartition(".")[2]


@lru_cache(maxsize=8192)
def _helpers_in(formula: str) -> frozenset[str]:
    return frozenset(map(str.lower, HELPER.findall(formula)))


def helpers_of(formula: str, names: Mapping[str, str]) -> set[str]:
    """Find the helpers that a formula needs, directly or not. `names` maps names to formulas."""
    found: set[str] = set()
    pending = [formula]
    while pending:
        new = _helpers_in(pending.pop()) - found
        found |= new  # even those missing from `names`
        pending += [names.get(name, "") for name in new]
    return found


class Embedded:
    """The functions that `xlrc embed` wrote, picked out from all of a workbook's defined names.

    A function may occur twice, since a sheet copied from another workbook brings its own copies.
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
        """List the embedded functions whose formula, or a helper's, is not as xlrc wrote it."""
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
