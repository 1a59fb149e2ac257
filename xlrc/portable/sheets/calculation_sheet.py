"""The sheet that calculates one xlrc function with plain formulas, in place of the add-in. It has a
row for each set of arguments, and a column for each intermediate value.

LibreOffice 7.4 opens a shared formula whose saved value is not a number as waiting to be
calculated, and while it waits it passes no change on to the cells that read it. They would keep
their saved values. So no change has to travel through such a cell here. The given cells, the key
and what calls ask for are never shared, and every other cell refers directly to one of the first
two, or to a check, which is a number.
"""

import math
import re
from collections.abc import Iterator, Sequence

from xlrc.cells import Cell
from xlrc.core.expr import Step
from xlrc.core.showing.display import in_symbols
from xlrc.core.showing.symbols import symbol
from xlrc.core.text import Text
from xlrc.portable.planning.members import (
    CALLER,
    CallSite,
    Given,
    RowResult,
    caller_column,
    given_column,
    key_formula,
)
from xlrc.portable.sheets.lookups import Lookups
from xlrc.portable.sheets.row_values import RowValues
from xlrc.portable.sheets.sheet import (
    OWN_ROW,
    AddedColumn,
    AddedSheet,
    display_width,
    first_row,
    reference,
    width_for,
)
from xlrc.portable.sheets.styles import Style, style_for
from xlrc.printer.dialect import cell
from xlrc.printer.recipes import WORDS, Recipe
from xlrc.printer.row_formulas import NOTES, RESULT, RowFormulas
from xlrc.syntax.address import column_letters

_CAPTIONS = (CALLER, "項目 Item", "式番号 Equation", "計算式 Expression", "単位 Unit")
_PROSE = (
    "1行が1回の呼び出し。入力は呼び出し元で変更する。確認の番号は {0} を参照。 "
    "A row is one call: change its inputs where it is called. {0} explains the checks' numbers."
)
_NOTE = Text("Note", "備考")
_NOTE_HOLDS = Text("The reason for an error, or the notes", "エラーの理由、または注記")
_TOP = first_row(lines_of_prose=2, heading_rows=len(_CAPTIONS))
_RESULT, _KEY = 2, 3
_PLACEHOLDER = re.compile("⟦(.+?)⟧")
_OMITTED = Given('""', "", is_number=True)


class CalculationSheet:
    def __init__(self, name: str, recipe: Recipe) -> None:
        self.name, self.recipe = name, recipe
        self.sites: list[CallSite] = []
        self._places: dict[tuple[str, ...], int] = {}
        self._given: list[Sequence[Given]] = []
        self._rows: list[RowValues] = []
        # The notes and steps that calls ask for, each with the rows that they ask it of.
        # None stands for every row, since a call that is copied down may ask any.
        self._asked: dict[str, set[int | None]] = {}

    def add(self, site: CallSite, given: Sequence[Given], asked: str, fixed: bool) -> RowResult:
        """Add a row for a call, and return where to read the output `asked`, such as "result".

        Calls with the same arguments share a row. Raises `OutOfReach` for text it cannot parse.
        """
        given = [*given, *[_OMITTED] * (len(self.recipe.readers) - len(given))]
        formulas = tuple([each.formula for each in given])
        place = self._places.get(formulas)
        if place is None:
            self._rows.append(RowValues(self.recipe, [each.value for each in given]))
            place = self._places[formulas] = len(self.sites)
            self.sites.append(site)
            self._given.append(given)
        elif self.sites[place].spare and not site.spare:
            self.sites[place] = site
        if asked != RESULT:
            self._asked.setdefault(asked, set()).add(place if fixed else None)
        column = _RESULT if asked == RESULT else _KEY + 1 + list(self._asked).index(asked)
        key, result = (reference(self.name, _TOP + place, c, fixed=fixed) for c in (_KEY, column))
        return RowResult(key, self._rows[place].key, result, self._rows[place].output(asked))

    def sheet(self, lookups: Lookups) -> AddedSheet:
        recipe, given = self.recipe, list(zip(*self._given, strict=True))
        typed = [
            not (reader.parameter.kind.takes_numbers and all(g.is_number for g in column))
            or reader.words
            for reader, column in zip(recipe.readers, given, strict=True)
        ]
        row = RowFormulas(recipe, typed)
        columns = {"caller": caller_column(_CAPTIONS, self.sites)}
        columns |= self._output_columns(row)
        columns |= self._step_columns(row)
        for reader, arguments in zip(recipe.readers, given, strict=True):
            name = reader.parameter.name
            headings = (symbol(name), "記入値\nas typed", "", "", "")
            columns[f"given {name}"] = given_column(headings, arguments, _TOP, len(columns) + 1)
        columns |= self._reading_columns(row)
        for key, lang in reversed(NOTES.items()):
            notes = [each.output(key) for each in self._rows]
            headings = (_NOTE.into(lang), _NOTE_HOLDS.into(lang), "", "", "")
            refusals = lookups.refusals(recipe.name, lang)
            formula = row.note(refusals, lookups.notes(recipe.name, lang), lang)
            columns[key] = AddedColumn(headings, notes, Style.TEXT, 90, formula)
        cells = {key: f"${column_letters(i)}{OWN_ROW}" for i, key in enumerate(columns, start=1)}
        cells |= lookups.ranges
        for column in columns.values():
            if column.formula:
                column.formula = _PLACEHOLDER.sub(lambda key: cells[key[1]], column.formula)
        return AddedSheet(
            self.name,
            f"{recipe.name}  {recipe.label.ja} / {recipe.label.en}",
            [recipe.source, _PROSE.format(lookups.rules_name)],
            list(columns.values()),
            fixed_columns=_RESULT,
            hidden_rows={place for place, site in enumerate(self.sites) if site.spare},
        )

    def _output_columns(self, row: RowFormulas) -> Iterator[tuple[str, AddedColumn]]:
        result, results = self.recipe.program.result, [each.result for each in self._rows]
        headings = ("結果 Result", _label(result), result.eq, symbol(result.name), result.unit)
        column = AddedColumn(headings, results, Style.RESULT, 14, row.output(RESULT), shared=False)
        yield f"asked {RESULT}", column
        key = key_formula([cell("given", reader.parameter.name) for reader in self.recipe.readers])
        keys = [each.key for each in self._rows]
        yield "key", _helper("key", "joined arguments", keys, key, shared=False)
        for asked, places in self._asked.items():
            values = [
                each.output(asked) if None in places or place in places else None
                for place, each in enumerate(self._rows)
            ]
            column = _helper(symbol(asked), "asked for", values, row.output(asked), shared=False)
            yield f"asked {asked}", column

    def _step_columns(self, row: RowFormulas) -> Iterator[tuple[str, AddedColumn]]:
        logic, plain = self.recipe.logic, self.recipe.as_written.steps
        defaults = {each.parameter.name: each.parameter.default for each in self.recipe.readers}
        columns = zip(*(each.steps for each in self._rows), strict=True)
        steps = zip(logic.program.steps.values(), columns, strict=True)
        for step, values in sorted(steps, key=lambda pair: not pair[0].is_input):
            key, formula = f"step {step.name}", row.formula(step.expr)
            if numbers := logic.checks.get(step.name):
                span = f"No. {numbers[0]}" + (f"-{numbers[-1]}" if len(numbers) > 1 else "")
                conditions = [logic.refusals[number - 1].condition for number in numbers]
                text = "\n".join(conditions) if len(numbers) <= 3 and numbers[0] > 1 else ""
                headings, style = ("確認 Check", "適用範囲\nlimits", span, text, ""), Style.CHECK
            elif step.is_input:
                default = defaults[step.name]
                text = "" if default is None else f"既定値 default {in_symbols(default)}"
                headings = (symbol(step.name), _label(step), "入力 input", text, step.unit)
                style = Style.INPUT
            elif step.en:
                text = in_symbols(plain[step.name].expr)
                headings = (symbol(step.name), _label(step), step.eq, text, step.unit)
                style = style_for(values)
            else:
                yield key, _helper(symbol(step.name), "search", values, formula)
                continue
            yield key, AddedColumn(headings, values, style, _width(headings, values), formula)

    def _reading_columns(self, row: RowFormulas) -> Iterator[tuple[str, AddedColumn]]:
        """Yield the hidden columns that parse typed text, such as "D13@200", into a number."""

        # An argument that is always a number needs only the last two of its columns.
        def needed(given: Given, stages: tuple[Cell, ...]) -> tuple[Cell, ...]:
            return (*[None] * (len(stages) - 2), *stages[-2:]) if given.is_number else stages

        rows = zip(self._given, self._rows, strict=True)
        readings = zip(*(map(needed, given, each.readings) for given, each in rows), strict=True)
        for reader, typed, stages in zip(self.recipe.readers, row.typed, readings, strict=True):
            name, formulas = reader.parameter.name, reader.formulas.items() if typed else ()
            for (stage, formula), values in zip(formulas, zip(*stages, strict=True), strict=False):
                yield f"{stage} {name}", _helper(symbol(name), stage, values, formula)
        if WORDS in self.recipe.program.arguments:
            words = [each.words for each in self._rows]
            yield f"read {WORDS}", _helper(WORDS, "read", words, row.words())
        yield "unread", _helper("unread", "as given", [r.unread for r in self._rows], row.unread())


def _helper(
    title: str, label: str, values: Sequence[Cell], formula: str, *, shared: bool = True
) -> AddedColumn:
    headings = title, label, "", "", ""
    return AddedColumn(headings, values, Style.HELPER, formula=formula, hidden=True, shared=shared)


def _label(step: Step) -> str:
    return f"{step.ja}\n{step.en}"


def _width(headings: Sequence[str], values: Sequence[Cell]) -> float:
    """Return a column width at which each heading takes at most about four lines."""
    return max(width_for(values), *(math.ceil(display_width(text) / 4) for text in headings))
