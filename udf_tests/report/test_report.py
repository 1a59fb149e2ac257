"""`xlrc report` on a user's own workbook."""

import re

import pytest
import xlsxwriter

import xlrc
from udf_tests.portable import books
from udf_tests.report.reading import calculated, report_on, rows, stated, summary, text
from xlrc.cli.main import main
from xlrc.core.formula import CATALOG

HOSTILE = '<script>alert("x")</script> {a} & <img src=//x>'


def own(tmp_path, cells):
    return books.write(tmp_path / "own.xlsx", {"柱": cells})


def call(formula):
    arguments = (f'"{v}"' if isinstance(v, str) else str(v).upper() for v in formula.example)
    return f"={formula.name}({','.join(arguments)})"


@pytest.mark.filterwarnings("ignore::xlrc.XlrcWarning")
@pytest.mark.parametrize("lang", ["ja", "en"])
def test_every_formulas_lines_come_to_their_values_with_no_word_of_code(lang, tmp_path):
    cells = books.block([name, call(formula)] for name, formula in CATALOG.items())
    page = report_on(own(tmp_path, cells), lang=lang)
    checked = 0
    for formula, table in zip(
        CATALOG.values(), page.findall(".//table[@class='steps']"), strict=True
    ):
        result = getattr(xlrc, formula.name.lower())(*formula.example)
        assert float(rows(table)[-1][2]) == pytest.approx(result, rel=5e-4)
        for line in table.findall("tr"):
            if (found := calculated(line)) is not None:
                # Four figures lose more in a difference of two near numbers.
                assert found == pytest.approx(stated(line), rel=0.01, abs=1e-9)
                checked += 1
    assert checked > 200
    equations = " ".join(map(text, page.findall(".//math")))
    assert not re.search(r'_|"|where|if|not|blank|\.\d{8}', equations)
    assert "1000000" not in equations
    assert lang == "en" or not re.search("TRUE|plug|modified|simple|short", text(page.find("body")))
    assert len(page.findall(".//ol/li")) == len({formula.paper for formula in CATALOG.values()})


def test_a_call_is_named_by_its_rows_label_and_its_cell(tmp_path):
    cells = books.block([["P1", 24], ["P2", 70], ["P3", "?"], [None, None]])
    cells |= {"C1:C4": "{=PILE_FS(B1:B4)}", "A6": HOSTILE, "B6": "=0.5*BEARING_DEPTH(200)"}
    page = report_on(own(tmp_path, cells))
    assert [(row[0], row[1], *row[3:]) for row in summary(page)] == [
        ("P1", "柱!C1", "0.8 N/mm²", "in range"),  # Masuo's Table 1: 1.5 × 24/45
        ("P2", "柱!C2", summary(page)[1][3], "OUT OF RANGE"),
        ("P3", "柱!C3", "#VALUE!", "ERROR"),
        (HOSTILE, "柱!B6", "300 mm", "in range"),
    ]
    assert "=0.5*BEARING_DEPTH(200) → 150" in text(page)
    assert not [e for e in page.iter() if e.tag in ("script", "img") or e.get("src", e.get("href"))]
    assert xlrc.__version__ in text(page) and "own.xlsx" in text(page)


def test_what_rests_on_an_unevaluated_cell_is_never_in_range(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "own.xlsx") as book:
        sheet = book.add_worksheet("S")
        sheet.write_formula("B1", "=MY_MACRO()", None, 24)
        sheet.write_formula("C2", "=MY_MACRO(PILE_FS(24))", None, 1)
        sheet.write_formula("C1", "=PILE_FS(B1+0)", None, 0.5)
    page = report_on(path)
    assert [row[-1] for row in summary(page)] == ["UNVERIFIED"] * 2
    assert "S!B1 is not evaluated" in text(page) and "1 numbers saved" in text(page)


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("taken.html", "--overwrite"),
        ("own.xlsx", "exists"),
        ("a.pdf", ".html"),
        ("x/a.html", "folder"),
    ],
)
def test_it_overwrites_nothing_unasked(output, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    own(tmp_path, {"A1": "=PILE_FS(24)"})
    (tmp_path / "taken.html").write_text("mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert main(["report", "own.xlsx", "-o", output]) == 2
    assert words in capsys.readouterr().err
    assert main(["report", "own.xlsx", "-o", "own.xlsx", "--overwrite"]) == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    assert main(["report", "own.xlsx", "-o", "taken.html", "--overwrite"]) == 0


def test_a_workbook_with_no_call_is_refused(tmp_path):
    with pytest.raises(xlrc.UsageError, match="no cell calls"):
        report_on(own(tmp_path, {"A1": "=1+1"}))


@pytest.mark.parametrize(
    ("n", "reasons"), [(-500, ["N<0"]), (1800, ["N≥0", "N≤Nb"]), (5000, ["N≥0", "N>Nb"])]
)
def test_a_step_prints_the_condition_that_holds(n, reasons, tmp_path):
    page = report_on(own(tmp_path, {"A1": f"=COLUMN_MU(600,600,2027,6080,379.5,24,{n})"}))
    assert [text(why).replace(" ", "") for why in page.findall(".//small[@class='why']")] == [
        f"∵{reason}" for reason in reasons
    ]
