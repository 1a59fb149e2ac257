"""The installer's decisions. udf_tests/windows/test_setup.py runs it for real."""

import ast
import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from udf_tests.cli.proxy import refusing_proxy
from xlrc.cli import installer

GOOD = {"version": [3, 13], "platform": "win-amd64", "prefix": "C:\\Py", "has_xlrc": False}
WITH_DLLS, WITHOUT_DLLS = (
    "xlwings-0.37.8-cp313-cp313-win_amd64.whl",
    "xlwings-0.37.8-py3-none-any.whl",
)


@pytest.fixture
def pc(monkeypatch, tmp_path):
    """`pythons` are by their tags. `exits` is what xlrc's commands will exit with, in turn."""
    made = SimpleNamespace(pythons={"-V:3.13": GOOD}, exits=[0, 0], installed=[], pip_error="")

    def output_of(program, first, *others):
        if first == "-0p":
            lines = (
                f" {tag.replace('-64', '[-64]')} *   C:\\?\\python.exe" for tag in made.pythons
            )
            return "\n".join(["Installed Pythons found by py Launcher", *lines])
        return json.dumps(made.pythons[first] | {"path": first}) if first in made.pythons else ""

    def pip(python, action, *arguments):
        if action == "download":
            Path(arguments[-2], made.pythons[python].get("wheel", WITH_DLLS)).touch()
        elif made.pip_error:
            raise installer.PipFailed(made.pip_error)
        else:
            made.installed.append(python)

    monkeypatch.setattr(installer, "output_of", output_of)
    monkeypatch.setattr(installer, "pip", pip)
    monkeypatch.setattr(installer, "WHEELS", tmp_path / "wheels")
    monkeypatch.setattr(subprocess, "call", lambda command, cwd: made.exits.pop(0))
    return made


@pytest.mark.parametrize(
    ("pip_error", "exits", "status", "en", "ja"),
    [
        ("", [0, 0], 0, "DONE", "完了"),
        ("ERROR: access is denied", [], 1, "FAILED: xlrc could not", "失敗: xlrcを"),
        ("", [2], 1, "FAILED: the add-in was not", "失敗: アドインを"),
        ("", [0, 1], 1, "FAILED: the add-in is installed, but", "失敗: アドインは"),
    ],
)
def test_it_stops_at_the_first_failure_and_ends_with_the_result(
    pc, capsys, pip_error, exits, status, en, ja
):
    for lang, result in (("en", en), ("ja", ja)):
        pc.exits, pc.pip_error = list(exits), pip_error
        assert installer.install(lang) == status
        said = capsys.readouterr().out
        assert said.splitlines()[-1].startswith(result) and pc.exits == []
        assert pip_error in said and "HTTPS_PROXY" not in said


UNFIT = {
    "-V:3.13-32": (GOOD | {"platform": "win32"}, "no DLLs"),
    "-V:3.13-arm64": (GOOD | {"platform": "win-arm64"}, "no DLLs"),
    "-V:3.99-64": (GOOD | {"version": [3, 99], "wheel": WITHOUT_DLLS}, "no DLLs"),
    "-3.9-64": (GOOD | {"version": [3, 9]}, "older than 3.10"),
    "-V:3.12": (GOOD | {"prefix": r"C:\Program Files\WindowsApps\Python"}, "Microsoft Store"),
}


def test_each_python_that_cannot_serve_is_named_with_its_reason_and_left_alone(pc, capsys):
    pc.pythons = {tag: python for tag, (python, _) in UNFIT.items()}
    assert installer.install("en") == 2 and not pc.installed
    lines = capsys.readouterr().out.splitlines()
    for tag, (_, reason) in UNFIT.items():
        assert [line for line in lines if f" {tag}: " in line and reason in line]
    assert "64-bit (x64) Python 3.13 from python.org" in lines[-1]

    pc.pythons["-V:3.11"] = GOOD
    assert installer.install("en") == 0 and pc.installed == ["-V:3.11"]


def test_the_python_that_has_xlrc_is_the_one_to_update(pc):
    pc.pythons |= {"-V:3.11": GOOD | {"has_xlrc": True}}
    assert installer.install("en") == 0 and pc.installed == ["-V:3.11"]


def test_a_real_python_describes_itself(monkeypatch):
    monkeypatch.setenv("PATH", "")
    (python,) = installer.pythons()
    assert (python["path"], python["version"]) == (sys.executable, list(sys.version_info[:2]))


@pytest.mark.slow
@pytest.mark.parametrize(("answer", "cause"), [(407, "asks for a login"), (403, "is a proxy")])
def test_pips_failure_behind_a_proxy_is_named(answer, cause, monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(installer, "pythons", lambda: [GOOD | {"path": sys.executable}])
    monkeypatch.setattr(installer, "WHEELS", tmp_path / "wheels")
    with refusing_proxy(answer, monkeypatch) as asked:
        assert installer.install("en") == 1
    said = capsys.readouterr().out
    assert asked and cause in said and "set HTTPS_PROXY=" in said and "no DLLs" not in said


def test_a_certificate_that_pip_does_not_trust_is_named(pc, capsys):
    pc.pip_error = "SSLError(SSLCertVerificationError(1, '[SSL: CERTIFICATE_VERIFY_FAILED] ..."
    assert installer.install("en") == 1 and "PIP_CERT" in capsys.readouterr().out


def test_it_asks_for_the_xlwings_that_xlrc_needs():
    assert f'"{installer.XLWINGS}"' in (installer.PROJECT / "pyproject.toml").read_text()


def test_an_old_python_can_read_it_and_it_needs_no_xlrc():
    tree = ast.parse(Path(installer.__file__).read_bytes(), feature_version=(3, 7))
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert imports and not any("xlrc" in ast.unparse(node) for node in imports)
