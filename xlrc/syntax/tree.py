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
    """The workbook and sheets before a `!`. `book` is a link's number, or a file's name or path."""

    book: str | None = None
    sheet: str | None = None
    last_sheet: str | None = None


@dataclass(frozen=True)
class Reference(Node):
    """A cell or a range as it is written. `fixed` tells which of the four edges have a `$`."""

    edges: tuple[int, int, int, int]  # a row, a column, a row, a column
    fixed: tuple[bool, bool, bool, bool]
    prefix: Prefix | None = None

    @property
    def area(self) -> Area:
        return Area.between(*self.edges)

    @property
    def is_cell(self) -> bool:
        """Whether the reference is to one cell, and stays so wherever the formula is copied."""
        return self.edges[:2] == self.edges[2:] and self.fixed[:2] == self.fixed[2:]

    def edges_moved(self, rows: int, columns: int) -> tuple[int, int, int, int]:
        """Return the reference's edges after its formula is copied this far down and right."""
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
        """Write the reference without its sheet or workbook, such as `$A1:B2`."""
        top, left, bottom, right = self.edges
        marks = ["$" if fixed else "" for fixed in self.fixed]
        first = f"{marks[1]}{column_letters(left)}{marks[0]}{top}"
        last = f"{marks[3]}{column_letters(right)}{marks[2]}{bottom}"
        return first if self.is_cell else f"{first}:{last}"


@dataclass(frozen=True)
class Cells(Reference):
    """A cell or range reference whose sheet has been looked up: `sheet` is that sheet's index."""

    sheet: int = 0


@dataclass(frozen=True)
class Name(Node):
    name: str
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Defined(Node):
    """A defined name used in a formula. `inner` is the parsed formula that it stands for.

    `inner` is None for a circular name, and for a LAMBDA that is compiled once for all cells.
    """

    key: tuple[int | None, str]
    inner: Node | None


@dataclass(frozen=True)
class Function(Node):
    """A built-in function passed as an argument, like MAX in `BYROW(A1:B9,_xleta.MAX)`."""

    name: str


@dataclass(frozen=True)
class TableReference(Node):
    """A structured reference, `table[specifier]`. `specifier` lacks its outer brackets."""

    table: str
    specifier: str
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Call(Node):
    """A call of a function. `name` is upper case, without a prefix like `_xlfn.` or `_xll.`."""

    name: str
    args: tuple[Node, ...]
    prefix: Prefix | None = None


@dataclass(frozen=True)
class Invocation(Node):
    """A call of an expression that gives a LAMBDA, such as `LAMBDA(x,x+1)(2)`."""

    callee: Node
    args: tuple[Node, ...]


@dataclass(frozen=True)
class Unary(Node):
    """An operator with one operand: `+`, `-` or `@` before it, or `%` or `#` after it."""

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
    """Return the expression inside any round brackets that enclose the node."""
    while isinstance(node, Group):
        node = node.inner
    return node


def walk(node: Node) -> Iterator[Node]:
    """Yield the node and every node inside it, outermost first."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))
