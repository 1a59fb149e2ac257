"""Making references, and asking where one lies."""

import re

from xlrc.calc.functions.declaring import (
    BUILT_IN,
    Blocks,
    Corner,
    Extent,
    Place,
    Ranges,
    declare,
    function,
)
from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.store import Here, Range, Term
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import REF_ERROR, require
from xlrc.cells import Cell
from xlrc.syntax.address import (
    MAX_COLUMN,
    MAX_ROW,
    Area,
    column_letters,
    quote_sheet,
    wrapped_column,
    wrapped_row,
)
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.names import resolve
from xlrc.syntax.parser import LimitError
from xlrc.syntax.tree import Cells

_R1C1 = re.compile(r"(?:(R)(?:\[(-?\d+)\]|(\d+))?)?(?:(C)(?:\[(-?\d+)\]|(\d+))?)?", re.IGNORECASE)

declare("ROWS", lambda block: block.height, Extent)
declare("COLUMNS", lambda block: block.width, Extent)
declare("AREAS", len, Ranges)


def _own_area(at: Here) -> Area:
    span = None if at.formula.dynamic else at.formula.span
    return span or Area.sized(at.row, at.column)


@function("ROW")
def _row(at: Here, cells: Corner | None = None) -> Cell | Array:
    top, _, bottom, _ = cells.area if cells else _own_area(at)
    return Array(list(map(float, range(top, bottom + 1)))) if top < bottom else top


@function("COLUMN")
def _column(at: Here, cells: Corner | None = None) -> Cell | Array:
    _, left, _, right = cells.area if cells else _own_area(at)
    return Array.of_rows([list(map(float, range(left, right + 1)))]) if left < right else left


@function("ISFORMULA")
def _isformula(cells: Place) -> Cell | Array:
    run_at, rows = cells.store.layout.run_at, cells.part(0, 0, cells.filled, cells.width)
    found: list[Cell] = [bool(run_at((cells.sheet, *place))) for place in rows.area.cells()]
    return Array(found, cells.width, cells.height) if cells.area.size > 1 else found[0]


@function("CELL")
def _cell(fact: str, cells: Range | None = None) -> Cell:
    if cells is None or fact.lower() not in ("row", "col", "contents", "type"):
        raise CannotEvaluate(f'CELL("{fact}") cannot be evaluated without Excel')
    if fact.lower() in ("row", "col"):
        return cells.area.left if fact.lower() == "col" else cells.area.top
    value = cells.get(0, 0)
    kind = "b" if value is None else "l" if isinstance(value, str) else "v"
    return kind if fact.lower() == "type" else value


@function("INDEX", gap_is_blank=True)
def _index(blocks: Blocks, row: int, column: int | None = None, number: int = 1) -> Term:
    """Pick a cell, row or column of a range or array. A 0 takes every row, or every column."""
    require(min(row, column or 0, number) >= 0)
    require(number <= len(blocks), REF_ERROR)
    block = blocks[max(number - 1, 0)]
    if column is None and block.height == 1:
        row, column = 0, row
    elif column is None and block.width > 1 and isinstance(block, Range) and row:
        raise CannotEvaluate("its INDEX gives one number for a range of rows and columns")
    column = column or 0
    require(row <= block.height and column <= block.width, REF_ERROR)
    height, width = 1 if row else block.height, 1 if column else block.width
    part = block.part(max(row - 1, 0), max(column - 1, 0), height, width)
    return part.cells[0] if isinstance(part, Array) and height == width == 1 else part


@function("OFFSET")
def _offset(
    at: Here,
    base: Place,
    rows: int,
    columns: int,
    height: float | None = None,
    width: float | None = None,
) -> Range:
    """Make the range at an offset from `base`. A negative height or width reaches up or left."""
    top, left = base.area.top + rows, base.area.left + columns
    down, across = _size(height, base.height), _size(width, base.width)
    require(down and across, REF_ERROR)
    bottom, right = top + down + (-1 if down > 0 else 1), left + across + (-1 if across > 0 else 1)
    return at.reach(base.sheet, Area.between(top, left, bottom, right))


def _size(given: float | None, default: int) -> int:
    if given is not None and -1 < given < 0:
        raise CannotEvaluate("its OFFSET has a size between -1 and 0")
    return default if given is None else 1 if 0 < given < 1 else int(given)


@function("INDIRECT", gap_is_blank=True)
def _indirect(at: Here, text: str, is_a1: bool = True) -> Range:
    written = text if is_a1 else _as_a1(text, at.row, at.column)
    try:
        found = resolve(CellFormula(written, *at.cell), at.store.contents.structure, BUILT_IN)
    except LimitError:
        raise Refusal(REF_ERROR) from None
    if found.reads_other_file:
        raise CannotEvaluate(found.problem)
    if not isinstance(found.tree, Cells) or written.startswith("="):
        raise Refusal(REF_ERROR)
    return at.reach(found.tree.sheet, found.tree.area)


def _as_a1(text: str, row: int, column: int) -> str:
    """Convert an R1C1 address to A1 form. Other text, such as a name, is left as it is."""
    sheet, mark, cells = text.rpartition("!")
    corners = []
    for corner in cells.split(":"):
        if not corner or not (match := _R1C1.fullmatch(corner)):
            require(not re.fullmatch(r"\$?[A-Za-z]{1,3}\$?\d+", corner), REF_ERROR)
            return text
        has_row, down, at_row, has_column, across, at_column = match.groups()
        number = int(at_column or wrapped_column(column + int(across or 0)))
        require(1 <= number <= MAX_COLUMN, REF_ERROR)
        digits = at_row or str(wrapped_row(row + int(down or 0)))
        corners.append((column_letters(number) if has_column else "") + (digits if has_row else ""))
    return f"{sheet}{mark}{corners[0]}:{corners[-1]}"


@function("ADDRESS")
def _address(
    row: int, column: int, kind: int = 1, is_a1: bool = True, sheet: str | None = None
) -> str:
    require(1 <= kind <= 4)
    fixed_row, fixed_column = kind in (1, 2), kind in (1, 3)
    for number, is_fixed, most in ((row, fixed_row, MAX_ROW), (column, fixed_column, MAX_COLUMN)):
        require(1 <= number <= most if is_a1 or is_fixed else abs(number) < most)
    if is_a1:
        row_mark, column_mark = "$" if fixed_row else "", "$" if fixed_column else ""
        cell = f"{column_mark}{column_letters(column)}{row_mark}{row}"
    else:
        cell = f"R{_r1c1_number(row, fixed_row)}C{_r1c1_number(column, fixed_column)}"
    return cell if sheet is None else f"{quote_sheet(sheet) if sheet else ''}!{cell}"


def _r1c1_number(number: int, is_fixed: bool) -> str:
    return str(number) if is_fixed else f"[{number}]" if number else ""
