"""`xlrc report`: write a workbook's calculation report, as one HTML file."""

import argparse
import os

from xlrc.cli import Commands
from xlrc.cli.arguments import refuse_unasked_overwrite
from xlrc.cli.progress import Progress


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "report",
        help="write a calculation report to print from a browser",
        description="Calculate a workbook with no Excel, and write one HTML file that prints on "
        "A4: a summary, then each member's checks, inputs and steps, then the sources. A design "
        "sheet's report works through each member's worst case. Any other workbook's works "
        "through every call of a formula.",
        epilog="Exit status: 0 written, whatever its verdicts, 2 unusable input.",
    )
    parser.add_argument("input", metavar="WORKBOOK", help="an .xlsx or .xlsm file, never changed")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the .html to write")
    parser.add_argument(
        "--lang", choices=("ja", "en"), help="default: a design sheet's language, or else en"
    )
    parser.add_argument("--all-cases", action="store_true", help="work through every load case")
    parser.add_argument(
        "--summary", action="store_true", help="only the forces and verdicts, of every load case"
    )
    parser.add_argument(
        "--all-calls", action="store_true", help="report on every sheet's calls, not the members"
    )
    parser.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.report import write_report

    refuse_unasked_overwrite(args)
    names = "lang", "all_cases", "all_calls", "summary", "overwrite"
    options = {name: getattr(args, name) for name in names}
    warnings: list[str] = []
    with Progress(os.path.basename(args.input)) as progress:
        verdicts = write_report(
            args.input, args.output, advance=progress.advance, warn=warnings.append, **options
        )
    print(f"Wrote {args.output}: {', '.join(f'{n:,} {word}' for word, n in verdicts.items())}")
    for warning in warnings:
        print(warning)
    return 0
