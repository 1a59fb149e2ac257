import pytest

from udf_tests.embed.engines import names_for
from xlrc.cells import FUNCTIONS
from xlrc.embed import workbook

USED = ("PILE_FS", "ARAKAWA_MEAN", "XLRC_CHECK")


@pytest.fixture
def few(monkeypatch):
    """`embed` writes only the functions that these tests call, which is far quicker."""
    own = ("XLRC_NOTE.PILE_FS", "XLRC_VALUE.PILE_FS", "XLRC_STEPS.PILE_FS")
    names = names_for([*USED, *own])
    monkeypatch.setattr(workbook, "library", lambda: names)
    monkeypatch.setattr(workbook, "FUNCTIONS", {name: FUNCTIONS[name] for name in USED})
    return names
