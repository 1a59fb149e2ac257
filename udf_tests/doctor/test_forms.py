"""What `xlrc doctor` makes of each way in which an Excel may differ from what we assume.

udf_tests/windows/test_doctor.py runs the whole of it, with the real add-in.
"""

import subprocess
import sys
from types import SimpleNamespace

import pytest

from udf_tests.doctor.application import NO_NAME, Application
from udf_tests.excel.vba import Range
from udf_tests.headless.books import alter
from xlrc.cells import FUNCTIONS
from xlrc.cli.main import main
from xlrc.doctor import examine, forms, live
from xlrc.excel import launch
from xlrc.excel.diagnosis import ok

pytestmark = pytest.mark.slow

IN_PYTHON = dict(FUNCTIONS)


def call(name, *arguments):
    return IN_PYTHON[name](*(each.rows if isinstance(each, Range) else each for each in arguments))


@pytest.fixture
def excel(tmp_path, monkeypatch):
    made = Application(tmp_path, SimpleNamespace(call=call))
    monkeypatch.setattr(launch, "on_windows", lambda: True)
    monkeypatch.setattr(examine, "addin_diagnoses", lambda path: [ok("sound", "正常")])
    monkeypatch.setattr(live, "import_xlwings", lambda: SimpleNamespace(App=made.started))
    return made


@pytest.fixture
def doctor(excel, tmp_path, capsys):
    (tmp_path / "xlrc.xlam").touch()

    def run(form):
        status = main(["doctor", "--addin", str(tmp_path / "xlrc.xlam"), "--only", form])
        return status, *capsys.readouterr().out.split("paste the lines below.")

    return run


def test_bare_calls_that_do_not_bind_are_a_note_and_no_failure(excel, doctor):
    excel.binds = {"linked"}
    status, said, brief = doctor("addin")
    assert status == 0 and "xlrc addin link" in said
    assert "[1]!NAME: binds" in brief and "note  call saved as NAME: does not bind" in brief


def test_linked_calls_that_do_not_bind_are_one_failure(excel, doctor):
    excel.binds = {"bare"}
    status, said, brief = doctor("addin")
    assert status == 1 and "Change Source" in said and "found: 1" in brief


def test_the_users_own_macro_security_applies(excel, doctor):
    excel.macros_blocked = True
    status, said, brief = doctor("addin")
    assert status == 1 and "Trust Center" in said and "found: 1" in brief


def test_a_template_that_does_not_follow_its_input_fails(excel, doctor):
    excel.Calculate = lambda: None
    status, said, _ = doctor("addin")
    assert status == 1 and 'B9 of the add-in bearing.xlsx is "OK" in Excel, and "NG"' in said


def test_a_wrong_number_is_named_in_the_self_check_and_the_template(excel, doctor):
    excel.saved = lambda name, *more: 112.6 if name == "BEARING_DEPTH" else call(name, *more)
    status, _, brief = doctor("addin")
    assert status == 1 and "1 NG: BEARING_DEPTH(75) → 112.6" in brief and "found: 2" in brief


@pytest.mark.parametrize(
    ("form", "lacks", "needs"),
    [("embedded", "VSTACK", "365 / 2024"), ("portable", "NUMBERVALUE", "2013")],
)
def test_a_form_that_this_excel_is_too_old_for_is_skipped(excel, doctor, form, lacks, needs):
    excel.lacks = [lacks]
    status, said, brief = doctor(form)
    assert status == 0 and f"skip  The {form} workbooks need Excel {needs}" in said
    assert "too old" in brief and not excel.opened


def test_embedded_workbooks_are_tried_with_no_add_in_and_a_fault_is_found(excel, capsys, tmp_path):
    def open_with_a_fault(path, update_links):
        return opens(str(alter(path, {"xl/workbook.xml": ("0.068", "0.069")})))

    opens, excel.Workbooks.Open = excel.Workbooks.Open, open_with_a_fault
    assert main(["doctor", "--addin", str(tmp_path / "none.xlam"), "--only", "embedded"]) == 1
    said = capsys.readouterr().out
    assert "The embedded self-check does not say OK: HIROSAWA_QSU(" in said
    assert "bearing.xlsx agrees with Python" in said and "found: 1" in said and not excel.runs


@pytest.mark.parametrize(("answer", "state"), [(-1.0, "ok"), (0.8, "note"), (NO_NAME, "FAIL")])
def test_which_answers_beside_the_add_in(answer, state, monkeypatch):
    monkeypatch.setattr(forms, "saved_call", lambda *call, own: answer)
    assert forms._beside_the_add_in_diagnosis(None, None).state == state


def test_an_excel_that_hangs_is_ended_and_the_next_form_is_still_tried(excel, monkeypatch):
    def hang(excel, folder):
        raise OSError(f"the server has gone, with status {process.wait(30)}")

    process = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
    started = SimpleNamespace(App=lambda **_: SimpleNamespace(api=excel, pid=process.pid))
    monkeypatch.setattr(live, "import_xlwings", lambda: started)
    monkeypatch.setattr(live, "TIME_LIMIT", 0.2)
    trials = {"embedded": hang, "portable": lambda excel, folder: [ok("", "").briefly("tried")]}
    _, *findings = live.excel_diagnoses(trials)
    assert [each.brief for each in findings] == ["embedded: Excel hung", "tried"]
    assert process.poll() is not None
