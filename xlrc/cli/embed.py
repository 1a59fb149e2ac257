"""`xlrc embed`: write a copy of a workbook that holds the functions as named LAMBDAs."""

import argparse
import os

from xlrc.cli import Commands
from xlrc.cli.arguments import add_input_and_output, require_new_output
from xlrc.cli.progress import Progress


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "embed",
        help="write a copy of a workbook that holds the functions itself",
        description="Write a copy of a workbook that holds every xlrc function as a named LAMBDA, "
        "so that they can be typed in Excel 365 and 2024 with nothing installed. Your formulas "
        "mean what they did. Run on such a copy, it renews the functions. Each saved value that "
        "changes is listed.",
        epilog="Exit status: 0 written, 2 unusable input or a name that clashes.",
    )
    add_input_and_output(parser)
    parser.add_argument(
        "--lang", choices=("ja", "en"), default="ja", help="the help's language (default: ja)"
    )
    parser.add_argument(
        "--remove", action="store_true", help="take the functions out, to use the add-in again"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.embed import embed

    require_new_output(args)
    with Progress(os.path.basename(args.input)) as progress:
        outcome = embed(
            args.input,
            args.output,
            lang=args.lang,
            remove=args.remove,
            overwrite=args.overwrite,
            advance=progress.advance,
        )
    print(outcome)
    return 0
