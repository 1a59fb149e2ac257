"""Building the defined names that let a workbook use xlrc's functions with no add-in: a LAMBDA for
each function that a user types, and the hidden LAMBDAs (helpers) that do its work.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import NamedTuple

from xlrc._version import __version__
from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.cells.inspection import ONE_MEMBER_ONLY
from xlrc.cells.values import shortened
from xlrc.core.errors import VALUE
from xlrc.core.text import Text
from xlrc.embed import answers, tools
from xlrc.embed.answers import ASK, bilingual, fault
from xlrc.embed.programs import run
from xlrc.embed.writing import HELPERS, helper, hoisted, lambda_, let, named, text
from xlrc.printer.dialect import cases, cell
from xlrc.printer.recipes import MOST_MEMBERS
from xlrc.syntax.own_names import OWN_NAMES
from xlrc.syntax.seals import helpers_of, seal_name

_ASKS = {
    "XLRC_NOTE": answers.NOTE_EN,
    "XLRC_NOTE_JA": answers.NOTE_JA,
    "XLRC_IN_RANGE": answers.IN_RANGE,
    "XLRC_STEPS": answers.TABLE,
}
_MISFIT = Text(
    f"the ranges do not fit: they must be of one size, and of {MOST_MEMBERS:,} cells at most",
    f"範囲の大きさが合いません。大きさをそろえ、{MOST_MEMBERS:,} セル以下にしてください",
)
_LIKE_A_CELL = re.compile(r"[a-z]{1,3}\d+|r|c|rc", re.IGNORECASE)
_COUNT, _ROW, _COLUMN = cell("count"), cell("row"), cell("column")

VERSION = f"_xlfn.LAMBDA({named([], text(__version__))}())"  # the formula of XLRC_VERSION


class DefinedName(NamedTuple):
    """A defined name's formula, and the help that Excel shows for it. No help means hidden."""

    formula: str
    help: Text | None = None


@cache
def library() -> dict[str, DefinedName]:
    names = {}
    for name, function in FUNCTIONS.items():
        words = Text(*(_help(function, lang) for lang in Text._fields))
        names[name] = DefinedName(_formula(function), words)
    for name, (tool, about) in OWN_NAMES.items():
        names[name] = DefinedName(_own_formula(tool, FUNCTIONS[about]))
    formulas = {name: entry.formula for name, entry in names.items()}
    names |= {seal_name(name, formula): DefinedName("TRUE") for name, formula in formulas.items()}
    for name in helpers_of(",".join(formulas.values()), HELPERS):
        names[name] = DefinedName(HELPERS[name])
    return dict(sorted(names.items(), key=lambda item: item[0].lower()))


def _help(function: SheetFunction, lang: str) -> str:
    """Write the help that Excel shows as a function is typed, cut to Excel's limit."""
    units = (f"{a.name} [{a.unit}]" for a in function.arguments if a.unit not in ("", "-"))
    return shortened(f"{function.help(lang)} {', '.join(units)}".strip())


def _formula(function: SheetFunction) -> str:
    """Write the LAMBDA that defines a function such as PILE_FS in the workbook."""
    parameters = {argument.name: argument.optional for argument in function.arguments}
    if function.name == "XLRC_VERSION":
        return VERSION
    if not function.variadic:
        return _callable(parameters, f"{_answering(function.name)}({answers.RESULT},")
    # The most that follow the name are those of XLRC_NOTE("XLRC_VALUE", name, step, ...).
    further = range(1, 1 + tools.MOST_ARGUMENTS + 3 - len(parameters))
    parameters |= {f"arg_{number}": True for number in further}
    ask, args = _ASKS.get(function.name, answers.RESULT), _variables(len(parameters))
    tool = tools.note if ask in (answers.NOTE_EN, answers.NOTE_JA) else tools.about
    tool = tools.value if function.name == "XLRC_VALUE" else tool
    body = _on_ranges(lambda cells: tool(ask, _COUNT, cells[0], cells[1:]), args)
    counts = (f"IF({_is_omitted(name)},0,{count})" for count, name in enumerate(parameters))
    start = f"{named([ASK, _COUNT, *args], body)}({ask},MAX({','.join(counts)}),"
    return _callable(parameters, start)


def _own_formula(tool: str, function: SheetFunction) -> str:
    """Write the LAMBDA for XLRC_NOTE.F(x), short for XLRC_NOTE("F",x), or a like name."""
    parameters = dict.fromkeys(function.names, True)
    if tool != "XLRC_VALUE":
        return _callable(parameters, f"{_answering(function.name)}({_ASKS[tool]},")
    args = _variables(1 + len(parameters))
    body = _on_ranges(lambda cells: tools.step_value(function.name, cells[0], cells[1:]), args)
    return _callable({"step": True} | parameters, f"{named([ASK, *args], body)}({answers.RESULT},")


def _callable(parameters: Mapping[str, bool], start: str) -> str:
    """Write the outer LAMBDA that users call, which passes its arguments on to a hidden one.

    `start` is that inner call, unclosed. `parameters` marks the optional ones True. Blanks are
    passed as "", so that they are not taken for 0.
    """
    heads = [f"_xl{'op' if optional else 'pm'}.{_spelled(n)}" for n, optional in parameters.items()]
    values = (
        f'IF({_is_omitted(name)},"",IF(ISBLANK(_xlpm.{_spelled(name)}),"",_xlpm.{_spelled(name)}))'
        for name in parameters
    )
    call = f"{start}{','.join(values)})"
    return f"_xlfn.LAMBDA({','.join([*heads, call])})"


def _spelled(parameter: str) -> str:
    return f"{parameter}_" if _LIKE_A_CELL.fullmatch(parameter) else parameter


def _is_omitted(parameter: str) -> str:
    return f"_xlfn.ISOMITTED(_xlpm.{_spelled(parameter)})"


def _variables(count: int) -> list[str]:
    return [cell("argument", str(place)) for place in range(count)]


@cache
def _answering(name: str) -> str:
    """Define the hidden LAMBDA that calculates a function on cells or ranges. Return its name."""

    def one(cells: Sequence[str]) -> str:
        return tools.number(ASK, *cells) if name == "XLRC_NUMBER" else run(name, ASK, cells)

    args = _variables(len(FUNCTIONS[name].arguments))
    return named([ASK, *args], _on_ranges(one, args))


def _on_ranges(one: Callable[[Sequence[str]], str], args: Sequence[str]) -> str:
    """Extend a formula to arguments that are ranges. `one` writes it for single values.

    An argument that is a single cell, row or column is repeated to fit the others.
    """
    height, width = cell("height"), cell("width")
    cells = [cell("cell", str(place)) for place in range(len(args))]
    picked = [(each, _pick(arg, _ROW, _COLUMN)) for each, arg in zip(cells, args, strict=True)]
    member = hoisted(let(picked, one(cells)))
    only = member.replace(_ROW, "1").replace(_COLUMN, "1")
    many = f"_xlfn.MAKEARRAY({height},{width},{lambda_([_ROW, _COLUMN], member)})"
    size = f"{height}*{width}"
    branches = [
        (f"{size}=1", only),
        (f"OR({size}=0,{size}>{MOST_MEMBERS})", fault(VALUE, bilingual(_MISFIT))),
        (f"{ASK}={answers.TABLE}", fault(VALUE, bilingual(ONE_MEMBER_ONLY))),
    ]
    pairs = [(height, _common("ROWS", args)), (width, _common("COLUMNS", args))]
    spread = hoisted(let(pairs, cases(branches, many)))
    single = ",".join(f"TYPE({arg})<64" for arg in args)
    return f"IF(AND({single}),{one(args)},{spread})"


def _common(measure: str, args: Sequence[str]) -> str:
    """Write a formula for the result's ROWS or COLUMNS, or 0 if the ranges differ in size."""
    return reduce(_fitted, (f"IF(TYPE({arg})=64,{measure}({arg}),1)" for arg in args))


@helper
def _fitted(first: str, second: str) -> str:
    return f"IF({second}=1,{first},IF(OR({first}=1,{first}={second}),{second},0))"


@helper
def _pick(values: str, row: str, column: str) -> str:
    place = f"MIN({row},ROWS({values})),MIN({column},COLUMNS({values}))"
    one = f"INDEX({values},{place})"
    return f'IF(TYPE({values})=64,IF(ISBLANK({one}),"",{one}),{values})'
