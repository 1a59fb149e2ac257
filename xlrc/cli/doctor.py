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

    findings = []
    for finding in examine(args.addin, args.only):
        print(finding.into(args.lang), flush=True)
        findings.append(finding)
    print(f"\n{_TO_PASTE.into(args.lang)}")
    for finding in findings:
        if finding.brief or finding.failed:
            print(f"  {finding.state:<5} {finding.brief or finding.text.en}")
    failures = len([finding for finding in findings if finding.failed])
    found = Text(f"Problems found: {failures}", f"問題が{failures}件あります。")
    print((found if failures else Text("No problems found.", "問題はありません。")).into(args.lang))
    return 1 if failures else 0
