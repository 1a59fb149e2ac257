"""`xlrc recalc`: recalculate a workbook, and write it with fresh saved values."""

import argparse
import os
import warnings

from xlrc.cli import Commands
from xlrc.cli.arguments import require_new_output
from xlrc.cli.progress import Progress
from xlrc.core.errors import XlrcWarning


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "recalc",
        help="write a copy of a workbook with fresh saved values",
        description="Recalculate a workbook with no Excel, and write it with fresh saved values. "
        "Nothing else in the file changes. A cell that cannot be evaluated keeps its saved value, "
        "and is listed.",
        epilog="Exit status: 0 written, 1 refused by --strict, 2 unusable input.",
    )
    parser.add_argument("input", metavar="IN", help="an .xlsx or .xlsm workbook")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("-o", "--output", metavar="OUT", help="the copy to write")
    where.add_argument("--in-place", action="store_true", help="replace IN itself")
    parser.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")
    parser.add_argument(
        "--strict", action="store_true", help="write nothing if a cell is not evaluated or is stale"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.headless import open_workbook
    from xlrc.headless.findings import count, listing

    if not args.in_place:
        require_new_output(args, "; to replace that, use --in-place without -o")
    with Progress(os.path.basename(args.input)) as progress, warnings.catch_warnings():
        warnings.simplefilter("ignore", XlrcWarning)  # stale cells are listed below
        book = open_workbook(args.input, advance=lambda share: progress.advance(0.7 * share))
        doubtful = book.doubts()
        refused = args.strict and len(doubtful) > 0
        if not refused:
            book.save(args.output, overwrite=args.overwrite, in_place=args.in_place)
    output = args.output or args.input
    stale = sum(finding.kind == "stale" for finding in doubtful)
    counts = [f"{count(book.formula_count - len(doubtful), 'cell')} recalculated"]
    if len(doubtful) > stale:
        counts.append(f"{len(doubtful) - stale:,} not evaluated")
    if stale:
        counts.append(f"{stale:,} stale")
    print(f"{'Did not write' if refused else 'Wrote'} {output}: {', '.join(counts)}")
    for line in listing(doubtful, 20):
        print(f"  {line}")
    if stale and not refused:
        print(
            "Stale values are wrong until Excel recalculates them: open it and press Ctrl+Alt+F9."
        )
    return 1 if refused else 0
