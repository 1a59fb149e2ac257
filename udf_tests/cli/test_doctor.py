"""`xlrc doctor` where there is no Windows. The rest is in udf_tests/windows."""

import pytest

from xlrc.cli.main import main
from xlrc.excel import launch


@pytest.mark.parametrize(
    ("lang", "ending"), [("en", "No problems found.\n"), ("ja", "問題はありません。\n")]
)
def test_it_really_starts_python_and_says_what_works(monkeypatch, capsys, lang, ending):
    monkeypatch.setattr(launch, "on_windows", lambda: False)
    assert main(["doctor", "--lang", lang]) == 0
    said = capsys.readouterr().out
    assert said.count("\nok ") == 1 and "xlrc portable" in said and said.endswith(ending)


def test_only_another_form_leaves_the_add_in_unchecked(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(launch, "on_windows", lambda: False)
    missing = ["doctor", "--addin", str(tmp_path / "missing.xlam")]
    assert main([*missing, "--only", "embedded"]) == 0
    assert "missing.xlam" not in capsys.readouterr().out
    assert main([*missing, "--only", "addin"]) == 1
    assert "missing.xlam" in capsys.readouterr().out
