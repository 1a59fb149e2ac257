"""Python really started, with the add-in's command line."""

import site
import subprocess
import sys

import pytest

from udf_tests.excel.pythons import bare_python, lend_packages
from xlrc.core.errors import UsageError
from xlrc.excel.launch import Launch


@pytest.fixture
def bare(tmp_path):
    return bare_python(tmp_path / "山田 太郎 & Co")


def test_a_python_without_xlrc_is_explained(bare):
    assert "No module named 'xlrc'" in Launch(bare.python, "").failure()


def test_a_missing_python_is_explained(tmp_path):
    assert Launch(str(tmp_path / "python.exe"), str(tmp_path)).failure()


@pytest.mark.parametrize("user_site", [False, True])
def test_code_beside_a_workbook_or_on_pythonpath_is_not_run(bare, tmp_path, monkeypatch, user_site):
    lend_packages(bare.packages)
    downloads = tmp_path / "Downloads"
    downloads.mkdir()
    for name in ("xlrc", "xlwings", "numpy", "sitecustomize"):
        (downloads / f"{name}.py").write_text("import os; os._exit(9)")
    monkeypatch.chdir(downloads)
    monkeypatch.setenv("PYTHONPATH", str(downloads))
    plain = subprocess.run([bare.python, "-m", "xlrc.excel.server"])
    assert plain.returncode == 9, "an ordinary start does run those files"
    assert Launch(bare.python, "", user_site).failure() is None


def test_the_server_never_loads_the_headless_engine():
    script = (
        "import sys; from xlrc.excel import server; server.main();"
        "from xlrc.excel.bridge import calculate; from xlrc.cells import FUNCTIONS;"
        "[calculate(name, *f.example) for name, f in FUNCTIONS.items()];"
        "import xlrc.udfs, xlrc.excel.install;"
        "print([m for m in sys.modules if m.startswith(('formualizer', 'xlrc.headless'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_the_users_site_is_named_in_ascii_that_the_dll_leaves_alone(monkeypatch):
    base = "C:\\Users\\O'Neil $(TEMP) 𠮷田\\Python"
    monkeypatch.setattr(site, "ENABLE_USER_SITE", True)
    monkeypatch.setattr(site, "USER_BASE", base)
    monkeypatch.setattr(sys, "path", [*sys.path, site.getusersitepackages()])
    launch = Launch.running()
    assert launch.command.isascii() and launch.command.count("$") == 1
    *flags, script = launch.arguments
    shown = script.partition("site.main()")[0] + "print(ascii(site.getuserbase()))"
    assert subprocess.check_output([sys.executable, *flags, shown], text=True) == f"{base!a}\n"


@pytest.mark.parametrize(
    ("python", "dlls"),
    [
        (r"C:\xlrc\Scripts\python.exe", r"C:\xlrc"),
        ("C:/Python312/python.exe", r"C:\Python312"),
        (r"\\server\tools\py\python.exe", r"\\server\tools\py"),
    ],
)
def test_the_dlls_are_where_pip_puts_them(python, dlls):
    assert Launch.elsewhere(python).dll_folder == dlls


@pytest.mark.parametrize("python", ["python.exe", "", r"C:\Python312", 'C:\\a" -c "x.exe'])
def test_only_a_full_path_is_taken(python):
    with pytest.raises(UsageError, match="full Windows path"):
        Launch.elsewhere(python)
