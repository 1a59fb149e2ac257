"""Splitting an Excel formula's text into tokens: operators, references, names and so on."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_LETTER = r"(?:[A-Za-z_\\]|[^\x00-\x7f])"
_INNER = r"(?:[\w.?\\]|[^\x00-\x7f])"
_COLUMN = r"\$?(?:[A-Za-z]{1,2}|[A-Wa-w][A-Za-z]{2}|[Xx][A-Ea-e][A-Za-z]|[Xx][Ff][A-Da-d])"
_ROW = r"\$?0*(?:[1-9]\d{0,5}|10[0-3]\d{4}|104[0-7]\d{3}|1048[0-4]\d\d|10485[0-6]\d|104857[0-6])"
_CELL = _COLUMN + _ROW
_END = rf"(?!{_INNER}|[(\[!])"
_BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"

_TOKEN = re.compile(
    rf"""(?P<space>[ \t\r\n]+)
    |(?P<text>"[^"]*(?:""[^"]*)*")
    |(?P<operator><>|<=|>=|[-+*/^&=<>%@(){{}},;:])
    |(?P<area>(?:{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}){_END})
    |(?P<prefix>(?:'[^']*(?:''[^']*)*'|(?:\[[^\[\]]*\])?{_INNER}*(?::{_INNER}+)?)!)
    |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)
    |(?P<error>(?i:\#(?:N/A|DIV/0!|NAME\?|GETTING_DATA|[A-Z]+!)))
    |(?P<table>(?:{_LETTER}{_INNER}*)?{_BRACKETS})
    |(?P<function>{_LETTER}{_INNER}*\()
    |(?P<name>{_LETTER}{_INNER}*)
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_COORDINATE = re.compile(r"\$?[A-Za-z]+|\$?\d+")


class Token(NamedTuple):
    kind: str  # the name of a group in the pattern above
    text: str
    start: int


def tokenize(formula: str) -> Iterator[Token]:
    """Split a formula into tokens, dropping no character. Invalid text raises no error here."""
    for match in _TOKEN.finditer(formula):
        yield Token(match.lastgroup or "other", match[0], match.start())


def coordinates(formula: str) -> Iterator[re.Match[str]]:
    """Find the column letters and row numbers in a formula's references, each with its `$`."""
    for token in _TOKEN.finditer(formula):
        if token.lastgroup == "area":
            yield from _COORDINATE.finditer(formula, *token.span())
