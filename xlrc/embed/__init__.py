"""Embedded workbooks: xlrc's functions as named LAMBDAs, which need nothing installed.

`programs` writes each function as a formula, `table` writes XLRC_STEPS, and `tools` XLRC_NOTE and
its kin. `writing` cuts long formulas into hidden names. `names` makes the names that a user types,
and `workbook` puts them into a file. `linking` removes or restores the link to the add-in, and
`dynamic` stores the calling cells as dynamic arrays.
"""

from xlrc.embed.workbook import Embedding, embed, notices_of_age

__all__ = ["Embedding", "embed", "notices_of_age"]
