"""The names are stored as Excel stores its own, and within its limits.

The forms are those of files that Excel for Windows, Mac and the web saved: `_xlfn.` before a newer
function, `_xlop.` where an optional parameter is declared, and `_xlpm.` on every other variable.
"""

import re
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context

import pytest
from openpyxl.utils.formulas import FORMULAE

from xlrc.cells import FUNCTIONS
from xlrc.embed import writing
from xlrc.embed.names import library
from xlrc.portable.planning.excel_limits import nesting
from xlrc.printer.dialect import cell
from xlrc.syntax.parser import parse
from xlrc.syntax.seals import helper_name, helpers_of
from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import Call, Name, children, walk

NEWER = "LAMBDA LET ISOMITTED MAKEARRAY REDUCE SEQUENCE HSTACK VSTACK CHOOSECOLS SWITCH NUMBERVALUE"
SPELLINGS = {*FORMULAE, *(f"_xlfn.{name}" for name in NEWER.split()), "_xlfn._xlws.FILTER"}


def faults(formula, names):
    if len(formula) > 8000:
        yield "length"
        return
    for kind, text, _ in tokenize(formula):
        if kind == "text" and len(text) > 255:
            yield "text"
        if kind == "function" and text[:-1] not in SPELLINGS and text[:-1] not in names:
            yield "function"
        if kind == "name" and text not in ("TRUE", "FALSE"):
            is_variable = re.fullmatch(r"_xl(pm|op)\.(?![a-z]{1,3}\d+$|r$|c$|rc$)\w+", text)
            yield from ["variable"] * (not is_variable)
        if kind in ("area", "prefix", "table", "other"):
            yield "reference"
    tree = parse(formula)
    yield from ["nesting"] * (nesting(tree) > 64)
    for node in walk(tree):
        yield from ["arguments"] * (isinstance(node, Call) and len(node.args) > 253)
    yield from unbound(tree, frozenset())


def unbound(node, known):
    if isinstance(node, Name) and node.name not in known:
        yield "unbound"
    inside = list(children(node))
    while isinstance(node, Call) and node.name in ("LET", "LAMBDA") and len(inside) > 1:
        name = inside.pop(0).name.removeprefix("_xlop.")
        if node.name == "LET":
            yield from unbound(inside.pop(0), known)
        yield from ["declared twice"] * (name in known)
        known |= {name}
    for child in inside:
        yield from unbound(child, known)


@pytest.mark.slow
def test_every_name_is_within_excels_limits_and_spelled_as_excel_stores_it():
    names = library()
    found = {name: set(faults(entry.formula, names)) for name, entry in names.items()}
    assert {name: each for name, each in found.items() if each} == {}


@pytest.mark.parametrize(
    ("formula", "fault"),
    [
        ("1+" * 4100 + "1", "length"),
        (f'"{"a" * 256}"', "text"),
        ("SEQUENCE(2)", "function"),
        ("_xlfn.LAMBDA(x,1)", "variable"),
        ("_xlfn.LAMBDA(_xlpm.m2,1)", "variable"),
        ("A1", "reference"),
        ("ABS(" * 65 + "1" + ")" * 65, "nesting"),
        (f"_xlfn.LET({''.join(f'_xlpm.v_{n},1,' for n in range(127))}1)", "arguments"),
        ("_xlfn.LET(_xlpm.a,_xlpm.a,1)", "unbound"),
        ("_xlfn.LET(_xlpm.a,1,_xlpm.a,1,1)", "declared twice"),
    ],
    ids=lambda each: each[:12],
)
def test_each_fault_would_be_seen(formula, fault):
    assert set(faults(formula, {})) == {fault}


def test_a_far_longer_program_is_cut_to_size():
    steps = [(cell(str(n + 1)), f"{cell(str(n))}+{n}") for n in range(1000)]
    chosen = writing.choose(cell("0"), [writing.text('あ"' * 800 + str(n)) for n in range(300)])
    name = writing.named([cell("0")], writing.let(steps, f"{cell('1000')}&{chosen}"))
    needed = helpers_of(name, writing.HELPERS)
    assert len(needed) > 300
    assert not [fault for each in needed for fault in faults(writing.HELPERS[each], needed)]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_its_own_arguments_and_help_that_fits(name):
    function, (formula, words) = FUNCTIONS[name], library()[name]
    declared = re.match(r"_xlfn\.LAMBDA\(((?:_xl(?:pm|op)\.\w+,)*)", formula)[1].split(",")
    expected = [f"_xl{'op' if a.optional else 'pm'}.{a.name}" for a in function.arguments]
    assert [each.removesuffix("_") for each in declared[: len(expected)]] == expected
    assert function.variadic or len(declared) == len(expected) + 1
    assert words.en.startswith(function.en) and words.ja.startswith(function.ja)
    assert all(len(each) <= 255 and "\n" not in each for each in words)


def test_only_the_functions_are_shown():
    assert {name for name, entry in library().items() if entry.help} == set(FUNCTIONS)


def test_no_name_is_too_long():
    assert max(len(entry.formula) for entry in library().values()) <= 8000


def test_no_constant_looks_edited_once_excel_keeps_15_digits_of_it():
    formulas = "".join(entry.formula for entry in library().values())
    long = set(re.findall(r"(?<![\w.])[\d.]{16,}", formulas))
    assert long
    for number in long:
        for rounding in (ROUND_DOWN, ROUND_HALF_UP):
            kept = Context(15, rounding).create_decimal(number)
            assert helper_name(str(kept)) == helper_name(number)


def test_excels_respelling_is_no_edit():
    written = helper_name('IF(_xlpm.x<1E-09,0.30000000000000004,"a b")')
    assert helper_name('IF( _xlpm.X<0.000000001,\r\n0.3,"a b")') == written
    assert helper_name('IF(_xlpm.x<1E-09,0.3000000001,"a b")') != written
    assert helper_name('IF(_xlpm.x<1E-09,0.3,"A b")') != written
