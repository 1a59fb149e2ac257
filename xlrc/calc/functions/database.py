"""DSUM and its kin, which take the records of a table that meet a range of criteria."""

import re
from collections.abc import Callable
from functools import partial

from xlrc.calc.functions.criteria import criterion_of
from xlrc.calc.functions.declaring import BUILT_IN, Scalar, declare
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.store import Range, Term
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import NUM_ERROR, require, to_text
from xlrc.cells import Cell, CellError, Grid

_Test = Callable[[list[Cell]], bool]


def _heading(cell: Cell) -> str:
    return cell.code if isinstance(cell, CellError) else to_text(cell).lower()


def _test(headings: list[str], criteria: Range, row: int, column: int) -> _Test:
    heading, given = _heading(criteria.get(0, column)), criteria.get(row, column)
    if not heading or heading not in headings:
        formula = criteria.store.layout.formula_text(
            (criteria.sheet, criteria.area.top + row, criteria.area.left + column)
        )
        if isinstance(given, str) and not re.search(r"[A-Z]\$?\d", formula or ""):
            return lambda record: False
        raise CannotEvaluate("its criteria hold a formula for Excel to try on each record")
    holds, place = criterion_of(given).holds, headings.index(heading)
    if isinstance(given, str) and given[:1] not in "=<>":  # text alone means "begins with"
        begins = criterion_of(f"{given}*").holds
        return lambda record: holds(record[place]) or begins(record[place])
    return lambda record: holds(record[place])


def _records(table: Range, criteria: Range) -> tuple[list[str], Grid]:
    """Return a table's headings, and its rows that pass `criteria`, a criteria range as in DSUM."""
    require(table.height > 1 and criteria.height > 1)
    first, *records = table.array().rows(table.filled)
    headings = list(map(_heading, first))
    ways = []
    for row, cells in enumerate(criteria.array().rows(max(criteria.filled, 2))[1:], 1):
        filled = (column for column, cell in enumerate(cells) if cell not in (None, ""))
        ways.append([_test(headings, criteria, row, column) for column in filled])
    return headings, [r for r in records if any(all(test(r) for test in way) for way in ways)]


def _values(table: Range, field: Cell, criteria: Range) -> list[Cell]:
    headings, records = _records(table, criteria)
    if isinstance(field, str):
        require(field.lower() in headings)
        field = headings.index(field.lower()) + 1.0
    require(isinstance(field, float | bool) and 1 <= field < len(headings) + 1)
    return [record[int(field) - 1] for record in records]  # type: ignore[arg-type]


def _total(name: str, table: Range, field: Cell, criteria: Range) -> Term:
    if field is None and name.startswith("COUNT"):
        if table.filled < table.height:
            raise CannotEvaluate(f"its D{name} counts the records of a table that ends in blanks")
        return len(_records(table, criteria)[1])
    return BUILT_IN[name].call(Array(_values(table, field, criteria) or [None]))


def _get(table: Range, field: Cell, criteria: Range) -> Cell:
    values = [value for value in _values(table, field, criteria) if value is not None]
    require(values)
    require(len(values) == 1, NUM_ERROR)
    return values[0]


declare("DGET", _get, Range, Scalar, Range)
for _name in "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP".split():  # noqa: SIM905
    declare(f"D{_name}", partial(_total, _name), Range, Scalar, Range)
