"""Excel's number formats, for TEXT and for a workbook set to "precision as displayed"."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne
from typing import NamedTuple

from xlrc.calc.refusals import CannotEvaluate, Refusal
from xlrc.calc.values.coercion import VALUE_ERROR, round15, to_number, to_text
from xlrc.calc.values.region import require_language
from xlrc.calc.values.typed import DAYS_TO_1904, ERAS, LAST_DAY, MONTHS, calendar_date, typed_value
from xlrc.cells import Cell

_TOKEN = re.compile(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|G/標準|E[-+]|AM/PM|A/P|y+|m+|d+|h+|s+|g+|e+|a{3,4}|.',
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"\[(<>|<=|>=|<|>|=) *(-?\d*\.?\d+)\]")
_DATE_PART = re.compile(r"y+|m+|d+|h+|s+|g+|e+|a{3,4}|am/pm|a/p|\[(?:h+|m+|s+)\]")
_DIGITS = ("0", "#", "?")
_GENERAL = ("general", "g/標準", "@")  # for a number, the text placeholder is General too
_EXACT = Context(prec=700, rounding=ROUND_HALF_UP)
_DAYS = "Saturday Sunday Monday Tuesday Wednesday Thursday Friday"
_HOLDS = {"=": eq, "<>": ne, "<": lt, "<=": le, ">": gt, ">=": ge}


class _Section(NamedTuple):
    tokens: list[str]
    condition: tuple[str, float] | None

    @property
    def is_date(self) -> bool:
        return any(_DATE_PART.fullmatch(token.lower()) for token in self.tokens)

    @property
    def has_digits(self) -> bool:
        return any(token in _DIGITS for token in self.tokens)


def format_value(value: Cell, code: str, date1904: bool) -> str:
    """Write a value as text in a number format, as Excel's TEXT(value, code) does."""
    if re.search(r"\[(?:DBNum|NatNum|\$-(?:x-|F[48]00))", code, re.IGNORECASE):
        raise CannotEvaluate(f"xlrc lacks the number format {code}")
    sections = _sections(code)
    if any(section.is_date and "@" in section.tokens for section in sections):
        raise Refusal(VALUE_ERROR)
    if isinstance(value, bool) or (isinstance(value, str) and typed_value(value) is None):
        last = sections[-1].tokens
        tokens = last if len(sections) == 4 or "@" in last else ["@"]
        return "".join(to_text(value) if token == "@" else _literal(token) for token in tokens)
    number = to_number(value)
    section, signed = _section_for(number, sections)
    if section.is_date:
        is_japanese = any(re.fullmatch("g+|e+|a+", token.lower()) for token in section.tokens)
        if is_japanese and not re.search(r"\[\$-(?:0*411|ja-JP)", code, re.IGNORECASE):
            require_language(f"the era or the weekday of {code}")
        return _date(number, section.tokens, date1904)
    sign = "-" if signed and number < 0 else ""
    if any(token.lower() in _GENERAL for token in section.tokens):
        digits = _general(abs(number))
        parts = (digits if t.lower() in _GENERAL else _literal(t) for t in section.tokens)
        return sign + "".join(parts)
    text, rounded = _number(abs(number), section.tokens)
    return sign + text if rounded or (text and not section.has_digits) else text


def as_displayed(number: float, code: str) -> float:
    """Round a number to the digits that a number format displays."""
    section, _ = _section_for(number, _sections(code))
    if section.is_date or not section.has_digits:
        return number
    rounded = float(_number(abs(number), section.tokens)[1])
    return -rounded if number < 0 else rounded


@lru_cache(maxsize=256)
def _sections(code: str) -> list[_Section]:
    sections = [_Section([], None)]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append(_Section([], None))
        elif test := _CONDITION.fullmatch(token):
            sections[-1] = sections[-1]._replace(condition=(test[1], float(test[2])))
        else:
            sections[-1].tokens.append(token)
    return sections


def _section_for(number: float, sections: list[_Section]) -> tuple[_Section, bool]:
    """Choose the format's section for a number, and say if a negative one needs a minus sign."""
    sections = [section for section in sections[:3] if "@" not in section.tokens] or sections[:1]
    if any(section.condition for section in sections):
        for place, section in enumerate(sections):
            is_for_negatives = place == 1 and len(sections) == 3
            test = section.condition or (("<", 0.0) if is_for_negatives else None)
            if test is None or _HOLDS[test[0]](round15(number), test[1]):
                return section, not (test and test[0] in ("<", "<=") and test[1] <= 0)
        return _Section(["General"], None), True
    if number < 0 and len(sections) > 1:
        return sections[1], False
    return sections[2 if number == 0 and len(sections) > 2 else 0], True


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if len(token) == 1:
        return token
    return {'"': token[1:-1], "\\": token[1:], "_": " ", "*": "", "[": ""}.get(token[0], token)


def rounded_to(number: Decimal, places: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-places), context=_EXACT)


def _general(number: float) -> str:
    """Write a number in the General format, in the eleven characters that a usual cell holds."""
    exact = Decimal(f"{number:.15g}").normalize()
    if not number or 1e-4 <= number < 1e11 or len(f"{exact:f}") <= 11:
        return f"{rounded_to(exact, max(9 - max(exact.adjusted(), 0), 0)).normalize():f}"
    mantissa, _, exponent = f"{number:.5E}".partition("E")
    return f"{mantissa.rstrip('0').rstrip('.')}E{exponent}"


def _number(number: float, tokens: list[str]) -> tuple[str, Decimal]:
    """Format a number that is not negative. Returns the text, and the rounded number it shows."""
    digits = [place for place, token in enumerate(tokens) if token in _DIGITS]
    if not digits:
        return "".join(map(_literal, tokens)), Decimal(0)
    point = tokens.index(".") if "." in tokens else len(tokens)
    last_whole = max((place for place in digits if place < point), default=-1)
    commas = [place for place, token in enumerate(tokens) if token == "," and place > digits[0]]
    grouped = any(place < last_whole for place in commas)
    thousands = [place for place in commas if last_whole < place < point or place > digits[-1]]
    scale = 2 * tokens.count("%") - 3 * len(thousands)
    tokens = [token for place, token in enumerate(tokens) if place not in commas]
    exact = Decimal(f"{number:.15g}").scaleb(scale)
    for place, token in enumerate(tokens):
        if token.upper() in ("E+", "E-"):
            text, rounded = _scientific(exact, tokens[:place], token, tokens[place + 1 :])
            break
        if token == "/" and place and tokens[place - 1] in _DIGITS:
            text, rounded = _fraction(exact, tokens[:place], tokens[place + 1 :], grouped), exact
            break
    else:
        text, rounded = _fixed(exact, tokens, grouped)
    return text, rounded.scaleb(-scale)


def _whole(digits: str, tokens: list[str], grouped: bool = False) -> str:
    """Put a whole number's digits into a format's placeholders. The leftmost takes any extra."""
    slots = [token for token in tokens if token in _DIGITS]
    padding = "".join({"0": "0", "?": " ", "#": "\0"}[slot] for slot in slots)
    padded = padding[: max(len(slots) - len(digits), 0)] + digits
    pieces = list(reversed(padded))
    if grouped:
        pieces[3::3] = [f"{piece}," if piece.isdigit() else piece for piece in pieces[3::3]]
    if not slots:
        return "".join(map(_literal, tokens)) + "".join(reversed(pieces))
    pieces[len(slots) - 1 :] = ["".join(reversed(pieces[len(slots) - 1 :]))]
    return "".join(pieces.pop() if t in _DIGITS else _literal(t) for t in tokens).replace("\0", "")


def _fixed(number: Decimal, tokens: list[str], grouped: bool = False) -> tuple[str, Decimal]:
    point = tokens.index(".") if "." in tokens else len(tokens)
    rounded = rounded_to(number, sum(token in _DIGITS for token in tokens[point:]))
    whole, _, fraction = f"{rounded:f}".partition(".")
    decimals = iter(fraction.rstrip("0"))
    after = "".join(
        next(decimals, {"0": "0", "?": " ", "#": ""}[token])
        if token in _DIGITS
        else _literal(token)
        for token in tokens[point:]
    )
    return _whole(whole.lstrip("0"), tokens[:point], grouped) + after, rounded


def _scientific(
    number: Decimal, mantissa: list[str], mark: str, exponent: list[str]
) -> tuple[str, Decimal]:
    before = mantissa[: mantissa.index(".")] if "." in mantissa else mantissa
    width = sum(token in _DIGITS for token in before)
    step = max(width, 1)
    power = (number.adjusted() // step * step if width else number.adjusted() + 1) if number else 0
    text, rounded = _fixed(number.scaleb(-power), mantissa)
    if rounded >= 10**width:
        power += step
        text, rounded = _fixed(number.scaleb(-power), mantissa)
    sign = "-" if power < 0 else mark[1].strip("-")
    return text + mark[0] + sign + _whole(str(abs(power)), exponent), rounded.scaleb(power)


def _fraction(number: Decimal, before: list[str], after: list[str], grouped: bool) -> str:
    start = len(before)
    while start and before[start - 1] in _DIGITS:
        start -= 1
    end = 0
    while end < len(after) and (after[end] in _DIGITS or after[end].isdigit()):
        end += 1
    lower, has_whole = "".join(after[:end]), any(token in _DIGITS for token in before[:start])
    if lower.isdigit() and int(lower):
        denominator = int(lower)
        numerator = int(rounded_to(number * denominator, 0))
    else:
        numerator, denominator = _convergent(Fraction(number), 10 ** max(end, 1) - 1)
    whole, numerator = divmod(numerator, denominator) if has_whole else (0, numerator)
    part = f"{_whole(str(numerator), before[start:])}/{str(denominator).ljust(lower.count('?'))}"
    if has_whole and not numerator:
        part = " " * len(part)
    digits = str(whole) if whole or (has_whole and not numerator) else ""
    return _whole(digits, before[:start], grouped) + part + "".join(map(_literal, after[end:]))


def _convergent(number: Fraction, most: int) -> tuple[int, int]:
    """Approximate a number by a numerator and a denominator of at most `most`, as Excel does.

    Excel follows the continued fraction while its denominator fits, and seeks none nearer.
    """
    before, found = (1, 0), (math.floor(number), 1)
    while number := number % 1:
        number = 1 / number
        whole = math.floor(number)
        further = whole * found[0] + before[0], whole * found[1] + before[1]
        if further[1] > most:
            break
        before, found = found, further
    return found


def _date(number: float, tokens: list[str], date1904: bool) -> str:
    day_zero = DAYS_TO_1904 if date1904 else 0
    if not 0 <= number <= LAST_DAY - day_zero or {"#", "?"} & {*tokens}:
        raise Refusal(VALUE_ERROR)
    lower = [token.lower() for token in tokens]
    places = lower.count("0") if "." in lower else 0
    ticks = int(rounded_to(Decimal(number * 86400), places).scaleb(places))
    seconds, subsecond = divmod(ticks, 10**places)
    days = seconds // 86400 + day_zero
    year, month, day = calendar_date(days)
    (era_start, *_), initial, era = next(each for each in ERAS if (year, month, day) >= each[0])
    hour = seconds // 3600 % 24
    twelve = "am/pm" in lower or "a/p" in lower
    month_name, day_name = MONTHS.split()[month - 1], _DAYS.split()[days % 7]
    weekday = "土日月火水木金"[days % 7]
    words = {
        "mmm": month_name[:3],
        "mmmm": month_name,
        "mmmmm": month_name[0],
        "ddd": day_name[:3],
        "dddd": day_name,
        "aaa": weekday,
        "aaaa": weekday + "曜日",
        "g": initial,
        "gg": era[0],
        "ggg": era,
        "am/pm": "AM" if hour < 12 else "PM",
        "a/p": "A" if hour < 12 else "P",
        "y": f"{year % 100:02}",
        "yy": f"{year % 100:02}",
    }
    numbers = {
        "y": year,
        "e": year - era_start + 1,
        "m": month,
        "d": day,
        "h": (hour - 1) % 12 + 1 if twelve else hour,
        "s": seconds % 60,
    }
    parts = [place for place, token in enumerate(lower) if _DATE_PART.fullmatch(token)]
    decimals = iter(f"{subsecond:0{places}}")
    text = [next(decimals) if t == "0" and places else _literal(t) for t in tokens]
    letters = ["", *(lower[place].strip("[]")[0] for place in parts), ""]
    for place, previous, following in zip(parts, letters, letters[2:], strict=False):
        token = lower[place]
        if token[0] == "[":
            elapsed = seconds // {"h": 3600, "m": 60, "s": 1}[token[1]]
            text[place] = f"{elapsed:0{len(token) - 2}}"
        elif token in ("m", "mm") and (previous == "h" or following == "s"):
            text[place] = f"{seconds // 60 % 60:0{len(token)}}"
        else:
            token = token[:4] if token[0] == "d" else token
            text[place] = words.get(token) or f"{numbers.get(token[0], 0):0{min(len(token), 2)}}"
    return "".join(text)
