"""What an editor sees of the API."""

from pathlib import Path

import pytest

PROGRAM = """
import numpy as np
import xlrc

one: float = xlrc.circ_mu(350, 35, "12-D16", "SD390", 30, n=300)
many: int = xlrc.circ_qa1(np.ones(3), 24).size
area: float = xlrc.rebar_area("D10")
error: type[ValueError] = xlrc.InputError
xlrc.open_workbook("walls.xlsx").check()
xlrc.circ_qa1(350)  # wrong
xlrc.circ_qa3  # wrong
text: str = xlrc.pile_fs(24)  # wrong
"""


@pytest.mark.slow
def test_a_type_checker_accepts_good_calls_and_finds_the_wrong_ones(tmp_path, monkeypatch):
    api = pytest.importorskip("mypy.api")
    monkeypatch.setenv("MYPYPATH", str(Path(__file__).parents[2]))
    monkeypatch.chdir(tmp_path)
    Path("user.py").write_text(PROGRAM)
    lines = api.run(["--follow-imports=silent", "user.py"])[0].splitlines()
    flagged = {int(line.split(":")[1]) for line in lines if ": error:" in line}
    assert flagged == {i for i, line in enumerate(PROGRAM.split("\n"), 1) if "# wrong" in line}
