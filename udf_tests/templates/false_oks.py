"""Members that invite a false OK or a needless NG, and what they must read in every host."""

import math
from typing import NamedTuple

from udf_tests.templates.books import SCHEDULES, example, inputs_of


class Case(NamedTuple):
    name: str
    member: dict
    verdict: str
    words: str  # of the English note
    ratio: float | None = None  # by another method. The sheet rounds it up


def _member(name, inputs, **changes):
    """`inputs` fill the columns from E, as text with commas between."""
    keys = [column.name for column in inputs_of(name)]
    texts = [*inputs.split(","), *[""] * len(keys)]
    values = (float(t) if t.replace(".", "").isdigit() else t or None for t in texts)
    return dict(zip(keys, values, strict=False)) | changes


_OLD = "6600,3400,150,600,600,Fc180,12-22φ,SR235,9φ@200,9φ@200,SR235,2000,3500,3500,min"
_LOADED = "3000,3000,200,,,24,4-D19,SD345,2-D10@200,2-D13@150,SD295,4300,9000,820,mean"
_PILE = "1200,140,27,20-D29,SD390,2-D13@150,SD295,4500,2500,900,,QA1,2,min,1"
_FAR = "500,500,450,1000,17.7,4-22φ,,,2-9φ@250,SR235,420,420,,20.8,5000,3500,50,350,,,900,370"
_WIDE = "300,3000,24,2.4,400,D13@50,SD345,450,17000"
W, C, B, P = SCHEDULES
_THIN = {"tw": 150, "vertical": "D10@450", "horizontal": "D10@450", "qd": 2000}
_P2 = example(C, 4)
_SHEAR_ONLY = _P2 | {"moment": None, "shear_span": 3000}

WALL = _member(W, "7200,2700,200,700,700,27,12-D25,SD345,2-D13@200,2-D13@200,SD295,2900")
PILE = _member(C, "1200,150,27,20-D29,SD390,2-D13@150,SD295,900,,,,QA2,,,,杭")
COLUMN = _member(C, "800,70,36,16-D25,SD390,2-D13@100,SD295,2800,,,,QA1,,,,柱")
BELTS = _member(
    B,
    "550,550,500,1100,18,3-D22,8-D22,SR235,2-D10@250,SR235,480,480,3,,100,3500,50,400,,,600,450,,"
    "min,1.1",
)
PLATE = _member(P, "□250,500,30,,290,D16@50,SD345,350,1870")
_SINGLE = {"tw": 100, "vertical": "D10@200", "horizontal": "D10@200"}

# One demand against the least of unlike strengths gets each of these wrong. The ratios are from a
# separate implementation, and are already rounded up.
AS_ENGINEERS_CHECK = [
    (W, WALL | {"shear_span": 7200, "qd": 4100, "alpha": 1.25}, "OK", 0.99, "Flexure"),
    (W, WALL | {"shear_span": 5600, "qd": 5300, "alpha": 1.25}, "NG", 1.14, "Shear"),
    (W, WALL | {"moment": 16800, "qd": 3000, "margin": 1.25}, "NG", 1.19, "Shear margin"),
    (W, WALL | {"shear_span": 7200, "qd": 3000, "h0": 200, "l0": 90, "h": 3400},
     "CHECK", 0.72, "Flexure"),
    (W, WALL | {"shear_span": 7200, "qd": 2000} | _SINGLE, "CHECK", 0.65, "Shear"),
    (C, PILE | {"shear_span": 2900, "qd": 490, "alpha": 1.5}, "OK", 0.88, "Allowable shear"),
    (C, PILE | {"moment": 1421, "qd": 490, "alpha": 1.5}, "NG", 1.09, "Allowable bending"),
    (C, PILE | {"n": -800, "shear_span": 290, "qd": 800}, "CHECK", 0.96, "Allowable shear"),
    (C, COLUMN | {"term": "長期", "moment": 300, "qd": 200}, "OK", 0.66, "Allowable bending"),
    (C, COLUMN | {"shear_span": 1400, "qd": 300, "hoops": "D10@200"},
     "CHECK", 0.63, "Allowable shear"),
    (B, BELTS, "NG", 1.28, "Shear margin"),
    (P, PLATE, "OK", 0.57, "Bearing"),
]  # fmt: skip

CASES = [
    Case(W, _member(W, _OLD), "ERROR", "kgf/cm²"),
    Case(W, _member(W, _OLD, fc="180kgf/cm2"), "NG", "0.25 %", 1.47),
    Case(W, _member(W, _OLD, fc=180), "CHECK", "above 60"),
    Case(W, _member(W, _LOADED), "NG", "twice the vertical", 1.29),
    Case(W, example(W) | _THIN, "CHECK", "0.25 %"),
    Case(W, example(W) | {"horizontal": "D10+D13@200"}, "ERROR", "D10・D13@200"),
    Case(W, example(W) | {"horizontal": "2-D19@200", "shiohara": "omit"}, "CHECK", "twice"),
    Case(W, example(W) | {"vertical": "2-D13@20", "horizontal": "2-D13@20"}, "CHECK", "in cm"),
    Case(W, example(W) | {"n": 35000}, "CHECK", "above 0.4"),
    Case(W, example(W, 1) | {"h": None}, "ERROR", "storey height"),
    Case(W, example(W, 1) | {"h0": 2400, "l0": 2400}, "ERROR", "0.4"),
    Case(
        W,
        example(W, 4) | {"h0": 600, "l0": 400, "h": 3800, "margin": 0},
        "CHECK",
        "framed by columns",
    ),
    Case(C, example(C) | {"term": "long"}, "NG", "concrete alone", 620 / 320.442),
    Case(C, _P2 | {"case": "長期"}, "ERROR", "choose long"),
    Case(C, _P2 | {"case": "L", "term": None}, "ERROR", "suggests the long term"),
    Case(C, _P2 | {"case": "VL"}, "CHECK", "suggests the long term"),
    Case(C, _P2 | {"case": "長期+地震"}, "OK", ""),
    Case(C, _P2 | {"case": "Longitudinal"}, "OK", ""),
    Case(C, _P2 | {"term": None}, "OK", "checked as short-term"),
    Case(W, example(W, 1) | {"h": 16000}, "CHECK", "one storey's height"),
    Case(B, example(B, 1), "OK", "no margin is asked for"),
    Case(C, _P2 | {"term": "long"}, "NG", "concrete alone"),
    Case(B, example(B) | {"ag": "4-D22"}, "ERROR", "tension bars"),
    Case(B, example(B) | {"at": "12-D22"}, "ERROR", "tension bars"),
    Case(B, example(B) | {"tau_bu": 1}, "NG", "bond governs"),
    Case(B, example(B), "OK", "bond is not checked"),
    Case(P, example(P) | {"p": 90000}, "NG", "no spiral"),
    Case(C, _member(C, _PILE, member="杭"), "NG", "only shear", 1.25),
    Case(C, _member(C, _PILE), "NG", "checked as a pile", 1.25),
    Case(C, _member(C, _PILE, member="柱"), "CHECK", "under 0.2 %"),
    Case(C, _SHEAR_ONLY | {"n": 30000}, "CHECK", "0.9824"),
    Case(C, _P2 | {"n": 30000}, "NG", "past the allowable axial load", 30000 / 15884.3),
    Case(C, _P2 | {"n": -5500}, "NG", "past the allowable axial load", 5500 / (390 * 12.848)),
    Case(C, _P2 | {"n": -5500, "fy": 40}, "ERROR", "kgf/mm²"),
    Case(C, _SHEAR_ONLY, "OK", "only shear is checked"),
    Case(C, _P2 | {"hoops": "2-D19@100"}, "CHECK", "1.5 times"),
    Case(C, _P2 | {"grade": "SBPD1275/1420"}, "CHECK", "min form"),
    Case(B, _member(B, _FAR, qd=300), "CHECK", "1.04 times"),
    Case(B, _member(B, _FAR), "CHECK", "1.04 times"),
    Case(B, example(B) | {"form": None}, "OK", "the mean form is used"),
    Case(B, example(B) | {"plies": None, "a_belt": 1, "margin": 0, "qd": 100}, "CHECK", "0.064 %"),
    Case(P, _member(P, _WIDE), "NG", "800 mm"),
    Case(P, example(P) | {"spiral_dia": 500}, "CHECK", "cover"),
    Case(P, example(P) | {"bar": "D13@500", "p": 1000}, "CHECK", "turns"),
    Case(P, example(P) | {"ft": 1}, "CHECK", "8 to 14"),
    Case(
        P, PLATE | {"block_dia": 270, "spiral_dia": 260}, "ERROR", "circle of equal area = 282.1 mm"
    ),
    Case(B, BELTS, "NG", "Qmu = 631.1 kN"),
    *(
        Case(name, member, verdict, "", ratio)
        for name, member, verdict, ratio, _ in AS_ENGINEERS_CHECK
    ),
]


def require(case, verdict, ratio, note):
    assert (verdict, case.words in note) == (case.verdict, True), (case, verdict, note)
    assert case.ratio is None or ratio == math.ceil(round(100 * case.ratio, 9)) / 100, (case, ratio)
