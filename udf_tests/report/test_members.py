"""`xlrc report` on design sheets: four whole jobs, and sheets that cannot be trusted."""

import math
import re
import zipfile
from functools import cache
from types import SimpleNamespace

import pytest

from udf_tests.checks.second_method import judge
from udf_tests.report import reading
from udf_tests.report.reading import members, report_on, rows, summary, tables, text
from udf_tests.report.test_report import HOSTILE
from udf_tests.templates.books import (
    DESIGN,
    FIRST_ROW,
    FOLDER,
    at,
    design_sheet_alone,
    example,
    typed,
)
from udf_tests.templates.jobs import JOBS
from xlrc.checks.walls import shear_wall
from xlrc.cli.main import main
from xlrc.report.design_sheets import design_sheets

each_job = pytest.mark.parametrize("name", JOBS)


@pytest.fixture(scope="module")
def report(job):
    return cache(lambda name, lang="en": report_on(job(name), lang=lang, all_cases=True))


def expected_of(name):
    return [judge(name, dict.fromkeys(example(name)) | member) for member in JOBS[name]]


def rounded_up(ratio):
    return f"{math.ceil(round(100 * ratio, 9)) / 100:.2f}"


@each_job
def test_a_calculator_gives_every_checks_ratio_from_the_numbers_on_the_page(name, report):
    for member, expected in zip(members(report(name)), expected_of(name), strict=True):
        checks, *_ = member.iter("table")  # they lead the page
        made = [line for line in checks.findall("tbody/tr") if len(line) == 5]
        assert [text(line[0]) for line in made] == list(expected.ratios)
        for label, demand, capacity, quotient, verdict in made:
            ratio = rounded_up(expected.ratios[text(label)])
            (strength,) = reading.numbers_in(capacity)
            assert {rounded_up(each / strength) for each in reading.numbers_in(demand)} == {ratio}
            division, _, shown = text(quotient).partition(" = ")
            assert rounded_up(eval(division)) == shown == ratio
            assert (text(verdict) == "NG") == (float(ratio) > 1)
        assert all(len(text(line[1])) > 20 for line in checks.findall("tbody/tr") if len(line) == 3)


@each_job
def test_every_figure_in_a_check_is_an_input_or_the_end_of_a_line_that_comes_to_it(name, report):
    for member in members(report(name)):
        lines = [line for kind in ("steps", "values") for t in tables(member, kind) for line in t]
        worked = {}
        for line in (line for line in lines if line.find("td/math") is not None):
            if not re.match("[a-z]{4}", text(line.find("td[2]"))):
                worked[reading.sides(line.find("td"))[0]] = reading.stated(line)
            if (found := reading.calculated(line)) is not None:
                assert found == pytest.approx(reading.stated(line), rel=0.01, abs=1e-9), text(line)
        for entry in member.findall("div/div[@class='entries']/div"):
            if entry.find("span/math") is not None:
                value = text(entry.find("b")).rpartition("= ")[2].split()[0]
                worked[reading.sides(entry.find("span"))[0]] = float(value)
        for line in (line for line in tables(member, "checks")[0].iter("tr") if len(line) == 5):
            for cell in line.findall("td")[1:3]:
                symbols, numbers = (side for side in reading.sides(cell)[:2])
                for symbol, number in zip(symbols.split("·"), numbers.split("*"), strict=True):
                    known = worked.get(symbol, 1 if symbol == "α" else None)
                    assert float(number) == pytest.approx(known, rel=1e-3), symbol


@each_job
def test_japanese_has_no_english_and_each_member_is_drawn(name, report):
    page = report(name, "ja")
    assert not re.search("[a-z]{3,} [a-z]{3,}|TRUE|plug|modified|simple", text(page.find("body")))
    for member in members(page):
        (drawing,) = member.findall(".//svg")
        assert len([each for each in drawing.iter("text") if re.search(r"\d", each.text)]) >= 3
        assert not re.search(r"厚さ[^|]*\|−", "|".join(map(text, member.iter("tr"))))


def corners(shape):
    return [tuple(map(float, point.split(","))) for point in shape.get("points").split()]


def test_a_wall_is_to_scale_with_its_opening_and_with_its_struts_inside_it(report):
    for member, wall in zip(members(report("walls.xlsx")), JOBS["walls.xlsx"], strict=True):
        shapes = member.findall(".//svg/polygon")
        (left, bottom), _, (right, top), _ = corners(shapes[0])
        scale = (right - left) / wall["lw"]
        assert bottom - top == pytest.approx(scale * wall["hw"], abs=0.2)
        struts = [corners(shape) for shape in shapes if shape.get("class") == "strut"]
        assert len(struts) == (0 if "h0" in wall else 4)
        assert all(left <= x <= right and top <= y <= bottom for each in struts for x, y in each)
        for (x0, y0), _, (x1, y1), _ in (corners(s) for s in shapes if s.get("fill") == "#fff"):
            assert (x1 - x0, y0 - y1) == pytest.approx(
                (scale * wall["l0"], scale * wall["h0"]), abs=0.2
            )
            struts.append("opening")
        assert struts


def test_piles_have_their_forces_in_every_table_and_every_case_on_the_curve(job):
    name, piles = "columns.xlsx", JOBS["columns.xlsx"]
    page, expected = report_on(job(name), lang="en"), expected_of(name)
    every = rows(tables(report_on(job(name), lang="en", summary=True), "list")[1])
    for shown, pile, judged in zip(every, piles, expected, strict=True):
        mark, case, n, qd, _, _, moment, check, demand, capacity, ratio, verdict = shown
        assert (mark, case) == (pile["mark"], pile["case"])
        assert [int(n), int(qd), int(moment)] == [abs(pile[k]) for k in ("n", "qd", "moment")]
        assert check == max(judged.ratios, key=judged.ratios.get) and verdict == judged.verdict
        quotient = float(demand.split()[0]) / float(capacity.split()[0])
        assert rounded_up(quotient) == ratio == f"{judged.ratio:.2f}"
    cases = [every[first : first + 4] for first in range(0, 48, 4)]
    assert summary(page) == [max(each, key=lambda row: row[-2]) for each in cases]
    for member, each in zip(members(page), cases, strict=True):
        assert rows(tables(member, "list")[0]) == [row[1:] for row in each]
        assert len(member.findall(".//circle[@class='case']")) == 4
        assert len(member.findall(".//circle[@fill='#222']")) == 26  # its bars
    assert not members(report_on(job(name), summary=True))


def saved(book, tmp_path):
    book.save(path := tmp_path / "changed.xlsx")
    return path


def test_the_worst_case_is_by_verdict_before_ratio(tmp_path):
    name, book = "columns.xlsx", design_sheet_alone("columns.xlsx")
    light = example(name) | {"margin": None, "qd": 100}
    cases = [{"case": "high", "qd": 700}, {"case": "doubted", "dt": 15}, {"case": "low"}]
    cases += [{"mark": "C9", "case": "NG", "qd": 9000}, {"mark": "C9", "case": "bad", "fc": "?"}]
    for row, case in enumerate(cases, FIRST_ROW):
        for cell, value in typed(name, row, light | case).items():
            book[DESIGN][cell] = value
    page = report_on(saved(book, tmp_path), lang="en")
    assert [(row[1], row[-1]) for row in summary(page)] == [("doubted", "CHECK"), ("bad", "ERROR")]
    assert "cannot be read" in text(members(page)[1])


def test_where_the_sheet_differs_from_its_inputs_both_are_shown_and_the_worse_stands(
    tmp_path, capsys
):
    name, book = "columns.xlsx", design_sheet_alone("columns.xlsx")
    sheet = book[DESIGN]
    sheet["N9"], sheet[at(name, "qd_read")] = 9000, 620  # a hidden cell, typed over
    sheet["B10"] = "OK"
    sheet["B11"], sheet["C11"] = "NG", 1.5
    path = saved(book, tmp_path)
    page = report_on(path, lang="en")
    assert [row[-1] for row in summary(page)] == ["NG", "NG", "NG", "OK"]
    assert summary(page)[0][-4:-1] == ["9000 kN", "742.9 kN", "12.12"]
    assert summary(page)[2][-2].startswith("1.50 (from the inputs 0.")
    for place in (page.find("body/section"), members(page)[0]):
        assert "The sheet shows OK 0.84, and its inputs give NG 12.12" in text(place)
    assert main(["report", str(path), "-o", str(tmp_path / "other.html")]) == 0
    assert "3 rows show another verdict" in capsys.readouterr().out


def test_an_input_that_rests_on_a_macro_is_not_ok(tmp_path):
    name, path = "bearing.xlsx", tmp_path / "bearing.xlsx"
    with zipfile.ZipFile(FOLDER / name) as old, zipfile.ZipFile(path, "w") as new:
        for part in old.namelist():
            data = old.read(part).decode()
            if part.endswith("/sheet1.xml"):
                data = re.sub('(<c r="M9").*?</c>', r"\1><f>MY_MACRO()</f><v>3600</v></c>", data)
            new.writestr(part, data)
    page = report_on(path, lang="en")
    assert [row[-1] for row in summary(page)] == ["UNVERIFIED", "OK", "CHECK", "NG", "OK"]
    assert "(UNVERIFIED) 3600" in text(page) and "NOT IN THIS REPORT" not in text(page)
    assert "OK" not in text(members(page)[0])
    assert not re.search("[ぁ-ん]", text(members(page)[0]))


def test_a_copy_of_the_design_sheet_is_reported_too_or_else_named(tmp_path, capsys):
    book = design_sheet_alone("columns.xlsx")
    copy, altered = (book.copy_worksheet(book[DESIGN]) for _ in range(2))
    copy["A9"], copy["N9"] = HOSTILE, 9000
    altered.title, altered["N8"] = "B棟 <杭>", "Q"
    book.create_sheet("mine")["A1"] = "=IF(FALSE,PILE_FS(24),0)"
    book.create_sheet("no calls")["A1"] = '="PILE_FS"'
    page = report_on(path := saved(book, tmp_path), all_cases=True, lang="en")
    headings = [text(member.find("h2")) for member in members(page)]
    assert len(headings) == 10 and "OK" in headings[0]
    assert "NG" in headings[5] and HOSTILE in headings[5]
    assert main(["report", str(path), "-o", str(tmp_path / "other.html")]) == 0
    for told in (text(page.find("body/section")), capsys.readouterr().out):
        assert re.findall("REPORT: the sheet (.*?) calls", told) == ["B棟 <杭>", "mine"]


@pytest.mark.slow
def test_released_workbooks_still_report_and_an_old_ok_is_not_trusted(shared_data, tmp_path):
    paths = [p for p in shared_data.parent.glob("released/**/*.xlsx") if p.name in JOBS]
    if not paths:
        pytest.skip("no released workbooks beside the data")
    for path in (
        p for p in paths if p.parent.parent.name != "38abdef"
    ):  # whose copies had no names
        assert main(["report", str(path), "-o", str(tmp_path / "r.html"), "--overwrite"]) == 0
    old = tmp_path / "belts.xlsx"
    old.write_bytes((shared_data.parent / "released/98c7158/belts.xlsx").read_bytes())
    page = report_on(old, lang="en")
    assert summary(page)[0][-1] == "NG" and "The sheet shows OK" in text(members(page)[0])


@pytest.mark.parametrize("inputs", [19, 22], ids=["an earlier release", "today"])
def test_inputs_are_found_past_inserted_columns_and_under_a_retyped_heading(inputs):
    headings = [each.heading for each in shear_wall.inputs[:inputs]]
    names = [each.name for each in shear_wall.inputs[:inputs]]

    def columns(headings):
        contents = SimpleNamespace(saved=lambda cell: headings[cell[2]])
        cells = [(0, 8, column) for column in range(len(headings))]
        source = SimpleNamespace(named_sheets=[0], named=lambda *_: cells, contents=contents)
        return [sheet.columns for sheet in design_sheets(source)]

    in_place = {name: column for column, name in enumerate(names)}
    assert columns(["L [mm]", *headings[1:]]) == [in_place]
    inserted = [*headings[:-1], "mine", "mine", None, headings[-1]]
    assert columns(inserted) == [in_place | {names[-1]: inputs + 2}]
    assert columns(headings[:5] + headings[6:]) == []
