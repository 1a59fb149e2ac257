"""`xlrc portable`: write a copy of a workbook with plain formulas in place of xlrc's functions."""

import argparse
import os

from xlrc.cli import Commands
from xlrc.cli.arguments import add_input_and_output, require_new_output
from xlrc.cli.progress import Progress


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "portable",
        help="write a copy of a workbook that needs no add-in",
        description="Write a copy of a workbook in which plain formulas stand for the xlrc "
        "functions, with their steps on added sheets. It follows its inputs in Excel 2016 and "
        "later, on a Mac, on the web and in LibreOffice. What has no plain formulas "
        "(XLRC_STEPS and XLRC_VERSION) is frozen and listed, and turns to #N/A "
        "if its inputs change.",
        epilog="Exit status: 0 written, 2 unusable input or a call that cannot be converted.",
    )
    add_input_and_output(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.portable import make_portable

    require_new_output(args)
    with Progress(os.path.basename(args.input)) as progress:
        conversion = make_portable(
            args.input, args.output, overwrite=args.overwrite, advance=progress.advance
        )
    print(conversion)
    return 0
