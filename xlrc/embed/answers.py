"""Formula text for the warnings and errors of xlrc's functions, when embedded as Excel LAMBDAs. A
bilingual formula gives English or Japanese, by a variable that `in_both` fills in.
"""

from collections.abc import Callable
from functools import cache

from xlrc.core.expr import Expr
from xlrc.core.messages import Message
from xlrc.core.parameters import Kind, Parameter
from xlrc.core.reading.reasons import IS_AN_ERROR, reasons, subject
from xlrc.core.showing.tables import HEADER, Row
from xlrc.core.showing.working import ERROR
from xlrc.core.text import NOTE_END, Text
from xlrc.embed.writing import choose, helper, hoisted, hstack, let, named, text, vstack
from xlrc.printer import row_formulas
from xlrc.printer.dialect import cell

# The variable ASK holds one of these numbers, or from FIRST_STEP on, that of a step.
ASK = cell("ask")
RESULT, IN_RANGE, NOTE_EN, NOTE_JA, TABLE, FIRST_STEP = range(1, 7)

_IN_JAPANESE = cell("in japanese")


@helper
def quoted_value(value: str) -> str:
    return f'IF(IFERROR({value}="",FALSE),"blank",{row_formulas.quoted_argument(value)})'


@helper
def _figure(value: str) -> str:
    """Write a formula that rounds a number for a message, and never gives -0 as some engines do."""
    near = cell("near")
    return let([(near, row_formulas.figure(value))], f"IF({near}=0,0,{near})")


def bilingual(
    words: Text, gaps: dict[str, str] | None = None, in_japanese: str = _IN_JAPANESE
) -> str:
    """Write a formula that gives these words in either language, with `gaps` filled by formulas."""
    return f"IF({in_japanese},{text(words.ja, gaps)},{text(words.en, gaps)})"


def bilingual_message(message: Message, formula: Callable[[Expr], str]) -> str:
    """Write the formula of a message that quotes values. `formula` turns each into Excel text."""
    gaps = {
        gap: f"({formula(expr)})" if whole else _figure(formula(expr))
        for gap, (expr, whole) in message.quotes.items()
    }
    return bilingual(message.text, {f"{{{gap}}}": value for gap, value in gaps.items()})


def is_an_error(argument: str, given: str) -> str:
    """Write a bilingual formula that says an argument holds an error. `argument` gives its name."""
    return _is_an_error(_IN_JAPANESE, argument, given)


@helper
def _is_an_error(in_japanese: str, argument: str, given: str) -> str:
    gaps = {"{name}": argument, "{given}": quoted_value(given)}
    return bilingual(IS_AN_ERROR, gaps, in_japanese)


def unreadable(parameter: Parameter, about: str, given: str) -> str:
    """Write the message for a value that cannot be parsed. `about` gives the reason's number."""
    it = bilingual(subject(parameter, "{given}"), {"{given}": quoted_value(given)})
    return f"{_reasons(parameter.kind)}({_IN_JAPANESE},{about},{it})"


@cache
def _reasons(kind: Kind) -> str:
    parameter, about, it = Parameter(kind, "", "", name="text"), cell("about"), cell("it")
    own = subject(parameter, "{given}")
    refusals = [
        bilingual(Text(words.en.replace(own.en, it), words.ja.replace(own.ja, it)), {it: it})
        for code, words in reasons(parameter).values()
        if code
    ]
    return named([_IN_JAPANESE, about, it], choose(about, refusals))


def in_both(formula: str) -> Text:
    """Turn a bilingual formula into two formulas, one for English and one for Japanese."""
    call = hoisted(formula)
    return Text(call.replace(_IN_JAPANESE, "FALSE"), call.replace(_IN_JAPANESE, "TRUE"))


def row(words: Row, **formulas: str) -> str:
    """Write one row of the XLRC_STEPS table: fixed `words`, or `formulas` in the columns named."""
    return hstack(*(formulas.get(key) or text(str(v)) for key, v in words._asdict().items()))


@helper
def header() -> str:
    return row(HEADER)


def fault(error: str, reason: str) -> str:
    """Write what a function gives on bad input: `error`, or `reason` if the user asks why."""
    return _fault(ASK, error, *in_both(reason))


@helper
def _fault(ask: str, error: str, en: str, ja: str) -> str:
    line = row(Row(ERROR), description=quoted_value(error), expression=en, substituted=ja)
    answers = error, error, en, f"{ja}&{text(NOTE_END.ja)}", vstack([header(), line]), error
    return f"CHOOSE(MIN({ask},{FIRST_STEP}),{','.join(answers)})"
