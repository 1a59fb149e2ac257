"""`xlrc check`: recalculate workbooks, and compare the results with their saved values."""

import argparse
import json
import os
import sys
from collections.abc import Iterator, Mapping

from xlrc.cli import Commands
from xlrc.cli.progress import Progress
from xlrc.core.errors import UsageError

_OUR_FAULT = "{}: xlrc failed on it ({!r}); please report this, with the workbook if you can"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "check",
        help="recalculate workbooks and compare them with their saved values",
        description="Recalculate workbooks with no Excel, changing nothing. A workbook fails where "
        "an XLRC_CHECK gives NG or an error, where a formula's value is not the saved one, where "
        "an xlrc function gives an error that was not saved, or if it has nothing to compare.",
        epilog="Exit status: 0 all passed, 1 one failed, 2 one could not be used.",
    )
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a workbook, or a folder to search, with its folders",
    )
    parser.add_argument(
        "--rel-tol",
        type=float,
        metavar="X",
        help="allowed difference, as a share of the saved value (default 1e-9)",
    )
    parser.add_argument(
        "--abs-tol",
        type=float,
        metavar="X",
        help="allowed difference, in the value's own unit (default 1e-12)",
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="fail on cells that are not evaluated, are stale, hold a reworded note, or differ by"
        " rounding noise",
    )
    parser.add_argument(
        "--all", action="store_true", help="list every cell, not the first 20 of each kind"
    )
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from xlrc.headless import checking, open_workbook, trust
    from xlrc.headless.findings import count

    rel_tol = trust.REL_TOL if args.rel_tol is None else args.rel_tol
    abs_tol = trust.ABS_TOL if args.abs_tol is None else args.abs_tol
    checking.require_tolerances(rel_tol, abs_tol)
    paths = list(dict.fromkeys(path for given in args.paths for path in _workbooks(given)))
    if not paths:
        raise UsageError(f"{args.paths[0]}: it is no workbook; a name with ~$ is Excel's lock file")
    tally = {"passed": 0, "failed": 0, "unusable": 0}
    results: list[Mapping[str, object]] = []
    for number, path in enumerate(paths, 1):
        try:
            if os.path.isdir(path):
                raise UsageError(f"{path}: it holds no workbook (.xlsx or .xlsm)")
            with Progress(f"{number}/{len(paths)} {os.path.basename(path)}") as progress:
                book = open_workbook(path, advance=progress.advance)
                report = book.check(rel_tol=rel_tol, abs_tol=abs_tol, strict=args.strict)
                if book.embedded.functions:
                    from xlrc.embed import notices_of_age

                    report.notices += notices_of_age(book.embedded)
                del book  # frees its memory before the next is loaded
        except Exception as error:  # whatever one file does, the others are still checked
            cause = str(error) if isinstance(error, UsageError) else _OUR_FAULT.format(path, error)
            tally["unusable"] += 1
            results.append({"status": "unusable", "path": path, "error": cause})
            print(f"xlrc: {cause}", file=sys.stderr, flush=True)
            continue
        tally["passed" if report else "failed"] += 1
        if args.json:
            results.append(report.as_dict())
        else:
            print(report.text(None if args.all else 20), flush=True)
    if args.json:
        print(json.dumps({**tally, "workbooks": results}, indent=2))
    elif len(paths) > 1:
        outcomes = ", ".join(f"{number} {outcome}" for outcome, number in tally.items() if number)
        print(f"{count(len(paths), 'workbook')}: {outcomes}")
    return 2 if tally["unusable"] else 1 if tally["failed"] else 0


def _workbooks(given: str) -> Iterator[str]:
    """Find the workbooks that a path, a folder or a wildcard names. Windows shells expand no `*`.

    An argument that names none is passed on as it is, so that the caller reports it as unusable.
    """
    import glob

    from xlrc.xlsx.package import looks_like_workbook

    matches = [given] if os.path.exists(given) else sorted(glob.glob(given))
    for path in matches or [given]:
        found = []
        for folder, folders, names in os.walk(path):
            folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
            found += [os.path.join(folder, n) for n in sorted(names) if looks_like_workbook(n)]
        name = os.path.basename(path)
        if found or looks_like_workbook(name) or (path == given and not name.startswith("~$")):
            yield from found or [path]
