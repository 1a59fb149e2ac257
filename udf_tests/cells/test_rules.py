"""What a cell may hold."""

import datetime
import decimal

import pytest

from udf_tests.calls import FORMULAS, arguments, cell, members, note, step
from xlrc.cells import FUNCTIONS, CellError

NAME = "ARAKAWA_MEAN"


@pytest.mark.parametrize(
    ("argument", "typed", "value"),
    [
        *(("fc", typed, 24) for typed in ("24", "２４", "24.", "+2.4e1", decimal.Decimal(24))),
        *(("fc", typed, 24) for typed in ("Fc24", "ＦＣ２４", "fc=24", "Fc 24")),
        *(
            ("shear_span", typed, 1200)
            for typed in (" 1,200 ", "１，２００．０", "\u30001200\u00a0")
        ),
        ("sigma0", "−1.5", -1.5),
        ("at", "4-D25", 2026.8),
        ("aw", "2-D13@100", 253.4),
        ("spacing", "2-D13@150", 150),
        ("fwy", "sd295a", 295),
    ],
)
def test_typed_text(argument, typed, value):
    assert step(NAME, argument, **{argument: typed}) == pytest.approx(value)


@pytest.mark.parametrize(
    ("argument", "typed"),
    [
        *(
            ("b", t)
            for t in ("1,2", "0,600", "1,2000", "6 00", "600kN", "60²", "1_000", "nan", "6%")
        ),
        *(("b", typed) for typed in (True, False, "D16", "SD390", datetime.date(2020, 1, 1))),
        ("fc", "SD390"),
        ("fwy", "Fc24"),
        ("spacing", "2-D13"),
        ("aw", "@100"),
        ("at", "D13@200"),
        ("sigma0", "none"),
    ],
)
def test_what_cannot_be_read(argument, typed):
    error = cell(NAME, **{argument: typed})
    assert error.code == "#VALUE!"
    assert error.reason.startswith(f"{argument} = ")
    assert not isinstance(typed, str) or typed in error.reason


def test_choices_and_flags():
    for typed in ("MIN", " min ", "ｍｉｎ"):
        assert cell("CIRC_QSU", form=typed) == cell("CIRC_QSU", form="min") != cell("CIRC_QSU")
    for typed in ("average", 1.0, True):
        assert '"mean" or "min"' in cell("CIRC_QSU", form=typed).reason
    for typed in (0, 0.0, "false", "0"):
        assert cell("HIROSAWA_QSU", clamp=typed) == cell("HIROSAWA_QSU", clamp=False)
    assert cell("HIROSAWA_QSU", clamp=2.0).code == "#VALUE!"


@pytest.mark.parametrize("name", FORMULAS)
@pytest.mark.parametrize("blank", [None, "", "\u3000"])
def test_a_blank_is_an_error_or_the_default_and_never_zero(name, blank):
    for argument in FUNCTIONS[name].arguments:
        if not argument.optional:
            error = cell(name, **{argument.name: blank})
            assert error.code == "#VALUE!"
            assert error.reason.startswith(f"{argument.name} (")
    assert cell("SHIOHARA_QU", nu=blank) == cell("SHIOHARA_QU", nu=0.7)


def test_too_few_or_too_many_arguments():
    assert FUNCTIONS["CIRC_QA1"](350).code == "#VALUE!"
    assert "takes at most 3" in FUNCTIONS["CIRC_QA1"](350, 30, "long", 1).reason
    assert "takes at most 3" in FUNCTIONS["XLRC_NOTE"]("CIRC_QA1", 350, 30, "long", 1)


@pytest.mark.parametrize("code", ["#N/A", "#DIV/0!", "#SPILL!"])
def test_the_leftmost_error_passes_through_before_any_other_fault(code):
    assert cell(NAME, b="text", d=-1, fc=CellError(code), fwy=CellError("#REF!")).code == code
    assert cell(NAME, aw=0, spacing=CellError(code)).code == code


class TestRanges:
    QA1 = FUNCTIONS["CIRC_QA1"]

    def test_columns_rows_and_both(self):
        one = self.QA1
        assert one([[350], [400]], 30) == [[one(350, 30)], [one(400, 30)]]
        assert one([[350, 400]], [[24, 30]]) == [[one(350, 24), one(400, 30)]]
        assert one([[350], [400]], [[24, 30]]) == [
            [one(d, f) for f in (24, 30)] for d in (350, 400)
        ]
        assert one([[350]], [[30]]) == one(350, 30)

    @pytest.mark.parametrize("other", [[[24], [27], [30]], []])
    def test_shapes_that_do_not_fit(self, other):
        error = self.QA1([[350], [400]], other)
        assert error.code == "#VALUE!"
        assert "dia is 2 by 1" in error.reason

    def test_a_whole_column_against_a_whole_row_is_refused_at_once(self):
        assert self.QA1([[350]] * 2**20, [[30] * 2**14]).code == "#VALUE!"

    @pytest.mark.parametrize("name", FORMULAS)
    def test_each_row_is_what_it_would_be_alone(self, name):
        rows = members(name, 12)
        rows[1:1] = [(bad, *arguments(name)[1:]) for bad in ("x", None, -1, CellError("#N/A"))]
        columns = [[[value] for value in column] for column in zip(*rows, strict=True)]
        last = FUNCTIONS[name].formula.program.result.name
        for about, lead in ((name, ()), ("XLRC_NOTE", (name,)), ("XLRC_VALUE", (name, last))):
            alone = [FUNCTIONS[about](*lead, *row) for row in rows]
            together = [value for (value,) in FUNCTIONS[about](*lead, *columns)]
            assert together == [pytest.approx(v, 1e-9) if type(v) is float else v for v in alone]


def test_a_note_is_the_reason_or_the_remarks_or_empty():
    assert note(NAME) == ""
    assert note(NAME, fc=-1) == cell(NAME, fc=-1).reason
    assert note(NAME, fc=CellError("#N/A")).startswith("fc is the error #N/A")
    assert note(NAME, shear_span=270, fwy=1275).count("; ") == 1
    assert "D17" in FUNCTIONS["XLRC_NOTE"]("rebar_area", "D17")
    assert 'did you mean "ARAKAWA_MEAN"' in FUNCTIONS["XLRC_NOTE"]("ARAKAWA_MEEN", 1)


def test_steps_by_name_symbol_or_another_case():
    assert step(NAME, "PT") == step(NAME, " ｐｔ") == pytest.approx(100 * 2027 / 324000)
    assert step("SHIOHARA_QU", "θ1") == step("SHIOHARA_QU", "Theta1")
    assert [step("SHIOHARA_QU", name) for name in "nN"] == [235, 235000]
    assert step("BELT_VU", "MU") == 2
    assert "pt, pw" in step(NAME, "nothing").reason
    assert step(NAME, "pt", fc=0).code == "#NUM!"
    assert step("BELT_VU", "sigma_e", a_belt=0).code == "#N/A"
    assert FUNCTIONS["XLRC_VALUE"](NAME, [["j", "r"]], *arguments(NAME)) == [[472.5, 1200 / 540]]


@pytest.mark.parametrize(
    ("args", "verdict"),
    [
        ((100.00009, 100), "OK"),
        ((100.00011, 100), "NG"),
        ((1.1, 1, 0.1), "OK"),
        ((1, 1.12, 0.1), "NG"),
        ((-104, -100, 0.05), "OK"),
        ((0.1 + 0.2, 0.3, 0), "OK"),
        ((0.001, 0), "NG"),
        ((0.001, 0, None, 0.001), "OK"),
        (("１００", 100), "OK"),
        (("eq (4)", "EQ (4)"), "OK"),
        (("OK", "NG"), "NG"),
        ((True, True), "OK"),
        ((None, None), "#VALUE!"),
        (("", ""), "#VALUE!"),
        ((None, 0), "#VALUE!"),
        (("OK", 1), "#VALUE!"),
        ((True, 1), "#VALUE!"),
        ((1, 1, -0.1), "#NUM!"),
        (("a", "a", -0.1), "#NUM!"),
        ((CellError("#NUM!"), CellError("#NUM!")), "#NUM!"),
    ],
)
def test_check(args, verdict):
    result = FUNCTIONS["XLRC_CHECK"](*args)
    assert getattr(result, "code", result) == verdict
