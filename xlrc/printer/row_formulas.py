"""Plain Excel formulas that replace one call of an xlrc function with a row of cells: its parsed
arguments, intermediate values, result and warnings. They refer to each other by `dialect.cell`
placeholders. The "key" cell joins all the arguments, so it is an error if any of them is.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby

from xlrc.core.expr import Argument, Expr, Step
from xlrc.core.messages import MOST_DECIMALS
from xlrc.core.reading.argument import LONGEST_QUOTE
from xlrc.core.showing.printing import Dialect
from xlrc.core.showing.typeset import FIGURES
from xlrc.core.text import NOTE_END
from xlrc.printer.dialect import EXCEL, cases, cell, in_excel, literal
from xlrc.printer.logic import UNREAD, Rule, about
from xlrc.printer.recipes import WORDS, Recipe
from xlrc.xlsx.values import CLASSIC_ERRORS

# What `RowFormulas.output` can be asked for, besides a step by its name.
RESULT, IN_RANGE, NOTES = "result", "in range", {"note en": "en", "note ja": "ja"}

_KEY = cell("key")


class RowFormulas:
    """Writes the formula of each cell in the row that stands in for one function call.

    `typed` says which arguments may be text. Only those get cells that parse them.
    """

    def __init__(self, recipe: Recipe, typed: Sequence[bool], dialect: Dialect = EXCEL) -> None:
        self._recipe, self.typed, self._dialect = recipe, typed, dialect
        self._refusal_number = cell("step", recipe.logic.final.name)
        self._arguments = {WORDS: cell("read", WORDS)}
        errors: list[tuple[str, str]] = []
        unreadable, self._unread = [], []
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
                unreadable.append((f"{reason}>0", f"{before}+{reason}"))
                self._unread.append((f"{reason}>0", given))
        if WORDS in recipe.program.arguments:
            mixed = f'{cell("read", WORDS)}="mixed"'
            unreadable.append((mixed, str(recipe.logic.before_reasons[0] + 1)))
        first_error, first_unreadable = cases(errors, "0"), cases(unreadable, "0")
        self._arguments[UNREAD] = f"IF(ISERROR({_KEY}),{first_error},{first_unreadable})"

    def _cell(self, leaf: Argument | Step) -> str:
        return cell("step", leaf.name) if isinstance(leaf, Step) else self._arguments[leaf.name]

    def formula(self, expr: Expr) -> str:
        return in_excel(expr, self._cell, self._dialect)

    def output(self, asked: str) -> str:
        result = cell("asked", RESULT)
        if asked == RESULT:
            return self._result()
        if asked in NOTES:
            return f"IF(ISNUMBER({self._refusal_number}),{cell(asked)},NA())"
        if asked == IN_RANGE:
            notes = (note for note in self._recipe.logic.notes if note.kind == "range")
            outside = ",".join(self.formula(note.condition) for note in notes) or "FALSE"
            return cases([(f"ISERROR({result})", result)], f"NOT(OR({outside}))")
        step = cell("step", asked)
        return cases([(f"ISERROR({result})", result), (f'{step}=""', "NA()")], step)

    def _result(self) -> str:
        """The formula of the function's result, which is an error value if an input is invalid."""
        branches = [
            (f"ISERROR({_KEY})", _KEY),
            (f"{self._refusal_number}=0", self._cell(self._recipe.program.result)),
        ]
        numbered = enumerate(self._recipe.logic.refusals, start=1)
        for code, rules in groupby(numbered, key=lambda pair: pair[1].outcome):
            branches.append((f"{self._refusal_number}<={max(number for number, _ in rules)}", code))
        return cases(branches[:-1], branches[-1][1])

    def unread(self) -> str:
        """The formula that finds the first invalid argument, for the error message to quote."""
        return f"IF(ISERROR({_KEY}),{_KEY},{cases(self._unread, literal(''))})"

    def note(self, refusal_range: str, note_cells: Sequence[str], lang: str) -> str:
        """The formula of the message for the user: why the input is invalid, or any warnings.

        `refusal_range` and `note_cells` refer to the cells that hold the messages' texts.
        """
        logic, end = self._recipe.logic, NOTE_END.into(lang)
        reason = self._with_values(f"INDEX({refusal_range},{self._refusal_number})", logic.refusals)
        reason = f'SUBSTITUTE({reason},"{{given}}",{quoted_argument(cell("unread"))})'
        parts = []
        for note, text in zip(logic.notes, note_cells, strict=True):
            text = f"{text}&{literal(end)}" if lang == "ja" else f"{literal(end)}&{text}"
            parts.append(f'IF({self.formula(note.condition)},{text},"")')
        notes = self._with_values("&".join(parts) or '""', logic.notes.values())
        if lang == "ja":
            return f"IF({self._refusal_number}=0,{notes},{reason}&{literal(end)})"
        return f"IF({self._refusal_number}=0,MID({notes},{len(end) + 1},32767),{reason})"

    def _with_values(self, text: str, rules: Iterable[Rule]) -> str:
        """Wrap a message's formula in SUBSTITUTEs that fill its {placeholders} with values."""
        quotes = {gap: quote for rule in rules for gap, quote in rule.message.quotes.items()}
        for gap, (expr, whole) in quotes.items():
            value = self.formula(expr) if whole else figure(self.formula(expr))
            text = f'SUBSTITUTE({text},{literal(f"{{{gap}}}")},{value}&"")'
        return text

    def words(self) -> str:
        """The formula that compares XLRC_CHECK's texts: "same", "different", "mixed" or blank."""
        first, second = (cell("read", name) for name in self._recipe.program.arguments[:2])
        count = "+".join(f'IF(ISTEXT({each}),IF({each}="",0,1),0)' for each in (first, second))
        same = f'IF(EXACT({first},{second}),"same","different")'
        return f'IF(ISERROR({_KEY}),"",CHOOSE(1+{count},"","mixed",{same}))'


def figure(value: str) -> str:
    """The formula that rounds a value for quoting in a message, as `xlrc.core.messages` does."""
    decimals = f"{FIGURES - 1}-INT(LOG10(ABS({value})+1E-9))"
    return f'IFERROR(ROUND({value},MIN(MAX({decimals},0),{MOST_DECIMALS})),"")'


def quoted_argument(value: str) -> str:
    """The formula that quotes a given value in a message, as `core.reading.argument.show` does.

    An error is quoted by its name.
    """
    errors = ",".join(map(literal, CLASSIC_ERRORS))
    cut = f'LEFT({value},{LONGEST_QUOTE})&IF(LEN({value})>{LONGEST_QUOTE},"...","")'
    return cases(
        [
            (f"ISERROR({value})", f'IFERROR(CHOOSE(ERROR.TYPE({value}),{errors}),"")'),
            (f"ISTEXT({value})", f'""""&{cut}&""""'),
            (f"ISLOGICAL({value})", f'IF({value},"TRUE","FALSE")'),
        ],
        f'{value}&""',
    )
