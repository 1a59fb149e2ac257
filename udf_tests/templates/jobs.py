"""Four everyday jobs, each a list of rows as an engineer would type them."""

import xlrc
from udf_tests.templates.books import FIRST_ROW, FOLDER, example, typed

_PILE = {"dt": 140, "fc": "Fc27", "fy": "SD390", "grade": "MK685", "basis": "QA2", "placing": 2}
_PILE |= {"form": "mean", "member": "杭", "ag": "26-D32", "hoops": "D16@150", "margin": 1}
# A case's term, and its axial load and shear as shares of the pile's.
CASES = {
    "L": ("長期", 1, 0.15),
    "X+": ("短期", 1.6, 1),
    "X-": ("短期", 0.2, -1.1),
    "Y+": ("短期", 1.2, 0.8),
}
PILES = [
    _PILE
    | {"mark": f"P{i}", "case": case, "term": term, "dia": f"φ{1100 + 100 * (i // 4)}"}
    | {"n": round((1800 + 60 * i) * axial), "qd": round((300 + 40 * i) * shear)}
    | {"moment": round(2.7 * (300 + 40 * i) * shear), "alpha": None if case == "L" else 1.5}
    for i in range(1, 13)
    for case, (term, axial, shear) in CASES.items()
]

_WALL = {"lw": 6700, "hw": 3100, "bc": 700, "dc": 700, "fc": 27, "fy": "SD345", "fw": "SD295"}
_WALL |= {"case": "X+", "form": "min", "vertical": "D13@200ダブル", "horizontal": "D13@200ダブル"}
_OPENINGS = {3: {"h0": 1000, "l0": 1600, "h": 3800}, 4: {"h0": 1800, "l0": 900, "h": 3800}}
WALLS = [
    _WALL
    | {"mark": f"{storey}F-EW", "tw": 260 - 10 * storey, "at": f"{18 - 2 * storey}-D25"}
    | {"n": 700 * (6 - storey), "qd": (shear := 3600 - 500 * storey), "alpha": 1.25}
    | {"moment": round(shear * 1.7 * (6 - storey)), "margin": 1.1 if storey == 1 else None}
    | _OPENINGS.get(storey, {})
    for storey in range(1, 6)
]

SHORT_COLUMN = {"mark": "C1", "b": 500, "depth": 500, "d": 450, "length": 1500, "fc": "Fc180kg"}
SHORT_COLUMN |= {"at": "3-22φ", "ag": "8-22φ", "fy": "SR24", "hoops": "9φ@250", "fwy": "SR24"}
SHORT_COLUMN |= {"be": 420, "je": 420, "s_belt": 100, "prestrain": 3500, "gap": 50, "free_len": 300}
SHORT_COLUMN |= {"n": 900, "qd": 350, "rp": 0.01, "form": "min", "margin": 1.1}
_LARGER = {"b": 600, "depth": 600, "d": 550, "be": 520, "je": 520, "free_len": 400, "n": 1300}
_LARGER |= {"at": "4-D22", "ag": "12-D22", "fy": "SD30", "fc": "Fc210kg"}
SCHOOL = [
    SHORT_COLUMN | {"plies": 11},
    SHORT_COLUMN | {"mark": "C2", "length": 2600, "qd": 220, "plies": 2},
    SHORT_COLUMN | {"mark": "C3", "length": 1000, "qd": 450, "plies": 8},
    SHORT_COLUMN | _LARGER | {"mark": "C4", "length": 2600, "qd": 420, "plies": 7},
    SHORT_COLUMN | _LARGER | {"mark": "C5", "length": 3000, "qd": 380, "plies": 4, "tau_bu": 3.2},
    SHORT_COLUMN | {"mark": "C6", "length": 3000, "qd": 150, "hoops": "9φ@100", "rp": 0},
]

SQUARE_PLATE = {"mark": "A1", "plate_dia": "□250", "block_dia": 700, "fc": "Fc30", "fy": "SD345"}
SQUARE_PLATE |= {"spiral_dia": 450, "bar": "D16@100", "provided": 500, "p": 6300}
PLATES = [
    SQUARE_PLATE | {"bar": "D16@50"},
    SQUARE_PLATE
    | {"mark": "A2", "plate_dia": "φ200", "block_dia": 500, "spiral_dia": 320, "p": 1500},
    SQUARE_PLATE | {"mark": "A3", "block_dia": 500, "spiral_dia": 290, "provided": 350, "p": 1870},
    {"mark": "A4", "plate_dia": "□300", "block_dia": 900, "fc": 24, "p": 4600},
]
JOBS = {"walls.xlsx": WALLS, "columns.xlsx": PILES, "belts.xlsx": SCHOOL, "bearing.xlsx": PLATES}


def filled(book, name, rows):
    """The examples are cleared first."""
    blank = dict.fromkeys(example(name))
    for row, member in enumerate([*rows, *[{}] * 5][: max(5, len(rows))], FIRST_ROW):
        book.update(typed(name, row, blank | member))
    return book


def saved(name, rows, path):
    filled(xlrc.open_workbook(FOLDER / name), name, rows).save(path)
    return path
