"""Embedded workbooks: xlrc's functions as named LAMBDAs, which need nothing installed.

`programs` prints each recorded program, `table` its steps and `tools` the functions about a call,
all cut to size by `writing`. `names` has what a user types, and `workbook` puts it into a file.
`linking` takes the link to the add-in out or puts it back, and `dynamic` marks the calling cells.
"""

from xlrc.embed.workbook import Embedding, embed, notices_of_age

__all__ = ["Embedding", "embed", "notices_of_age"]
