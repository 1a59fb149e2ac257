"""What Excel 2016 needs of the files, and what LibreOffice prints of them."""

import re
import shutil
import subprocess
import zipfile
from itertools import pairwise

import openpyxl
import pytest
from openpyxl.formula import Tokenizer

import xlrc
from udf_tests.libreoffice import LibreOffice
from udf_tests.templates.books import (
    DESIGN,
    FIRST_ROW,
    FOLDER,
    PICK,
    REPORT,
    SCHEDULES,
    example,
    keys_of,
    typed,
)
from xlrc.cells import FUNCTIONS

# All are in Excel 2013 and LibreOffice 7.4.
BUILT_IN = """ABS AND AVERAGE CHAR COUNT COUNTA COUNTIF COUNTIFS ERROR.TYPE EXACT FIND IF IFERROR
INDEX ISBLANK ISERROR ISNA ISNUMBER LEFT LEN MATCH MAX MIN N NA NOT NOW OR PI ROUND ROUNDUP ROW
CHOOSE SECOND SUMPRODUCT TRIM VALUE INT ISLOGICAL LOG10 MID SQRT SUBSTITUTE T FIXED ISTEXT MOD SUM
_xlfn.NUMBERVALUE"""


@pytest.fixture(scope="module")
def books():
    return {path.name: openpyxl.load_workbook(path) for path in FOLDER.glob("[!~]*.xlsx")}


def test_formulas_keep_to_old_functions_and_excels_limits(books):
    cells = (c for book in books.values() for sheet in book for row in sheet.rows for c in row)
    formulas = {getattr(c.value, "text", c.value) for c in cells if c.data_type == "f"}
    shapes = {re.sub(r"(\$[A-Z]+)\$?\d+", r"\g<1>1", formula) for formula in formulas}
    tokens = {token.value for formula in shapes for token in Tokenizer(formula).items}
    called = {token[:-1] for token in tokens if token.endswith("(") and len(token) > 1}
    assert called - {f"[1]!{name}" for name in FUNCTIONS} <= set(BUILT_IN.split())
    assert max(map(len, formulas)) <= 8192
    assert max(len(token) - 2 for token in tokens if token.startswith('"')) <= 255


@pytest.mark.parametrize("name", SCHEDULES)
def test_the_design_sheet_guides_its_user(name, books):
    sheet = books[name][DESIGN]
    assert sheet.freeze_panes == f"E{FIRST_ROW}"
    assert not sheet["A9"].font.scheme  # or Excel would show the theme's font
    assert "no safety factor" in sheet["E3"].value
    hidden = {
        at for c in sheet.column_dimensions.values() if c.hidden for at in range(c.min, c.max + 1)
    }
    fields = [c.column for c in sheet[2][4:] if c.fill.fill_type and c.value is None]
    reach = {area.min_col: area.max_col for area in sheet.merged_cells.ranges if area.min_row == 2}
    assert len(fields) == 4  # the project, two signers and the date
    assert all(set(range(at, reach.get(at, at) + 1)) - hidden for at in fields)
    rules = sheet.data_validations.dataValidation
    for cell in sheet[FIRST_ROW]:
        is_input = cell.data_type != "f"
        assert (cell.fill.fill_type == "solid") == is_input
        assert any(cell.coordinate in rule.sqref and rule.prompt for rule in rules) == is_input
    assert any("SD390" in rule.formula1 for rule in rules if rule.type == "list")


@pytest.mark.parametrize("name", SCHEDULES)
def test_the_design_sheet_shows_inputs_ratios_and_the_note_and_folds_the_rest(name, books):
    sheet, keys = books[name][DESIGN], keys_of(name)
    member_type = SCHEDULES[name].member_type
    looks = {
        keys[at - 1]: c for c in sheet.column_dimensions.values() for at in range(c.min, c.max + 1)
    }
    folded = {step.name for step in member_type.derived} - set(SCHEDULES[name].unfolded)
    assert all(looks[key].hidden and looks[key].outlineLevel == 1 for key in folded)
    assert looks["note"].collapsed and keys[-1] == "note"
    shown = [*example(name), "verdict", "ratio", "note", *SCHEDULES[name].unfolded]
    shown += [f"{check.name}_ratio" for check in member_type.checks]
    assert {key for key, look in looks.items() if not look.hidden} == set(shown)
    assert (sheet.page_setup.paperSize, sheet.page_setup.fitToWidth or 1) == (
        8,
        1 + ("belts" in name),
    )


def test_excels_print_areas_end_at_the_last_row_in_use():
    name, areas = "bearing.xlsx", ("印刷範囲_設計", "印刷範囲_集計")
    source = openpyxl.load_workbook(FOLDER / name)
    for row, area in enumerate(areas, start=1):
        source["Labels"].cell(row, 5, f"=ROWS({area})")
    book = xlrc.open_workbook(source)
    assert book["Labels!E1:E2"] == [[FIRST_ROW + 4], [5 + 5]]
    book.update(typed(name, 40, example(name) | {"mark": "new"}))
    assert book["Labels!E1:E2"] == [[40], [5 + 6]]
    book["B3000"] = "OK"  # a row that was copied beyond the other sheets' reach
    assert book["Labels!E1"] == 3000
    with zipfile.ZipFile(FOLDER / name) as parts:
        names = parts.read("xl/workbook.xml").decode()
    assert re.findall('Print_Area" localSheetId="\\d+">(.*?)<', names) == list(areas)


@pytest.mark.parametrize("name", SCHEDULES)
def test_charts_hold_their_cells_values_and_follow_the_pick(name, books, xlrc_workbook):
    book, plotted = xlrc_workbook(FOLDER / name), {}
    for sheet in books[name]:
        for series in (series for chart in sheet._charts for series in chart.series):
            for data in (each.numRef for each in (series.xVal, series.yVal, series.val) if each):
                cells = book[data.f]
                values = [v for row in cells for v in row] if isinstance(cells, list) else [cells]
                cached = [float(point.v) for point in data.numCache.pt] if data.numCache else []
                assert cached == pytest.approx([v for v in values if v is not None], rel=1e-4)
                plotted[sheet.title, data.f] = cells
    book[PICK] = example(name, 2)["mark"]
    assert {title for (title, f), cells in plotted.items() if book[f] != cells} == {"図 Chart"}


@pytest.mark.parametrize("name", SCHEDULES)
def test_each_page_of_the_report_fits_a4_where_a_digit_is_seven_pixels_wide(name, books):
    """That is Excel's usual width. LibreOffice's fonts are wider, so its pages hold more rows."""
    sheet = books[name][REPORT]
    wide = 0.75 * 7 * sum(c.width * (c.max - c.min + 1) for c in sheet.column_dimensions.values())
    margins, heights = sheet.page_margins, [row.height for row in sheet.row_dimensions.values()]
    room = wide * (11.69 - margins.top - margins.bottom) / (8.27 - margins.left - margins.right)
    starts = [2, *(each.id for each in sheet.row_breaks.brk), len(heights)]
    assert len(starts) <= 4  # three pages
    assert max(sum(heights[:2] + heights[a:b]) for a, b in pairwise(starts)) <= room


def _run(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_every_sheet_prints_in_seven_points_or_more_and_the_report_on_three_pages(
    libreoffice, tmp_path
):
    viewer = LibreOffice(tmp_path / "profile", recalculate=False)
    for pdf in viewer.convert([FOLDER / name for name in SCHEDULES], tmp_path, "pdf"):
        drawn, text = _run("pdftocairo", "-ps", pdf, "-"), _run("pdftotext", pdf, "-")
        sizes = re.findall(r"^([\d.]+) 0 0 -[\d.]+ .* Tm$", drawn, re.MULTILINE)
        assert min(map(float, sizes)) >= 7, pdf.name
        assert 1 <= text.count(f".xlsx {REPORT}") <= 3  # its footer
        assert not re.search(r"##|#NAME|#VALUE|#REF|#DIV|#N/A|Err:", text)
