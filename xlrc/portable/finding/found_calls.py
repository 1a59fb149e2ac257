"""The xlrc calls in a formula, with their arguments rewritten to mean the same on another sheet."""

from __future__ import annotations

from dataclasses import dataclass

from xlrc.calc.functions import BUILT_IN
from xlrc.calc.intersection import Context, contexts
from xlrc.calc.store import Range
from xlrc.calc.values.arrays import Array
from xlrc.portable.finding.calling_formulas import CallingFormula, Unconvertible
from xlrc.portable.finding.pattern import marker
from xlrc.portable.finding.walker import OWN_CELL, Walker, keeping_blank, on_sheet
from xlrc.syntax.address import Area
from xlrc.syntax.parser import FormulaSyntaxError, parse
from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import (
    ArrayLiteral,
    Call,
    Cells,
    Chain,
    Defined,
    Literal,
    Name,
    Node,
    Reference,
    TableReference,
    Unary,
    bare,
    walk,
)

_ARITHMETIC = frozenset("+-*/^")
_NEVER_TWICE_ALIKE = frozenset({"RAND", "RANDBETWEEN", "RANDARRAY", "NOW"})
_GIVE_ONE_VALUE = frozenset({"VLOOKUP", "HLOOKUP", "SUM", "MIN", "MAX", "SUMPRODUCT", "SUMIF"})


@dataclass(eq=False)
class Operand:
    """One argument of an xlrc call: a literal, a reference, a nested xlrc call or an expression."""

    node: Node
    moved: str  # its text as another sheet must write it, with a marker for each call inside it
    cells: Cells | None = None
    call: FoundCall | None = None
    probe: str = ""  # for an expression, `moved` with its calls left in, to calculate its value
    may_be_array: bool = False
    array_mode: bool = False  # it must be entered as an array formula
    resizable: bool = False  # a range that may take in more cells, even if it has just one

    @property
    def is_number(self) -> bool:
        """Whether the argument is always a number, an error or omitted, whatever the cells hold."""
        node = bare(self.node)
        if isinstance(node, Literal):
            return not isinstance(node.value, str | bool)
        if isinstance(node, Unary):
            return node.operator in "-%"
        return isinstance(node, Chain) and node.operators[0] in _ARITHMETIC

    def formula(self, expression: str) -> str:
        """Make `expression`, this argument's text, safe to put in a cell: =A1 turns blank to 0."""
        if self.is_number or self.call or isinstance(bare(self.node), Literal):
            return expression
        return keeping_blank(expression)


@dataclass(eq=False)
class FoundCall:
    index: int  # calls are numbered from the inside out
    node: Call
    operands: list[Operand]
    inner: set[int]  # the index of every call inside its arguments, at any depth


def find_calls(calling: CallingFormula) -> tuple[Node, list[FoundCall]]:
    """Parse a formula, and return its tree and its xlrc calls. Raises `Unconvertible`."""
    try:
        tree = parse(calling.formula.text)
    except FormulaSyntaxError as error:
        raise Unconvertible(f"its formula cannot be read ({error}); mend it") from None
    structure, sheet = calling.structure, calling.formula.sheet
    found_calls: dict[int, FoundCall] = {}  # by the id of the node

    def visit(node: Node, context: Context) -> None:
        if structure.is_age_test(node, sheet):
            return
        before = len(found_calls)
        inside = list(contexts(node, context))
        for child in inside:
            visit(*child)
        if isinstance(node, Call) and structure.is_our_call(node, sheet):
            operands = [_operand(calling, *child, found_calls) for child in inside]
            index = len(found_calls)
            found_calls[id(node)] = FoundCall(index, node, operands, set(range(before, index)))

    visit(tree, Context(True, calling.formula.array))
    return tree, list(found_calls.values())


def _operand(
    calling: CallingFormula, node: Node, context: Context, found_calls: dict[int, FoundCall]
) -> Operand:
    mover = _Mover(calling, found_calls)
    moved, inner = mover.text(node, context), bare(node)
    if isinstance(inner, Literal):
        return Operand(node, moved if inner.value is not None else '""')
    if id(inner) in found_calls:
        return Operand(node, moved, call=found_calls[id(inner)])
    found = mover.resolved(node)
    if found.problem:
        raise Unconvertible(f"in the argument {mover.source(node)}, {found.problem}; {OWN_CELL}")
    if changing := _NEVER_TWICE_ALIKE.intersection(found.functions):
        raise Unconvertible(f"{min(changing)} would give two values for one argument; {OWN_CELL}")
    if cells := mover.cells(inner):
        can_grow = isinstance(inner, TableReference) and all(cells.fixed)
        return Operand(node, moved, cells=cells, resizable=can_grow)
    many = any(map(_may_give_array, walk(found.tree)))
    one_value = not context.array and isinstance(inner, Call) and inner.name in _GIVE_ONE_VALUE
    probe = _Mover(calling, {}).text(node, context)
    if isinstance(node, Chain) and node.operators[0] in "+-":
        # Excel rounds a formula's last subtraction to 0 if it nearly cancels, but not in brackets.
        moved, probe = f"({moved})", f"({probe})"
    # A call inside that gives an array becomes a range, which only an array formula takes whole.
    array_mode = many and (context.array or any(id(each) in found_calls for each in walk(node)))
    may_be_array, resizable = many and not one_value, _is_computed_range(found.tree)
    return Operand(node, moved, None, None, probe, may_be_array, array_mode, resizable)


def _is_computed_range(node: Node) -> bool:
    match node := bare(node):
        case Defined(inner=Node() as inner):
            return _is_computed_range(inner)
        case Call():
            return node.name in ("INDIRECT", "ANCHORARRAY") or (
                node.name == "OFFSET" and len(node.args) > 3
            )
        case Unary():
            return node.operator == "#"
    return isinstance(node, Chain) and node.operators[0] == ":"


def _may_give_array(node: Node) -> bool:
    match node:
        case Cells():
            return not node.is_cell
        case Call() if node.name in BUILT_IN:
            return BUILT_IN[node.name].signature.gives in (Array, Range)
        case Call():
            return node.name == "XLRC_STEPS"
        case Unary():
            return node.operator == "#"
        case Chain():
            return node.operators[0] == ":"
    return isinstance(node, ArrayLiteral | Defined)


class _Mover(Walker):
    """Rewrites an argument so that it means the same on another sheet: A1 becomes 'Sheet1'!A1.

    A nested xlrc call in `found_calls` becomes a placeholder for a reference to its result.
    """

    def __init__(self, calling: CallingFormula, found_calls: dict[int, FoundCall]) -> None:
        super().__init__(calling)
        self._found_calls = found_calls
        self._here = on_sheet(calling.sheet_name)
        self._variables: set[str] = set()

    def text(self, node: Node, context: Context) -> str:
        if id(node) in self._found_calls:
            return marker("result", self._found_calls[id(node)].index)
        if cell := self.intersection(node, context):
            return cell
        match node:
            case Reference():
                return self._reference(node)
            case Name():
                return self._name(node)
            case TableReference():
                return self._table(node)
            case Call():
                return self._call(node, context)
        return super().text(node, context)

    def _reference(self, node: Reference) -> str:
        if self.calling.name and not all(node.fixed):
            raise Unconvertible(f"{self.source(node)} is a relative reference; call it in a cell")
        return self.source(node) if node.prefix else self._here + self.source(node)

    def _name(self, node: Name) -> str:
        written, folded = self.source(node), node.name.casefold()
        if folded in self._variables:
            return written
        found = self.resolved(node)
        if "_xlpm." in written or (found.undefined and "LET(" in self.formula.text.upper()):
            raise Unconvertible(f"{node.name} is a variable of LET or LAMBDA; {OWN_CELL}")
        relative = not all(all(cells.fixed) for cells in found.references)
        if relative and isinstance(found.tree, Cells) and not self.calling.name:
            return self.written_out(found.tree)
        if relative or any(map(_asks_where_it_is, walk(found.tree))):
            raise Unconvertible(f"the name {node.name} depends on where it is used; {OWN_CELL}")
        is_local = (self.formula.sheet, folded) in self.structure.names
        return self._here + written if is_local and not node.prefix else written

    def _table(self, node: TableReference) -> str:
        cells = self.cells(node)
        if cells and (not node.table or not all(cells.fixed)):
            return self.written_out(cells)
        if not cells and not self.resolved(node).problem:
            raise Unconvertible(f"{self.source(node)} is no row of its table; name the cell")
        return self.source(node)

    def _call(self, node: Call, context: Context) -> str:
        if node.name in ("ROW", "COLUMN") and not node.args and not self.calling.name:
            own = self.formula.span or Area.sized(self.formula.row, self.formula.column)
            return f"{node.name}({self._here}{own})"
        if _asks_where_it_is(node):
            raise Unconvertible(f"{node.name} depends on the cell that it is in; {OWN_CELL}")
        if node.name == "LET":
            self._variables |= {n.name.casefold() for n in node.args[:-1:2] if isinstance(n, Name)}
        text = super().text(node, context)
        if node.prefix and self.structure.is_our_call(node, self.formula.sheet):
            return text[next(t.start for t in tokenize(text) if t.kind == "function") :]
        return text


def _asks_where_it_is(node: Node) -> bool:
    if not isinstance(node, Call):
        return False
    if node.name == "INDIRECT":
        texts = (each.value for each in walk(node) if isinstance(each, Literal))
        return len(node.args) != 1 or not any(isinstance(t, str) and "!" in t for t in texts)
    return (node.name, len(node.args)) in (("ROW", 0), ("COLUMN", 0), ("CELL", 1))
