"""What VBA sees of Excel, for pyOpenVBA's interpreter: objects, ranges and the values of cells."""

from types import SimpleNamespace

import pytest
from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    HostBridge,
    VBAArray,
    VBAErrorValue,
    VBAInt,
    VBAObject,
    VBARuntimeError,
)

from xlrc.cells import CellError

# Microsoft's XlCVError enumeration, and #CALC!, which COM gives as -2146826238.
EXCEL_ERROR = 0x800A0000 - 2**32  # with an error's number added, it is that error in COM
ERRORS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
    "an error not invented yet": 2077,
}
OMITTED = MISSING


class Thing(VBAObject):
    """A COM object whose members are a Python object's, in any case."""

    def __init__(self, type_name, members=None, **more):
        self.vba_type_name = type_name
        self.members = members or SimpleNamespace(**more)

    def _spelling(self, name):
        for known in dir(self.members):
            if known.lower() == name.lower():
                return known
        raise VBARuntimeError(438, f"{self.vba_type_name} has no {name}")

    def vba_get(self, name, args=(), named=None):
        found = getattr(self.members, self._spelling(name))
        return found(*args, **(named or {})) if callable(found) else found

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        setattr(self.members, self._spelling(name), value)


class Host(HostBridge):
    """Offers only the names given, so VBA that reaches for any other fails."""

    def __init__(self, **names):
        self.names = {name.lower(): value for name, value in names.items()}

    def global_object(self, name):
        return self.names.get(name, super().global_object(name))


class Range(Thing):
    """A reference to cells, as Excel passes one to a VBA function. Any further rows are blank."""

    def __init__(self, rows, areas=1, height=None):
        self.rows, self.height = rows[:height], height or len(rows)
        super().__init__(
            "Range",
            Value2=self.vba_value,
            Resize=lambda height: Range(rows, height=int(height)),
            Areas=Thing("Areas", Count=VBAInt(areas)),
            Rows=Thing("Range", Count=VBAInt(self.height)),
            Columns=Thing("Range", Count=VBAInt(len(rows[0]))),
        )

    def vba_value(self):
        rows = self.rows + [[None] * len(self.rows[0])] * (self.height - len(self.rows))
        return to_vba(rows[0][0] if len(rows) == len(rows[0]) == 1 else rows)

    def count_filled(self):
        return float(sum(cell is not None for row in self.rows for cell in row))


def column(*cells):
    return Range([[cell] for cell in cells])


def to_vba(value):
    """A worksheet's value in VBA. A flat list is a constant such as {1,2,3}."""
    if isinstance(value, list) and isinstance(value[0], list):
        items = [to_vba(cell) for cells in zip(*value, strict=True) for cell in cells]
        return VBAArray([(1, len(value)), (1, len(value[0]))], items=items)
    if isinstance(value, list):
        return VBAArray([(1, len(value))], items=[to_vba(cell) for cell in value])
    if isinstance(value, CellError):
        return VBAErrorValue(ERRORS[value.code])
    if type(value) is int:
        return float(value)
    return EMPTY if value is None else value


def _rows(array):
    items = [to_sheet(item) for item in array.items]
    height = 1 if array.dimensions == 1 else array.bounds[0][1] - array.bounds[0][0] + 1
    return [items[row::height] for row in range(height)]


def to_sheet(value):
    """What Excel shows for the value that a VBA function returns."""
    if isinstance(value, VBAArray):
        return _rows(value)
    if isinstance(value, VBAErrorValue):
        return CellError(next(code for code, number in ERRORS.items() if number == value.number))
    return value


def as_shown(value):
    """A result as a sheet should hold it: errors are only their codes, and numbers may round."""
    if isinstance(value, list):
        return [as_shown(item) for item in value]
    if isinstance(value, float):
        return pytest.approx(value, rel=1e-12, abs=0)
    return CellError(value.code) if isinstance(value, CellError) else value
