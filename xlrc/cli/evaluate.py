"""`xlrc eval`: calculate one worksheet formula, with no workbook."""

import argparse
import sys

from xlrc.cells import FUNCTIONS, Cell, CellError
from xlrc.cells.catalog import INSPECTOR
from xlrc.cells.ranges import members_of
from xlrc.cli import Commands
from xlrc.core.errors import UsageError
from xlrc.core.showing.symbols import format_value


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "eval",
        help="calculate one formula",
        description="Calculate one worksheet formula, with no workbook. The value goes to standard "
        "output, and reasons, clamps and warnings to standard error. Exit 1 if the value is an "
        "Excel error.",
        epilog="Example: xlrc eval '=ARAKAWA_MEAN(600,540,\"4-D25\",30,1200,254,100,295)'. "
        'In the Windows command prompt, put the formula in "..." and double the quotes inside it.',
    )
    parser.add_argument("formula", metavar="FORMULA", help="as typed in a cell; = is optional")
    parser.add_argument(
        "--steps",
        action="store_true",
        help="show the worked calculation of each xlrc formula in it",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.headless.formula import evaluate_with_calls

    rows, calls = evaluate_with_calls(args.formula)
    errors = [cell for row in rows for cell in row if isinstance(cell, CellError)]
    members = [
        (name, *member)
        for name, arguments, _ in calls
        if FUNCTIONS[name].formula
        for member in members_of(arguments)
    ]
    notes = [error.reason for error in errors]
    if args.steps:
        if not members:
            raise UsageError("--steps needs a call of a formula, such as ARAKAWA_MEAN(...)")
        for member in members:
            print(INSPECTOR.working(member), end="\n\n")
    else:
        notes = [str(FUNCTIONS["XLRC_NOTE"](*member)) for member in members] + notes
    print("\n".join("\t".join(map(_as_text, row)) for row in rows), flush=True)
    for note in dict.fromkeys(filter(None, notes)):
        print(f"note: {note}", file=sys.stderr)
    return 1 if errors else 0


def _as_text(cell: Cell) -> str:
    if isinstance(cell, CellError):
        return cell.code
    if cell is None or isinstance(cell, str):
        return cell or ""
    return format_value(cell, 15)
