"""Formulas as trees.

Brackets are kept, for they change Excel's arithmetic. Every node knows its place in the text, so
that one part of a formula can be replaced and the rest left as typed.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from xlrc.cells import Cell, Grid
from xlrc.syntax.address import Area, column_letters, wrapped_column, wrapped_row

COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")

_R = TypeVar("_R", bound="Reference")


@dataclass(frozen=True, kw_only=True)
class Node:
    start: int = field(default=0, compare=False, repr=False)
    end: int = field(default=0, compare=False, repr=False)


@dataclass(frozen=True)
class Literal(Node):
    """A number, text, boolean or error. The value None is an omitted argument."""

    value: Cell


@dataclass(frozen=True)
class ArrayLiteral(Node):
    rows: Grid


@dataclass(frozen=True)
class Prefix:
    """What stands before `!`. A `book` is a link's number, or a file's name or path."""

    book: str | None = None
    sheet: str | None = None
    last_sheet: str | None = None


@dataclass(frozen=True)
class Reference(Node):
    """Cells as written. `fixed` tells which of the four edges, in order, have a `$`."""

    edges: tuple[int, int, int, int]  # a row, a column, a row, a column
    fixed: tuple[bool, bool, bool, bool]
    prefix: Prefix | None = None

    @property
    def area(self) -> Area:
        return Area.between(*self.edges)

    @property
    def is_cell(self) -> bool:
        """Whether it is one cell, and stays one wherever the formula is copied."""
        return self.edges[:2] == self.edges[2:] and self.fixed[:2] == self.fixed[2:]

    def edges_moved(self, rows: int, columns: int) -> tuple[int, int, int, int]:
        """Its edges in a copy of the formula that stands so far down and to the right."""
        (top, left, bottom, right), fixed = self.edges, self.fixed
        return (
            top if fixed[0] else wrapped_row(top + rows),
            left if fixed[1] else wrapped_column(left + columns),
            bottom if fixed[2] else wrapped_row(bottom + rows),
            right if fixed[3] else wrapped_column(right + columns),
        )

    def moved(self: _R, rows: int, columns: int) -> _R:
        return replace(self, edges=self.edges_moved(rows, columns))

    def local_text(self) -> str:
        """The reference without its prefix."""
        top, left, bottom, right = self.edges
        marks = ["$" if fixed else "" for fixed in self.fixed]
        first = f"{marks[1]}{column_letters(left)}{marks[0]}{top}"
        last = f"{marks[3]}{column_letters(right)}{marks[2]}{bottom}"
        return first if self.is_cell else f"{first}:{last}"


@dataclass(frozen=True)
class Cells(Reference):
    """A reference whose sheet is known. `names.resolve` makes these."""

    sheet: int = 0


@dataclass(frozen=True)
class Name(Node):
    name: str
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Defined(Node):
    """A defined name with its formula: None inside that formula itself, and for a shared name."""

    key: tuple[int | None, str]
    inner: Node | None


@dataclass(frozen=True)
class Function(Node):
    """A built-in function as a value. A file stores it as the name `_xleta.MAX`."""

    name: str


@dataclass(frozen=True)
class TableReference(Node):
    """`table[specifier]`, the specifier without its outer brackets."""

    table: str
    specifier: str
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Call(Node):
    """`name` is upper case, without `_xlfn.`, `_xll.`, `_xludf.` and their kin."""

    name: str
    args: tuple[Node, ...]
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Invocation(Node):
    """A LAMBDA called where it stands."""

    callee: Node
    args: tuple[Node, ...]


@dataclass(frozen=True)
class Unary(Node):
    """`+`, `-` or `@` before the operand, or `%` or `#` after it."""

    operator: str
    operand: Node


@dataclass(frozen=True)
class Chain(Node):
    """Operands joined, left to right, by operators of one precedence.

    Besides the arithmetic ones, `:` spans references, a space intersects them and `,` unites them.
    """

    operators: tuple[str, ...]
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Group(Node):
    """An expression in round brackets."""

    inner: Node


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Call(args=nodes) | Chain(operands=nodes):
            return nodes
        case Unary(operand=inner) | Group(inner=inner) | Defined(inner=Node() as inner):
            return (inner,)
        case Invocation(callee=callee, args=args):
            return (callee, *args)
    return ()


def bare(node: Node) -> Node:
    """A node without the round brackets about it."""
    while isinstance(node, Group):
        node = node.inner
    return node


def walk(node: Node) -> Iterator[Node]:
    """The node and everything inside it, outermost first."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))
