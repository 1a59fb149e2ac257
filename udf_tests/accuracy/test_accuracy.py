import re
from pathlib import Path

import pytest

from xlrc.accuracy import datasets
from xlrc.accuracy.comparisons import compare, report
from xlrc.checks.walls import shear_wall
from xlrc.cli.main import main

# From a separate implementation: count, mean and coefficient of variation of test/calculated.
CROSS_CHECK = {
    ("SHIOHARA_QU", "all"): (162, "0.92", "0.20"),
    ("SHIOHARA_QU_PARTIAL", "all"): (246, "1.00", "0.23"),
    ("HIROSAWA_QSU or WALL_MU", "all"): (246, "1.13", "0.19"),
    ("CIRC_QSU", "shear failures"): (28, "1.25", "0.12"),
    ("CIRC_QFU", "flexural failures"): (91, "1.34", "0.18"),
    ("CIRC_MU_PLANE", "flexural failures"): (91, "1.23", "0.14"),
    ("ARAKAWA_MEAN", "shear failures"): (18, "1.10", "0.13"),
    ("AIJ_VU", "shear failures"): (18, "1.66", "0.38"),
}


@pytest.fixture(scope="module")
def results(shared_data):
    return compare(shared_data)


def test_the_statistics_agree_with_the_cross_check(results):
    ours = {
        (r.comparison.formula, r.comparison.selection[0]): (len(r.pairs), *r.statistics[:2])
        for r in results
    }
    assert {key: ours[key] for key in CROSS_CHECK} == CROSS_CHECK
    assert ours["SHIOHARA_QU", "hw/lw ≤ 0.5"][:2] == (14, "0.70")  # as its warning says


def test_the_page_shows_the_current_statistics(results):
    page = Path(__file__).parents[2] / "docs" / "accuracy.md"
    assert report(results) in page.read_text(encoding="utf-8")


@pytest.fixture
def folder(tmp_path):
    """Made-up tests of one wall whose worked strength is 1245.38 kN: 0.9, 1.1 and 1.3 times it."""
    for dataset in (datasets.WALLS, datasets.CIRCULAR, datasets.RECTANGULAR):
        lines = [f"{dataset.numbers} {dataset.texts}".replace(" ", ",")]
        if dataset is datasets.WALLS:
            wall = "3000,2400,180,24,1548,345,2000,295,1900,295"
            lines += [f"{wall},500,0,0,{k * 1245.38},x" for k in (0.9, 1.1, 1.3)]
            lines.append(f"{wall},-1,0,0,1000,x")
        (tmp_path / dataset.file).write_text("\n".join(lines), encoding="utf-8-sig")
    return tmp_path


def test_the_command_prints_statistics_and_draws_plots(folder, capsys):
    assert main(["accuracy", str(folder), "--plots", str(folder / "plots")]) == 0
    assert "| SHIOHARA_QU | all | 3 | 1 | 1.10 | 0.18 | 33 % |" in capsys.readouterr().out
    assert (folder / "plots" / "accuracy-walls.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b",", b";", "separated by commas"),
        (b"1548", b'"1,548"', "line 2: at is '1,548'"),
        (b"1548", b"", "line 2: at is ''"),
        (b"1548", b"1,548", "line 2: 16 values"),
        (b"\n3000", b"\nTotal", "'Total' is not a specimen"),
        (b"x", b"\x89\x96", "not UTF-8"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(folder, capsys, old, new, words):
    path = folder / "walls.csv"
    path.write_bytes(path.read_bytes().replace(old, new))
    assert main(["accuracy", str(folder)]) == 2
    assert words in capsys.readouterr().err


def test_the_evidence_for_the_factor_and_for_counting_all_bars(results):
    """The expected figures are a separate implementation's. The hint on α quotes the first."""
    ours = {(r.comparison.formula, r.comparison.selection[0]): r for r in results}
    (hint,) = (each.help for each in shear_wall.inputs if each.name == "alpha")
    for form, expected in (("mean", ["23 %", "15 %", "10 %"]), ("min", ["10 %", "7 %", "3 %"])):
        found = [ours[f"walls.xlsx, {form}, α = {alpha}", "all"] for alpha in (1, 1.1, 1.25)]
        assert [(len(r.pairs), r.statistics[2]) for r in found] == [(246, e) for e in expected]
        assert all(" ".join(expected) in " ".join(re.findall(r"\d+ %", text)) for text in hint)
    for formula, expected in (
        ("COLUMN_MU, one face", (42, "1.22", "0.12", "32")),
        ("belts.xlsx, all bars", (42, "0.99", "0.07", "0")),
    ):
        result = ours[formula, "with side bars"]
        assert (len(result.pairs), *result.statistics) == expected
