"""The checks of `xlrc doctor`, in order: first those that need no Excel, then those in Excel."""

import platform
import sysconfig
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from xlrc._version import __version__
from xlrc.core.text import Text
from xlrc.doctor import ADD_IN, EMBEDDED, FORMS, PORTABLE, forms
from xlrc.doctor.live import Trial, excel_diagnoses
from xlrc.excel import launch
from xlrc.excel.addin import Stamp
from xlrc.excel.diagnosis import Diagnosis, addin_diagnoses, ok, python_diagnoses
from xlrc.excel.install import WITHOUT_WINDOWS, addin_path

_NOT_TRIED = Text("Excel was not tried", "Excelでの確認は行っていません")
_ADD_IN_NOT_TRIED = Text(
    "The add-in was not tried in Excel", "アドインのExcelでの確認は行っていません"
)
_MEND = Text(
    "Mend the above, and run 'xlrc doctor' again.",
    "上の問題を解決してから、もう一度 xlrc doctor を実行してください。",
)


def examine(addin: Path | None, only: str | None) -> Iterator[Diagnosis]:
    """Check that xlrc works on this PC, yielding each outcome. `addin` None is the installed one.

    `only` limits the checks to one way of using xlrc: add-in, embedded LAMBDAs or plain formulas.
    """
    here = Stamp.of(launch.Launch.running())
    python = f"Python {platform.python_version()} ({sysconfig.get_platform()})"
    versions = f"{python}, xlrc {__version__}, xlwings {here.xlwings}"
    yield ok(versions, versions).briefly(f"{versions}, {platform.platform()}")

    wanted = {name: form for name, form in FORMS.items() if only in (None, name)}
    if addin is None and launch.on_windows():
        addin = addin_path()
    diagnoses = list(_before_excel(addin, here)) if ADD_IN in wanted.values() else []
    yield from diagnoses
    if not launch.on_windows():
        yield Diagnosis("skip", _NOT_TRIED, WITHOUT_WINDOWS)
        return

    failed = any(diagnosis.failed for diagnosis in diagnoses)
    sound_addin = addin if diagnoses and not failed else None
    trials: dict[Text, Trial] = {
        EMBEDDED: partial(forms.try_embedded, addin=sound_addin),
        PORTABLE: forms.try_portable,
    }
    if sound_addin:
        trials[ADD_IN] = partial(forms.try_addin, addin=sound_addin)
    elif diagnoses:
        yield Diagnosis("skip", _ADD_IN_NOT_TRIED, _MEND).briefly("add-in: not tried in Excel")
    to_run = {name: trials[form] for name, form in wanted.items() if form in trials}
    yield from excel_diagnoses(to_run)


def _before_excel(addin: Path | None, here: Stamp) -> Iterator[Diagnosis]:
    if addin:
        yield from addin_diagnoses(addin)
    if addin is None or not addin.is_file():  # then see whether installing could work
        yield from python_diagnoses(here)
