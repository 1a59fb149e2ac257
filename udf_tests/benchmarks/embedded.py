"""Embedded templates beside the add-in's: `python -m udf_tests.benchmarks.embedded [FOLDER]`.

FOLDER holds the embedded templates of an earlier release, for ironcalc to load as well.
"""

import sys
import time
from pathlib import Path

import ironcalc

from udf_tests.benchmarks.core import report
from udf_tests.benchmarks.report import seconds
from xlrc.templates import shipped

EMBEDDED = shipped.folder() / shipped.EMBEDDED
REPEATS = 3


def ironcalc_load(path):
    start = time.process_time()
    ironcalc.load_from_xlsx(str(path), "en", "UTC")
    return time.process_time() - start


def ratios():
    for name in shipped.DESIGN_BOOKS:
        paths = EMBEDDED / name, shipped.folder() / name
        rounds = [[seconds("check", path) for path in paths] for _ in range(REPEATS)]
        embedded, twin = map(min, zip(*rounds, strict=True))
        yield f"check {name} ({embedded:.1f} s), over the add-in's", embedded / twin, "<=", 4


if __name__ == "__main__":
    for folder in [*map(Path, sys.argv[1:]), EMBEDDED]:
        for name in ("columns.xlsx", shipped.BLANK):
            print(f"ironcalc loads {folder / name} in {ironcalc_load(folder / name):.1f} s")
    raise SystemExit(report(ratios))
