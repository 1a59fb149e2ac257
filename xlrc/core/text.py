"""Words for a reader, in English and in Japanese."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Text(NamedTuple):
    en: str
    ja: str

    def into(self, lang: str) -> str:
        return self.ja if lang == "ja" else self.en

    def filled(self, **parts: Text | str) -> Text:
        """Replace each `{name}` with that keyword's value, in order. Other braces stay."""
        en, ja = self
        for name, part in parts.items():
            english, japanese = part if isinstance(part, Text) else (part, part)
            en, ja = en.replace(f"{{{name}}}", english), ja.replace(f"{{{name}}}", japanese)
        return Text(en, ja)


NO_TEXT = Text("", "")

# The punctuation after each of several notes. In English the last note has none.
NOTE_END = Text("; ", "。")


def in_one_note(notes: Iterable[Text]) -> Text:
    notes = list(notes)
    return Text(
        NOTE_END.en.join(note.en for note in notes),
        "".join(note.ja + NOTE_END.ja for note in notes),
    )


def either(options: Iterable[str]) -> Text:
    *others, last = options
    if not others:
        return Text(last, last)
    return Text(f"{', '.join(others)} or {last}", f"{'、'.join(others)} または {last}")
