"""Every check, in the order in which one thing depends on another."""

import platform
import sysconfig
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from xlrc._version import __version__
from xlrc.core.text import Text
from xlrc.doctor import forms
from xlrc.doctor.live import excel_findings
from xlrc.excel import launch
from xlrc.excel.addin import Stamp
from xlrc.excel.diagnosis import Diagnosis, addin_findings, ok, python_findings
from xlrc.excel.install import WITHOUT_WINDOWS, addin_path

_NOT_TRIED = Text("Excel was not tried", "Excelでの確認は行っていません")
_ADD_IN_NOT_TRIED = Text(
    "The add-in was not tried in Excel", "アドインのExcelでの確認は行っていません"
)
_MEND = Text(
    "Mend the above, and run 'xlrc doctor' again.",
    "上の問題を解決してから、もう一度 xlrc doctor を実行してください。",
)


def examine(addin: Path | None, wanted: Sequence[str]) -> Iterator[Diagnosis]:
    """Check the `wanted` forms of the functions. `addin` is None for the installed add-in."""
    here = Stamp.of(launch.Launch.running())
    python = f"Python {platform.python_version()} ({sysconfig.get_platform()})"
    versions = f"{python}, xlrc {__version__}, xlwings {here.xlwings}"
    yield ok(versions, versions).briefly(f"{versions}, {platform.platform()}")

    if addin is None and launch.on_windows():
        addin = addin_path()
    findings = list(_before_excel(addin, here)) if "addin" in wanted else []
    yield from findings
    if not launch.on_windows():
        yield Diagnosis("skip", _NOT_TRIED, WITHOUT_WINDOWS)
        return

    sound = addin if findings and not any(finding.failed for finding in findings) else None
    trials = {
        "embedded": partial(forms.try_embedded, addin=sound),
        "portable": partial(forms.try_portable),
    }
    if sound:
        trials["addin"] = partial(forms.try_addin, addin=sound)
    elif findings:
        yield Diagnosis("skip", _ADD_IN_NOT_TRIED, _MEND).briefly("add-in: not tried in Excel")
    yield from excel_findings({form: trials[form] for form in wanted if form in trials})


def _before_excel(addin: Path | None, here: Stamp) -> Iterator[Diagnosis]:
    if addin:
        yield from addin_findings(addin)
    if addin is None or not addin.is_file():  # then see whether installing could work
        yield from python_findings(here)
