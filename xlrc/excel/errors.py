"""A reason why the add-in cannot be installed, in both of the installer's languages."""

from xlrc.core.errors import UsageError
from xlrc.core.formula import Text


class InstallError(UsageError):
    def __init__(self, en: str, ja: str) -> None:
        super().__init__(en)
        self.text = Text(en, ja)
