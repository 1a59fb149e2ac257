import math
import re

import pytest

import xlrc
from udf_tests.calls import FORMULAS, arguments, members
from xlrc.cells import FUNCTIONS, CellError

CALCULATOR = {name: getattr(math, name) for name in ("sqrt", "atan", "acos", "floor", "ceil")}
CALCULATOR |= {"π": math.pi, "sin": math.sin}


def calculate(text):
    """What a checker's calculator gives for a printed expression."""
    return eval(text.replace("×", "*").replace("^", "**").replace("√", "sqrt"), dict(CALCULATOR))


@pytest.mark.parametrize("name", FORMULAS)
def test_each_substituted_expression_gives_the_value_beside_it(name):
    checked = 0
    for member in members(name, 40):
        result = FUNCTIONS[name](*member)
        working = xlrc.xlrc_steps(name, *member)
        if isinstance(result, CellError):
            assert working.closing[0].expression == result.reason
            continue
        assert working.steps[-1].value == float(f"{result:.6g}")
        assert working.result == result
        for row in working.steps:
            if row.substituted:
                assert float(f"{calculate(row.substituted):.6g}") == row.value, row
                checked += 1
            else:
                assert FUNCTIONS[name].formula.program.search
    assert checked > 20


@pytest.mark.parametrize("name", FORMULAS)
def test_each_expression_uses_only_symbols_above_it_and_gives_its_value(name):
    for member in members(name, 8, seed=2):
        working = xlrc.xlrc_steps(name, *member)
        known = {row.symbol: row.value for row in working.inputs}
        for row in working.steps:
            exact = xlrc.xlrc_value(name, row.symbol, *member)
            if row.substituted:
                text = row.expression.partition("  [")[0].replace("·", "×")
                text = re.sub(
                    r"[^\W\d]\w*", lambda m, k=known: f"({k[m[0]]})" if m[0] in k else m[0], text
                )
                assert calculate(text) == pytest.approx(exact, rel=1e-5, abs=1e-7), row
            known[row.symbol] = exact


def test_the_table_ends_with_clamps_governing_equation_warnings_and_source():
    args = arguments("ARAKAWA_MEAN", shear_span=2700, aw="2-D25")
    table = FUNCTIONS["XLRC_STEPS"]("ARAKAWA_MEAN", *args)
    assert {len(row) for row in table} == {7}
    clamp, governs, warning, source = ((row[0], row[3]) for row in table[-4:])
    assert clamp == (
        "制限 Clamp",
        "shear span ratio M/Qd 5 is taken as 3, by the limit 1 ≤ M/Qd ≤ 3",
    )
    assert "適用範囲外" in table[-2][4]
    assert governs == ("決定 Governs", "eq (6)")
    assert "above 1.2 %" in warning[1] and warning[0] == "範囲外 Out of range"
    assert source[1].startswith("Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (6). Provenance P")


def test_inputs_show_what_was_typed_and_what_was_a_default():
    rows = xlrc.xlrc_steps("CIRC_MU", 350, 35, "12-D16", fy="SD390", fc=30).inputs
    assert [(r.symbol, r.expression, r.value, r.unit) for r in rows[2:]] == [
        ("ag", "12-D16", 2383.2, "mm²"),
        ("fy", "SD390", 390, "N/mm²"),
        ("fc", "", 30, "N/mm²"),
        ("n", "既定値 default", 0, "kN"),
    ]


def test_only_the_branch_taken_is_shown_with_its_condition():
    steps = xlrc.xlrc_steps("BELT_VU", *arguments("BELT_VU", a_belt=0, length=250)).steps
    shown = {row.symbol: row.expression for row in steps}
    assert "σe" not in shown
    assert shown["T"] == "Tw  [a_belt ≤ 0]"
    assert shown["tanθ"] == "(√(length^2 + depth^2) - length)/depth  [n ≥ 0, length < 1.5·depth]"


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("CIRC_QA1", 350, 240), "fc = 240"),
        (("CIRC_QA1", 350, CellError("#REF!")), "fc is the error #REF!"),
        (("CIRC_QA", 350, 24), "did you mean"),
        (("CIRC_QA1", [[350], [400]], 24), "one member at a time"),
        (("REBAR_AREA", "D10"), "no steps"),
    ],
)
def test_bad_input_shows_the_reason_and_no_number(args, words):
    _, error, *rest = FUNCTIONS["XLRC_STEPS"](*args)
    assert words in error[3]
    assert [row[5] for row in (error, *rest)] == [""] * (1 + len(rest))


def test_jupyter_gets_a_table_in_which_typed_text_stays_text():
    html = xlrc.xlrc_steps("CIRC_QA1", "<script>", 24)._repr_html_()
    assert html.startswith("<table>")
    assert "&lt;script&gt;" in html
    assert "<script>" not in html
    assert ">85.5078<" in xlrc.xlrc_steps("CIRC_QA1", 350, 30)._repr_html_()
