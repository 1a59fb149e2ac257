"""`xlrc addin`: build, install, look at or remove the Excel add-in, or link a workbook to it."""

import argparse
from pathlib import Path

from xlrc.cli import Commands
from xlrc.cli.arguments import add_input_and_output, require_new_output, set_action
from xlrc.core.text import Text


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "addin",
        help="install, check, remove or build the Excel add-in, or link a workbook to it",
        description="The add-in gives every workbook in Excel for Windows xlrc's functions. "
        "Most people need only 'xlrc addin install'. Every action is safe to repeat.",
    )
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    for name, run, text in (
        ("install", _install, "install the add-in for the current Windows user"),
        ("status", _status, "say whether it is installed and up to date (exit status 1 if not)"),
        ("remove", _remove, "remove it; no workbook is changed"),
    ):
        set_action(actions.add_parser(name, help=text, description=text), run)
    text = "write the add-in to a file, on any system and with no Excel"
    build = actions.add_parser("build", help=text, description=text)
    build.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("xlrc.xlam"),
        metavar="FILE",
        help="the file to write (default: xlrc.xlam); only an xlrc add-in is ever replaced",
    )
    build.add_argument(
        "--python",
        metavar="EXE",
        help="the full path of python.exe on the PC that will use the add-in, which needs xlrc "
        "and the same version of xlwings (default: the Python that runs this command)",
    )
    build.set_defaults(run=_build)
    text = "write a copy of a workbook whose calls are linked to the add-in, as Excel saves them"
    link = actions.add_parser(
        "link",
        help=text,
        description=f"{text}. It mends #NAME? in a workbook from xlrc 0.1.0 or from openpyxl, and "
        "a link to the add-in of another PC. No value changes.",
    )
    add_input_and_output(link)
    link.set_defaults(run=_link)


def _link(args: argparse.Namespace) -> int:
    from xlrc.embed.linking import ADD_IN, linked
    from xlrc.xlsx.package import Package
    from xlrc.xlsx.structure import read_structure

    require_new_output(args)
    package = Package.open(args.input)
    if read_structure(package).embedded.names:
        raise package.error("it holds the functions itself; use 'xlrc embed --remove'")
    package = linked(package)
    if ADD_IN not in read_structure(package).links.values():
        raise package.error("it calls no xlrc function, so it needs no link")
    package.save(args.output, {}, overwrite=args.overwrite)
    print(f"Wrote {args.output}. Its calls go to {ADD_IN} in the XLSTART folder.")
    return 0


def _build(args: argparse.Namespace) -> int:
    from xlrc.excel import launch
    from xlrc.excel.addin import build

    here = args.python is None
    target = launch.Launch.running() if here else launch.Launch.elsewhere(args.python)
    stamp = build(args.output, target)
    print(f"Wrote {args.output}. It starts {target.python}, and needs xlwings {stamp.xlwings}.")
    if here and not launch.on_windows():
        print("Excel for Windows cannot start that Python: name a Windows one with --python.")
    return 0


def _install(args: argparse.Namespace) -> int:
    from xlrc.excel.install import addin_path, install

    path = addin_path()
    if install():
        message = Text(
            f"Installed {path}\nStart Excel afresh, and type =XLRC_VERSION() in any workbook.",
            f"インストールしました: {path}\n"
            "Excelを起動し直し、任意のブックで =XLRC_VERSION() と入力してください。",
        )
    else:
        message = Text(f"Already installed and up to date: {path}", f"すでに最新です: {path}")
    print(message.into(args.lang))
    return 0


def _status(args: argparse.Namespace) -> int:
    from xlrc.excel.diagnosis import addin_diagnoses
    from xlrc.excel.install import addin_path

    diagnoses = list(addin_diagnoses(addin_path()))
    print(*(diagnosis.into(args.lang) for diagnosis in diagnoses), sep="\n")
    return 1 if any(diagnosis.failed for diagnosis in diagnoses) else 0


def _remove(args: argparse.Namespace) -> int:
    from xlrc.excel.install import addin_path, remove

    path = addin_path()
    if remove():
        message = Text(f"Removed {path}", f"削除しました: {path}")
    else:
        message = Text(f"Not installed: no {path}", f"インストールされていません: {path}")
    print(message.into(args.lang))
    return 0
