"""A worksheet function as Excel, or xlrc's own calculator of workbooks, calls it, with its help."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from xlrc.cells import ranges
from xlrc.cells.calls import Definition, require_count
from xlrc.cells.values import Cell, CellError, Grid, Member
from xlrc.core.errors import InputError
from xlrc.core.formula import Formula
from xlrc.core.text import NO_TEXT, Text

_TEXT = Text("text", "文字列")
_FULL_STOP = Text(". ", "。")


def _with_unit(label: str, unit: str) -> str:
    return label if unit in ("", "-") else f"{label} [{unit}]"


@dataclass(frozen=True)
class ArgumentHelp:
    """The help on one argument of a worksheet function."""

    name: str
    en: str
    ja: str
    unit: str = "-"
    default: str = ""  # as a signature writes it
    hint: Text = NO_TEXT  # what may be typed, for Excel's function wizard
    takes: Text = _TEXT  # the same in full, for the reference pages

    @property
    def optional(self) -> bool:
        return bool(self.default)

    def help(self, lang: str) -> str:
        default = Text(f"Default {self.default}", f"省略時は {self.default}")
        parts = [_with_unit(Text(self.en, self.ja).into(lang), self.unit), self.hint.into(lang)]
        parts.append(default.into(lang) if self.optional else "")
        text = _FULL_STOP.into(lang).join(filter(None, parts))
        return text[0].upper() + text[1:]


@dataclass(frozen=True)
class SheetFunction:
    """A worksheet function, called with cells and ranges. Bad input gives an error value."""

    name: str
    en: str
    ja: str
    unit: str
    topic: str
    about: Text
    arguments: tuple[ArgumentHelp, ...]
    example: Member
    # Makes one call, with no ranges. It raises InputError for bad input.
    one: Callable[[Member], Cell | Grid]
    # Makes all the calls that ranges stand for, where that is quicker than `one` on each.
    many: Callable[[list[Member]], Iterable[Cell]] | None = None
    # Gives what the cell shows for bad input.
    on_fault: Callable[[InputError], Cell | Grid] = CellError.of
    variadic: bool = False
    definition: Definition | None = None

    @property
    def formula(self) -> Formula | None:
        return self.definition if isinstance(self.definition, Formula) else None

    def help(self, lang: str) -> str:
        label = _with_unit(Text(self.en, self.ja).into(lang), self.unit)
        return label + _FULL_STOP.into(lang) + self.about.into(lang)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(argument.name for argument in self.arguments)

    @property
    def signature(self) -> str:
        names = [f"[{a.name}={a.default}]" if a.optional else a.name for a in self.arguments]
        return f"{self.name}({', '.join([*names, 'args...'] if self.variadic else names)})"

    def __call__(self, *args: Cell | Grid) -> Cell | Grid:
        try:
            if not self.variadic:
                require_count(self.name, self.names, args)
            if list in map(type, args):
                args = tuple(map(ranges.unwrap, args))
                if list in map(type, args):
                    return ranges.broadcast(self.names, args, self.many or self.each)
            return self.one(args)  # type: ignore[arg-type]
        except InputError as error:
            return self.on_fault(error)

    def each(self, members: list[Member]) -> Iterable[Cell]:
        for member in members:
            result = self(*member)
            assert not isinstance(result, list)
            yield result
