"""The values of a workbook's cells while it is calculated, and the ranges that formulas read."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable
from functools import wraps
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

from xlrc.calc.layout import Layout
from xlrc.calc.limits import LambdaCounter, require_size
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import REF_ERROR, VALUE_ERROR, require
from xlrc.cells import Cell, CellError, Grid
from xlrc.syntax.address import Area, Position
from xlrc.syntax.copying import CellFormula
from xlrc.xlsx.contents import Columns, Contents

PENDING = cast(Cell, object())
"""What a formula's cell holds until it is calculated."""

_LARGE = 32  # cells. A result from a smaller range is not worth remembering.
_T = TypeVar("_T")
_F = TypeVar("_F", bound=Callable[..., Any])


class Unready(Exception):
    """Raised when a formula reads cells that are not calculated yet. `cells` lists them."""

    def __init__(self, cells: list[Position]) -> None:
        self.cells = cells


class OurCall(NamedTuple):
    name: str
    args: tuple[Cell | Grid, ...]
    result: Cell | Grid


class Memory(OrderedDict[Hashable, Any]):
    """A cache of at most `most` results, such as range totals. The least recently used go first."""

    def __init__(self, most: int) -> None:
        self._most = most

    def recall(self, key: Hashable, make: Callable[[], _T]) -> _T:
        if key in self:
            self.move_to_end(key)
            return cast(_T, self[key])
        made = self[key] = make()
        if len(self) > self._most:
            self.popitem(last=False)
        return made


class Store:
    def __init__(self, contents: Contents, layout: Layout) -> None:
        self.contents, self.layout = contents, layout
        self.sheets = [
            Columns({number: values.copy() for number, values in sheet.columns.items()})
            for sheet in contents.sheets
        ]
        self.calls: dict[Position, list[OurCall]] = {}  # checks, and calls that gave an error
        self.targets: dict[Position, set[tuple[int, Area]]] = {}  # what OFFSET and the like reach
        self.subtotals: dict[tuple[int, int], set[int]] = {}  # SUBTOTAL rows, by sheet and column
        self.helpers: dict[object, Code] = {}  # the named LAMBDAs that all formulas share
        self.lambda_calls = LambdaCounter()  # for the cell that is being calculated
        self.blocks = Memory(64)  # things as large as a range: its values, or an index of them
        self.results = Memory(10_000)  # small things, such as a range's total

    def value(self, cell: Position) -> Cell:
        return self.sheets[cell[0]].value(cell[1], cell[2])

    def fill(self, sheet: int, area: Area, cells: list[Cell]) -> None:
        """Write values, given row by row, into an area of a sheet."""
        for place in range(width := area.width):
            self.sheets[sheet].put(area.top, area.left + place, cells[place::width])

    def forget(self) -> None:
        """Clear the cached results. Call it whenever a cell that had a value gets another."""
        self.blocks.clear()
        self.results.clear()


class Range(NamedTuple):
    """A reference to a rectangle of cells. Reading one not yet calculated raises Unready."""

    store: Store
    sheet: int
    area: Area

    @property
    def height(self) -> int:
        return self.area.height

    @property
    def width(self) -> int:
        return self.area.width

    @property
    def is_large(self) -> bool:
        return self.area.size >= _LARGE

    @property
    def filled(self) -> int:
        """How many rows need reading: those down to the end of the data, and one blank row more."""
        end = max([len(values) for _, values in self._columns()], default=0)
        return min(self.height, max(end - self.area.top, 0) + 1)

    def _columns(self) -> list[tuple[int, list[Cell]]]:
        columns, (_, left, _, right) = self.store.sheets[self.sheet], self.area
        if left == right:
            return [(0, columns.get(left, []))]
        numbers = range(left, right + 1) if right - left < len(columns) else sorted(columns)
        return [(n - left, columns[n]) for n in numbers if left <= n <= right and n in columns]

    def get(self, row: int, column: int) -> Cell:
        cell = self.sheet, self.area.top + row, self.area.left + column
        if (value := self.store.value(cell)) is PENDING:
            raise Unready([cell])
        return value

    def pick(self, places: list[int]) -> list[Cell]:
        """Read only some cells, given by ascending indexes that count row by row from 0."""
        (top, left, _, _), width, value = self.area, self.width, self.store.sheets[self.sheet].value
        column = self.store.sheets[self.sheet].get(left, [])
        if width == 1 and places and top + places[-1] < len(column):
            return self._ready([column[top + at] for at in places], places)
        return self._ready([value(top + at // width, left + at % width) for at in places], places)

    def part(self, top: int, left: int, height: int = 1, width: int = 1) -> "Range":
        area = Area.sized(self.area.top + top, self.area.left + left, height, width)
        return Range(self.store, self.sheet, area)

    def array(self) -> Array:
        return self.store.blocks.recall(self, self.read) if self.is_large else self.read()

    def read(self) -> Array:
        top, width, filled = self.area.top, self.width, self.filled
        require_size(filled, width)
        cells: list[Cell] = [None] * (filled * width)
        for place, values in self._columns():
            strip = values[top : top + filled]
            cells[place : len(strip) * width : width] = strip
        return Array(self._ready(cells, range(len(cells))), width, self.height)

    def used(self) -> list[Cell]:
        """Read the values row by row, without the blank rows and columns beyond its data."""
        width = max((place + 1 for place, _ in self._columns()), default=1)
        return (self if width == self.width else self.part(0, 0, self.height, width)).read().cells

    def _ready(self, cells: list[Cell], places: Iterable[int]) -> list[Cell]:
        if PENDING in cells:
            (top, left, _, _), width = self.area, self.width
            pending = (at for at, cell in zip(places, cells, strict=True) if cell is PENDING)
            raise Unready([(self.sheet, top + at // width, left + at % width) for at in pending])
        return cells


class Union(NamedTuple):
    """A reference to several ranges: those joined by commas, or one area on several sheets."""

    ranges: list[Range]


class RangeArray(NamedTuple):
    """What OFFSET and INDIRECT give for an array of arguments: an array of ranges and errors."""

    ranges: Array


class Lambda(NamedTuple):
    call: Callable[..., "Term"]


Block: TypeAlias = Range | Array
Term: TypeAlias = Cell | Array | Range | Union | RangeArray | Lambda
"""What a part of a formula gives."""


class Here:
    """The cell that is being calculated, with the LET and LAMBDA variables that are in scope."""

    __slots__ = ("column", "formula", "known", "row", "store", "variables")

    def __init__(self, store: Store, formula: CellFormula, row: int, column: int) -> None:
        self.store, self.formula, self.row, self.column = store, formula, row, column
        self.variables: dict[str, Term] = {}
        self.known: dict[Hashable, Term] = {}  # the values of the formula's repeated parts

    @property
    def cell(self) -> Position:
        return self.formula.sheet, self.row, self.column

    def with_variables(self, variables: dict[str, Term]) -> "Here":
        inner = Here(self.store, self.formula, self.row, self.column)
        inner.variables = self.variables | variables
        return inner

    def reach(self, sheet: int, area: Area) -> Range:
        """Make the range that OFFSET or the like points to, and record that this cell reads it."""
        require(area.on_sheet, REF_ERROR)
        self.store.targets.setdefault(self.cell, set()).add((sheet, area))
        return Range(self.store, sheet, area)


Code: TypeAlias = Callable[[Here], Any]
"""A compiled formula, or part of one. It gives the value for the cell that it is called with."""


def invoke(callee: Term, args: list[Term]) -> Term:
    if isinstance(callee, Lambda):
        return callee.call(*args)
    return callee if isinstance(callee, CellError) else VALUE_ERROR


def contents_of(term: Term) -> Cell | Array:
    """Replace a range reference by the value or array in its cells. Other values pass through."""
    if isinstance(term, Range):
        return term.get(0, 0) if term.area[:2] == term.area[2:] else term.array()
    if isinstance(term, (Union, RangeArray, Lambda)):
        what = "a LAMBDA" if isinstance(term, Lambda) else "several ranges"
        raise CannotEvaluate(f"it has {what} where xlrc takes only values")
    return term


def first_value(term: Term) -> Cell:
    value = term.get(0, 0) if isinstance(term, Range) else contents_of(term)
    return value.cells[0] if isinstance(value, Array) else value


def remembered(function: _F) -> _F:
    """Decorate a function whose first argument is a range, to cache its results for large ones."""

    @wraps(function)
    def call(block: Block, *args: Hashable) -> Any:
        if isinstance(block, Array) or not block.is_large:
            return function(block, *args)
        key = function, block, args, tuple(map(type, args))  # or TRUE and 1 would be one key
        return block.store.results.recall(key, lambda: function(block, *args))

    return cast(_F, call)
