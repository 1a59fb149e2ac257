"""Sheets show Japanese, and English when one cell of the design sheet says so."""

from xlrc.core.text import Text
from xlrc.templates.shipped import DESIGN_SHEET, LANGUAGES

LANGUAGE_CELL = "$B$4"
IN_ENGLISH = f"'{DESIGN_SHEET}'!{LANGUAGE_CELL}=\"{LANGUAGES['en']}\""

_LONGEST = 255  # characters, which is Excel's limit on one text in a formula


def quoted(text: str) -> str:
    """Text as a constant in a formula."""
    parts = (text[start : start + _LONGEST] for start in range(0, len(text) or 1, _LONGEST))
    return "&".join('"' + part.replace('"', '""') + '"' for part in parts)


def either(en: str, ja: str) -> str:
    """A formula that gives the formula `en` or `ja`, by the language that the user has chosen."""
    return en if en == ja else f"IF({IN_ENGLISH},{en},{ja})"


def localised(text: Text) -> str:
    """A formula that gives a text in the language that the user has chosen."""
    return either(*map(quoted, text))
