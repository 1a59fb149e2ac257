"""The layout of walls.xlsx, and its examples."""

from workbooks.source.layout.schedule import Schedule
from workbooks.source.layout.sheet import Content
from xlrc.checks.inputs.walls import USE
from xlrc.checks.walls import shear_wall

_WHOLE, _GOOD_PRACTICE = (None, None, None), (1.25, None, None)
_EXAMPLES: list[tuple[Content, ...]] = [
    ("1F-EW1", "X+", 6800, 3600, 300, 800, 800, 30, "20-D29", "SD390", "2-D13@200", "2-D13@200",
     "SD295", 4200, 6800, 5600, "mean", USE, *_WHOLE, None, None, None),
    ("3F-EW1", "X+", 6700, 3500, 220, 700, 700, "Fc27", "12-D25", "SD345", "D13@200W", "D13@200W",
     "SD295", 2600, 6700, 2400, "min", USE, 1200, 1500, 4200, *_GOOD_PRACTICE),
    ("1F-EW2", "X+", 5700, 3600, 180, 700, 700, 24, "16-D25", "SD345", "2-D10@200", "2-D10@200",
     "SD295", 2400, 5700, 3400, "min", USE, *_WHOLE, *_GOOD_PRACTICE),
    ("1F-EW3", "Y+", 6600, 3400, 150, 600, 600, "Fc180kg", "12-22φ", "SR24", "9φ@200", "9φ@200",
     "SR24", 1960, 3500, 1600, "min", USE, *_WHOLE, *_GOOD_PRACTICE),
    ("2F-W4", "Y+", 1800, 3200, 200, None, None, 24, "4-D19", "SD345", "2-D10・D13@200",
     "2-D13@150", "SD295", 450, None, 320, "min", USE, *_WHOLE, 1.25, 770, 1.25),
]  # fmt: skip

SCHEDULE = Schedule(
    shear_wall,
    widths={"fc": 8, "at": 7.5, "vertical": 11.5, "horizontal": 11.5, "qd": 7.5, "form": 8}
    | {"bc": 7, "dc": 7, "tw": 7.5, "shiohara": 7.5, "h0": 7, "l0": 7, "moment": 8.5}
    | {"margin": 6.8, "fy": 7},
    unfolded={},
    workings=[["Qsu0"], ["r2"], ["Mu"], ["Mup"], ["Quy", "Qup"]],
    examples=_EXAMPLES,
)
