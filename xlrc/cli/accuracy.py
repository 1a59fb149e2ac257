"""`xlrc accuracy`: compare the formulas with the results of laboratory tests."""

import argparse
from pathlib import Path

from xlrc.cli import Commands
from xlrc.core.errors import UsageError


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "accuracy",
        help="compare the formulas with test results",
        description="Compare the formulas with test results. Prints the mean of test/calculated, "
        "its coefficient of variation, and the share of tests on the unsafe side. The data are not "
        "shipped with xlrc: docs/accuracy.md gives their sources and columns.",
    )
    parser.add_argument(
        "folder",
        type=Path,
        metavar="FOLDER",
        help="holds walls.csv, circular_columns.csv and rectangular_columns.csv, and perhaps "
        "rectangular_columns_flexure.csv",
    )
    parser.add_argument(
        "--plots",
        type=Path,
        metavar="DIR",
        help="write scatter plots there as accuracy-*.png, replacing old ones (needs matplotlib)",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.accuracy.comparisons import compare, report

    results = compare(args.folder)
    if args.plots:
        try:
            from xlrc.accuracy.plots import figures
        except ImportError:
            raise UsageError("--plots needs matplotlib: python -m pip install matplotlib") from None
        args.plots.mkdir(parents=True, exist_ok=True)
        for name, png in figures(results):
            (args.plots / name).write_bytes(png)
    print(report(results))
    return 0
