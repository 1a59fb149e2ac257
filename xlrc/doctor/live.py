"""Running checks in a hidden Excel of our own, so that the user's workbooks are not touched."""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from xlrc.core.text import Text
from xlrc.excel.diagnosis import Diagnosis, fail, ok
from xlrc.excel.server import import_xlwings

# A trial checks one form of the functions, given Excel's Application and a folder for its files.
Trial: TypeAlias = Callable[[Any, Path], Iterator[Diagnosis]]

TIME_LIMIT = 300.0  # seconds for each trial

_NOT_REGISTERED = {-2147221005, -2147221164}  # CO_E_CLASSSTRING, REGDB_E_CLASSNOTREG
# msoAutomationSecurityByUI. Unless told, an Excel that a program starts runs every macro.
_USERS_OWN_SECURITY = 2
_INTERFACE_LANGUAGE = 2  # msoLanguageIDUI
_TRY_BY_HAND = Text(
    "Start Excel, answer any dialog that it shows, close it, and try again.",
    "Excelを起動し、ダイアログが出たら応答してから閉じて、やり直してください。",
)


def excel_diagnoses(trials: Mapping[str, Trial]) -> Iterator[Diagnosis]:
    """Run each set of checks in a new Excel, so that a hang or a loaded add-in spoils no other."""
    for number, (name, trial) in enumerate(trials.items()):
        try:
            application = import_xlwings().App(visible=False, add_book=False)
        except Exception as error:  # pywin32's com_error, which exists only on Windows
            yield _not_started(error).briefly("Excel did not start")
            return
        yield from _run(application, name, trial, describe=number == 0)


def _run(application: Any, name: str, trial: Trial, describe: bool) -> Iterator[Diagnosis]:
    excel, process, has_hung = application.api, application.pid, threading.Event()

    # Neither xlwings' kill() nor its quit() will do: they end every Excel that has no window.
    def end_excel() -> None:
        has_hung.set()
        os.kill(process, signal.SIGTERM)

    timer = threading.Timer(TIME_LIMIT, end_excel)
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            timer.start()
            excel.DisplayAlerts = False
            excel.AutomationSecurity = _USERS_OWN_SECURITY
            if describe:
                yield _description(excel)
            yield from trial(excel, Path(folder))
        except Exception as error:
            yield _hung(name) if has_hung.is_set() else _stopped(name, error)
        finally:
            with suppress(Exception):
                excel.Quit()
            timer.cancel()


def _description(excel: Any) -> Diagnosis:
    language = excel.LanguageSettings.LanguageID(_INTERFACE_LANGUAGE)
    words = f"Excel {excel.Version} ({excel.Build:.0f}), {excel.OperatingSystem}, LCID {language}"
    return ok(words, words).briefly(words)


def _hung(name: str) -> Diagnosis:
    return fail(
        f"Excel had not finished the {name} check after {TIME_LIMIT:.0f} seconds, and was ended",
        f"{name} の確認が {TIME_LIMIT:.0f} 秒で終わらないため、Excelを終了しました",
        _TRY_BY_HAND,
    ).briefly(f"{name}: Excel hung")


def _stopped(name: str, error: Exception) -> Diagnosis:
    return fail(
        f"The {name} check was stopped: {error}",
        f"{name} の確認が中断されました: {error}",
        _TRY_BY_HAND,
    ).briefly(f"{name}: stopped by {type(error).__name__} {getattr(error, 'hresult', '')}".strip())


def _not_started(error: Exception) -> Diagnosis:
    if getattr(error, "hresult", None) not in _NOT_REGISTERED:
        return fail(
            f"Excel could not be started: {error}", f"Excelを起動できません: {error}", _TRY_BY_HAND
        )
    return fail(
        "Excel is not installed for this user",
        "このユーザーにはExcelがインストールされていません",
        Text(
            "Install the desktop Excel, or use 'xlrc portable', which needs no add-in.",
            "デスクトップ版Excelをインストールするか、アドインの不要な xlrc portable を"
            "使ってください。",
        ),
    )
