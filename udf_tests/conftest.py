import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from udf_tests.libreoffice import SOFFICE, LibreOffice

pytest_plugins = ["pytester"]

# Open workbooks hold millions of objects, and the usual rate of collection takes a tenth of a run.
gc.set_threshold(50_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    """The folder of public test results and Excel-saved workbooks, which is not redistributed."""
    beside = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("XLRC_TEST_DATA", beside))
    if not folder.is_dir():
        pytest.skip("no outside data: set XLRC_TEST_DATA to its folder")
    return folder


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    if SOFFICE is None:
        if os.environ.get("XLRC_REQUIRE_LIBREOFFICE"):
            pytest.fail("LibreOffice is required for this run, and soffice is not on PATH")
        pytest.skip("LibreOffice is not installed")
    return LibreOffice(tmp_path_factory.mktemp("libreoffice"))
