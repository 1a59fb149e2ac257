"""A formula's Python signature and docstring."""

import inspect
from collections.abc import Callable

from xlrc.cells import SheetFunction
from xlrc.core.expr import Const
from xlrc.core.parameters import Parameter


def signature_of(
    parameters: tuple[Parameter, ...], annotate: Callable[[Parameter], str], returns: str
) -> inspect.Signature:
    """Build a formula's Python signature. A default that depends on other arguments is None."""

    def one(p: Parameter) -> inspect.Parameter:
        default: object = inspect.Parameter.empty
        if p.default is not None:
            default = p.default.value if isinstance(p.default, Const) else None
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        return inspect.Parameter(p.name, kind, default=default, annotation=annotate(p))

    return inspect.Signature([one(p) for p in parameters], return_annotation=returns)


def docstring(function: SheetFunction) -> str:
    assert function.formula is not None
    arguments = "\n".join(f"    {a.name}: {a.help('en')}. {a.ja}" for a in function.arguments)
    return "\n\n".join(
        [
            f"{function.en} [{function.unit}]. {function.ja}",
            f"{function.formula.remarks}\n{function.formula.caveat.en}".strip(),
            f"Args:\n{arguments}",
            "Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.",
            function.formula.citation.en,
        ]
    )
