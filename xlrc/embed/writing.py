"""Writing Excel formulas of any length, by cutting them into helpers: hidden, named LAMBDAs.

A formula is text in which ⟦x⟧ uses a variable and ⟪x⟫ declares it. Any part can be `hoisted` into a
helper, which takes the variables that the part uses. Equal parts become the same helper.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from inspect import signature

from xlrc.printer.dialect import cell, literal
from xlrc.syntax.seals import helper_name

HELPERS: dict[str, str] = {}
"""The formula of every helper that was written so far, as a file stores it."""

_VARIABLE = re.compile("[⟦⟪]([^⟧⟫]*)[⟧⟫]")
_DECLARED = re.compile("⟪([^⟫]*)⟫")
_ROOM = 5000  # characters; Excel allows 8,192, and the list of parameters needs some
_SHORT = 2000  # a longer part gets a name of its own
_PAIRS_A_LET = 100  # Excel allows 126
_CHARACTERS_A_TEXT = 120  # Excel allows 255, and a quotation mark is stored as two


def declared(variable: str) -> str:
    return f"⟪{variable[1:-1]}⟫"


def stored(formula: str) -> str:
    """Convert a formula to its form in an .xlsx file, where variables are `_xlpm.v_0` and so on."""
    numbers: dict[str, int] = {}  # Excel ignores the case of a variable, and takes m2 for a cell
    return _VARIABLE.sub(lambda v: f"_xlpm.v_{numbers.setdefault(v[1], len(numbers))}", formula)


def lambda_(variables: Iterable[str], body: str) -> str:
    return f"_xlfn.LAMBDA({','.join([*map(declared, variables), body])})"


def named(variables: Sequence[str], body: str) -> str:
    """Define a helper with these parameters and this body, and return its name."""
    formula = stored(lambda_(variables, body))
    HELPERS[name := helper_name(formula)] = formula
    return name


def hoisted(formula: str) -> str:
    """Move a formula into a helper, and return the call that gives the same value."""
    own = set(_DECLARED.findall(formula))
    used = [cell(key) for key in dict.fromkeys(_VARIABLE.findall(formula)) if key not in own]
    return f"{named(used, formula)}({','.join(used)})"


def helper(body: Callable[..., str]) -> Callable[..., str]:
    """Decorate a formula builder, so that it returns a call of one shared LAMBDA, not a copy."""

    @cache
    def name() -> str:
        variables = [cell("parameter", each) for each in signature(body).parameters]
        return named(variables, body(*variables))

    return lambda *args: f"{name()}({','.join(map(str, args))})"


def short(formula: str) -> str:
    return hoisted(formula) if _size(formula) > _SHORT else formula


def let(pairs: Sequence[tuple[str, str]], body: str) -> str:
    """Write a LET of (variable, formula) pairs, split across LAMBDAs if too long for Excel."""
    parts = [f"{declared(variable)},{short(formula)}" for variable, formula in pairs]
    *first, last = _batches([*parts, body if _size(body) < _ROOM else hoisted(body)])
    formula = f"_xlfn.LET({','.join(last)})" if len(last) > 1 else last[0]
    for batch in reversed(first):
        formula = f"_xlfn.LET({','.join(batch)},{hoisted(formula)})"
    return formula


def choose(number: str, options: Sequence[str]) -> str:
    """Write a CHOOSE of any number of options. Unlike SWITCH, it calculates only the chosen one."""
    batch = _batches(list(map(short, options)))[0]
    formula = f"CHOOSE({number},{','.join(batch)})"
    if len(batch) == len(options):
        return formula
    rest = cell("rest", str(len(options)))
    others = let([(rest, f"{number}-{len(batch)}")], choose(rest, options[len(batch) :]))
    return f"IF({number}<={len(batch)},{formula},{hoisted(others)})"


def gathered(join: Callable[[Sequence[str]], str], parts: Sequence[str]) -> str:
    """Combine formulas with an associative `join`, such as VSTACK, within Excel's length limit."""
    batches = _batches(list(map(short, parts)))
    return join(batches[0] if len(batches) == 1 else [hoisted(join(each)) for each in batches])


def text(words: str, gaps: dict[str, str] | None = None) -> str:
    """Write a string as a formula: "Hi {x}" with `gaps` of {"{x}": "A1"} gives `"Hi "&A1`."""
    pieces = re.split(f"({'|'.join(map(re.escape, gaps))})", words) if gaps else [words]
    parts = []
    for piece in pieces:
        starts = range(0, len(piece), _CHARACTERS_A_TEXT)
        cut = [literal(piece[start : start + _CHARACTERS_A_TEXT]) for start in starts]
        parts += [gaps[piece]] if gaps and piece in gaps else cut
    return "&".join(parts) or '""'


def hstack(*parts: str) -> str:
    return f"_xlfn.HSTACK({','.join(parts)})"


def vstack(parts: Sequence[str]) -> str:
    return f"_xlfn.VSTACK({','.join(parts)})"


def _size(formula: str) -> int:
    return len(_VARIABLE.sub("_xlpm.v_100", formula))


def _batches(parts: Sequence[str]) -> list[list[str]]:
    batches: list[list[str]] = [[]]
    size = 0
    for part in parts:
        size += _size(part)
        if batches[-1] and (size > _ROOM or len(batches[-1]) == _PAIRS_A_LET):
            batches.append([])
            size = _size(part)
        batches[-1].append(part)
    return batches
