"""XLRC_NOTE, XLRC_IN_RANGE, XLRC_VALUE, XLRC_STEPS and XLRC_NUMBER, written as Excel formulas. The
first four take another function's name and arguments, and give its warnings, whether it is in its
valid range, one intermediate value, or a table of them all. They match `xlrc.cells.inspection`.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache

from xlrc.cells import FUNCTIONS, Cell, CellError, SheetFunction, comparison
from xlrc.cells.inspection import QUANTITY, UNUSED_STEP
from xlrc.core.errors import VALUE
from xlrc.core.showing.symbols import symbol
from xlrc.core.text import Text
from xlrc.embed import answers
from xlrc.embed.answers import ASK, FIRST_STEP, IN_RANGE, RESULT, TABLE, bilingual, fault
from xlrc.embed.expressions import about_of, reading, value_of
from xlrc.embed.programs import run, step_names
from xlrc.embed.writing import choose, helper, hoisted, let, named, text
from xlrc.formulas.readouts import QUANTITIES
from xlrc.printer.dialect import cases, cell
from xlrc.printer.readers import Reader

MOST_ARGUMENTS = max(len(function.arguments) for function in FUNCTIONS.values())

_NAME, _STEP, _COUNT = cell("name"), cell("step"), cell("count")
_ARGS = [cell("argument", str(place)) for place in range(MOST_ARGUMENTS)]
_GAP = "{given}"
_PLACE = cell("place")  # of a step among its formula's
_ASK_FOR_STEP = f"{FIRST_STEP - 1}+{_PLACE}"


def about(ask: int, count: str, name: str, args: Sequence[str]) -> str:
    """Write the formula of XLRC_NOTE, XLRC_IN_RANGE or XLRC_STEPS. `ask` selects which."""
    return f"{_about()}({','.join([str(ask), count, name, *args[:MOST_ARGUMENTS]])})"


def value(ask: int, count: str, name: str, args: Sequence[str]) -> str:
    """Write the formula of XLRC_VALUE, which gives the intermediate value named by `args[0]`."""
    return f"{_value()}({','.join([str(ask), count, name, *args[: MOST_ARGUMENTS + 1]])})"


def note(ask: int, count: str, name: str, args: Sequence[str]) -> str:
    """Write the formula of XLRC_NOTE, where `name` may itself be XLRC_VALUE or XLRC_IN_RANGE."""
    found, inner = cell("found"), (f"{count}-1", args[0], args[1:])
    of_range = f'IF(ISERROR({about(IN_RANGE, *inner)}),{about(ask, *inner)},"")'
    nested = {"XLRC_VALUE": value(ask, *inner), "XLRC_IN_RANGE": of_range}
    tests = [(f"{found}={list(FUNCTIONS).index(key) + 1}", each) for key, each in nested.items()]
    return let([(found, _function(name))], cases(tests, about(ask, count, name, args)))


@helper
def number(ask: str, kind: str, given: str) -> str:
    read = cell("read")
    chosen = _place(f'IF({value_of(read)}="","number",{value_of(read)})', _listed(list(QUANTITIES)))
    runs = choose(chosen, [run(each.name, ASK, [given]) for each in QUANTITIES.values()])
    unknown = _refusal(kind, "XLRC_NUMBER", _GAP)
    faults = [_is_an_error("kind", kind), (f"{about_of(read)}>0", unknown)]
    return let([(ASK, ask), (read, reading(Reader(QUANTITY), kind))], cases(faults, runs))


def _reason(function: str, *args: Cell) -> Text:
    """The error message that Python gives for these invalid arguments, for a formula to reuse."""
    error = FUNCTIONS[function](*args)
    assert isinstance(error, CellError)
    return Text(error.reason, error.reason_ja)


def _refusal(given: str, function: str, *args: Cell) -> str:
    gaps = {f'"{_GAP}"': answers.quoted_value(given)}
    return fault(VALUE, bilingual(_reason(function, *args), gaps))


def _is_an_error(argument: str, given: str) -> tuple[str, str]:
    return f"ISERROR({given})", fault(given, answers.is_an_error(text(argument), given))


def _listed(words: Sequence[str]) -> str:
    return text(f"|{'|'.join(words)}|")


@helper
def _place(word: str, words: str) -> str:
    """Write a formula for a word's place, from 1, in a list like "|a|b|", or 0 if it is absent.

    Unlike MATCH, this minds case and has no wildcards.
    """
    head = cell("head")
    before = f'IFERROR(LEFT({words},FIND("|"&SUBSTITUTE({word},"|","?")&"|",{words})),"")'
    return let([(head, before)], f'LEN({head})-LEN(SUBSTITUTE({head},"|",""))')


def _first_place(*places: str) -> str:
    *first, last = places
    return cases([(f"{place}>0", place) for place in first], last)


@helper
def _normalised(word: str) -> str:
    return value_of(reading(Reader(comparison.PARAMETERS[0], words=True), word))


@helper
def _function(name: str) -> str:
    names = cell("names")
    found = _first_place(_place(name, names), _place(_normalised(name), names))
    return let([(names, _listed(list(FUNCTIONS)))], found)


@helper
def _step(step: str, names: str, symbols: str, capitals: str) -> str:
    exact = (_place(f"TRIM({step})", words) for words in (names, symbols))
    return _first_place(*exact, _place(_normalised(step), capitals))


def _by_name(variables: Sequence[str], answer: Callable[[SheetFunction], str]) -> str:
    found = cell("found")
    faults = [_is_an_error("name", _NAME), (f"{found}=0", _refusal(_NAME, "XLRC_VALUE", _GAP))]
    chosen = hoisted(choose(found, list(map(answer, FUNCTIONS.values()))))
    body = let([(found, _function(_NAME))], cases(faults, chosen))
    return named([ASK, _COUNT, _NAME, *variables], body)


def _counted(function: SheetFunction, count: str, answer: str) -> str:
    most = len(function.arguments)
    words = _reason(function.name, *[None] * (most + 1))
    words = Text(*(re.sub(r"\d+", _GAP, each, count=1) for each in words))
    return f"IF({count}>{most},{fault(VALUE, bilingual(words, {_GAP: f'({count})'}))},{answer})"


@cache
def _about() -> str:
    def answer(function: SheetFunction) -> str:
        name = function.name
        if function.variadic:
            formula = f'IF({ASK}={IN_RANGE},{_refusal(_NAME, "XLRC_IN_RANGE", name)},"")'
        elif name == "XLRC_NUMBER":
            formula = _counted(function, _COUNT, number(ASK, *_ARGS[:2]))
        elif name == "XLRC_VERSION":
            formula = _counted(function, _COUNT, f'IF({ASK}={IN_RANGE},TRUE,"")')
        else:
            formula = _counted(function, _COUNT, run(name, ASK, _ARGS))
        if function.formula:
            return formula
        return f"IF({ASK}={TABLE},{_refusal(_NAME, 'XLRC_VALUE', name)},{formula})"

    return _by_name(_ARGS, answer)


@cache
def _value() -> str:
    def answer(function: SheetFunction) -> str:
        name, found = function.name, cell("value")
        if not function.formula:
            return _refusal(_NAME, "XLRC_VALUE", name)
        unused = fault("NA()", bilingual(UNUSED_STEP.filled(name=name), {"{step}": _STEP}))
        why = f"IF(ISERROR({run(name, RESULT, _ARGS)}),{run(name, ASK, _ARGS)},{unused})"
        asked = let(
            [(found, run(name, _ASK_FOR_STEP, _ARGS))],
            cases([(f"{ASK}={RESULT}", found), (f"ISERROR({found})", why)], '""'),
        )
        return _with_step(name, _STEP, _counted(function, f"{_COUNT}-1", asked))

    return _by_name([_STEP, *_ARGS], answer)


def step_value(name: str, step: str, args: Sequence[str]) -> str:
    return _with_step(name, step, run(name, _ASK_FOR_STEP, args))


def _with_step(name: str, step: str, answer: str) -> str:
    """Wrap `answer` to give an error unless function `name` has an intermediate value `step`."""
    steps = step_names(name)
    capitals = [each.upper() for each in steps]
    capitals = [each if capitals.count(each) == 1 else " " for each in capitals]
    lists = map(_listed, (steps, list(map(symbol, steps)), capitals))
    unknown = _refusal(step, "XLRC_VALUE", name, _GAP)
    faults = [_is_an_error("step", step), (f"{_PLACE}=0", unknown)]
    return let([(_PLACE, _step(step, *lists))], cases(faults, answer))
