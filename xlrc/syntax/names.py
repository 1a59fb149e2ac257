"""Resolving a formula: replacing its defined names, tables and sheet names with cells.

The cells that a formula reads can then be listed, even when it cannot be evaluated.
"""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import lru_cache

from xlrc.cells import CellError
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.namespace import Namespace
from xlrc.syntax.parser import FormulaSyntaxError, parse
from xlrc.syntax.tree import (
    Call,
    Cells,
    Chain,
    Defined,
    Function,
    Group,
    Invocation,
    Literal,
    Name,
    Node,
    Prefix,
    Reference,
    TableReference,
    Unary,
)

_MOST_NODES = 1_000_000
_BROKEN = Literal(CellError("#REF!"))
_NO_NAME = Literal(CellError("#NAME?"))
_parse = lru_cache(maxsize=4096)(parse)  # names recur, and so do whole sheets


@dataclass
class Resolved:
    """A formula's tree with its names replaced, and the cells and functions that it uses.

    The only `Name` nodes left are the variables of LET and LAMBDA, with their case folded. An
    optional parameter of a LAMBDA is wrapped in a `Group`.
    """

    tree: Node = _BROKEN
    problem: str | None = None  # why it cannot be evaluated
    references: list[Cells] = field(default_factory=list)
    functions: set[str] = field(default_factory=set)
    undefined: list[str] = field(default_factory=list)
    reads_other_file: bool = False
    complete: bool = True  # whether `references` lists every reference in the formula


def resolve(formula: CellFormula, namespace: Namespace, built_in: Container[str]) -> Resolved:
    """Parse a cell's formula and resolve its names. Raises LimitError if it is too large."""
    resolver = _Resolver(formula, namespace, built_in)
    found = resolver.found
    try:
        found.tree = resolver.node(_parse(formula.text))
    except FormulaSyntaxError as error:
        found.problem, found.complete = f"its formula cannot be read: {error}", False
    except RecursionError:
        found.problem, found.complete = "its names are nested too deeply", False
    if formula.data_table:
        found.problem, found.complete = "it is part of a what-if data table", False
    return found


def _another_file(file: str) -> str:
    return f"another file, {file}" if file else "another file"


class _Resolver:
    def __init__(
        self, formula: CellFormula, namespace: Namespace, built_in: Container[str]
    ) -> None:
        self.found = Resolved()
        self._formula, self._namespace, self._built_in = formula, namespace, built_in
        self._variables: frozenset[str] = frozenset()
        self._in_name = False  # a defined name's formula is written as if in A1
        self._defined: dict[tuple[int | None, str], tuple[Node, int]] = {}  # each with its size
        self._size = 0  # in nodes, were every name written out

    def _give_up(self, problem: str) -> Node:
        self.found.problem = self.found.problem or problem
        return _BROKEN

    def node(self, node: Node) -> Node:
        self._size += 1
        match node:
            case Call(name="LET" | "LAMBDA"):
                return self._with_variables(node)
            case Call():
                return self._call(node)
            case Reference() | Name() | TableReference() if (
                file := self._namespace.linked_file(node.prefix)
            ) is not None:
                self.found.reads_other_file = True
                return self._give_up(f"it reads {_another_file(file)}")
            case Reference():
                return self._reference(node)
            case Name() if node.name.lower().startswith("_xleta."):
                return self._function(node.name.partition(".")[2].upper())
            case Name():
                return self._name(node) or self._undefined(node.name)
            case TableReference():
                return self._table(node.table, node.specifier)
            case Chain() if self._namespace.is_age_test(node, self._formula.sheet):
                return node
            case Chain():
                return Chain(node.operators, self._all(node.operands))
            case Unary():
                return Unary(node.operator, self.node(node.operand))
            case Group():
                return Group(self.node(node.inner))
            case Invocation():
                return Invocation(self.node(node.callee), self._all(node.args))
        return node

    def _all(self, nodes: tuple[Node, ...]) -> tuple[Node, ...]:
        return tuple([self.node(node) for node in nodes])

    def _sheets(self, prefix: Prefix | None) -> range:
        if prefix is None or prefix.sheet is None:
            return range(self._formula.sheet, self._formula.sheet + 1)
        first = self._namespace.sheet_index(prefix.sheet)
        last = self._namespace.sheet_index(prefix.last_sheet or prefix.sheet)
        if first is None or last is None:
            self._give_up(f"it reads the sheet {prefix.sheet}, which is not in the workbook")
            return range(0)
        return range(min(first, last), max(first, last) + 1)

    def _reference(self, node: Reference) -> Node:
        if self._in_name:
            node = node.moved(self._formula.row - 1, self._formula.column - 1)
        found = [Cells(node.edges, node.fixed, sheet=i) for i in self._sheets(node.prefix)]
        self.found.references += found
        if len(found) > 1:
            return Chain((",",) * (len(found) - 1), tuple(found))
        return found[0] if found else _BROKEN

    def _name(self, node: Name) -> Node | None:
        if not node.prefix and node.name.casefold() in self._variables:
            return Name(node.name.casefold())
        sheets, whole_book = self._sheets(node.prefix), node.prefix == Prefix("0")
        key = self._namespace.key_of(node.name, None if whole_book or not sheets else sheets[0])
        if key is None:
            return None
        if key in self._namespace.shared_names:  # it is resolved when it is first run
            return Defined(key, None)
        if key in self._defined:
            self._size += self._defined[key][1]
        else:
            self._defined[key] = Defined(key, None), 0
            variables, in_name, size = self._variables, self._in_name, self._size
            self._variables, self._in_name = frozenset(), True
            tree = self.node(_parse(self._namespace.names[key]))
            self._variables, self._in_name = variables, in_name
            tree = tree if isinstance(tree, Cells | Literal) else Defined(key, tree)
            self._defined[key] = tree, self._size - size
        if self._size > _MOST_NODES:
            return self._give_up("its names grow too large when written out")
        return self._defined[key][0]

    def _function(self, name: str) -> Node:
        if name not in self._built_in:
            return self._give_up(f"{name} is not a function that xlrc knows")
        self.found.functions.add(name)
        return Function(name)

    def _undefined(self, name: str) -> Node:
        if name.casefold() in self._namespace.tables:
            return self._table(name, "")
        self.found.undefined.append(name)
        return _NO_NAME

    def _call(self, node: Call) -> Node:
        name, args = node.name, self._all(node.args)
        ours = self._namespace.is_our_call(node, self._formula.sheet)
        if not ours and (file := self._namespace.linked_file(node.prefix)) is not None:
            return self._give_up(f"{name} is a function of {_another_file(file)}")
        if name in ("SINGLE", "ANCHORARRAY") and len(args) == 1:
            return Unary("@" if name == "SINGLE" else "#", args[0])
        if ours or name in self._built_in:
            self.found.functions.add(name)
            return Call(name, args)
        # Excel keeps a hidden name that stands for #NAME? for some functions that it calls.
        if (callee := self._name(Name(name, node.prefix))) and callee != _NO_NAME:
            return Invocation(callee, args)
        self.found.problem = None  # the unknown function matters more than a fault in its arguments
        return self._give_up(
            f"{name} is not a function that xlrc knows: VBA, another add-in or a missing built-in"
        )

    def _with_variables(self, node: Call) -> Node:
        """Resolve a call of LET or LAMBDA, in which the declared variables hide defined names."""
        step = 2 if node.name == "LET" else 1  # in LET, a value follows each variable
        outside = self._variables
        if len(node.args) < step or (len(node.args) - 1) % step:
            return self._give_up(f"its {node.name} lacks an argument")
        args: list[Node] = []
        for place in range(0, len(node.args) - 1, step):
            match node.args[place]:
                case Name(name=written) | TableReference(table="", specifier=written):
                    name = written.casefold().removeprefix("_xlop.").removeprefix("_xlpm.")
                case _:
                    return self._give_up(f"its {node.name} has a variable that is not a name")
            is_optional = node.args[place] != Name(written) or written.startswith("_xlop.")
            args.append(Group(Name(name)) if is_optional and step == 1 else Name(name))
            args += self._all(node.args[place + 1 : place + step])
            self._variables |= {name}
        args.append(self.node(node.args[-1]))
        self._variables = outside
        return Call(node.name, tuple(args))

    def _table(self, name: str, specifier: str) -> Node:
        formula = self._formula
        tables = self._namespace.tables
        around = (
            table
            for table in tables.values()
            if table.sheet == formula.sheet and table.area.hull(formula.extent) == table.area
        )
        table = tables.get(name.casefold()) if name else next(around, None)
        if table is None:
            return self._give_up(f"it reads {name}[{specifier}], and there is no such table")
        try:
            area, this_row = table.cells(specifier)
        except ValueError:
            return self._give_up(f"it reads {name}[{specifier}], which the table does not have")
        if area.height < 1:
            return _BROKEN
        cells = Cells(area, (True,) * 4, sheet=table.sheet)
        if not this_row:
            self.found.references.append(cells)
            return cells
        edges = formula.row, area.left, formula.row, area.right
        cells = replace(cells, edges=edges, fixed=(False, True) * 2)
        self.found.references.append(cells)
        if area.top <= formula.extent.top and formula.extent.bottom <= area.bottom:
            return cells
        beside = parse(f"AND(ROW()>={area.top},ROW()<={area.bottom})")
        return Call("IF", (beside, cells, Literal(CellError("#VALUE!"))))
