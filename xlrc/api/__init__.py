"""The worksheet functions under their lower-case names, and the checks of whole members."""

from xlrc.api import formulas, members, tools
from xlrc.api.formulas import *  # noqa: F403
from xlrc.api.members import *  # noqa: F403
from xlrc.api.tools import *  # noqa: F403
from xlrc.cells import CellError
from xlrc.checks.assessment import Assessment
from xlrc.core.errors import InputError, UsageError, XlrcWarning
from xlrc.core.showing.working import Working

__all__ = ["Assessment", "CellError", "InputError", "UsageError", "Working", "XlrcWarning"]
__all__ += formulas.__all__
__all__ += members.__all__
__all__ += tools.__all__
