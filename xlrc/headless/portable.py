"""Another name for `xlrc.portable`, kept because it is a released import path."""

from xlrc.portable import Conversion, Frozen, make_portable

__all__ = ["Conversion", "Frozen", "make_portable"]
