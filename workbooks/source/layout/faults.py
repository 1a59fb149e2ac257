"""Hidden cells that explain a row's ERROR by its first fault: a bad input or a failed function.

Faults are numbered in the order of the member's definition, so that a row gives the same reason as
Python.
"""

from collections import defaultdict
from collections.abc import Iterator

from workbooks.source.layout.calls import SheetCall
from workbooks.source.layout.language import either, localised, quoted
from workbooks.source.layout.printing import applies_and, call_of, formula_of, key_of, sentence
from workbooks.source.layout.schedule import RowColumn
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import MemberType, call_in, is_quotable
from xlrc.checks.vocabulary import Called, Check, Heeded, found
from xlrc.core.expr import Step
from xlrc.core.program import Requirement, Statement
from xlrc.core.running.scalar import NOT_FINITE
from xlrc.core.text import NOTE_END, Text
from xlrc.printer.dialect import cases
from xlrc.printer.row_formulas import figure

# How many faults one formula tests or chooses from. Excel nests 64 levels, and LibreOffice's CHOOSE
# takes 30 values.
_AT_ONCE = 28


def hidden(key: str, formula: str) -> RowColumn:
    return RowColumn(key, "", "", key, formula=formula)


def _call_that_counts(statement: Statement) -> Called | None:
    called = call_in(statement) if isinstance(statement, Step) else None
    return None if called is None or called.may_fail else called


def _is_unusable(each: Input) -> str:
    cell = f"{{{each.name}}}"
    return f'IFERROR(TRIM({cell}),"")=""' if each.required else f"ISERROR({cell})"


class Faults:
    """Makes the hidden columns that find why a row cannot be calculated, and word the reason.

    The column `fault` has the first fault's number, and `refused` has it if it precedes every
    strength function. Each is 0 for none, and -1 if an input is missing or the add-in is too old.
    """

    def __init__(self, member_type: MemberType) -> None:
        self._type = member_type
        statements = member_type.program.statements
        self._places = {statement: place for place, statement in enumerate(statements)}
        calls = {each: _call_that_counts(each) for each in statements}
        self._calls = {s: called for s, called in calls.items() if called is not None}
        self._faults = [s for s in statements if isinstance(s, Requirement) or s in self._calls]
        first_call = next(s for s, called in self._calls.items() if called.function.formula)
        self._early = sum(self._places[s] < self._places[first_call] for s in self._faults)

    def cleared_before(self, step: Step) -> str:
        """An Excel test for whether it is safe to calculate `step`, as nothing before it failed."""
        place = self._places[step]
        if isinstance(step, Check | Heeded) or place > self._places[self._faults[-1]]:
            return "{fault}=0"
        if place > self._places[self._faults[self._early - 1]]:
            return "{refused}=0"
        return '{missing}=""'

    def columns(self) -> Iterator[RowColumn]:
        blanks = (
            f'IF({_is_unusable(each)},{quoted(f"{each.symbol or each.ja} ")},"")'
            for each in self._type.inputs
        )
        yield hidden("missing", f"IF({{outdated}},{quoted('xlrc')},TRIM({'&'.join(blanks)}))")
        before, last = 'IF({missing}="",0,-1)', len(self._faults)
        ends = [*range(_AT_ONCE, self._early, _AT_ONCE), self._early, last]
        for start, end in zip([0, *ends], ends, strict=False):
            key = {self._early: "refused", last: "fault"}.get(end, f"refused_{end}")
            tests = ((self._fails(self._faults[i]), str(i + 1)) for i in range(start, end))
            first = cases(tests, "0")
            yield hidden(key, f"IF({before}=0,IFERROR({first},{last + 1}),{before})")
            before = f"{{{key}}}"
        yield from self._notes()
        yield hidden("cause", self._cause())
        yield hidden("reason", f"IF({{fault}}>0,{self._explained('{cause}')},{{cause}})")

    def _fails(self, fault: Statement) -> str:
        """An Excel test for whether an input rule is broken, or a function returns no number.

        That also catches an error that arrives as text, as from xlwings' own wrappers.
        """
        holds = found(fault) if isinstance(fault, Step) else fault.condition
        return applies_and(fault, ~holds)

    def _note_key(self, step: Step) -> str:
        """Name the hidden column that holds the error or warning text of `step`'s function call."""
        called = self._calls[step]
        if called.function.formula:
            return f"{key_of(step)}_note"
        # Calls that parse the same kind of text share one column.
        kind = call_of(called).given.get("kind", called.function.name).strip('"')
        return f"{kind}_text_note"

    def _notes(self) -> Iterator[RowColumn]:
        """The hidden columns that fetch each function's error or warning text, only when needed."""
        heeded = {each.source: each.when for each in self._type.heeded}
        sharing: dict[str, list[tuple[str, SheetCall]]] = defaultdict(list)
        for number, step in enumerate(self._faults, start=1):
            if not isinstance(step, Step):
                continue
            wanted = f"{{fault}}={number}"
            if step in heeded:
                when = heeded[step]
                wanted = f"IF({{fault}}=0,{'TRUE' if when is None else formula_of(when)},{wanted})"
            sharing[self._note_key(step)].append((wanted, call_of(self._calls[step])))
        for key, (*others, (wanted, call)) in sharing.items():
            if others:
                texts = [(test, each.given["text"]) for test, each in others]
                call = call.but(text=cases(texts, call.given["text"]))
                wanted = f"OR({','.join(test for test, _ in texts)},{wanted})"
            yield hidden(key, f'IF({wanted},{call.note},"")')

    def _cause(self) -> str:
        """An Excel formula for the row's error message: the first fault's, or else "not finite"."""
        reasons, branches = list(map(self._reason, self._faults)), []
        for start in range(0, len(reasons), _AT_ONCE):
            some = reasons[start : start + _AT_ONCE]
            is_among = f"AND({{fault}}>{start},{{fault}}<={start + len(some)})"
            branches.append((is_among, f"CHOOSE({{fault}}-{start},{','.join(some)})"))
        return cases(branches, localised(NOT_FINITE))

    def _reason(self, fault: Statement) -> str:
        if isinstance(fault, Requirement):
            return sentence(fault.message, Text("", NOTE_END.ja))
        assert isinstance(fault, Step)
        return f"{quoted(self._type.tag(fault))}&{{{self._note_key(fault)}}}"

    def _explained(self, reason: str) -> str:
        """Extend the Excel formula `reason` so that its message describes computed values in words.

        A bare argument name would suggest that the user typed that value. Python's messages match.
        """
        for name, source, label in self._type.untyped:
            value, labels = formula_of(source), (quoted(f"{text} = ") for text in label)
            earlier = sum(self._places[fault] < self._places[source] for fault in self._faults)
            is_known = f"IFERROR(AND({{fault}}>{earlier},{formula_of(is_quotable(source))}),FALSE)"
            quote = f'{quoted(f"{name} = ")}&IF({is_known},{value},"—")'
            reason = f"SUBSTITUTE({reason},{quote},{either(*labels)}&{figure(value)})"
        return reason
