"""Tell arrays from single values without importing numpy, and map a function over them."""

from collections.abc import Callable, Sequence
from typing import Any

from xlrc.core.errors import VALUE, InputError

_SINGLE = frozenset((float, int, str, bool, type(None)))


def any_array(args: Sequence[object]) -> bool:
    if _SINGLE.issuperset(map(type, args)):
        return False
    return any(
        isinstance(a, list | tuple | range) or (hasattr(a, "__array__") and hasattr(a, "__len__"))
        for a in args
    )


def elementwise(one: Callable[[tuple[Any, ...]], Any], args: tuple[Any, ...]) -> Any:
    """Let a function of single values take arrays too: call `one` per element, broadcasting."""
    if not any_array(args):
        return one(args)
    import numpy as np

    try:
        members = np.broadcast(*(np.asarray(a, dtype=object) for a in args))
    except ValueError as error:
        raise InputError(f"the shapes do not broadcast: {error}", VALUE) from None
    results = []
    for index, member in zip(np.ndindex(members.shape), members, strict=True):
        try:
            results.append(one(member))
        except InputError as error:
            raise error.at(f"at {list(index)}: ") from None
    return np.array(results).reshape(members.shape)
