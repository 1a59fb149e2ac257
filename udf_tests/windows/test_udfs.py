"""`xlrc.udfs` through xlwings' own wrapper generator, those wrappers executed, and real COM."""

import datetime
import importlib
import io
from decimal import Decimal
from unittest.mock import MagicMock

import pytest
import pywintypes
from pyopenvba.interpreter import Interpreter, VBAArray
from pyvbaanalysis import analyze_module
from xlwings import udfs

import xlrc
from udf_tests.doctor.application import value2
from udf_tests.excel.vba import ERRORS, OMITTED, Host, Range, Thing, column, to_sheet, to_vba
from udf_tests.windows.agreement import ARAKAWA, ARAKAWA_KN, python_answer
from xlrc.cells import FUNCTIONS, CellError

B, *REST = ARAKAWA
RANGE_INTERFACE = pywintypes.IID("{00020846-0000-0000-C000-000000000046}")


@pytest.fixture(scope="module")
def wrappers():
    text = io.StringIO()
    module = importlib.import_module("xlrc.udfs")
    udfs.generate_vba_wrapper("xlrc.udfs", module, text, MagicMock(Name="design.xlsm"))
    return '#Const App = "Microsoft Excel"\n' + text.getvalue()


@pytest.fixture(scope="module")
def call(excel, wrappers):
    """With no Excel to call back, a range goes as its values. `in_cell` gives xlwings an object."""

    def call_udf(module, name, arguments, workbook, caller):
        values = [one.vba_value() if isinstance(one, Range) else one for one in arguments.items]
        sent = VBAArray(arguments.bounds, items=values)
        return excel.server.vba_get("CallUDF", [module, name, sent])

    host = Host(
        XLPy=Thing("XLPython", CallUDF=call_udf),
        Application=Thing("Application", Caller=Range([[None]])),
        ThisWorkbook=Thing("Workbook", Name="design.xlsm"),
    )
    vba = Interpreter(host)
    vba.add_module(wrappers)
    return lambda name, *arguments: to_sheet(vba.run(name, list(map(to_vba, arguments))))


def in_cell(value):
    """A Range object of one cell, as pywin32 shows it to xlwings."""
    cell = MagicMock(Row=1, Column=1, Value=value2([[value]]))
    cell.Rows.Count = cell.Columns.Count = 1
    cell._oleobj_.GetTypeInfo().GetTypeAttr().iid = RANGE_INTERFACE
    return cell


def test_the_wrappers_compile(wrappers):
    assert wrappers.count("End Function") == len(FUNCTIONS)
    assert [one.message for one in analyze_module(wrappers) if one.severity.name == "ERROR"] == []


def test_import_functions_registers_help_for_every_function():
    workbook = MagicMock(Name="design.xlsm")
    workbook.Application.Version = "16.0"
    udfs.import_udfs("xlrc.udfs", workbook)
    calls = workbook.Application.MacroOptions.call_args_list
    registered = {one.args[0].partition("!")[2]: one.kwargs for one in calls}
    assert set(registered) == set(FUNCTIONS)
    for name, function in FUNCTIONS.items():
        assert registered[name]["Description"] == function.help("en")
        assert registered[name]["Category"].startswith("xlrc ")
        texts = registered[name]["ArgumentDescriptions"] or []
        assert texts[: len(function.arguments)] == [one.help("en") for one in function.arguments]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_agrees_with_python(call, name):
    example = FUNCTIONS[name].example
    assert call(name, *example) == python_answer(name)
    assert call(name, *(Range([[cell]]) for cell in example)) == python_answer(name)


def test_rows_and_columns_keep_their_shape(call):
    low, high = (pytest.approx(xlrc.arakawa_mean(b, *REST)) for b in (500, 700))
    assert call("ARAKAWA_MEAN", column(500, 700), *REST) == [[low], [high]]
    assert call("ARAKAWA_MEAN", Range([[500, 700]]), *REST) == [[low, high]]
    assert call("ARAKAWA_MEAN", [500, 700], *REST) == [[low, high]]


@pytest.mark.parametrize("nothing", [Range([[None]]), OMITTED], ids=["blank", "omitted"])
def test_nothing_is_the_default_and_never_zero(call, nothing):
    assert call("PILE_FS", 24, nothing, "long") == pytest.approx(24 / 45)
    assert call("ARAKAWA_MEAN", nothing, *REST).startswith("#VALUE! ")


def test_a_refusal_is_loud_text_with_its_reason_and_spoils_only_its_row(call):
    (good,), (bad,) = call("ARAKAWA_MEAN", column(600, -600), *REST)
    assert good == pytest.approx(ARAKAWA_KN, abs=5e-4)
    assert bad == "#NUM! " + FUNCTIONS["ARAKAWA_MEAN"](-600.0, *REST).reason


@pytest.mark.parametrize("code", [code for code in ERRORS if code.startswith("#")])
def test_an_error_cell_is_not_taken_for_a_blank(call, code):
    assert call("ARAKAWA_MEAN", *ARAKAWA[:-1], Range([[CellError(code)]])).split()[0] == code
    ((refused,),) = udfs.call_udf("xlrc.udfs", "PILE_FS", (24.0, in_cell(CellError(code))))
    assert refused.split()[0] == code


def test_a_refusal_stays_one_in_the_next_function(call):
    refused = call("REBAR_AREA", "D17")
    assert refused.startswith("#")
    assert call("ARAKAWA_MEAN", B, 540, refused, *REST[2:]).split()[0] == refused.split()[0]
    assert call("XLRC_CHECK", refused, refused) != "OK"


def test_currency_is_a_number_and_a_date_is_not():
    def pile(value):
        return udfs.call_udf("xlrc.udfs", "PILE_FS", (in_cell(value),))

    assert pile(Decimal("24")) == [[pytest.approx(0.8)]]
    ((refused,),) = pile(datetime.datetime(1900, 1, 24))
    assert refused.startswith("#VALUE! ") and "1900-01-24" in refused
