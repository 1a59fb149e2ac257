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
    args = parser.parse_args()
    folder = args.folder
    folder.mkdir(parents=True, exist_ok=True)
    if not args.embedded:
        for name in WRITERS:
            build(name, folder / name)
            print(folder / name)
    for name in embedded.NAMES:
        print(embedded.build(name, folder))


if __name__ == "__main__":
    main()
