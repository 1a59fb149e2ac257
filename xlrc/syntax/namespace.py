"""What a formula can name: a workbook's sheets, defined names, tables and links."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import unquote

from xlrc.cells import FUNCTIONS
from xlrc.syntax.address import Area
from xlrc.syntax.seals import Embedded
from xlrc.syntax.shared_names import SharedNames
from xlrc.syntax.tree import Call, Chain, Literal, Node, Prefix

_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.DOTALL)


def may_be_add_in(file: str) -> bool:
    """Whether a linked file could be xlrc's add-in, going by its name, which is "" if unknown."""
    return not file or "xlrc" in file.lower()


def is_surely_add_in(file: str) -> bool:
    """Whether a linked file is certainly xlrc's add-in, so that the link is safe to remove.

    Stricter than `may_be_add_in`, since a user's own workbook may be named xlrc-results.xlsx.
    """
    return may_be_add_in(file) and file.lower().endswith((".xla", ".xlam"))


@dataclass(frozen=True)
class Table:
    name: str
    sheet: int
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    totals_rows: int
    filtered: bool

    def cells(self, specifier: str) -> tuple[Area, bool]:
        """Find the cells that a structured reference such as `[[#Data],[Qty]]` picks in the table.

        Also return whether only the formula's own row of them is meant, as in `[@Qty]`.
        """
        specifier = specifier.strip() if "[" in specifier else specifier
        this_row = specifier.startswith("@")
        specifier = specifier.removeprefix("@")
        items = _TABLE_ITEM.findall(specifier) if specifier.startswith("[") else [specifier]
        top, left, bottom, right = self.area
        data = top + self.header_rows, bottom - self.totals_rows
        bands = {
            "#all": (top, bottom),
            "#data": data,
            "#this row": data,
            "#headers": (top, data[0] - 1),
            "#totals": (data[1] + 1, bottom),
        }
        headers = [column.casefold() for column in self.columns]
        rows, columns = [], []
        for item in filter(None, map(str.casefold, items)):
            if item in bands:
                rows.append(bands[item])
                this_row |= item == "#this row"
            else:
                columns.append(left + headers.index(re.sub(r"'(.)", r"\1", item, flags=re.DOTALL)))
        firsts, lasts = zip(*(rows or [data]), strict=True)
        area = Area(
            min(firsts), min(columns, default=left), max(lasts), max(columns, default=right)
        )
        return area, this_row


@dataclass
class Namespace:
    """A workbook's sheet names, defined names, tables and links, for looking up what is meant."""

    sheet_names: list[str] = field(default_factory=list)  # without chart sheets
    names: dict[tuple[int | None, str], str] = field(default_factory=dict)  # by scope, folded name
    tables: dict[str, Table] = field(default_factory=dict)  # by case-folded name
    links: dict[str, str] = field(default_factory=dict)  # the file that "1" in `[1]` stands for

    @cached_property
    def embedded(self) -> Embedded:
        return Embedded(self.names)

    @cached_property
    def shared_names(self) -> SharedNames:
        return SharedNames(self.names, self.tables)

    def sheet_index(self, name: str) -> int | None:
        folded = name.casefold()
        return next((i for i, n in enumerate(self.sheet_names) if n.casefold() == folded), None)

    def key_of(self, name: str, sheet: int | None) -> tuple[int | None, str] | None:
        """Find a defined name's key in `names`. One local to `sheet` wins over a global one."""
        keys = ((scope, name.casefold()) for scope in (sheet, None))
        return next((key for key in keys if key in self.names), None)

    def linked_file(self, prefix: Prefix | None) -> str | None:
        """Name the file in a reference like `[1]Sheet1!A1`: "" if unknown, None if this one."""
        if prefix is None or prefix.book == "0":
            return None
        if prefix.book is not None:
            path = self.links.get(prefix.book, "" if prefix.book.isdigit() else prefix.book)
            return re.split(r"[\\/]", unquote(path))[-1]
        named_like_a_file = re.search(r"\.xl[a-z]{1,2}$", prefix.sheet or "", re.IGNORECASE)
        if prefix.sheet and named_like_a_file and self.sheet_index(prefix.sheet) is None:
            return prefix.sheet
        return None

    def is_our_call(self, node: Node, sheet: int | None) -> bool:
        """Whether a node calls an xlrc function, as `NAME(…)`, `_xll.NAME(…)` or `[1]!NAME(…)` do.

        The same name in another add-in, or for a workbook's own LAMBDA, may compute anything.
        """
        if not isinstance(node, Call) or node.name not in FUNCTIONS:
            return False
        if (key := self.key_of(node.name, sheet)) and "LAMBDA(" in self.names[key].upper():
            return False
        file = self.linked_file(node.prefix)
        return file is None or may_be_add_in(file)

    def is_age_test(self, node: Node, sheet: int | None) -> bool:
        """Whether a node is like `XLRC_VERSION()<"0.2.0"`, which checks for an outdated add-in.

        Such a check stays FALSE after an upgrade, so it is not treated as volatile.
        """
        match node:
            case Chain(("<",), (Call("XLRC_VERSION", ()) as call, Literal(str()))):
                return self.is_our_call(call, sheet)
        return False
