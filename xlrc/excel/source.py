"""The add-in's VBA: the classes in vba/ filled in, and a wrapper for each function."""

import re
import struct
from importlib import resources

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.excel.launch import Launch, dll_names
from xlrc.excel.names import category, parameter_help, parameter_names
from xlrc.excel.xlwings_vba import XlwingsVba

WRAPPERS = "XlrcFunctions"  # the only standard module, and so the only one a formula can call

_ADVICE = (
    'xlrc: run "py -m xlrc doctor" in a Command Prompt. '
    "コマンドプロンプトで py -m xlrc doctor を実行してください。"
)
# VBA allows 1023 characters a line, and 24 continuations. Two literals can share a line.
_PIECE = 400


def literal(text: str) -> str:
    """Write any text as a VBA string expression in ASCII, which XlrcUnicode.Decode reads back."""
    data = text.encode("utf-16-le", "surrogatepass")
    encoded = "".join(
        chr(unit) if 32 <= unit < ord("~") and unit != ord('"') else f"~{unit:05d}"
        for (unit,) in struct.iter_unpack("<H", data)
    )
    pieces = [encoded[start : start + _PIECE] for start in range(0, len(encoded) or 1, _PIECE)]
    return " & _\n        ".join(f'"{piece}"' for piece in pieces)


def wrapper(function: SheetFunction) -> str:
    """Write the VBA function that a cell calls. Its arguments are optional: Python checks them."""
    names = parameter_names(function)
    if function.variadic:  # VBA allows no optional argument before a ParamArray
        further = names.pop()
        parameters = [f"{name} As Variant" for name in names]
        parameters.append(f"ParamArray {further}() As Variant")
    else:
        further = "Array()"
        parameters = [f"Optional {name} As Variant" for name in names]
    call = f'bridge.Calculate("{function.name}", Array({", ".join(names)}), {further})'
    return (
        f"Public Function {function.name}({', '.join(parameters)}) As Variant\n"
        f"    {function.name} = {call}\n"
        "End Function\n"
    )


def _help(function: SheetFunction) -> str:
    """Write the Sub that registers a function's help. Each has its own: VBA limits a Sub's size."""
    english, japanese = (
        [category(function, lang), function.help(lang), *parameter_help(function, lang)]
        for lang in ("en", "ja")
    )
    lines = [f"Private Sub Describe{function.name.title().replace('_', '')}()"]
    lines.append(f"    Dim texts(0 To {len(english) - 1}) As String")
    for index, (en, ja) in enumerate(zip(english, japanese, strict=True)):
        lines.append(f"    texts({index}) = Pick({literal(en)}, {literal(ja)})")
    return "\n".join([*lines, f'    Register "{function.name}", texts', "End Sub\n"])


def _filled(module: str, **fields: str) -> str:
    text = (resources.files("xlrc.excel") / "vba" / f"{module}.cls").read_text(encoding="ascii")
    return re.sub(r"\{\{(\w+)\}\}", lambda field: fields[field[1]], text)


def modules(launch: Launch, xlwings_vba: XlwingsVba) -> dict[str, str]:
    """Return the VBA source of every module of the add-in, by the module's name."""
    wrappers = "\n".join(map(wrapper, FUNCTIONS.values()))
    procedures = "\n".join(map(_help, FUNCTIONS.values()))
    calls = re.findall(r"^Private Sub (\w+)", procedures, re.MULTILINE)
    dll32, dll64 = dll_names(xlwings_vba.version)
    return {
        WRAPPERS: f"Option Explicit\n\nPrivate bridge As New XlrcBridge\n\n{wrappers}",
        "XlrcBridge": _filled("XlrcBridge", advice=literal(_ADVICE)),
        "XlrcPython": _filled(
            "XlrcPython",
            licence=xlwings_vba.licence,
            dll32=dll32,
            dll64=dll64,
            declare32=xlwings_vba.declaration(dll32),
            declare64=xlwings_vba.declaration(dll64),
            folder=literal(launch.folder),
            dll_folder=literal(launch.dll_folder),
            command=literal(launch.command),
        ),
        "XlrcUnicode": _filled("XlrcUnicode"),
        "XlrcWizard": _filled(
            "XlrcWizard", calls="\n".join(f"    {call}" for call in calls), procedures=procedures
        ),
        "ThisWorkbook": _filled("ThisWorkbook"),
    }
