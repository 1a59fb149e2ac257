"""Finding the cells that changed only because xlrc reworded a note (the remark on a result that
XLRC_NOTE gives) or an XLRC_STEPS table (the working of a result). That must not fail a user's
regression test. But a cell that decides something from a note, such as a verdict, must fail.

To tell the two apart, the workbook is calculated twice more: with every note's words masked, and
with every note empty. A cell shows a note where the mask comes through. What it puts around the
mask must stand, but for a label that it shows only beside a note.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain

from xlrc.calc.calculation import Calculation
from xlrc.cells import FUNCTIONS, Cell, CellError, Grid, SheetFunction
from xlrc.cells.ranges import as_grid
from xlrc.cells.values import Member
from xlrc.headless import trust
from xlrc.syntax.address import Area, Position

_WORDED, _STEPS = ("XLRC_NOTE", "XLRC_NOTE_JA", "XLRC_STEPS"), "XLRC_STEPS"
_MENTION = re.compile("XLRC_(NOTE|STEPS)", re.IGNORECASE)
_FIGURE = re.compile(r"\d+(?:\.\d+)?")
_MASK = "\ue000"  # a character for private use
# Punctuation beside a note comes and goes with it, as the comma that parts it from the next.
# A mark such as ○ or × is no punctuation: it is a verdict.
_SIGN = r"[\s,;:./|()\[\]\-—…、。・，；：／（）「」]"
_MASKED = re.compile(rf"{_SIGN}*{_MASK}(?:{_SIGN}|{_MASK})*")


def reworded(calculation: Calculation, changed: set[Position]) -> set[Position]:
    layout, contents = calculation.layout, calculation.contents
    texts = chain((each.text for each in layout.formulas), contents.structure.names.values())
    if not changed or not any(map(_MENTION.search, texts)):
        return set()
    masked, empty = (_with_notes(calculation, reword) for reword in (_mask, lambda words: ""))
    anchors = set(map(layout.anchor_of, changed))
    whole = {at for at in anchors if _keeps_its_numbers(calculation, at, _steps_in(masked, at))}
    return {
        cell
        for cell in changed
        if layout.anchor_of(cell) in whole
        or _has_other_words(
            contents.saved(cell), *(c.value(cell) for c in (calculation, masked, empty))
        )
    }


def _mask(words: str) -> str:
    """Replace a note with placeholder characters, at least one, to see which cells display it."""
    return _MASK * max(len(words), 1)


def _with_notes(calculation: Calculation, reword: Callable[[str], str]) -> Calculation:
    """Recalculate with the text of notes and XLRC_STEPS put through `reword`, to see its effect."""

    def cell(value: Cell) -> Cell:
        return reword(value) if isinstance(value, str) else value

    def changed(function: SheetFunction) -> SheetFunction:
        def one(member: Member) -> Cell | Grid:
            result = function(*member)
            if isinstance(result, list):
                return [[symbol, *map(cell, others)] for symbol, *others in result]
            return cell(result)

        return replace(function, one=one, many=function.many if function.name == _STEPS else None)

    functions = FUNCTIONS | {name: changed(FUNCTIONS[name]) for name in _WORDED}
    return Calculation(calculation.contents, keep_every_call=True, functions=functions)


def _has_other_words(old: Cell, new: Cell, masked: Cell, empty: Cell) -> bool:
    if not (isinstance(old, str) and isinstance(new, str) and isinstance(masked, str)):
        return False
    if _MASK not in masked or _FIGURE.sub("", old) == _FIGURE.sub("", new):
        return False  # the cell shows no note, or the same words with other numbers
    if empty != "" and empty in (old, new) and not _is_kept(empty, masked):
        return False  # the cell says something else where there is no note, such as OK
    *labels, end = _MASKED.split(masked)
    is_cut = "…" in old + new + masked  # a long text that is cut short may lose its later parts
    pattern = ""
    for place, label in enumerate(labels):
        if label in str(empty) and not (is_cut and place > 0):
            pattern += f"{re.escape(label)}.*"
        else:
            words = re.sub(f"^{_SIGN}+", "", label)
            pattern += f"(?:{_SIGN}*{re.escape(words)}.*)?"
    pattern += "" if is_cut else re.escape(end)
    return all(text == empty == "" or re.fullmatch(pattern, text, re.DOTALL) for text in (old, new))


def _is_kept(empty: Cell, masked: str) -> bool:
    return all(word in masked for word in re.split(_SIGN, str(empty)))


def _steps_in(calculation: Calculation, anchor: Position) -> list[Cell]:
    """Return, flattened, the XLRC_STEPS table that a multi-row formula uses, or [] if none."""
    run = calculation.layout.run_at(anchor)
    if not run or not run.formula.span or run.formula.span.height == 1:
        return []
    calls = calculation.calls.get(anchor, [])
    return next((_cells(call.result) for call in calls if call.name == _STEPS), [])


def _keeps_its_numbers(calculation: Calculation, anchor: Position, table: list[Cell]) -> bool:
    """Whether a formula just shows an XLRC_STEPS table whose saved numbers all remain, in order.

    If so its changes are harmless: added lines move numbers down, or out of a range of fixed size.
    """
    if not table:
        return False
    sheet, area = anchor[0], calculation.layout.formula_at(anchor).span or Area.sized(*anchor[1:])
    values = _cells(calculation.read(sheet, area))
    saved = [calculation.contents.saved((sheet, *place)) for place in area.cells()]
    old, new, whole = map(_numbers, (saved, values, table))
    if isinstance(values[0], CellError) or not new or not set(new) <= set(whole):
        return False  # the formula does more than show the table
    rest = iter(whole)
    return bool(old) and all(any(trust.agree(number, each) for each in rest) for number in old)


def _cells(value: Cell | Grid) -> list[Cell]:
    return list(chain.from_iterable(as_grid(value)))


def _numbers(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if type(cell) in (float, int)]
