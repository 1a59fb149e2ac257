"""Cells that cannot be evaluated keep their saved values, and nothing stale passes for right."""

import pytest

import xlrc
from udf_tests.headless import books
from xlrc import XlrcWarning
from xlrc.headless import StaleValueError

CANNOT_BE_EVALUATED = {
    "=MyMacro(A1)": "MYMACRO is not a function",
    "=IFERROR(MyMacro(A1),0)": "MYMACRO is not a function",
    "=IFERROR([1]Loads!B2*A1,0)": "another file, loads.xlsx",
    "=A1*[1]!factor": "another file, loads.xlsx",
    "=A1*'C:\\jobs\\[old.xlsx]1F'!B2": "another file, old.xlsx",
    '=IFERROR(A1*INDIRECT("[old.xlsx]S!A1"),0)': "another file, old.xlsx",
    "=IFERROR(A1*through_a_name,0)": "MYMACRO is not a function",
    "=IFERROR(LEN(PHONETIC(A1)),0)": "PHONETIC",
    "=IFERROR(_xlfn.BYROW(A1,_xleta.PHONETIC),0)": "PHONETIC is not a function",
    "=IFERROR(SQRT(A1,2),0)": "SQRT too many or too few",
    '=IFERROR(A1*LEN(CELL("filename")),0)': "CELL",
    '=IFERROR(LEN(TEXT(A1,"[DBNum1]0")),0)': "number format",
    "=IFERROR(IPMT(0.1,A1,3,8000,0,1),0)": "IPMT is not a function",
    '=IFERROR(CONVERT(A1,"kgf","N"),0)': "does not know the unit",
    "=IFERROR(LEN(DEC2BIN(-A1,1)),0)": "DEC2BIN refuses",
    "=IFERROR(B1+A1,0)": "circular",
    "=IFERROR(SUM(A1:B1),0)": "circular",
    "=A1*for_ever(1)": "refer to themselves",
    "=A1+*2": "cannot be read",
}
NAMES = {
    "through_a_name": "=MyMacro(1)",
    "for_ever": "=_xlfn.LAMBDA(_xlpm.n,for_ever(_xlpm.n))",
}


def opened(tmp_path, cells):
    path = books.write(tmp_path / "b.xlsx", cells, NAMES)
    return xlrc.open_workbook(books.add_link(path, "loads.xlsx"))


def statuses(book, *names):
    return [book.cell(name).status for name in names]


@pytest.mark.parametrize("formula", CANNOT_BE_EVALUATED)
def test_it_keeps_its_saved_value_until_an_input_changes(tmp_path, formula):
    book = opened(tmp_path, {"A1": 2, "B1": (formula, 21), "C1": ("=B1*2", 42), "D1": ("=A1", 2)})
    report = book.check()
    assert report.passed
    assert report.compared == 2
    assert [(each.kind, each.cell) for each in report.warnings] == [("not evaluated", "B1")]
    assert CANNOT_BE_EVALUATED[formula] in report.warnings[0].reason
    assert not book.check(strict=True)
    with pytest.warns(XlrcWarning, match="S!B1 is not evaluated"):
        assert book["B1"] == 21
    assert book["C1"] == 42

    book["A1"] = 3
    assert statuses(book, "B1", "C1", "D1") == ["stale", "stale", "calculated"]
    with pytest.raises(StaleValueError, match="S!C1 is stale: it depends on S!B1"):
        book["C1"]
    with pytest.warns(XlrcWarning, match="2 stale cells"):
        book.save(tmp_path / "out.xlsx")
    assert books.saved_values(tmp_path / "out.xlsx") == {"A1": 3, "B1": 21, "C1": 42, "D1": 3}
    assert statuses(xlrc.open_workbook(tmp_path / "out.xlsx"), "B1", "C1") == ["stale"] * 2

    book["A1"] = 2
    assert statuses(book, "B1", "C1") == ["not evaluated", "calculated"]


def test_a_copy_marks_just_its_stale_formulas_however_they_are_stored(tmp_path, libreoffice):
    formulas = [
        '<f t="shared" ref="B1:B4" si="0" ca="1">MyMacro(A1)</f>',
        *['<f t="shared" si="0"/>'] * 3,
        *(f"<f>MyMacro(A{row})</f>" for row in (5, 6, 7)),
        '<f t="array" ref="B8:B9">MyMacro(A8)</f>',
        "",
    ]
    rows = "".join(
        f'<row r="{r}"><c r="A{r}"><v>1</v></c><c r="B{r}">{f}<v>7</v></c></row>'
        for r, f in enumerate(formulas, 1)
    )
    book = xlrc.open_workbook(books.with_rows(tmp_path / "b.xlsx", rows))
    book.update({f"A{row}": 2 for row in (1, 2, 3, 5, 6, 8)})
    for name in ("once.xlsx", "twice.xlsx"):
        with pytest.warns(XlrcWarning, match="7 stale cells"):
            book.save(tmp_path / name)
        book = xlrc.open_workbook(tmp_path / name)
        stale = {each.cell for each in book.check().warnings if each.kind == "stale"}
        assert stale == {"B1", "B2", "B3", "B5", "B6", "B8", "B9"}
    assert books.parts(tmp_path / "once.xlsx") == books.parts(tmp_path / "twice.xlsx")
    assert books.saved_values(tmp_path / "once.xlsx")["B1"] == 7
    (theirs,) = libreoffice.convert([tmp_path / "once.xlsx"], tmp_path / "theirs")
    assert b"mymacro(a2)" in books.parts(theirs)[books.SHEET].lower()


def test_text_in_arithmetic_is_not_evaluated_on_a_lotus_sheet(tmp_path):
    path = books.write(tmp_path / "b.xlsx", {"A1": ["-", ("=A1+5", 5), ("=A2*2", 10)]})
    setting = '<sheetPr transitionEvaluation="1"/><dimension'
    report = xlrc.open_workbook(books.alter(path, {books.SHEET: ("<dimension", setting)})).check()
    assert report.passed
    assert "Lotus" in report.warnings[0].reason


def test_a_failure_gives_the_reason_of_an_error_that_its_formula_hides(tmp_path):
    call = f"ARAKAWA_MEAN(A1,{books.ARGUMENTS.partition(',')[2]})"
    formulas = [f"=IFERROR({call},0)", f"=2*ROUND({call},1)", f'=IF(ISERROR({call}),"-",1)']
    formulas += [f"=XLRC_CHECK(IFERROR({call},0),709)", f"=MEDIAN({call},1)&LEFT({call})"]
    report = opened(tmp_path, {"A1": -600, "B1": [(each, 709) for each in formulas]}).check()
    assert [each.reason.count("b = -600") for each in report.failures] == [1] * 5


def test_text_that_the_add_in_cut_short_has_not_changed(tmp_path):
    saved = "a" * 254 + "…"
    cells = {"A1": [('=REPT("a",300)', saved), ('=REPT("b",300)', saved)]}
    assert [each.cell for each in opened(tmp_path, cells).check().failures] == ["A2"]


def test_an_array_that_turns_into_an_error_leaves_no_old_values(tmp_path):
    book = opened(tmp_path, {"A1": [1, 2], "B1": 1, "C1:C2": "{=A1:A2*MEDIAN(B1)}"})
    assert book["C1:C2"] == [[1], [2]]
    book["B1"] = xlrc.CellError("#N/A")
    assert book["C1:C2"] == [[xlrc.CellError("#N/A")]] * 2


def test_an_input_that_recalculates_differently_makes_it_stale(tmp_path):
    cells = {"A1": ("=1+2", 2), "B1": ("=MyMacro(A1)", 21), "C1": ("=XLRC_CHECK(B1,21)", "OK")}
    report = opened(tmp_path, cells).check()
    assert [(each.kind, each.cell) for each in report.failures] == [("changed", "A1")]
    assert [(each.kind, each.cell, each.root_cause) for each in report.warnings] == [
        ("stale", "B1", None),
        ("stale", "C1", "S!B1"),
    ]
    assert (report.compared, report.checks) == (1, 0)


def test_only_the_rows_and_paths_that_changed_go_stale(tmp_path):
    cells = {"A1": [1, 2, 3], "E1": ("=MAX(A2,9)", 9), "F1": ("=MyMacro(E1)", 1)}
    cells |= {f"B{row}": (f"=MyMacro(A{row})", 5) for row in (1, 2, 3)}
    cells |= {f"C{row}": (f"=SUM(B$1:B{row})", 5 * row) for row in (1, 2, 3)}
    cells |= {"D1": ('=INDIRECT("B"&A1)', 5), "D2": ("=OFFSET(A1,1,1)", 5)}
    book = opened(tmp_path, cells)
    book["A2"] = 7
    stale = {each.cell for each in book.check().warnings if each.kind == "stale"}
    assert stale == {"B2", "C2", "C3", "D2"}


def test_a_cycle_is_frozen_but_not_what_hangs_on_it(tmp_path):
    cells = {"A1": ("=IFERROR(A2,1)", 4), "A2": ("=A1/2+B1", 4), "B1": 2, "A3": ("=A2+A4", 5)}
    cells |= {"A4": 1, "C1": ("=IF(B1>0,1,C2)", 1), "C2": ("=C1", 1)}
    book = opened(tmp_path, cells)
    assert {each.cell for each in book.check().warnings} == {"A1", "A2"}
    book["A4"] = 10
    assert book["A3"] == 14
    book["B1"] = 0  # which also closes the second cycle
    assert statuses(book, "A1", "A3", "C1", "C2") == ["stale"] * 4
    book.reset()
    assert statuses(book, "A3", "C1") == ["calculated"] * 2


def test_with_no_saved_value_nothing_is_made_up(tmp_path):
    book = opened(tmp_path, {"A1": ["=MyMacro(1)", "=IFERROR(A1,0)", "=1+1"]})
    assert statuses(book, "A1", "A2", "A3") == ["not evaluated", "not evaluated", "calculated"]
    with pytest.raises(StaleValueError, match="no value"):
        book["A2"]
    book.save(tmp_path / "out.xlsx")
    assert books.saved_values(tmp_path / "out.xlsx") == {"A3": 2}


def test_an_array_and_a_data_table_keep_all_their_cells(tmp_path):
    rows = (
        '<row r="1"><c r="A1"><f t="array" ref="A1:A2">MyMacro(D1)</f><v>1</v></c>'
        '<c r="B1"><f t="dataTable" ref="B1:B2" dt2D="0" dtr="0" r1="D1"/><v>3</v></c>'
        '<c r="C1"><f>SUM(A1:B2)</f><v>10</v></c></row>'
        '<row r="2"><c r="A2"><f ca="1"/><v>2</v></c><c r="B2"><v>4</v></c></row>'
    )
    book = xlrc.open_workbook(books.with_rows(tmp_path / "b.xlsx", rows))
    assert book.check().passed
    assert statuses(book, "A1", "A2", "B1", "B2") == ["not evaluated"] * 4
    book["D1"] = 1
    assert statuses(book, "A1", "A2", "B1", "B2", "C1") == ["stale"] * 5


def test_time_and_chance_are_not_regressions_and_hide_none(tmp_path):
    cells = {"A1": ("=NOW()", 1), "A2": ("=RAND()+RANDBETWEEN(5,9)", 0), "A3": ("=A1+1", 2)}
    cells |= {"A4": ("=XLRC_CHECK(A2,0)", "OK"), "A5": ('=INDIRECT("A3")', 2)}
    cells |= {"B1": 5, "B2": ("=OFFSET(A1,0,1)", 5)}
    book = opened(tmp_path, cells)
    report = book.check(strict=True)
    assert (report.passed, report.compared, report.volatile) == (True, 1, 5)
    assert statuses(book, "A5", "B2") == ["volatile", "calculated"]
    assert not opened(tmp_path, cells | {"B1": 6}).check()
