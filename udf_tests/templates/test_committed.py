"""The committed workbooks are what the code builds: `python -m workbooks.source` renews them.

Files are compared as openpyxl understands them, so that another version of XlsxWriter or zlib does
not matter, and computed numbers within a tolerance, so that another numpy or processor does not.
"""

import io
import re
import zipfile
from functools import cache

import openpyxl
import pytest

from udf_tests.templates.books import DESIGN, FOLDER
from workbooks.source.build import WRITERS, build, write
from xlrc import open_workbook
from xlrc.embed.linking import linked
from xlrc.templates import shipped
from xlrc.xlsx.package import Package

NUMBER = re.compile(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?")
COLOUR_RULE = re.compile(rb"(<conditionalFormatting .*?</conditionalFormatting>)")
CHART_CACHE = re.compile(rb"<(\w+:)?(num|str)Cache>.*?Cache>", re.DOTALL)


@cache
def design(path):
    """Every formula, constant, style, rule and chart, with no computed value."""
    rewritten = io.BytesIO()
    openpyxl.load_workbook(path).save(rewritten)
    with zipfile.ZipFile(rewritten) as parts:
        names = [name for name in parts.namelist() if not name.startswith(("docProps", "xl/theme"))]
        texts = {name: CHART_CACHE.sub(b"", parts.read(name)) for name in names}
    # The order of the colour rules varies with XlsxWriter, and each states its own priority.
    return {name: sorted(filter(None, COLOUR_RULE.split(text))) for name, text in texts.items()}


@cache
def saved_values(path):
    book = openpyxl.load_workbook(path, data_only=True)
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return {f"{c.parent.title}!{c.coordinate}": c.value for c in cells if c.value is not None}


def same(first, second):
    """Steps are shown to six figures, the last of which another machine may round the other way."""
    if isinstance(first, str) and isinstance(second, str):
        numbers = [list(map(float, NUMBER.findall(text))) for text in (first, second)]
        words_agree = NUMBER.split(first) == NUMBER.split(second)
        return words_agree and numbers[0] == pytest.approx(numbers[1], rel=2e-5)
    return first == pytest.approx(second, rel=2e-5, abs=1e-9)


def differences(first, second):
    found = []
    for read, agree in ((design, list.__eq__), (saved_values, same)):
        a, b = read(first), read(second)
        found += sorted(a.keys() ^ b.keys())
        found += [key for key in a if key in b and a[key] != b[key] and not agree(a[key], b[key])]
    return found


def test_the_folder_holds_exactly_what_is_built_and_shipped():
    committed = {path.name for path in FOLDER.glob("[!~.]*.*")} - {"install-addin.cmd"}
    assert committed == set(WRITERS) == {*shipped.DESIGN_BOOKS, shipped.SELFCHECK}


def thinned(path, folder):
    """A copy with no spare rows on its long sheets, since they are alike and slow to compare."""
    thin = folder / f"thin {len(list(folder.iterdir()))}.xlsx"
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(thin, "w") as parts:
        for name in whole.namelist():
            data = whole.read(name)
            if b'<row r="200"' in data:
                data = data[: data.index(b'<row r="15"')] + data[data.index(b"</sheetData>") :]
            parts.writestr(name, data)
    return thin


@pytest.mark.parametrize("name", shipped.DESIGN_BOOKS)
def test_committed_workbook_has_todays_checks_and_layout(name, tmp_path):
    """It calculates nothing, so it is quick enough for every run."""
    # XlsxWriter draws an axis by whether its cells hold text.
    write(WRITERS[name], draft := tmp_path / name, lambda _, cell: "text" if cell[0] == "A" else 0)
    draft.write_bytes(linked(Package.open(thinned(draft, tmp_path))).data)
    committed, built = design(thinned(FOLDER / name, tmp_path)), design(draft)
    stale = [part for part in committed | built if committed.get(part) != built.get(part)]
    assert stale == [], "run: python -m workbooks.source"


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_committed_workbook_is_what_the_code_builds(name, tmp_path):
    build(name, tmp_path / name)
    assert differences(FOLDER / name, tmp_path / name) == [], "run: python -m workbooks.source"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("xl/worksheets/sheet1.xml", b"ROUNDUP(", b"ROUND("),
        ("xl/worksheets/sheet1.xml", b"<v>OK</v>", b"<v>NG</v>"),
        ("xl/styles.xml", b"FFF9DF", b"FFFFFF"),
        ("xl/charts/chart1.xml", b"$B$", b"$C$"),
    ],
    ids=["formula", "saved value", "style", "chart"],
)
def test_the_comparison_sees_an_edit(part, old, new, tmp_path):
    source, edited = FOLDER / "bearing.xlsx", tmp_path / "edited.xlsx"
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(edited, "w") as after:
        for name in before.namelist():
            data = before.read(name)
            after.writestr(name, data.replace(old, new, 1) if name == part else data)
    assert differences(source, edited)


def test_the_comparison_forgives_only_rounding():
    assert same(1410.6, 1410.6000000001)
    assert same("= 1.01496 × 850.329", "= 1.014964 × 850.33")
    assert not same(1410.6, 1410.7)
    assert not same("= 1.01496 × 850.329", "= 1.01496 × 851.329")
    assert not same("= 1.01496 × 850.329", "= 1.01496 / 850.329")


# 5 walls × 3 methods; 5 columns × 2; 10 belted specimens and 3 trends; 6 printed numbers.
@pytest.mark.parametrize(
    ("name", "checks"),
    [("walls.xlsx", 15), ("columns.xlsx", 10), ("belts.xlsx", 13), ("bearing.xlsx", 6)],
)
def test_the_papers_checks_pass_with_every_cell_compared(name, checks):
    book = open_workbook(FOLDER / name)
    report = book.check(strict=True)
    assert report.passed, report
    assert (report.checks, report.unsaved, report.volatile) == (checks, 0, 0)
    assert book.sheet_names[0] == DESIGN
    with zipfile.ZipFile(FOLDER / name) as parts:
        assert not [part for part in parts.namelist() if b' t="e"' in parts.read(part)]
