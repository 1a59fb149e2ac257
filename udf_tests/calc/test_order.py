"""The order of calculation: long chains, circles, and changing inputs."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlrc
from udf_tests.headless import books
from xlrc.calc.calculation import Calculation
from xlrc.syntax.address import Area, cell_name
from xlrc.syntax.copying import CellFormula
from xlrc.xlsx.contents import Contents, Worksheet
from xlrc.xlsx.structure import Structure


def opened(tmp_path, cells, names=None, iterate=None):
    path = books.write(tmp_path / "b.xlsx", cells, names)
    if iterate is not None:
        books.alter(path, {"xl/workbook.xml": ("<calcPr ", f'<calcPr iterate="1" {iterate} ')})
    return xlrc.open_workbook(path)


def test_a_chain_may_run_a_long_way_against_the_order_of_the_sheet(tmp_path):
    up = {f"A{row}": f"=A{row + 1}+1" for row in range(2, 2002)}
    left = {cell_name(1, column): f"={cell_name(1, column + 1)}+1" for column in range(1, 2001)}
    book = opened(tmp_path, up | left)
    assert book["A1:A2"] == [[2000], [2000]]
    book["A2002"] = 7
    assert book["A2"] == 2007


def test_a_named_lambda_may_call_itself(tmp_path):
    names = {"times": "=_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<2,1,_xlpm.n*times(_xlpm.n-1)))"}
    assert opened(tmp_path, {"A1": 15, "B1": "=times(A1)"}, names)["B1"] == math.factorial(15)


def test_names_that_double_at_every_step_are_not_evaluated(tmp_path):
    names = {f"step_{n}": f"=step_{n + 1}+step_{n + 1}" for n in range(60)} | {"step_60": "=1"}
    assert "too large" in opened(tmp_path, {"A1": "=step_0"}, names).cell("A1").reason


def test_all_the_cells_of_a_circle_keep_their_values_and_no_others(tmp_path):
    cells = {"A1": ("=B1+C1+D1", 0), "B1": ("=A1+1", 0), "C1": ("=B1+1", 0), "D1": ("=1+1", 2)}
    report = opened(tmp_path, cells | {"E1": ("=C1+5", 5)}).check()
    assert (report.passed, {each.cell for each in report.warnings}) == (True, {"A1", "B1", "C1"})


def heron(saved=""):
    """B1 tends to the square root of A1. D1 is read only once the circle is under way."""
    cells = {"A1": 2, "B1": ("=IF(C1=0,1,C1)", saved), "C1": ("=IF(B1=0,1,(B1+D1/B1)/2)", saved)}
    return cells | {"D1": ("=A1", 2)}


def test_a_circle_is_iterated_when_the_workbook_asks(tmp_path):
    book = opened(tmp_path, heron(), iterate='iterateDelta="1e-12"')
    assert book["B1:C1"] == [[pytest.approx(math.sqrt(2), abs=1e-12)] * 2]
    book["A1"] = 9
    assert book["B1"] == pytest.approx(3, abs=1e-12)


def test_saved_values_stand_if_they_are_within_the_workbooks_own_limit(tmp_path):
    assert opened(tmp_path, heron(1.4142), iterate="").check(strict=True).compared == 3
    assert opened(tmp_path, heron(1.4142), iterate="").check()
    assert not opened(tmp_path, heron(1.42), iterate="").check()
    book = opened(tmp_path, heron(1.4142), iterate="")
    book["A1"] = 2.001
    assert book["C1"] == pytest.approx(math.sqrt(2.001), abs=1e-6)


def test_a_circle_that_does_not_settle_is_not_evaluated(tmp_path):
    cell = opened(tmp_path, {"A1": ("=A1+1", 30)}, iterate='iterateCount="10"').cell("A1")
    assert (cell.status, cell.value) == ("not evaluated", 30)
    assert "does not settle in 10 iterations" in cell.reason


def calculated(inputs, formulas):
    """Inputs fill column A. Formulas stand in row 1 from column C, with room to spill."""
    sheet = Worksheet()
    sheet.columns.put(1, 1, list(inputs))
    for column, text in enumerate(formulas, 3):
        sheet.formulas.append(CellFormula(text, 0, 1, column, array=True, dynamic=True))
        sheet.formulas[-1].add_run(column, 1)
    return Calculation(Contents("b", Structure(sheet_names=["S"]), [sheet]))


NUMBERS = st.sampled_from([0.0, 1.0, 2.0, 3.0, None])
READERS = [
    *("@1+A1", "SUM(@1:@40)", "@2", "SEQUENCE(A2+1)", "SEQUENCE(MOD(SUM(@:@),3)+1)", "@1#*2"),
    *("OFFSET(@1,A3,0)", 'INDIRECT("@"&A1+1)', "IF(A2>1,@3,A3)", "COUNTIF(@:@,A1)"),
    "IFERROR(MATCH(A3,@1:@40,0),0)",
]


@settings(max_examples=150)
@given(
    inputs=st.lists(NUMBERS, min_size=3, max_size=3),
    readers=st.lists(st.sampled_from(READERS), min_size=5, max_size=5),
    order=st.permutations("CDEFG"),
    changes=st.lists(st.tuples(st.integers(1, 3), NUMBERS), min_size=1, max_size=4),
)
def test_changing_inputs_gives_what_starting_from_them_gives(inputs, readers, order, changes):
    chain = zip(order, readers, ["A", *order], strict=False)
    formulas = [text.replace("@", read) for _, text, read in sorted(chain)]
    kept, area = calculated(inputs, formulas), Area(1, 1, 6, 8)
    first = kept.read(0, area)
    for row, value in changes:
        inputs[row - 1] = value
        kept.put((0, row, 1), value)
        kept.calculate()
        assert kept.read(0, area) == calculated(inputs, formulas).read(0, area)
    kept.reset()
    kept.calculate()
    assert kept.read(0, area) == first
