"""The rarer functions of statistics, finance and engineering, which formualizer calculates.

No other module imports that package. It is given plain values, read by our rules, one call at a
time. Functions that it is known to get wrong, such as IRR, IPMT and BESSELJ, are left out.
"""

import threading
from functools import partial
from typing import Any

from xlrc.calc.functions.aggregates import listed, numbers_among, numbers_in, pairs_in
from xlrc.calc.functions.dates import as_date, since_1900
from xlrc.calc.functions.declaring import BUILT_IN, Anything, Number, Scalar, declare, function
from xlrc.calc.functions.domains import require_known
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.store import Block, Here, Range, Term, remembered
from xlrc.calc.values.arrays import Array
from xlrc.calc.values.coercion import (
    DIV_ERROR,
    NUM_ERROR,
    REF_ERROR,
    as_result,
    require,
    to_number,
    unless_error,
)
from xlrc.calc.values.typed import LAST_DAY, calendar_date, serial
from xlrc.cells import Cell, CellError
from xlrc.cells.ranges import as_grid

_ERRORS = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Num": "#NUM!",
    "Na": "#N/A",
}
_KINDS: dict[Cell, object] = {
    CellError(code): {"type": "Error", "kind": kind} for kind, code in _ERRORS.items()
}
_local = threading.local()


class _Library:
    """Calls formualizer's functions, through a workbook with one cell: `KEEP(NAME(GIVEN(0),…))`.

    GIVEN and KEEP pass values in and out. They are methods of a dict and a list, so no Python runs
    inside formualizer, where Ctrl-C would be lost.
    """

    def __init__(self) -> None:
        import formualizer

        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        self._book = formualizer.Workbook(config=config)
        self._book.set_temporal_egress("serial")
        self._book.add_sheet("S")
        self._given: dict[int, object] = {}
        self._kept: list[Any] = []
        self._book.register_function("GIVEN", self._given.__getitem__)
        self._book.register_function("KEEP", self._kept.append)

    def call(self, name: str, args: tuple[Cell | Array, ...]) -> Any:
        self._given.update(enumerate(map(_to_library, args)))
        given = ",".join("" if arg is None else f"GIVEN({i})" for i, arg in enumerate(args))
        self._kept.clear()
        self._book.set_formula("S", 1, 1, f"=KEEP({name}({given.rstrip(',')}))")
        thrown = self._book.evaluate_cell("S", 1, 1)
        return self._kept[0] if self._kept else thrown


def _to_library(value: Cell | Array) -> object:
    if not isinstance(value, Array):
        return value
    rows = value.rows(len(value.used()) // value.width)
    if CellError in map(type, value.cells):
        return [[_KINDS.get(cell, cell) for cell in row] for row in rows]
    return rows


def _from_library(name: str, value: Any) -> Cell:
    if not isinstance(value, dict):
        return as_result(value)  # type: ignore[no-any-return]
    if value["kind"] not in _ERRORS:
        raise CannotEvaluate(f"formualizer's {name} lacks something that it uses")
    return CellError(_ERRORS[value["kind"]])


def _calculate_array(name: str, *args: Cell | Array) -> Array:
    """Have formualizer calculate the named function, as an array. None is an omitted argument."""
    require_known(name, args)
    try:
        library = vars(_local).pop("library", None) or _Library()
        value = library.call(name, args)
    except ModuleNotFoundError:
        raise CannotEvaluate(
            f"{name} needs the formualizer package, which 32-bit and ARM Windows lack"
        ) from None
    except ImportError as error:
        raise CannotEvaluate(
            f"{name} needs the formualizer package, which is installed and could not be loaded "
            f"({error}): reinstall xlrc, or see whether security software is stopping it"
        ) from None
    except (KeyboardInterrupt, SystemExit, CannotEvaluate):
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        raise CannotEvaluate(f"formualizer's {name} failed: {str(error)[:100]}") from None
    _local.library = library  # one that has failed is not used again
    return Array.of_rows([[_from_library(name, cell) for cell in row] for row in as_grid(value)])


def calculate(name: str, *args: Cell | Array) -> Cell:
    return _calculate_array(name, *args).cells[0]


@remembered
def _of_block(block: Block, name: str, *others: Cell) -> Cell:
    # The library takes an array of one for a value, and a blank value for 0.
    return calculate(name, Array([*numbers_in(block)] or [None, None]), *others)


def _of_list(name: str, *terms: Term) -> Cell:
    return _of_list_and(name, terms[0] if len(terms) == 1 else Array(listed(terms) or [None]))


def _of_list_and(name: str, values: Term, *others: Cell) -> Cell:
    block = values if isinstance(values, Range) else Array(listed([values]) or [None])
    return _of_block(block, name, *others)


def _of_pairs(name: str, *args: Any) -> Cell:
    pairs = pairs_in(*args[-2:])
    require(pairs, DIV_ERROR)
    return calculate(name, *args[:-2], *(Array(list(side)) for side in zip(*pairs, strict=True)))


def _of_a_count(name: str, count: float, *others: Cell) -> Cell:
    require(count >= 0, NUM_ERROR)  # before its fraction is dropped
    return calculate(name, int(count), *others)


def _unless_refused(name: str, *args: Cell) -> Cell:
    if isinstance(value := calculate(name, *args), CellError):
        raise CannotEvaluate(f"formualizer's {name} refuses arguments that Excel may take")
    return value


def _fit(name: str, *args: Any) -> Array:
    """Calculate LINEST, LOGEST, TREND or GROWTH, with Excel's defaults and not formualizer's."""
    place = 2 if name.endswith("EST") else 3
    given: list[Any] = [*args, *[None] * (4 - len(args))]
    given[place] = given[place] is not False
    for array in given[:place]:
        require(array is None or all(type(unless_error(cell)) is float for cell in array.cells))
    ys = given[0]
    counted = Array([float(n) for n in range(1, len(ys.values()) + 1)], ys.width)
    xs = given[1] = given[1] or counted
    if len(ys.cells) == 1:
        raise CannotEvaluate(f"its {name} has only one point to fit")
    new = None
    if place == 3:
        new = given[2] = given[2] or xs
    if (xs.height, xs.width) != (ys.height, ys.width):  # it has several variables
        down = (1, xs.height) == (ys.width, ys.height)
        require(down or (1, xs.width) == (ys.height, ys.width), REF_ERROR)
        require(not new or (new.width == xs.width if down else new.height == xs.height), REF_ERROR)
    return _calculate_array(name, *given)


def _with_text_as_0(name: str, *terms: Term) -> Term:
    """Calculate AVERAGEA or the like, which counts text in a range as 0, and TRUE as 1."""
    cells = [0.0 if type(c) is str else float(c) if type(c) is bool else c for c in listed(terms)]
    return BUILT_IN[name.removesuffix("A")].call(Array(cells or [None]))


def _npv(name: str, rate: float, *terms: Term) -> Cell:
    return calculate(name, rate, Array([*numbers_in(*terms)] or [0.0]))


def _multinomial(name: str, *terms: Term) -> Cell:
    cells = listed(terms, lambda cell: cell)
    require(bool not in map(type, cells))
    return calculate(name, *(to_number(cell) for cell in cells or [None]))


def _of_annuity(name: str, *args: float) -> Cell:
    """Calculate PMT, FV or the like. Any fifth argument but 0 means that payments come first."""
    return calculate(name, *(float(bool(arg)) if at == 4 else arg for at, arg in enumerate(args)))


def _xnpv(name: str, rate: float, values: Array, dates: Array) -> Cell:
    amounts, days = numbers_among(values.cells), numbers_among(dates.cells)
    if rate <= 0 or len(days) < len(dates.cells):
        raise CannotEvaluate("formualizer's XNPV is not Excel's for these arguments")
    require(len(amounts) == len(values.cells) and min(days) >= 0, NUM_ERROR)
    return calculate(name, rate, values, dates)


# What makes the call, and how it takes its arguments.
_FUNCTIONS: dict[tuple[Any, ...], str] = {
    (_with_text_as_0, Anything, ...): "AVERAGEA MAXA MINA STDEVA STDEVPA VARA VARPA",
    (_of_list, Anything, ...): """AVEDEV DEVSQ GEOMEAN HARMEAN KURT SKEW SKEW.P STDEV STDEV.P
        STDEV.S STDEVP VAR VAR.P VAR.S VARP""",
    (_of_list_and, Anything, float): """PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE
        QUARTILE.EXC QUARTILE.INC TRIMMEAN""",
    (_of_list_and, Anything, float, float | None): """PERCENTRANK PERCENTRANK.EXC PERCENTRANK.INC
        Z.TEST ZTEST""",
    (_of_pairs, Array, Array): """CORREL COVAR COVARIANCE.P COVARIANCE.S INTERCEPT PEARSON RSQ SLOPE
        STEYX""",
    (_of_pairs, float, Array, Array): "FORECAST FORECAST.LINEAR",
    (_fit, Array, Array | None, bool | None, bool | None): "LINEST LOGEST",
    (_fit, Array, Array | None, Array | None, bool | None): "GROWTH TREND",
    (_of_a_count, float, float, bool): "POISSON POISSON.DIST",
    (_of_a_count, float, int, float, bool): "BINOM.DIST BINOMDIST NEGBINOM.DIST",
    (_of_a_count, float, float, float, float, bool): "HYPGEOM.DIST",
    (_npv, float, Anything, ...): "NPV",
    (_multinomial, Anything, ...): "MULTINOMIAL",
    (_of_annuity, float, ...): "FV NPER PMT PV RATE",
    (_xnpv, Number, Array, Array): "XNPV",
    (_unless_refused, float): "GAMMA",
    (_unless_refused, Number, int | None): "DEC2BIN DEC2HEX DEC2OCT",
    (_unless_refused, str, int | None): """BIN2DEC BIN2HEX BIN2OCT HEX2BIN HEX2DEC HEX2OCT OCT2BIN
        OCT2DEC OCT2HEX""",
    (calculate, float, ...): """BASE BETA.INV BETADIST BETAINV BINOM.DIST.RANGE BINOM.INV BITAND
        BITLSHIFT BITOR BITRSHIFT BITXOR COMBIN COMBINA CRITBINOM FISHER GAMMA.INV GAMMAINV GAMMALN
        GAMMALN.PRECISE GAUSS HYPGEOMDIST ISPMT LOGINV LOGNORM.INV LOGNORMDIST NEGBINOMDIST NORM.INV
        NORM.S.INV NORMINV NORMSDIST NORMSINV PDURATION PERMUT PHI RRI SLN STANDARDIZE SYD""",
    (calculate, float, float, int): "CONFIDENCE CONFIDENCE.NORM",
    (calculate, Number, ...): """EFFECT ERF ERF.PRECISE ERFC ERFC.PRECISE FACTDOUBLE
        NOMINAL""",
    (calculate, float, int, ...): """CHIDIST CHIINV CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT F.DIST.RT
        F.INV F.INV.RT FDIST FINV T.DIST.2T T.DIST.RT T.INV T.INV.2T TDIST TINV""",
    (calculate, float, bool): "NORM.S.DIST",
    (calculate, float, int, bool): "CHISQ.DIST T.DIST",
    (calculate, float, int, int, bool): "F.DIST",
    (calculate, float, float, bool): "EXPON.DIST EXPONDIST",
    (calculate, float, float, float, bool): """GAMMA.DIST GAMMADIST LOGNORM.DIST NORM.DIST NORMDIST
        WEIBULL WEIBULL.DIST""",
    (calculate, float, float, float, bool, float | None, float | None): "BETA.DIST",
    (calculate, Array, Array): "CHISQ.TEST CHITEST F.TEST FTEST",
    (calculate, Number, Number, Number, Array): "SERIESSUM",
    (calculate, str): "ARABIC",
    (lambda name, text, base: calculate(name, text or "0", base), str, float): "DECIMAL",
    (calculate, Array, int | None): "ARRAYTOTEXT",
}
for (_run, *_kinds), _names in _FUNCTIONS.items():
    for _name in _names.split():
        declare(_name, partial(_run, _name), *_kinds)


def _day(at: Here, date: float) -> int:
    """Convert a date to formualizer's day number. Raises CannotEvaluate before March 1900."""
    if (days := since_1900(at, date)) <= 60:
        raise CannotEvaluate("it counts weeks or days from before March 1900")
    return days


@function("WEEKNUM")
def _weeknum(at: Here, date: Number, kind: int = 1) -> Cell:
    return calculate("WEEKNUM", (_day if kind == 21 else since_1900)(at, date), kind)


@function("ISOWEEKNUM")
def _isoweeknum(at: Here, date: float) -> Cell:
    return calculate("ISOWEEKNUM", _day(at, date))


@function("DATEDIF")
def _datedif(at: Here, start: float, end: float, unit: str) -> Cell:
    first, last = since_1900(at, start), since_1900(at, end)
    require(first <= last, NUM_ERROR)
    if unit.upper() == "YD":  # the days since the latest anniversary
        _, month, day = calendar_date(first)
        anniversaries = (serial(calendar_date(last)[0] - back, month, day) for back in (0, 1))
        return last - next(each for each in anniversaries if each <= last)
    return last - first if unit.upper() == "D" else calculate("DATEDIF", first, last, unit)


@function("YEARFRAC")
def _yearfrac(at: Here, start: Number, end: Number, basis: Number = 0) -> Cell:
    day = _day if 1 <= basis < 4 else since_1900
    return calculate("YEARFRAC", day(at, start), day(at, end), basis)


def _holidays(at: Here, holidays: Term) -> Array | None:
    days = [to_number(cell) for cell in listed([holidays] if holidays else []) if cell is not None]
    return Array([float(since_1900(at, day)) for day in days]) if days else None


@function("NETWORKDAYS.INTL")
def _networkdays_intl(
    at: Here, start: Number, end: Number, weekend: Scalar = 1, holidays: Anything = None
) -> Cell:
    dates = _day(at, start), _day(at, end)
    if weekend == "1111111":
        return 0.0
    return calculate("NETWORKDAYS.INTL", *dates, weekend, _holidays(at, holidays))


@function("WORKDAY.INTL")
def _workday_intl(
    at: Here, start: Number, days: Number, weekend: Scalar = 1, holidays: Anything = None
) -> float:
    require(abs(days) <= LAST_DAY, NUM_ERROR)
    found = calculate("WORKDAY.INTL", _day(at, start), days, weekend, _holidays(at, holidays))
    return as_date(at, to_number(found))


@function("NETWORKDAYS")
def _networkdays(at: Here, start: Number, end: Number, holidays: Anything = None) -> Cell:
    return _networkdays_intl(at, start, end, 1, holidays)


@function("WORKDAY")
def _workday(at: Here, start: Number, days: Number, holidays: Anything = None) -> float:
    return _workday_intl(at, start, days, 1, holidays)
