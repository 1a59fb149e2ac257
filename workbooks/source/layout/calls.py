"""Writing calls of xlrc's functions in Excel formulas, with the arguments given by name.

Formulas are written as templates: `{fc}` stands for the cell of the column whose key is `fc`.
"""

from __future__ import annotations

from workbooks.source.layout.language import either
from xlrc._version import __version__
from xlrc.cells import FUNCTIONS
from xlrc.core.formula import Formula
from xlrc.core.text import Text

IS_TOO_OLD = f'XLRC_VERSION()<"{__version__}"'
TOO_OLD = Text(
    f"The xlrc add-in is too old: install {__version__} or later with install-addin.cmd, "
    "restart Excel, and press Ctrl+Alt+F9",
    f"xlrcアドインが古い版です。install-addin.cmd で {__version__} 以降に更新し、"
    "Ctrl+Alt+F9 を押してください",
)


def number(key: str) -> str:
    """Refer to a cell that is known to hold a number: number("fc") is "{fc}+0".

    The +0 tells `xlrc portable` that it need not add formulas to parse the cell as text.
    """
    return f"{{{key}}}+0"


class SheetCall:
    """A call of an xlrc function, which `str` turns into formula text with arguments in order.

    `keys` is shorthand: "b fc" means b="{b}", fc="{fc}", the cells in the columns of those names.
    """

    def __init__(self, name: str, keys: str = "", /, **given: str) -> None:
        self.name, self.function = name, FUNCTIONS[name]
        self.given = {key: f"{{{key}}}" for key in keys.split()} | given
        unknown = self.given.keys() - set(self.function.names)
        assert not unknown, f"{name} takes no {unknown}"
        self.arguments = ",".join(self.given.get(a, "") for a in self.function.names).rstrip(",")

    def __str__(self) -> str:
        return f"{self.name}({self.arguments})"

    @property
    def formula(self) -> Formula:
        assert self.function.formula is not None
        return self.function.formula

    def but(self, **changes: str) -> SheetCall:
        return SheetCall(self.name, **(self.given | changes))

    def of(self, name: str, **changes: str) -> SheetCall:
        """A call of another function, with those of this call's arguments that it takes."""
        shared = {key: cell for key, cell in self.given.items() if key in FUNCTIONS[name].names}
        return SheetCall(name, **(shared | changes))

    def _asked(self, tool: str) -> str:
        return f'{tool}("{self.name}",{self.arguments})'

    @property
    def note(self) -> str:
        return either(self._asked("XLRC_NOTE"), self._asked("XLRC_NOTE_JA"))

    @property
    def in_range(self) -> str:
        return self._asked("XLRC_IN_RANGE")

    def value(self, step: str) -> str:
        assert step in self.formula.program.steps, f"{self.name} has no step {step}"
        return f'XLRC_VALUE("{self.name}","{step}",{self.arguments})'
