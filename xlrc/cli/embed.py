"""`xlrc embed IN -o OUT`."""

import argparse
import os

from xlrc.cli import Commands
from xlrc.cli.recalc import require_new_output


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
    parser.add_argument("input", metavar="IN", help="an .xlsx or .xlsm workbook, never changed")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the copy to write")
    parser.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")
    parser.add_argument(
        "--lang", choices=("ja", "en"), default="ja", help="the help's language (default: ja)"
    )
    parser.add_argument(
        "--remove", action="store_true", help="take the functions out, to use the add-in again"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.embed import embed
    from xlrc.headless.progress import Progress

    require_new_output(args, ", which is never replaced; choose another name")
    with Progress(os.path.basename(args.input)) as progress:
        done = embed(
            args.input,
            args.output,
            lang=args.lang,
            remove=args.remove,
            overwrite=args.overwrite,
            advance=progress.advance,
        )
    print(done)
    return 0
