"""Sums, counts, extremes and ranks of lists."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial, reduce
from itertools import chain
from operator import add, mul
from typing import Any, NamedTuple

from xlrc.calc.functions.declaring import (
    BUILT_IN,
    AnyArray,
    Anything,
    Blocks,
    Ranges,
    blocks_in,
    declare,
    function,
)
from xlrc.calc.refusals import Refusal
from xlrc.calc.store import Block, Range, Term, Union, first_value, remembered
from xlrc.calc.values.arrays import Array, in_step
from xlrc.calc.values.coercion import DIV_ERROR, NA_ERROR, NUM_ERROR, cancel, require, to_number
from xlrc.cells import Cell, CellError


def listed(terms: Iterable[Term], direct: Callable[[Cell], Cell] = to_number) -> list[Cell]:
    """Flatten arguments into one list. `direct` converts those that are not ranges or arrays."""
    cells: list[Cell] = []
    for term in terms:
        if isinstance(term, (Range, Array, Union)):
            for block in blocks_in(term):
                cells += block.used()
        else:
            try:
                cells.append(direct(first_value(term)))
            except Refusal as refusal:
                cells.append(refusal.error)
    return cells


def numbers_among(cells: list[Cell]) -> list[float]:
    """Pick out the numbers, skipping text, booleans and blanks. The first error is raised."""
    numbers = [cell for cell in cells if type(cell) is float]
    if len(numbers) < len(cells) and CellError in map(type, cells):
        raise Refusal(next(cell for cell in cells if type(cell) is CellError))
    return numbers


class Tally(NamedTuple):
    """Running totals of a list of cells, from which SUM, COUNT, MIN and the like are answered."""

    numbers: int = 0
    filled: int = 0
    earlier: float = 0.0  # the sum of all numbers but the last
    last: float = 0.0
    least: float = math.inf
    most: float = -math.inf
    error: CellError | None = None

    def plus(self, cells: list[Cell]) -> "Tally":
        numbers = [cell for cell in cells if type(cell) is float]
        filled, error = self.filled + len(numbers), self.error
        if len(numbers) < len(cells):
            filled = self.filled + len(cells) - cells.count(None)
            error = error or next((cell for cell in cells if type(cell) is CellError), None)
        if not numbers:
            return self._replace(filled=filled, error=error)
        earlier = reduce(add, numbers[:-1], self.earlier + self.last)  # in order, as Excel adds
        least, most = min(self.least, min(numbers)), max(self.most, max(numbers))
        return Tally(self.numbers + len(numbers), filled, earlier, numbers[-1], least, most, error)


TOTALS: dict[str, Callable[[Tally], Cell]] = {
    "SUM": lambda t: t.error or cancel(t.earlier, t.last),
    "AVERAGE": lambda t: (
        t.error or (cancel(t.earlier, t.last) / t.numbers if t.numbers else DIV_ERROR)
    ),
    "MIN": lambda t: t.error or (t.least if t.numbers else 0),
    "MAX": lambda t: t.error or (t.most if t.numbers else 0),
    "COUNT": lambda t: t.numbers,
    "COUNTA": lambda t: t.filled,
}


@remembered
def _tally_of(cells: Range) -> Tally:
    """Get a range's sum, count and extremes. For speed, A$1:A9 builds on the result for A$1:A8."""
    key, results = (Tally, cells.sheet, cells.area._replace(bottom=0)), cells.store.results
    done, above = results.recall(key, lambda: (0, Tally()))
    if done >= cells.height:
        done, above = 0, Tally()
    tally = above.plus(cells.part(done, 0, cells.height - done, cells.width).used())
    results[key] = cells.height, tally
    return tally


def _total(total: Callable[[Tally], Cell], first: Term, *others: Term) -> Cell:
    if isinstance(first, Range) and first.is_large:
        return total(_tally_of(first).plus(listed(others)))
    return total(Tally().plus(listed((first, *others))))


def _extreme(name: str, pick: Callable[..., Any], *terms: Term) -> Cell:
    """Calculate MIN or MAX. Plain numbers, the usual case, go straight to `pick` for speed."""
    return pick(terms) if set(map(type, terms)) == {float} else _total(TOTALS[name], *terms)


for _name in ("SUM", "AVERAGE", "COUNT", "COUNTA"):
    declare(_name, partial(_total, TOTALS[_name]), Anything, ...)
declare("MIN", partial(_extreme, "MIN", min), Anything, ...)
declare("MAX", partial(_extreme, "MAX", max), Anything, ...)


def numbers_in(*terms: Term) -> list[float]:
    return numbers_among(listed(terms))


@function("PRODUCT")
def _product(first: Anything, *others: Anything) -> float:
    return reduce(mul, numbers_in(first, *others) or [0.0])


@function("SUMSQ")
def _sumsq(first: Anything, *others: Anything) -> float:
    return reduce(add, [number * number for number in numbers_in(first, *others)], 0.0)


@function("SUMPRODUCT")
def _sumproduct(first: Array, *others: Array) -> float:
    require(all((each.height, each.width) == (first.height, first.width) for each in others))
    spread, width, height = in_step([first, *others])
    factors = [
        cells
        if len(numbers_among(cells)) == len(cells)
        else [c if type(c) is float else 0.0 for c in cells]
        for cells in spread
    ]
    products: list[Any] = reduce(lambda left, right: list(map(mul, left, right)), factors)
    repeats = height - len(products) // width
    return float(reduce(add, products) + repeats * reduce(add, products[-width:]))


def pairs_in(first: Array, second: Array) -> list[tuple[float, float]]:
    """Pair the elements of two arrays of equal size, keeping only the pairs of numbers."""
    require(first.height * first.width == second.height * second.width, NA_ERROR)
    numbers_among(first.cells + second.cells)  # to pass on any error
    pairs = zip(first.used(), second.used(), strict=False)
    return [(x, y) for x, y in pairs if type(x) is float and type(y) is float]


def _over_pairs(term: Callable[[float, float], float], first: Array, second: Array) -> Cell:
    terms = [term(x, y) for x, y in pairs_in(first, second)]
    return reduce(add, terms) if terms else DIV_ERROR


declare("SUMX2MY2", partial(_over_pairs, lambda x, y: x * x - y * y), Array, Array)
declare("SUMX2PY2", partial(_over_pairs, lambda x, y: x * x + y * y), Array, Array)
declare("SUMXMY2", partial(_over_pairs, lambda x, y: (x - y) * (x - y)), Array, Array)


@function("COUNTBLANK")
def _countblank(cells: Range) -> int:
    return cells.area.size - sum(cell is not None and cell != "" for cell in cells.used())


def _ordered(term: Term) -> list[float]:
    if isinstance(term, Range) and term.is_large:
        return term.store.blocks.recall((sorted, term), lambda: sorted(numbers_in(term)))
    return sorted(numbers_in(term))


@function("SMALL")
def _small(values: Anything, rank: float) -> float:
    numbers = _ordered(values)
    require(1 <= rank <= len(numbers), NUM_ERROR)
    return numbers[int(rank) - 1]


@function("LARGE")
def _large(values: Anything, rank: float) -> float:
    numbers = _ordered(values)
    require(1 <= rank <= len(numbers), NUM_ERROR)
    return numbers[-int(rank)]


@function("MEDIAN")
def _median(first: Anything, *others: Anything) -> float:
    numbers = sorted(numbers_in(first, *others)) if others else _ordered(first)
    require(numbers, NUM_ERROR)
    return (numbers[(len(numbers) - 1) // 2] + numbers[len(numbers) // 2]) / 2


def _ranks(number: float, values: Term, ascending: bool) -> tuple[int, int]:
    numbers = _ordered(values)
    below, up_to = bisect_left(numbers, number), bisect_right(numbers, number)
    require(below < up_to, NA_ERROR)
    return (below + 1, up_to) if ascending else (len(numbers) - up_to + 1, len(numbers) - below)


@function("RANK", "RANK.EQ")
def _rank(number: float, values: Anything, ascending: bool = False) -> int:
    return _ranks(number, values, ascending)[0]


@function("RANK.AVG")
def _rank_avg(number: float, values: Anything, ascending: bool = False) -> float:
    return sum(_ranks(number, values, ascending)) / 2


@function("MODE.MULT")
def _modes(first: AnyArray, *others: AnyArray) -> Array:
    """List the most frequent numbers, in the order in which they first appear."""
    counts = Counter(numbers_in(first, *others))
    most = max(counts.values(), default=0)
    require(most > 1, NA_ERROR)
    return Array([number for number in counts if counts[number] == most])


@function("MODE", "MODE.SNGL")
def _mode(first: AnyArray, *others: AnyArray) -> Cell:
    return _modes(first, *others).cells[0]


@function("FREQUENCY")
def _frequency(values: Array, limits: Array) -> Array:
    """Count the values in each interval. The counts keep the order of `limits`, sorted or not."""
    tops = [*(numbers_in(limits) or [0.0]), math.inf]
    ordered = sorted(tops)
    counts = Counter(ordered[bisect_left(ordered, number)] for number in numbers_in(values))
    return Array([float(counts.pop(top, 0)) for top in tops])


_BY_NUMBER = (
    *("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV.S", "STDEV.P", "SUM", "VAR.S"),
    *("VAR.P", "MEDIAN", "MODE.SNGL", "LARGE", "SMALL", "PERCENTILE.INC", "QUARTILE.INC"),
    *("PERCENTILE.EXC", "QUARTILE.EXC"),
)


def _counted(block: Block, skip_hidden: bool, skip_subtotals: bool) -> Block:
    if isinstance(block, Array):
        return block
    store, (top, left, _, right), width = block.store, block.area, block.width
    hidden = store.contents.sheets[block.sheet].hidden_rows if skip_hidden else set()
    skipped = {
        column - left: rows
        for (sheet, column), rows in store.subtotals.items()
        if skip_subtotals and sheet == block.sheet and left <= column <= right
    }
    if not hidden and not skipped:
        return block
    rows = (row for row in range(top, top + block.filled) if row not in hidden)
    places = [
        (row - top) * width + column
        for row in rows
        for column in range(width)
        if row not in skipped.get(column, ())
    ]
    return Array(block.pick(places) or [None])


@function("SUBTOTAL")
def _subtotal(number: int, first: Ranges, *others: Ranges) -> Term:
    """Total ranges by the function that `number` picks, skipping filtered rows and subtotals."""
    require(1 <= number % 100 <= 11 and 0 < number < 200)
    blocks = [
        _counted(each, number > 100 or each.store.contents.sheets[each.sheet].filtered, True)
        for each in chain(first, *others)
    ]
    return BUILT_IN[_BY_NUMBER[number % 100 - 1]].call(*blocks)


@function("AGGREGATE")
def _aggregate(number: int, options: int, first: Blocks, *others: Blocks) -> Term:
    require(1 <= number <= len(_BY_NUMBER) and 0 <= options <= 7)
    has_rank = number > _BY_NUMBER.index("MODE.SNGL") + 1
    require(len(others) == 1 or not has_rank)
    blocks = first if has_rank else chain(first, *others)
    skip_hidden, skip_errors = options in (1, 3, 5, 7), options in (2, 3, 6, 7)
    cells = listed(_counted(block, skip_hidden, options < 4) for block in blocks)
    kept = [cell for cell in cells if not (skip_errors and isinstance(cell, CellError))]
    ranks = [others[0][0].array()] if has_rank else []
    return BUILT_IN[_BY_NUMBER[number - 1]].call(Array(kept or [None]), *ranks)
