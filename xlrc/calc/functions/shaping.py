"""Making and reshaping arrays, and running a LAMBDA over them."""

import random
from collections import Counter
from collections.abc import Iterable
from functools import partial, reduce
from itertools import accumulate, chain, islice
from types import NoneType
from typing import Annotated, Any

from xlrc.calc.functions.declaring import AnyArray, Computed, ScalarOrError, blocks_in, function
from xlrc.calc.limits import collected, require_size
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Block, Lambda, Term, contents_of
from xlrc.calc.values.arrays import Array, in_step
from xlrc.calc.values.coercion import (
    CALC_ERROR,
    NA_ERROR,
    NUM_ERROR,
    VALUE_ERROR,
    as_result,
    require,
    sort_key,
    to_integer,
    to_logical,
)
from xlrc.cells import Cell, CellError, Grid


def _lines(array: Array, by_column: bool) -> Grid:
    return (array.transposed() if by_column else array).rows()


def _of_lines(lines: Grid, by_column: bool) -> Array:
    return Array.of_rows(lines).transposed() if by_column else Array.of_rows(lines)


def _places(rows: int, columns: int) -> range:
    require(min(rows, columns) >= 0)
    require_size(rows, columns)
    return range(rows * columns)


@function("TRANSPOSE")
def _transpose(array: Array) -> Array:
    return array.transposed()


@function("SEQUENCE")
def _sequence(rows: int = 1, columns: int = 1, start: float = 1, step: float = 1) -> Array:
    return Array([as_result(start + step * place) for place in _places(rows, columns)], columns)


@function("RANDARRAY")
def _randarray(
    rows: int = 1, columns: int = 1, low: float = 0, high: float = 1, whole: bool = False
) -> Array:
    require(low <= high and not (whole and (low % 1 or high % 1)))
    span = high - low + 1 if whole else high - low
    numbers = (low + span * random.random() for _ in _places(rows, columns))
    return Array([number // 1 if whole else number for number in numbers], columns)


@function("MUNIT")
def _munit(size: int) -> Array:
    require(size > 0)
    return Array([float(place % (size + 1) == 0) for place in _places(size, size)], size)


@function("FILTER")
def _filter(array: Array, tests: Array, if_empty: AnyArray = CALC_ERROR) -> Array:
    by_column = (tests.height, tests.width) != (array.height, 1)
    require(not by_column or (tests.height, tests.width) == (1, array.width))
    kept = list(map(to_logical, tests.cells))
    if not any(kept):
        return contents_of(if_empty)  # type: ignore[return-value]
    if kept[-1]:
        kept = list(map(to_logical, tests.values()))
    lines = _lines(array, True) if by_column else array.rows(len(kept))
    return _of_lines([line for line, keep in zip(lines, kept, strict=True) if keep], by_column)


def _sorted(lines: Grid, keys: Iterable[tuple[list[Cell], int]]) -> Grid:
    """Sort rows by several keys, each ascending (1) or descending (-1). Blanks always go last."""
    places = list(range(len(lines)))
    for cells, order in reversed(list(keys)):
        require(order in (1, -1) and len(cells) == len(lines))
        places.sort(key=list(map(sort_key, cells)).__getitem__, reverse=order < 0)
        places.sort(key=[cell is None for cell in cells].__getitem__)
    return [lines[place] for place in places]


@function("SORT")
def _sort(
    array: Array, by: Array | None = None, order: Array | None = None, by_column: bool = False
) -> Array:
    lines = _lines(array, by_column)
    (numbers, orders), _, _ = in_step([by or Array([1.0]), order or Array([1.0])])
    places = [to_integer(number) - 1 for number in numbers]
    require(all(0 <= place < len(lines[0]) for place in places))
    keys = zip(([line[p] for line in lines] for p in places), map(to_integer, orders), strict=True)
    return _of_lines(_sorted(lines, keys), by_column)


@function("SORTBY")
def _sortby(array: Array, *pairs: Annotated[Any, Array, int]) -> Array:
    require(pairs and all(1 in (keys.height, keys.width) for keys in pairs[::2]))
    by_column, orders = pairs[0].width > 1, [order or 1 for order in (*pairs[1::2], 1)]
    keys = zip((each.values() for each in pairs[::2]), orders, strict=False)
    return _of_lines(_sorted(_lines(array, by_column), keys), by_column)


@function("UNIQUE")
def _unique(array: Array, by_column: bool = False, only_once: bool = False) -> Array:
    lines = _lines(array, True) if by_column else array.rows(min(array.filled + 1, array.height))
    keys = [tuple(map(sort_key, line)) for line in lines]
    counts, firsts = Counter(keys), dict(zip(reversed(keys), reversed(lines), strict=True))
    kept = [firsts[key] for key in counts if counts[key] == 1 or not only_once]
    return _of_lines(kept, by_column)


def _part(block: Block, rows: range, columns: range) -> Block:
    require(rows and columns, CALC_ERROR)
    return block.part(rows.start, columns.start, len(rows), len(columns))


@function("TAKE")
def _take(block: Computed, rows: int | None = None, columns: int | None = None) -> Block:
    def taken(size: int, count: int | None) -> range:
        return range(size)[count:] if count and count < 0 else range(size)[:count]

    return _part(block, taken(block.height, rows), taken(block.width, columns))


@function("DROP")
def _drop(block: Computed, rows: int = 0, columns: int = 0) -> Block:
    def left(size: int, count: int) -> range:
        return range(size)[:count] if count < 0 else range(size)[count:]

    return _part(block, left(block.height, rows), left(block.width, columns))


def _chosen(by_column: bool, array: Array, first: Array, *others: Array) -> Array:
    lines = _lines(array, by_column)
    numbers = [to_integer(cell) for each in (first, *others) for cell in each.values()]
    require(all(1 <= abs(number) <= len(lines) for number in numbers))
    require_size(len(numbers), len(lines[0]))
    return _of_lines([lines[n - 1 if n > 0 else n] for n in numbers], by_column)


function("CHOOSEROWS")(partial(_chosen, False))
function("CHOOSECOLS")(partial(_chosen, True))


def _padded(lines: Grid, width: int, pad: Cell = NA_ERROR) -> Grid:
    require_size(len(lines), width)
    return [line + [pad] * (width - len(line)) for line in lines]


def _stacked(by_column: bool, first: AnyArray, *others: AnyArray) -> Array:
    blocks = [[Array([t])] if isinstance(t, CellError) else blocks_in(t) for t in (first, *others)]
    arrays = [each.array().transposed() if by_column else each.array() for each in chain(*blocks)]
    width = max(array.width for array in arrays)
    require_size(sum(array.height for array in arrays), width)
    cells: list[Cell] = []
    for array in arrays:
        cells += array.values() if array.width == width else chain(*_padded(array.rows(), width))
    return Array(cells, width).transposed() if by_column else Array(cells, width)


function("VSTACK")(partial(_stacked, False))
function("HSTACK")(partial(_stacked, True))


@function("TOCOL")
def _tocol(term: AnyArray, ignore: int = 0, by_column: bool = False) -> Array:
    require(0 <= ignore <= 3)
    left_out = [(), (NoneType,), (CellError,), (NoneType, CellError)][ignore]
    lines = (line for block in blocks_in(term) for line in _lines(block.array(), by_column))
    return Array([cell for line in lines for cell in line if type(cell) not in left_out])


@function("TOROW")
def _torow(term: AnyArray, ignore: int = 0, by_column: bool = False) -> Array:
    return _tocol(term, ignore, by_column).transposed()


@function("WRAPROWS")
def _wraprows(line: Array, width: int, pad: ScalarOrError = NA_ERROR) -> Array:
    require(1 in (line.height, line.width))
    require(width > 0, NUM_ERROR)
    cells = line.values()
    if len(cells) == 1:
        return line
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    return Array.of_rows(_padded(rows, width, pad))


@function("WRAPCOLS")
def _wrapcols(line: Array, height: int, pad: ScalarOrError = NA_ERROR) -> Array:
    return _wraprows(line, height, pad).transposed()


@function("EXPAND")
def _expand(
    array: Array, rows: int | None = None, columns: int | None = None, pad: ScalarOrError = NA_ERROR
) -> Array:
    rows = array.height if rows is None else rows
    columns = array.width if columns is None else columns
    require(rows >= array.height and columns >= array.width)
    require_size(rows, columns)
    return Array.of_rows(_padded(array.rows() + [[]] * (rows - array.height), columns, pad))


def _lambda(term: Term) -> Lambda:
    if not isinstance(term, Lambda):
        raise Refusal(term if isinstance(term, CellError) else VALUE_ERROR)
    return term


def _gathered(results: Iterable[Term], width: int) -> Array:
    """Build the result of MAP or the like from its LAMBDA's results. A nested array is #CALC!."""
    values = collected(map(contents_of, results))
    require(all(v.height == v.width == 1 for v in values if isinstance(v, Array)), CALC_ERROR)
    return Array([v.cells[0] if isinstance(v, Array) else v for v in values], width)


def _elements(block: Block) -> list[Term]:
    """List what MAP or the like passes to its LAMBDA: array values, or a reference to each cell."""
    if isinstance(block, Array):
        return [*block.values()]
    require_size(block.height, block.width)
    block.array()  # so as to wait once for all its cells
    return [block.part(*divmod(place, block.width)) for place in range(block.area.size)]


@function("MAP")
def _map(first: Computed, *others: AnyArray) -> Array:
    require(others)
    blocks, last = [first, *(blocks_in(term)[0] for term in others[:-1])], others[-1]
    if len({(block.height, block.width) for block in blocks}) == 1:
        return _gathered(map(_lambda(last).call, *map(_elements, blocks)), blocks[0].width)
    raise CannotEvaluate("its MAP has arrays of different sizes")


@function("REDUCE")
def _reduce(start: AnyArray, block: Computed, step: AnyArray) -> Block:
    return reduce(_lambda(step).call, _elements(block), start)  # type: ignore[return-value]


@function("SCAN")
def _scan(start: AnyArray, block: Computed, step: AnyArray) -> Array:
    results = accumulate([start, *_elements(block)], _lambda(step).call)
    return _gathered(islice(results, 1, None), block.width)


@function("BYROW")
def _byrow(block: Computed, each: AnyArray) -> Array:
    block.array()  # so as to wait once for all its cells
    rows = (block.part(row, 0, 1, block.width) for row in range(block.height))
    return _gathered(map(_lambda(each).call, rows), 1)


@function("BYCOL")
def _bycol(block: Computed, each: AnyArray) -> Array:
    block.array()  # so as to wait once for all its cells
    columns = (block.part(0, column, block.height, 1) for column in range(block.width))
    return _gathered(map(_lambda(each).call, columns), block.width)


@function("MAKEARRAY")
def _makearray(rows: int, columns: int, each: AnyArray) -> Array:
    require(min(rows, columns) > 0)
    call, places = _lambda(each).call, _places(rows, columns)
    return _gathered((call(p // columns + 1.0, p % columns + 1.0) for p in places), columns)
