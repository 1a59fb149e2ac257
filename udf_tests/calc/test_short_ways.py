"""Each way of saving time gives what the plain way gives."""

import random
from itertools import product

import pytest

import xlrc
from udf_tests.headless import books
from xlrc import CellError
from xlrc.calc import compiler, store
from xlrc.calc.functions import BUILT_IN, operators
from xlrc.calc.values.arrays import Array

OVER_ROWS = [
    *(f"={name}(A$1:B#)" for name in ("SUM", "MAX", "MIN", "AVERAGE", "COUNT", "COUNTA", "MEDIAN")),
    *(f'=COUNTIF(A$1:A#,"{test}"&B#)' for test in ("", "<", "<=", ">", ">=", "<>")),
    '=SUMIFS(C:C,A:A,A#,B:B,"<="&B#)',
    "=_xlfn.MAXIFS(C$1:C#,A$1:A#,A#,B$1:B#,B#)",
    '=SUMIF(B:B,">"&A#,C:C)',
    "=COUNTIFS(A:A,A#)&COUNTIFS(A$1:A$40,B#)",
    *(f"=MATCH(B#,A$1:A#,{mode})&MATCH(A#,B:B,{mode})" for mode in (-1, 0, 1)),
    *(f"=_xlfn.XMATCH(B#,A$1:A$60,{mode})&_xlfn.XMATCH(B#,A$1:A#,{mode},-1)" for mode in (-1, 1)),
    "=RANK(C#,C:C)+STDEV(C:C)+SUM(C$1:C#)-SUM(C$1:C$50)",
]


def table(tmp_path, formulas):
    chance = random.Random(1)
    values = [1, 2, 2.5, 3, -1, 0, "a", "A", "b*", "2", True, None]
    cells = {f"{column}1": chance.choices(values, k=60) for column in "AB"}
    cells["C1"] = [chance.uniform(-1, 1) for _ in range(60)]
    for column, formula in zip("EFGHIJKLMNOPQRSTUVWXYZ", formulas, strict=False):
        cells[f"{column}1"] = [formula.replace("#", str(row)) for row in range(1, 61)]
    return books.write(tmp_path / "b.xlsx", cells)


@pytest.mark.parametrize("formulas", [OVER_ROWS[:13], OVER_ROWS[13:]])
def test_indexes_and_running_totals(tmp_path, monkeypatch, formulas):
    path, found = table(tmp_path, formulas), []
    for large in (1, 10**9):  # everything is remembered, and then nothing is
        monkeypatch.setattr(store, "_LARGE", large)
        found.append(xlrc.open_workbook(path)["E1:Z60"])
    assert repr(found[0]) == repr(found[1])
    assert len({repr(row) for row in found[0]}) > 50


def test_criteria_by_an_index_and_by_testing_each_cell(tmp_path):
    """Only the first criterion that is no equality has an index, and `<>z` is met by every cell."""
    tests = ("<", "<=", ">", ">=")
    indexed = [f'=COUNTIFS(A:A,"{test}"&B#)' for test in tests]
    tested = [f'=COUNTIFS(C:C,"<>z",A:A,"{test}"&B#)' for test in tests]
    book = xlrc.open_workbook(table(tmp_path, indexed + tested))
    assert book["E1:H60"] == book["I1:L60"] != [[0] * 4] * 60


def test_a_whole_column_and_its_cells_written_out(tmp_path):
    formulas = ['SUMPRODUCT((@="")*(ROW(@)>#))', "SUM(IF(@=A#,1,2))", "MATCH(TRUE,@=B#,0)"]
    beyond = [f"{{={text.replace('@', '$A$1:$A$300')}}}" for text in formulas]
    copied = [f"{{={text.replace('@', '$AA$1:$AA$300')}}}" for text in formulas]
    book = xlrc.open_workbook(table(tmp_path, beyond + copied))
    book.update({"AA1:AA60": book["A1:A60"], "AA301": 1})  # so that every row of it is stored
    assert book["E1:G60"] == book["H1:J60"]


def test_a_part_that_stands_twice_is_worked_out_once(tmp_path, monkeypatch):
    formulas = [
        "=SUMPRODUCT((C$1:C#*C#>0)*(C$1:C#*C#))&SUMPRODUCT(1*(IF(C#>0,1)=IF(C#>0,TRUE)))",
        "{=SUM(_xlfn.MAP(C$1:C#,_xlfn.LAMBDA(_xlpm.x,(_xlpm.x+C#)*(_xlpm.x+C#))))}",
        "{=_xlfn.LET(_xlpm.x,C#,(_xlpm.x+1)*_xlfn.LET(_xlpm.x,2,(_xlpm.x+1)))}",
    ]
    path = table(tmp_path, formulas)
    shared = xlrc.open_workbook(path)["E1:G60"]
    monkeypatch.setattr(compiler, "_repeated_parts", lambda tree: {})
    assert shared == xlrc.open_workbook(path)["E1:G60"]


NUMBERS = [0.0, 1.0, -2.5, 0.1 + 0.2, 0.3, 1e308, 1e-308 * 3, 1 / 3]
MIXED = [*NUMBERS, True, False, None, "2", "a", "A"]


@pytest.mark.parametrize("values", [NUMBERS, [1.0, True], MIXED, [*MIXED, CellError("#N/A")]])
def test_operators_and_functions_on_arrays_and_on_each_value(values):
    lefts, rights = map(list, zip(*product(values, repeat=2), strict=True))
    functions = [BUILT_IN[name].call for name in ("ATAN2", "MOD", "ROUND", "EXACT")]
    for operate in [*operators.BINARY.values(), *operators.LAST.values(), *functions]:
        together = operate(Array(lefts), Array(rights)).cells
        assert repr(together) == repr(list(map(operate, lefts, rights)))
