"""`xlrc addin`: build, install, look at or remove the Excel add-in, or link a workbook to it."""

import argparse
from collections.abc import Callable
from pathlib import Path

from xlrc.cli import Commands
from xlrc.cli.recalc import require_new_output
from xlrc.core.errors import UsageError
from xlrc.core.formula import Text
from xlrc.excel.errors import InstallError


def set_action(parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace], int]) -> None:
    """Give a command its action, and --lang for what it says, refusals included."""

    def in_language(args: argparse.Namespace) -> int:
        try:
            return run(args)
        except InstallError as refusal:
            raise UsageError(refusal.text.into(args.lang)) from None

    parser.add_argument(
        "--lang", choices=("en", "ja"), default="en", help="the messages' language (default: en)"
    )
    parser.set_defaults(run=in_language)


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
    link.add_argument("input", metavar="IN", help="an .xlsx or .xlsm workbook, never changed")
    link.add_argument("-o", "--output", metavar="OUT", required=True, help="the copy to write")
    link.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")
    link.set_defaults(run=_link)


def _link(args: argparse.Namespace) -> int:
    from xlrc.embed.linking import ADD_IN, linked
    from xlrc.xlsx.package import Package
    from xlrc.xlsx.structure import read_structure

    require_new_output(args, ", which is never replaced; choose another name")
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
        said = Text(
            f"Installed {path}\nStart Excel afresh, and type =XLRC_VERSION() in any workbook.",
            f"インストールしました: {path}\n"
            "Excelを起動し直し、任意のブックで =XLRC_VERSION() と入力してください。",
        )
    else:
        said = Text(f"Already installed and up to date: {path}", f"すでに最新です: {path}")
    print(said.into(args.lang))
    return 0


def _status(args: argparse.Namespace) -> int:
    from xlrc.excel.diagnosis import addin_findings
    from xlrc.excel.install import addin_path

    findings = list(addin_findings(addin_path()))
    print(*(finding.into(args.lang) for finding in findings), sep="\n")
    return int(any(finding.failed for finding in findings))


def _remove(args: argparse.Namespace) -> int:
    from xlrc.excel.install import addin_path, remove

    path = addin_path()
    if remove():
        said = Text(f"Removed {path}", f"削除しました: {path}")
    else:
        said = Text(f"Not installed: no {path}", f"インストールされていません: {path}")
    print(said.into(args.lang))
    return 0
