"""Text typed into a portable copy is read as the core reads it, as LibreOffice finds."""

import random

import pytest

from udf_tests import drawings
from udf_tests.portable import books
from xlrc.cells import FUNCTIONS, CellError
from xlrc.core.reading import notation
from xlrc.portable import make_portable
from xlrc.printer.dialect import literal

pytestmark = pytest.mark.slow

CALLS = drawings.CALLS | {
    "choice": ("PILE_FS", 24, 2, ...),
    "flag": ("HIROSAWA_QSU", 2200, 1000, 100, 29, 1520, 850, 390, 235, 200, 200, 1000, "mean", ...),
    "against a word": ("XLRC_CHECK", ..., "Ｓｄ３９０"),
    "against a number": ("XLRC_CHECK", ..., 24),
    "against TRUE": ("XLRC_CHECK", ..., True),
}

NUMBERS = [
    "24",
    "２４",
    " 1,200 ",
    "１，２００．５",
    "-3.5",
    "+.5",
    "24.",
    "2.4e1",
    "1E-3",
    "−7",
    "0024",
]
NOT_NUMBERS = [
    "1,2",
    "0,200",
    "1234,567",
    "1,2000",
    "1-2",
    "1/2",
    "3%",
    "1:30",
    "2 4",
    "¥24",
    "(24)",
]
NOT_NUMBERS += ["24-", "+-1", "1.2.3", ".", "e", "1e", "10²", "1.200,5", "Jan 24", "24 mm", "0|0"]
BARS = ["D16", "12-D16", "2-D10@100", "4-φ13", "2-13φ", "4-D25+2-D22", "２－ｄ１０＠１００", "@150"]
BARS += [
    "2 - D 10 - @ 100.5",
    "2ー9.2Ø-@75",
    "D04",
    "0-D16",
    "D10+D13+D16+D19+2-D22",
    "Φ100",
    "D10@0",
]
NOT_BARS = ["D17", "D016", "12345-D16", "1 2-D16", "D1 6", "-@100", "D10--@100", "D10@", "D10@1@2"]
NOT_BARS += ["D10+", "+D10", "2-2-D10", "2.5-D10", "Φ101", "Φ0", "Φ13Φ", "x@100", "D*", "D10@.5"]
GRADES = [
    *notation.GRADES,
    "sd390",
    "ＳＤ－２９５ａ",
    "SD - 295 A",
    "SD39",
    "SD390-",
    "S D390",
    "SD*",
]
GRADES += ["SD295-A", "SD39 0", "SD?90", "SD--390"]
CONCRETE = [
    "Fc24",
    "ＦＣ＝２４",
    "fc - 24.5",
    "Fc 24",
    "Fc=-24",
    "Fc",
    "F24",
    "Fc2 4",
    "FcFc24",
    "Fc24.",
]
OTHERS = [
    " LONG ",
    "ｓｈｏｒｔ",
    "lo ng",
    "true",
    "ＦＡＬＳＥ",
    "1",
    "0",
    "yes",
    '"',
    "<&>",
    "=1+1",
]
OTHERS += ["", " ", "\u3000", "\u00a024\t", "24\n", None, True, False, 0, 1, 24, 0.5, books.NA]


def slips(texts, count):
    """Seeded slips of the hand: a character added, dropped or replaced."""
    rng = random.Random(0)
    for text in rng.choices(texts, k=count):
        place, letter = rng.randrange(len(text)), rng.choice("  001259--++..,@@DΦEA=/・()MKSRUW□")
        yield text[:place] + rng.choice([letter, letter, ""]) + text[place + rng.randint(0, 1) :]


def texts_for(kind):
    """Every kind meets a little of everything, and much of what it is meant to read."""
    some = [*NUMBERS[:3], "1-2", *BARS[:3], "@150", "SD685", "SD295", "Fc24", *OTHERS]
    drawn = [text for each, text, _ in drawings.CASES + drawings.REMARKS if each == kind]
    some += [*drawn, *slips(drawn, 2 * len(drawn))]
    if kind in ("force", "against a number"):
        return [*some, *NUMBERS, *NOT_NUMBERS, *slips(NUMBERS, 60)]
    if kind in ("area", "spacing"):
        return [*some, *BARS, *NOT_BARS, *slips(BARS, 100)]
    if kind == "grade":
        return [*some, *GRADES, *slips(["SD295A", "SD - 390"], 40)]
    return [*some, "ｓｄ390", *(CONCRETE + list(slips(CONCRETE[:4], 40))) * (kind == "concrete")]


TYPED = [(kind, text) for kind in CALLS for text in texts_for(kind)]
RARE = [
    ("area", "D10+D10+D10+D10+D10+D10"),
    ("force", "0" * 60 + "24"),
    ("spacing", "D10@" + "0" * 60 + "50"),
]
THERE_ALREADY = TYPED[::3]


def written(kind, row):
    """The call, and the note on it."""
    calls = [CALLS[kind]]
    if kind in drawings.CALLS:
        calls.append(("XLRC_NOTE", *drawings.about(kind, ...)))
    return [
        f"={name}({','.join(f'A{row}' if arg is ... else literal(arg) for arg in args)})"
        for name, *args in calls
    ]


def expected(kind, typed):
    name, *args = CALLS[kind]
    return FUNCTIONS[name](*(typed if arg is ... else arg for arg in args))


@pytest.fixture(scope="module")
def recalculated(libreoffice, tmp_path_factory):
    """The sheet "later" gets its texts after the conversion, and "before" has them already."""
    folder = tmp_path_factory.mktemp("text")
    sheets, inputs = {}, {}
    for title, pairs in {"later": TYPED + RARE, "before": THERE_ALREADY}.items():
        sheets[title] = books.block(
            [1, *written(kind, row)] for row, (kind, _) in enumerate(pairs, 1)
        )
        inputs[title] = books.block([text] for _, text in pairs)
    original = books.write(folder / "original.xlsx", sheets)
    books.edit(original, folder / "source.xlsx", {"before": inputs["before"]})
    make_portable(folder / "source.xlsx", folder / "copy.xlsx")
    changed = books.edit(folder / "copy.xlsx", folder / "changed.xlsx", {"later": inputs["later"]})
    return books.stored(changed), books.stored(*libreoffice.convert([changed], folder / "out"))


@pytest.mark.parametrize("kind", CALLS)
def test_text_typed_in_the_copy_is_read_as_the_core_reads_it(kind, recalculated):
    readings = [
        (text, recalculated[1]["later"].get(f"B{row}"), expected(kind, text))
        for row, (each, text) in enumerate(TYPED, 1)
        if each == kind
    ]
    assert [reading for reading in readings if not books.agree(*reading[1:])] == []
    assert any(not isinstance(value, CellError) for *_, value in readings)


def test_the_table_of_drawings_holds_in_the_copy(recalculated):
    for kind, text, read in drawings.CASES:
        row = TYPED.index((kind, text)) + 1
        value, note = (recalculated[1]["later"].get(f"{column}{row}") for column in "BC")
        if isinstance(read, tuple):
            assert value.code == read[0] and read[1] in note, text
        else:
            assert value == pytest.approx(read, rel=1e-12), text


@pytest.mark.parametrize("kind", drawings.CALLS)
def test_a_reason_or_remark_on_typed_text_is_the_cores(kind, recalculated):
    for row, (each, text) in enumerate(TYPED, 1):
        if each == kind:
            note = FUNCTIONS["XLRC_NOTE"](*drawings.about(kind, text))
            assert books.same_note(recalculated[1]["later"].get(f"C{row}"), note), text


def test_text_beyond_the_formulas_reach_gives_an_error(recalculated):
    for row, (kind, text) in enumerate(RARE, len(TYPED) + 1):
        assert isinstance(expected(kind, text), float)
        assert recalculated[1]["later"][f"B{row}"] == books.VALUE


def test_text_that_was_there_already_is_saved_as_libreoffice_reads_it(recalculated):
    saved, calculated = recalculated
    assert books.differences(saved["before"], calculated["before"]) == {}
    for name in (name for name in saved if name.startswith("calc_")):
        rows = books.by_row(saved[name]).items()
        first = min(row for row, cells in rows if cells.get(1, "").startswith("before!"))
        assert books.step_differences(saved[name], calculated[name], first) == {}, name
