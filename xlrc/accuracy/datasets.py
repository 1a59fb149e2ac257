"""Read the CSV files of public test results. Their columns are named as our arguments are."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from xlrc.core.errors import UsageError
from xlrc.core.reading import notation


class Dataset(NamedTuple):
    file: str
    credit: str
    numbers: str  # the names of its numeric columns, separated by spaces
    texts: str  # and of its text columns
    optional: bool = False  # a folder that was made for an earlier release lacks it


WALLS = Dataset(
    "walls.csv",
    "ACI 445B shear wall database (Puranam, Sim, Song, Wang, Usta)",
    "lw hw tw fc at fy awv fwv awh fwh n bc dc q_test",
    "author",
)
_PEER = "PEER Structural Performance Database"
CIRCULAR = Dataset(
    "circular_columns.csv",
    _PEER,
    "dia dt ag bars fy fc shear_span aw spacing fwy n q_test",
    "failure",
)
RECTANGULAR = Dataset(
    "rectangular_columns.csv",
    _PEER,
    "b depth d length shear_span fc at be je aw spacing fwy ties n q_test",
    "failure",
)
FLEXURAL = Dataset(
    "rectangular_columns_flexure.csv",
    "ACI 369 rectangular column database, by way of LiamPledger/Drift-Capacity-of-RC-Columns",
    "b depth shear_span at ag fy fc n q_test vp_over_vo",
    "",
    optional=True,
)

_SUMMARIES = ("total", "sum", "mean", "average", "合計", "平均")
_NEVER_ZERO = ("q_test", "b", "depth")


class Specimen(NamedTuple):
    numbers: dict[str, float]
    texts: dict[str, str]


def read(folder: Path, dataset: Dataset) -> list[Specimen]:
    path = folder / dataset.file
    try:
        text = path.read_text(encoding="utf-8-sig")
    except FileNotFoundError:
        if dataset.optional:
            return []
        raise UsageError(f"{path} is missing: give the folder that holds the test data") from None
    except UnicodeDecodeError:
        raise UsageError(f"{path} is not UTF-8: save it as CSV UTF-8") from None
    reader = csv.reader(io.StringIO(text))
    try:
        lines = [(reader.line_num, row) for row in reader if any(map(str.strip, row))]
    except csv.Error as error:
        raise UsageError(f"{path} is not a CSV file: {error}") from None
    header = [name.strip().lower() for name in lines[0][1]] if lines else []
    wanted = f"{dataset.numbers} {dataset.texts}".split()
    if missing := [name for name in wanted if header.count(name) != 1]:
        raise UsageError(
            f"{path}: the first row must name each of these columns once, separated by commas: "
            + ", ".join(missing)
        )
    return [_specimen(dataset, header, row, f"{path}, line {line}") for line, row in lines[1:]]


def _specimen(dataset: Dataset, header: list[str], row: list[str], place: str) -> Specimen:
    if len(row) != len(header):
        raise UsageError(f"{place}: {len(row)} values under {len(header)} column names")
    if row[0].strip().lower() in _SUMMARIES:
        raise UsageError(f"{place}: '{row[0]}' is not a specimen: delete that row")
    cells = {name: notation.normalise(text) for name, text in zip(header, row, strict=True)}
    numbers = {}
    for name in dataset.numbers.split():
        # In a file from another locale "1,200" may be 1.2, so no comma is read.
        value = None if "," in cells[name] else notation.number(cells[name])
        if value is None or (value < 0 and name != "n") or (value == 0 and name in _NEVER_ZERO):
            raise UsageError(f"{place}: {name} is '{cells[name]}', which is not a usable number")
        numbers[name] = value
    return Specimen(numbers, {name: cells[name].lower() for name in dataset.texts.split()})
