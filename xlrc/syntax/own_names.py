"""Converting calls like `XLRC_NOTE("PILE_FS",24)` to and from the form `XLRC_NOTE.PILE_FS(24)`.

The dotted "own names" exist where xlrc's functions are embedded as LAMBDAs. XLRC_NOTE is built on
every function, and so is slow to enter and to load. XLRC_NOTE.PILE_FS is built on PILE_FS alone.
"""

import re

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.syntax.parser import FormulaSyntaxError, parse
from xlrc.syntax.tokens import tokenize
from xlrc.syntax.tree import Call, Literal, walk


def _tools_for(function: SheetFunction) -> tuple[str, ...]:
    if function.variadic or not function.arguments:
        return ()
    on_any_call = ("XLRC_NOTE", "XLRC_NOTE_JA", "XLRC_IN_RANGE")
    return (*on_any_call, "XLRC_VALUE", "XLRC_STEPS") if function.formula else on_any_call


OWN_NAMES = {
    f"{tool}.{name}": (tool, name)
    for name, function in FUNCTIONS.items()
    for tool in _tools_for(function)
}
"""Each own name, with its two parts: the tool, such as XLRC_NOTE, and the function."""

TOOL = re.compile("XLRC_(?:NOTE|IN_RANGE|VALUE|STEPS)", re.IGNORECASE)
OWN_NAME = re.compile(rf"{TOOL.pattern}(?:_JA)?\.", re.IGNORECASE)
"""Quick tests of whether `with_own_names` and `without_own_names` may change a formula."""


def with_own_names(formula: str) -> str:
    """Rewrite each call like `XLRC_NOTE("PILE_FS",24)` as `XLRC_NOTE.PILE_FS(24)`."""
    try:
        nodes = list(walk(parse(formula)))
    except FormulaSyntaxError:
        return formula
    for node in sorted(nodes, key=lambda node: -node.start):
        if isinstance(node, Call) and (name := _own_name(node)):
            rest = re.sub(r"^\s*,", "", formula[node.args[0].end :])
            formula = f"{formula[: node.start]}{name}({rest}"
    return formula


def _own_name(call: Call) -> str | None:
    if call.prefix or not call.args or not isinstance(first := call.args[0], Literal):
        return None
    name = f"{call.name}.{first.value}".upper()
    if name not in OWN_NAMES:
        return None
    tool, function = OWN_NAMES[name]
    leading = 2 if tool == "XLRC_VALUE" else 1
    # Only the tool itself can explain that a call has too many arguments.
    return name if len(call.args) <= leading + len(FUNCTIONS[function].arguments) else None


def without_own_names(formula: str) -> str:
    """Rewrite each call like `XLRC_NOTE.PILE_FS(24)` as `XLRC_NOTE("PILE_FS",24)`."""
    for token in reversed(list(tokenize(formula))):
        if token.kind == "function" and (name := token.text[:-1].upper()) in OWN_NAMES:
            tool, function = OWN_NAMES[name]
            rest = formula[token.start + len(token.text) :]
            comma = "" if rest.lstrip().startswith(")") else ","
            formula = f'{formula[: token.start]}{tool}("{function}"{comma}{rest}'
    return formula
