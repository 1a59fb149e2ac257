"""Which changed cells differ only because a note or a table of steps has other words or lines.

A new release may word them better, and that must not fail its users' regression tests.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

from xlrc.calc.arrays import as_grid
from xlrc.calc.calculation import Calculation
from xlrc.calc.store import OurCall
from xlrc.cells import Cell, CellError
from xlrc.headless import trust
from xlrc.syntax.address import Area, Position

_NOTES, _STEPS = ("XLRC_NOTE", "XLRC_NOTE_JA"), "XLRC_STEPS"
_MENTION = re.compile("XLRC_(NOTE|STEPS)", re.IGNORECASE)
_FIGURE = re.compile(r"\d+(?:\.\d+)?")


def reworded(calculation: Calculation, changed: set[Position]) -> set[Position]:
    """Each reworded formula is held at its saved value. What then agrees, only followed it."""
    layout, contents = calculation.layout, calculation.contents
    anchors = {layout.anchor_of(cell) for cell in changed}
    texts = chain(map(layout.formula_text, anchors), contents.structure.names.values())
    if not changed or not any(_MENTION.search(text or "") for text in texts):
        return set()
    held: set[Position] = set()
    while True:
        trial = Calculation(contents, keep_every_call=True, held=held)
        found = {anchor for anchor in anchors - held if _is_reworded(trial, anchor)}
        if not found:
            break
        held |= found
    differing = {cell for cell, _, _ in trust.differences(trial)}
    return {
        cell
        for cell in changed
        if layout.anchor_of(cell) in held
        or (held and cell not in differing and _are_words(calculation, cell))
    }


def _are_words(calculation: Calculation, cell: Position) -> bool:
    value = calculation.value(cell)
    return isinstance(value, str | bool) and isinstance(
        calculation.contents.saved(cell), str | bool
    )


def _is_reworded(calculation: Calculation, anchor: Position) -> bool:
    calls, sheet = calculation.calls.get(anchor, []), anchor[0]
    run = calculation.layout.run_at(anchor)
    if not run or not any(call.name in (*_NOTES, _STEPS) for call in calls):
        return False
    area = run.formula.span or Area.sized(*anchor[1:])
    saved = [calculation.contents.saved((sheet, *place)) for place in area.cells()]
    values = _cells(calculation.read(sheet, area))
    table = next((_cells(call.result) for call in calls if call.name == _STEPS), None)
    if table and area.height > 1 and not isinstance(values[0], CellError):
        return _keeps_its_numbers(saved, values, table)
    return all(
        trust.agree(old, new) or _has_other_words(old, new, calls)
        for old, new in zip(saved, values, strict=True)
    )


def _keeps_its_numbers(saved: list[Cell], values: list[Cell], table: list[Cell]) -> bool:
    """Lines that were added move the numbers down, and some out of a range of fixed size."""
    old, shown, whole = map(_numbers, (saved, values, table))
    if not set(shown) <= set(whole):
        return False  # the formula does more than show the table
    rest = iter(whole)
    in_order = all(any(trust.agree(number, each) for each in rest) for number in old)
    return in_order and bool(old) == bool(shown)


def _has_other_words(old: Cell, new: Cell, calls: Sequence[OurCall]) -> bool:
    if not (isinstance(old, str | bool) and isinstance(new, str | bool)):
        return False
    old, new = str(old), str(new)
    if _FIGURE.sub("", old) == _FIGURE.sub("", new):
        return False  # the same words, with other numbers
    worded = [call for call in calls if call.name in (*_NOTES, _STEPS)]
    words = {cell for call in worded for cell in _cells(call.result) if isinstance(cell, str)}
    if new in words:
        return True
    shown = [word for word in sorted(words, key=len, reverse=True) if word and word in new]
    if shown:  # what the formula puts around them must stand
        around = re.split("|".join(map(re.escape, shown)), new)
        return bool(re.fullmatch(".*".join(map(re.escape, around)), old, re.DOTALL))
    return any(words) and len(worded) == len(calls)


def _cells(value: Cell | list[list[Cell]]) -> list[Cell]:
    return list(chain.from_iterable(as_grid(value)))


def _numbers(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if type(cell) in (float, int)]
