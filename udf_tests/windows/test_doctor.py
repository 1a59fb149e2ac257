"""`xlrc doctor`, with a pretend Excel whose cells are calculated by the installed add-in."""

import os
import re
from importlib import metadata
from unittest.mock import patch

import pytest
import pywintypes
from pyopenvba import ExcelFile

from udf_tests.doctor.application import Application
from udf_tests.windows.chain import Chain
from xlrc.cells import FUNCTIONS
from xlrc.doctor.forms import ADD_IN
from xlrc.doctor.workbooks import selfcheck_diagnosis
from xlrc.excel.addin import build
from xlrc.excel.launch import Launch
from xlrc.templates import shipped


@pytest.fixture(autouse=True)
def application(installed, excel, python_starts, monkeypatch):
    installed.parent.mkdir(parents=True)
    build(installed, Launch.running())
    with Application(installed.parent, excel, Chain) as made:
        monkeypatch.setattr("xlwings.App", made.started)
        yield made


@pytest.fixture
def doctor(xlrc):
    def run(*arguments, only=("--only", "addin")):
        status, said = xlrc("doctor", *only, *arguments)
        assert not re.search(r"^FAIL.*\n(?!      \S)", said, re.MULTILINE), "a finding lacks advice"
        return status, said

    return run


def with_answer(call, wanted, change):
    """`call`, with the answers of one function changed."""
    return lambda name, *more: change(call(name, *more)) if name == wanted else call(name, *more)


def edit_vba(path, module, old, new):
    with ExcelFile(path) as book:
        assert old in book.get_module(module)
        book.set_module(module, book.get_module(module).replace(old, new))
        book.save()


def test_a_healthy_pc(doctor, application):
    application.chain = None
    status, said = doctor(only=())
    assert status == 0 and said.endswith("No problems found.\n"), said
    assert f"All {len(FUNCTIONS)} functions give the same in Excel as in Python" in said
    assert {call[3].items[0] for call in application.chain.server.calls if call[3:]} == {*FUNCTIONS}
    brief = said.partition("paste the lines below.")[2]
    for form in ("add-in", "embedded", "portable"):
        assert f"ok    {form} self-check: " in brief and f"ok    {form} template: opens in" in brief
    assert brief.count(": binds") == 2 and "the LAMBDA answers" in brief and "LCID 1041" in brief
    assert brief.isascii() and "Users" not in brief, "it names no folder of the user's"
    events = application.events
    assert events.count("open") == events.count("close False"), "nothing is saved"
    assert events.count("start") == events.count("quit") == 3
    assert not any(os.path.exists(sheet.path) for sheet in application.opened), "they were copies"
    assert (shipped.folder() / shipped.SELFCHECK).exists()


def test_a_wrong_answer_is_named_and_every_finding_is_in_japanese_when_asked(doctor, application):
    application.saved = with_answer(application.saved, "BEARING_DEPTH", lambda got: got * 1.001)
    status, said = doctor("--lang", "ja")
    findings, brief = said.split("貼り付けてください。")
    assert status == 1 and "OKになりません: BEARING_DEPTH(" in findings
    assert "FAIL  add-in self-check: 1 NG" in brief and brief.endswith("問題が2件あります。\n")
    others = [line for line in findings.splitlines() if line and not re.search("[ぁ-ん]", line)]
    assert [line.split()[1] for line in others] == ["Python", "Excel"], "only the versions"


def test_a_self_check_that_was_not_recalculated_does_not_pass(application, tmp_path):
    application.CalculateFull = lambda: None
    path = shipped.folder() / shipped.SELFCHECK
    assert selfcheck_diagnosis(application, ADD_IN, path, tmp_path).failed


def test_a_value_that_differs_in_excel_is_named(doctor, application):
    application.typed = with_answer(application.typed, "BEARING_DEPTH", lambda got: 112.6)
    status, said = doctor()
    assert status == 1 and "BEARING_DEPTH gives 112.6 in Excel" in said and "found: 1" in said


def test_an_error_that_arrives_as_text_is_found(doctor, application):
    def as_text(got):
        return [got[0], ["#NUM!"], *got[2:]] if isinstance(got, list) else got

    application.typed = with_answer(application.typed, "ARAKAWA_MEAN", as_text)
    assert "ARAKAWA_MEAN gives '#NUM!' in Excel, and #NUM! in Python" in doctor()[1]


def test_an_excel_that_does_not_count_a_filled_row_is_found(doctor, excel, monkeypatch):
    monkeypatch.setattr(excel.functions.members, "CountA", lambda area: 1.0)
    status, said = doctor()
    assert status == 1 and "PILE_FS gives #VALUE! in Excel" in said


def test_blocked_macros_are_one_finding(doctor, application):
    application.macros_blocked = True
    status, said = doctor()
    assert status == 1 and "Macros may be turned off" in said and "found: 1" in said


def test_a_python_that_excel_cannot_start_is_reported_in_the_add_ins_words(
    doctor, installed, application
):
    application.chain = None
    edit_vba(installed, "XlrcPython", "xlrc.excel.server", "xlrc.excel.absent")
    status, said = doctor()
    assert status == 1 and "Python process exited" in said and "found: 1" in said


def test_an_excel_with_another_start_up_folder(doctor, application, tmp_path):
    application.StartupPath, application.lacks = str(tmp_path), ["NUMBERVALUE"]  # which is quicker
    status, said = doctor()
    assert status == 1 and f'build -o "{tmp_path / "xlrc.xlam"}"' in said
    build(tmp_path / "xlrc.xlam", Launch.running())
    assert doctor("--addin", tmp_path / "xlrc.xlam")[0] == 0


def test_excel_is_closed_when_the_check_breaks(doctor, application):
    def refuse(path):
        raise OSError("Excel cannot open the file")

    application.Workbooks.Open = refuse
    status, said = doctor()
    assert status == 1 and "Excel cannot open the file" in said
    assert application.events == ["start", "quit"]


def test_an_excel_that_will_not_start(doctor):
    with patch("xlwings.App", side_effect=pywintypes.com_error(-2146959355, "failed", None, None)):
        status, said = doctor()
    assert status == 1 and "could not be started" in said


def test_an_add_in_built_for_an_older_xlwings(doctor, installed):
    edit_vba(installed, "XlrcFunctions", f'"{metadata.version("xlwings")}"', '"0.1.2"')
    status, said = doctor()
    assert status == 1 and "lacks xlwings32-0.1.2.dll and xlwings64-0.1.2.dll" in said
    assert "xlwings has changed" in said and "was not tried in Excel" in said


def test_an_add_in_whose_python_is_gone(doctor, installed):
    build(installed, Launch.elsewhere(r"C:\gone\python.exe"))
    status, said = doctor()
    assert status == 1 and r"C:\gone\python.exe, is not there" in said


def test_an_add_in_with_other_functions(doctor):
    with patch.dict(FUNCTIONS):  # which, unlike monkeypatch, restores the order too
        del FUNCTIONS["PILE_FS"]
        status, said = doctor()
    assert status == 1 and "differs from what the installed xlrc builds" in said


def test_no_add_in(doctor, installed):
    installed.unlink()
    status, said = doctor()
    assert status == 1 and f"no add-in at {installed}" in said
