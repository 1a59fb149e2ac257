"""`xlrc check`: verdicts, exit statuses and what it prints."""

import io
import json
import os
import subprocess
import sys
import time

import pytest

from udf_tests.headless import books
from xlrc.cells import FUNCTIONS
from xlrc.cli import progress
from xlrc.cli.main import main

GOOD = {"A1": 24, "B1": ("=PILE_FS(A1)", 0.8), "C1": ("=XLRC_CHECK(B1,0.8)", "OK")}


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    """Write the cells as b.xlsx, if any are given, and run the command beside it."""
    monkeypatch.chdir(tmp_path)

    def run(cells, *args):
        paths = [] if cells is None else [books.write("b.xlsx", cells)]
        return main(["check", *paths, *args]), *capsys.readouterr()

    return run


def test_a_pass_says_how_much_it_compared(check):
    assert check(GOOD) == (0, "PASS b.xlsx: 2 cells compared, 1 check\n", "")


def test_a_failure_names_sheet_cell_formula_both_values_and_the_reason(check):
    status, out, _ = check({"柱 1!B2": ("=2*3", 5)})
    assert status == 1
    assert out.splitlines() == [
        "FAIL b.xlsx: 1 cell compared, 0 checks, 1 failure from 1 root cause",
        "  Root causes:",
        "    '柱 1'!B2 changed: its value is not the saved one, by +20 %",
        "        =2*3",
        "        saved 5, now 6",
    ]


@pytest.mark.parametrize(
    ("formula", "saved", "reason"),
    [
        ("=XLRC_CHECK(1,2)", "NG", "check: XLRC_CHECK gives NG: actual 1, expected 2"),
        ('=IF(XLRC_CHECK(1,2)="OK",1,0)', 0, "gives NG"),
        ("=IFERROR(XLRC_CHECK(1/0,2),0)", 0, "XLRC_CHECK gives #DIV/0!"),
        ("{=COUNTA(XLRC_CHECK({1,2},1))}", 2, "actual 2, expected 1"),
        ("=PILE_FS(-24)", 0.8, "error: fc = -24"),
        ("=2*PILE_FS(-24)", "", "error: fc = -24"),
        ("=1=1", 1, "saved 1, now TRUE"),
        ('="1"', 1, 'saved 1, now "1"'),
        ("=1/0", "#N/A", "saved #N/A, now #DIV/0!"),
    ],
)
def test_what_fails(check, formula, saved, reason):
    status, out, _ = check(GOOD | {"D1": (formula, saved)})
    assert status == 1
    assert reason in out


@pytest.mark.parametrize(
    "content", [("=PILE_FS(-24)", "#NUM!"), ("=IFERROR(PILE_FS(-24),1)", 1), "=1/0", "=1"]
)
def test_what_does_not_fail(check, content):
    assert check(GOOD | {"D1": content})[0] == 0


@pytest.mark.parametrize("cells", [{"A1": 1}, {"A1": "=1+1"}, {"A1": ("=NOW()", 1)}])
def test_nothing_to_compare_is_not_a_pass(check, cells):
    status, out, _ = check(cells)
    assert status == 1
    assert "Nothing to compare" in out


def test_root_causes_come_before_what_depends_on_them(check):
    cells = {
        "A1": ("=A2+1", 3),
        "A2": ("=Z9+1", 2),
        "Z9": ("=5", 1),
        "B1": ("=XLRC_CHECK(A1,3)", "OK"),
    }
    cells |= {"C1": ("=Z9*0", 0), "C2": ("=C1+7", 1)}  # C2 reads no cell that changed
    _, out, _ = check(cells, "--json")
    failures = json.loads(out)["workbooks"][0]["failures"]
    assert [(each["cell"], each["root_cause"]) for each in failures] == [
        ("C2", None),
        ("Z9", None),
        ("A1", "S!Z9"),
        ("B1", "S!Z9"),
        ("A2", "S!Z9"),
    ]


def test_long_lists_are_cut_unless_all_is_asked_for(check):
    cells = {"A1": [("=1", 2)] * 25}
    assert "and 5 more" in check(cells)[1]
    assert check(cells, "--all")[1].count("changed:") == 25


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ([], 1),
        (["--rel-tol", "0.011"], 0),
        (["--rel-tol", "0.009"], 1),
        (["--abs-tol", "1.1"], 0),
        (["--abs-tol", "0.9"], 1),
        (["--rel-tol", "nan"], 2),
        (["--abs-tol=-1"], 2),
    ],
)
def test_tolerances(check, options, status):
    assert check({"A1": ("=101", 100)}, *options)[0] == status


def test_strict_fails_what_is_not_evaluated(check):
    cells = GOOD | {"D1": ("=MyMacro(A1)", 5)}
    status, out, _ = check(cells)
    assert (status, "1 not evaluated" in out) == (0, True)
    assert check(cells, "--strict")[0] == 1


def test_a_folder_skips_lock_files_and_goes_on_past_a_bad_one(check, tmp_path):
    (tmp_path / "job" / "柱").mkdir(parents=True)
    (tmp_path / "job" / "a.xlsx").write_text("b,d\n")
    (tmp_path / "job" / "~$b.xlsx").write_bytes(b"\0lock")
    (tmp_path / "job" / "notes.txt").write_text("notes")
    books.write("job/b.XLSX", {"A1": ("=1/0", 2)})
    books.write("job/柱/c.xlsm", GOOD)
    status, out, err = check(None, "job")
    assert status == 2
    assert out.endswith("3 workbooks: 1 passed, 1 failed, 1 unusable\n")
    assert len(err.splitlines()) == 1
    assert "CSV" in err

    result = json.loads(check(None, "job", "--json")[1])
    assert [each["status"] for each in result["workbooks"]] == ["unusable", "failed", "passed"]
    assert result["workbooks"][1]["failures"][0]["value"] == {"error": "#DIV/0!"}
    assert check(None, "job/*/*.xlsm")[0] == 0
    assert check(None, "job/~$b.xlsx", "job/柱/c.xlsm")[0] == 0  # as a shell expands job/*.xlsx


def test_a_fault_of_ours_in_one_file_does_not_stop_the_others(check, monkeypatch):
    monkeypatch.setitem(FUNCTIONS, "PILE_FS", lambda *_: 1 / 0)
    status, out, err = check(GOOD, books.write("c.xlsx", {"A1": ("=1", 1)}))
    assert (status, "PASS c.xlsx" in out) == (2, True)
    assert "b.xlsx: xlrc failed on it (ZeroDivisionError" in err


def test_a_missing_path_or_an_empty_folder_is_unusable(check):
    assert check(None, ".")[::2] == (2, "xlrc: .: it holds no workbook (.xlsx or .xlsm)\n")
    assert check(None, "b.xlsx")[::2] == (2, "xlrc: b.xlsx: no such file; check the path\n")


@pytest.mark.parametrize("console", ["cp932", "cp1252"])
def test_output_survives_a_legacy_console(tmp_path, console):
    path = books.write(tmp_path / "柱².xlsx", {"梁😀!A1": ("=PILE_FS(-1)", "é")})
    command = [sys.executable, "-m", "xlrc", "check", path]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": console}
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert "!A1 error: fc = -1" in done.stdout.decode(console)


def test_a_progress_bar_appears_on_a_terminal_once_the_work_runs_long(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    with progress.Progress("quick.xlsx"):
        pass
    assert sys.stderr.getvalue() == ""
    monkeypatch.setattr(progress, "_DELAY", 0)
    with progress.Progress("slow.xlsx") as bar:
        bar.advance(0.5)
        deadline = time.monotonic() + 30
        while "50%" not in sys.stderr.getvalue() and time.monotonic() < deadline:
            time.sleep(0.05)
    assert "slow.xlsx" in sys.stderr.getvalue()
    assert "50%" in sys.stderr.getvalue()
