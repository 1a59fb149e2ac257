"""Read typed text, such as "2-D10@100", in Excel formulas, as `xlrc.core.reading` does in Python.

Formulas have no regular expressions, and Excel's own conversions guess ("1-2" is a date) and follow
the locale. So a text is first reduced to its outline, in which every run of digits is one 0, and it
is converted only if that outline is a known one. The text is put in upper case, which leaves
lower-case letters free to serve as marks.
"""

from collections.abc import Iterable
from string import digits
from typing import NamedTuple

from xlrc.core.expr import Argument, Condition, Expr, Step, Term, lift
from xlrc.core.parameters import BAR_NOTATIONS, Kind
from xlrc.core.reading import bars, notation
from xlrc.core.reading.argument import options
from xlrc.core.vocabulary import minimum, pi, where
from xlrc.printer import textual as t

LONGEST = 60  # characters in a text that can be read
MOST_GROUPS = 5  # groups of bars joined by +

_FOLDS = [pair for pair in notation.FOLDS.items() if not pair[1].islower()]
_FOLDS_PER_CELL = 50  # each is one level of nesting, and Excel allows 64
_ZEROS = tuple((digit, "0") for digit in digits[1:])
_RUNS = (("00", "0"),) * LONGEST.bit_length()


class Spelling(NamedTuple):
    """One form that typed text may take: the test for it, its value, and any error or warning."""

    holds: Condition
    value: Term = ""
    reason: str = ""  # a key of `xlrc.core.reading.reasons.reasons`


def first_of(cases: Iterable[tuple[Condition, Term]], otherwise: Term) -> Expr:
    result = lift(otherwise)
    for condition, value in reversed(list(cases)):
        result = lift(value) if condition is True else where(condition, value, result)
    return result


def _outline(text: Expr, *before_runs: tuple[str, str]) -> Expr:
    """The text's pattern, to match without regex: "12-D16" gives "a0-D0z" (a, z mark the ends).

    The replacements `before_runs` are made once each digit is 0, and before each run becomes one 0.
    """
    return t.swapped(t.joined("a", text, "z"), (*_ZEROS, *before_runs, *_RUNS))


def _is_like(outline: Expr, *known: str) -> Expr:
    return t.is_one_of(outline, (f"a{each}z" for each in known))


def _ending(text: Expr, endings: Iterable[str]) -> Expr:
    longest_first = sorted(endings, key=len, reverse=True)
    return first_of(((t.same(t.right(text, len(end)), end), end) for end in longest_first), "")


def _cut(text: Expr, ending: Expr) -> Expr:
    return t.left(text, t.length(text) - t.length(ending))


def _number(text: Expr) -> Expr:
    """The number that the text spells, or "" if it is not a number."""
    thousands = (("tt", "t"),) * (LONGEST // 4).bit_length()
    signs = ("+", "-"), ("a-", "a"), ("E-", "E"), ("E0z", "z")
    outline = t.swapped(_outline(text, (",000", "t")), (*thousands, *signs))
    known = _is_like(outline, "0", "0.", "0.0", ".0", "0t", "0t.", "0t.0")
    bare = t.without(text, "+", "-")
    grouped = (t.length(t.before(bare, ",")) <= 3) & ~t.same(t.left(bare, 1), "0")
    valid = (t.length(text) <= LONGEST) & known & where(t.has(text, ","), grouped, True)
    return where(valid, t.as_number(t.without(text, ",")), "")


def _count(group: Expr) -> Expr:
    count = t.before(group, "-")
    layers = t.as_number(t.before(count, "/")) + t.as_number(t.joined("0", t.after(count, "/")))
    return first_of([(t.has(group, "-"), layers), (t.length(group) > 0, 1)], 0)


def _bar(group: Expr, as_perimeter: bool) -> Expr:
    """The area or perimeter of one bar of a group such as "4-D22".

    It is 0 for a size that does not exist, and 1 for an empty group.
    """
    size = where(t.has(group, "-"), t.after(group, "-"), group)
    diameter = t.as_number(t.without(size, "D", "U", "Φ"))
    circle = where(diameter <= bars.THICKEST_ROUND_BAR, pi * diameter**2 / 4, 0)
    listed = t.bar_area(t.left(size, 1), diameter)
    area = where(t.has(group, "Φ"), circle, listed)
    value = where(area > 0, pi * diameter, 0) if as_perimeter else area
    return where(t.length(group) == 0, 1, value)


class Grammar:
    """A parser for one kind of typed quantity, such as a length, that can become Excel formulas.

    It reads `Argument("given")`. `stages` are its intermediate cells, and the first of `cases` that
    holds gives the value. With `words`, any text that is not a number is accepted as text.
    """

    def __init__(self, kind: Kind, words: bool) -> None:
        self.stages: list[Step] = []
        given: Expr = Argument("given")
        if not words:
            given = where(t.length(t.trimmed(given)) <= LONGEST, given, "?")
        folded = self._stage("folded", t.swapped(t.upper(given), _FOLDS[:_FOLDS_PER_CELL]))
        text = self._stage("text", t.trimmed(t.swapped(folded, _FOLDS[_FOLDS_PER_CELL:])))
        cases = [Spelling(t.length(text) == 0)]
        if words:
            number = self._stage("number", _number(text))
            cases += [Spelling(number != "", number), Spelling(True, text)]
        elif not kind.is_number:
            cases += [Spelling(t.same(text, word), v) for word, v in options(kind).items()]
        elif kind.takes_numbers:
            cases += self._quantity(kind, text)
        if kind.notation in ("grade", "allowable"):
            strength = self._stage("grade", t.strength(t.without(text, " ", "-")))
            capped = minimum(strength, notation.HOOP_ALLOWABLE_CAP)
            cases.append(
                Spelling(strength > 0, capped if kind.notation == "allowable" else strength)
            )
        elif kind.notation in BAR_NOTATIONS:
            cases += self._bars(kind, text)
        self.cases = [*cases, Spelling(True, reason="unreadable")]

    def _stage(self, name: str, value: Term) -> Step:
        self.stages.append(Step(name, lift(value), "", "", ""))
        return self.stages[-1]

    def _quantity(self, kind: Kind, text: Expr) -> list[Spelling]:
        mark = None
        if kind.notation == "concrete":
            marks = ((t.same(t.left(text, len(m)), m), len(m)) for m in notation.CONCRETE_MARKS)
            mark = self._stage("mark", first_of(marks, 0))
            text = t.beyond(text, mark)
        elif kind.notation == "diameter":
            bare = t.without(text, "Φ")
            once = t.same(text, t.joined("Φ", bare)) | t.same(text, t.joined(bare, "Φ"))
            text = where(once, t.trimmed(bare), text)
        body = self._stage("quantity", t.swapped(text, notation.UNIT_SIGNS))
        unit = self._stage("unit", _ending(body, notation.ALL_UNITS))
        number = self._stage("number", _number(self._stage("figure", t.trimmed(_cut(body, unit)))))
        factors = notation.factors(kind.unit)
        units = [(t.same(unit, name), worth) for name, worth in factors.items()]
        cases = []
        if mark is not None:
            units.append(((mark > 0) & t.same(unit, "KG"), factors["KG/CM2"]))
            old = (mark > 0) & t.same(unit, "") & (number >= notation.AMBIGUOUS_FC)
            cases.append(Spelling(where(number != "", old, False), reason="old Fc"))
        factor = first_of(units, 0)
        cases.append(Spelling((number != "") & (factor > 0), number * factor))
        return [*cases, Spelling(number != "", reason="unit")]

    def _bars(self, kind: Kind, text: Expr) -> list[Spelling]:
        tight, spaced = t.swapped(text, ((" ", ""), ("-@", "@"))), t.has(text, "@")
        respelled = t.swapped(t.joined("+", t.before(tight, "@")), bars.RESPELLINGS)
        head = self._stage("bars", t.beyond(respelled, 1))
        tail = self._stage("tail", t.after(tight, "@"))
        layers = self._stage("layers", _ending(tail, bars.LAYERS))
        pitch = _cut(tail, layers)
        is_pitch = _is_like(_outline(pitch), "0", "0.0", "0MM", "0.0MM")
        spacing = self._stage("spacing", where(is_pitch, t.as_number(t.without(pitch, "M")), ""))
        valid = self._stage("valid", where(_are_bars(head, spaced), 1, 0)) == 1
        groups = [t.term(t.swapped(head, [(bars.IN_TURN, "+")]), i) for i in range(MOST_GROUPS)]
        each = [
            self._stage(f"bar{i}", where(valid, _bar(g, kind.notation == "perimeter"), 1))
            for i, g in enumerate(groups, 1)
        ]

        counted, double = t.has(head, "-"), t.is_one_of(layers, bars.DOUBLE)
        count_agrees = double & t.same(t.left(head, 2), "2-") & ~t.has(head, "+")
        summed = sum((_count(g) * bar for g, bar in zip(groups[1:], each[1:], strict=True)), 0)
        in_turn = _count(groups[0]) * (each[0] + each[1]) / 2
        one_set = where(t.has(head, bars.IN_TURN), in_turn, _count(groups[0]) * each[0] + summed)
        area = self._stage("area", where(valid, one_set * where(double & ~counted, 2, 1), ""))

        alone = spaced & (t.length(head) == 0)
        faults = {
            "unreadable": t.has(t.swapped(text, (*_ZEROS, (".", "0"))), "0 0"),
            "legs": t.is_one_of(t.left(head, 1), bars.BY_DIRECTION),
            "after @": spaced & (spacing == ""),
            "before @": spaced & ~valid & ~alone,
            "size": minimum(*each) == 0,
            "counted twice": valid & (t.length(layers) > 0) & counted & ~count_agrees,
        }
        cases = [Spelling(holds, reason=key) for key, holds in faults.items()]
        if kind.notation == "spacing":
            return [*cases, Spelling(spaced, spacing), Spelling(valid, reason="no spacing")]
        if kind.notation in ("bars", "perimeter"):
            return [*cases, Spelling(spaced, reason="total"), Spelling(valid, area)]
        plus, dashes = (t.length(head) - t.length(t.without(head, sign)) for sign in "+-")
        remarks = {
            "added": spaced & (plus >= dashes) & (plus > 0),
            "staggered": t.is_one_of(layers, bars.STAGGERED),
        }
        if kind.notation == "hoops":
            remarks["one leg"] = valid & ~counted & (t.length(layers) == 0)
        cases.append(Spelling(alone, reason="no bars"))
        return [
            *cases,
            *(Spelling(holds, area, key) for key, holds in remarks.items()),
            Spelling(valid, area),
        ]


def _are_bars(head: Expr, spaced: Expr) -> Expr:
    """Whether `head`, the text before any @, is a valid list of bars such as "4-D22+2-D19".

    Each group's outline is reduced to "as", or to "bs" for the second of two alternating bars.
    """
    too_long = ("D000", "x"), ("00000-", "x"), ("00000/", "x")
    groups = ("+", "za"), (bars.IN_TURN, "zb"), ("a0-", "a"), ("a0/0-", "a")
    sizes = ((f"{size}z", "s") for size in ("D0", "U0", "U0.0", "Φ0", "Φ0.0", "0.0Φ", "0Φ"))
    shape = t.swapped(_outline(head, *too_long), (*groups, *sizes))
    known = ("as" * count for count in range(1, MOST_GROUPS + 1))
    allowed = t.joined(f"y{'y'.join(known)}y", where(spaced, "asbsy", ""))
    return t.has(allowed, t.joined("y", shape, "y"))
