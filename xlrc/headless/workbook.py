"""`open_workbook`: a workbook as a Python object that is read, changed, checked and saved."""

import datetime
import gc
import io
import math
import numbers
import os
import reprlib
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from xlrc.calc.calculation import Calculation
from xlrc.calc.functions import BUILT_IN
from xlrc.calc.values.coercion import LONGEST_TEXT, as_result
from xlrc.cells import Cell, CellError, Grid
from xlrc.core.errors import UsageError, XlrcWarning
from xlrc.headless import checking, trust
from xlrc.headless.findings import Finding, Report, count
from xlrc.headless.saving import patched_parts
from xlrc.headless.trust import ABS_TOL, REL_TOL, Doubt, Status
from xlrc.syntax.address import TALL, Area, Position
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.names import resolve
from xlrc.syntax.parser import LimitError
from xlrc.syntax.seals import Embedded
from xlrc.syntax.tree import Cells
from xlrc.xlsx import limits
from xlrc.xlsx.limits import WorkbookError
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents
from xlrc.xlsx.values import serial_date

if TYPE_CHECKING:
    import openpyxl


class StaleValueError(UsageError):
    """A cell's value is not known, because it rests on a formula that cannot be evaluated."""


@dataclass(frozen=True)
class CellState:
    """One cell's value, formula and saved value. `status` and `reason` say how far to trust it."""

    address: str
    value: Cell
    formula: str | None
    saved: Cell
    status: Status
    reason: str = ""


def open_workbook(
    source: "str | os.PathLike[str] | openpyxl.Workbook",
    *,
    advance: Callable[[float], None] = lambda share: None,
) -> "Workbook":
    """Read an .xlsx or .xlsm file, or an openpyxl workbook, and calculate it. No macro runs.

    Neither the file nor the openpyxl workbook is changed. Raises `xlrc.UsageError`, with the cause
    and what to do, for one that cannot be used. `advance` is told each share of the work as it is
    done.
    """
    if isinstance(source, str | os.PathLike):
        return Workbook(Package.open(source), advance)
    return Workbook(Package(_openpyxl_bytes(source), "openpyxl workbook"), advance)


class Workbook:
    """An open workbook, whose cells can be read, set, checked and saved with no Excel.

    Cells are named as in a formula: `"Walls!C5"`, `"'1F 柱'!B2:D9"`, `"fc"`, `"Table1[Qu]"`. An
    address with no sheet is on the first one. `book[name]` is a value, or for a range a list of
    rows. Setting cells calculates again only what depends on them, when a value is next asked for.
    """

    def __init__(
        self, package: Package, advance: Callable[[float], None] = lambda share: None
    ) -> None:
        """Call `open_workbook` to get a workbook, not this constructor."""
        self._package = package
        with _collector_paused():
            self._contents = read_contents(package, lambda share: advance(0.4 * share))
            self._cells = Calculation(self._contents, advance=lambda share: advance(0.6 * share))
        self._doubts: dict[Position, Doubt] | None = None

    @property
    def _calculation(self) -> Calculation:
        self._cells.calculate()
        return self._cells

    def __repr__(self) -> str:
        return f"<Workbook {self._package.name}: {', '.join(self.sheet_names)}>"

    @property
    def sheet_names(self) -> list[str]:
        return list(self._contents.structure.sheet_names)

    @property
    def embedded(self) -> Embedded:
        """The functions that `xlrc embed` put into this workbook."""
        return self._contents.structure.embedded

    def __getitem__(self, name: str) -> Any:
        """Return a cell's value, or for a range a list of rows of values.

        A value is a number, text, boolean, `xlrc.CellError` or None. A stale value raises
        `StaleValueError`. A cell that is not evaluated gives its saved value, with an
        `xlrc.XlrcWarning`. `cell` tells either without raising.
        """
        sheet, area = self._locate(name)
        grid = self._values(sheet, area)
        found = list(self._doubts_in(sheet, area).items())
        for cell, doubt in found:
            if doubt.status == "stale" or doubt.is_unknown:
                raise StaleValueError(self._describe(cell, doubt))
        if found:
            warnings.warn(self._describe(*found[0]), XlrcWarning, stacklevel=2)
        return grid[0][0] if area.size == 1 else grid

    def __setitem__(self, name: str, value: object) -> None:
        """Set an input cell, or a range from a list of rows. Text stays text, even after `=`."""
        self.update({name: value})

    def update(self, values: Mapping[str, object]) -> None:
        """Set several cells or ranges. If one cannot be set, none is."""
        changes = [each for name, value in values.items() for each in self._changes(name, value)]
        for cell, value in changes:
            self._cells.put(cell, value)
        self._doubts = None

    def reset(self) -> None:
        """Give every cell that was set the value that it had when the workbook was opened."""
        self._cells.reset()
        self._doubts = None

    def cell(self, name: str) -> CellState:
        """Return one cell's value, formula and saved value, and how far the value is trusted."""
        sheet, area = self._locate(name)
        if area.size > 1:
            raise self._package.error(f"{name} is a range; name one cell")
        calculation, cell = self._calculation, (sheet, area.top, area.left)
        value, address = self._values(sheet, area)[0][0], self._contents.address(cell)
        if (formula := calculation.layout.formula_text(cell)) is None:
            return CellState(address, value, None, calculation.replaced.get(cell, value), "input")
        doubts = self._doubts_in(sheet, area) or trust.volatile_cells(calculation)
        status, reason, _, is_unknown = doubts.get(cell, Doubt("calculated", ""))
        value = None if is_unknown else value
        return CellState(address, value, formula, calculation.contents.saved(cell), status, reason)

    @property
    def formula_count(self) -> int:
        """How many cells have their value from a formula."""
        return self._calculation.layout.count()

    def doubts(self) -> list[Finding]:
        """List the cells that xlrc cannot evaluate, and those left out of date because of them."""
        return checking.doubtful(self._calculation, self._current_doubts())

    def check(
        self, *, rel_tol: float = REL_TOL, abs_tol: float = ABS_TOL, strict: bool = False
    ) -> Report:
        """Compare formulas with their saved values and test each XLRC_CHECK, like `xlrc check`.

        A cell that depends on an input you have changed is not compared with its saved value.
        """
        return checking.check(self._calculation, rel_tol, abs_tol, strict)

    def save(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        overwrite: bool = False,
        in_place: bool = False,
    ) -> None:
        """Write a copy with the inputs that were set and fresh saved values, and no other change.

        An existing file is replaced only with `overwrite`, and the one that was opened only with
        `in_place`, which takes no path.
        """
        if in_place == (path is not None):
            raise UsageError("give save a path, or in_place=True, but not both")
        parts = patched_parts(self._package, self._calculation)
        if path is None:
            self._package.save_in_place(parts)
        elif self._package.is_at(path):
            raise WorkbookError(f"{path}: it is the file that was opened; use in_place=True")
        else:
            self._package.save(path, parts, overwrite=overwrite)
        if stale := [c for c, doubt in self._current_doubts().items() if doubt.status == "stale"]:
            message = (
                f"saved with {count(len(stale), 'stale cell')}, such as "
                f"{self._contents.address(min(stale))}; recalculate it in Excel with Ctrl+Alt+F9"
            )
            warnings.warn(message, XlrcWarning, stacklevel=2)

    def _current_doubts(self) -> dict[Position, Doubt]:
        if self._doubts is None:
            self._doubts = trust.unevaluated_and_stale(self._calculation)
        return self._doubts

    def _doubts_in(self, sheet: int, area: Area) -> dict[Position, Doubt]:
        if not self._calculation.rests_on_unevaluated(sheet, area):
            return {}
        doubts = self._current_doubts()
        return {cell: doubts[cell] for place in area.cells() if (cell := (sheet, *place)) in doubts}

    def _describe(self, cell: Position, doubt: Doubt) -> str:
        return f"{self._contents.address(cell)} is {doubt.status}: {doubt.reason}"

    def _values(self, sheet: int, area: Area) -> Grid:
        grid = self._calculation.read(sheet, area)
        for row, values in enumerate(grid, area.top):
            for place in (i for i, value in enumerate(values) if isinstance(value, CellError)):
                cell = sheet, row, area.left + place
                values[place] = self._calculation.explained(cell, values[place])
        return grid

    def _locate(self, name: str) -> tuple[int, Area]:
        structure = self._contents.structure
        if not isinstance(name, str):
            raise TypeError(f"name a cell with text such as 'Sheet1!B2', not with {name!r}")
        sheet, mark, local = name.rpartition("!")
        if mark and structure.sheet_index(sheet) is not None:
            name = "'{}'!{}".format(sheet.replace("'", "''"), local)  # quotes are optional here
        scopes = [scope for scope, each in structure.names if each == name.casefold()]
        if len(scopes) > 1 and None not in scopes:
            raise self._package.error(f"several sheets define {name}; write Sheet!{name}")
        if None in scopes:
            name = f"[0]!{name}"  # the workbook's own name, not a sheet's
        home = (scopes[0] or 0) if scopes else 0
        try:
            found = resolve(CellFormula(name, home, 1, 1), structure, BUILT_IN)
        except LimitError as error:
            raise self._package.error(str(error)) from None
        name = name.removeprefix("[0]!")
        if not isinstance(found.tree, Cells):
            if scopes:
                raise self._package.error(f"{name} stands for a formula or a value, not for cells")
            sheets = ", ".join(structure.sheet_names)
            raise self._package.error(f"it has no cell or name {name}; its sheets are {sheets}")
        index, area = found.tree.sheet, found.tree.area
        if area.height >= TALL:
            last_used = max(area.top, self._calculation.last_row(index))
            area = area._replace(bottom=min(area.bottom, last_used))
        if area.size > limits.MAX_CELLS:
            raise self._package.error(f"{name} has over {limits.MAX_CELLS:,} cells; name fewer")
        return index, area

    def _changes(self, name: str, value: object) -> list[tuple[Position, Cell]]:
        sheet, area = self._locate(name)
        flat = _flattened(value.tolist() if hasattr(value, "tolist") else value, area)
        if flat is None:
            shape = f"{count(area.height, 'row')} of {count(area.width, 'cell')}"
            raise self._package.error(f"{name} has {shape}; give values of that shape")
        cells = [(sheet, *place) for place in area.cells()]
        for cell in cells:
            self._require_input(cell)
        return [(cell, self._as_cell(each)) for cell, each in zip(cells, flat, strict=True)]

    def _require_input(self, cell: Position) -> None:
        calculation, structure = self._cells, self._contents.structure
        if calculation.layout.run_at(cell):
            calculation.calculate()  # a spill may have shrunk away from the cell
        if formula := calculation.layout.formula_text(cell):
            raise self._package.error(
                f"{self._contents.address(cell)} holds the formula {formula}; set one of its inputs"
            )
        for table in structure.tables.values():
            in_top_row = cell[:2] == (table.sheet, table.area.top) and table.area.holds(*cell[1:])
            if table.header_rows and in_top_row:
                raise self._package.error(
                    f"{self._contents.address(cell)} heads a column of {table.name}; "
                    "rename it in Excel"
                )

    def _as_cell(self, value: object) -> Cell:
        value = value.item() if hasattr(value, "item") else value
        if isinstance(value, str) and len(value) > LONGEST_TEXT:
            raise UsageError(f"a cell holds at most {LONGEST_TEXT:,} characters")
        if value is None or isinstance(value, str | bool):
            return value
        if isinstance(value, CellError):
            return CellError(value.code)
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            return serial_date(value, self._contents.structure.date1904)
        if isinstance(value, numbers.Number) and not isinstance(value, complex):
            with suppress(OverflowError):
                if math.isfinite(number := float(value)):  # type: ignore[arg-type]
                    return as_result(number)  # type: ignore[no-any-return]
        raise UsageError(
            f"a cell cannot hold {reprlib.repr(value)}; give a number, text, a boolean or None"
        )


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Pause garbage collection to load a workbook faster: loading makes almost no garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _flattened(given: object, area: Area) -> list[object] | None:
    """Return one value for each cell of `area`, row by row, or None if `given` has another shape.

    `given` is one value for every cell, a list for a row or a column, or a list of rows.
    """
    if not isinstance(given, list | tuple):
        return [given] * area.size
    widths = [len(row) for row in given if isinstance(row, list | tuple)]
    if not widths and len(given) == area.size == max(area.height, area.width):
        return list(given)
    if len(given) == area.height and widths == [area.width] * area.height:
        return [cell for row in given for cell in row]
    return None


def _openpyxl_bytes(book: "openpyxl.Workbook") -> bytes:
    import openpyxl

    if not isinstance(book, openpyxl.Workbook):
        raise TypeError(f"give a path or an openpyxl workbook, not {type(book).__name__}")
    if book.read_only or book.write_only or book.data_only:
        raise UsageError(
            "an openpyxl workbook that is read_only, write_only or data_only does not give its "
            "formulas; load it without those options, or give its file's path"
        )
    # Saving closes each picture's stream, which would leave the caller's workbook unable to save.
    pictures = [picture for sheet in book.worksheets for picture in sheet._images]  # type: ignore[attr-defined]
    streams = [(p, p.ref.getvalue()) for p in pictures if isinstance(p.ref, io.BytesIO)]
    output = io.BytesIO()
    try:
        book.save(output)
    finally:
        for picture, data in streams:
            picture.ref = io.BytesIO(data)
    return output.getvalue()
