"""The arguments that several commands share, and the checks on them."""

import argparse
import os
from collections.abc import Callable

from xlrc.core.errors import UsageError
from xlrc.excel.errors import InstallError


def add_input_and_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="an .xlsx or .xlsm workbook, never changed")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the copy to write")
    parser.add_argument("--overwrite", action="store_true", help="replace OUT if it exists")


def require_new_output(
    args: argparse.Namespace, if_the_input: str = ", which is never replaced; choose another name"
) -> None:
    """Refuse, before any work is done, an output that is the input or cannot be written."""
    from xlrc.xlsx.package import check_destination

    if os.path.isfile(args.input):
        if os.path.isfile(args.output) and os.path.samefile(args.input, args.output):
            raise UsageError(f"{args.output}: it is the input{if_the_input}")
        refuse_unasked_overwrite(args)
        check_destination(args.input, args.output, overwrite=True)


def refuse_unasked_overwrite(args: argparse.Namespace) -> None:
    if os.path.isfile(args.output) and not args.overwrite:
        raise UsageError(f"{args.output}: it exists; choose another name, or add --overwrite")


def set_action(parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace], int]) -> None:
    """Set the function that a subcommand runs, and add --lang for its messages and errors."""

    def in_language(args: argparse.Namespace) -> int:
        try:
            return run(args)
        except InstallError as error:
            raise UsageError(error.text.into(args.lang)) from None

    parser.add_argument(
        "--lang", choices=("en", "ja"), default="en", help="the messages' language (default: en)"
    )
    parser.set_defaults(run=in_language)
