"""Printing to a console or file whose code page lacks some characters, such as σ or ≤.

Importing this module registers SPELL_OUT, an encoding error handler that writes them in ASCII.
"""

import codecs
import unicodedata

SPELL_OUT = "xlrc.spell_out"

_PLAIN = {"²": "2", "·": "*", "×": "x", "≤": "<=", "≥": ">=", "≠": "<>", "√": "sqrt", "→": "->"}


def _spell(character: str) -> str:
    name = unicodedata.name(character, "NO NAME").split()
    if name[0] == "GREEK":
        return name[-1].lower().replace("lamda", "lambda")
    # An escape, not "?", so that two Japanese sheet names can still be told apart.
    return _PLAIN.get(character) or character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


codecs.register_error(SPELL_OUT, _spell_out)
