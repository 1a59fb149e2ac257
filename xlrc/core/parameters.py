"""A formula's parameters: what each is called, what may be typed for it, and its limits."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from xlrc.core.errors import VALUE
from xlrc.core.expr import Argument, Const, Expr, Step, op
from xlrc.core.messages import as_argument, short_label
from xlrc.core.text import Text
from xlrc.core.vocabulary import add_step, only_if, require, where

# What may be typed besides a number and its unit. "bars" and "perimeter" read a total such as
# 12-D16, for its area or its perimeter. "set" and "hoops" read one set of bars, which may carry its
# spacing. "allowable" reads a steel grade as the allowable stress of hoops of that grade.
Notation = Literal[
    "number", "diameter", "bars", "set", "hoops", "spacing", "grade", "allowable", "concrete",
    "perimeter", "choice", "flag",
]  # fmt: skip
BAR_NOTATIONS = ("bars", "perimeter", "set", "hoops", "spacing")


@dataclass(frozen=True)
class Kind:
    """A kind of quantity, such as a length: its unit, its limits and how it may be typed."""

    unit: str
    allowed: Text  # the limits in words
    check: Callable[[Step], None] = lambda value: None  # records the limits as requirements
    notation: Notation = "number"
    choices: tuple[str, ...] = ()
    example: str = ""
    notation_only: bool = False  # refuses a bare number: 16 might mean D16 or 16 mm²
    is_code: bool = False  # the number stands for a choice, and a report lists it as one

    @property
    def is_number(self) -> bool:
        return self.notation not in ("choice", "flag")

    @cached_property
    def takes_numbers(self) -> bool:
        return self.is_number and not self.notation_only

    @property
    def wanted(self) -> Text:
        if not self.example:
            return self.allowed
        return Text(
            f'{self.allowed.en}, or text such as "{self.example}"',
            f'{self.allowed.ja}、または "{self.example}" などの表記',
        )


@dataclass(eq=False, frozen=True)
class Parameter:
    """The description of one argument of a formula, written in its `Annotated` type."""

    kind: Kind
    en: str
    ja: str
    unused_without: str = ""  # names an area: where that is 0, this argument may be 0 or blank
    default_in_words: str = ""  # stands in signatures for a default too long to write out
    # An argument added after release has a line in XLRC_STEPS only where it is given, so that the
    # other lines stay where users' formulas expect them.
    is_added: bool = False
    name: str = ""  # `@formula` fills in this and `default` from the signature
    default: Expr | None = None


def bind(parameters: Sequence[Parameter]) -> list[Step]:
    """Declare a formula's inputs, with defaults and limits, and return a placeholder for each."""
    for p in parameters:
        if p.default is None:
            _require_given(p)
    inputs = []
    for p in parameters:
        value = add_step(Step(p.name, _value(p), p.kind.unit, p.en, p.ja, is_input=True))
        inputs.append(value)
        with ExitStack() as scope:
            if p.default is not None:
                scope.enter_context(only_if(op("not", _blank(p.name))))
            if p.unused_without:
                scope.enter_context(only_if((Argument(p.unused_without) != 0) | (value != 0)))
            p.kind.check(value)
    return inputs


def _require_given(p: Parameter) -> None:
    given: Expr = op("not", _blank(p.name))
    label, wanted = short_label(p.en, p.ja), p.kind.wanted
    en = f"{as_argument(label.en, p.name, 'en')} is blank: give {wanted.en}"
    ja = f"{as_argument(label.ja, p.name, 'ja')}が空欄です。{wanted.ja}を入力してください"
    if p.unused_without:
        given |= Argument(p.unused_without) == 0
        en += f". It may be blank only where {p.unused_without} is 0"
        ja += f"。空欄にできるのは {p.unused_without} が 0 の場合だけです"
    require(given, en, ja, VALUE)


def _blank(name: str) -> Expr:
    return op("blank", Argument(name))


def _value(parameter: Parameter) -> Expr:
    given = Argument(parameter.name)
    if parameter.default is None and not parameter.unused_without:
        return given
    default = Const(0.0) if parameter.default is None else parameter.default
    return where(_blank(parameter.name), default, given)
