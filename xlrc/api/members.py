"""Check a whole wall, column or bearing plate. The arguments are a design sheet's inputs."""

import math
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

from xlrc.cells import Cell, CellError
from xlrc.checks.assessment import Assessment, assess
from xlrc.checks.bearing import bearing_plate
from xlrc.checks.belts import belted_column
from xlrc.checks.columns import circular_column
from xlrc.checks.member_type import MemberType
from xlrc.checks.running import MemberRun
from xlrc.checks.walls import shear_wall
from xlrc.core.errors import NUM, VALUE, InputError
from xlrc.core.reading.argument import show, to_float

__all__ = ["check_bearing", "check_belts", "check_column", "check_wall"]

# A number, text as on drawings, or None for a blank.
Typed: TypeAlias = float | str | None


def check_wall(
    lw: Typed = None, hw: Typed = None, tw: Typed = None, bc: Typed = None, dc: Typed = None,
    fc: Typed = None, at: Typed = None, fy: Typed = None, vertical: Typed = None,
    horizontal: Typed = None, fw: Typed = None, n: Typed = None, shear_span: Typed = None,
    qd: Typed = None, form: Typed = None, shiohara: Typed = None, h0: Typed = None,
    l0: Typed = None, h: Typed = None, alpha: Typed = None, moment: Typed = None,
    margin: Typed = None,
) -> Assessment:  # fmt: skip
    """Check a shear wall, from columns E to Z of walls.xlsx. Raises `InputError`."""
    return _check(shear_wall, locals())


def check_column(
    dia: Typed = None, dt: Typed = None, fc: Typed = None, ag: Typed = None, fy: Typed = None,
    hoops: Typed = None, grade: Typed = None, n: Typed = None, shear_span: Typed = None,
    qd: Typed = None, term: Typed = None, basis: Typed = None, placing: Typed = None,
    form: Typed = None, margin: Typed = None, member: Typed = None, alpha: Typed = None,
    moment: Typed = None, *, case: Typed = None,
) -> Assessment:  # fmt: skip
    """Check a circular column or pile, from columns E to V of columns.xlsx. Raises `InputError`.

    `case` is the load case's name (column D). It must not contradict `term`, the load's duration.
    """
    return _check(circular_column, locals())


def check_belts(
    b: Typed = None, depth: Typed = None, d: Typed = None, length: Typed = None, fc: Typed = None,
    at: Typed = None, ag: Typed = None, fy: Typed = None, hoops: Typed = None, fwy: Typed = None,
    be: Typed = None, je: Typed = None, plies: Typed = None, a_belt: Typed = None,
    s_belt: Typed = None, prestrain: Typed = None, gap: Typed = None, free_len: Typed = None,
    a_ply: Typed = None, fcc: Typed = None, n: Typed = None, qd: Typed = None, rp: Typed = None,
    form: Typed = None, margin: Typed = None, tau_bu: Typed = None,
) -> Assessment:  # fmt: skip
    """Check a column with aramid belts, from columns E to AD of belts.xlsx. Raises `InputError`."""
    return _check(belted_column, locals())


def check_bearing(
    plate_dia: Typed = None, block_dia: Typed = None, fc: Typed = None, ft: Typed = None,
    spiral_dia: Typed = None, bar: Typed = None, fy: Typed = None, provided: Typed = None,
    p: Typed = None, shape: Typed = None,
) -> Assessment:  # fmt: skip
    """Check bearing under a plate, from columns E to N of bearing.xlsx. Raises `InputError`."""
    return _check(bearing_plate, locals())


def _check(member_type: MemberType, given: Mapping[str, Any]) -> Assessment:
    cells = {name: _as_cell(name, value) for name, value in given.items()}
    return assess(MemberRun(member_type, cells))


def _as_cell(name: str, value: object) -> Cell:
    """Convert a Python argument to a cell's value. NaN and infinity become #NUM!."""
    if value is None or isinstance(value, str | bool | CellError):
        return value
    if not isinstance(value, Real | Decimal):
        raise InputError(f"{name} is {show(value)}: give one number or text, or None", VALUE)
    number = to_float(value)
    return number if math.isfinite(number) else CellError(NUM)
