"""The report as headless Chromium lays it out and prints it."""

import os
import re
import shutil
import subprocess
from functools import partial

import pytest

from udf_tests import chromium as browser
from udf_tests.report.reading import report_on, summary
from udf_tests.templates.jobs import JOBS

pytestmark = pytest.mark.slow

# Counts the equations and figures that pass the edge of what holds them.
_MEASURE = """<script>document.title = 'clipped ' + [...document.querySelectorAll('math, td, text')]
.filter(e => e.getBoundingClientRect().right >
  e.parentElement.closest('td, svg, section').getBoundingClientRect().right + 1).length</script>"""


@pytest.fixture
def chromium(tmp_path):
    if not shutil.which("chromium") or not shutil.which("pdftotext"):
        (pytest.fail if os.environ.get("XLRC_REQUIRE_CHROMIUM") else pytest.skip)(
            "no chromium or no pdftotext"
        )
    return partial(browser.chromium, tmp_path)


def printed(chromium, page):
    pdf = page.with_suffix(".pdf")
    chromium(page, "--no-pdf-header-footer", f"--print-to-pdf={pdf}")
    command = ["pdftotext", "-layout", pdf, "-"]
    text = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    return text.split("\f")[:-1]


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_twelve_piles_print_on_26_pages_at_most_and_their_summary_on_3(lang, job, chromium):
    piles = job("columns.xlsx")
    expected = summary(report_on(piles, lang=lang))
    pages = printed(chromium, piles.with_suffix(".html"))
    assert 14 <= len(pages) <= 26
    for row in expected:
        assert re.search(" +".join(map(re.escape, row[:4])), pages[0])
    marks = [page.split()[0] for page in pages[1:-1]]  # each member's heads its every page
    assert list(dict.fromkeys(marks)) == [row[0] for row in expected]
    assert not re.search("[\0\ufffd]", "".join(pages))
    report_on(piles, lang=lang, summary=True)
    assert len(printed(chromium, piles.with_suffix(".html"))) <= 3


@pytest.mark.parametrize("name", JOBS)
def test_a_member_takes_two_pages_and_nothing_is_clipped(name, job, chromium):
    count = len(summary(report_on(job(name), lang="en")))
    page = job(name).with_suffix(".html")
    assert len(printed(chromium, page)) <= 2 + 2 * count
    page.write_text(re.sub("<meta http-equiv.*?>", "", page.read_text("utf-8")) + _MEASURE, "utf-8")
    assert "<title>clipped 0</title>" in chromium(page, "--dump-dom")
