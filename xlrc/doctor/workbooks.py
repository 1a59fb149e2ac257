"""Opening saved workbooks in Excel, and judging what it calculates."""

import io
import math
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from xlrc.cells import Cell, Grid
from xlrc.cells.ranges import as_grid
from xlrc.core.text import Text
from xlrc.embed.linking import linked
from xlrc.excel.com import to_argument, to_cell
from xlrc.excel.diagnosis import Diagnosis, fail, ok
from xlrc.headless import open_workbook
from xlrc.headless.findings import show
from xlrc.syntax.address import cell_name
from xlrc.templates import shipped
from xlrc.xlsx.package import Package

TEMPLATE = "bearing.xlsx"
_FIRST_ROW, _EXAMPLES = 9, "A9:EZ13"  # the template's example rows, hidden columns included
_LOAD, _TOO_HEAVY = "M9", 9000.0  # kN, which turns the first example from OK to NG
_VERDICTS = ("OK", "CHECK", "NG", "ERROR")
_KEEP_LINKS_AS_THEY_ARE = 0  # Workbooks.Open's UpdateLinks, so that Excel does not ask


def _do_not_use(form: Text) -> Text:
    return Text(
        f"Do not rely on {form.en} workbooks on this PC. Please tell xlrc's maintainers.",
        f"このPCでは{form.ja}のブックの結果を信用せず、xlrcの開発者にお知らせください。",
    )


@contextmanager
def opened(excel: Any, path: Path, folder: Path) -> Iterator[Any]:
    """Open a copy of a workbook, as the user may have the original open. Yield its first sheet."""
    copy = shutil.copy(path, mkdtemp(dir=folder))
    book = excel.Workbooks.Open(str(copy), _KEEP_LINKS_AS_THEY_ARE)
    try:
        yield book.Worksheets(1)
    finally:
        book.Close(False)


def saved_call(
    excel: Any, folder: Path, call: tuple[str, float], link: bool = False, own: str = ""
) -> Cell:
    """Return what Excel gives for `call`, a (function, argument), when it loads it from a file.

    `link` saves it as a link to the add-in. `own` is a LAMBDA to define under the function's name.
    """
    name, argument = call
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.worksheets[0]["A1"] = f"={name}({argument})"
    if own:
        book.defined_names[name] = DefinedName(name, attr_text=own)
    book.save(data)
    package = Package(data.getvalue(), "call.xlsx")
    (folder / package.name).write_bytes(linked(package).data if link else package.data)
    with opened(excel, folder / package.name, folder) as sheet:
        excel.CalculateFull()
        return to_cell(sheet.Range("A1").Value2)


def selfcheck_diagnosis(excel: Any, form: Text, path: Path, folder: Path) -> Diagnosis:
    """Recalculate the self-check workbook in Excel, and report whether its verdict is OK."""
    start = time.perf_counter()
    with opened(excel, path, folder) as sheet:
        excel.CalculateFull()
        rows, seconds = as_grid(to_argument(sheet.UsedRange.Value2)), time.perf_counter() - start
    # The verdict heads column A. A check's row has its formula in B, and ends in NG if it failed.
    if next((row[0] for row in rows if row[0] in _VERDICTS), None) == "OK":
        return ok(
            f"The {form.en} self-check says OK, in {seconds:.1f} s",
            f"{form.ja}の動作確認ブックの結果はOKです（{seconds:.1f} 秒）",
        ).briefly(f"{form.en} self-check: {seconds:.1f} s")
    failed = [f"{row[1]} → {show(row[2])}" for row in rows if row[-1] == "NG"]
    first = f": {failed[0]}" if failed else ""
    return fail(
        f"The {form.en} self-check does not say OK{first}",
        f"{form.ja}の動作確認ブックの結果がOKになりません{first}",
        _do_not_use(form),
    ).briefly(f"{form.en} self-check: {len(failed)} NG{first}")


def template_diagnosis(excel: Any, form: Text, path: Path, folder: Path) -> Diagnosis:
    """Recalculate a design template in Excel, time it, and compare its examples with Python.

    Saved values could pass for calculated ones, so they are compared again with an input changed.
    """
    in_python = open_workbook(shipped.folder() / TEMPLATE)
    expected = [in_python[_EXAMPLES]]
    in_python[_LOAD] = _TOO_HEAVY
    expected.append(in_python[_EXAMPLES])

    times = [time.perf_counter()]
    with opened(excel, path, folder) as sheet:
        times.append(time.perf_counter())
        excel.CalculateFull()
        got = [sheet.Range(_EXAMPLES).Value2]
        times.append(time.perf_counter())
        sheet.Range(_LOAD).Value2 = _TOO_HEAVY
        excel.Calculate()
        got.append(sheet.Range(_EXAMPLES).Value2)
        times.append(time.perf_counter())
    opening, whole, change = (f"{end - start:.1f}" for start, end in pairwise(times))
    took = f"opens in {opening} s, recalculates in {whole} s, and follows an input in {change} s"

    for wanted, found in zip(expected, got, strict=True):
        for cell, ours, excels in _differences(as_grid(wanted), as_grid(to_argument(found))):
            return fail(
                f"{cell} of the {form.en} {TEMPLATE} is {excels} in Excel, and {ours} in Python",
                f"{form.ja}の {TEMPLATE} の {cell} が、Excelでは {excels}、Pythonでは {ours} です",
                _do_not_use(form),
            ).briefly(f"{form.en} template: {cell} is {excels}, not {ours}")
    return ok(
        f"The {form.en} {TEMPLATE} agrees with Python. It {took}",
        f"{form.ja}の {TEMPLATE} はPythonと一致します"
        f"（開く {opening} 秒、再計算 {whole} 秒、入力の変更 {change} 秒）",
    ).briefly(f"{form.en} template: {took}")


def _differences(expected: Grid, got: Grid) -> Iterator[tuple[str, str, str]]:
    """Yield (cell, expected, got) where a number or OK/NG verdict differs. Other text may vary."""
    for row, cells in enumerate(zip(expected, got, strict=True), _FIRST_ROW):
        for column, (ours, excels) in enumerate(zip(*cells, strict=True), 1):
            if type(ours) is float:
                agree = type(excels) is float and math.isclose(ours, excels, abs_tol=1e-9)
            else:
                agree = ours not in _VERDICTS or ours == excels
            if not agree:
                yield cell_name(row, column), show(ours), show(excels)
