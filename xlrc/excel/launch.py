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
    """The DLL is loaded by Excel, so Excel's width decides which is needed, not Python's."""
    return [f"xlwings{bits}-{xlwings_version}.dll" for bits in (32, 64)]


def dlls_of_xlwings() -> list[str]:
    """Where pip put them. For a Python that xlwings has no Windows build for, there are none."""
    files = metadata.files("xlwings") or ()
    return [os.path.abspath(str(file.locate())) for file in files if file.match("xlwings64-*.dll")]


@dataclass(frozen=True)
class Launch:
    python: str
    dll_folder: str
    user_site: bool = False  # whether packages installed with `pip --user` are needed

    @classmethod
    def running(cls) -> Launch:
        """This interpreter. Its links are not followed: that would leave a virtual environment."""
        folder = os.path.dirname(dlls[0]) if (dlls := dlls_of_xlwings()) else sys.prefix
        user_site = bool(site.ENABLE_USER_SITE) and site.getusersitepackages() in sys.path
        return cls(sys.executable, folder, user_site)

    @classmethod
    def elsewhere(cls, python: str) -> Launch:
        """An interpreter on another PC. pip puts the DLLs at the top of an environment."""
        path = PureWindowsPath(python)
        if not path.is_absolute() or path.suffix.lower() != ".exe" or set(python) & set('"<>|?*'):
            raise UsageError(
                f"--python needs the full Windows path of python.exe, such as "
                f"C:\\xlrc\\Scripts\\python.exe, not {python}"
            )
        top = path.parent.parent if path.parent.name.lower() == "scripts" else path.parent
        return cls(str(path), str(top))

    @property
    def folder(self) -> str:
        """Python is started from its own folder, never from the workbook's."""
        return ntpath.dirname(self.python)

    @property
    def arguments(self) -> list[str]:
        """-I keeps PYTHONPATH, the current folder and the user's site off Python's path.

        Where the user's site is needed, the command names it, in ASCII. Python would look for it
        under APPDATA, and the DLL hands on the environment in the system's code page.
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
        """The command for xlwings' DLL, which fills in the class id.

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
