"""Which Python an add-in starts, and how. This is fixed when the add-in is built."""

from __future__ import annotations

import ntpath
import os
import site
import subprocess
import sys
from dataclasses import dataclass
from importlib import metadata
from pathlib import PureWindowsPath

from xlrc.core.errors import UsageError

START_TIMEOUT = 120  # seconds, which is how long xlwings' DLL waits


def on_windows() -> bool:
    return sys.platform == "win32"


def dll_names(xlwings_version: str) -> list[str]:
    """Name xlwings' 32-bit and 64-bit DLLs. Which one is loaded depends on Excel, not Python."""
    return [f"xlwings{bits}-{xlwings_version}.dll" for bits in (32, 64)]


def dlls_of_xlwings() -> list[str]:
    """List the paths of xlwings' 64-bit DLLs. A Python with no Windows build of it has none."""
    files = metadata.files("xlwings") or ()
    return [os.path.abspath(str(file.locate())) for file in files if file.match("xlwings64-*.dll")]


@dataclass(frozen=True)
class Launch:
    python: str
    dll_folder: str
    user_site: bool = False  # whether packages installed with `pip --user` are needed

    @classmethod
    def running(cls) -> Launch:
        """Return the settings that start this Python. Resolving symlinks would lose its venv."""
        folder = os.path.dirname(dlls[0]) if (dlls := dlls_of_xlwings()) else sys.prefix
        user_site = bool(site.ENABLE_USER_SITE) and site.getusersitepackages() in sys.path
        return cls(sys.executable, folder, user_site)

    @classmethod
    def elsewhere(cls, python: str) -> Launch:
        """Return the settings for an add-in built for another PC, given its python.exe's path."""
        path = PureWindowsPath(python)
        if not path.is_absolute() or path.suffix.lower() != ".exe" or set(python) & set('"<>|?*'):
            raise UsageError(
                f"--python needs the full Windows path of python.exe, such as "
                f"C:\\xlrc\\Scripts\\python.exe, not {python}"
            )
        top = path.parent.parent if path.parent.name.lower() == "scripts" else path.parent
        return cls(str(path), str(top))  # pip puts the DLLs at the environment's top

    @property
    def folder(self) -> str:
        """The folder that Python is started from: its own, never the workbook's."""
        return ntpath.dirname(self.python)

    @property
    def arguments(self) -> list[str]:
        """The command-line arguments that make Python run the add-in's server.

        -I keeps PYTHONPATH, the current folder and the user's site-packages off Python's path. If
        the last is needed, the command names it in ASCII. Python would look for it under APPDATA,
        which the DLL garbles by handing on the environment in the system's code page.
        """
        if not self.user_site:
            return ["-I", "-m", "xlrc.excel.server"]
        base = ascii(site.getuserbase()).replace("$", r"\x24")  # the DLL expands $(...)
        script = (
            f"import site; site.USER_BASE = {base}; site.ENABLE_USER_SITE = True; site.main(); "
            "from xlrc.excel.server import main; main()"
        )
        return ["-I", "-S", "-c", script]

    @property
    def command(self) -> str:
        """The command line by which xlwings' DLL starts Python. The DLL fills in $(CLSID).

        The DLL calls CreateProcessA, which loses characters outside the system's code page. The
        command is therefore relative to `folder`, which the VBA enters by its Unicode name.
        """
        program = ntpath.basename(self.python)
        return f'".\\{program}" {subprocess.list2cmdline(self.arguments)} $(CLSID)'

    def failure(self) -> str | None:
        """Start Python as the add-in would, and say why it failed, if it did."""
        environment = dict(os.environ)
        if sys.platform == "win32":  # as the DLL hands it on
            environment = {
                k: v.encode("mbcs", "replace").decode("mbcs") for k, v in os.environ.items()
            }
        try:
            done = subprocess.run(
                [self.python, "-X", "utf8", *self.arguments],
                cwd=self.folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=START_TIMEOUT,
            )
        except OSError as error:
            return error.strerror or str(error)
        except subprocess.TimeoutExpired:
            return f"it had not started after {START_TIMEOUT} seconds"
        if done.returncode == 0:
            return None
        last_line = done.stderr.strip().rpartition("\n")[2]
        return last_line or f"it stopped with status {done.returncode}"
