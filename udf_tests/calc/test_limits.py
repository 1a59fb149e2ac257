"""A formula that would run away is not evaluated, and says which limit it met."""

import subprocess
import sys

import pytest

import xlrc
from udf_tests.headless import books
from xlrc.calc import compiler, limits
from xlrc.headless import evaluate_formula

FIB = "=_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<2,_xlpm.n,FIB(_xlpm.n-1)+FIB(_xlpm.n-2)))"
UNDER_2_GB = """
import os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
from xlrc.cli.main import main
main(["check", sys.argv[1]])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_each_runaway_ends_with_its_cause_under_a_cap_on_memory(tmp_path):
    causes = {
        "SEQUENCE(1e6,19)": "an array of over",
        "SUM(CHOOSEROWS(SEQUENCE(1,1e4),SEQUENCE(1e5,1,1,0)))": "an array of over",
        'SUM(LEN(REPT("a",SEQUENCE(200000,1,32000,0))))': "characters of text",
        'ROWS(MAP(SEQUENCE(200000),LAMBDA(n,REPT("a",32000))))': "characters of text",
        'TEXTJOIN(REPT("a",32000),,SEQUENCE(200000))': "characters of text",
        "ROWS(REDUCE(1,SEQUENCE(60),LAMBDA(all,n,VSTACK(all,all))))": "an array of over",
        "SUM(MMULT(SEQUENCE(1001,1000),SEQUENCE(1000,1000)))": "products",
        "FIB(60)": "calls itself over",
    }
    cells = {f"A{row}": (f"~={formula}", 1) for row, formula in enumerate(causes, 1)}
    path = books.write(tmp_path / "b.xlsx", cells | {"B20": ("=FIB(10)", 55)}, {"FIB": FIB})
    said = subprocess.run([sys.executable, "-c", UNDER_2_GB, path], capture_output=True, text=True)
    reasons = [line for line in said.stdout.splitlines() if " not evaluated: " in line]
    assert said.stdout.startswith("PASS") and "1 cell compared" in said.stdout
    assert all(cause in line for cause, line in zip(causes.values(), reasons, strict=True))


def test_the_calls_of_lambdas_are_counted_for_each_cell_afresh(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MOST_CALLS", 100)
    formulas = [f"~=SUM(MAP(SEQUENCE({count}),LAMBDA(n,1)))" for count in (100, 101, 100)]
    book = xlrc.open_workbook(books.write(tmp_path / "b.xlsx", {"A1": formulas}))
    assert book["A1"] == book["A3"] == 100 and "over 100 times" in book.cell("A2").reason


def test_a_pattern_with_many_stars_is_not_tried_in_every_way():
    assert evaluate_formula(f'=ISERROR(SEARCH("{"*a" * 12}*b",REPT("a",200)))') is True


def test_a_named_lambda_is_compiled_once_unless_it_reads_cells(monkeypatch, tmp_path):
    def lambda_(body):
        return f"=_xlfn.LAMBDA(_xlpm.x,{body})"

    compiled, resolve = [], compiler.resolve
    monkeypatch.setattr(compiler, "resolve", lambda f, *a: compiled.append(f) or resolve(f, *a))
    names = {"TWICE": lambda_("2*_xlpm.x"), "FOUR": lambda_("TWICE(TWICE(_xlpm.x))")}
    names |= {"PLUS": lambda_("_xlpm.x+S!$B$1"), "OUTER": lambda_("FOUR(PLUS(_xlpm.x))")}
    cells = {"A1": ["=FOUR(1)", "=FOUR(2)", "=OUTER(1)"], "B1": 10}
    book = xlrc.open_workbook(books.write(tmp_path / "b.xlsx", cells, names))
    assert book["A1:A3"] == [[4], [8], [44]] and len(compiled) == 3 + 2
    book["B1"] = 20
    assert book["A3"] == 84
