"""Rewriting parts of a formula, with the rest left as it was typed."""

from collections.abc import Sequence
from dataclasses import replace

from xlrc._version import __version__
from xlrc.calc.functions import BUILT_IN
from xlrc.calc.intersection import Context, contexts
from xlrc.portable.finding.calling_formulas import CallingFormula, Unconvertible
from xlrc.syntax.address import cell_name
from xlrc.syntax.names import Resolved, resolve
from xlrc.syntax.tree import (
    Call,
    Cells,
    Name,
    Node,
    Reference,
    TableReference,
    Unary,
    bare,
    children,
)

OWN_CELL = "put that part of the formula in a cell of its own, and refer to the cell"


def on_sheet(name: str) -> str:
    return "'" + name.replace("'", "''") + "'!"


def keeping_blank(expression: str) -> str:
    """Wrap a formula so that it gives "" for a blank cell, where a bare reference gives 0."""
    return f'IF({expression}="","",{expression})'


class Walker:
    """Rebuilds a formula's text from its tree. A subclass overrides `text` to change some nodes."""

    def __init__(self, calling: CallingFormula) -> None:
        self.calling, self.formula, self.structure = calling, calling.formula, calling.structure

    def text(self, node: Node, context: Context) -> str:
        if self.structure.is_age_test(node, self.formula.sheet):
            # XLRC_VERSION()<"…": a portable copy stays at the version that made it.
            return f'"{__version__}"<{self.source(children(node)[1])}'
        return self.spliced(node, [self.text(*child) for child in contexts(node, context)])

    def spliced(self, node: Node, texts: Sequence[str]) -> str:
        """Return the source of `node` with new `texts` for its operands: F(a, b) to F(x, y)."""
        source, pieces, done = self.formula.text, [], node.start
        for child, text in zip(children(node), texts, strict=True):
            pieces += [source[done : child.start], text]
            done = child.end
        return "".join([*pieces, source[done : node.end]])

    def source(self, node: Node) -> str:
        return self.formula.text[node.start : node.end]

    def resolved(self, node: Node) -> Resolved:
        return resolve(replace(self.formula, text=self.source(node)), self.structure, BUILT_IN)

    def cells(self, node: Node) -> Cells | None:
        """Return the cells that a reference, a name or a part of a table stands for, or None."""
        if not isinstance(node, Reference | Name | TableReference):
            return None
        found = self.resolved(node)
        return found.tree if isinstance(found.tree, Cells) and not found.problem else None

    def written_out(self, cells: Cells) -> str:
        return on_sheet(self.structure.sheet_names[cells.sheet]) + cells.local_text()

    def intersection(self, node: Node, context: Context) -> str | None:
        """Return the address of the one cell that Excel's implicit intersection takes from a range.

        Returns None if the node is not a range that is cut down to one cell in this way.
        """
        match node:
            case Unary(operator="@", operand=inner) | Call(name="SINGLE", args=(inner,)):
                cells = self.cells(bare(inner))
            case _:
                cells = self.cells(node) if context.intersects else None
        if cells is None or cells.is_cell:
            return None
        if one := self.formula.intersected(cells):
            return self.written_out(one)
        raise Unconvertible(
            f"it takes one value from the range {self.source(node)}, which does not lie beside "
            f"{cell_name(self.formula.row, self.formula.column)}; name the cell that is meant"
        )
