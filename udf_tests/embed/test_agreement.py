"""The named LAMBDAs give what Python gives, to 1e-9, in engines that are not ours.

Python is asked with the searches in the same fixed steps, and then with its own searches.
"""

from functools import partial

import pytest

from udf_tests.calls import FORMULAS, members
from udf_tests.embed import cases
from udf_tests.embed.engines import Formulon, Ironcalc, Ours, agree, in_python, results, same
from xlrc.cells import FUNCTIONS, CellError
from xlrc.printer.recipes import PLAIN_FUNCTIONS
from xlrc.syntax.own_names import OWN_NAMES, with_own_names

SEARCHES = [name for name in FORMULAS if FUNCTIONS[name].formula.program.search]
GROUPS = {
    "examples": lambda: cases.EXAMPLES,
    "boundaries": cases.boundaries,
    "notes and ranges of validity": lambda: cases.asked(cases.boundaries()),
    "each argument": cases.each_argument,
    "reasons for each argument": lambda: cases.asked(cases.each_argument()[::7], cases.NOTES),
    "notation": cases.notation,
    "every step": cases.every_step,
    "ranges": lambda: cases.RANGES,
    "tools": lambda: cases.TOOLS,
    "tables": lambda: [("XLRC_STEPS", f, *member) for f in FORMULAS for member in members(f, 4)],
    "searches": lambda: [(f, *member) for f in SEARCHES for member in members(f, 40)],
}


def by_own_names(calls):
    """Those of the calls that a function's own name can make, made so."""
    for tool, name, *args in (call for call in calls if len(call) > 1):
        typed = f'{tool}("{name}"{",1" * len(args)})'
        if with_own_names(typed) != typed:
            yield f"{tool}.{name}", *args


def as_the_tool(call):
    return (*OWN_NAMES.get(call[0], call[:1]), *call[1:])


def disagreements(found):
    def is_right(call, got, expected):
        if call[0] != "XLRC_STEPS":
            return same(got, expected)
        if call[1] == "SHIOHARA_QU_PARTIAL":  # Python's table is of its own search
            return [row[0] for row in got] == [row[0] for row in expected]
        # It shows six figures. A spreadsheet rounds a half up, and Python may round it down.
        return same(got, expected, 1.1e-5)

    found = ((as_the_tool(call), got) for call, got in found)
    every = ((call, got, in_python(call, PLAIN_FUNCTIONS)) for call, got in found)
    return [each for each in every if not is_right(*each)]


@pytest.fixture(scope="module")
def in_ironcalc(tmp_path_factory):
    """All in one workbook, since it takes longer to read the names than to run them."""
    groups = {name: calls() for name, calls in GROUPS.items()}
    about = cases.asked(cases.EXAMPLES + cases.boundaries()[::5] + cases.each_argument()[::11])
    for name in ("every step", "ranges", "tools", "tables"):
        about += groups[name]
    groups["own names"] = list(by_own_names(about))
    assert {call[0] for call in groups["own names"]} == OWN_NAMES.keys()
    every = [call for calls in groups.values() for call in calls]
    found = iter(results(Ironcalc, tmp_path_factory.mktemp("ironcalc") / "calls.xlsx", every))
    return {name: list(zip(calls, found, strict=False)) for name, calls in groups.items()}


@pytest.mark.slow
def test_ironcalc_agrees(in_ironcalc):
    assert all(in_ironcalc.values())
    wrong = [each for found in in_ironcalc.values() for each in disagreements(found)]
    assert not wrong, "\n".join(map(str, wrong))
    for call, got in in_ironcalc["searches"]:
        exact = in_python(call)
        if isinstance(exact, CellError) or call[0] != "SHIOHARA_QU_PARTIAL":
            assert agree(got, exact), call
        else:
            assert 0.9997 * exact <= got <= (1 + 1e-9) * exact, call


@pytest.mark.slow
def test_formulon_agrees_on_ranges_and_blanks(tmp_path):
    calls = [
        c for c in (*cases.RANGES, *cases.each_argument()) if c[0] in ("PILE_FS", "REBAR_AREA")
    ]
    found = results(Formulon, tmp_path / "calls.xlsx", calls)
    assert disagreements(zip(calls, found, strict=True)) == []


@pytest.mark.slow
@pytest.mark.parametrize("profile", ["win-365-ja_JP", "mac-365-en_US"])
def test_every_direct_function_agrees_in_formulon(profile, tmp_path):
    """Direct ones are those that take no function's name, which formulon is very slow to enter."""
    every = (*cases.EXAMPLES, *cases.notation(), ("BELT_STRESS", "3500\u00b5"))
    calls = [call for call in every if not FUNCTIONS[call[0]].variadic]
    found = results(partial(Formulon, profile=profile), tmp_path / "calls.xlsx", calls)
    assert disagreements(zip(calls, found, strict=True)) == []


@pytest.mark.parametrize(
    "calls",
    [cases.EXAMPLES, pytest.param(cases.RANGES + cases.TOOLS, marks=pytest.mark.slow)],
    ids=["examples", "ranges and tools"],
)
def test_our_evaluator_agrees(calls, tmp_path):
    found = results(Ours, tmp_path / "calls.xlsx", calls)
    assert disagreements(zip(calls, found, strict=True)) == []


def test_the_comparisons_see_a_difference():
    call = ("XLRC_STEPS", "PILE_FS", 24)
    table = in_python(call)
    assert not disagreements([(call, table), (call[1:], 0.8)])
    for wrong in (0.8 + 1e-8, "0.8", CellError("#NUM!")):
        assert disagreements([(call[1:], wrong)])
    for wrong in (table[:-1], in_python(("XLRC_STEPS", "PILE_FS", 24.01)), CellError("#NUM!")):
        assert disagreements([(call, wrong)])
