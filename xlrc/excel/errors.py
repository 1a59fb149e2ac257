"""The error for an add-in that cannot be built, installed or removed, in English and Japanese."""

from xlrc.core.errors import UsageError
from xlrc.core.text import Text


class InstallError(UsageError):
    def __init__(self, en: str, ja: str) -> None:
        super().__init__(en)
        self.text = Text(en, ja)
