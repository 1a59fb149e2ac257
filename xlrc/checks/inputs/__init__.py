"""The inputs of a structural member's checks: their names, what may be typed, and its parsing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlrc.checks.vocabulary import call, given, is_one_of, refuse, typed
from xlrc.core.expr import Argument, Expr, Step, Term, lift, op
from xlrc.core.reading.notation import GRADES
from xlrc.core.text import NO_TEXT, Text, either
from xlrc.core.vocabulary import absolute, add_step, where
from xlrc.formulas.readouts import QUANTITIES

_UNKNOWN = "?"


@dataclass(frozen=True, eq=False)
class Input:
    """One input, such as a column's diameter: its labels, its help, and how its cell is read.

    It annotates an argument of the function that defines the checks, which supplies `name` and
    `default`. With `reads`, a quantity of XLRC_NUMBER, the cell is read as a number. With
    `options`, which maps names to the texts that mean them, it is read as one of those names.
    Otherwise it stays as typed, for a worksheet function to read.
    """

    group: Text
    en: str
    ja: str
    symbol: str
    help: Text
    unit: str = ""
    reads: str = ""
    options: Mapping[str, Sequence[str]] = field(default_factory=dict)
    choices: Sequence[str] = ()  # what a sheet offers in a list. Other values are allowed
    ignored: str = ""  # characters that are removed before it is read
    unsigned: bool = False  # whether its absolute value is taken
    name: str = ""
    default: float | str | None = None

    @property
    def required(self) -> bool:
        return self.default is None

    @property
    def label(self) -> Text:
        return Text(self.en, self.ja.replace("\n", ""))

    def option_label(self, name: str) -> Text:
        """How one of the input's options, such as "short", is shown in English and Japanese."""
        texts = name, *self.options[name]
        return Text(name, next(text for text in self.choices if text in texts))

    @property
    def heading(self) -> str:
        """The symbol and unit that head the input's column on a design sheet."""
        return f"{self.symbol}\n[{self.unit}]" if self.unit else self.symbol


CASE = Input(
    NO_TEXT, "Load case", "荷重\nケース", "case",
    Text(
        "Any name, as in X+ or Long. A member has a row for each of its cases, under the same "
        "mark.",
        "任意の名前（例: X正、長期）。同じ符号で、ケースごとに1行を入力します。",
    ),
    name="case", default="",
)  # fmt: skip


def listed_grade(value: Term, listed: Sequence[str], otherwise: Expr) -> Expr:
    """An expression for a typed steel grade's strength (SD345 gives 345), if it is in `listed`.

    Other text gives `otherwise`. A grade picked from a drop-down list thus needs no add-in call.
    """
    for grade in (name for name in listed if name in GRADES):
        otherwise = where(typed(value) == grade, GRADES[grade], otherwise)
    return otherwise


def _number(each: Input) -> Expr:
    cell = Argument(each.name)
    text: Expr = cell
    for sign in each.ignored:
        text = op("without", text, sign)
    read = listed_grade(cell, each.choices, call("XLRC_NUMBER", each.reads, text))
    number = where(op("is_number", cell), cell, where(given(cell), read, each.default or 0))
    return absolute(number) if each.unsigned else number


def _option(each: Input) -> Expr:
    cell, chosen = Argument(each.name), lift(_UNKNOWN)
    for name, texts in each.options.items():
        chosen = where(is_one_of(cell, name, *texts), name, chosen)
    return where(given(cell), chosen, each.default or _UNKNOWN)


def bind(each: Input) -> Step:
    """Return the variable that holds an input in the checks: its cell, parsed and defaulted."""
    value = _number(each) if each.reads else _option(each) if each.options else Argument(each.name)
    unit = QUANTITIES[each.reads].kind.unit if each.reads else each.unit
    step = add_step(Step(each.name, value, unit, *each.label, is_input=True))
    if each.options:
        japanese = either(each.option_label(name).ja for name in each.options)
        refuse(
            step == _UNKNOWN,
            f"[{each.symbol}] Choose {either(each.options).en}",
            f"[{each.symbol}] {japanese.ja} を選んでください",
        )
    return step
