"""What workbooks/install-addin.cmd runs: install xlrc and the add-in, then check them.

It runs from the unpacked project before xlrc is installed, and perhaps on a Python that is too
old. So it imports nothing of xlrc, and uses no newer syntax than Python 3.7 has.
"""

import ctypes
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).absolute().parents[2]
WHEELS = PROJECT / "wheels"
OLDEST_PYTHON = [3, 10]
XLWINGS = "xlwings>=0.37,<0.38"  # as in pyproject.toml
JAPANESE = 0x411

# A script by which a Python describes itself. JSON is ASCII, so a path survives any code page.
DESCRIBE = (
    "import importlib.util, json, sys, sysconfig; print(json.dumps(dict(path=sys.executable, "
    "version=sys.version_info[:2], platform=sysconfig.get_platform(), prefix=sys.base_prefix, "
    "has_xlrc=bool(importlib.util.find_spec('xlrc')))))"
)
# Keys of MESSAGES, each with a pattern for what pip says when the network fails in that way.
NETWORK_FAULTS = {
    "proxy login": r"\b407 |Proxy Authentication",
    "certificate": "CERTIFICATE_VERIFY_FAILED",
    "no connection": "ProxyError|ConnectionError|ConnectTimeout|ReadTimeout|ConnectionReset",
}

MESSAGES = {
    "no python": (
        "Nothing was installed, because no Python above can serve. Install the 64-bit (x64) Python "
        "3.13 from python.org, then double-click this file again. With python.org's install "
        "manager, the command is: py install 3.13-64",
        "上のPythonはどれも使えないため、何もインストールしていません。python.org の64ビット"
        "（x64）版Python 3.13をインストールしてから、もう一度ダブルクリックしてください。"
        "Python install manager では、次のコマンドです: py install 3.13-64",
    ),
    "too old": ("it is older than 3.10", "3.10より古い版です"),
    "store": (
        "the Microsoft Store's Python writes where Excel does not look",
        "Microsoft Store版は、Excelから見えない場所に書き込みます",
    ),
    "no dlls": ("xlwings has no DLLs for it", "このPython用のxlwingsにはDLLがありません"),
    "no wheel": (
        "the wheels folder has no xlwings with DLLs for it. Fill the folder for this version",
        "wheels フォルダーに、このバージョン用のDLL付きxlwingsがありません",
    ),
    "no pip": ("its pip does not run", "pip を実行できません"),
    "proxy login": (
        "Your office's proxy asks for a login, and pip cannot use that of Windows.",
        "社内のプロキシが認証を求めていますが、pip はWindowsの認証を使えません。",
    ),
    "certificate": (
        "pip does not trust the certificate that it was shown, as when a proxy inspects traffic. "
        "Your IT staff can name the office's certificate in PIP_CERT.",
        "pip が証明書を信頼できません（通信を検査するプロキシでよく起きます）。"
        "システム管理者に、社内の証明書を PIP_CERT に設定してもらってください。",
    ),
    "no connection": (
        "pip could not reach the internet. If your browser can, the cause is a proxy: pip does not "
        "read the script (PAC file) that names it.",
        "pip がインターネットに接続できません。ブラウザーでは接続できるなら、原因はプロキシです"
        "（pip は自動構成スクリプトを読みません）。",
    ),
    "proxy advice": (
        "Ask your IT staff for the proxy's address. In a Command Prompt, type "
        "set HTTPS_PROXY=http://host:port and then run install-addin.cmd there. Or install with no "
        "network from a wheels folder, as docs/excel.md describes.",
        "プロキシのアドレスをシステム管理者に確認し、コマンドプロンプトで "
        "set HTTPS_PROXY=http://ホスト:ポート と入力してから、同じ画面で install-addin.cmd を実行"
        "してください。wheels フォルダーを使えば、ネットワークは不要です（docs/ja/excel.md）。",
    ),
    "package": (
        "[1/3] Installing xlrc. This needs the internet, and may take a few minutes.",
        "[1/3] xlrcをインストールしています。インターネット接続が必要で、数分かかります。",
    ),
    "package from wheels": (
        "[1/3] Installing xlrc from the wheels folder, with no network.",
        "[1/3] xlrcを wheels フォルダーからインストールしています（ネットワークは使いません）。",
    ),
    "package failed": (
        "FAILED: xlrc could not be installed. Close Excel, mend what is named above, and "
        "double-click this file again. If it still fails, show this window to your IT staff.",
        "失敗: xlrcをインストールできませんでした。Excelを閉じ、上に表示された原因を直して、もう"
        "一度ダブルクリックしてください。直らなければ、この画面をシステム管理者に見せてください。",
    ),
    "add-in": ("[2/3] Installing the add-in.", "[2/3] アドインをインストールしています。"),
    "add-in failed": (
        "FAILED: the add-in was not installed. Do as it says above, then double-click this file "
        "again.",
        "失敗: アドインをインストールできませんでした。上の指示に従ってから、もう一度"
        "ダブルクリックしてください。",
    ),
    "check": ("[3/3] Checking it in a hidden Excel.", "[3/3] 非表示のExcelで確認しています。"),
    "check failed": (
        "FAILED: the add-in is installed, but did not pass its check, so do not use it yet. Do as "
        "it says under each FAIL above, then double-click this file again.",
        "失敗: アドインはインストールしましたが、確認に合格していないため、まだ使わないでください。"
        "上の FAIL の指示に従ってから、もう一度ダブルクリックしてください。",
    ),
    "done": (
        "DONE: the add-in is installed, and passed its check. Start Excel afresh to use it.",
        "完了: アドインをインストールし、確認に合格しました。Excelを起動し直すと使えます。",
    ),
}


def windows_language() -> str:
    if sys.platform == "win32" and ctypes.windll.kernel32.GetUserDefaultUILanguage() == JAPANESE:
        return "ja"
    return "en"


class PipFailed(Exception):
    """A run of pip failed. The exception's text is pip's error output."""

    def network_fault(self) -> str:
        return next((key for key, sign in NETWORK_FAULTS.items() if re.search(sign, str(self))), "")


def output_of(*command: str) -> str:
    """Return what a command prints, or "". It runs in sys.prefix, so as not to import ./xlrc."""
    try:
        done = subprocess.run(
            command, cwd=sys.prefix, stdin=subprocess.DEVNULL, capture_output=True
        )
    except OSError:
        return ""
    return done.stdout.decode("ascii", "replace")


def pythons() -> "list[dict[str, Any]]":
    """Describe this Python, and each that `py -0p` lists. Those that have xlrc come first.

    The launcher is asked for each by its tag, since the paths that it lists may be in any encoding.
    """
    py = shutil.which("py") or "py"
    listed = re.findall(r"^ *(-\S+)", output_of(py, "-0p"), re.MULTILINE)
    commands = [[py, re.sub(r"[\[\]]", "", tag)] for tag in listed]  # as in -V:3.13[-64]
    found = {}
    for command in [*commands, [sys.executable]]:
        for line in re.findall(r"^{.*}", output_of(*command, "-E", "-c", DESCRIBE), re.MULTILINE):
            python = json.loads(line)
            found[python["path"].lower()] = python
    return sorted(found.values(), key=lambda python: not python["has_xlrc"])


def pip(python: str, action: str, *arguments: str) -> None:
    """Run pip in the given Python. If the project has a wheels folder, pip looks nowhere else."""
    offline = ["--no-index", "--find-links", WHEELS.as_uri()] if WHEELS.is_dir() else []
    command = [python, "-m", "pip", action, "--disable-pip-version-check", "--no-input", *offline]
    done = subprocess.run(
        [*command, *arguments], cwd=sys.prefix, stderr=subprocess.PIPE, errors="replace"
    )
    if done.returncode:
        raise PipFailed(done.stderr)


def objection(python: "dict[str, Any]") -> str:
    """Return "" if this Python can run the add-in, or else a code for why not, like "too old"."""
    if python["version"] < OLDEST_PYTHON:
        return "too old"
    if "WindowsApps" in python["prefix"]:
        return "store"
    if python["platform"] != "win-amd64":
        return "no dlls"
    # Where xlwings has no build for a Python, pip would quietly take one that has no DLLs.
    with tempfile.TemporaryDirectory() as folder:
        options = ["-q", "--no-deps", "--only-binary", ":all:", "--retries", "1", "-d", folder]
        try:
            pip(python["path"], "download", *options, XLWINGS)
        except PipFailed as failure:
            if "No module named pip" in str(failure):
                return "no pip"
            if failure.network_fault() or "No matching distribution" not in str(failure):
                raise
        if list(Path(folder).glob("*win_amd64.whl")):
            return ""
    return "no wheel" if WHEELS.is_dir() else "no dlls"


def install(lang: str) -> int:
    def words(key: str) -> str:
        english, japanese = MESSAGES[key]
        return japanese if lang == "ja" else english

    def say(key: str) -> None:
        print(f"\n{words(key)}", flush=True)

    say("package from wheels" if WHEELS.is_dir() else "package")
    try:
        for python in pythons():
            reason = objection(python)
            label = "Python {}.{}, {}".format(*python["version"], python["path"])
            print(f"{label}: {words(reason)}" if reason else label, flush=True)
            if not reason:
                break
        else:
            say("no python")
            return 2
        pip(python["path"], "install", "--no-warn-script-location", str(PROJECT))
    except PipFailed as failure:
        print(failure)
        if failure.network_fault():
            say(failure.network_fault())
            say("proxy advice")
        say("package failed")
        return 1
    steps = {"add-in": ["addin", "install"], "check": ["doctor", "--only", "addin"]}
    for step, command in steps.items():
        say(step)
        # It runs outside the project's folder, so that Python imports the installed xlrc.
        if subprocess.call(
            [python["path"], "-m", "xlrc", *command, "--lang", lang], cwd=sys.prefix
        ):
            say(f"{step} failed")
            return 1
    say("done")
    return 0


if __name__ == "__main__":
    # Where the output goes to a file, pip fails on a path that the code page cannot hold.
    os.environ["PYTHONIOENCODING"] = ":backslashreplace"
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(install(windows_language()))
