"""Compiling a formula's tree into a Python function that gives the value of any copy of it.

A node becomes a closure over those of its children. No source is generated, so nothing that a user
typed can become code.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from types import FunctionType
from typing import Any

from xlrc.calc.functions import BUILT_IN, operators
from xlrc.calc.functions.declaring import ONE_VALUE, BuiltIn, Caller, Takes
from xlrc.calc.intersection import Context, contexts
from xlrc.calc.our_calls import embedded_call, our_call, remembering
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import (
    PENDING,
    Code,
    Here,
    Lambda,
    Range,
    Store,
    Term,
    Unready,
    contents_of,
    first_value,
    invoke,
)
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import VALUE_ERROR, as_result
from xlrc.calc.values.numberformat import as_displayed
from xlrc.cells import Cell, SheetFunction
from xlrc.syntax.address import Area
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.names import resolve
from xlrc.syntax.seals import helper_name
from xlrc.syntax.shared_names import VOLATILE
from xlrc.syntax.tree import (
    ArrayLiteral,
    Call,
    Cells,
    Chain,
    Defined,
    Function,
    Invocation,
    Literal,
    Name,
    Node,
    Unary,
    bare,
    children,
)


@dataclass
class Compiled:
    """A formula that is ready to run, with the cells and the functions that it uses."""

    code: Code
    reads: list[Cells] = field(default_factory=list)  # its references, as in the first copy
    functions: set[str] = field(default_factory=set)
    may_read_any: bool = False  # it may read cells that are not in `reads`

    @property
    def is_volatile(self) -> bool:
        return not self.functions.isdisjoint(VOLATILE)


class Compiler:
    """Turns one cell formula into a Python function that calculates it.

    `ours` are xlrc's own Excel functions. Calls that fail, or are named in `noted`, are recorded.
    """

    def __init__(
        self, store: Store, formula: CellFormula, ours: Mapping[str, SheetFunction], noted: set[str]
    ) -> None:
        self._store, self._formula, self._ours, self._noted = store, formula, ours, noted
        self._reads: list[Cells] = []
        self._defined: dict[object, Code] = {}
        self._repeated: dict[int, int] = {}
        self._shared: dict[tuple[int, Context], Code] = {}
        self.resolved = resolve(formula, store.contents.structure, BUILT_IN)

    def compiled(self) -> Compiled:
        found = self.resolved
        may_read_any = not found.complete or bool(found.functions & {"INDIRECT", "OFFSET"})
        try:
            if found.problem:
                raise CannotEvaluate(found.problem)
            code, reads = self._whole(found.tree), self._reads
        except CannotEvaluate as problem:
            code, reads = _giving_up(str(problem)), found.references
        except RecursionError:
            code, reads = _giving_up("it is nested too deeply"), found.references
        return Compiled(code, reads, found.functions, may_read_any)

    def _whole(self, tree: Node) -> Code:
        formula, contents = self._formula, self._store.contents
        context, sheet = Context(True, formula.array), contents.sheets[formula.sheet]
        functions = self.resolved.functions
        has_arrays = formula.array or "SUMPRODUCT" in functions
        if has_arrays and functions.isdisjoint(VOLATILE) and functions.isdisjoint(self._ours):
            self._repeated = _repeated_parts(tree)
        if isinstance(tree, Chain) and tree.operators[0] in operators.LAST:
            code = self._chain(tree, context, is_whole=True)
        else:
            code = self.code(tree, context)
        may_spill, calls = formula.dynamic or formula.span, self._store.lambda_calls

        def whole(at: Here) -> Cell | Array:
            if at.known:
                at.known = {}
            if calls.made:
                calls.made = calls.recursive = 0
            value = code(at)
            if type(value) is Array and not may_spill:
                value = value.cells[0]
            return 0.0 if value is None else value

        def with_settings(at: Here) -> Cell | Array:
            value = whole(at)
            if sheet.as_lotus and value == VALUE_ERROR:
                raise CannotEvaluate(
                    "its sheet is set to calculate as Lotus 1-2-3 does, where text counts as 0"
                )
            number_format = contents.number_formats.get(sheet.styles.get((at.row, at.column), -1))
            if number_format and type(value) is float:
                return as_displayed(value, number_format)
            return value

        return with_settings if sheet.as_lotus or contents.number_formats else whole

    def code(self, node: Node, context: Context) -> Code:
        """Compile a subexpression to a function of the cell. `context.single` rules out a range."""
        node = bare(node)
        if not context.array or id(node) not in self._repeated:
            return self._new_code(node, context)
        if (key := (self._repeated[id(node)], context)) not in self._shared:
            self._shared[key] = _once(self._new_code(node, context))
        return self._shared[key]

    def _new_code(self, node: Node, context: Context) -> Code:
        match node:
            case Literal(value=value):
                return _constant(as_result(value))
            case ArrayLiteral():
                return _constant(Array.of_rows([list(map(as_result, row)) for row in node.rows]))
            case Cells():
                return self._cells(node, context)
            case Name(name=name):
                return _variable(name, context)
            case Chain() if node.operators[0] not in operators.ON_RANGES:
                return self._chain(node, context)
            case Unary(operator="+", operand=Cells(is_cell=True)):
                return self.code(node.operand, context)
            case Unary(operator="+"):
                return self.code(node.operand, Context(True, context.array))
            case Unary(operator="@"):
                one = self.code(node.operand, Context(False, context.array))
                return lambda at: first_value(_fitted(one(at), at, Context(True, False)))
            case Call() if node.name in self._ours:
                return self._our_call(node, context)
            case Call() if node.name in BUILT_IN:
                return self._call(node.name, BUILT_IN[node.name], node, context)
            case Unary(operator=operator):
                return self._call(operator, operators.UNARY[operator], node, context)
            case Chain(operators=(operator, *_)):
                return self._call(operator, operators.ON_RANGES[operator], node, context)
        return _as_wanted(self._with_names(node, context), context)

    def _with_names(self, node: Node, context: Context) -> Code:
        match node:
            case Function(name=name):
                return _constant(_as_lambda(name))
            case Defined(key=key) if key in self._store.contents.structure.shared_names:
                return lambda at: self._helper(key)(Here(at.store, at.formula, at.row, at.column))
            case Defined(key=key):
                if node.inner and key not in self._defined:
                    self._defined[key] = self.code(*next(contexts(node, context)))
                defined = self._defined
                return lambda at: defined[key](at)
            case Invocation():
                callee, *args = (self.code(*child) for child in contexts(node, context))
                embedded = self._store.contents.structure.embedded.formulas
                if isinstance(node.callee, Defined) and node.callee.key in embedded:
                    name = node.callee.key[1].upper()
                    return embedded_call(name, callee, args, self._ours, self._noted)
                return lambda at: invoke(callee(at), [arg(at) for arg in args])
            case Call(name="LET"):
                return self._let(node, context)
            case Call(name="LAMBDA"):
                return self._lambda(node, context)
        raise AssertionError(f"{node} was not resolved")

    def _cells(self, cells: Cells, context: Context) -> Code:
        formula, store = self._formula, self._store
        if context.intersects and not cells.is_cell:
            cells = formula.intersected(cells) or cells
        self._reads.append(cells)
        if context.single and cells.is_cell and (quick := self._one_cell(cells)):
            return quick
        sheet, top, left = cells.sheet, formula.row, formula.column

        def moved(at: Here) -> Range:
            edges = cells.edges_moved(at.row - top, at.column - left)
            return Range(store, sheet, Area.between(*edges))

        code = _constant(Range(store, sheet, cells.area)) if all(cells.fixed) else moved
        return _as_wanted(code, context)

    def _one_cell(self, cells: Cells) -> Code | None:
        """Compile a reference such as A1 to a fast read, where calculation spends most of its time.

        None if copying the formula pushes the reference off the sheet's edge, so that it wraps.
        """
        formula, sheet, columns = self._formula, cells.sheet, self._store.sheets[cells.sheet]
        down, across = (0 if fixed else 1 for fixed in cells.fixed[:2])  # steps for each copy
        row, column = cells.edges[0] - down * formula.row, cells.edges[1] - across * formula.column
        top, left, bottom, right = formula.extent
        first = row + down * top, column + across * left
        if not Area(*first, row + down * bottom, column + across * right).on_sheet:
            return None

        def read(at: Here) -> Cell:
            try:
                value = columns[column + across * at.column][row + down * at.row]
            except LookupError:
                return None
            if value is PENDING:
                raise Unready([(sheet, row + down * at.row, column + across * at.column)])
            return value

        return read

    def _chain(self, node: Chain, context: Context, is_whole: bool = False) -> Code:
        first, *others = (self.code(*child) for child in contexts(node, context))
        operations = [operators.BINARY[operator] for operator in node.operators]
        if is_whole:
            operations[-1] = operators.LAST[node.operators[-1]]
        steps = list(zip(operations, others, strict=True))
        if len(steps) == 1:
            operate, second = steps[0]
            return lambda at: operate(first(at), second(at))

        def chain(at: Here) -> Cell | Array:
            value: Cell | Array = first(at)
            for operation, operand in steps:
                value = operation(value, operand(at))
            return value

        return chain

    def _call(self, name: str, function: BuiltIn, node: Node, context: Context) -> Code:
        inside = list(contexts(node, context))
        if (takes := function.takes(len(inside))) is None:
            raise CannotEvaluate(f"it gives {name} too many or too few arguments")
        start = 1 if function.signature.needs_here else 0  # `Here` goes before the arguments
        given: list[Any] = [None] * (start + len(inside))  # constants and branches are set once
        to_read: list[Takes | None] = [None] * len(given)
        codes: list[tuple[int, Code]] = [(0, lambda at: at)] if start else []
        for place, (taken, (child, wanted)) in enumerate(zip(takes, inside, strict=True), start):
            is_gap = child == Literal(None)
            if is_gap and place - start in function.gap_defaults:
                given[place] = function.gap_defaults[place - start]
            elif is_gap and taken.gap:
                return _constant(taken.gap)
            elif taken.single and (constant := _read_constant(taken, child)):
                given[place] = constant[0]
            else:
                to_read[place], code = taken, self._argument(taken, child, wanted)
                if taken.is_branch:
                    given[place] = code
                else:
                    codes.append((place, code))
        caller = Caller(function, to_read)

        def call(at: Here) -> Any:
            args = given.copy()
            for place, code in codes:
                args[place] = code(at)
            result = caller(args, at)
            if type(result) is FunctionType:  # a branch
                return result(at)
            return result if type(result) in ONE_VALUE else _fitted(result, at, context)

        return call

    def _argument(self, takes: Takes, node: Node, context: Context) -> Code:
        if node == Literal(None) and not takes.single:
            return _constant(0.0)
        code = self.code(node, context)
        if not takes.is_read and isinstance(bare(node), Cells):
            self._reads.pop()
        if takes.corner and not context.array:
            return lambda at: term.part(0, 0) if isinstance(term := code(at), Range) else term
        return code

    def _let(self, node: Call, context: Context) -> Code:
        *pairs, (body, _) = contexts(node, context)
        names = [name.name for name, _ in pairs[::2] if isinstance(name, Name)]
        values = list(zip(names, [self.code(*pair) for pair in pairs[1::2]], strict=True))
        result = self.code(body, Context(False, context.array))

        def let(at: Here) -> Any:
            for name, value in values:
                at = at.with_variables({name: value(at)})
            return result(at)

        return let

    def _lambda(self, node: Call, context: Context) -> Code:
        *parameters, body = node.args
        names = [name.name for name in map(bare, parameters) if isinstance(name, Name)]
        needed = max(
            (i + 1 for i, each in enumerate(parameters) if isinstance(each, Name)), default=0
        )
        result = self.code(body, Context(False, context.array))
        count, depth = self._store.lambda_calls.count, 0

        def apply(at: Here, args: tuple[Term, ...]) -> Any:
            nonlocal depth
            if not needed <= len(args) <= len(names):
                return VALUE_ERROR
            count(depth > 0)
            depth += 1
            try:
                return result(at.with_variables(dict(zip_longest(names, args))))
            finally:
                depth -= 1

        return lambda at: Lambda(lambda *args: apply(at, args))

    def _our_call(self, node: Call, context: Context) -> Code:
        codes = [  # a single cell is read as a value, which is quicker than as a range
            self.code(arg, Context(isinstance(arg, Cells) and arg.is_cell, context.array))
            for arg in node.args
        ]
        return our_call(node.name, self._ours[node.name], codes, node.name in self._noted)

    def _helper(self, key: tuple[int | None, str]) -> Code:
        """Get the code of a named LAMBDA that reads no cell, compiling it on its first use."""
        store = self._store
        if key not in store.helpers:
            text = store.contents.structure.names[key]
            formula = CellFormula(text, key[0] or 0, 1, 1, array=True)
            compiler = Compiler(store, formula, self._ours, set())
            found = compiler.resolved
            if found.problem or found.references:
                problem = found.problem or "it was edited, and reads cells"
                raise CannotEvaluate(f"in the name {key[1]}, {problem}")
            code = compiler.code(found.tree, Context(False, True))
            is_slow = "REDUCE" in found.functions and helper_name(text) == key[1]
            store.helpers[key] = remembering(code, key) if is_slow else code
        return store.helpers[key]


def _constant(value: object) -> Code:
    return lambda at: value


def _variable(name: str, context: Context) -> Code:
    def read(at: Here) -> Term:
        term = at.variables[name]
        return term if type(term) in ONE_VALUE else _fitted(term, at, context)

    return read


def _repeated_parts(tree: Node) -> dict[int, int]:
    """Find the subexpressions that a formula repeats, so that each is evaluated only once.

    The result maps a node's `id` to a number that equal nodes share. A formula with no LET spells
    an array out wherever it needs it, and arrays are slow.
    """
    numbers: dict[object, int] = {}
    of_node: dict[int, int] = {}
    counts: Counter[int] = Counter()
    nodes, pending = [], [tree]
    while pending:  # A defined name is not entered, since it may be used a great many times.
        nodes.append(node := pending.pop())
        pending += () if isinstance(node, Defined) else children(node)
    for node in reversed(nodes):
        key: object
        if isinstance(node, Defined):
            key = node.key
        elif inside := [of_node[id(child)] for child in children(node)]:
            own = [getattr(node, name, None) for name in ("name", "operator", "operators")]
            key = type(node), *own, *inside
        else:
            key = repr(node)  # as nodes, TRUE and 1 would be equal
        number = of_node[id(node)] = numbers.setdefault(key, len(numbers))
        if isinstance(node, Call | Chain):
            counts[number] += 1
    return {node: number for node, number in of_node.items() if counts[number] > 1}


def _as_lambda(name: str) -> Lambda:
    """Wrap a built-in as a LAMBDA, so that it can be an argument, as MAX is in BYROW(A1:B9,MAX)."""
    function = BUILT_IN[name]

    def call(*args: Term) -> Term:
        takes = function.takes(len(args))
        if takes is None or function.signature.needs_here or any(t.is_branch for t in takes):
            raise CannotEvaluate(f"xlrc cannot call {name} there without a LAMBDA around it")
        pairs = zip(args, takes, strict=True)
        return function.call(*(contents_of(arg) if t.single else arg for arg, t in pairs))

    return Lambda(call)


def _once(code: Code) -> Code:
    def once(at: Here) -> Any:
        if code not in at.known:
            at.known[code] = code(at)
        return at.known[code]

    return once


def _giving_up(problem: str) -> Code:
    def code(at: Here) -> None:
        raise CannotEvaluate(problem)

    return code


def _read_constant(takes: Takes, node: Node) -> list[Any]:
    """Convert a literal argument once, for speed. Gives `[value]`, or `[]` if it cannot be."""
    try:
        return [takes.read(as_result(node.value))] if isinstance(node, Literal) else []
    except (Refusal, CannotEvaluate):
        return []


def _fitted(term: Term, at: Here, context: Context) -> Term:
    if not context.single:
        return term
    if context.array or not isinstance(term, Range):
        return contents_of(term)
    cell = term.area.in_line_with(at.row, at.column)
    return term.get(cell[0] - term.area.top, cell[1] - term.area.left) if cell else VALUE_ERROR


def _as_wanted(code: Code, context: Context) -> Code:
    return (lambda at: _fitted(code(at), at, context)) if context.single else code
