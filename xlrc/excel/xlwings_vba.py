"""Read the version, licence and DLL declaration from the installed xlwings' own VBA source."""

from __future__ import annotations

import importlib.util
import re
from dataclasses import dataclass
from pathlib import Path

from xlrc.excel.errors import InstallError


def _unusable() -> InstallError:
    return InstallError(
        "this version of xlwings is missing, damaged or not one that xlrc can use; "
        "install xlrc again, with 'py -m pip install --force-reinstall .' in its folder",
        "xlwingsがないか、壊れているか、xlrcで使えないバージョンです。xlrcのフォルダーで "
        "py -m pip install --force-reinstall . を実行してください。",
    )


@dataclass(frozen=True)
class XlwingsVba:
    source: str

    @classmethod
    def installed(cls) -> XlwingsVba:
        # xlwings is not imported: on Windows that is slow, and hooks the exit of this process.
        spec = importlib.util.find_spec("xlwings")
        path = Path(spec.origin).with_name("xlwings.bas") if spec and spec.origin else None
        if path is None or not path.is_file():
            raise _unusable()
        return cls(path.read_text(encoding="latin-1"))

    @property
    def version(self) -> str:
        """The version in the names of xlwings' DLLs."""
        return self._find(r'Const XLWINGS_VERSION As String = "([^"]+)"')

    @property
    def licence(self) -> str:
        """xlwings' licence comment, which must go with any copy of its source."""
        return self._find(r"('xlwings is distributed under.*(?:\n'.*)+)")

    def declaration(self, dll: str) -> str:
        """Return xlwings' VBA declaration of the DLL function that starts Python, made private."""
        entry = rf'Declare PtrSafe Function XLPyDLLActivateAuto Lib "{re.escape(dll)}"'
        return "Private " + self._find(rf"({entry}.*)")

    def _find(self, pattern: str) -> str:
        found = re.search(pattern, self.source)
        if found is None:
            raise _unusable()
        return found[1]
