"""A formula as data, so that it can be run, shown or translated to Excel. A `Program` lists its
statements in order: named values (steps), checks on the input (requirements) and warnings (notes).
"""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from xlrc.core.expr import Expr, Found, Search, Step
from xlrc.core.messages import Message

# "range": the formula is not known to hold. "remark": worth knowing. "applied": the formula's own
# limit acted, and nothing is wrong. Notes are listed in this order.
NoteKind: TypeAlias = Literal["range", "remark", "applied"]
NOTE_KINDS: tuple[NoteKind, ...] = ("range", "remark", "applied")


@dataclass(eq=False, frozen=True)
class Requirement:
    """An input check: if `condition` fails while `when` holds, the cell shows the error `code`."""

    condition: Expr
    message: Message
    code: str
    when: Expr | None


@dataclass(eq=False, frozen=True)
class Note:
    """A message that accompanies a valid result wherever `when` and `condition` both hold."""

    condition: Expr
    message: Message
    kind: NoteKind
    when: Expr | None


Statement: TypeAlias = Step | Requirement | Note


@dataclass(eq=False, frozen=True)
class Program:
    """A formula's calculations, input checks and warnings in order, and the value that it returns.

    A value is safe to compute once every check before it passes. The first to fail gives the error.
    """

    arguments: tuple[str, ...]
    statements: tuple[Statement, ...]
    result: Step

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {s.name: s for s in self.statements if isinstance(s, Step)}

    @cached_property
    def places(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.steps)}

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        notes = (s for s in self.statements if isinstance(s, Note))
        return tuple(sorted(notes, key=lambda note: NOTE_KINDS.index(note.kind)))

    @cached_property
    def search(self) -> Search | None:
        """The iterative solver that the formula needs (it has at most one), or else None."""
        return next((s.expr.search for s in self.steps.values() if isinstance(s.expr, Found)), None)


@dataclass
class Recorder:
    statements: list[Statement] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    when: Expr | None = None
    plain: bool = False  # a search is recorded as a fixed number of steps


_recorder: ContextVar[Recorder] = ContextVar("recorder")


def recorder() -> Recorder:
    try:
        return _recorder.get()
    except LookupError:
        raise TypeError("this is a formula's definition: to calculate, call xlrc.<name>") from None


def record(arguments: tuple[str, ...], body: Callable[[], Step], plain: bool = False) -> Program:
    """Capture a formula as data, by running its Python function `body` once on placeholders."""
    tape = Recorder(plain=plain)
    token = _recorder.set(tape)
    try:
        result = body()
    finally:
        _recorder.reset(token)
    return Program(arguments, tuple(tape.statements), result)
