"""The `@formula` decorator and the catalog that it fills."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeVar

from xlrc.core.expr import Step, Value, lift
from xlrc.core.parameters import Parameter, bind
from xlrc.core.program import Program, record, recorder
from xlrc.core.reading.notation import rewritten
from xlrc.core.text import NO_TEXT
from xlrc.core.text import Text as Text
from xlrc.core.vocabulary import governs, require

Provenance = Literal["P", "S", "X"]
Body = TypeVar("Body", bound=Callable[..., Step])

PROVENANCE: dict[Provenance, Text] = {
    "P": Text("printed in the paper", "論文に記載の式"),
    "S": Text(
        "a standard formula, from secondary sources, not checked against the standard",
        "慣用式（二次資料による。規準原典とは未照合）",
    ),
    "X": Text("xlrc's own extension, not in the paper", "xlrc独自の拡張（論文にない）"),
}

# How a place in a paper, or a governing equation, is named in Japanese.
PLACES = (("eqs ", "式"), ("eq ", "式"), ("Table ", "表"), ("Fig. ", "図"), ("Hirosawa ", "広沢"))


def place_in_japanese(place: str) -> str:
    return rewritten(place, PLACES)


@dataclass(frozen=True)
class Paper:
    """A publication that formulas cite. `details` says where it appeared, if that is known."""

    topic: str
    author: Text
    authors: str
    title: str
    details: Text = NO_TEXT

    @property
    def reference(self) -> Text:
        return Text(f"{self.authors}, {self.title}", f"{self.author.ja}「{self.title}」")

    @property
    def full_reference(self) -> Text:
        (en, ja), more = self.reference, self.details
        return Text(f"{en}, {more.en}" if more.en else en, ja + more.ja)


@dataclass(eq=False, frozen=True)
class Formula:
    """A strength formula and its citation. Its Excel and Python functions are built from this."""

    body: Callable[..., Step]
    paper: Paper
    eq: str
    provenance: Provenance
    unit: str
    label: Text
    caveat: Text
    example: tuple[Value, ...]
    plain: bool = False  # record any search as a fixed number of steps, for plain Excel formulas

    @property
    def name(self) -> str:
        return self.body.__name__.upper()

    @property
    def remarks(self) -> str:
        return inspect.getdoc(self.body) or ""

    @property
    def citation(self) -> Text:
        paper, letter, words = self.paper, self.provenance, PROVENANCE[self.provenance]
        place = f", {self.eq}" if self.eq else ""
        return Text(
            f"{paper.reference.en}{place}. Provenance {letter}: {words.en}.",
            f"{paper.reference.ja}{place_in_japanese(self.eq)}。{letter}: {words.ja}。",
        )

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        return parameters_of(self.body)

    @cached_property
    def program(self) -> Program:
        def with_checks() -> Step:
            result = self.body(*bind(self.parameters))
            require(
                (result > 0) & (result < 1e300),
                f"{result} is not positive and finite: the formula cannot take these inputs",
                f"{result} は正の有限値になりません。この入力には式を適用できません",
            )
            if "governs" not in recorder().steps:
                governs(self.eq or result.name)
            return result

        return record(tuple(p.name for p in self.parameters), with_checks, self.plain)


def parameters_of(body: Callable[..., Step]) -> tuple[Parameter, ...]:
    """Collect each argument's labels, limits and default from a formula's `Annotated` signature."""
    return tuple(
        replace(
            p.annotation.__metadata__[0],
            name=p.name,
            default=None if p.default is p.empty else lift(p.default),
        )
        for p in inspect.signature(body).parameters.values()
    )


CATALOG: dict[str, Formula] = {}


def formula(
    paper: Paper,
    eq: str,
    provenance: Provenance,
    unit: str,
    en: str,
    ja: str,
    *,
    example: tuple[Value, ...],
    caveat: Text = NO_TEXT,
) -> Callable[[Body], Body]:
    """A decorator that publishes a Python function as an xlrc formula, and returns it unchanged.

    `example` is valid arguments, and `caveat` a sentence short enough for Excel's function wizard.
    """

    def register(body: Body) -> Body:
        entry = Formula(body, paper, eq, provenance, unit, Text(en, ja), caveat, example)
        CATALOG[entry.name] = entry
        return body

    return register
