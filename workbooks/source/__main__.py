"""`python -m workbooks.source [DIR]` rebuilds the workbooks. It needs XlsxWriter."""

import argparse
from pathlib import Path

from workbooks.source import embedded
from workbooks.source.build import WRITERS, build
from xlrc.templates import shipped


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m workbooks.source",
        description="Rebuild the template workbooks from their code, replacing the old ones. "
        "For copies to work in, use 'xlrc new DIR'.",
    )
    parser.add_argument("folder", nargs="?", type=Path, default=shipped.folder(), metavar="DIR")
    parser.add_argument(
        "--embedded", action="store_true", help="only DIR/embedded, from the templates in DIR"
    )
    parser.add_argument("--only", choices=embedded.NAMES, help="one workbook and its embedded copy")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    for name in [args.only] if args.only else embedded.NAMES:
        if name in WRITERS and not args.embedded:
            build(name, args.folder / name)
            print(args.folder / name)
        print(embedded.build(name, args.folder))


if __name__ == "__main__":
    main()
