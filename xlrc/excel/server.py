"""The process that the add-in starts: `python -m xlrc.excel.server CLSID`.

With no class id it loads everything that a call needs and stops, which is how `xlrc doctor` finds
out why Python does not start. What follows the class id only makes the command a new one.
"""

import atexit
import os
import sys
from importlib import import_module
from types import ModuleType

BRIDGE = "xlrc.excel.bridge"


def import_xlwings() -> ModuleType:
    """Import xlwings without its exit handler, which kills any Excel with no workbook window."""
    xlwings = import_module("xlwings")
    windows = sys.modules.get("xlwings._xlwindows")
    if windows is not None:
        atexit.unregister(windows.cleanup)
    return xlwings


def _repair_temp_folder() -> None:
    """Give pywin32 a folder for its cache, without which it fails on import.

    xlwings' DLL hands on the environment in the system's ANSI code page, so on an English Windows
    a profile named in Japanese arrives as question marks. Windows still has the true names.
    """
    lost = [name for name in ("TMP", "TEMP") if not os.path.isdir(os.environ.get(name, ""))]
    if lost:
        api, profile, security = map(import_module, ("win32api", "win32profile", "win32security"))
        access = security.TOKEN_QUERY | security.TOKEN_DUPLICATE
        user = security.OpenProcessToken(api.GetCurrentProcess(), access)
        intact = profile.CreateEnvironmentBlock(user, False)
        os.environ.update({name: value for name, value in intact.items() if name.upper() in lost})


def _load_bridge_once() -> None:
    """Stop xlwings from asking the disk, at every call, whether the module needs reloading."""
    import_module("xlwings.com_server")  # xlwings hides a broken pywin32
    udfs = import_module("xlwings.udfs")
    udfs.get_udf_module(BRIDGE, None)
    udfs.udf_modules[BRIDGE]["filetime"] = None


def main() -> None:
    if sys.platform != "win32":
        import_module(BRIDGE)
        return
    _repair_temp_folder()
    xlwings = import_xlwings()
    _load_bridge_once()
    if sys.argv[1:]:
        xlwings.serve(sys.argv[1])


if __name__ == "__main__":
    main()
