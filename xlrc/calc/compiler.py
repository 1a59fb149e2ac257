"""Each distinct formula's tree, made once into a Python function that gives any copy's value.

A node becomes a closure over those of its children. No source is generated, so nothing that a user
typed can become code.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import zip_longest
from types import FunctionType
from typing import Any, NamedTuple, TypeAlias

from xlrc.calc.functions import BUILT_IN, operators
from xlrc.calc.functions.declaring import ONE_VALUE, BuiltIn, Caller, Takes
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import (
    PENDING,
    Here,
    Lambda,
    OurCall,
    Range,
    Store,
    Term,
    Unready,
    contents_of,
    first_value,
)
from xlrc.calc.values.arrays import Array, as_grid, element
from xlrc.calc.values.coercion import VALUE_ERROR, as_result
from xlrc.calc.values.numberformat import as_displayed
from xlrc.cells import Cell, CellError, Grid, SheetFunction
from xlrc.syntax.address import TALL, Area
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.names import resolve
from xlrc.syntax.own_names import OWN_NAMES
from xlrc.syntax.seals import helper_name
from xlrc.syntax.tree import (
    ArrayLiteral,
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
    Unary,
    bare,
    children,
)

Code: TypeAlias = Callable[[Here], Any]

VOLATILE = frozenset({"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "XLRC_VERSION"})
"""Functions whose value may change though the workbook does not."""

_ON_RANGES = ": ,#"


class Context(NamedTuple):
    """What a node's place in its formula wants."""

    single: bool  # one value, or in an array formula values; not a reference
    array: bool  # it is evaluated as in an array formula

    @property
    def intersects(self) -> bool:
        """Whether Excel takes from a range here just the cell in the formula's row or column."""
        return self.single and not self.array


def contexts(node: Node, context: Context) -> Iterator[tuple[Node, Context]]:
    """Each child of a node, with its context."""
    inside, whole = children(node), Context(False, context.array)
    found = [whole] * len(inside)
    match node:
        case Group():
            found = [context]
        case Defined():
            found = [Context(False, True)] * len(inside)
        case Unary(operator=operator) | Chain(operators=(operator, *_)):
            found = [Context(operator not in _ON_RANGES + "@", context.array)] * len(inside)
        case Call() if node.name in BUILT_IN and (takes := BUILT_IN[node.name].takes(len(inside))):
            found = [
                context if each.is_branch else Context(each.single, context.array or each.array)
                for each in takes
            ]
    return zip(inside, found, strict=True)


@dataclass
class Compiled:
    """`code` gives a value, or for an array formula perhaps an `Array`."""

    code: Code
    reads: list[Cells] = field(default_factory=list)  # as in the formula's first copy
    functions: set[str] = field(default_factory=set)
    may_read_any: bool = False  # if it is not evaluated, `reads` may not be all

    @property
    def is_volatile(self) -> bool:
        return not self.functions.isdisjoint(VOLATILE)


class Compiler:
    """`ours` are xlrc's functions. Their calls are noted if they fail, or if `noted` names them."""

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
        if (formula.array or "SUMPRODUCT" in functions) and not functions & {
            *VOLATILE,
            *self._ours,
        }:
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

        def as_the_workbook_is_set(at: Here) -> Cell | Array:
            value = whole(at)
            if sheet.as_lotus and value == VALUE_ERROR:
                raise CannotEvaluate(
                    "its sheet is set to calculate as Lotus 1-2-3 does, where text counts as 0"
                )
            shown = contents.number_formats.get(sheet.styles.get((at.row, at.column), -1))
            return as_displayed(value, shown) if shown and type(value) is float else value

        return as_the_workbook_is_set if sheet.as_lotus or contents.number_formats else whole

    def code(self, node: Node, context: Context) -> Code:
        """Where one value is wanted, the code gives a value or an `Array`, and never a range."""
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
            case Chain() if node.operators[0] not in _ON_RANGES:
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
                    return self._embedded_call(node.callee.key[1].upper(), callee, args)
                return lambda at: _invoke(callee(at), [arg(at) for arg in args])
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
        """Most of a calculation is spent here. None if a copy's reference wraps round the sheet."""
        formula, sheet, columns = self._formula, cells.sheet, self._store.sheets[cells.sheet]
        down, across = (int(not fixed) for fixed in cells.fixed[:2])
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
        start = int(function.signature.needs_here)
        given: list[Any] = [None] * (start + len(inside))  # with what is the same in every copy
        to_read: list[Takes | None] = [None] * len(given)
        codes: list[tuple[int, Code]] = [(0, lambda at: at)] * start
        for place, (taken, (child, wanted)) in enumerate(zip(takes, inside, strict=True), start):
            is_gap = child == Literal(None)
            if is_gap and (default := function.for_gap(place - start)):
                given[place] = default[0]
            elif is_gap and taken.gap:
                return _constant(taken.gap)
            elif taken.single and (constant := _read_now(taken, child)):
                given[place] = constant[0]
            else:
                to_read[place], code = taken, self._taken(taken, child, wanted)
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

    def _taken(self, takes: Takes, node: Node, context: Context) -> Code:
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
        name, function, calls = node.name, self._ours[node.name], self._store.calls
        is_noted = name in self._noted
        singles = (isinstance(arg, Cells) and arg.is_cell for arg in node.args)  # the quicker way
        codes = list(map(self.code, node.args, (Context(each, context.array) for each in singles)))

        def call(at: Here) -> Cell | Array:
            args, height = [code(at) for code in codes], None
            if not ONE_VALUE.issuperset(map(type, args)):
                args, height = _as_grids(list(map(contents_of, args)))
            result = function(*args)
            if type(result) is float and not is_noted:
                return result + 0.0
            cells = [cell for row in as_grid(result) for cell in row]
            if is_noted or CellError in map(type, cells):
                calls.setdefault(at.cell, []).append(OurCall(name, tuple(args), result))
            # As in Excel, an error does not carry its reason on.
            cells = [CellError(c.code) if isinstance(c, CellError) else as_result(c) for c in cells]
            return Array(cells, len(result[0]), height) if isinstance(result, list) else cells[0]

        return call

    def _helper(self, key: tuple[int | None, str]) -> Code:
        """A named LAMBDA that reads no cell. It is compiled once, when it is first run."""
        store = self._store
        if key not in store.helpers:
            formula = CellFormula(
                store.contents.structure.names[key], key[0] or 0, 1, 1, array=True
            )
            compiler = Compiler(store, formula, self._ours, set())
            found = compiler.resolved
            if found.problem or found.references:
                problem = found.problem or "it was edited, and reads cells"
                raise CannotEvaluate(f"in the name {key[1]}, {problem}")
            code = compiler.code(found.tree, Context(False, True))
            is_slow = "REDUCE" in found.functions and helper_name(formula.text) == key[1]
            store.helpers[key] = _remembering(code, key) if is_slow else code
        return store.helpers[key]

    def _embedded_call(self, name: str, callee: Code, codes: list[Code]) -> Code:
        """The workbook's own definition gives the value. xlrc's gives only an error's reason."""
        name, *about = OWN_NAMES.get(name, (name,))
        calls, is_noted = self._store.calls, name in self._noted

        def call(at: Here) -> Term:
            terms = [code(at) for code in codes]
            value = contents_of(_invoke(callee(at), terms))
            grid = value.rows() if isinstance(value, Array) else [[value]]
            if is_noted or any(CellError in map(type, row) for row in grid):
                args, _ = _as_grids([*about, *map(contents_of, terms)])
                result = _with_reasons(grid, partial(self._ours[name], *args))
                noted = result if isinstance(value, Array) else result[0][0]
                calls.setdefault(at.cell, []).append(OurCall(name, tuple(args), noted))
            return value

        return call


def _remembering(code: Code, key: object) -> Code:
    """For an unedited helper, whose value depends on its arguments alone.

    A sheet asks for many steps of one call, and each of them would repeat the call's search.
    """

    def remembering(at: Here) -> Lambda:
        helper: Lambda = code(at)

        def call(*args: Term) -> Term:
            types = tuple(map(type, args))  # for TRUE == 1
            if not ONE_VALUE.issuperset(types):
                return helper.call(*args)
            return at.store.results.recall((key, args, types), lambda: helper.call(*args))

        return Lambda(call)

    return remembering


def _with_reasons(grid: Grid, ours: Callable[[], Cell | Grid]) -> Grid:
    """Each error has the reason that xlrc's own function gives, if that gives the same error."""
    ours = cache(ours)

    def explained(cell: Cell, row: int, column: int) -> Cell:
        if isinstance(cell, CellError):
            own = element(ours(), row, column)
            return own if isinstance(own, CellError) and own.code == cell.code else cell
        return cell

    return [[explained(cell, r, c) for c, cell in enumerate(row)] for r, row in enumerate(grid)]


def _constant(value: object) -> Code:
    return lambda at: value


def _variable(name: str, context: Context) -> Code:
    def read(at: Here) -> Term:
        term = at.variables[name]
        return term if type(term) in ONE_VALUE else _fitted(term, at, context)

    return read


def _repeated_parts(tree: Node) -> dict[int, int]:
    """By `id`, the nodes that are alike with another, each with a number that they share.

    A formula with no LET spells an array out wherever it needs it, and arrays are slow.
    """
    numbers: dict[object, int] = {}
    of_node: dict[int, int] = {}
    counts: Counter[int] = Counter()
    nodes, pending = [], [tree]
    while pending:  # but not into a defined name, whose formula may be used a great many times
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
            key = repr(node)  # for TRUE == 1
        number = of_node[id(node)] = numbers.setdefault(key, len(numbers))
        counts[number] += isinstance(node, Call | Chain)
    return {node: number for node, number in of_node.items() if counts[number] > 1}


def _as_lambda(name: str) -> Lambda:
    """A built-in that is handed to another, as MAX is in BYROW(A1:B9,MAX)."""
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


def _read_now(takes: Takes, node: Node) -> list[Any]:
    """A constant argument as the function takes it, if it can."""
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


def _invoke(callee: Term, args: list[Term]) -> Term:
    if isinstance(callee, Lambda):
        return callee.call(*args)
    return callee if isinstance(callee, CellError) else VALUE_ERROR


def _as_grids(args: list[Cell | Array]) -> tuple[list[Cell | Grid], int | None]:
    """Whole columns end at their first blank row, whose result then repeats to the given height."""
    arrays = [arg for arg in args if isinstance(arg, Array) and arg.height > 1]
    heights = {array.height for array in arrays}
    height = heights.pop() if len(heights) == 1 and min(heights) >= TALL else None
    filled = height and max(array.filled for array in arrays)
    grids = [
        arg.rows(filled if arg.height > 1 else 1) if isinstance(arg, Array) else arg for arg in args
    ]
    return grids, height
