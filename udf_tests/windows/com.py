"""VBA's side of real COM: the interpreter's values as VARIANTs, and calls through IDispatch.

pywin32 cannot stand in for VBA here: it sends no Excel errors, and no arrays that start at 1.
"""

import ctypes
import time
from ctypes import POINTER, byref, c_int32, c_uint16, c_uint32, c_void_p, c_wchar_p

from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    NULL,
    VBAArray,
    VBAErrorValue,
    VBAInt,
    VBAObject,
    VBARuntimeError,
)

from udf_tests.excel.vba import EXCEL_ERROR

VT_EMPTY, VT_NULL, VT_I4, VT_R8 = 0, 1, 3, 5
VT_BSTR, VT_DISPATCH, VT_ERROR, VT_BOOL, VT_VARIANT = 8, 9, 10, 11, 12
VT_ARRAY = 0x2000 | VT_VARIANT
NOT_GIVEN = 0x80020004 - 2**32
GET_IDS_OF_NAMES, INVOKE = 5, 6  # places in IDispatch's table
METHOD_OR_PROPERTY, ENGLISH = 3, 1033
NO_INTERFACE = (ctypes.c_byte * 16)()

ole = ctypes.WinDLL("oleaut32")
ole.SysAllocString.restype = ole.SafeArrayCreate.restype = c_void_p


class Variant(ctypes.Structure):
    class Value(ctypes.Union):
        _fields_ = (
            ("number", ctypes.c_double),
            ("integer", c_int32),
            ("flag", ctypes.c_int16),
            ("pointer", c_void_p),
            ("record", c_void_p * 2),
        )

    _anonymous_ = ("value",)
    _fields_ = (("type", c_uint16), ("reserved", c_uint16 * 3), ("value", Value))

    def put(self, value):
        if value is MISSING:
            self.type, self.integer = VT_ERROR, NOT_GIVEN
        elif isinstance(value, VBAErrorValue):
            self.type, self.integer = VT_ERROR, EXCEL_ERROR + value.number
        elif isinstance(value, bool):
            self.type, self.flag = VT_BOOL, -value
        elif isinstance(value, int):
            self.type, self.integer = VT_I4, value
        elif isinstance(value, float):
            self.type, self.number = VT_R8, value
        elif isinstance(value, str):
            self.type, self.pointer = VT_BSTR, ole.SysAllocString(value)
        elif isinstance(value, VBAArray):
            sizes = [n for low, high in value.bounds for n in (high - low + 1, low)]
            array = ole.SafeArrayCreate(
                VT_VARIANT, value.dimensions, (c_int32 * len(sizes))(*sizes)
            )
            self.type, self.pointer = VT_ARRAY, array
            for place, item in zip(self._items(value.size), value.items, strict=True):
                place.put(item)
        else:
            assert value is EMPTY, f"{value!r} is not a plain value"

    def get(self):
        if self.type == VT_ARRAY:
            array = VBAArray(self._bounds())
            array.items = [item.get() for item in self._items(array.size)]
            return array
        if self.type == VT_BSTR:
            return ctypes.wstring_at(self.pointer) if self.pointer else ""
        if self.type == VT_DISPATCH:
            return Dispatch(self.pointer)
        if self.type == VT_I4:
            return VBAInt(self.integer)
        return {VT_EMPTY: EMPTY, VT_NULL: NULL, VT_R8: self.number, VT_BOOL: bool(self.flag)}[
            self.type
        ]

    def _bounds(self):
        array, low, high, bounds = c_void_p(self.pointer), c_int32(), c_int32(), []
        for dimension in range(1, ole.SafeArrayGetDim(array) + 1):
            ole.SafeArrayGetLBound(array, dimension, byref(low))
            ole.SafeArrayGetUBound(array, dimension, byref(high))
            bounds.append((low.value, high.value))
        return bounds

    def _items(self, count):
        """Column by column, as the interpreter keeps them too."""
        array, data = c_void_p(self.pointer), POINTER(Variant)()
        ole.SafeArrayAccessData(array, byref(data))
        ole.SafeArrayUnaccessData(array)
        return data[:count]


class Parameters(ctypes.Structure):
    _fields_ = (
        ("values", POINTER(Variant)),
        ("names", c_void_p),
        ("count", c_uint32),
        ("named", c_uint32),
    )


class Failure(ctypes.Structure):
    _fields_ = (
        ("code", c_uint32),
        ("source", c_wchar_p),
        ("description", c_wchar_p),
        ("rest", c_void_p * 5),
    )


class Dispatch(VBAObject):
    """An object in another process. `calls` keeps what was asked of it, and `seconds` is how long
    COM took over the last call."""

    vba_type_name = "Object"

    def __init__(self, pointer):
        self.pointer, self.calls, self.seconds = c_void_p(pointer), [], 0

    def _method(self, place, *arguments):
        table = ctypes.cast(self.pointer, POINTER(POINTER(c_void_p)))[0]
        method = ctypes.WINFUNCTYPE(c_int32, *[c_void_p] * (len(arguments) + 1))(table[place])
        return method(self.pointer, *arguments)

    def vba_get(self, name, args=(), named=None):
        self.calls.append((name, *args))
        values = (Variant * len(args))()
        for place, value in zip(values, reversed(args), strict=True):
            place.put(value)
        given, member = Parameters(values, None, len(args), 0), c_int32()
        result, failure, start = Variant(), Failure(), time.perf_counter()
        status = self._method(
            GET_IDS_OF_NAMES, NO_INTERFACE, byref(c_wchar_p(name)), 1, ENGLISH, byref(member)
        ) or self._method(
            INVOKE, member.value, NO_INTERFACE, ENGLISH, METHOD_OR_PROPERTY,
            byref(given), byref(result), byref(failure), byref(c_uint32()),
        )  # fmt: skip
        self.seconds = time.perf_counter() - start
        answer = result.get()
        for variant in (*values, result):
            if variant.type != VT_DISPATCH:
                ole.VariantClear(byref(variant))
        if status:
            raise VBARuntimeError(status, failure.description or f"Automation error {status}")
        return answer
