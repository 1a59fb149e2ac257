"""Dates and times. Those that count working days or years are in `library`."""

import datetime
import math
from functools import partial

from xlrc.calc.functions.declaring import Number, Scalar, declare, function
from xlrc.calc.store import Here
from xlrc.calc.values.coercion import NUM_ERROR, VALUE_ERROR, require
from xlrc.calc.values.region import require_one_reading
from xlrc.calc.values.typed import DAYS_TO_1904, LAST_DAY, calendar_date, serial, typed_moment
from xlrc.cells import Cell


def since_1900(at: Here, date: float) -> int:
    """Convert a cell's date to whole days in the 1900 date system, whichever the workbook uses."""
    days = int(date + 0.5 / 86400)  # within half a second of midnight is the next day
    if at.store.contents.structure.date1904:
        days += DAYS_TO_1904
    require(date >= 0 and days <= LAST_DAY, NUM_ERROR)
    return days


def as_date(at: Here, days: float) -> float:
    date = days - DAYS_TO_1904 if at.store.contents.structure.date1904 else days
    require(date >= 0 and days < LAST_DAY + 1, NUM_ERROR)
    return date


def _whole(number: float) -> int:
    """Round down as DATE does: 2.9 gives 2, but 2.9999999 gives 3."""
    return math.floor(number + 2e-7)


@function("DATE")
def _date(at: Here, year: float, month: float, day: float) -> float:
    require(0 <= year < 10_000, NUM_ERROR)
    year = _whole(year)
    return as_date(at, serial(year + 1900 if year < 1900 else year, _whole(month), _whole(day)))


def _part_of_date(place: int, at: Here, date: float) -> int:
    return calendar_date(since_1900(at, date))[place]


for _place, _name in enumerate(("YEAR", "MONTH", "DAY")):
    function(_name)(partial(_part_of_date, _place))


@function("DAYS")
def _days(at: Here, end: float, start: float) -> int:
    return since_1900(at, end // 1) - since_1900(at, start // 1)


@function("EOMONTH")
def _eomonth(at: Here, date: Number, months: Number) -> float:
    year, month, _ = calendar_date(since_1900(at, date))
    return as_date(at, serial(year, month + int(months) + 1, 0))


@function("EDATE")
def _edate(at: Here, date: Number, months: Number) -> float:
    year, month, day = calendar_date(since_1900(at, date))
    return min(as_date(at, serial(year, month + int(months), day)), _eomonth(at, date, months))


@function("WEEKDAY", gap_is_blank=True)
def _weekday(at: Here, date: float, kind: int = 1) -> int:
    require(kind in (1, 2, 3) or 11 <= kind <= 17, NUM_ERROR)
    first = {1: 17, 2: 11, 3: 11}.get(kind, kind) - 9  # day 2 is a Monday
    return (since_1900(at, date) - first) % 7 + (0 if kind == 3 else 1)


@function("TIME")
def _time(hours: int, minutes: int, seconds: int) -> float:
    total = hours * 3600 + minutes * 60 + seconds
    require(total >= 0 and max(hours, minutes, seconds) <= 32_767, NUM_ERROR)
    return total / 86400 % 1


def _on_the_clock(unit: int, units: int, time: float) -> int:
    require(0 <= time < LAST_DAY + 1, NUM_ERROR)
    return int(time * 86400 + 0.5) // unit % units


declare("HOUR", partial(_on_the_clock, 3600, 24), float)
declare("MINUTE", partial(_on_the_clock, 60, 60), float)
declare("SECOND", partial(_on_the_clock, 1, 60), float)


def _moment(text: Cell) -> float | None:
    if not isinstance(text, str):
        return None
    require_one_reading(text)
    return typed_moment(text)


@function("DATEVALUE")
def _datevalue(at: Here, text: Scalar) -> Cell:
    moment = _moment(text)
    if moment is None:
        return VALUE_ERROR
    return as_date(at, moment // 1) if moment >= 1 else 0.0


@function("TIMEVALUE")
def _timevalue(text: Scalar) -> Cell:
    moment = _moment(text)
    return VALUE_ERROR if moment is None else moment % 1


@function("NOW")
def _now(at: Here) -> float:
    elapsed = datetime.datetime.now() - datetime.datetime(1899, 12, 30)
    return as_date(at, elapsed.total_seconds() / 86400)


@function("TODAY")
def _today(at: Here) -> float:
    return _now(at) // 1
