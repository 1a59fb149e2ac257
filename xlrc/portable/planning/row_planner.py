"""Giving each call its rows on the added sheets."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from xlrc.cells import FUNCTIONS, Cell, CellError, Grid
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
    """How a calling formula must join its arguments to arrive at its key."""

    skip: int = 0  # leading arguments that are no part of it
    pad: int = 0  # arguments that are left off the end
    errors: frozenset[int] = frozenset()  # arguments whose errors go into it as text
    is_frozen: bool = False
    is_array: bool = False
    tells_errors: bool = False  # it gives text even where its key is an error
    sizes: tuple[tuple[int, int, int], ...] = ()  # (argument, rows, columns), which must hold


class Replacement(NamedTuple):
    """What one call in one cell becomes. `value` is for a call that takes it as an argument."""

    row_result: RowResult
    form: KeyShape
    value: Passed


class _Route(NamedTuple):
    """The calculation sheet that a member goes to. The `skip` leading arguments chose it."""

    recipe: Recipe
    asked: str
    skip: int


def may_freeze(found_call: FoundCall) -> bool:
    found = recipe(found_call.node.name)
    return found is None or len(found_call.operands) > len(found.readers)


class RowPlanner:
    def __init__(self, arguments: Arguments, sheets: AddedSheets) -> None:
        self._arguments, self._sheets = arguments, sheets
        self.converted: Counter[str] = Counter()
        self.frozen: list[Frozen] = []

    def place(
        self, calling: CallingFormula, found_calls: Sequence[FoundCall], run: Run
    ) -> list[dict[int, Replacement]]:
        """For each cell of the run, each call's replacement, by the call's number."""
        rows = range(run.first, run.rows.stop + self._arguments.empty_rows_under(run))
        replacements: list[dict[int, Replacement]] = [{} for _ in rows]
        argument_cells = ArgumentCells(self._arguments, self._sheets.arrays, calling, run)
        moving: set[int] = set()
        for found_call in found_calls:
            inner = {each.index for each in found_call.inner}
            patterns = [
                Pattern(o.formula(o.moved), calling.formula, run.column)
                for o in found_call.operands
            ]
            if inner & moving or any(pattern.moves for pattern in patterns):
                moving.add(found_call.index)
            # A spare row needs a spare row of every call inside it.
            ready = [found for found in replacements if inner <= found.keys()]
            row_results = [{index: found[index].row_result for index in inner} for found in ready]
            columns = [
                [found[operand.call.index].value for found in ready]
                if operand.call
                else argument_cells.passed(operand, pattern, row_results)
                for operand, pattern in zip(found_call.operands, patterns, strict=True)
            ]
            resizable = any(operand.resizable for operand in found_call.operands)
            for row, found, *arguments in zip(rows, ready, *columns, strict=False):
                origin = CallSite(calling, row, run.column, spare=row >= run.rows.stop)
                if not (
                    replacement := self._replacement(
                        found_call, origin, arguments, found_call.index not in moving
                    )
                ):
                    break
                if resizable or replacement.form.is_array:
                    replacement = replacement._replace(
                        form=replacement.form._replace(sizes=_sizes(found_call, arguments))
                    )
                found[found_call.index] = replacement
        return replacements[: len(run.rows)]

    def _replacement(
        self, found_call: FoundCall, origin: CallSite, arguments: Sequence[Passed], fixed: bool
    ) -> Replacement | None:
        """None for a spare row that would be of no use."""
        name = found_call.node.name
        try:
            if list in map(type, arguments):
                return None if origin.spare else self._of_ranges(found_call, origin, arguments)
            given: Sequence[Given] = arguments  # type: ignore[assignment]
            if route := _route(name, given):
                row_result, form = self._live(found_call, origin, route, given, fixed)
                self.converted[name] += not origin.spare
                return Replacement(row_result, form, Given(row_result.result, row_result.value))
        except OutOfReach as text:
            if origin.spare:
                return None
            raise Unconvertible(
                f"plain formulas cannot read {show(str(text))}, for {origin.place}; they take up "
                f"to {MOST_GROUPS} groups of bars and {LONGEST} characters, so type its number"
            ) from None
        if origin.spare:
            return None
        value = FUNCTIONS[name](*(each.value for each in given))
        self.frozen.append(Frozen(origin.place, _described(name, given)))
        if isinstance(value, list):
            return self._table(origin, name, given, value)
        row_result = self._sheets.frozen.row_result(
            origin, _described(name, given), given, value, fixed
        )
        return Replacement(row_result, self._frozen_form([given]), Given(row_result.result, value))

    def _live(
        self,
        found_call: FoundCall,
        origin: CallSite,
        route: _Route,
        given: Sequence[Given],
        fixed: bool,
    ) -> tuple[RowResult, KeyShape]:
        skip, tells_errors = route.skip, route.asked in NOTES
        row_result = self._sheets.calculation(route.recipe).row_result(
            origin, given[skip:], route.asked, fixed
        )
        pad = len(route.recipe.readers) - max(len(given) - skip, 1)
        if all(isinstance(bare(operand.node), Literal) for operand in found_call.operands[:skip]):
            return row_result, KeyShape(skip, pad, tells_errors=tells_errors)
        # Which function and step are meant cannot follow their cells, so they join the key.
        chosen = "".join(f"{each.value}{SEPARATOR}" for each in given[:skip])
        if not origin.spare:
            what = f"{found_call.node.name}'s choice of function" + " and step" * (skip > 1)
            self._sheets.frozen.row_result(
                origin, what, given[:skip], f"{route.recipe.name}, {route.asked}", True
            )
            self.frozen.append(Frozen(origin.place, what))
        key_value = (
            row_result.key_value
            if isinstance(row_result.key_value, CellError)
            else f"{chosen}{row_result.key_value}"
        )
        row_result = row_result._replace(
            key=f"{literal(chosen)}&{row_result.key}", key_value=key_value
        )
        return row_result, KeyShape(0, pad + (len(given) == skip), tells_errors=tells_errors)

    def _frozen_form(self, members: Sequence[Sequence[Given]]) -> KeyShape:
        errors = frozenset(
            i for given in members for i, g in enumerate(given) if isinstance(g.value, CellError)
        )
        return KeyShape(
            0, self._sheets.frozen.width - max(len(members[0]), 1), errors, is_frozen=True
        )

    def _table(
        self, origin: CallSite, name: str, given: Sequence[Given], table: Grid
    ) -> Replacement:
        arrays, what = self._sheets.arrays, _described(name, given)
        area = arrays.constants(origin, what, table)
        row_result = self._sheets.frozen.row_result(
            origin, what, given, f"{arrays.name}!{area}", True
        )
        row_result = row_result._replace(
            result=f"IF({row_result.unchanged},{area_reference(arrays.name, area)},NA())"
        )
        cells = [
            [
                cell._replace(formula=f"IF({row_result.unchanged},{cell.formula},NA())")
                for cell in row
            ]
            for row in cells_of(arrays.name, area, table)
        ]
        return Replacement(row_result, self._frozen_form([given])._replace(is_array=True), cells)

    def _of_ranges(
        self, found_call: FoundCall, origin: CallSite, arguments: Sequence[Passed]
    ) -> Replacement:
        name = found_call.node.name
        members, width = broadcast(name, arguments)
        origins = [
            origin._replace(element=f" ({i // width + 1}, {i % width + 1})")
            for i in range(len(members))
        ]
        routes = [route for given in members if (route := _route(name, given))]
        if len(routes) == len(members) and len({route.recipe.name for route in routes}) == 1:
            placed = [
                self._live(found_call, *each, True)
                for each in zip(origins, routes, members, strict=True)
            ]
            row_results, form, unchanged = (
                [row_result for row_result, _ in placed],
                placed[0][1],
                "",
            )
            self.converted[name] += 1
        else:
            values = FUNCTIONS[name](
                *([[g.value] for g in column] for column in zip(*members, strict=True))
            )
            assert isinstance(values, list)
            row_results = [
                self._sheets.frozen.row_result(each, _described(name, given), given, value, True)
                for each, given, (value,) in zip(origins, members, values, strict=True)
            ]
            form, unchanged = (
                self._frozen_form(members),
                f"{self._sheets.frozen.changed(len(members))}=0",
            )
            self.frozen.append(Frozen(origin.place, _described(name, members[0])))
        key = self._gathered(
            origin, f"{name} key", row_results, width, lambda a: (a.key, a.key_value)
        )
        result = self._gathered(
            origin, f"{name} 結果 result", row_results, width, lambda a: (a.result, a.value)
        )
        cells = in_rows(
            [Given(row_result.result, row_result.value) for row_result in row_results], width
        )
        return Replacement(
            RowResult(key, None, result, None, unchanged), form._replace(is_array=True), cells
        )

    def _gathered(
        self, origin: CallSite, what: str, row_results: Sequence[RowResult], width: int,
        part: Callable[[RowResult], tuple[str, Cell]],
    ) -> str:  # fmt: skip
        """A range that holds one part of each answer: where they stand, if that is one column."""
        cells = list(map(part, row_results))
        column, _, top = cells[0][0].rpartition("$")
        in_order = (text == f"{column}${row}" for row, (text, _) in enumerate(cells, int(top)))
        if width == 1 and not column.startswith('"') and all(in_order):
            return f"{cells[0][0]}:{cells[-1][0].rpartition('!')[2]}"
        arrays = self._sheets.arrays
        return area_reference(arrays.name, arrays.gather(origin, what, in_rows(cells, width)))


def _sizes(found_call: FoundCall, arguments: Sequence[Passed]) -> tuple[tuple[int, int, int], ...]:
    """Of the arguments that could grow or shrink. A call inside guards its own."""
    return tuple(
        (place, len(passed), len(passed[0])) if isinstance(passed, list) else (place, 1, 1)
        for place, (operand, passed) in enumerate(zip(found_call.operands, arguments, strict=True))
        if not operand.call and (operand.resizable or isinstance(passed, list))
    )


def _route(name: str, given: Sequence[Given]) -> _Route | None:
    """None for a call that must be frozen: one with no plain formulas, or an ill-formed one."""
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
    fits = found and len(given) - skip <= len(found.readers)
    return _Route(found, asked, skip) if found and fits else None


def _described(name: str, given: Sequence[Given]) -> str:
    inspects = FUNCTIONS[name].variadic and given and isinstance(given[0].value, str)
    return f"{name}({show(given[0].value)})" if inspects else name
