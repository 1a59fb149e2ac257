"""Our values against those that Excel saved, or that Microsoft's documentation gives."""

import json

import pytest

import xlrc
from udf_tests.calc.sheets import DIFFERENCES, listed_book
from udf_tests.headless import books
from xlrc import CellError
from xlrc.headless import evaluate_formula

TABLE = {"A1": [10, 13, 16], "B1": [71, 127, 199]}
SMALL_CASES = [
    # negative zero: ATAN2: a value that Excel saved
    ({"A1": -5, "A2": 0}, "=ATAN2(A1,-1*2*A2)", 3.141592653589793),
    # negative zero: criteria: LibreOffice
    ({"A1": 0, "A2": "=-A1", "A3": 3, "B2": 10, "B3": 1}, '=COUNTIF(A2:A3,"<0")', 0),
    # negative zero: criteria: LibreOffice
    ({"A1": -0.004, "A2": "=ROUND(A1,1)", "A3": 3}, "=COUNTIF(A2:A3,0)", 1),
    # MOD returns its divisor: a value that Excel saved
    ({"A1": 90, "A2": -2.2e-14}, "=MOD(ATAN2(A1,A2),2*PI())", 0),
    # NUMBERVALUE of empty text: a value that Excel saved
    ({}, "=_xlfn.NUMBERVALUE(LEFT(A1,6))", 0),
    # error order: VLOOKUP, key missing and column out of range: a value that Excel saved
    (TABLE, "=VLOOKUP(99,A1:B3,3,0)", CellError("#N/A")),
    # error order: INDEX, first argument's error wins: a value that Excel saved
    (TABLE, "=INDEX(#REF!,MATCH(99,A1:A3,0),2)", CellError("#REF!")),
    # last bit: POWER with a fraction (Excel's equals exp(y*ln x)): a value that Excel saved
    ({"A1": 145, "A2": 3}, "=(POWER(A1,1.5)*33*SQRT(1000*A2))/1000", 3155.9242505167954),
    # last bit: DEGREES (Excel's equals x*(180/pi)): a value that Excel saved
    ({"A1": 4.205640983299175e-06}, "=DEGREES(A1)", 0.00024096547849029225),
    # DATE, year just under a whole number: Excel, as IronCalc's testers report it
    ({}, "=DATE(2025.9999999,6,15)", 46188),
    # BINOM.DIST, tiny negative count: Excel, as IronCalc's testers report it
    ({}, "=_xlfn.BINOM.DIST(-1E-10,10,0.5,TRUE)", CellError("#NUM!")),
    # array of references: worked by hand
    (TABLE, "=SUMPRODUCT(SUBTOTAL(103,OFFSET(A1,ROW(A1:A3)-MIN(ROW(A1:A3)),0)))", 3),
]


@pytest.mark.parametrize(("cells", "formula", "expected"), SMALL_CASES)
def test_small_cases_to_the_last_bit(tmp_path, cells, formula, expected):
    assert (
        xlrc.open_workbook(books.write(tmp_path / "b.xlsx", cells | {"Z9": formula}))["Z9"]
        == expected
    )


def test_where_libreoffice_differs(tmp_path):
    book = xlrc.open_workbook(listed_book(tmp_path / "b.xlsx", DIFFERENCES))
    values = (value for (value,) in book[f"A10:A{9 + len(DIFFERENCES)}"])
    ours = {text: getattr(v, "code", v) for text, v in zip(DIFFERENCES, values, strict=True)}
    assert ours == {text: json.loads(listed) for text, listed in DIFFERENCES.items()}


@pytest.mark.slow
def test_every_formula_that_excel_saved_gives_the_same_value(shared_data):
    """To 1e-12, not to the last bit, which another system's `sin` or `exp` may move."""
    paths = sorted((shared_data / "workbooks").glob("*.xlsx"))
    assert paths
    for path in paths:
        report = xlrc.open_workbook(path).check(rel_tol=1e-12, abs_tol=0)
        assert report.passed, report
        assert all("reads another file" in each.reason for each in report.warnings), report
        sheets = (xml for xml in books.parts(path).values() if b"<sheetData" in xml)
        formulas = sum(xml.count(b"<f>") + xml.count(b"<f ") for xml in sheets)
        assert report.compared + report.volatile + len(report.warnings) >= formulas


def test_formulas_that_were_recorded_in_excel(shared_data, tmp_path):
    """Each case has a sheet of its own. They were recorded in Japanese, but on a Mac."""
    lines = (shared_data / "excel_cases.jsonl").read_text(encoding="utf-8").splitlines()
    cases = list(map(json.loads, lines))
    cells = {}
    for number, case in enumerate(cases):
        given = case["cells"] | {"Z1": "~" + case["formula"]}
        cells |= {f"case_{number}!{address}": value for address, value in given.items()}
    in_japanese = {"docProps/app.xml": ("Worksheets", "ワークシート")}
    book = xlrc.open_workbook(books.alter(books.write(tmp_path / "b.xlsx", cells), in_japanese))
    right, wrong = [], []
    for number, case in enumerate(cases):
        cell, expected = book.cell(f"case_{number}!Z1"), case["expected"]
        value = {"error": cell.value.code} if isinstance(cell.value, CellError) else cell.value
        if type(value) is type(expected) is float:
            expected = pytest.approx(expected, rel=1e-9, abs=1e-12)
        elif type(value) is not type(expected):
            expected = ()
        if cell.status != "not evaluated":
            (right if value == expected else wrong).append(case["formula"])
    assert len(right) >= 960 and len(wrong) <= 8, wrong


def test_only_a_last_subtraction_within_three_bits_cancels(shared_data):
    # Excel saved 0 in V16, whose operands differ in their last bits, and a remainder in W16.
    path = shared_data / "workbooks" / "rc_stress_block.xlsx"
    book, saved = xlrc.open_workbook(path), books.saved_values(path)
    assert book["V15"] != book["H22"]
    assert book["V16"] == saved["V16"] == 0
    assert book["W16"] == saved["W16"] != 0


# LibreOffice 7.4 lacks these. The values follow from Microsoft's description of each function.
BEYOND_LIBREOFFICE = {
    '=TEXT(1/3,"G/標準")': "0.333333333",
    "=LET(x,0.1+0.2,y,x*10,IF(y<=3,x&y,0))": "0.33",
    "=LET(x,1,LET(x,x+1,x)+x)": 3,
    "=LAMBDA(a,b,a*b)(2,3)": 6,
    "=LET(twice,LAMBDA(a,2*a),twice(twice(3)))": 12,
    '=XLOOKUP(2,{1,2,3},{"a","b","c"})': "b",
    '=XLOOKUP({3;9},{1,2,3},{"a","b","c"},"none")': [["c"], ["none"]],
    "=XLOOKUP(2.5,{3,1,2},{30,10,20},,-1)": 20,
    "=XLOOKUP(2,{1;2},{10,11;20,21})": [[20, 21]],
    "=XLOOKUP({0,2.5,9},{3;1;2},{30;10;20},-1,1)": [[10, 30, -1]],
    "=XMATCH(2,{3,2,1})": 2,
    "=XMATCH(2.5,{2,3,2,1},-1,-1)": 3,
    "=FILTER({1;2;3},{1;2;3}*1.1<=3.3)": [[1], [2], [3]],
    "=FILTER({1;2},{0;0})": CellError("#CALC!"),
    "=TAKE({1;2},0)": CellError("#CALC!"),
    "=SORT(UNIQUE({3;1;3}))": [[1], [3]],
    "=SQRT(SEQUENCE(2,,4,5))": [[2], [3]],
    "=SUM(SEQUENCE(20000))": 20000 * 20001 / 2,
    "=_xlfn.SINGLE({4,5})": 4,
    "=SWITCH({1,2},1,10,20)": [[10, 20]],
    "=MAP({1,2},{10,20},LAMBDA(a,b,a+b))": [[11, 22]],
    "=REDUCE(1,{2,3,4},LAMBDA(so_far,n,so_far*n))": 24,
    '=SCAN("",{"a","b"},LAMBDA(so_far,n,so_far&n))': [["a", "ab"]],
    "=BYROW({1,2;3,4},LAMBDA(row,MAX(row)))": [[2], [4]],
    "=BYCOL({1,2;3,4},LAMBDA(column,SUM(column)))": [[4, 6]],
    "=BYROW({1,2;3,4},LAMBDA(row,row))": CellError("#CALC!"),
    "=MAKEARRAY(2,2,LAMBDA(i,j,10*i+j))": [[11, 12], [21, 22]],
    "=LAMBDA(a,[b],IF(ISOMITTED(b),a,a+b))(1)": 1,
    "=LAMBDA(a,b,a+b)(1)": CellError("#VALUE!"),
    "=LET(n,1,add,LAMBDA(a,LAMBDA(b,a+b+n)),two,add(2),LET(n,100,two(4)))": 7,
    "=HSTACK({1;2},3)": [[1, 3], [2, CellError("#N/A")]],
    "=VSTACK({1,2},3)": [[1, 2], [3, CellError("#N/A")]],
    "={1,2,3}+{1,2}": [[2, 4, CellError("#N/A")]],
    "=DROP({1,2;3,4;5,6},1,-1)": [[3], [5]],
    "=TAKE({1,2;3,4;5,6},-2,1)": [[3], [5]],
    "=CHOOSECOLS({1,2,3},-1,1)": [[3, 1]],
    "=CHOOSEROWS({1;2;3},2,2)": [[2], [2]],
    "=TOCOL({1,#N/A;3,4},2,TRUE)": [[1], [3], [4]],
    "=TOROW({1,2;3,4})": [[1, 2, 3, 4]],
    "=WRAPROWS({1,2,3},2,0)": [[1, 2], [3, 0]],
    "=WRAPCOLS({1,2,3},2,0)": [[1, 3], [2, 0]],
    '=EXPAND({1,2},2,,"-")': [[1, 2], ["-", "-"]],
    '=SORT({"b",1;"a",1;"c",2},{2,1},{-1,1})': [["c", 2], ["a", 1], ["b", 1]],
    '=SORTBY({"a","b","c"},{2,3,1},-1)': [["b", "a", "c"]],
    "=UNIQUE({1;2;1},,TRUE)": 2,
    '=TEXTSPLIT("a,b;c",",",";")': [["a", "b"], ["c", CellError("#N/A")]],
    '=TEXTAFTER("4-D25-a","-d",,1)&TEXTBEFORE("a-b","+",,,1)': "25-aa-b",
    '=NUMBERVALUE(" 3 000 ")': 3000,
    # Microsoft's notes on the 1900 date system: 1 January is day 1, and Excel counts a 29 February.
    "=DATE(1900,{1,2,3},1)": [[1, 32, 61]],
    # These are as Excel saved them in the IronCalc project's test workbooks.
    "=SEQUENCE(,2,,2.5)": [[1, 3.5]],
    '=XLOOKUP(10,{2,"ala",3},{1,2,3},,1)': 2,
    "=XLOOKUP(5,{7,5,5,4},{1,2,3,4},,-1,-2)": 3,
    '=MAX(FILTER({5;30},{0;0},""))': CellError("#VALUE!"),
    "=INDEX({1,2,3;4,5,6},1)": [[1, 2, 3]],
    "=INDEX({1,2,3},1,0,2)": CellError("#REF!"),
    "=MMULT({1E200},{1E200})": CellError("#NUM!"),
}


@pytest.mark.parametrize("formula", BEYOND_LIBREOFFICE)
def test_what_libreoffice_cannot_confirm(formula):
    assert evaluate_formula(formula) == BEYOND_LIBREOFFICE[formula]
