"""Imports point one way."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "xlrc"
CELLS = {"core", "formulas", "cells"}
HEADLESS = CELLS | {"syntax", "xlsx", "calc", "headless"}
MAY_IMPORT = {
    "core": set(),
    "formulas": {"core"},
    "cells": CELLS,
    "checks": CELLS,
    "api": CELLS | {"checks"},
    "syntax": CELLS,
    "xlsx": CELLS | {"syntax"},
    "calc": CELLS | {"syntax", "xlsx"},
    "headless": HEADLESS | {"portable"},  # only to keep a released import path
    "printer": CELLS | {"xlsx"},
    "portable": HEADLESS | {"printer"},
    "report": HEADLESS | {"checks", "templates"},
    "embed": HEADLESS | {"printer"},
    "excel": CELLS,
    "doctor": HEADLESS | {"excel", "embed", "portable", "templates"},
    "udfs": CELLS | {"excel"},
    "templates": HEADLESS,
    "paper_data": set(),
    "accuracy": CELLS | {"checks", "paper_data", "reference"},
    "reference": CELLS | {"api", "accuracy"},
    "pytest_plugin": HEADLESS,
    "cli": HEADLESS
    | {"api", "embed", "portable", "excel", "templates", "accuracy", "reference", "report"}
    | {"doctor"},
}
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports(module):
    """Each module that it imports, wherever in it, and if only for its types."""
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


def layer(module):
    return module.partition(".")[2].partition(".")[0]


def test_every_package_has_its_place():
    assert set(map(layer, MODULES)) - {"", "_version", "__main__"} == MAY_IMPORT.keys()


@pytest.mark.parametrize("own", MAY_IMPORT)
def test_a_layer_imports_only_what_is_below_it(own):
    names = {name for module in MODULES if layer(module) == own for name in imports(module)}
    assert set(map(layer, names & MODULES.keys())) - {own, "", "_version"} <= MAY_IMPORT[own]


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: set(imports(module)) & MODULES.keys() for module in MODULES}
    graph["xlrc"] = set()  # it imports each of its names on first use
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("core.errors", "InputError"),
        ("core.expr", "Num Step"),
        ("core.formula", "formula"),
        ("core.kinds", "KN MPA ranged"),
        ("core.parameters", "Parameter"),
        ("core.vocabulary", "out_of_range require step"),
        ("formulas.circular_section", "Diameter area"),
        ("formulas.common", "AxialLoad Fc newtons"),
        ("headless", "StaleValueError"),
        ("headless.portable", "make_portable"),
        ("portable", "make_portable"),
        ("embed", "embed"),
        ("report", "write_report"),
    ],
)
def test_an_import_path_that_the_manual_has_shown_still_works(module, names):
    assert set(names.split()) <= set(dir(import_module(f"xlrc.{module}")))


def test_no_two_classes_share_a_name():
    paths = [*MODULES.values(), *(PACKAGE.parent / "workbooks").rglob("*.py")]
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in paths)
    names = Counter(node.name for tree in trees for node in tree.body if type(node) is ast.ClassDef)
    assert [name for name, count in names.items() if count > 1] == []


def test_formualizer_is_behind_one_module():
    users = [module for module in MODULES if "formualizer" in imports(module)]
    assert users == ["xlrc.calc.functions.library"]
