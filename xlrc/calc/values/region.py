"""What depends on the region or the language of the computer that Excel runs on.

xlrc knows what Japanese Excel gives. A function that needs more than is known of the workbook
raises `DependsOnRegion`, and the evaluator then asks whether the cell's saved value is Japan's.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.values.typed import NARROW

_language: ContextVar[str] = ContextVar("language", default="")

_TIME = r"(?: +\d+:.*)?"
_FIGURES = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.]((?<!\.)\d|\d\d|\d{{4}}){_TIME}", re.ASCII)
_NO_YEAR = re.compile(rf"(\d{{1,2}})(?:[-/]|月)(\d{{1,2}})日?{_TIME}", re.ASCII)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_NAMED_NO_YEAR = re.compile(rf"\d\d?[- /]?{_MONTH}|{_MONTH}[- /]?\d\d?", re.IGNORECASE)
_MONTH_AND_YEAR = re.compile(r"(?:0?[1-9]|1[0-2])[-/](?:19|[2-9]\d)\d\d")
_WITH_ERA = re.compile(r"[RHSTM]\d\d?[-/.]\d\d?[-/.]\d\d?", re.IGNORECASE | re.ASCII)
_LONGEST_MONTHS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


class DependsOnRegion(CannotEvaluate):
    def __init__(self, what: str) -> None:
        super().__init__(f"{what} depends on the computer's region, which the file does not tell")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Set the language of the Excel to imitate: "ja", "en", "other", or "" if it is unknown."""
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def require_language(what: str, *languages: str) -> None:
    if _language.get() not in ("ja", *languages):
        raise DependsOnRegion(what)


def require_japanese_text(what: str, text: str) -> None:
    """Refuse to calculate `what` on non-ASCII text if a non-Japanese Excel saved the file."""
    if not text.isascii():
        require_language(what, "")


def require_one_reading(text: str) -> None:
    """Raise CannotEvaluate if the value of a text such as "1/2" depends on the region or year."""
    match _doubt_about(text):
        case "year":
            raise CannotEvaluate(f'"{text}" may be a date, by the region and the year that it is')
        case "order":
            require_language(f'whether "{text}" is a date, and which,')
        case "script":
            require_language(f'whether "{text}" is a number', "")


@lru_cache(maxsize=4096)
def _doubt_about(text: str) -> str:
    narrow = text.translate(NARROW).strip(" ")
    if found := _NO_YEAR.fullmatch(narrow):
        first, second = map(int, found.groups())
        return "year" if 1 <= first <= 12 or _is_a_day(second, first) else ""
    if _NAMED_NO_YEAR.fullmatch(narrow):
        return "year"
    if found := _FIGURES.fullmatch(narrow):
        first, second, third = map(int, found.groups())
        orders = (first, second), (second, first), (second, third)
        return "order" if any(_is_a_day(*each) for each in orders) else ""
    if _WITH_ERA.fullmatch(narrow) or _MONTH_AND_YEAR.fullmatch(narrow):
        return "order"
    is_japanese = re.search(r"[０-９]|\d[年時]|[¥￥]\d", text)
    return "script" if is_japanese else ""


def _is_a_day(month: int, day: int) -> bool:
    return 1 <= month <= 12 and 1 <= day <= _LONGEST_MONTHS[month - 1]
