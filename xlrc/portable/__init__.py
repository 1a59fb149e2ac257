"""Portable copies: workbooks in which plain formulas stand for every call of an xlrc function.

`conversion` runs the stages. `finding` lists the calls, and `planning` gives each a row on one of
the added `sheets`, where `xlrc.printer` spells out the function's steps. The calling formula then
refers to that row's result, and `writing` puts it all in the file.
"""

from xlrc.portable.conversion import make_portable
from xlrc.portable.summary import Conversion, Frozen

__all__ = ["Conversion", "Frozen", "make_portable"]
