"""Workbooks as tests: `pytest --xlrc workbooks/`, and the `xlrc_workbook` fixture.

pytest imports this in every run wherever xlrc is installed, so nothing else is imported until used.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from xlrc.headless import Workbook

_MOST_KEPT_OPEN = 8


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("xlrc", "workbooks as tests")
    group.addoption(
        "--xlrc",
        action="store_true",
        help="collect each Excel workbook as a test, which passes where 'xlrc check' does",
    )
    group.addoption(
        "--xlrc-strict", action="store_true", help="fail on what check --strict fails on"
    )
    group.addoption("--xlrc-rel-tol", type=float, metavar="X", help="as 'xlrc check --rel-tol'")
    group.addoption("--xlrc-abs-tol", type=float, metavar="X", help="as 'xlrc check --abs-tol'")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> WorkbookFile | None:
    if not parent.config.getoption("xlrc"):
        return None
    from xlrc.xlsx.package import looks_like_workbook

    if not looks_like_workbook(file_path.name):
        return None
    return WorkbookFile.from_parent(parent, path=file_path)


class WorkbookFile(pytest.File):
    """A workbook that pytest collects as one test. It is opened only by the worker that runs it."""

    def collect(self) -> Iterator[WorkbookCheck]:
        yield WorkbookCheck.from_parent(self, name="check")


class WorkbookCheck(pytest.Item):
    def runtest(self) -> None:
        from xlrc.core.errors import UsageError, XlrcWarning
        from xlrc.headless import open_workbook

        option = self.config.getoption
        given = {name: option(f"xlrc_{name}") for name in ("rel_tol", "abs_tol", "strict")}
        options = {name: value for name, value in given.items() if value is not None}
        try:
            report = open_workbook(self.path).check(**options)
        except UsageError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        report.path = self.nodeid.rpartition("::")[0] or self.path.name
        self.user_properties += [("cells_compared", report.compared), ("checks", report.checks)]
        text = report.text(None if option("verbose") > 1 else 20)
        if not report.passed:
            pytest.fail(text, pytrace=False)
        if report.warnings:
            warnings.warn_explicit(text, XlrcWarning, str(self.path), 0)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"workbook {self.path.name}"


@pytest.fixture(scope="session")
def _xlrc_open_workbooks() -> dict[tuple[Path, int, int], Workbook]:
    return {}


@pytest.fixture
def xlrc_workbook(
    request: pytest.FixtureRequest, _xlrc_open_workbooks: dict[tuple[Path, int, int], Workbook]
) -> Iterator[Callable[[str | os.PathLike[str]], Workbook]]:
    """Give a test a function like `xlrc.open_workbook`, which loads each file once for all tests.

    Cells that a test sets are put back after it. A relative path is looked for beside the test's
    file, and then in pytest's root directory.
    """
    from xlrc.headless import open_workbook

    used: list[Workbook] = []

    def opened(path: str | os.PathLike[str]) -> Workbook:
        places = [request.path.parent / path, request.config.rootpath / path]
        file = next((place for place in places if place.exists()), None)
        if file is None:
            return open_workbook(places[0])  # which says that it is missing
        status = file.stat()
        key = file.resolve(), status.st_mtime_ns, status.st_size
        book = _xlrc_open_workbooks.pop(key, None) or open_workbook(file)
        _xlrc_open_workbooks[key] = book
        while len(_xlrc_open_workbooks) > _MOST_KEPT_OPEN:
            del _xlrc_open_workbooks[next(iter(_xlrc_open_workbooks))]
        used.append(book)
        return book

    yield opened
    for book in used:
        book.reset()
