"""Which named LAMBDAs mean the same in every cell, so that all formulas can share their code."""

from collections.abc import Mapping

from xlrc.cells import FUNCTIONS
from xlrc.syntax.seals import HELPER
from xlrc.syntax.tokens import tokenize

VOLATILE = frozenset({"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "XLRC_VERSION"})
"""Functions whose value may change though the workbook does not."""

# The calculation must know which cells call these, so a LAMBDA that calls one is not shared.
_WATCHED = (*VOLATILE, "INDIRECT", "OFFSET", "SUBTOTAL", "AGGREGATE", "ROW", "COLUMN", "CELL")
_WATCHED_WORDS = {name.casefold() for name in (*_WATCHED, *FUNCTIONS)}


class SharedNames:
    """The set of defined names that are LAMBDAs and read no cell, even through other names."""

    def __init__(self, names: Mapping[tuple[int | None, str], str], tables: Mapping[str, object]):
        self._names = {name: text for (scope, name), text in names.items() if scope is None}
        self._local = {name for scope, name in names if scope is not None} | tables.keys()
        self._reads_nothing: dict[str, bool] = {}
        self._uses: dict[str, set[str] | None] = {}

    def __contains__(self, key: tuple[int | None, str]) -> bool:
        scope, name = key
        if HELPER.fullmatch(name):  # a helper reads no cell, and an edit is found when it runs
            return True
        if scope is not None or not self._names[name].upper().startswith("_XLFN.LAMBDA("):
            return False
        if name not in self._reads_nothing:
            self._search(name)
        return self._reads_nothing[name]

    def _search(self, first: str) -> None:
        reached, pending = {first}, [first]
        while pending:
            name = pending.pop()
            if self._reads_nothing.get(name):
                continue
            used = self._used_by(name)
            if used is None or name in self._reads_nothing:
                self._reads_nothing[first] = False
                return
            pending += used - reached
            reached |= used
        self._reads_nothing |= dict.fromkeys(reached, True)

    def _used_by(self, name: str) -> set[str] | None:
        """List the defined names that `name` uses, or None if it may differ from cell to cell."""
        if name not in self._uses:
            tokens = list(tokenize(self._names[name]))
            named = (t.text for t in tokens if t.kind in ("function", "name"))
            words = {word.casefold().removeprefix("_xlfn.").removesuffix("(") for word in named}
            words = {word.removeprefix("_xleta.") for word in words if not HELPER.fullmatch(word)}
            reads = any(token.kind in ("area", "prefix", "table") for token in tokens)
            is_bound = reads or words & _WATCHED_WORDS or words & self._local
            self._uses[name] = None if is_bound else words & self._names.keys()
        return self._uses[name]
