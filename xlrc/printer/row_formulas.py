"""The formulas in one row of a calculation sheet, with a placeholder for each of its cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from xlrc.core.expr import Argument, Expr, Step
from xlrc.core.messages import MOST_DECIMALS
from xlrc.core.reading.argument import LONGEST_SHOWN
from xlrc.core.showing.printing import Dialect
from xlrc.core.showing.typeset import FIGURES
from xlrc.core.text import NOTE_END
from xlrc.printer.dialect import EXCEL, cases, cell, in_excel, literal
from xlrc.printer.logic import UNREAD, Rule, about
from xlrc.printer.recipes import WORDS, Recipe
from xlrc.xlsx.values import CLASSIC_ERRORS

# What a call may ask of a row, besides a step by its name.
RESULT, IN_RANGE, NOTES = "result", "in range", {"note en": "en", "note ja": "ja"}

_KEY = cell("key")


class RowFormulas:
    """Only a `typed` argument may be text, and has cells that read it."""

    def __init__(self, recipe: Recipe, typed: Sequence[bool], dialect: Dialect = EXCEL) -> None:
        self._recipe, self.typed, self._dialect = recipe, typed, dialect
        self._broken = cell("step", recipe.logic.final.name)
        self._arguments = {WORDS: cell("read", WORDS)}
        errors: list[tuple[str, str]] = []
        faults, self._unread = [], []
        for reader, is_typed, before in zip(
            recipe.readers, typed, recipe.logic.before_reasons, strict=True
        ):
            name = reader.parameter.name
            given, reason = cell("given", name), cell("about", name) if is_typed else "0"
            self._arguments |= {
                name: cell("read", name) if is_typed else given,
                about(name): reason,
            }
            errors.append((f"ISERROR({given})", str(len(errors) + 1)))
            if is_typed:
                faults.append((f"{reason}>0", f"{before}+{reason}"))
                self._unread.append((f"{reason}>0", given))
        if WORDS in recipe.program.arguments:
            mixed = f'{cell("read", WORDS)}="mixed"'
            faults.append((mixed, str(recipe.logic.before_reasons[0] + 1)))
        self._arguments[UNREAD] = f"IF(ISERROR({_KEY}),{cases(errors, '0')},{cases(faults, '0')})"

    def _cell(self, leaf: Argument | Step) -> str:
        return cell("step", leaf.name) if isinstance(leaf, Step) else self._arguments[leaf.name]

    def formula(self, expr: Expr) -> str:
        return in_excel(expr, self._cell, self._dialect)

    def output(self, asked: str) -> str:
        result = cell("asked", RESULT)
        if asked == RESULT:
            return self._result()
        if asked in NOTES:
            return f"IF(ISNUMBER({self._broken}),{cell(asked)},NA())"
        if asked == IN_RANGE:
            notes = (note for note in self._recipe.logic.notes if note.kind == "range")
            outside = ",".join(self.formula(note.condition) for note in notes) or "FALSE"
            return cases([(f"ISERROR({result})", result)], f"NOT(OR({outside}))")
        step = cell("step", asked)
        return cases([(f"ISERROR({result})", result), (f'{step}=""', "NA()")], step)

    def _result(self) -> str:
        """An error among the arguments is passed on. It is the key's value too."""
        branches = [
            (f"ISERROR({_KEY})", _KEY),
            (f"{self._broken}=0", self._cell(self._recipe.program.result)),
        ]
        numbered = enumerate(self._recipe.logic.refusals, start=1)
        for code, rules in groupby(numbered, key=lambda pair: pair[1].outcome):
            branches.append((f"{self._broken}<={max(number for number, _ in rules)}", code))
        return cases(branches[:-1], branches[-1][1])

    def unread(self) -> str:
        """The argument that is an error or cannot be read, as it was given."""
        return f"IF(ISERROR({_KEY}),{_KEY},{cases(self._unread, literal(''))})"

    def note(self, refusal_range: str, note_cells: Sequence[str], lang: str) -> str:
        """The row's reason or notes. The references are to the cells that hold their texts."""
        logic, end = self._recipe.logic, NOTE_END.into(lang)
        reason = self._with_values(f"INDEX({refusal_range},{self._broken})", logic.refusals)
        reason = f'SUBSTITUTE({reason},"{{given}}",{shown(cell("unread"))})'
        parts = []
        for note, text in zip(logic.notes, note_cells, strict=True):
            text = f"{text}&{literal(end)}" if lang == "ja" else f"{literal(end)}&{text}"
            parts.append(f'IF({self.formula(note.condition)},{text},"")')
        notes = self._with_values("&".join(parts) or '""', logic.notes.values())
        if lang == "ja":
            return f"IF({self._broken}=0,{notes},{reason}&{literal(end)})"
        return f"IF({self._broken}=0,MID({notes},{len(end) + 1},32767),{reason})"

    def _with_values(self, text: str, rules: Iterable[Rule]) -> str:
        """Every gap that any of the rules has, filled as `xlrc.core.messages` fills it."""
        quotes = {gap: quote for rule in rules for gap, quote in rule.message.quotes.items()}
        for gap, (expr, whole) in quotes.items():
            value = self.formula(expr) if whole else figure(self.formula(expr))
            text = f'SUBSTITUTE({text},{literal(f"{{{gap}}}")},{value}&"")'
        return text

    def words(self) -> str:
        first, second = (cell("read", name) for name in self._recipe.program.arguments[:2])
        count = "+".join(f'IF(ISTEXT({each}),IF({each}="",0,1),0)' for each in (first, second))
        same = f'IF(EXACT({first},{second}),"same","different")'
        return f'IF(ISERROR({_KEY}),"",CHOOSE(1+{count},"","mixed",{same}))'


def figure(value: str) -> str:
    """Rounded as `xlrc.core.messages` quotes it."""
    decimals = f"{FIGURES - 1}-INT(LOG10(ABS({value})+1E-9))"
    return f'IFERROR(ROUND({value},MIN(MAX({decimals},0),{MOST_DECIMALS})),"")'


def shown(value: str) -> str:
    """As `xlrc.core.reading.argument.show` quotes it, or the name of an error."""
    errors = ",".join(map(literal, CLASSIC_ERRORS))
    cut = f'LEFT({value},{LONGEST_SHOWN})&IF(LEN({value})>{LONGEST_SHOWN},"...","")'
    return cases(
        [
            (f"ISERROR({value})", f'IFERROR(CHOOSE(ERROR.TYPE({value}),{errors}),"")'),
            (f"ISTEXT({value})", f'""""&{cut}&""""'),
            (f"ISLOGICAL({value})", f'IF({value},"TRUE","FALSE")'),
        ],
        f'{value}&""',
    )
