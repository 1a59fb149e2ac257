"""`xlrc check` on libraries of named LAMBDAs: `python -m udf_tests.benchmarks.names`.

Each LAMBDA uses two earlier ones, as a library's do, and four formulas call each.
"""

import random
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import xlrc
from udf_tests.benchmarks.core import report
from udf_tests.headless import books

NAMES = 330
BODY = "_xlfn.LET(_xlpm.y,_xlpm.x*{0}+1,IF(_xlpm.x<0,{1}(1)+{2}(2),SUM(_xlpm.y,{0})))"


def library(path, count):
    chance, names = random.Random(1), {"fn_0": "=_xlfn.LAMBDA(_xlpm.x,_xlpm.x)"}
    for number in range(1, count):
        used = (f"fn_{chance.randrange(number * 3 // 4, number)}" for _ in range(2))
        names[f"fn_{number}"] = f"=_xlfn.LAMBDA(_xlpm.x,{BODY.format(number, *used)})"
    calls = [f"~={name}({x})" for name in names for x in (-1, 1, 2, 3)]
    return books.write(path, {"A1": calls}, names)


def seconds(count):
    with TemporaryDirectory() as folder:
        path = library(Path(folder, "library.xlsx"), count)
        start = time.process_time()
        assert not xlrc.open_workbook(path).check().warnings
        return time.process_time() - start


def ratios():
    few, many = seconds(NAMES), seconds(10 * NAMES)
    yield f"ten times {NAMES} names ({many:.1f} s, and {few:.2f} s)", many / few, "<=", 12


if __name__ == "__main__":
    raise SystemExit(report(ratios))
