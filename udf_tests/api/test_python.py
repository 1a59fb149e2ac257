import inspect
import pydoc
import subprocess
import sys
import warnings

import numpy as np
import pytest

import xlrc
from udf_tests.calls import FORMULAS, members
from xlrc.cells import FUNCTIONS, CellError
from xlrc.core.running import arrays

COLUMN = (600, 540, 2027, 30, 1200, 254, 100, 295)


@pytest.mark.filterwarnings("ignore::xlrc.XlrcWarning")
@pytest.mark.parametrize("name", FORMULAS)
def test_floats_arrays_and_cells_agree(name):
    function = getattr(xlrc, name.lower())
    valid, expected = [], []
    for member in members(name, 60):
        in_cell = FUNCTIONS[name](*member)
        if isinstance(in_cell, CellError):
            for args in (member, [[value] for value in member]):
                with pytest.raises(xlrc.InputError) as raised:
                    function(*args)
                assert raised.value.code == in_cell.code
                assert str(raised.value).endswith(in_cell.reason)
        else:
            assert function(*member) == in_cell
            valid.append(member)
            expected.append(in_cell)
    assert function(*map(np.array, zip(*valid, strict=True))) == pytest.approx(expected, rel=1e-9)


def test_arrays_broadcast_across_chunks():
    b = np.linspace(300, 900, arrays.CHUNK + 7)[:, None]
    result = xlrc.arakawa_mean(b, 540, 2027, [24, 30], 1200, 254, 100, "SD295")
    assert result.shape == (len(b), 2)
    assert result[-1, 1] == pytest.approx(xlrc.arakawa_mean(900, *COLUMN[1:]))
    assert xlrc.circ_qa1(np.array([]), 24).shape == (0,)


@pytest.mark.parametrize(
    ("fc", "words"),
    [
        (np.array([24, np.nan]), r"at \[1\]: fc = nan"),
        (np.array([[24], [240]]), r"at \[1, 0\]: fc = 240"),
        ([24, True], r"at \[1\]: fc = TRUE"),
        (np.array([True]), "fc = TRUE"),
        (np.True_, "fc = TRUE"),
        (np.ma.array([24, 30], mask=[0, 1]), r"at \[1\]: fc .* is blank"),
        (np.array([24j]), "cannot be read"),
        ([[24], [24, 30]], "cannot be read"),
    ],
)
def test_a_bad_member_is_named(fc, words):
    with pytest.raises(ValueError, match=words):
        xlrc.circ_qa1(350, fc)


def test_shapes_that_do_not_broadcast():
    with pytest.raises(xlrc.InputError, match=r"dia \(2,\), fc \(3,\)"):
        xlrc.circ_qa1([350, 400], [24, 27, 30])


def test_a_warning_points_at_the_caller_and_comes_once_an_array():
    with pytest.warns(xlrc.XlrcWarning, match="tension") as caught:
        xlrc.arakawa_mean(*COLUMN, sigma0=-1)
        xlrc.arakawa_mean(*COLUMN, sigma0=np.array([1, -1, -2]))
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert "at [1]" in str(caught[1].message)
    assert "2 of 3 members" in str(caught[1].message)


def test_a_clamp_is_not_a_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert xlrc.belt_stress(7000, f_belt=700) == 700


def test_keywords_and_numpy_scalars():
    assert xlrc.pile_fs(term="long", fc=np.float32(18)) == pytest.approx(0.4)
    assert type(xlrc.pile_fs(np.int64(18))) is float
    with pytest.raises(TypeError, match="fc"):
        xlrc.pile_fs(placing=1)
    with pytest.raises(TypeError, match="terms"):
        xlrc.xlrc_note("PILE_FS", 24, terms="long")


def test_the_tools_take_arrays():
    assert xlrc.rebar_area(["D10", "2-D13"]).tolist() == [71.33, 253.4]
    assert xlrc.xlrc_check(np.array([1, 2]), 1).tolist() == ["OK", "NG"]
    assert xlrc.xlrc_value("CIRC_QA1", "fs", 350, fc=[15, 18]) == pytest.approx([0.75, 0.9])
    assert [bool(text) for text in xlrc.xlrc_note("PILE_FS", [24, 240])] == [False, True]
    with pytest.raises(xlrc.InputError, match=r"at \[1\].*SD39"):
        xlrc.rebar_fy(["SD390", "SD39"])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_is_discoverable(name):
    assert name.lower() in dir(xlrc)
    assert name.lower() in xlrc.__all__
    function = getattr(xlrc, name.lower())
    sheet = FUNCTIONS[name]
    assert tuple(inspect.signature(function).parameters)[: len(sheet.names)] == sheet.names
    assert not sheet.formula or sheet.formula.paper.title in pydoc.render_doc(function)


def test_importing_xlrc_loads_no_host_library():
    heavy = "{'xlwings', 'openpyxl', 'formualizer', 'numpy'}"
    code = f"import sys, xlrc; xlrc.pile_fs(24); print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
