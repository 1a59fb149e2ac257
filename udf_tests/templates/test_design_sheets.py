"""The design sheets, driven as a user drives them. The checks have tests of their own."""

import math
import random
import re
from collections import Counter

import openpyxl
import pytest

import xlrc
from udf_tests.checks.members import ordinary, scattered
from udf_tests.checks.second_method import judge
from udf_tests.templates import false_oks
from udf_tests.templates.books import (
    DEMAND,
    DESIGN,
    FIRST_ROW,
    FOLDER,
    LANGUAGE,
    PICK,
    PICK_VERDICT,
    REPORT,
    SCHEDULES,
    SPARE_ROW,
    at,
    design,
    design_sheet_alone,
    each_book_slowly,
    example,
    in_python,
    inputs_of,
    report_of,
    typed,
    with_copied_row,
)
from xlrc.cells import FUNCTIONS, CellError
from xlrc.checks.inputs.walls import OMIT
from xlrc.checks.member_type import call_in

each_book = pytest.mark.parametrize("name", SCHEDULES)


def in_english(book):
    book[LANGUAGE] = "English"
    return book


def calls_of(name):
    """The steps that call a formula."""
    steps = SCHEDULES[name].member_type.derived
    return [s for s in steps if (made := call_in(s)) is not None and made.function.formula]


@each_book
def test_each_example_gets_every_checks_ratio_and_the_verdict(name):
    book, verdicts = design(name), set()
    for index in range(len(SCHEDULES[name].examples)):
        expected, row = judge(name, example(name, index)), FIRST_ROW + index
        for check in SCHEDULES[name].member_type.checks:
            ratio = expected.ratios.get(check.en)
            shown = book[at(name, f"{check.name}_ratio", row)]
            assert shown == (math.ceil(100 * ratio) / 100 if ratio else "—")
        assert book[f"B{row}:C{row}"] == [[expected.verdict, expected.ratio]]
        assert book[at(name, "governing_check", row)] == max(
            expected.ratios, key=expected.ratios.get
        )
        verdicts.add(expected.verdict)
    assert verdicts == {"OK", "CHECK", "NG"}


@pytest.mark.parametrize("case", false_oks.CASES, ids=lambda case: f"{case.name} {case.words}")
def test_a_member_that_must_not_pass_unseen(case):
    book, name = design(case.name, "日本語"), case.name
    book.update(typed(name, FIRST_ROW, case.member))
    japanese = book[at(name, "full_note")]
    assert not re.search("[a-z]{2,} [a-z]{2,}", japanese)
    assert re.search("[ぁ-ん]", japanese) or not case.words
    false_oks.require(case, *in_english(book)["B9:C9"][0], book[at(name, "full_note")])


def with_tiny_numbers_alike(row):
    """Excel spells 1E-12 out in full. Python and LibreOffice do not."""
    return [*row[:2], re.sub(r"0\.0{9}\d+|[\d.]+E-\d+", lambda n: f"{float(n[0]):.12g}", row[2])]


def as_a_row(found, language):
    if isinstance(found, xlrc.InputError):
        return ["ERROR", "—", found.text.en if language == "English" else found.text.ja]
    in_japanese = "".join(f"{note}。" for note in found.notes_ja)
    return [
        found.verdict,
        found.ratio,
        "; ".join(found.notes) if language == "English" else in_japanese,
    ]


@each_book
@pytest.mark.parametrize("language", ["English", pytest.param("日本語", marks=pytest.mark.slow)])
def test_the_sheet_and_python_give_the_same_verdict_ratio_and_notes(name, language):
    book, rng, seen = design(name, language), random.Random(name + language), Counter()
    rows = range(FIRST_ROW, FIRST_ROW + 50)
    for _ in range(3):
        members = {row: (scattered if row % 5 else ordinary)(name, rng) for row in rows}
        for row, member in members.items():
            book.update(typed(name, row, member))
        for row, member in members.items():
            shown = [book[at(name, key, row)] for key in ("verdict", "ratio", "full_note")]
            expected = as_a_row(in_python(name, member), language)
            assert with_tiny_numbers_alike(shown) == with_tiny_numbers_alike(expected), member
            assert shown[0] in ("OK", "NG") or shown[2], member
            seen[shown[0]] += 1
    assert min(seen[verdict] for verdict in ("OK", "CHECK", "NG", "ERROR")) >= 4, seen


# As released, and then those that were added. Users' programs set these cells by address.
LETTERS = {
    "walls.xlsx": "E lw F hw G tw H bc I dc J Fc K at L fy M v-bars N h-bars O fw P N Q M/Q R QD "
    "S form T 塩原式 U h0 V l0 W h X α Y M Z m",
    "columns.xlsx": "E D F dt G Fc H ag I fy J aw K grade L N M M/Q N QD O term P QA1/QA2 "
    "Q placing R form S m T member U α V M",
    "belts.xlsx": "E b F D G d H h0 I Fc J at K ag L fy M aw N fwy O be P je Q plies R a_belt "
    "S s_belt T εpt U s' V w' W a1 X fcc Y N Z QD AA Rp AB form AC m AD τbu",
    "bearing.xlsx": "E 2r1 F 2r2 G Fc H ft I 2ρ J bar K fy L L M P N shape",
}
TITLE_BLOCK = dict.fromkeys(SCHEDULES, "GMQU") | {"columns.xlsx": "GMQW", "bearing.xlsx": "GMRV"}


@each_book
def test_every_input_keeps_its_letter(name):
    book, words = design(name, "日本語"), LETTERS[name].split()
    pinned = dict(zip(words[::2], words[1::2], strict=True))
    assert [at(name, each.name, "") for each in inputs_of(name)] == list(pinned)
    headings = {c: (book[f"{c}8"] or book[f"{c}7"]).partition("\n")[0] for c in pinned}
    assert headings == pinned
    assert book["A7:D7"] == [["符号", "判定", "検定比", "荷重\nケース"]]
    source = openpyxl.load_workbook(FOLDER / name, read_only=True)
    fields = ("xlrc_project", "xlrc_designed", "xlrc_checked", "xlrc_date")
    assert (
        "".join(source.defined_names[field].attr_text[-3] for field in fields) == TITLE_BLOCK[name]
    )
    source.close()


def test_the_documented_wall_keeps_its_results():
    book = design("walls.xlsx")
    assert book["A9:C9"] == [["1F-EW1", "OK", 0.79]]
    book["R9"] = 7500
    assert book["A9:C9"] == [["1F-EW1", "NG", 1.06]]


@pytest.mark.parametrize(
    ("name", "drawn"),
    [
        (
            "walls.xlsx",
            {"lw": "6.8m", "hw": "3,600", "tw": "30cm", "dc": "８００", "fc": "30MPa"}
            | {
                "vertical": "D13@200（ダブル）",
                "n": "4.2MN",
                "shear_span": "6,800",
                "qd": -5600,
            },
        ),
        (
            "columns.xlsx",
            {
                "dia": "800φ",
                "hoops": "Ｄ１３＠１００",
                "n": "2,800",
                "qd": "-620kN",
                "margin": "1.0",
            },
        ),
        (
            "belts.xlsx",
            {"b": "60cm", "hoops": "R9@200", "fwy": "SR24", "s_belt": "10cm", "n": "1,400"},
        ),
        (
            "bearing.xlsx",
            {"plate_dia": "φ200", "provided": "0.4m", "p": "3,600", "ft": "3.4MPa"},
        ),
    ],
)
def test_the_same_member_in_other_notation_has_the_same_strength(name, drawn):
    book = design(name)
    before = book["B9:C9"], pytest.approx(book[at(name, "governing_capacity")])
    book.update(typed(name, FIRST_ROW, drawn))
    assert (book["B9:C9"], book[at(name, "governing_capacity")]) == before


def test_a_square_plate_is_a_round_one_of_its_area():
    name, strengths = "bearing.xlsx", []
    book = design(name)
    for plate, shape in ((400 / math.sqrt(math.pi), None), (200, "square"), ("□200", None)):
        book.update(typed(name, FIRST_ROW, {"plate_dia": plate, "shape": shape}))
        strengths.append(book[at(name, "governing_capacity")])
    assert strengths == pytest.approx([strengths[0]] * 3)


def test_tension_never_raises_a_walls_strength():
    name, row, strengths = "walls.xlsx", FIRST_ROW + 4, []
    book = design(name)
    for n in (0, -1, -300):
        book[at(name, "n", row)] = n
        strengths.append(book[at(name, "governing_capacity", row)])
    assert strengths == sorted(strengths, reverse=True) and strengths[0] > strengths[-1]


@each_book_slowly
def test_one_cell_switches_every_sheet_and_no_number(name, xlrc_workbook):
    book = xlrc_workbook(FOLDER / name)
    sheets = [title for title in book.sheet_names if " " in title]

    def shown():
        cells = (cell for title in sheets for row in book[f"'{title}'!A1:CZ250"] for cell in row)
        return [cell for cell in cells if cell is not None]

    japanese = shown()
    in_english(book)
    english = shown()
    assert [c for c in english if type(c) is float] == [c for c in japanese if type(c) is float]
    symbols = {word for column in inputs_of(name) for word in column.choices}
    papers = {function.formula.paper for function in FUNCTIONS.values() if function.formula}
    titles = "|".join(re.escape(text) for p in papers for text in (p.title, p.details.en) if text)
    left = {c for c in english if re.search("[ぁ-ん一-鿿]", re.sub(titles, "", str(c)))}
    assert left <= symbols
    prose = r"\b(?!(?:is|if|else|and|or|xlrc)\b)[a-z]{3,} [a-z]{3,}"
    assert [c for c in japanese if re.search(prose, str(c))] == []


@each_book
def test_the_verdict_turns_exactly_at_the_strength(name):
    book = design(name)
    strength = book[at(name, DEMAND[name])]
    checks = in_python(name, example(name)).checks
    strength /= max(check.ratio for check in checks if check.name != "Shear margin")
    for share, verdict, ratio in ((0.9999, "OK", 1), (1.0001, "NG", 1.01)):
        book[at(name, DEMAND[name])] = share * strength
        assert book["B9:C9"] == [[verdict, ratio]]


@each_book
@pytest.mark.parametrize("demand", [None, 0, " ", True])
def test_no_usable_demand_is_an_error(name, demand):
    book = design(name)
    book[at(name, DEMAND[name])] = demand
    assert book[at(name, "verdict")] == "ERROR"
    assert ("P" if name == "bearing.xlsx" else "QD") in book[at(name, "note")]
    assert book["A5"] == f"ERROR in row 9: {book[at(name, 'full_note')]}"
    assert book["A2:C3"] == [[2, 1, 1], [1, None, None]]  # the totals of OK, NG, ERROR and CHECK


@each_book
def test_every_blank_or_spoilt_input_is_an_error_with_a_reason(name):
    book, member = design(name), example(name)
    signed = ("n", "qd", "moment")
    for column in inputs_of(name):
        if column.name == "shiohara":
            continue  # anything but "omit" keeps the third strength
        faults = [
            CellError("#DIV/0!"),
            "?",
            *[None] * column.required,
            *[-1] * (column.name not in signed),
        ]
        for fault in faults:
            book[at(name, column.name)] = fault
            note = book[at(name, "note")]
            assert book[at(name, "verdict")] == "ERROR", (column.name, fault)
            assert note and "ポータブル" not in note, (column.name, fault)
        book[at(name, column.name)] = member[column.name]
        assert book[at(name, "verdict")] == "OK"


@each_book_slowly
def test_an_error_that_arrives_as_text_is_not_skipped(name):
    """xlwings' own wrappers return errors as text, which MIN ignores."""
    source = design_sheet_alone(name)
    found = in_python(name, example(name)).values
    numbers = [s.name for s in calls_of(name) if s.name in found and not call_in(s).may_fail]
    rows = range(FIRST_ROW + 5, FIRST_ROW + 5 + len(numbers))
    for row, key in zip(rows, numbers, strict=True):
        for cell, value in typed(name, row, example(name) | {key: '="#NUM!"'}).items():
            source[DESIGN][cell] = value
    book = xlrc.open_workbook(source)
    assert {book[f"B{row}"] for row in rows} == {"ERROR"}


@pytest.mark.parametrize(
    ("name", "change", "verdict", "words"),
    [
        ("walls.xlsx", {"fc": 300}, "ERROR", "kgf/cm²"),
        ("walls.xlsx", {"vertical": "2-D13"}, "ERROR", "has bars and no spacing"),
        ("walls.xlsx", {"hw": 3000}, "OK", "so squat a wall"),
        ("walls.xlsx", {"n": -200, "qd": 3000}, "OK", "axial tension"),
        (
            "walls.xlsx",
            {"hw": 2500, "at": "4-D16", "shear_span": 1250, "qd": 99},
            "OK",
            "so squat",
        ),
        ("walls.xlsx", {"fc": 70}, "CHECK", "above 60"),
        ("walls.xlsx", {"vertical": "D13@100チドリ"}, "OK", "offices differ"),
        ("walls.xlsx", {"n": -200, "qd": 3000, "shiohara": OMIT}, "OK", "axial tension"),
        ("walls.xlsx", {"horizontal": 200}, "ERROR", "[h-bars]"),
        ("walls.xlsx", {"shear_span": 1800}, "OK", "is taken as 1"),
        (
            "columns.xlsx",
            {"hoops": "２－Ｄ１３＠１００", "ag": 8107, "fc": "Fc36"},
            "OK",
            "only shear",
        ),
        ("bearing.xlsx", {"bar": "13φ－＠５０"}, "OK", ""),
        ("walls.xlsx", {"fc": "Ｆｃ３０", "at": "２０－Ｄ２９", "alpha": 1, "margin": 1}, "OK", ""),
        ("columns.xlsx", {"grade": 785}, "ERROR", "one of the grades"),
        ("columns.xlsx", {"margin": 1.5}, "NG", "only shear"),
        ("belts.xlsx", {"s_belt": None}, "ERROR", "s_belt"),
        ("bearing.xlsx", {"spiral_dia": 550}, "ERROR", "spiral_dia"),
        ("bearing.xlsx", {"provided": 299, "p": 1}, "OK", "plain concrete"),
    ],
)
def test_a_change_gives_its_verdict_and_note(name, change, verdict, words):
    book = design(name)
    book.update(typed(name, FIRST_ROW, change))
    note = book[at(name, "full_note")]
    assert book[at(name, "verdict")] == verdict
    assert note.count(words) == 1 if words else note == ""


@pytest.mark.parametrize(
    ("name", "key", "slips", "words"),
    [
        ("walls.xlsx", "shear_span", [12.5, 680, 1799], "hw/2"),
        ("columns.xlsx", "hoops", [100, "254", "２５４"], "2-D10@100"),
        ("columns.xlsx", "hoops", ["D10+D13@100"], "in turn"),
        ("columns.xlsx", "hoops", ["日-D13@100"], "direction"),
        ("columns.xlsx", "ag", [16, "D25"], "0.2 %"),
        ("columns.xlsx", "n", [28_000, 2_800_000], "crush"),
        ("belts.xlsx", "hoops", [200], "2-D10@100"),
        ("belts.xlsx", "d", [600, 5500], "less than D"),
        ("belts.xlsx", "length", [240], "in mm"),
        ("belts.xlsx", "n", [14_000], "crush"),
        ("bearing.xlsx", "bar", ["2-D13@50", "D13@50W", "□D13@50", "D10+D13@50"], "one bar"),
        ("bearing.xlsx", "plate_dia", ["□200"], "round and square"),
    ],
)
def test_a_slip_that_the_functions_accept_gets_no_number(name, key, slips, words):
    book, results = design(name), [*calls_of(name), *SCHEDULES[name].member_type.checks]
    for slip in slips:
        book[at(name, key)] = slip
        assert book["B9"] == "ERROR"
        assert words in book[at(name, "note")]
        assert {book[at(name, step.name)] for step in results} == {"—"}


@each_book_slowly
def test_a_member_typed_into_a_row_with_no_formulas_counts_as_an_error(name, xlrc_workbook):
    book = xlrc_workbook(FOLDER / name)
    passed, failed, errors = book["A2:C2"][0]
    book.update(typed(name, SPARE_ROW + 1, example(name) | {"mark": "new"}) | {PICK: "new"})
    book[f"A{SPARE_ROW + 3}"] = "a remark under the schedule"
    assert book["A2:C2"] == [[passed, failed, errors + 1]]
    assert book[PICK_VERDICT] == "ERROR"
    assert book["A5"].startswith(f"{SPARE_ROW + 1}行目が ERROR: 数式がありません")


def test_a_long_note_is_cut_visibly_and_is_whole_on_the_calculation_sheet(xlrc_workbook):
    name = "walls.xlsx"
    book = in_english(xlrc_workbook(FOLDER / name))
    book.update(typed(name, FIRST_ROW, {"hw": 3000, "tw": 180, "shear_span": 3000, "fc": 61}))
    start, cut, _ = book[at(name, "note")].partition(" … see the Report")
    whole = [text for (text,) in book[f"'{REPORT}'!A1:A60"] if str(text).startswith(start)]
    assert cut and "is taken as 1" in whole[0]


def test_belts_show_the_strength_before_retrofit():
    name = "belts.xlsx"
    book = design(name)
    before, after = book[at(name, "Qmin0")], book[at(name, "Qmin")]
    book[at(name, "plies")] = 0
    assert book[at(name, "Qmin")] == pytest.approx(before)
    assert before < after


@each_book_slowly
def test_a_spare_row_is_blank_until_it_is_filled(name, xlrc_workbook):
    book, last = xlrc_workbook(FOLDER / name), at(name, "note", SPARE_ROW)
    assert set(book[f"A{SPARE_ROW}:{last}"][0]) == {None, "", False}
    book[f"A{SPARE_ROW}"] = "new"
    assert book[f"B{SPARE_ROW}"] == "ERROR"
    book.update(typed(name, SPARE_ROW, example(name) | {"mark": "new"}))
    assert book[f"B{SPARE_ROW}:{last}"] == book[f"B9:{at(name, 'note')}"]


@each_book_slowly
def test_a_row_copied_below_the_table_works_and_can_be_picked(name):
    row = SPARE_ROW + 30
    book = in_english(xlrc.open_workbook(with_copied_row(FOLDER / name, FIRST_ROW, row)))
    assert book[PICK_VERDICT] == "OK"
    book.update(typed(name, row, example(name, 1) | {"mark": "1~3F*"}))  # not wildcards
    book[PICK] = "1~3F*"
    copied = report_of(book)
    assert book[f"B{row}:{at(name, 'note', row)}"] == book[f"B10:{at(name, 'note', 10)}"]
    assert sum(book["A2:C2"][0]) + book["A3"] == 6
    book[PICK] = example(name, 1)["mark"]
    assert copied == report_of(book)
