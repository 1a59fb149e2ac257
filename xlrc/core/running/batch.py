"""Run a formula on arrays of members (walls, columns, etc.), locating each error and warning."""

import math
from collections.abc import Sequence

import numpy as np

from xlrc.core.errors import VALUE, InputError
from xlrc.core.formula import Formula
from xlrc.core.parameters import Parameter
from xlrc.core.program import Note
from xlrc.core.reading.argument import read, reading_remarks
from xlrc.core.running import scalar
from xlrc.core.running.arrays import CHUNK, ArgumentArray, Floats, Members, as_column


def calculate(formula: Formula, arguments: Sequence[object]) -> tuple[Floats, list[str]]:
    """Run a formula on arrays, for results and warnings. Any bad element raises `InputError`."""
    program = formula.program
    remarks: dict[str, None] = {}
    pairs = zip(formula.parameters, arguments, strict=True)
    columns = {p.name: _read(p, argument, remarks) for p, argument in pairs}
    shape = _common_shape(columns)
    columns = {name: _flat(column, shape) for name, column in columns.items()}
    size = math.prod(shape)

    def run_alone(index: int) -> scalar.Outcome:
        member = [_take(column, index) for column in columns.values()]
        try:
            return scalar.run(program, [None if c.blank else c.values.item() for c in member])
        except InputError as error:
            raise error.at(_place(index, shape)) from None

    results = np.empty(size)
    cautions = [note for note in program.notes if note.kind != "applied"]
    counts = dict.fromkeys(cautions, 0)
    firsts: dict[Note, int] = {}
    with np.errstate(all="ignore"):
        for start in range(0, size, CHUNK):
            rows = slice(start, start + CHUNK)
            part = {name: _take(column, rows) for name, column in columns.items()}
            members, chunk = Members(program, part), results[rows]
            chunk[:] = members.value(program.result)
            # The scalar run words the refusal. It also settles a member on the edge of a limit.
            for index in np.flatnonzero(np.broadcast_to(~members.admissible(), chunk.shape)):
                chunk[index] = run_alone(start + int(index)).result
            for note in cautions:
                raised = members.raises(note)
                if raised.any():
                    counts[note] += int(np.count_nonzero(np.broadcast_to(raised, chunk.shape)))
                    firsts.setdefault(note, start + int(raised.argmax()))
    warnings = [
        f"{_place(index, shape)}{run_alone(index).note(note)} ({counts[note]} of {size} members)"
        for note, index in firsts.items()
    ]
    return results.reshape(shape), [*warnings, *remarks]


def search_all(formula: Formula, members: Sequence[scalar.Arguments]) -> list[tuple[float, ...]]:
    """Do a formula's slow iteration for all members at once. Each result is for `scalar.run`."""
    search = formula.program.search
    assert search is not None
    columns = {
        p.name: as_column(p, [m[i] for m in members]) for i, p in enumerate(formula.parameters)
    }
    with np.errstate(all="ignore"):
        outputs = Members(formula.program, columns).found(search)
    return list(zip(*(output.tolist() for output in outputs), strict=True))


def _read(parameter: Parameter, argument: object, remarks: dict[str, None]) -> ArgumentArray:
    """Parse one argument into an array, and add to `remarks` what was assumed about any text."""
    typed = hasattr(argument, "__array__")
    try:
        # A list stays as objects: numpy would turn [True, 2.0] into numbers.
        array = np.asarray(argument, dtype=None if typed else object)
    except ValueError:
        raise InputError(f"{parameter.name} is not a rectangular array", VALUE) from None
    masked = np.ma.getmask(argument) if isinstance(argument, np.ma.MaskedArray) else np.False_
    if array.dtype.kind in "fiu" and parameter.kind.is_number:
        return ArgumentArray(array.astype(float, copy=False), masked)
    values = []
    for index, item in enumerate(np.where(masked, np.array(None), array).flat):
        try:
            values.append(read(parameter, item))
        except InputError as error:
            raise error.at(_place(index, array.shape)) from None
        remarks |= dict.fromkeys(text.en for text in reading_remarks([parameter], [item]))
    return as_column(parameter, values, array.shape)


def _common_shape(columns: dict[str, ArgumentArray]) -> tuple[int, ...]:
    shapes = {name: c.values.shape for name, c in columns.items() if c.values.ndim}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"the shapes do not broadcast: {listed}", VALUE) from None


def _flat(column: ArgumentArray, shape: tuple[int, ...]) -> ArgumentArray:
    parts = (np.broadcast_to(part, shape).reshape(-1) if part.ndim else part[()] for part in column)
    return ArgumentArray(*parts)


def _take(column: ArgumentArray, rows: int | slice) -> ArgumentArray:
    return ArgumentArray(*(part[rows] if part.ndim else part for part in column))


def _place(index: int, shape: tuple[int, ...]) -> str:
    return f"at [{', '.join(map(str, np.unravel_index(index, shape)))}]: " if shape else ""
