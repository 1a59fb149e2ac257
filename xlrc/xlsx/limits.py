"""Limits on a workbook's size. Each is far above real use, and stops a runaway file."""

from xlrc.core.errors import UsageError

MAX_UNPACKED_BYTES = 2 * 1024**3
MAX_PART_BYTES = 512 * 1024**2  # of a part that is read whole; worksheets are streamed
MAX_ROW_BYTES = 64 * 1024**2
MAX_CELLS = 5_000_000  # that hold a value or a formula; a formatted empty cell does not count
MAX_PLACES = 100_000_000  # in all columns, each counted down to its last filled cell


class WorkbookError(UsageError):
    """A workbook cannot be read or written. The message names it, the cause and what to do."""
