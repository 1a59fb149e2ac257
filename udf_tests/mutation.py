"""Break each number in the formulas and checks by 1 %, in a scratch copy, and see a test fail.

Run `python -m udf_tests.mutation [NAME...]` from the checkout. It lists the survivors. A name is a
module's, such as `walls`, or a folder's, such as `masuo`, `formulas` or `checks`.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
PYTEST = [sys.executable, "-B", "-m", "pytest", "-xq", "-p", "no:cacheprovider"]
# The quickest to fail come first.
_OF_FORMULAS = "worked_values limits masuo belts bearing plane_section allowable_bending shiohara"
TESTS = {
    "formulas": [
        "cells/test_released",
        *(f"formulas/test_{name}" for name in _OF_FORMULAS.split()),
    ],
    "checks": ["checks/test_limits", "checks/test_python", "checks/test_verdicts"],
}
# Examples, sign tests (x > 0) and bounds of whole numbers. In the checks, any comparison with 0.
_OF_ANY = r"_EXAMPLE = .*|\w+ >=? 0|kinds\.whole\(.*"
NOT_A_COEFFICIENT = {
    "formulas": re.compile(_OF_ANY),
    "checks": re.compile(rf"{_OF_ANY}|[^=]* [<>=!]=? 0"),
}


def numbers(node, package):
    """Every numeric literal that is a coefficient or a limit."""
    if isinstance(node, ast.Compare | ast.Assign | ast.Call) and NOT_A_COEFFICIENT[
        package
    ].fullmatch(ast.unparse(node)):
        return
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        yield node
    for child in ast.iter_child_nodes(node):
        # A member's input that may be blank has a default of 0, which `given` tells from a typed 0.
        blanks = [
            each for each in getattr(node, "kw_defaults", ()) if getattr(each, "value", 1) == 0
        ]
        if child not in (*getattr(node, "decorator_list", ()), *blanks):
            yield from numbers(child, package)


def passes(copy, package, path):
    """The module's own tests go first, if it has any."""
    names = sorted(TESTS[package], key=lambda name: not name.endswith(path.stem))
    tests = [f"udf_tests/{name}.py" for name in names]
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    return subprocess.run([*PYTEST, *tests], cwd=copy, env=env, capture_output=True).returncode == 0


def main(modules):
    tried, survived = 0, 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        for folder in ("xlrc", "udf_tests", "workbooks/source"):
            shutil.copytree(ROOT / folder, copy / folder)
        paths = [
            *sorted(copy.glob("xlrc/formulas/**/*.py")),
            *sorted(copy.glob("xlrc/checks/*.py")),
        ]
        for path in paths:
            names = path.relative_to(copy / "xlrc").with_suffix("").parts
            package = names[0]
            # A search only chooses where to look: its numbers are not coefficients.
            if path.stem.endswith("_search") or (modules and not {*names} & {*modules}):
                continue
            source = path.read_text(encoding="utf-8")
            tree = ast.parse(source)
            for node in list(numbers(tree, package)):
                original, node.value = node.value, node.value * 1.01 or 0.01
                path.write_text(ast.unparse(tree), encoding="utf-8")
                node.value = original
                tried += 1
                if passes(copy, package, path):
                    survived += 1
                    line = source.splitlines()[node.lineno - 1].strip()
                    print(f"{path.name}:{node.lineno}: {original} survives in: {line}", flush=True)
            path.write_text(ast.unparse(tree), encoding="utf-8")
            assert passes(copy, package, path), f"the tests fail with {path.name} unbroken"
    print(f"{tried} numbers broken, {survived} survived")
    return int(survived > 0)


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
