"""The Excel formula behind XLRC_STEPS, a table that shows how a function reached its result, for
workbooks with no add-in. It matches the table that `xlrc.core.showing.working` builds in Python.
"""

import re
from collections.abc import Sequence

from xlrc.core.expr import Argument, Expr, Found, Op, Step, leaves
from xlrc.core.formula import Formula
from xlrc.core.parameters import Parameter
from xlrc.core.program import NoteKind
from xlrc.core.showing import working
from xlrc.core.showing.branches import first_fork, opposite
from xlrc.core.showing.display import in_numbers, in_symbols
from xlrc.core.showing.symbols import symbol
from xlrc.core.showing.tables import Row
from xlrc.core.showing.working import DIGITS
from xlrc.embed.answers import bilingual_message, header, in_both, row
from xlrc.embed.expressions import IN_NAMES
from xlrc.embed.writing import gathered, helper, hoisted, lambda_, let, short, text, vstack
from xlrc.formulas import CATALOG
from xlrc.printer.dialect import cell, in_excel
from xlrc.printer.recipes import Recipe
from xlrc.printer.row_formulas import RowFormulas

_DIGITS, _MOST_DIGITS = cell("digits"), 15
# Finds the places for numbers in an equation. Each is printed with a minus sign, so that brackets
# round it (group 1) mark a place where a negative number needs them.
_NUMBER = re.compile(r"(?<![a-z√])\(-(⟦[^⟧]*⟧)\)|-(⟦[^⟧]*⟧)")


def table(recipe: Recipe, rows: RowFormulas) -> str:
    """The formula for a function's whole table: inputs, intermediate values, warnings, source."""

    def notes(kind: NoteKind, heading: str) -> list[str]:
        lines = []
        for note in (note for note in recipe.logic.notes if note.kind == kind):
            en, ja = in_both(bilingual_message(note.message, rows.formula))
            line = row(Row(heading), expression=en, substituted=ja)
            lines.append(f"IF({rows.formula(note.condition)},{line},{_no_row()})")
        return lines

    formula, steps = CATALOG[recipe.name], recipe.as_written.steps
    lines = [
        header(),
        *(_input_row(parameter, steps[parameter.name]) for parameter in formula.parameters),
        *(_step_row(s, rows) for s in steps.values() if not s.is_input and s.name != "governs"),
        *notes("applied", working.APPLIED),
        row(Row(working.GOVERNS), expression=cell("step", "governs")),
        *notes("range", working.OUT_OF_RANGE),
        *notes("remark", working.REMARK),
        source_row(formula),
    ]
    return _without_gaps(gathered(vstack, lines))


def source_row(formula: Formula) -> str:
    return hoisted(row(working.closing_row(working.SOURCE, formula.citation)))


@helper
def _no_row() -> str:
    return row(Row(""))


@helper
def _without_gaps(lines: str) -> str:
    return f'_xlfn._xlws.FILTER({lines},_xlfn.CHOOSECOLS({lines},1)<>"")'


@helper
def _rounded(value: str, digits: str) -> str:
    rounded = f"ROUND({value},{digits}-1-INT(LOG10(ABS({value}))))"
    return f"IF(ISNUMBER({value}),IF({value}=0,0,{rounded}),{value})"


@helper
def _spelled(value: str, digits: str) -> str:
    """An Excel formula that turns a value into text, as `format_value` does in Python."""
    near, power = cell("near"), cell("power")
    small = f'{_rounded(f"{near}*10^{power}", digits)}&"e-"&RIGHT("0"&{power},2)'
    small = let([(power, f"-INT(LOG10(ABS({near})))")], small)
    number = f'IF(AND({near}<>0,ABS({near})<0.0001),{small},{near}&"")'
    other = f'IF(ISTEXT({near}),""""&{near}&"""",IF({near},"TRUE","FALSE"))'
    return let([(near, _rounded(value, digits))], f"IF(ISNUMBER({near}),{number},{other})")


@helper
def _bracketed(number: str) -> str:
    return f'IF(LEFT({number},1)="-","("&{number}&")",{number})'


def _input_row(parameter: Parameter, step: Step) -> str:
    words = working.input_row(parameter, step, None, {step.name: 0.0})
    given, read = cell("given", step.name), cell("read", step.name)
    typed = f'IF(ISTEXT({given}),TRIM({given}),"")' if parameter.kind.is_number else '""'
    value = _rounded(cell("step", step.name), working.INPUT_DIGITS)
    line = row(words, expression=f'IF({read}="",{text(words.expression)},{typed})', value=value)
    return f'IF({read}="",{_no_row()},{line})' if parameter.is_added else line


def _step_row(step: Step, rows: RowFormulas) -> str:
    value, forms = cell("step", step.name), cell("forms")
    words = Row(symbol(step.name), working.describe(step), step.eq, unit=step.unit)
    line = row(
        words,
        expression=f"INDEX({forms},1,1)",
        substituted=f"INDEX({forms},1,2)",
        value=_rounded(value, DIGITS),
    )
    return f'IF({value}="",{_no_row()},{let([(forms, _forms(step.expr, [], value, rows))], line)})'


def _forms(expr: Expr, conditions: Sequence[str], value: str, rows: RowFormulas) -> str:
    """A formula for two cells that show an equation: in symbols, and with numbers put in.

    It gives only the branch that applies. `conditions` are those that led to `expr`.
    """
    fork = first_fork(expr)
    if fork is None:
        equation = working.with_conditions(expr, conditions)
        gaps = {gap: _spelled(gap, _MOST_DIGITS) for gap in re.findall("⟦[^⟧]*⟧", equation)}
        return f"_xlfn.HSTACK({text(equation, gaps)},{_substituted(expr, value)})"
    then, otherwise = (
        short(_forms(branch, [*conditions, _why(fork.condition, holds)], value, rows))
        for holds, branch in ((True, fork.then), (False, fork.otherwise))
    )
    return f"IF({rows.formula(fork.condition)},{then},{otherwise})"


def _why(test: Expr, holds: bool) -> str:
    """The text that tells a reader why an IF took its branch, such as "n < 0" or a flag's value."""
    subject = next(leaves(test))
    if isinstance(subject, Step) and _is_choice_or_flag(subject, test):
        return f"{symbol(subject.name)} = {cell('step', subject.name)}"
    return in_symbols(test if holds else opposite(test))


def _is_choice_or_flag(step: Step, test: Expr) -> bool:
    if not isinstance(test, Op):
        return test is step
    if test.name in ("and", "or", "not"):
        return _is_choice_or_flag(step, test.args[0])
    return isinstance(getattr(test.args[-1], "value", None), str | bool)


def _substituted(expr: Expr, value: str) -> str:
    """An Excel formula for the text of an equation with its numbers put in.

    They have the fewest digits from which a calculator gives the result that is printed.
    """
    if isinstance(expr, Found):
        return '""'
    words = in_numbers(expr, lambda step: f"-{cell('step', step.name)}")
    gaps = {
        found[0]: _bracketed(_spelled(found[1], _DIGITS))
        if found[1]
        else _spelled(found[2], _DIGITS)
        for found in _NUMBER.finditer(words)
    }
    if not gaps:
        return text(words)
    words = _NUMBER.sub(lambda found: f"«{found[0]}»", words)
    enough, tried = cell("enough"), cell("tried")

    def rounded(leaf: Argument | Step) -> str:
        return _rounded(cell("step", leaf.name), tried)

    again = _rounded(in_excel(expr, rounded, IN_NAMES), DIGITS)
    agrees = f"IFERROR({again}={_rounded(value, DIGITS)},FALSE)"
    fewest = f"IF({enough}<{_MOST_DIGITS},{enough},IF({agrees},{tried},{enough}))"
    tries = f"_xlfn.SEQUENCE({_MOST_DIGITS - DIGITS},1,{DIGITS})"
    digits = f"_xlfn.REDUCE({_MOST_DIGITS},{tries},{lambda_([enough, tried], fewest)})"
    return let([(_DIGITS, digits)], text(words, {f"«{gap}»": v for gap, v in gaps.items()}))
