"""Each built-in gives Excel's value or is not evaluated, and each has evidence."""

import json
import math
import re
from pathlib import Path

import pytest

import xlrc
from udf_tests.calc.sheets import DIFFERENCES, FORMULAS, VALUES, listed_book
from udf_tests.calc.test_excel import BEYOND_LIBREOFFICE, SMALL_CASES
from udf_tests.headless import books
from xlrc import CellError
from xlrc.calc.functions import BUILT_IN
from xlrc.cli.main import main
from xlrc.syntax.shared_names import VOLATILE

MANUAL = Path(__file__).parents[2] / "docs" / "builtins.md"
VALUE, NUM, NA, DIV = map(CellError, ("#VALUE!", "#NUM!", "#N/A", "#DIV/0!"))
UNKNOWN = "not evaluated"

# A table of members in A1:C6, and criteria for it from column E on. Column Z is blank.
CELLS = {
    "A1": ["mark", "C1", "C10", "G1", "c2", "P1"],
    "B1": ["load", 100, 200, 400, 800, "n/a"],
    "C1": [True, "a", "b", "a", "a", "b"],
    "E1": ["MARK", "C"],
    "F1": ["mark", '="=C1"', "G1"],
    "G1": ["load", ">150", None],
    "H1": ["true", "<>a"],
    "I1": ["other", "=B2>150"],
    "J1": ["mark", "none"],
    "K1": ["=1+2", "=SUM(B2:B3)", "=B:B*2", "{=SUM(B2:B3*2)}", '=_xlfn.CONCAT("_xlfn.",1)'],
    "L1": ["=NA()", "=nothing", "=1/0", 5],
}
# Each rule was seen in a file that Excel saved, among the IronCalc project's tests, or follows from
# the definition of a unit. The formulas are our own, and their values were worked by hand.
RULES = {
    # Text alone in a database's criteria means "begins with", and headings are compared as text.
    'DSUM(A1:C6,"load",E1:E2)': 1100,
    "DSUM(A1:C6,2.9,F1:F3)": 500,
    "DSUM(A1:C6,2,G1:G3)": 1500,
    "DSUM(A1:C6,2,F1:G2)": 0,
    "DSUM(A1:C6,2,H1:H2)": 200,
    "DSUM(A1:C6,2,I1:I2)": UNKNOWN,
    "DSUM(A1:C6,4,E1:E2)": VALUE,
    "DSUM(A1:C1,2,E1:E2)": VALUE,
    "DAVERAGE(A1:C6,2,J1:J2)": DIV,
    "DCOUNT(A1:C6,2,H1:H2)+10*DCOUNTA(A1:C6,2,H1:H2)+100*DCOUNT(A1:C6,,E1:E2)": 321,
    "DMAX(A1:C6,2,E1:E2)+DMIN(A1:C6,2,E1:E2)+DPRODUCT(A1:C6,2,F1:F3)": 40900,
    "DVAR(A1:C6,2,F1:F3)+DVARP(A1:C6,2,F1:F3)": 45000 + 22500,
    "DSTDEV(A1:C6,2,F1:F3)^2+DSTDEVP(A1:C6,2,F1:F3)": 45000 + 150,
    "DGET(A1:C6,2,F1:F2)": 100,
    "DGET(A1:C6,2,E1:E2)": NUM,
    "DGET(A1:C6,2,J1:J2)": VALUE,
    # Prefixes, and their powers.
    'CONVERT(1,"m2","mm2")': 1e6,
    'CONVERT(2,"cm^3","ml")': 2,
    'CONVERT(1,"kN","N")': 1000,
    'CONVERT(1,"MPa","psi")': 1e6 * 0.0254**2 / (0.45359237 * 9.80665),
    'CONVERT(100,"C","F")+CONVERT(0,"mK","C")': 212 - 273.15,
    'CONVERT(1,"kibyte","bit")': 8192,
    'CONVERT(1,"kft","m")': NA,
    'CONVERT(1,"kN","kg")': NA,
    'CONVERT(1,"kgf","N")': UNKNOWN,
    # A formula as Excel shows it. In K3 it would show an @.
    "FORMULATEXT(K1)&FORMULATEXT(K2)": "=1+2=SUM(B2:B3)",
    "FORMULATEXT(K4)&FORMULATEXT(K5)": '{=SUM(B2:B3*2)}=CONCAT("_xlfn.",1)',
    "FORMULATEXT(K3)": UNKNOWN,
    "FORMULATEXT(A1)": NA,
    # Arrays and ranges.
    'SUM(SWITCH(C2,"b",0,"a",B2,B2:B4))&SUM(SWITCH(C2,"b",0,B2:B4))': "100700",
    "SUMPRODUCT(N(B2:B4))&SUM(N(+B2:B4))&SUM(N(OFFSET(B2,{0;1},0)))&T(A2:A4)": "100700300C1",
    "ROWS(NA()*{1})": 1,
    "ROWS(WRAPCOLS(1,2))": 1,
    "SUM(OFFSET(B2,0,0,2,0.9))": 300,
    'VLOOKUP("a","text",1)': VALUE,
    "MMULT(,)": VALUE,
    "ROWS(MMULT({1E200;1},{1E200}))": NUM,
    'TEXTJOIN(",",,ERROR.TYPE(TAKE(SORT(L1:L4),-3)))': "2,5,7",
    # Text.
    'SEARCH("~d","My dear")&SEARCH("~*","a*")&COUNTIF(A2:A6,"*1*0")': "421",
    'TEXT(MOD(PI(),1),"?/??")': "1/7 ",
    'TEXT(45000,"mm###")': VALUE,
    'TEXTAFTER("a-b-c","-",-1.5)&TEXTAFTER("a","b",,,,Z1)': "b-c",
    'TEXTAFTER("ab","abc",1)': VALUE,
    'TEXTBEFORE("a-b","-",1,0,2)': VALUE,
    'VALUETOTEXT(1/0)&VALUETOTEXT(Z1)&VALUETOTEXT("a",1)&ARRAYTOTEXT({1,2})': '#DIV/0!"a"1, 2',
    '" 2024-01-10"+0': VALUE,
    'DBCS("A")': "Ａ",
    # Numbers.
    "COMPLEX(1.2E-45,-3)&IMSUB(7,Z1)&IMPRODUCT(7,Z1)": "1.2E-45-3i70",
    'IMSUM("i","j")': VALUE,
    # At the imaginary unit, each is the other kind's function of 1.
    'IMCOSH("i")*IMSEC("i")*IMSECH("i")': 1 / math.cosh(1),
    'IMAGINARY(IMSINH("i"))/IMAGINARY(IMCSC("i"))': -math.sin(1) * math.sinh(1),
    'IMAGINARY(IMTAN("i"))/IMAGINARY(IMCOT("i"))': -(math.tanh(1) ** 2),
    'IMAGINARY(IMCSCH("i"))': -1 / math.sin(1),
    "BINOM.DIST.RANGE(4,0.5,1,2)": (4 + 6) / 16,
    "DELTA(3,3+1E-14)+GESTEP(3,3+1E-14)+FISHERINV(1000)": 1,
    "DAYS(46000.999999,46000)": 0,
    "MROUND(,5)": NA,
    "GCD(Z1,Z2)": VALUE,
    "MULTINOMIAL(TRUE,2)": VALUE,
    "BITRSHIFT(12,54)": NUM,
    "COMBINA(0,2)": NUM,
    "BINOM.INV(10,0.7,0)": NUM,
    "BETA.INV(0,2,3)": NUM,
    "SERIESSUM(0,0,2,{1,2})": NUM,
    "PMT(-1,1,100)": NUM,
    "FV(-1,-1,1)": DIV,
    "XNPV(0.1,B2:B6,{1;2;3;4;5})": NUM,
    # formualizer gives other values for these than scipy does.
    "POISSON.DIST(100000,100000,TRUE)": UNKNOWN,
    "BINOM.DIST(3,3,1,TRUE)": UNKNOWN,
    "CHISQ.INV(0.5,10000)": UNKNOWN,
    "T.INV.2T(0.99999,200)": UNKNOWN,
    "F.INV(0.99999,200,1)": UNKNOWN,
    "ISOWEEKNUM(1)": UNKNOWN,
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    cells = CELLS | {f"X{row}": f"~={formula}" for row, formula in enumerate(RULES, 10)}
    cells = {at: content for at, content in cells.items() if content is not None}
    book = xlrc.open_workbook(books.write(tmp_path_factory.mktemp("rules") / "b.xlsx", cells))
    states = (book.cell(f"X{row}") for row in range(10, 10 + len(RULES)))
    found = (UNKNOWN if each.status == UNKNOWN else each.value for each in states)
    return dict(zip(RULES, found, strict=True))


def about(expected):
    return pytest.approx(expected, rel=1e-9) if type(expected) in (int, float) else expected


@pytest.mark.parametrize("formula", RULES)
def test_a_rule_of_excels(formula, outcomes):
    assert outcomes[formula] == about(RULES[formula])


def test_the_values_that_libreoffice_gave(tmp_path):
    book = xlrc.open_workbook(listed_book(tmp_path / "b.xlsx", VALUES))
    ours = {text: book[f"A{row}"] for row, text in enumerate(VALUES, 10)}
    assert ours == {text: about(json.loads(listed)) for text, listed in VALUES.items()}


def test_every_built_in_is_in_a_formula_whose_value_comes_from_elsewhere():
    small = (formula for _, formula, _ in SMALL_CASES)
    formulas = " ".join([*FORMULAS, *VALUES, *DIFFERENCES, *BEYOND_LIBREOFFICE, *RULES, *small])
    assert BUILT_IN.keys() - VOLATILE - set(re.findall(r"([A-Z][A-Z0-9.]*)\(", formulas)) == set()


def test_the_manual_lists_exactly_the_built_ins():
    listed = MANUAL.read_text(encoding="utf-8").partition("## The functions")[2].split("```")[1]
    assert listed.split()[1:] == sorted(BUILT_IN)


def test_the_hidden_names_that_excel_writes_spoil_no_value(tmp_path):
    cells = {
        "A1": 1,
        "B1": 5,
        "C1": ("~=BYROW(A1:B1,_xleta.MAX)", 5),
        "D1": ("~=REDUCE(2,B1,_xleta.POWER)", 32),
        "E1": ("=MACRO(A1)", 7),
    }
    names = {"_xleta.MAX": "=#NAME?", "MACRO": "=#NAME?"}
    path = books.write(tmp_path / "b.xlsx", cells, names)
    assert xlrc.open_workbook(path).check().compared == 2
    assert main(["recalc", str(path), "--in-place"]) == 0
    assert [books.saved_values(path)[at] for at in ("C1", "D1", "E1")] == [5, 32, 7]


def test_a_newer_error_that_is_saved_as_value_has_no_known_type(tmp_path):
    error = '<c r="{}1" t="e"{}><v>#VALUE!</v></c>'.format
    formulas = '<c r="C1"><f>ERROR.TYPE(A1)</f></c><c r="D1"><f>ERROR.TYPE(B1)</f></c>'
    rows = f"""<row r="1">{error("A", "")}{error("B", ' vm="1"')}{formulas}</row>"""
    book = xlrc.open_workbook(books.with_rows(tmp_path / "b.xlsx", rows))
    assert (book["C1"], book.cell("D1").status) == (3, UNKNOWN)


# Near a pole, Excel for Windows takes π to 64 bits, and we take it exactly.
NEAR_A_POLE = re.compile(r"=(?:_xlfn\.)?(?:TAN|COT|SEC|CSC)\(")


@pytest.mark.slow
def test_no_false_alarm_in_another_engines_suite_of_files_that_excel_saved(shared_data):
    paths = sorted((shared_data / "ironcalc").glob("*.xlsx"))
    reports = [xlrc.open_workbook(path).check() for path in paths]
    failures = [each for report in reports for each in report.failures]
    assert [f for f in failures if not (NEAR_A_POLE.match(f.formula) and abs(f.saved) > 1e11)] == []
    assert sum(report.compared for report in reports) >= 63_800
