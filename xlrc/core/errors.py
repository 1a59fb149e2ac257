"""The exceptions and the warning that xlrc raises."""

from xlrc.core.text import Text

NUM = "#NUM!"
VALUE = "#VALUE!"


class InputError(ValueError):
    """A formula refused its input, for the reason that the message gives.

    `text` has that reason in English and Japanese, and `code` is the error that a cell shows.
    """

    def __init__(self, reason: Text | str, code: str = NUM) -> None:
        self.text = reason if isinstance(reason, Text) else Text(reason, reason)
        self.code = code
        super().__init__(self.text.en)

    def at(self, place: str) -> "InputError":
        """A copy of this error whose reason starts with `place`, a position in an array."""
        return InputError(Text(*(place + reason for reason in self.text)), self.code)


class XlrcWarning(UserWarning):
    """Warns that a result comes with a remark, or is outside its formula's range of validity."""


class UsageError(Exception):
    """A file or a command cannot be used. The message is one line: the cause and what to do."""
