"""The built file, read by tools other than the one that wrote it."""

import re
import zipfile
from importlib import metadata, resources
from types import SimpleNamespace

import olefile
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile
from pyopenvba.interpreter import Interpreter
from pyopenvba.interpreter._preprocess import strip_directives
from pyvbaanalysis import (
    DEFAULT_COMPILER_CONSTANTS,
    ConditionalCompilationEnvironment,
    analyze_workbook,
)
from pyvbaanalysis.lexer.keyword_table import CONTEXTUAL_KEYWORDS, RESERVED_IDENTIFIERS

from udf_tests.excel.pythons import PYTHON
from xlrc.cells import FUNCTIONS
from xlrc.core.errors import UsageError
from xlrc.excel.addin import Stamp, build
from xlrc.excel.launch import Launch
from xlrc.excel.names import parameter_names
from xlrc.excel.source import literal, modules
from xlrc.excel.xlwings_vba import XlwingsVba

KEYWORDS = RESERVED_IDENTIFIERS | {word.lower() for word in CONTEXTUAL_KEYWORDS}


@pytest.fixture(scope="module")
def extracted(addin):
    """Each module's source by file name, as olevba reads it."""
    parser = VBA_Parser(str(addin))
    try:
        return {name: code for _, _, name, code in parser.extract_macros()}
    finally:
        parser.close()


def test_olevba_reads_back_what_was_generated(extracted):
    generated = modules(Launch.elsewhere(PYTHON), XlwingsVba.installed())
    found = {name.partition(".")[0]: code for name, code in extracted.items()}
    for name, source in generated.items():
        assert found.pop(name).replace("\r\n", "\n").endswith(source)
    # All that is left is the sheet's empty module.
    assert all(
        line.startswith("Attribute") for code in found.values() for line in code.splitlines()
    )


@pytest.mark.slow
@pytest.mark.parametrize("win64", [0, 1])
def test_pyvbaanalysis_finds_nothing_wrong(addin, win64):
    excel = ConditionalCompilationEnvironment({**DEFAULT_COMPILER_CONSTANTS, "Win64": win64})
    found = analyze_workbook(addin, conditional_compilation=excel)
    assert len(found) >= 6
    assert [(name, one.message) for name, each in found.items() for one in each] == []


@pytest.mark.slow
def test_pyvbaanalysis_would_find_a_mistake(addin, tmp_path):
    with ExcelFile(addin) as book:
        source = book.get_module("XlrcBridge")
        book.set_module("XlrcBridge", source.replace("ToCells = grid", "ToCells = gird"))
        book.save(tmp_path / "broken.xlam")
    assert any(
        "gird" in one.message for one in analyze_workbook(tmp_path / "broken.xlam")["XlrcBridge"]
    )


def test_a_formula_can_reach_the_functions_and_nothing_else(extracted):
    (standard,) = [code for name, code in extracted.items() if name.endswith(".bas")]
    assert re.findall(r"\b(?:Function|Sub|Property) (\w+)", standard) == list(FUNCTIONS)


def test_nothing_is_read_from_a_workbook_or_a_configuration(extracted):
    lines = [line for code in extracted.values() for line in code.splitlines()]
    code = "\n".join(re.sub(r'"[^"]*"', "", line).partition("'")[0] for line in lines)
    words = {word.lower() for word in re.findall(r"\w+", code)}
    assert "calludf" in words
    forbidden = "activeworkbook caller environ getconfig open runpython sheets shell worksheets"
    assert not words & set(forbidden.split())


def test_the_source_is_ascii_and_within_vbas_limits(extracted):
    for name, code in extracted.items():
        assert code.isascii(), name
        assert max(map(len, code.splitlines())) <= 1023, name
        assert not re.search(r"(.* _\r\n){25}", code), name
        # A procedure may compile to 64 KB. A literal takes at most two bytes a character.
        assert max(map(len, re.split(r"End (?:Sub|Function)", code))) < 32_000, name


def test_names_suit_vba_and_the_wizard():
    for name, function in FUNCTIONS.items():
        names = parameter_names(function)
        lowered = [word.lower() for word in (name, *names)]
        assert len(set(lowered)) == len(lowered), name
        assert not KEYWORDS & set(lowered), name
        assert all(re.fullmatch(r"[a-z][a-z0-9_]*", word) for word in lowered), name
        assert not re.fullmatch(r"[A-Z]{1,3}\d+", name), "Excel would read it as a cell"
        assert sum(map(len, names)) + len(names) <= 254, name
        assert len(names) <= 60, name


def test_a_future_argument_with_any_awkward_name_is_renamed():
    awkward = [*sorted(word for word in KEYWORDS if not word.startswith("vb_")), "D", "d"]
    arguments = [SimpleNamespace(name=name) for name in awkward]
    names = parameter_names(SimpleNamespace(name="F", arguments=arguments, variadic=False))
    assert names == [f"{name}_" for name in awkward[:-2]] + ["D", "d_"]


@given(st.text(st.characters(max_codepoint=0xFFFF, exclude_categories=["Cs"]), max_size=40))
@example('" & Shell("calc") & "\r\nEnd Sub ~00034 {{folder}}')
@example("山" * 255)
def test_any_text_survives_as_a_literal(text):
    vba = Interpreter()
    source = (resources.files("xlrc.excel") / "vba" / "XlrcUnicode.cls").read_text()
    vba.add_module(f"{source}\nFunction Back()\nBack = Decode({literal(text)})\nEnd Function\n")
    assert vba.run("Back") == text


def test_a_character_beyond_utf16s_first_plane_is_two_units():
    assert literal("𠮷田") == f'"~{0xD842}~{0xDFB7}~{0x7530}"'


@pytest.mark.parametrize("bits", [32, 64])
def test_each_excel_loads_and_declares_the_dll_of_its_own_width(extracted, bits):
    source = strip_directives(extracted["XlrcPython.cls"], constants={"Win64": bits == 64})
    dll = f"xlwings{bits}-{metadata.version('xlwings')}.dll"
    assert re.findall(r'"(xlwings.*?\.dll)"', source) == [dll, dll]


def test_the_project_lists_its_modules_as_excel_does(addin, extracted):
    with zipfile.ZipFile(addin) as built:
        project = olefile.OleFileIO(built.read("xl/vbaProject.bin"))
    workspace = project.openstream("PROJECT").read().decode().partition("[Workspace]\r\n")[2]
    listed = [line.partition("=")[0] for line in workspace.splitlines()]
    assert sorted(listed) == sorted(name.partition(".")[0] for name in extracted)


def test_the_stamp_keeps_a_long_japanese_path(tmp_path):
    launch = Launch.elsewhere("C:\\" + "山田 _" * 60 + "\\python.exe")
    written = build(tmp_path / "long.xlam", launch)
    assert Stamp.read(tmp_path / "long.xlam") == written
    assert written.launch == launch


def test_an_xlwings_whose_vba_has_changed_is_refused():
    changed = XlwingsVba(XlwingsVba.installed().source.replace("ActivateAuto", "Activate2"))
    with pytest.raises(UsageError, match="version of xlwings"):
        modules(Launch.running(), changed)
