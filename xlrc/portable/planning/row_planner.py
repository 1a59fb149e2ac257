"""Replacing each xlrc call by a row on an added sheet, so that a workbook needs no add-in. The row
calculates the call with plain formulas, on that function's "calculation sheet", or, if no formulas
can, holds its present value ("frozen"). "Spare" rows allow for filling further down.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from xlrc.cells import FUNCTIONS, CellError, Grid
from xlrc.cells.catalog import INSPECTOR
from xlrc.cells.inspection import find_quantity, find_step
from xlrc.core.errors import InputError
from xlrc.core.reading.argument import show
from xlrc.portable.finding.arguments import Arguments
from xlrc.portable.finding.calling_formulas import CallingFormula, Unconvertible
from xlrc.portable.finding.found_calls import FoundCall
from xlrc.portable.finding.pattern import Pattern
from xlrc.portable.planning.argument_cells import (
    ArgumentCells,
    Passed,
    broadcast,
    cells_of,
    in_rows,
)
from xlrc.portable.planning.members import SEPARATOR, CallSite, Given, RowResult
from xlrc.portable.sheets.added import AddedSheets
from xlrc.portable.sheets.sheet import area_reference
from xlrc.portable.summary import Frozen
from xlrc.printer.dialect import literal
from xlrc.printer.grammar import LONGEST, MOST_GROUPS
from xlrc.printer.readers import OutOfReach
from xlrc.printer.recipes import Recipe, recipe
from xlrc.printer.row_formulas import IN_RANGE, NOTES, RESULT
from xlrc.syntax.copying import Run
from xlrc.syntax.tree import Literal, bare

_ASKED = {"XLRC_NOTE": "note en", "XLRC_NOTE_JA": "note ja", "XLRC_IN_RANGE": IN_RANGE}


class KeyShape(NamedTuple):
    """How a cell checks that it reads the right row: which arguments it joins and compares."""

    skip: int = 0  # how many leading arguments are no part of the key
    pad: int = 0  # how many arguments the call leaves off the end
    errors: frozenset[int] = frozenset()  # the arguments whose errors go into the key as text
    is_frozen: bool = False
    is_array: bool = False
    is_note: bool = False  # a note gives text even where its key is an error
    sizes: tuple[tuple[int, int, int], ...] = ()  # (argument, rows, columns), which must hold


class Replacement(NamedTuple):
    """What a cell uses in place of an xlrc call: a row's result, and a check that it is its own."""

    row_result: RowResult
    shape: KeyShape
    value: Passed  # what an enclosing call is passed


class _Route(NamedTuple):
    """The function that a call really calculates, and the output that it wants from it.

    XLRC_NOTE("PILE_FS", 24) calculates PILE_FS(24), and wants its message, not its result.
    """

    recipe: Recipe
    asked: str  # the result, a note, whether it is in range, or the name of a step
    skip: int  # how many leading arguments only name the function, step or quantity


def may_freeze(call: FoundCall) -> bool:
    found = recipe(call.node.name)
    return found is None or len(call.operands) > len(found.readers)


class RowPlanner:
    def __init__(self, arguments: Arguments, sheets: AddedSheets) -> None:
        self._arguments, self._sheets = arguments, sheets
        self.converted: Counter[str] = Counter()
        self.frozen: list[Frozen] = []

    def place(
        self, calling: CallingFormula, found_calls: Sequence[FoundCall], run: Run
    ) -> list[dict[int, Replacement]]:
        """Add rows for the xlrc calls of a formula, in each of the cells (`run`) that it fills.

        Returns a dict for each cell, from a call's index to what replaces the call.
        """
        rows = range(run.first, run.rows.stop + self._arguments.empty_rows_under(run))
        replacements: list[dict[int, Replacement]] = [{} for _ in rows]
        argument_cells = ArgumentCells(self._arguments, self._sheets.arrays, calling, run)
        moving: set[int] = set()  # the calls that read other rows when copied down
        for call in found_calls:
            patterns = [Pattern(o.formula(o.moved), run.formula, run.column) for o in call.operands]
            if call.inner & moving or any(pattern.moves for pattern in patterns):
                moving.add(call.index)
            # A spare row needs a spare row of every call inside it.
            ready = [found for found in replacements if call.inner <= found.keys()]
            row_results = [{i: found[i].row_result for i in call.inner} for found in ready]
            columns = [
                [found[operand.call.index].value for found in ready]
                if operand.call
                else argument_cells.passed(operand, pattern, row_results)
                for operand, pattern in zip(call.operands, patterns, strict=True)
            ]
            resizable = any(operand.resizable for operand in call.operands)
            for row, found, *arguments in zip(rows, ready, *columns, strict=False):
                site = CallSite(calling, row, run.column, spare=row >= run.rows.stop)
                replacement = self._replacement(call, site, arguments, call.index not in moving)
                if replacement is None:
                    break
                if resizable or replacement.shape.is_array:
                    shape = replacement.shape._replace(sizes=_sizes(call, arguments))
                    replacement = replacement._replace(shape=shape)
                found[call.index] = replacement
        return replacements[: len(run.rows)]

    def _replacement(
        self, call: FoundCall, site: CallSite, arguments: Sequence[Passed], fixed: bool
    ) -> Replacement | None:
        """Add the rows for one call in one cell. Return None if a spare one cannot be computed."""
        name = call.node.name
        try:
            if list in map(type, arguments):
                return None if site.spare else self._of_ranges(call, site, arguments)
            given: Sequence[Given] = arguments  # type: ignore[assignment]
            if route := _route(name, given):
                row_result, shape = self._live(call, site, route, given, fixed)
                if not site.spare:
                    self.converted[name] += 1
                return Replacement(row_result, shape, Given(row_result.result, row_result.value))
        except OutOfReach as text:
            if site.spare:
                return None
            raise Unconvertible(
                f"plain formulas cannot read {show(str(text))}, for {site.place}; they take up "
                f"to {MOST_GROUPS} groups of bars and {LONGEST} characters, so type its number"
            ) from None
        if site.spare:
            return None
        value, what = FUNCTIONS[name](*(each.value for each in given)), _described(name, given)
        self.frozen.append(Frozen(site.place, what))
        if isinstance(value, list):
            return self._table(site, what, given, value)
        row_result = self._sheets.frozen.add(site, what, given, value, fixed)
        return Replacement(row_result, self._frozen_shape([given]), Given(row_result.result, value))

    def _live(
        self, call: FoundCall, site: CallSite, route: _Route, given: Sequence[Given], fixed: bool
    ) -> tuple[RowResult, KeyShape]:
        """Add a row that calculates a call with plain formulas. Return it, and how to verify it."""
        choice, inputs = given[: route.skip], given[route.skip :]
        width, is_note = len(route.recipe.readers), route.asked in NOTES
        row = self._sheets.calculation(route.recipe).add(site, inputs, route.asked, fixed)
        if all(isinstance(bare(operand.node), Literal) for operand in call.operands[: route.skip]):
            return row, KeyShape(route.skip, width - max(len(inputs), 1), is_note=is_note)
        # Cells choose the function or the step. The copy cannot follow them, so they join the key.
        if not site.spare:
            chooses = "function and step" if route.skip > 1 else "function"
            what = f"{call.node.name}'s choice of {chooses}"
            self._sheets.frozen.add(site, what, choice, f"{route.recipe.name}, {route.asked}")
            self.frozen.append(Frozen(site.place, what))
        chosen = "".join(f"{each.value}{SEPARATOR}" for each in choice)
        row = row._replace(key=f"{literal(chosen)}&{row.key}")
        if not isinstance(row.key_value, CellError):
            row = row._replace(key_value=f"{chosen}{row.key_value}")
        return row, KeyShape(0, width - len(inputs), is_note=is_note)

    def _frozen_shape(self, members: Sequence[Sequence[Given]]) -> KeyShape:
        errors = frozenset(
            i for given in members for i, g in enumerate(given) if isinstance(g.value, CellError)
        )
        pad = self._sheets.frozen.width - max(len(members[0]), 1)
        return KeyShape(0, pad, errors, is_frozen=True)

    def _table(self, site: CallSite, what: str, given: Sequence[Given], table: Grid) -> Replacement:
        """Freeze a call that returns a table: store the table's present values in a range."""
        arrays = self._sheets.arrays
        area = arrays.constants(site, what, table)
        row = self._sheets.frozen.add(site, what, given, f"{arrays.name}!{area}")
        row = row._replace(result=f"IF({row.unchanged},{area_reference(arrays.name, area)},NA())")
        cells = [
            [cell._replace(formula=f"IF({row.unchanged},{cell.formula},NA())") for cell in line]
            for line in cells_of(arrays.name, area, table)
        ]
        return Replacement(row, self._frozen_shape([given])._replace(is_array=True), cells)

    def _of_ranges(
        self, call: FoundCall, site: CallSite, arguments: Sequence[Passed]
    ) -> Replacement:
        """Replace a call that is passed ranges, by adding a row for each cell of its array result.

        All the rows are frozen unless all can go on the same calculation sheet.
        """
        name, frozen = call.node.name, self._sheets.frozen
        members, width = broadcast(name, arguments)
        sites = [
            site._replace(element=f" ({i // width + 1}, {i % width + 1})")
            for i in range(len(members))
        ]
        routes = [route for given in members if (route := _route(name, given))]
        if len(routes) == len(members) and len({route.recipe.name for route in routes}) == 1:
            each_member = zip(sites, routes, members, strict=True)
            placed = [self._live(call, *each, fixed=True) for each in each_member]
            rows, shape, unchanged = [row for row, _ in placed], placed[0][1], ""
            self.converted[name] += 1
        else:
            columns = [[[each.value] for each in column] for column in zip(*members, strict=True)]
            values = FUNCTIONS[name](*columns)
            assert isinstance(values, list)
            rows = [
                frozen.add(each, _described(name, given), given, value)
                for each, given, (value,) in zip(sites, members, values, strict=True)
            ]
            shape, unchanged = self._frozen_shape(members), f"{frozen.changed(len(members))}=0"
            self.frozen.append(Frozen(site.place, _described(name, members[0])))
        keys = in_rows([Given(row.key, row.key_value) for row in rows], width)
        results = in_rows([Given(row.result, row.value) for row in rows], width)
        key = self._as_range(site, f"{name} key", keys)
        result = self._as_range(site, f"{name} 結果 result", results)
        whole = RowResult(key, None, result, None, unchanged)
        return Replacement(whole, shape._replace(is_array=True), results)

    def _as_range(self, site: CallSite, what: str, cells: Sequence[Sequence[Given]]) -> str:
        """Return one range with these cells' values, mirroring them on a sheet if scattered."""
        texts = [row[0].formula for row in cells]
        column, _, top = texts[0].rpartition("$")
        in_order = (text == f"{column}${row}" for row, text in enumerate(texts, int(top)))
        if len(cells[0]) == 1 and not column.startswith('"') and all(in_order):
            return f"{texts[0]}:{texts[-1].rpartition('!')[2]}"
        arrays = self._sheets.arrays
        return area_reference(arrays.name, arrays.gather(site, what, cells))


def _sizes(call: FoundCall, arguments: Sequence[Passed]) -> tuple[tuple[int, int, int], ...]:
    """List the range arguments' (position, rows, columns), so that resizing one can give #N/A.

    An argument that is itself an xlrc call is left out, since that call checks its own sizes.
    """
    return tuple(
        (place, len(passed), len(passed[0])) if isinstance(passed, list) else (place, 1, 1)
        for place, (operand, passed) in enumerate(zip(call.operands, arguments, strict=True))
        if not operand.call and (operand.resizable or isinstance(passed, list))
    )


def _route(name: str, given: Sequence[Given]) -> _Route | None:
    """Work out what a call's row must calculate. None means that the call must be frozen."""
    values, asked, skip = [each.value for each in given[:2]], RESULT, 0
    try:
        if name == "XLRC_VALUE" and len(values) == 2:
            formula = INSPECTOR.formula(values[0])
            name, asked, skip = formula.name, find_step(formula, values[1]), 2
        elif name == "XLRC_NUMBER" and values:
            name, skip = find_quantity(values[0]).name, 1
        elif name in _ASKED:
            definition, skip = INSPECTOR.called(values)
            name, asked = definition.name if definition else name, _ASKED[name]
    except InputError:
        return None
    found = recipe(name)
    if found is None or len(given) - skip > len(found.readers):
        return None
    return _Route(found, asked, skip)


def _described(name: str, given: Sequence[Given]) -> str:
    if FUNCTIONS[name].variadic and given and isinstance(given[0].value, str):
        return f"{name}({show(given[0].value)})"
    return name
