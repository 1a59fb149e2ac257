"""Compare each formula with public laboratory tests, through the functions that a cell calls."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from statistics import mean, stdev
from typing import NamedTuple

from xlrc.accuracy import members
from xlrc.accuracy.datasets import CIRCULAR, FLEXURAL, RECTANGULAR, WALLS, Dataset, Specimen, read
from xlrc.cells import FUNCTIONS, Cell
from xlrc.checks.member_type import MemberType
from xlrc.checks.running import MemberRun
from xlrc.core.errors import InputError
from xlrc.core.reading.notation import HOOP_ALLOWABLE_CAP
from xlrc.reference.markdown import table

# A specimen's calculated shear in kN, or None where the formula refuses it.
Prediction = Callable[[Specimen], float | None]
Selection = tuple[str, Callable[[Specimen], bool]]  # a label, and which specimens it covers


def _arguments(name: str, specimen: Specimen, fixed: Mapping[str, Cell]) -> list[Cell]:
    x, names = specimen.numbers, FUNCTIONS[name].names
    given: dict[str, Cell] = {**x, **fixed}
    if "sigma0" in names:
        given["sigma0"] = 1000 * x["n"] / (x["b"] * x["depth"])
    if "wft" in names:
        given["wft"] = min(x["fwy"], HOOP_ALLOWABLE_CAP)
    return list(map(given.get, names))


def _shear(name: str, **fixed: Cell) -> Prediction:
    def predict(specimen: Specimen) -> float | None:
        value, x = FUNCTIONS[name](*_arguments(name, specimen, fixed)), specimen.numbers
        if not isinstance(value, float):
            return None
        span = x["hw"] if "hw" in x else x["shear_span"]
        if FUNCTIONS[name].unit == "kN·m":
            return 1000 * value / span if span else None
        return value

    return predict


def _run(member_type: MemberType, specimen: Specimen, **fixed: Cell) -> MemberRun | None:
    try:
        return MemberRun(member_type, {**specimen.numbers, **fixed})
    except InputError:
        return None


def _allowed(member_type: MemberType, **fixed: Cell) -> Prediction:
    """Make a predictor of a test specimen's strength: the most shear that passes every check."""

    def predict(specimen: Specimen) -> float | None:
        run = _run(member_type, specimen, **fixed)
        return None if run is None else specimen.numbers["q_test"] / run.values["largest"]

    return predict


def _least(*predictions: Prediction) -> Prediction:
    def predict(specimen: Specimen) -> float | None:
        values = [v for p in predictions if (v := p(specimen)) is not None]
        return min(values) if len(values) == len(predictions) else None

    return predict


class Comparison(NamedTuple):
    formula: str
    dataset: Dataset
    selection: Selection
    predict: Prediction
    plotted: bool = True


def _slenderness(specimen: Specimen, low: float, high: float) -> bool:
    return low * specimen.numbers["lw"] < specimen.numbers["hw"] <= high * specimen.numbers["lw"]


_ALL: Selection = ("all", lambda s: True)
_SHEAR: Selection = ("shear failures", lambda s: s.texts["failure"] == "shear")
_FLEXURE: Selection = ("flexural failures", lambda s: s.texts["failure"] == "flexure")
_SQUAT: Selection = ("hw/lw ≤ 0.5", lambda s: _slenderness(s, 0, 0.5))
_MIDDLE: Selection = ("0.5 < hw/lw ≤ 1.5", lambda s: _slenderness(s, 0.5, 1.5))
_SLENDER: Selection = ("hw/lw > 1.5", lambda s: _slenderness(s, 1.5, 1e9))
_INDEPENDENT: Selection = ("not Hirosawa's own", lambda s: "hirosawa" not in s.texts["author"])

_QU, _PARTIAL = _shear("SHIOHARA_QU"), _shear("SHIOHARA_QU_PARTIAL")
_STANDARD = _least(_shear("HIROSAWA_QSU"), _shear("WALL_MU"))
_STANDARD_MIN = _least(_shear("HIROSAWA_QSU", form="min"), _shear("WALL_MU"))
_PLASTIC = _least(_shear("HIROSAWA_QSU"), _shear("WALL_MU_PLASTIC"))
_CIRCLE = _least(_shear("CIRC_QSU"), _shear("CIRC_QFU"))
_ONE_FACE, _ALL_BARS = _shear("COLUMN_MU"), _allowed(members.hinging_column)


def _has_side_bars(specimen: Specimen) -> bool:
    """Select tests of bending strength: flexural failures with mid-depth bars, in valid range."""
    x = specimen.numbers
    is_in_range = x["fc"] <= 60 and 0 <= 1000 * x["n"] <= 0.4 * x["fc"] * x["b"] * x["depth"]
    return x["vp_over_vo"] <= 0.6 and is_in_range and x["ag"] > 2.05 * x["at"]


def _is_outlier(specimen: Specimen) -> bool:
    return specimen.numbers["q_test"] > 2 * (_ONE_FACE(specimen) or 0)


_SIDE_BARS: Selection = ("with side bars", lambda s: _has_side_bars(s) and not _is_outlier(s))
_WITH_OUTLIERS: Selection = ("with side bars and the outliers", _has_side_bars)


def _either_side(
    name: str, dataset: Dataset, member_type: MemberType, **fixed: Cell
) -> Iterator[Comparison]:
    """Compare a design workbook with tests inside its range of validity, then with the rest."""

    def in_range(specimen: Specimen) -> bool:
        run = _run(member_type, specimen, **fixed)
        return run is not None and not run.is_doubted

    for selection in (("in range", in_range), ("out of range", lambda s: not in_range(s))):
        yield Comparison(name, dataset, selection, _allowed(member_type, **fixed), False)


def _with_factors(form: str) -> Iterator[Comparison]:
    for alpha in (1.0, 1.1, 1.25):
        allowed = _allowed(members.wall, form=form, alpha=alpha)
        yield Comparison(f"walls.xlsx, {form}, α = {alpha:g}", WALLS, _ALL, allowed, False)


COMPARISONS = (
    Comparison("SHIOHARA_QU", WALLS, _ALL, _QU),
    *(Comparison("SHIOHARA_QU", WALLS, s, _QU, False) for s in (_SQUAT, _MIDDLE, _SLENDER)),
    Comparison("SHIOHARA_QU_PARTIAL", WALLS, _ALL, _PARTIAL),
    Comparison("SHIOHARA_QU_PARTIAL", WALLS, _SLENDER, _PARTIAL, False),
    Comparison("HIROSAWA_QSU or WALL_MU", WALLS, _ALL, _STANDARD),
    Comparison("HIROSAWA_QSU or WALL_MU", WALLS, _INDEPENDENT, _STANDARD, False),
    Comparison("HIROSAWA_QSU min or WALL_MU", WALLS, _ALL, _STANDARD_MIN),
    Comparison("HIROSAWA_QSU or WALL_MU_PLASTIC", WALLS, _ALL, _PLASTIC, False),
    *_either_side("walls.xlsx, mean", WALLS, members.wall, form="mean"),
    *_either_side("walls.xlsx, min", WALLS, members.wall, form="min"),
    *_with_factors("mean"),
    *_with_factors("min"),
    Comparison("CIRC_QSU", CIRCULAR, _SHEAR, _shear("CIRC_QSU")),
    Comparison("CIRC_QSU min", CIRCULAR, _SHEAR, _shear("CIRC_QSU", form="min")),
    Comparison("CIRC_QFU", CIRCULAR, _FLEXURE, _shear("CIRC_QFU")),
    Comparison("CIRC_MU_PLANE", CIRCULAR, _FLEXURE, _shear("CIRC_MU_PLANE")),
    Comparison("CIRC_QSU or CIRC_QFU", CIRCULAR, _ALL, _CIRCLE),
    Comparison("CIRC_QA1", CIRCULAR, _SHEAR, _shear("CIRC_QA1")),
    Comparison("CIRC_QA2", CIRCULAR, _SHEAR, _shear("CIRC_QA2")),
    Comparison("PILE_QA", CIRCULAR, _SHEAR, _shear("PILE_QA"), False),
    *_either_side("columns.xlsx, QA2", CIRCULAR, members.circular_column, basis="QA2"),
    *_either_side("columns.xlsx, Qsu or Qfu", CIRCULAR, members.circular_column),
    Comparison("ARAKAWA_MEAN", RECTANGULAR, _SHEAR, _shear("ARAKAWA_MEAN")),
    Comparison("ARAKAWA_MIN", RECTANGULAR, _SHEAR, _shear("ARAKAWA_MIN")),
    Comparison("AIJ_VU", RECTANGULAR, _SHEAR, _shear("AIJ_VU")),
    Comparison("BELT_ARAKAWA, no belts", RECTANGULAR, _SHEAR, _shear("BELT_ARAKAWA", a_belt=0)),
    Comparison("COLUMN_MU, one face", FLEXURAL, _SIDE_BARS, _ONE_FACE, False),
    Comparison("belts.xlsx, all bars", FLEXURAL, _SIDE_BARS, _ALL_BARS, False),
    Comparison("COLUMN_MU, one face", FLEXURAL, _WITH_OUTLIERS, _ONE_FACE, False),
    Comparison("belts.xlsx, all bars", FLEXURAL, _WITH_OUTLIERS, _ALL_BARS, False),
)


class Result(NamedTuple):
    """How a formula did: (calculated, tested) strengths, and how many specimens it rejected."""

    comparison: Comparison
    pairs: list[tuple[float, float]]
    refused: int

    @property
    def statistics(self) -> tuple[str, str, str]:
        """The mean of tested/calculated strength, its coefficient of variation, and share below 1.

        On the `FLEXURAL` data set the calculation should be an upper bound, so the last figure is
        instead the number of tests that were over a tenth above it.
        """
        ratios = [test / calculated for calculated, test in self.pairs]
        if len(ratios) < 2:
            return "-", "-", "-"
        if self.comparison.dataset == FLEXURAL:
            last = str(sum(ratio > 1.1 for ratio in ratios))
        else:
            last = f"{100 * mean(ratio < 1 for ratio in ratios):.0f} %"
        return f"{mean(ratios):.2f}", f"{stdev(ratios) / mean(ratios):.2f}", last


def compare(folder: Path) -> list[Result]:
    specimens = cache(lambda dataset: read(folder, dataset))
    results = []
    for comparison in COMPARISONS:
        if comparison.dataset.optional and not specimens(comparison.dataset):
            continue
        chosen = list(filter(comparison.selection[1], specimens(comparison.dataset)))
        pairs = [(c, s.numbers["q_test"]) for s in chosen if (c := comparison.predict(s))]
        results.append(Result(comparison, pairs, len(chosen) - len(pairs)))
    return results


def report(results: list[Result]) -> str:
    """Write the results as a Markdown table for each data set, with the credit for its data."""
    header = ("Formula", "Tests", "Count", "Refused", "Mean", "Variation")
    parts = []
    for dataset in dict.fromkeys(result.comparison.dataset for result in results):
        rows = (
            (c.formula, c.selection[0], str(len(r.pairs)), str(r.refused), *r.statistics)
            for r in results
            if (c := r.comparison).dataset == dataset
        )
        last = "Above 1.1" if dataset == FLEXURAL else "Unsafe"
        parts += [f"`{dataset.file}`, from the {dataset.credit}:", table((*header, last), rows)]
    return "\n\n".join(parts)
