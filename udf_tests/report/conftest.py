from functools import cache

import pytest

from udf_tests.templates import jobs
from udf_tests.templates.books import DESIGN, FIRST_ROW, design_sheet_alone, example, typed


@pytest.fixture(scope="session")
def job(tmp_path_factory):
    """The saved workbook of one of the four jobs, by its template's name."""

    @cache
    def saved(name):
        book = design_sheet_alone(name)
        for row, member in enumerate([*jobs.JOBS[name], {}], FIRST_ROW):
            for cell, value in typed(name, row, dict.fromkeys(example(name)) | member).items():
                book[DESIGN][cell] = value
        book.save(path := tmp_path_factory.mktemp("job") / name)
        return path

    return saved
