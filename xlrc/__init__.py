"""Reinforced-concrete strength formulas from four Japanese papers.

Every worksheet function is here under its lower-case name, with the same arguments:

>>> import xlrc
>>> round(xlrc.arakawa_mean(600, 540, "4-D25", 30, 1200, "2-D13", 100, "SD295", 3))
709

Lengths are in mm, stresses in N/mm², forces in kN and moments in kN·m. Compression is positive.
`xlrc.xlrc_steps` shows the working, the `xlrc.check_*` functions check a whole member, and
`xlrc.open_workbook` recalculates a workbook.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from xlrc._version import __version__ as __version__

if TYPE_CHECKING:
    from xlrc.api import *  # noqa: F403
    from xlrc.api.formulas import *  # noqa: F403
    from xlrc.api.members import *  # noqa: F403
    from xlrc.api.tools import *  # noqa: F403
    from xlrc.headless import open_workbook as open_workbook
else:
    # Names load on first use. pytest imports this package in every run, for its plugin, and the
    # add-in and plain calculations must never load the headless path.

    def __getattr__(name: str) -> Any:
        if name == "open_workbook":
            value = import_module("xlrc.headless").open_workbook
        elif name == "__all__":
            value = [*import_module("xlrc.api").__all__, "open_workbook"]
        elif not name.startswith("_") and name in import_module("xlrc.api").__all__:
            value = getattr(import_module("xlrc.api"), name)
        else:
            raise AttributeError(f"module 'xlrc' has no attribute {name!r}")
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__getattr__("__all__")})
