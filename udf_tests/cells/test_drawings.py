import re

import pytest

import xlrc
from udf_tests import drawings
from udf_tests.calls import FORMULAS, members
from xlrc.cells import FUNCTIONS
from xlrc.core.program import Note, Requirement
from xlrc.core.reading.reasons import reasons
from xlrc.formulas.readouts import QUANTITIES

NOTE, NOTE_JA = FUNCTIONS["XLRC_NOTE"], FUNCTIONS["XLRC_NOTE_JA"]
JAPANESE = re.compile("[ぁ-ん]")
DEFINITIONS = [*(f.definition for f in FUNCTIONS.values() if f.definition), *QUANTITIES.values()]


def english_words(text):
    """Runs of two words, outside what is quoted from the user or is a symbol in braces."""
    return re.findall(r"[a-z]{2,} [a-z]{2,}", re.sub(r'"[^"]*"|{[^}]*}', "", text))


@pytest.mark.parametrize(("kind", "text", "expected"), drawings.CASES)
def test_a_text_is_read_or_refused_with_its_reason(kind, text, expected):
    name, *arguments = drawings.call(kind, text)
    value = FUNCTIONS[name](*arguments)
    if isinstance(expected, tuple):
        assert value.code == expected[0]
        assert expected[1] in NOTE(*drawings.about(kind, text)) == value.reason
        assert JAPANESE.search(NOTE_JA(*drawings.about(kind, text)))
    else:
        assert value == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("kind", "text", "words"), drawings.REMARKS)
def test_a_doubtful_reading_has_a_remark(kind, text, words):
    note = NOTE(*drawings.about(kind, text))
    assert words in note if words else note == ""


@pytest.mark.parametrize("hoops", ["D13", ["2-D13", "D13"]])
def test_python_warns_of_a_doubtful_reading(hoops):
    with pytest.warns(xlrc.XlrcWarning, match="one leg"):
        xlrc.arakawa_mean(600, 540, 2027, 30, 1200, hoops, 100, 295)


@pytest.mark.parametrize("definition", DEFINITIONS, ids=lambda each: each.name)
def test_every_message_has_its_japanese(definition):
    statements = definition.program.statements
    texts = [s.message.text for s in statements if isinstance(s, Note | Requirement)]
    texts += [reason.text for p in definition.parameters for reason in reasons(p).values()]
    for en, ja in texts:
        assert JAPANESE.search(ja) and not english_words(ja), ja
        assert english_words(en), en
        assert set(re.findall("{.*?}", en)) == set(re.findall("{.*?}", ja)), en


@pytest.mark.parametrize("name", FORMULAS)
def test_notes_come_in_both_languages_and_name_no_variable(name):
    for member in members(name, 60):
        en, ja = NOTE(name, *member), NOTE_JA(name, *member)
        assert bool(en) == bool(JAPANESE.search(ja)) and not english_words(ja)
        if isinstance(FUNCTIONS[name](*member), float):
            assert not re.search(r"[a-z]_[a-z]|[a-z]0 =|sigma|[{}]", en + ja), en


@pytest.mark.parametrize(
    "call",
    [
        ("NOPE", 1),
        ("PILE_F", 1),
        ("PILE_FS", 24, 2, "short", 1),
        ("PILE_FS", xlrc.CellError("#REF!")),
        ("CIRC_QA1", [[350], [400]], [[24], [27], [30]]),
        ("XLRC_VALUE", "PILE_FS", "nope", 24),
        ("XLRC_VALUE", "REBAR_FY", "text", "SD295"),
        ("XLRC_VALUE", "BEARING_PLAIN", "k", 75, 200, 22, 2),
        ("XLRC_CHECK", 1, None),
        ("XLRC_IN_RANGE", "XLRC_NOTE"),
        ("XLRC_NUMBER", "weight", 1),
    ],
)
def test_a_faulty_call_has_a_japanese_reason(call):
    assert JAPANESE.search(NOTE_JA(*call)) and not english_words(NOTE_JA(*call))
