import pytest

from xlrc.core.expr import Argument, Const
from xlrc.core.program import record
from xlrc.core.running import scalar
from xlrc.core.showing.display import in_symbols
from xlrc.core.showing.symbols import format_value, symbol
from xlrc.core.vocabulary import select, step, where
from xlrc.formulas.masuo.circular import circ_mu

a, b, c = map(Argument, "abc")


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (a - (b - c), "a - (b - c)"),
        (a - b - c, "a - b - c"),
        (a / (b * c), "a/(b·c)"),
        ((a + b) * c, "(a + b)·c"),
        (-(a**2), "-(a^2)"),
        ((-a) ** 2, "(-a)^2"),
        ((a**b) ** c, "(a^b)^c"),
        (a * Const(-1.0), "a·(-1)"),
        (select(a, {"x": 1, "y": 2, "z": 3}), '{1 if a = "x"; 2 if a = "y"; else 3}'),
    ],
)
def test_brackets_stand_where_they_are_needed(expr, text):
    assert in_symbols(expr) == text


def test_a_branch_that_is_not_taken_may_divide_by_zero():
    program = record(("a",), lambda: step("x", where(a > 0, 1 / a, 7), "", "", ""))
    assert [scalar.run(program, [value]).result for value in (0.0, 4.0)] == [7, 0.25]


def test_mistakes_in_a_definition_are_caught_when_it_is_recorded():
    with pytest.raises(TypeError, match="cannot branch"):
        max(a, b)
    with pytest.raises(TypeError, match="two steps named x"):
        record((), lambda: step("x", step("x", 1, "", "", ""), "", "", ""))
    with pytest.raises(TypeError, match="call xlrc"):
        circ_mu(350, 35, 2383.2, 415, 31.9)


def test_symbols_and_values():
    names = ("theta1", "sigma_e", "tan_theta", "Mu", "nu", "lambda_A", "bar_area")
    assert [symbol(name) for name in names] == ["θ1", "σe", "tanθ", "Mu", "ν", "λA", "bar_area"]
    assert [format_value(v) for v in (1234567.0, -0.0, 0.00123456789)] == [
        "1234570",
        "0",
        "0.00123457",
    ]
