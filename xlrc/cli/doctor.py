"""`xlrc doctor`: confirm that the functions work in this Excel, or find out why they do not."""

import argparse
from pathlib import Path

from xlrc.cli import Commands
from xlrc.cli.arguments import set_action
from xlrc.core.text import Text
from xlrc.doctor import FORMS

_TO_PASTE = Text(
    "For a bug report, paste the lines below.", "不具合の報告には、以下の行を貼り付けてください。"
)


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "doctor",
        help="try the add-in, embedded and portable workbooks in your Excel, and say what to do",
        description="Check that the add-in is in its place, matches the installed xlrc, xlwings "
        "and DLLs, and can start Python. On Windows, then try the add-in, embedded and portable "
        "workbooks in a hidden Excel, under your own macro security, and compare them with "
        "Python. No workbook of yours is touched. Exit status 1 if any check fails.",
    )
    parser.add_argument(
        "--addin", type=Path, metavar="FILE", help="check this add-in, not the installed one"
    )
    parser.add_argument("--only", choices=FORMS, help="try just this form of the functions")
    set_action(parser, run)


def run(args: argparse.Namespace) -> int:
    from xlrc.doctor.examine import examine

    diagnoses = []
    for diagnosis in examine(args.addin, args.only):
        print(diagnosis.into(args.lang), flush=True)
        diagnoses.append(diagnosis)
    print(f"\n{_TO_PASTE.into(args.lang)}")
    for diagnosis in diagnoses:
        if diagnosis.brief or diagnosis.failed:
            print(f"  {diagnosis.state:<5} {diagnosis.brief or diagnosis.text.en}")
    failures = len([diagnosis for diagnosis in diagnoses if diagnosis.failed])
    found = Text(f"Problems found: {failures}", f"問題が{failures}件あります。")
    print((found if failures else Text("No problems found.", "問題はありません。")).into(args.lang))
    return 1 if failures else 0
