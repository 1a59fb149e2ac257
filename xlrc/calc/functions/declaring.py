"""How Excel's built-in functions, such as SUM, are declared as Python functions and called.

A function's annotations say how it takes its arguments. A `float`, `int`, `str` or `bool` is one
value, turned into that kind as Excel would; an error there is the function's result. Given a range,
such a parameter takes the cell in the formula's own row or column, or in an array formula each cell
in turn. The other annotations are below.
"""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple, TypeAlias, TypeVar, get_args

from xlrc.calc.limits import collected
from xlrc.calc.refusals import Refusal
from xlrc.calc.store import Block, Here, Range, RangeArray, Term, Union, contents_of, first_value
from xlrc.calc.values.arrays import Array, in_step
from xlrc.calc.values.coercion import (
    DIV_ERROR,
    LARGEST,
    NA_ERROR,
    NUM_ERROR,
    SMALLEST,
    VALUE_ERROR,
    as_result,
    require,
    to_integer,
    to_logical,
    to_number,
    to_text,
    unless_error,
)
from xlrc.cells import Cell, CellError

_F = TypeVar("_F", bound=Callable[..., Any])
_NO_ERROR = frozenset({float, str, bool, type(None)})
ONE_VALUE = _NO_ERROR | {CellError}
_ANY_TERM = ONE_VALUE | {Array, Range, Union}


class Takes(NamedTuple):
    read: Callable[[Any], Any]  # makes the argument into what the function is given
    as_is: frozenset[type] = frozenset()  # the types that need no reading
    single: bool = False  # it is one value
    array: bool = False  # it is evaluated as in an array formula, wherever it stands
    is_read: bool = True  # if not, the function only asks where the range lies
    corner: bool = False  # outside an array formula, only the range's first cell is meant
    is_branch: bool = False  # it is evaluated only if the function returns it
    gap: Cell = None  # the function's result, an error, if it is omitted and has no default


def _block(term: Term) -> Block:
    if isinstance(term, Range):
        return term
    value = contents_of(term)
    return value if isinstance(value, Array) else Array([unless_error(value)])


def _table(term: Term) -> Block:
    require(not isinstance(term, str))
    return _block(term)


def _array(term: Term) -> Array:
    return _block(term).array()


def _range(term: Term) -> Range:
    if not isinstance(term, Range):
        raise Refusal(term if isinstance(term := contents_of(term), CellError) else VALUE_ERROR)
    return term


def ranges_in(term: Term) -> list[Range]:
    return term.ranges if isinstance(term, Union) else [_range(term)]


def blocks_in(term: Term) -> Sequence[Block]:
    return term.ranges if isinstance(term, Union) else [_block(term)]


def _number(value: Cell) -> float:
    require(not isinstance(value, bool))
    return to_number(value)


def _same(term: Term) -> Term:
    return term


Scalar: TypeAlias = Annotated[Cell, Takes(unless_error, _NO_ERROR, single=True)]
"""One value of any kind but an error."""
Number: TypeAlias = Annotated[float, Takes(_number, frozenset({float}), single=True, gap=NA_ERROR)]
"""One number. TRUE and an omitted argument are refused, as the Analysis ToolPak's functions do."""
ScalarOrError: TypeAlias = Annotated[Cell, Takes(_same, ONE_VALUE, single=True)]
Data: TypeAlias = Annotated[Block, Takes(_block, frozenset({Range, Array}))]
"""A range, which is not read yet, or an array. One value is an array of one."""
Table: TypeAlias = Annotated[Block, Takes(_table, frozenset({Range, Array}))]
"""As `Data`, but a text is refused."""
Computed: TypeAlias = Annotated[Block, Takes(_block, frozenset({Range, Array}), array=True)]
"""As `Data`, but evaluated as in an array formula. So is an `Array`, whose cells are read too."""
Place: TypeAlias = Annotated[Range, Takes(_range, frozenset({Range}), is_read=False)]
"""A range of which only the address is wanted. Use `Range` if its cells are read."""
Ranges: TypeAlias = Annotated[list[Range], Takes(ranges_in)]
Blocks: TypeAlias = Annotated[Sequence[Block], Takes(blocks_in, array=True)]
"""`Ranges` is as `Range`, and `Blocks` as `Computed`, but each takes several joined by commas."""
Corner: TypeAlias = Annotated[Range, Takes(_range, frozenset({Range}), is_read=False, corner=True)]
Extent: TypeAlias = Annotated[Block, Takes(_block, array=True, is_read=False)]
"""A range or an array, of which only the size is wanted."""
Anything: TypeAlias = Annotated[Term, Takes(_same, _ANY_TERM)]
AnyArray: TypeAlias = Annotated[Term, Takes(_same, _ANY_TERM, array=True)]
"""`Anything` is any argument, unconverted. `AnyArray` is that as in an array formula."""
Branch: TypeAlias = Annotated[Any, Takes(_same, is_branch=True)]
"""An argument that is evaluated only if the function returns it."""

_PLAIN = {
    float: Takes(to_number, frozenset({float}), single=True),
    int: Takes(to_integer, single=True),
    str: Takes(to_text, frozenset({str}), single=True),
    bool: Takes(to_logical, frozenset({bool}), single=True),
    Array: Takes(_array, frozenset({Array}), array=True, gap=VALUE_ERROR),
    Range: Takes(_range, frozenset({Range})),
}


def _takes(annotation: Any) -> Takes:
    if annotation in _PLAIN:
        return _PLAIN[annotation]
    first, last = get_args(annotation)
    return last if isinstance(last, Takes) else _takes(first)  # of `kind | None`


def _turns(annotation: Any) -> list[Takes]:
    """List the argument types that a `*args` cycles through: in SUMIFS, range then criterion."""
    kinds = getattr(annotation, "__metadata__", ())
    return list(map(_takes, kinds if len(kinds) > 1 else [annotation]))


class Signature(NamedTuple):
    takes: Sequence[Takes]
    defaults: Sequence[Any]  # for the last of `takes`
    repeated: Sequence[Takes]  # for any further arguments, by turns
    gives: Any  # the return annotation
    needs_here: bool = False  # its first parameter is the cell that is being calculated


@dataclass(eq=False)
class BuiltIn:
    """One of Excel's functions or operators: the Python that runs it, and how it is called."""

    run: Callable[..., Any]
    gap_is_blank: bool = False  # an omitted argument is a blank cell, and not the default
    ends_in_default: bool = False  # after pairs of a case and a result, a lone argument is a result

    @cached_property
    def signature(self) -> Signature:
        declared = inspect.signature(self.run)
        named = [p for p in declared.parameters.values() if p.kind != p.VAR_POSITIONAL]
        rest = [p.annotation for p in declared.parameters.values() if p not in named]
        return Signature(
            [_takes(p.annotation) for p in named if p.annotation is not Here],
            [p.default for p in named if p.default is not p.empty],
            _turns(rest[0]) if rest else (),
            declared.return_annotation,
            any(p.annotation is Here for p in named),
        )

    def takes(self, count: int) -> list[Takes] | None:
        """List how to convert each of `count` arguments. None if that is too many or too few."""
        takes, defaults, repeated, _, _ = self.signature
        more = count - len(takes)
        if more < -len(defaults) or (more > 0 and not repeated):
            return None
        found = [*takes, *list(repeated) * more][:count]
        if self.ends_in_default and more > 1 and more % 2 == 1:
            found[-1] = repeated[-1]
        return found

    def call(self, *args: Any) -> Term:
        result: Term = Caller(self, self.takes(len(args)) or ())(list(args))
        return result

    @cached_property
    def gap_defaults(self) -> dict[int, Any]:
        """The default for each argument that may be left empty, as in F(1,,3), by index from 0."""
        takes, defaults, *_ = self.signature
        return {} if self.gap_is_blank else dict(enumerate(defaults, len(takes) - len(defaults)))


class Caller:
    """Calls a built-in as Excel does, coercing arguments and turning exceptions into error values.

    `takes` says how to coerce each argument, or is None for one that needs no coercing.
    """

    def __init__(self, function: BuiltIn, takes: Sequence[Takes | None]) -> None:
        self._run, self._gives_range = function.run, function.signature.gives is Range
        self._steps = [(i, t.as_is, t.read) for i, t in enumerate(takes) if t and not t.is_branch]
        self._one_at_a_time = [
            (i, Array if t.single else RangeArray)
            for i, t in enumerate(takes)
            if t and (t.single or t.read in (_range, ranges_in))
        ]
        self._branches = [i for i, t in enumerate(takes) if t and t.is_branch]

    def __call__(self, args: list[Any], at: Here | None = None) -> Any:
        """Get the function's result, altering `args`. Only IF and the like need `at`, the cell."""
        for place, kind in self._one_at_a_time:
            if type(args[place]) is kind:
                return self._for_each(args, at)
        try:
            for place, as_is, read in self._steps:
                if type(args[place]) not in as_is:
                    args[place] = read(args[place])
            return as_result(self._run(*args))
        except Refusal as refusal:
            return refusal.error
        except ZeroDivisionError:
            return DIV_ERROR
        except (OverflowError, ValueError):
            return NUM_ERROR

    def _for_each(self, args: list[Any], at: Here | None) -> Term:
        """Call the function per element where it is given an array for one value: ABS({1,-2})."""
        arrays: dict[int, Array] = {
            place: args[place] if kind is Array else args[place].ranges
            for place, kind in self._one_at_a_time
            if type(args[place]) is kind
        }
        if max([array.height * array.width for array in arrays.values()]) == 1:
            firsts = [arrays[i].cells[0] if i in arrays else arg for i, arg in enumerate(args)]
            only: Term = self(firsts, at)
            return Array([only]) if isinstance(only, CellError) else only
        for place in self._branches:
            value = contents_of(args[place](at))
            arrays[place] = value if isinstance(value, Array) else Array([value])
        spread, width, height = in_step(list(arrays.values()))
        given = dict(zip(arrays, spread, strict=True))
        columns = [given.get(i) or [arg] * len(spread[0]) for i, arg in enumerate(args)]
        try:
            results = self._all_at_once(columns.copy())
        except (Refusal, ArithmeticError, ValueError):
            results = collected(self(list(member)) for member in zip(*columns, strict=True))
        if self._gives_range:
            return RangeArray(Array(results, width, height))
        if not ONE_VALUE.issuperset(map(type, results)):
            results = list(map(first_value, results))
        return Array(results, width, height)

    def _all_at_once(self, columns: list[Any]) -> list[Any]:
        """Call the function for all array elements, given a list per argument. Fast, but raises."""
        for place, as_is, read in self._steps:
            if not (types := set(map(type, columns[place]))) <= as_is:
                quick = read is to_number and types <= {float, bool}
                columns[place] = list(map(float if quick else read, columns[place]))
        results = collected(map(self._run, *columns))
        if (types := set(map(type, results))) == {float}:
            return [
                r if SMALLEST <= abs(r) <= LARGEST else as_result(r) if r else 0.0 for r in results
            ]
        return results if types <= {bool, str} else list(map(as_result, results))


BUILT_IN: dict[str, BuiltIn] = {}


def function(*names: str, **options: bool) -> Callable[[_F], _F]:
    def add(run: _F) -> _F:
        BUILT_IN.update(dict.fromkeys(names, BuiltIn(run, **options)))
        return run

    return add


def declared(run: Callable[..., Any], *kinds: Any) -> BuiltIn:
    """Make a built-in from an unannotated Python function, whose argument types are `kinds`.

    `...` repeats the type before it. `float | None` marks an optional argument, None if omitted.
    """
    takes = [each for kind in kinds if kind is not ... for each in _turns(kind)]
    defaults = [None for kind in kinds if type(None) in get_args(kind)]
    gives = getattr(getattr(run, "func", run), "__annotations__", {}).get("return")
    repeated = _turns(kinds[-2]) if ... in kinds else ()
    built_in = BuiltIn(run)
    built_in.signature = Signature(takes, defaults, repeated, gives)
    return built_in


def declare(name: str, run: Callable[..., Any], *kinds: Any) -> None:
    BUILT_IN[name] = declared(run, *kinds)
