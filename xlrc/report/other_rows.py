"""Finding every use of an xlrc function, to report on a workbook that is not from a template."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from xlrc.calc.store import OurCall
from xlrc.cells import CellError, calls, ranges
from xlrc.cells.ranges import as_grid
from xlrc.cells.values import Member as Arguments
from xlrc.core.formula import CATALOG
from xlrc.core.reading import notation
from xlrc.core.text import Text
from xlrc.report.calls import (
    IN_RANGE,
    OUT_OF_RANGE,
    UNVERIFIED,
    ReportedCall,
    RowOfCalls,
    cell_text,
)
from xlrc.report.source import Source
from xlrc.syntax.address import Position, cell_name

TITLE = Text("Calculation", "計算書")
HEADINGS = (
    Text("Label", "見出し"), Text("Cell", "セル"), Text("Quantity", "項目"),
    Text("Result", "結果"), Text("Range", "適用範囲"),
)  # fmt: skip
CAUTION = Text(
    "Strengths carry no safety factor. This report gives no verdict: it says only whether each "
    "formula is within its range.",
    "耐力に安全率は含みません。この計算書は合否を判定せず、各式が適用範囲内かどうかだけを示します。",
)
_ABOUT_A_CALL = {"XLRC_STEPS": 1, "XLRC_VALUE": 2}  # how many arguments precede the formula's
_NAMES_A_FORMULA = re.compile(rf"\b({'|'.join(CATALOG)})\b", re.IGNORECASE)
_CALLS_A_FORMULA = re.compile(rf"\b({'|'.join((*CATALOG, *_ABOUT_A_CALL))})\(", re.IGNORECASE)


class EveryCall(NamedTuple):
    """A report's content: the xlrc calls in each sheet row, and a summary line for each call."""

    rows: list[RowOfCalls]
    summary: list[tuple[str, ...]]


def sheets_with_calls(source: Source) -> list[int]:
    """The indices of sheets that use an xlrc function, even by a defined name or an untaken IF."""
    made = source.calculation.calls.items()
    found = {cell[0] for cell, calls in made if any(call.name in CATALOG for call in calls)}
    for number, sheet in enumerate(source.contents.sheets):
        if any(_CALLS_A_FORMULA.search(formula.text) for formula in sheet.formulas):
            found.add(number)
    return sorted(found)


def every_call(source: Source) -> EveryCall:
    lang, address = source.lang, source.contents.address
    rows: dict[tuple[int, int], list[ReportedCall]] = defaultdict(list)
    for cell, call in _calls(source):
        rows[cell[:2]].append(call)
    members: dict[tuple[int, int], RowOfCalls] = {}
    summary: list[tuple[str, ...]] = []
    for (sheet, row), made in sorted(rows.items()):
        name, place = _label(source, sheet, row), source.contents.structure.sheet_names[sheet]
        members[sheet, row] = RowOfCalls(name, place, made)
        summary += [(name, c.cell, c.formula.label.into(lang), *_state(c, lang)) for c in made]
    for cell in sorted(source.calculation.unevaluated):  # their calls were never made
        if found := _NAMES_A_FORMULA.search(source.calculation.layout.formula_text(cell) or ""):
            name, label = _label(source, *cell[:2]), CATALOG[found[0].upper()].label.into(lang)
            member = members.setdefault(cell[:2], RowOfCalls(name, address(cell)))
            member.notes = [*member.notes, source.doubt(cell)]
            summary.append((name, address(cell), label, "—", UNVERIFIED.into(lang)))
    return EveryCall([members[row] for row in sorted(members)], summary)


def _state(call: ReportedCall, lang: str) -> tuple[str, str]:
    if isinstance(call.outcome, CellError):
        return call.outcome.code, "ERROR"
    state = IN_RANGE if call.outcome.in_range else OUT_OF_RANGE
    if call.doubt:
        state = UNVERIFIED
    return f"{cell_text(call.outcome.result)} {call.formula.unit.strip('-')}", state.into(lang)


def _label(source: Source, sheet: int, row: int) -> str:
    """A row's title in the report: its first filled cell if that is text, else its row number."""
    columns = source.contents.sheets[sheet].columns
    values = (source[sheet, row, column] for column in sorted(columns))
    first = next((value for value in values if value not in (None, "")), None)
    return first.strip() if isinstance(first, str) else f"({row})"


def _calls(source: Source) -> Iterator[tuple[Position, ReportedCall]]:
    """Every call of a formula in the workbook, calculated, with its cell and in the cells' order.

    The calls of one formula are run together, which is much faster for one that iterates.
    """
    found = dict.fromkeys(
        each for cell, made in sorted(source.calculation.calls.items())
        for call in made for each in _members(source, cell, call)
    )  # fmt: skip
    direct = {(name, given) for _, name, given, is_direct in found if is_direct}
    by_name = defaultdict(list)
    for cell, name, given, is_direct in found:
        if is_direct or (name, given) not in direct:
            direct.add((name, given))
            by_name[name].append((cell, given))
    made = []
    for name, places in by_name.items():
        results = calls.outcomes(CATALOG[name], [given for _, given in places])
        for (cell, given), outcome in zip(places, results, strict=True):
            call = ReportedCall(CATALOG[name], given, outcome, source.contents.address(cell))
            call.doubt = source.doubt(cell)
            if not isinstance(outcome, CellError) and source[cell] != outcome.result:
                formula = source.calculation.layout.formula_text(cell) or ""
                call.in_cell = f"{cell_name(*cell[1:])} {formula} → {cell_text(source[cell])}"
            made.append((cell, call))
    yield from sorted(made, key=lambda pair: pair[0])


def _members(
    source: Source, anchor: Position, call: OurCall
) -> Iterator[tuple[Position, str, Arguments, bool]]:
    """Split a function call on ranges into calls on single values, for the report to show each.

    Each is (the cell of its result, the function's name, its arguments, whether it was called
    directly and not through XLRC_STEPS or XLRC_VALUE). Those with only blank arguments are skipped.
    """
    skip, area = _ABOUT_A_CALL.get(call.name, 0), source.calculation.layout.area_of(anchor)
    members = ranges.members_of([ranges.unwrap(argument) for argument in call.args])
    has_a_cell_each = len(members) > 1 and area.size == len(members)
    spills = has_a_cell_each and area.height == len(as_grid(call.result))
    cells = [(anchor[0], *at) for at in area.cells()] if spills else [anchor] * len(members)
    for cell, member in zip(cells, members, strict=True):
        name = notation.normalise(str(member[0])) if skip and member else call.name
        if name in CATALOG and any(value not in (None, "") for value in member[skip:]):
            yield cell, name, member[skip:], not skip
    if not members and call.name in CATALOG:  # its ranges differ in size, so its result is an error
        yield anchor, call.name, (as_grid(call.result)[0][0],), True
