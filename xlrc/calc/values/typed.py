"""Numbers, dates and times in text, as Japanese Excel reads them, and Excel's calendar."""

import datetime
import math
import re
from functools import lru_cache

from xlrc.core.reading.notation import FULL_WIDTH

LAST_DAY = 2_958_465  # 31 December 9999
DAYS_TO_1904 = 1462
MONTHS = "January February March April May June July August September October November December"
ERAS = (
    ((2019, 5, 1), "R", "令和"),
    ((1989, 1, 8), "H", "平成"),
    ((1926, 12, 25), "S", "昭和"),
    ((1912, 7, 30), "T", "大正"),
    ((1868, 1, 1), "M", "明治"),
)
NARROW = FULL_WIDTH | {ord("\u3000"): " ", ord("￥"): "¥"}

_DAY_ZERO = datetime.date(1899, 12, 30).toordinal()
_DIGIT = re.compile(r"\d")
_NUMBER = re.compile(
    r"([-+]?) *[$¥€\\]? *(-?(?:\d+(?:,\d{3,})*(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?) *(?:(%)|€)?",
    re.IGNORECASE | re.ASCII,
)
_MIXED_FRACTION = re.compile(r"(-?)(\d{1,15}) +(\d{1,5})/([1-9]\d{0,4})", re.ASCII)
_TIME = re.compile(
    r"(?:^| +)(\d{1,4})(?=[:時]| [ap])"
    r"(?:[:時](?:(\d{1,4})(?:分|:|)(?:(?<=[:分])(\d{1,4}(?:\.\d+)?)秒?)?)?)?"
    r"(?: ([ap])m?)?$",
    re.IGNORECASE | re.ASCII,
)
_YEAR = r"(?P<year>\d{4}|\d\d?)"
_DATES = [
    re.compile(form, re.IGNORECASE | re.ASCII)
    for form in (
        _YEAR + r"[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)",
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
        _YEAR + r"年(?P<month>\d\d?)月(?:(?P<day>\d\d?)日)?",
        r"(?P<era>[RHSTM]|[令平昭大明].?)"
        + _YEAR
        + r"[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)日?",
        r"(?P<day>\d\d?)[- /]?(?P<month>[a-z]{3,9})[- /]?" + _YEAR,
        r"(?P<month>[a-z]{3,9}) (?P<day>\d\d?), " + _YEAR,
        r"(?P<month>[a-z]{3,9})[- /](?P<year>\d{4})",
    )
]


def serial(year: int, month: int, day: int) -> int:
    """Give a date's serial number in Excel. Month and day may overflow. ValueError past 9999."""
    years, month = divmod(month - 1, 12)
    first = datetime.date(year + years, month + 1, 1).toordinal() - _DAY_ZERO
    if first < 61:  # before Excel's 29 February 1900
        first -= 1
    return first + day - 1


def calendar_date(days: int) -> tuple[int, int, int]:
    """Turn a serial number into year, month and day. Excel's 1900 has 0 January and 29 February."""
    moment = datetime.date.fromordinal(_DAY_ZERO + (days + 1 if days < 60 else days))
    return {0: (1900, 1, 0), 60: (1900, 2, 29)}.get(days, (moment.year, moment.month, moment.day))


@lru_cache(maxsize=4096)
def typed_value(text: str) -> float | None:
    """Read text such as `1,200`, `１２`, `5%`, `2024/3/1` or `13:30` as a number, or give None."""
    if not _DIGIT.search(text):
        return None
    written, text = text, text.translate(NARROW).strip(" ")
    if mixed := _MIXED_FRACTION.fullmatch(text):
        number = int(mixed[2]) + int(mixed[3]) / int(mixed[4])
        return -number if mixed[1] else number
    match = _NUMBER.fullmatch(f"-{text[1:-1]}" if text[:1] + text[-1:] == "()" else text)
    if not match or (match[1] and match[2][0] == "-"):
        return typed_moment(written)
    number = float(match[1] + match[2].replace(",", "")) / (100 if match[3] else 1)
    return number + 0.0 if math.isfinite(number) else None


def typed_moment(text: str) -> float | None:
    """Read text that holds a date with its year, a time, or both, as a serial number or None."""
    is_indented, text = text.startswith(" "), text.translate(NARROW).strip(" ")
    if not (time := _TIME.search(text)):
        return None if is_indented else _date(text)  # Excel allows no space before a date
    hours, minutes, seconds = (float(part or 0) for part in time.groups()[:3])
    if [hours > 23, minutes > 59, seconds >= 60].count(True) > 1 or (time[4] and hours > 12):
        return None
    if time[4]:
        hours = hours % 12 + (12 if time[4] in "pP" else 0)
    days = _date(text[: time.start()]) if time.start() else 0
    return None if days is None else days + (hours * 3600 + minutes * 60 + seconds) / 86400


def _date(text: str) -> float | None:
    if not (match := next(filter(None, (form.fullmatch(text) for form in _DATES)), None)):
        return None
    parts = match.groupdict()
    year, day, name = int(parts["year"]), int(parts.get("day") or 1), parts["month"].title()
    named = (i for i, month in enumerate(MONTHS.split(), 1) if month.startswith(name))
    month = int(name) if name.isdigit() else next(named, 0)
    if era := parts.get("era"):
        year += next(start[0] - 1 for start, *names in ERAS if era[0].upper() in "".join(names))
    elif year < 100:
        year += 2000 if year < 30 else 1900
    if not (1900 <= year <= 9999 and 1 <= month <= 12 and 1 <= day <= 31):
        return None
    days = serial(year, month, day)
    return float(days) if calendar_date(days) == (year, month, day) else None
