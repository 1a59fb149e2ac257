"""Checks of an add-in that need no Excel, and `Diagnosis`, the outcome of any one check."""

import ctypes
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import metadata
from pathlib import Path
from typing import Literal

from xlrc.core.text import NO_TEXT, Text
from xlrc.excel import launch
from xlrc.excel.addin import Stamp
from xlrc.excel.errors import InstallError

_INSTALL = Text(
    "Close Excel and run 'xlrc addin install'.",
    "Excelを閉じて、xlrc addin install を実行してください。",
)
ASK_IT = Text(
    "Security software may be stopping it: show your IT staff the list in docs/excel.md.",
    "セキュリティソフトが止めている可能性があります。docs/excel.md の For IT staff の一覧を、"
    "システム管理者に見せてください。",
)


@dataclass(frozen=True)
class Diagnosis:
    """The outcome of one check, with advice for the user. Only the state "FAIL" is a failure."""

    state: Literal["ok", "note", "FAIL", "skip"]
    text: Text
    advice: Text = NO_TEXT
    brief: str = ""  # its line in a bug report

    def briefly(self, brief: str) -> "Diagnosis":
        return replace(self, brief=brief)

    @property
    def failed(self) -> bool:
        return self.state == "FAIL"

    def into(self, lang: str) -> str:
        advice = self.advice.into(lang)
        return f"{self.state:<5} {self.text.into(lang)}" + (f"\n      {advice}" if advice else "")


def ok(en: str, ja: str) -> Diagnosis:
    return Diagnosis("ok", Text(en, ja))


def fail(en: str, ja: str, *advice: Text) -> Diagnosis:
    whole = Text(" ".join(one.en for one in advice), "".join(one.ja for one in advice))
    return Diagnosis("FAIL", Text(en, ja), whole)


def python_diagnoses(stamp: Stamp) -> Iterator[Diagnosis]:
    """Check that the add-in's Python exists, has xlwings' DLLs, and starts."""
    python = stamp.launch.python
    if not Path(python).is_file():
        yield fail(
            f"The add-in's Python, {python}, is not there",
            f"アドインが使うPython（{python}）がありません",
            _INSTALL,
        )
        return
    if launch.on_windows():
        yield _dll_diagnosis(stamp)
    failure = stamp.launch.failure()
    if failure is None:
        yield ok(
            f"{python} starts as Excel would start it, and loads xlrc and xlwings",
            f"{python} はExcelと同じ方法で起動でき、xlrcとxlwingsを読み込めます",
        )
    else:
        yield fail(
            f"{python} does not start as Excel would start it: {failure}",
            f"{python} をExcelと同じ方法で起動できません: {failure}",
            Text(
                "The add-in ignores PYTHONPATH and the current folder, so install xlrc into that "
                "Python, with 'py -m pip install .' in xlrc's folder.",
                "アドインは PYTHONPATH と現在のフォルダーを参照しません。xlrcのフォルダーで "
                "py -m pip install . を実行し、このPythonにインストールしてください。",
            ),
        )


def _dll_diagnosis(stamp: Stamp) -> Diagnosis:
    folder = Path(stamp.launch.dll_folder)
    dll32, dll64 = launch.dll_names(stamp.xlwings)
    missing = [name for name in (dll32, dll64) if not (folder / name).is_file()]
    if missing:
        return fail(
            f"{folder} lacks {' and '.join(missing)}",
            f"{folder} に {' と '.join(missing)} がありません",
            *_dll_advice(stamp),
        )
    try:
        if _is_x64():  # any other Python cannot load it, though Excel can
            ctypes.CDLL(str(folder / dll64))
    except OSError as error:
        return fail(
            f"{folder / dll64} could not be loaded: {error}",
            f"{folder / dll64} を読み込めません: {error}",
            *_dll_advice(stamp),
        )
    return ok(
        f"The DLLs of xlwings {stamp.xlwings} are in {folder}",
        f"xlwings {stamp.xlwings} のDLLは {folder} にあります",
    )


def _is_x64() -> bool:
    return sysconfig.get_platform() == "win-amd64"


def _dll_advice(stamp: Stamp) -> Iterator[Text]:
    if not _is_x64() or not launch.dlls_of_xlwings():
        yield Text(
            "xlwings has no DLLs for this Python. Install xlrc into the 64-bit (x64) Python 3.13 "
            "from python.org, which also serves 32-bit Excel and runs on Windows 11 for ARM.",
            "このPython用のxlwingsにはDLLがありません。32ビット版のExcelやARM版Windows 11でも、"
            "python.org の64ビット（x64）版Python 3.13にxlrcをインストールしてください。",
        )
    elif stamp.xlwings != metadata.version("xlwings"):
        yield Text(
            "xlwings has changed since the add-in was built.",
            "アドインの作成後に、xlwingsが変わりました。",
        )
        yield _INSTALL
    else:
        command = f"py -m pip install --force-reinstall xlwings=={stamp.xlwings}"
        yield Text(f"Run '{command}'.", f"{command} を実行してください。")
        yield ASK_IT


def addin_diagnoses(path: Path) -> Iterator[Diagnosis]:
    """Check that the add-in exists, matches the installed xlrc, and can start its Python."""
    if not path.is_file():
        yield fail(f"There is no add-in at {path}", f"{path} にアドインがありません", _INSTALL)
        return
    try:
        stamp = Stamp.read(path)
    except InstallError as error:
        yield fail(*error.text, _INSTALL)
        return
    yield ok(f"The add-in is at {path}", f"アドインは {path} にあります")
    yield _version_diagnosis(stamp)
    yield from python_diagnoses(stamp)


def _version_diagnosis(stamp: Stamp) -> Diagnosis:
    now, running = Stamp.of(stamp.launch), launch.Launch.running().python
    built = Text(
        f"It was built with xlrc {stamp.xlrc} and xlwings {stamp.xlwings}",
        f"アドインは xlrc {stamp.xlrc} と xlwings {stamp.xlwings} で作成されています",
    )
    if Path(stamp.launch.python) != Path(running):
        return fail(
            f"It starts {stamp.launch.python}, and this is {running}",
            f"アドインは {stamp.launch.python} を起動しますが、実行中のPythonは {running} です",
            Text(
                "To check it, run this command with that Python. To use this one:",
                "確認するには、そのPythonでこのコマンドを実行します。実行中のPythonを使うには、",
            ),
            _INSTALL,
        )
    if (stamp.xlrc, stamp.xlwings) != (now.xlrc, now.xlwings):
        return fail(
            f"{built.en}, and xlrc {now.xlrc} and xlwings {now.xlwings} are installed",
            f"{built.ja}が、現在は xlrc {now.xlrc} と xlwings {now.xlwings} です",
            _INSTALL,
        )
    if stamp != now:
        return fail(
            "It differs from what the installed xlrc builds",
            "アドインの内容が、インストール済みのxlrcと一致しません",
            _INSTALL,
        )
    return ok(f"{built.en}, as installed", f"{built.ja}（インストール済みのものと同じ）")
