"""`xlrc new`: copy the template workbooks into a folder."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from xlrc.cli import Commands
from xlrc.core.errors import UsageError
from xlrc.templates import shipped


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "new",
        help="copy out the template workbooks",
        description="Copy the design workbooks (walls, columns, belts, bearing) and the add-in's "
        "self-check into a folder. A file that is already there is kept as it is.",
    )
    parser.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument(
        "--embedded",
        action="store_true",
        help="write copies that hold the functions themselves, and a blank workbook that does, "
        "for Excel 365 and 2024 on Windows, a Mac or the web",
    )
    kind.add_argument(
        "--portable",
        action="store_true",
        help="write copies in plain formulas, for older Excel or LibreOffice",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    names = list(shipped.DESIGN_BOOKS)
    if not args.portable:  # a portable self-check would have no functions to check
        names.append(shipped.SELFCHECK)
    if args.embedded:
        names.append(shipped.BLANK)
    source = shipped.folder() / shipped.EMBEDDED if args.embedded else shipped.folder()
    folder: Path = args.folder.expanduser()
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder}: it is a file; name a folder")
    kept = 0
    for name in names:
        target = folder / name
        if not target.exists() and _create(target, _content(source / name, args.portable)):
            print(f"wrote {target}")
        else:
            print(f"kept  {target} (already there)")
            kept += 1
    if kept:
        print("Nothing is overwritten. For fresh copies, name another folder.")
    elif args.portable:
        print("These need no add-in. Add members in the design sheet's spare rows.")
    elif args.embedded:
        print(f"These need Excel 365 or 2024, and no add-in. Open {shipped.SELFCHECK} first.")
    else:
        print(
            "In Excel these need the add-in (xlrc addin install). "
            "With --embedded or --portable they need none."
        )
    return 0


def _content(source: Path, portable: bool) -> bytes:
    if not source.is_file():
        raise UsageError(f"{source} is missing from this installation; install xlrc again")
    if not portable:
        return source.read_bytes()
    from xlrc.portable import make_portable

    with TemporaryDirectory() as scratch:
        make_portable(source, Path(scratch, source.name))
        return Path(scratch, source.name).read_bytes()


def _create(target: Path, content: bytes) -> bool:
    """Write a new file, or return False if it exists. A failed write leaves no partial file."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        file = target.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        target.unlink()
        raise
    return True
