"""COUNTIF, SUMIFS and the other functions that take the cells which meet criteria such as ">5"."""

import re
from bisect import bisect_left
from collections.abc import Callable, Hashable
from functools import lru_cache, partial
from typing import Annotated, Any, NamedTuple

from xlrc.calc.functions.aggregates import TOTALS, Tally
from xlrc.calc.functions.declaring import ScalarOrError, declare, function
from xlrc.calc.functions.lookup import Index, has_wildcards, wildcards
from xlrc.calc.store import Here, Range, remembered
from xlrc.calc.values.coercion import require, sort_key
from xlrc.calc.values.region import require_one_reading
from xlrc.calc.values.typed import typed_value
from xlrc.cells import Cell, CellError
from xlrc.syntax.address import MAX_COLUMN, MAX_ROW, Area
from xlrc.xlsx.values import CLASSIC_ERRORS

_CRITERION = re.compile(r"(<>|<=|>=|[<>=]|)(.*)", re.DOTALL)
_Conditions = Annotated[Any, Range, ScalarOrError]


class _Criterion(NamedTuple):
    holds: Callable[[Cell], bool]
    key: Hashable = None  # if it holds for just the cells that have this key
    span: tuple[Any, Any] | None = None  # or for just those from one key up to another


def _key(value: Cell) -> Hashable:
    """Normalise a value so that those which COUNTIF takes as equal, like "5" and 5, are equal."""
    number = typed_value(value) if isinstance(value, str) else None
    return sort_key(value if number is None else number)


def _spelled(text: str) -> Cell:
    if text.upper() in CLASSIC_ERRORS:
        return CellError(text.upper())
    number = typed_value(text)
    return {"TRUE": True, "FALSE": False}.get(text.upper(), text) if number is None else number


@lru_cache(maxsize=4096, typed=True)
def _criterion(given: Cell) -> _Criterion:
    operator, value = "", 0.0 if given is None else given
    if isinstance(given, str) and (match := _CRITERION.fullmatch(given)):
        operator, value = match[1], _spelled(match[2])  # type: ignore[assignment]
    kind, wanted = key = sort_key(value)
    if operator in ("<", "<=", ">", ">="):
        edge = key if operator in ("<", ">=") else (*key, "just after it")
        low, high = ((kind,), edge) if "<" in operator else (edge, (kind + 1,))
        high = low if value == "" else high
        return _Criterion(lambda cell: low <= sort_key(cell) < high, span=(low, high))
    negated = operator == "<>"
    if value == "":
        return _Criterion(lambda cell: (cell is None or (cell == "" and not operator)) != negated)
    if has_wildcards(value):
        matches = wildcards(wanted).fullmatch
        return _Criterion(lambda cell: bool(isinstance(cell, str) and matches(cell)) != negated)
    if negated:
        return _Criterion(lambda cell: sort_key(cell) != key)
    return _Criterion(lambda cell: _key(cell) == key, key)


def criterion_of(given: Cell) -> _Criterion:
    """Parse a criterion such as ">5" into a test. May raise for an ambiguous date: ">1/2/2024"."""
    if isinstance(given, str) and (bound := re.fullmatch("(?:<=?|>=?)([^>].*)", given)):
        require_one_reading(bound[1])
    return _criterion(given)


def _all_that_meet(cells: Range, criterion: _Criterion, rows: int) -> list[int]:
    if criterion.span:
        places = Index.of([cells], rows, sort_key).between(*criterion.span)
        return places[: bisect_left(places, rows * cells.width)]
    values = cells.array().spread(rows, cells.width)
    return [place for place, cell in enumerate(values) if criterion.holds(cell)]


def _matching(shape: Range, conditions: tuple[Any, ...]) -> tuple[list[int], int]:
    """Find which cells meet all `conditions`, which alternate range and criterion as in COUNTIFS.

    Returns their indexes, row by row from 0, and a count of further matches in trailing blank rows.
    """
    require(conditions and len(conditions) % 2 == 0)
    pairs = list(zip(conditions[::2], map(criterion_of, conditions[1::2]), strict=True))
    require(all((each.height, each.width) == (shape.height, shape.width) for each, _ in pairs))
    rows = max(shape.filled, *(each.filled for each, _ in pairs))
    keyed = [(each, criterion.key) for each, criterion in pairs if criterion.key]
    others = [(each, criterion) for each, criterion in pairs if not criterion.key]
    if keyed:
        ranges, keys = zip(*keyed, strict=True)
        places = Index.of(ranges, rows, _key).before(rows * shape.width, keys)
    else:
        places = _all_that_meet(*others.pop(0), rows)
    for each, (holds, _, _) in others:
        places = [at for at, cell in zip(places, each.pick(places), strict=True) if holds(cell)]
    blanks_match = all(criterion.holds(None) for _, criterion in pairs)
    return places, (shape.height - rows) * shape.width if blanks_match else 0


@function("COUNTIF", "COUNTIFS")
@remembered
def _count(cells: Range, criterion: ScalarOrError, *more: _Conditions) -> int:
    places, blanks = _matching(cells, (cells, criterion, *more))
    return len(places) + blanks


@remembered
def _tally(values: Range, *conditions: Any) -> Tally:
    return Tally().plus(values.pick(_matching(values, conditions)[0]))


def _with_all(total: str, values: Range, *conditions: Any) -> Cell:
    return TOTALS[total](_tally(values, *conditions))


for _total in ("SUM", "AVERAGE", "MAX", "MIN"):
    declare(f"{_total}IFS", partial(_with_all, _total), Range, _Conditions, ...)


def _with_one(
    total: str, at: Here, cells: Range, criterion: ScalarOrError, values: Range | None = None
) -> Cell:
    """Calculate SUMIF or AVERAGEIF. As in Excel, `values` is resized to the shape of `cells`."""
    if values and (values.height, values.width) != (cells.height, cells.width):
        area = Area.sized(*values.area[:2], cells.height, cells.width)
        area = area._replace(bottom=min(area.bottom, MAX_ROW), right=min(area.right, MAX_COLUMN))
        cells, values = cells.part(0, 0, area.height, area.width), at.reach(values.sheet, area)
    return _with_all(total, values or cells, cells, criterion)


for _total in ("SUM", "AVERAGE"):
    function(f"{_total}IF")(partial(_with_one, _total))
