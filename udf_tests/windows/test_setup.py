"""Installing into a new Python, with pip itself: for the user alone, and by double-click."""

import ctypes
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pip
import pytest
from pip._vendor.distlib.scripts import ScriptMaker

from udf_tests.cli.proxy import refusing_proxy
from udf_tests.excel.pythons import bare_python
from udf_tests.windows.chain import Chain
from xlrc.excel.addin import Stamp

ROOT = Path(__file__).parents[2]
JAPANESE = ctypes.windll.kernel32.GetUserDefaultUILanguage() == 0x411


@pytest.fixture
def python(tmp_path):
    new = bare_python(tmp_path / "Program Files" / "Python")
    shutil.copytree(Path(pip.__file__).parent, new.packages / "pip")
    return Path(new.python)


@pytest.fixture
def installer(tmp_path):
    project = tmp_path / "構造 計算 (R&D)!"
    shutil.copytree(ROOT, project, ignore=shutil.ignore_patterns(".*", "__pycache__", "udf_tests"))
    return project / "workbooks" / "install-addin.cmd"


def double_click(installer, path):
    """As File Explorer runs it. The window must stay open until a key is pressed."""
    system = Path(os.environ["COMSPEC"])
    environment = os.environ | {"PATH": f"{path};{system.parent}"}
    done = subprocess.run(
        f'"{system}" /c ""{installer}" "',
        cwd=installer.parent, env=environment, input=b"\r\n",
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        creationflags=subprocess.CREATE_NO_WINDOW,  # a console of its own, unseen
    )  # fmt: skip
    prompt = subprocess.run([system, "/c", "pause"], input=b"\r\n", capture_output=True).stdout
    assert prompt.strip() and done.stdout.endswith(prompt), done.stdout
    return done.returncode, done.stdout.decode("mbcs", "replace")


def test_after_pip_install_user_in_a_profile_outside_the_code_page(python, installed, tmp_path):
    for command in (["pip", "install", "-q", "--user", ROOT], ["xlrc", "addin", "install"]):
        done = subprocess.run([python, "-m", *command], cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stderr
    with Chain(installed) as excel:
        assert excel.call("PILE_FS", 24) == pytest.approx(0.8)
        assert excel.ask_python("sys.modules['xlrc'].__file__").startswith(os.environ["APPDATA"])


def test_a_double_click_installs_checks_and_can_be_repeated(python, installer, installed, no_excel):
    verdict = "確認に合格していない" if JAPANESE else "did not pass its check"
    finding = "Excelがインストールされていません" if JAPANESE else "Excel is not installed"
    status, said = double_click(installer, python.parent)
    assert status == 1 and verdict in said and finding in said, said
    first = installed.read_bytes()
    status, said = double_click(installer, python.parent)
    assert status == 1 and ("すでに最新" if JAPANESE else "Already installed") in said
    assert installed.read_bytes() == first
    shutil.rmtree(installer.parents[1] / "xlrc")  # people tidy their downloads away
    with Chain(installed) as excel:
        assert excel.call("PILE_FS", 24) == pytest.approx(0.8)


def py_launcher(folder, pythons):
    """A py.exe that lists these Pythons by their tags, as python.org's install manager does.

    Asked for any other, it notes that it would have downloaded one.
    """
    listing = "\n".join(f" {tag.replace('-64', '[-64]')} {path!a}" for tag, path in pythons.items())
    script = f"""#!python
import subprocess, sys
pythons, (_, tag, *arguments) = {pythons!a}, sys.argv
if tag == "-0p":
    sys.exit(print({listing or "No runtimes are installed."!a}))
path = pythons.get(tag) or pythons.get(tag + "-64")
if not path:
    open({str(folder / "downloaded")!a}, "w")
sys.exit(subprocess.call([path, *arguments]))
"""
    (source := folder / "source").mkdir(parents=True)
    (source / "py.py").write_text(script)
    ScriptMaker(str(source), str(folder)).make("py.py")
    assert (folder / "py.exe").exists()
    return folder


def test_with_no_network_it_installs_from_the_wheels_folder_into_a_python_that_py_lists(
    python, installer, installed, tmp_path, monkeypatch, no_excel
):
    wheels = [sys.executable, "-m", "pip", "wheel", "-q", ".", "hatchling", "-w", "wheels"]
    subprocess.run(wheels, cwd=installer.parents[1], check=True, capture_output=True)
    store = bare_python(tmp_path / "WindowsApps" / "Python").python
    pythons = {"-V:3.14": r"C:\gone\python.exe", "-V:3.12": store, "-V:3.11-64": str(python)}
    with refusing_proxy(407, monkeypatch) as asked:
        _, said = double_click(installer, py_launcher(tmp_path / "launcher", pythons))
    assert "Microsoft Store" in said and "wheels" in said and "[3/3]" in said, said
    assert Stamp.read(installed).launch.python == str(python)
    assert not asked and not (tmp_path / "launcher" / "downloaded").exists()


def test_behind_a_proxy_it_names_the_cause(python, installer, installed, monkeypatch):
    with refusing_proxy(407, monkeypatch) as asked:
        status, said = double_click(installer, python.parent)
    assert status == 1 and ("認証を求めて" if JAPANESE else "asks for a login") in said, said
    assert asked and "HTTPS_PROXY" in said and not installed.exists()


def test_a_python_for_which_xlwings_has_no_dlls_is_refused(
    python, installer, installed, tmp_path, monkeypatch
):
    with zipfile.ZipFile(tmp_path / "xlwings-0.37.8-py3-none-any.whl", "w") as wheel:
        about = "Metadata-Version: 2.1\nName: xlwings\nVersion: 0.37.8\n"
        wheel.writestr("xlwings-0.37.8.dist-info/METADATA", about)
        wheel.writestr("xlwings-0.37.8.dist-info/WHEEL", "Wheel-Version: 1.0\n")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    status, said = double_click(installer, python.parent)
    assert status == 2 and ("DLLがありません" if JAPANESE else "has no DLLs") in said, said
    assert "py install 3.13-64" in said and not installed.exists()


def test_an_install_manager_with_no_python_is_not_made_to_download_one(installer, tmp_path):
    launcher = py_launcher(tmp_path / "launcher", {})
    shutil.copy(launcher / "py.exe", launcher / "python.exe")
    status, said = double_click(installer, launcher)
    assert status == 2 and "64-bit Python from python.org" in said
    assert not (launcher / "downloaded").exists()


def test_with_no_python_it_says_where_to_get_one(installer, tmp_path):
    status, said = double_click(installer, tmp_path)
    assert status == 2 and "64-bit Python from python.org" in said
    assert ("64ビット版Python" in said) if JAPANESE else said.isascii()


def test_inside_a_zip_file_it_says_to_extract_it(installer, tmp_path):
    alone = Path(shutil.copy(installer, tmp_path))
    status, said = double_click(alone, tmp_path)
    assert status == 2 and "Extract the whole ZIP" in said
    assert ("すべて展開" in said) if JAPANESE else said.isascii()
