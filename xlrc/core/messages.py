"""A formula's error messages and warnings, which quote its values in an engineer's words.

They are written as f-strings. `{fc}` gives a named value's label, number and unit, and in an error
an argument's name too. `{fc:v}` leaves the label out. `{pw:%}` and `{N:kN}` change the unit. Any
other expression gives a bare number.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from xlrc.core.expr import QUOTED, Expr, Step
from xlrc.core.showing.display import in_symbols
from xlrc.core.showing.typeset import figure
from xlrc.core.text import Text

MOST_DECIMALS = 4  # more would need an exponent in some spreadsheets

_GAP = re.compile(r"\{(\d+):([^}]*)\}")
_SCALES = {"%": 100, "kN": 0.001}


class Quote(NamedTuple):
    """A value that a message quotes, such as the argument that was refused."""

    expr: Expr
    whole: bool  # keep every digit, so that an input just past a limit is not rounded onto it


@dataclass(eq=False, frozen=True)
class Message:
    """The template of an error message or a warning, and the values that fill its placeholders."""

    text: Text  # each gap is an expression in symbols, in braces
    quotes: Mapping[str, Quote]  # by gap

    def render(self, values: Sequence[float]) -> Text:
        pairs = zip(self.quotes.items(), values, strict=True)
        return self.text.filled(**{gap: quoted_figure(value, q.whole) for (gap, q), value in pairs})


def message(en: str, ja: str, *, is_refusal: bool = False) -> Message:
    quotes: dict[str, Quote] = {}

    def quote(found: re.Match[str], lang: str) -> str:
        expr, style = QUOTED[int(found[1])], found[2]
        step = expr if isinstance(expr, Step) else None
        unit = "" if step is None else step.unit
        if style in _SCALES:
            expr, unit = _SCALES[style] * expr, style
        named = is_refusal and step is not None and step.is_input
        gap = in_symbols(expr)
        quotes[gap] = Quote(expr, whole=named)
        value = f"{{{gap}}} {unit}".rstrip(" -")
        if step is None or style:
            return value
        label = short_label(step.en, step.ja).into(lang)
        return as_argument(label, f"{step.name} = {value}", lang) if named else f"{label} {value}"

    english = _GAP.sub(lambda found: quote(found, "en"), en)
    return Message(Text(english, _GAP.sub(lambda found: quote(found, "ja"), ja)), quotes)


def short_label(en: str, ja: str) -> Text:
    """A label cut at its first comma, colon or bracket, so that it fits inside a sentence."""
    en, ja = (re.split("[,:;（]", label)[0] for label in (en, ja))
    return Text(en[0].lower() + en[1:] if re.match("[A-Z][a-z]+([ -]|$)", en) else en, ja)


def as_argument(label: str, argument: str, lang: str) -> str:
    return f"{label}（{argument}）" if lang == "ja" else f"{argument} ({label})"


def quoted_figure(value: float, whole: bool) -> str:
    """Format a number for a message just as Excel would: to 4 figures, or all 15 if `whole`."""
    if not abs(value) < 1e15 or (whole and 0 < abs(value) < 1e-9):
        return f"{value:.15g}".replace("e", "E")
    if whole:
        return f"{Decimal(f'{value + 0.0:.15g}'):f}"
    return figure(value, MOST_DECIMALS)
