"""The version changes whenever the functions do.

Otherwise `pip install -U` keeps the old code, reports from different formulas bear the same stamp,
and a sheet cannot tell that the add-in is too old for it.
"""

import hashlib
import json

import xlrc
from xlrc.cells import FUNCTIONS
from xlrc.embed.names import library
from xlrc.syntax.seals import helper_name

# A line that has reached main is never changed. New functions need a new version and a new line.
DIGESTS = {
    "0.1.0": "3f24f707486e",
    "0.2.0": "6d474d07772b",
}


def digest(formulas):
    """An embedded name covers its function's arguments, equations, limits, notation and notes."""
    names = {name: helper_name(formulas[name]) for name in formulas if name != "XLRC_VERSION"}
    return hashlib.sha256(json.dumps(names, sort_keys=True).encode()).hexdigest()[:12]


def test_the_functions_are_those_of_this_version():
    today = digest({name: library()[name].formula for name in FUNCTIONS})
    assert DIGESTS.get(xlrc.__version__) == today, "raise the version, and add it to DIGESTS"


def test_the_versions_are_in_order_as_text_which_is_how_a_sheet_compares_them():
    assert list(DIGESTS) == sorted(DIGESTS) and list(DIGESTS)[-1] == xlrc.__version__
