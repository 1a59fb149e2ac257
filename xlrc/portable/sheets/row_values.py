"""Precomputing the cached values of the plain formulas that replace one xlrc call in a workbook."""

from collections.abc import Sequence

from xlrc.cells import Cell, CellError
from xlrc.core.errors import NUM, InputError
from xlrc.core.reading.argument import show
from xlrc.core.running import scalar
from xlrc.core.text import NO_TEXT, in_one_note
from xlrc.portable.planning.members import joined_values
from xlrc.printer.readers import Reader
from xlrc.printer.recipes import WORDS, Recipe
from xlrc.printer.row_formulas import IN_RANGE, NOTES, RESULT


class RowValues:
    """The result, messages and intermediate values that Excel will get for one set of arguments.

    Raises `OutOfReach` for an argument's text that xlrc can parse and plain formulas cannot.
    """

    __slots__ = (
        "_recipe",
        "in_range",
        "key",
        "note",
        "readings",
        "result",
        "steps",
        "unread",
        "words",
    )

    def __init__(self, recipe: Recipe, given: Sequence[Cell]) -> None:
        self._recipe, logic = recipe, recipe.logic
        self.key = joined_values(given)
        self.readings = list(map(Reader.values, recipe.readers, given))
        abouts, read = [r[-2] for r in self.readings], [r[-1] for r in self.readings]
        self.words = ""
        if WORDS in logic.program.arguments:
            self.words = "" if isinstance(self.key, CellError) else _words(*read[:2])
            read.append(self.words)
        rule, self.unread = self._first_unread(given, abouts)
        self.steps: Sequence[Cell]
        self.result: Cell
        self.note, self.in_range = NO_TEXT, True
        try:
            self._run([*(None if value == "" else value for value in read), float(rule), *abouts])
        except InputError:  # arithmetic that no rule foresaw
            self.steps, self.result = [CellError(NUM)] * len(logic.program.steps), CellError(NUM)
        if isinstance(self.key, CellError):
            self.result = self.key

    def _first_unread(self, given: Sequence[Cell], abouts: Sequence[Cell]) -> tuple[float, Cell]:
        before = self._recipe.logic.before_reasons
        if isinstance(self.key, CellError):
            return list(map(type, given)).index(CellError) + 1, self.key
        for place, about in enumerate(abouts):
            if isinstance(about, float) and about > 0:
                return before[place] + about, given[place]
        return (before[0] + 1 if self.words == "mixed" else 0), ""

    def _run(self, arguments: Sequence[Cell]) -> None:
        logic = self._recipe.logic
        outcome = scalar.run(logic.program, arguments)  # type: ignore[arg-type]
        self.steps = ["" if value is None else value for value in outcome.step_values]
        if broken := int(self.step(logic.final.name)):  # type: ignore[arg-type]
            code, _, message = logic.refusals[broken - 1]
            values = outcome.values
            text = message.render(
                [scalar.evaluate(q.expr, values) for q in message.quotes.values()]
            )
            typed = self.unread.code if isinstance(self.unread, CellError) else show(self.unread)
            self.result, self.note = CellError(code), in_one_note([text.filled(given=typed)])
            return
        self.result, self.in_range = outcome.result, outcome.in_range
        if outcome.raised:
            self.note = in_one_note(note.message.render(quoted) for note, quoted in outcome.raised)

    def step(self, name: str) -> Cell:
        return self.steps[self._recipe.logic.program.places[name]]

    def output(self, asked: str) -> Cell:
        if asked in NOTES:
            return self.note.into(NOTES[asked])
        if asked == RESULT or isinstance(self.result, CellError):
            return self.result
        value = self.in_range if asked == IN_RANGE else self.step(asked)
        return CellError("#N/A") if value == "" else value


def _words(first: Cell, second: Cell) -> str:
    texts = [each for each in (first, second) if isinstance(each, str) and each != ""]
    if len(texts) == 2:
        return "same" if first == second else "different"
    return "mixed" if texts else ""
