"""The type stub of xlrc.api.formulas, so that editors complete and check its functions."""

import re
import textwrap

from xlrc.api.signatures import docstring, signature_of
from xlrc.cells import FUNCTIONS
from xlrc.core.parameters import Parameter

_HEAD = """\
# Generated from the catalog by `python -m xlrc.reference`. Do not edit.
# mypy: disable-error-code="overload-overlap"
# ruff: noqa: E501, RUF022
# fmt: off
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = {names}
"""


def _or_blank(annotation: str, p: Parameter) -> str:
    return f"{annotation} | None" if p.default is not None or p.unused_without else annotation


def _single(p: Parameter) -> str:
    types = {"choice": "str", "flag": "bool", "number": "float"}
    return _or_blank(types.get(p.kind.notation, "float | str"), p)


def _array(p: Parameter) -> str:
    return _or_blank("ArrayLike", p)


def stub() -> str:
    formulas = {name.lower(): (f, f.formula) for name, f in FUNCTIONS.items() if f.formula}
    lines = [_HEAD.format(names=list(formulas))]
    for name, (function, formula) in formulas.items():
        one = signature_of(formula.parameters, _single, "float")
        many = signature_of(formula.parameters, _array, "NDArray[np.float64]")
        lines += [
            f"@overload\ndef {name}{_unquoted(str(one))}:",
            textwrap.indent(f'"""{docstring(function)}\n"""', "    "),
            f"@overload\ndef {name}{_unquoted(str(many))}: ...",
        ]
    return "\n".join(lines) + "\n"


def _unquoted(signature: str) -> str:
    return re.sub(r"(: |-> )'([^']*)'", r"\1\2", signature)
