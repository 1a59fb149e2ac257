"""Seeded members: ordinary ones as on drawings, and examples with sensible or absurd changes."""

import math

from udf_tests.templates.books import example, inputs_of

_SLIPS = (0, 0.001, 0.1, 0.3, 3, 10, 1000, -1)
_NONSENSE = (None, " ", "?", True, "D13", "1,2", "120tf", "0.5m", 1e-12, 1e200)
_TEXTS = {
    "bars": ("4-D13", "3-D22", "8-D19", "12-D25", "4/2-D29", "30-D35", 5000),
    "set": ("D6@450", "9φ@250", "D10@200", "2-D13@150", "D13@100W", "□D16@100", "2-D25@35"),
    "spiral": ("D10@30", "D13@50", "9φ@90", "D19@60", "D13@500", "2-D13@50"),
    "grade": ("SR24", "SD295", "SD390", "MK685", "KH785", "SBPD1275", 345),
}
_KINDS = dict.fromkeys(("at", "ag"), "bars") | {"bar": "spiral"}
_KINDS |= dict.fromkeys(("vertical", "horizontal", "hoops"), "set")
_KINDS |= dict.fromkeys(("fy", "fw", "fwy", "grade"), "grade")
_WHERE_BLANK = {"alpha": 1.5, "margin": 1.1, "tau_bu": 2.5, "ft": 2.8, "a_ply": 12, "fcc": 26}


def scattered(name, rng):
    """An example with a few inputs changed: most a little, some by a slip, and some to nonsense."""
    member = example(name, rng.randrange(5))
    for each in rng.sample(inputs_of(name), rng.randint(1, 4)):
        key, chance = each.name, rng.random()
        if chance < 0.08:
            member[key] = rng.choice(_NONSENSE)
        elif key in _KINDS or each.choices:
            member[key] = rng.choice(_TEXTS[_KINDS[key]] if key in _KINDS else each.choices)
        elif isinstance(member[key], int | float):
            member[key] *= rng.choice(_SLIPS) if chance < 0.3 else rng.uniform(0.6, 1.6)
        elif member[key] is None:
            member[key] = _WHERE_BLANK.get(key)
    return member


def _wall(rng):
    lw, hw = rng.randrange(4000, 8100, 100), rng.randrange(2600, 3600, 100)
    (tw, bars), side = rng.choice(
        [(150, "D13@200"), (180, "D10@200ダブル"), (200, "D10・D13@200W"), (250, "2-D13@200")]
    ), rng.choice((600, 700, 800))  # fmt: skip
    qd = round(lw * tw * rng.uniform(0.8, 2.4) / 1000)
    wall = {"lw": lw, "hw": hw, "tw": tw, "bc": side, "dc": side, "vertical": bars}
    wall |= {"fc": rng.choice(("Fc24", "Fc27", "Fc30")), "at": rng.choice(("12-D22", "16-D25"))}
    wall |= {"fy": "SD345", "horizontal": bars, "fw": "SD295A", "n": rng.randrange(800, 4000, 100)}
    wall |= {"qd": qd, "moment": round(qd * rng.uniform(2, 9)), "form": "min", "alpha": 1.25}
    opening = {"h0": rng.choice((600, 1000)), "l0": rng.choice((900, 1500)), "h": hw + 700}
    return wall | (opening if rng.random() < 0.3 else {})


def _column(rng):
    is_pile, is_long = rng.random() < 0.7, rng.random() < 0.25
    dia = rng.randrange(1000, 2100, 100) if is_pile else rng.choice((700, 800, 900))
    area = math.pi * dia**2 / 4
    count = 2 * round(area * rng.uniform(0.009, 0.016) / 642 / 2)
    qd = round(area * rng.uniform(0.2, 0.5) / 1000 * (0.3 if is_long else 1))
    hoops = ("D13@150", "D16@150", "D16@200") if is_pile else ("D13@100", "□-D16@125")
    member = {"dia": f"φ{dia}", "dt": 150 if is_pile else 70, "fc": rng.choice(("Fc24", "Fc30"))}
    member |= {"ag": f"{count}-D29", "fy": "SD390", "hoops": rng.choice(hoops), "grade": "SD295"}
    member |= {"n": round(area * rng.uniform(-0.5, 5) / 1000), "qd": qd, "alpha": 1.5}
    member |= {"moment": round(qd * dia * rng.uniform(1, 2.2) / 1000), "basis": "QA1"}
    member |= {"basis": "QA2"} if dia <= 1400 and rng.random() < 0.6 else {}
    return member | {"term": "長期" if is_long else "短期", "member": "杭" if is_pile else "柱"}


def _belts(rng):
    side = rng.choice((450, 500, 550, 600))
    at, ag = rng.choice((("3-D22", "8-D22"), ("4-D22", "12-D22"), ("3-22φ", "8-22φ")))
    column = {"b": side, "depth": side, "d": side - 50, "be": side - 80, "je": side - 80}
    column |= {"length": rng.randrange(1200, 3100, 100), "fc": rng.choice(("Fc180kg", "Fc210kg"))}
    column |= {"at": at, "ag": ag, "fy": "SR24" if "φ" in at else "SD30", "fwy": "SR24"}
    column |= {"hoops": rng.choice(("9φ@250", "9φ@200", "D10@150")), "plies": rng.randint(3, 10)}
    column |= {"s_belt": rng.choice((100, 130)), "prestrain": 3500, "gap": 50, "form": "min"}
    column |= {"free_len": side - 200, "n": f"{rng.randrange(40, 120, 5)}tf", "margin": 1.1}
    return column | {"qd": rng.randrange(150, 500, 10), "rp": rng.choice((0, 0.01))}


def _plate(rng):
    side, fc = rng.randrange(180, 360, 20), rng.choice((24, 30, 36))
    plate = {"plate_dia": rng.choice("□φ") + str(side), "block_dia": round(2.5 * side, -1)}
    plate |= {"fc": f"Fc{fc}", "p": round(fc * side**2 * rng.uniform(0.8, 1.5) / 1000)}
    spiral = {"spiral_dia": round(1.6 * side, -1), "bar": rng.choice(("D13@50", "D16@60"))}
    spiral |= {"fy": "SD345", "provided": 2 * side, "p": 2 * plate["p"]}
    return plate | (spiral if rng.random() < 0.7 else {})


_ORDINARY = {
    "walls.xlsx": _wall,
    "columns.xlsx": _column,
    "belts.xlsx": _belts,
    "bearing.xlsx": _plate,
}


def ordinary(name, rng):
    return dict.fromkeys(example(name)) | {"mark": "M"} | _ORDINARY[name](rng)
