"""The Report sheet (計算書): the checks, inputs and equations of the wall or column picked."""

from collections.abc import Callable, Sequence

from workbooks.source.layout import style
from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.design_sheet import NO_SAFETY_FACTOR, DesignSheet, show_verdicts
from workbooks.source.layout.language import IN_ENGLISH, localised, quoted
from workbooks.source.layout.picked import PickedRow
from workbooks.source.layout.printing import (
    NOTHING,
    applies_and,
    call_behind,
    formula_of,
    key_of,
    sentence,
)
from workbooks.source.layout.row import symbol_of
from workbooks.source.layout.sheet import Book, Sheet, lines
from workbooks.source.layout.style import Style
from workbooks.source.layout.worked_steps import Line, MemberSteps, WorkedCall
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import call_in, verdict_for
from xlrc.checks.vocabulary import Check, Omission
from xlrc.core.expr import Argument, Step
from xlrc.core.showing.working import place_in_paper
from xlrc.core.text import Text
from xlrc.printer.dialect import cases

NAME, CHECKS = "計算書 Report", "Checks"
_WIDTHS = (22.5, 7.5, 18, 21, 6.5, 3, 8.5, 6, 7.5)
_LABEL, _SYMBOL, _EQUATION, _VALUE, _UNIT, _EQ = 0, 1, 2, 6, 7, 8
_HALVES = ((0, 1), (3, 4))  # for each list of inputs: its first column, and its values' span
_TYPE = 8.5  # the font's size in points, which stays above 7 when fitted to the page

_NOT_FOUND = Text(
    "No row of the design sheet has this mark and case.",
    "この符号とケースは設計シートにありません。",
)
_SEE_NOTES = Text("The Notes sheet has the assumptions.", "前提は説明シートにあります。")
_NOT_NEEDED = Text("not needed for this member", "この部材では不要です")
_SMALL: Style = {"font_size": _TYPE}
_RULED: Style = _SMALL | {"bottom": 1, "bottom_color": "#E3E7EC"}
_TOP: Style = _RULED | {"valign": "top"}
_WRAPPED: Style = _TOP | {"text_wrap": True}
_RIGHT: Style = _TOP | {"align": "right"}


def _height(line_count: int) -> float:
    return 11.25 if line_count == 1 else 12.5 * line_count


class ReportSheet:
    """Writes the Report sheet. `cells` has the address of each value of the picked row, by name."""

    def __init__(self, book: Book, design: DesignSheet) -> None:
        self.design, self._type = design, design.member_type
        self.sheet = sheet = Sheet(book, NAME, _WIDTHS)
        self.picked = PickedRow(book, design, sheet.address(1, _SYMBOL), sheet.address(1, 4))
        self.cells, self._steps = self.picked.cells, self._type.program.steps
        self._own = MemberSteps(self.picked.sheet, self.cells)
        self._worked: dict[str, WorkedCall] = {}
        self._written: set[str] = set()
        self._english = sheet.put(2, _EQ, f"={IN_ENGLISH}", {"num_format": ";;;"})
        self._title_block()
        self._checks()
        self._across(f"={self.cells['full_note']}", 5, style.WRAPPED)
        self._inputs()
        with sheet.kept_together():
            self._derived()
        for keys in design.schedule.workings:
            with sheet.kept_together():
                self._working(keys)
        sheet.print_on("A4")
        self.check_ranges = self._for_the_chart()

    def call(self, key: str) -> SheetCall:
        """The xlrc function call that calculates the value named `key`: CIRC_MA(...) for "Ma"."""
        return call_behind(self._steps[key])

    def value(self, keys: Sequence[str], name: str) -> str:
        """An Excel formula for the intermediate value `name` in the function behind `keys`."""
        return self._of(keys, lambda worked: worked.value(worked.call.formula.program.steps[name]))

    def _of(self, keys: Sequence[str], formula: Callable[[WorkedCall], str]) -> str:
        """An Excel IF that picks `formula` for whichever of the alternatives `keys` has a value."""
        first, *others = (self._worked[key] for key in keys)
        return cases(((each.is_made, formula(each)) for each in others), formula(first))

    def _title_block(self) -> None:
        sheet, title, design = self.sheet, self._type.title, self.design
        heading = localised(Text(f"Calculation: {title.en}", f"計算書　{title.ja}"))
        mark, case = self.cells["mark"], self.cells["case"]
        sheet.across(f'={mark}&"  "&{case}&"   "&{heading}', style.TITLE | {"font_size": 12}, 22)
        big = {"font_size": 10, "bold": True, "shrink": True}
        for at, key, label, hint in (
            (0, "mark", Text("Mark", "符号"),
             "一覧から部材を選択。空欄は最初の部材。\nPick a member. Blank is the first."),
            (3, "case", Text("Load case", "荷重ケース"),
             "空欄は最も厳しいケース。\nBlank is the worst case."),
        ):  # fmt: skip
            sheet.put(1, at, label, style.HEADER | _SMALL)
            sheet.put(1, at + 1, None, style.INPUT | big | {"num_format": "@"}, 2)
            rule = {"validate": "list", "source": f"={design.range(design.at[key])}"}
            rule |= {"input_message": hint}
            sheet.worksheet.data_validation(1, at + 1, 1, at + 1, {**rule, "show_error": False})
        picked = self.cells["verdict"]
        verdict = sheet.put(1, _VALUE, f'=IF({picked}="","ERROR",{picked})', style.CELL | big, 3)
        sheet.advance(20)
        scope = None
        if "shear_only" in self.cells:
            scope = sheet.put(2, _UNIT, f"={self.cells['shear_only']}", {"num_format": ";;;"})
        show_verdicts(sheet, verdict, self._english, scope)
        sheet.put(2, 0, f"={design.signatures()}", _SMALL, _UNIT)
        sheet.advance(15)
        cautions = f'{localised(NO_SAFETY_FACTOR)}&" "&{localised(_SEE_NOTES)}'
        notice = f"=IF({self.picked.found},{cautions},{localised(_NOT_FOUND)})"
        self._across(notice, 2, style.CAUTION)
        sheet.worksheet.repeat_rows(0, 1)
        sheet.worksheet.freeze_panes(2, 0)

    def _heading(self, text: Text | str) -> None:
        self.sheet.across(text, style.HEADING | {"font_size": 9}, 18)

    def _across(self, text: Text | str, line_count: int, look: Style = style.SMALL) -> None:
        self.sheet.across(text, style.PROSE | look | _SMALL, _height(line_count))

    def _checks(self) -> None:
        sheet, cells = self.sheet, self.cells
        self._heading(Text("Checks: demand / capacity", "検定（応力 / 耐力）"))
        for check in self._type.checks:
            ratio, row = cells[f"{check.name}_ratio"], sheet.row
            worked = self._own.equation(check.expr, check, []).replace('"= ', '"', 1)
            why_not = f'IF(ISNUMBER({cells["ratio"]}),{self._why_not(check)},"")'
            text = f"IF(ISNUMBER({ratio}),{worked},{why_not})"
            judged = formula_of(verdict_for(Argument(f"{check.name}_ratio"))).format_map(cells)
            sheet.put(row, _LABEL, Text(check.en, check.ja), _WRAPPED | {"bold": True})
            sheet.put(row, _SYMBOL, f"={text}", _WRAPPED, _VALUE - _SYMBOL)
            sheet.put(row, _VALUE, f"={ratio}", _RIGHT | {"bold": True, "num_format": "0.00"})
            verdict = f'=IF(ISNUMBER({ratio}),{judged},"")'
            sheet.colour_verdicts(sheet.put(row, _UNIT, verdict, _TOP | {"align": "center"}, 2))
            sheet.advance(15)

    def _why_not(self, check: Check) -> str:
        omissions = (n for n in self._type.program.notes if isinstance(n, Omission))
        reasons = (n for n in omissions if any(each is check for each in n.checks))
        branches = ((applies_and(n, n.condition), sentence(n.message)) for n in reasons)
        return cases(branches, localised(_NOT_NEEDED)).format_map(self.cells)

    def _inputs(self) -> None:
        self._heading(Text("Inputs", "諸元"))
        sheet, inputs = self.sheet, self._type.inputs
        height = (len(inputs) + 1) // 2
        for place, each in enumerate(inputs):
            (at, span), row = _HALVES[place // height], sheet.row + place % height
            step = self._steps[each.name]
            unit = step.unit.strip("-")
            with_unit = f'General" {unit}";-General" {unit}";0" {unit}";@'
            look = {"align": "right", "num_format": with_unit}
            sheet.put(row, at, each.label, _RULED | {"indent": place // height})
            sheet.put(row, at + 1, symbol_of(step), _RULED)
            sheet.put(row, at + 2, self._as_typed(each, step), _RULED | look, span)
        for _ in range(height):
            sheet.advance(_height(1))

    def _as_typed(self, each: Input, step: Step) -> str:
        """A formula that shows an input as typed, and beside any text the number it was read as."""
        typed, read = self.cells[each.name], self.cells[key_of(step)]
        formula = f"IF(ISNUMBER({typed}),ROUND({typed},4),{typed})"
        if each.reads:
            both = f'{typed}&" = "&ROUND({read},1)&{quoted(" " + step.unit.strip("-"))}'
            formula = f'IF(AND(ISTEXT({typed}),{typed}<>"",ISNUMBER({read})),{both},{formula})'
        return f"=IFERROR({formula},{NOTHING})"

    def _derived(self) -> None:
        """List the values calculated from the inputs, each with its equation or function's name."""
        self._heading(Text("Values", "計算値"))
        for step in self._type.derived:
            called, value = call_in(step), self._own.value(step, 2)
            if called is not None:
                name = quoted(f"= {called.function.name}")
                self._line(Line(step, f'IF(ISNUMBER({value}),{name},"")', value, ""))
            elif self._type.has_equation(step):
                self._line(self._own.line(step))
            else:
                self._line(Line(step, value, '""', ""))

    def _working(self, keys: Sequence[str]) -> None:
        """Write out the equations behind the value `keys` names, or whichever of two applies.

        An equation that an earlier section shows is left out, unless that section may not apply.
        """
        hidden = self.picked.sheet
        self._worked |= {key: WorkedCall(hidden, self.cells, self._steps[key]) for key in keys}
        lines_of = {
            worked: {line.step.name: line for line in worked.lines()}
            for worked in (self._worked[key] for key in keys)
        }
        label = self._of(keys, lambda worked: localised(worked.call.formula.label))
        self._heading(f"={label}")
        # The shorter working goes in last, so that each ends in its own result.
        merged = {
            name: (worked.spelled(line.step), line)
            for worked in sorted(lines_of, key=lambda worked: -len(lines_of[worked]))
            for name, line in lines_of[worked].items()
        }
        for name, (spelled, line) in merged.items():
            if spelled not in self._written:
                absent = Line(line.step, '""', NOTHING, "")
                by_call = {worked: own.get(name, absent) for worked, own in lines_of.items()}
                self._line(self._of_line(keys, line, by_call))
            if len(keys) == 1 and self._steps[keys[0]].when is None:
                self._written.add(spelled)
        source = self._of(keys, lambda worked: localised(worked.call.formula.citation))
        needed = (lines(worked.call.formula.citation, sum(_WIDTHS), _TYPE) for worked in lines_of)
        self._across(f"={source}", max(needed))

    def _of_line(self, keys: Sequence[str], line: Line, by_call: dict[WorkedCall, Line]) -> Line:
        equation = self._of(keys, lambda worked: by_call[worked].equation)
        value = self._of(keys, lambda worked: by_call[worked].value)
        return line._replace(equation=equation, value=value)

    def _line(self, line: Line) -> None:
        sheet, step, label = self.sheet, line.step, Text(line.step.en, line.step.ja)
        sheet.put(sheet.row, _LABEL, label, _WRAPPED)
        sheet.put(sheet.row, _SYMBOL, symbol_of(step), _RIGHT | {"shrink": True})
        sheet.put(sheet.row, _EQUATION, f"={line.equation}", _WRAPPED, _VALUE - _EQUATION)
        sheet.put(sheet.row, _VALUE, f"={line.value}", _RIGHT)
        sheet.put(sheet.row, _UNIT, step.unit.strip("-"), _TOP)
        sheet.put(sheet.row, _EQ, place_in_paper(step), _WRAPPED | style.SMALL | _SMALL)
        needed = lines(line.longest, sum(_WIDTHS[_EQUATION:_VALUE]), _TYPE - 0.5)
        if needed > 2:  # a long equation loses room at each line's end
            needed += 1
        sheet.advance(_height(max(lines(label, _WIDTHS[_LABEL], _TYPE), needed)))

    def _for_the_chart(self) -> list[str]:
        """Write the checks' names, demands and capacities for the chart, and return the ranges."""
        sheet, cells = Sheet(self.sheet.book, CHECKS, (40, 12, 12), hidden=True), self.cells
        for row, check in enumerate(self._type.checks):
            ratio, unit = cells[f"{check.name}_ratio"], quoted(f" [{check.capacity.unit}]  ")
            figure = f"IF(ISNUMBER({ratio}),FIXED({ratio},2,TRUE),{NOTHING})"
            sheet.put(row, 0, f"={localised(Text(check.en, check.ja))}&{unit}&{figure}", {})
            for column, part in enumerate(("demand", "capacity"), start=1):
                sheet.put(row, column, f"=N({cells[f'{check.name}_{part}']})", {})
        return [sheet.address(0, column, len(self._type.checks) - 1) for column in range(3)]
