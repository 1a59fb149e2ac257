"""Install or remove the add-in for the current Windows user.

Excel opens every file in the user's XLSTART folder and trusts it by default, so installing is
writing one file: no registry key, no administrator, and no change to the Trust Center.
"""

import os
import sys
from pathlib import Path

from xlrc.core.text import Text
from xlrc.excel import launch
from xlrc.excel.addin import Stamp, build, locked
from xlrc.excel.diagnosis import python_diagnoses
from xlrc.excel.errors import InstallError

WITHOUT_WINDOWS = Text(
    "The add-in needs Excel for Windows. On this system, 'xlrc new DIR --portable' and "
    "'xlrc portable' give workbooks that need no add-in, 'xlrc check' and 'xlrc recalc' calculate "
    "without Excel, and 'xlrc addin build' makes an add-in for a Windows PC.",
    "アドインにはWindows版Excelが必要です。この環境では、xlrc new DIR --portable と "
    "xlrc portable でアドイン不要のブックを作成でき、xlrc check と xlrc recalc でExcelなしに計算"
    "でき、xlrc addin build でWindows PC用のアドインを作成できます。",
)


def addin_path() -> Path:
    if not launch.on_windows():
        raise InstallError(*WITHOUT_WINDOWS)
    profile = os.environ.get("APPDATA")
    if not profile:
        raise InstallError(
            "APPDATA is not set; run this command in an ordinary Command Prompt",
            "環境変数 APPDATA がありません。通常のコマンドプロンプトで実行してください。",
        )
    return Path(profile, "Microsoft", "Excel", "XLSTART", "xlrc.xlam")


def install() -> bool:
    """Install an add-in that starts this Python. Return False if it is already up to date."""
    path = addin_path()
    if "WindowsApps" in sys.base_prefix:
        raise InstallError(
            "the Microsoft Store's Python writes to a private copy of your profile, where Excel "
            "would not find the add-in; install Python from python.org, and xlrc into that",
            "Microsoft Store版のPythonは、Excelから見えない場所にアドインを書き込みます。"
            "python.org のPythonをインストールし、そこにxlrcをインストールしてください。",
        )
    wanted = Stamp.of(launch.Launch.running())
    for diagnosis in python_diagnoses(wanted):
        if diagnosis.failed:
            text, advice = diagnosis.text, diagnosis.advice
            raise InstallError(f"{text.en}. {advice.en}", f"{text.ja}。{advice.ja}")
    if path.exists() and Stamp.read(path) == wanted:
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    build(path, wanted.launch)
    return True


def remove() -> bool:
    """Delete the installed add-in. Return False if there is none."""
    path = addin_path()
    if not path.exists():
        return False
    Stamp.read(path)  # raises unless the file is an xlrc add-in, so no other is deleted
    try:
        path.unlink()
    except PermissionError:
        raise locked(path) from None
    return True
