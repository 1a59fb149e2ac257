"""Small pieces of the report's HTML. Whatever comes from the workbook is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape

from xlrc.report.calls import IN_RANGE, OUT_OF_RANGE, UNVERIFIED

_LOOKS = {"OK": "good", "CHECK": "doubt", "NG": "bad", "ERROR": "bad"}
_LOOKS |= dict.fromkeys(IN_RANGE, "") | dict.fromkeys((*OUT_OF_RANGE, *UNVERIFIED), "doubt")


def look_of(verdict: str) -> str:
    """The CSS class that colours a verdict, even one with words after it: "OK (shear only)"."""
    return _LOOKS.get(verdict, _LOOKS.get(verdict.partition(" ")[0], ""))


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """An HTML table of texts, in which each row's last cell is a verdict and is coloured as one."""
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    body = "".join(
        f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}"
        f'<td class="{look_of(verdict)}">{escape(verdict)}</td></tr>'
        for *cells, verdict in rows
    )
    return f'<table class="list"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def note(text: str) -> str:
    return f'<p class="note">{escape(text)}</p>'


def bullets(texts: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(text)}</li>' for text in texts)}</ul>"
