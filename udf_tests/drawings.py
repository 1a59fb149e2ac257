"""Text as on drawings, and what it is read as. Python and plain formulas both answer to it.

A number is from JIS G 3112, the makers' tables or the definition of the unit. A refusal is its
error and words of its reason.
"""

import math

D10, D13, D25, KGF = 71.33, 126.7, 506.7, 9.80665
VALUE, NUM = "#VALUE!", "#NUM!"

# One call for each kind of argument, with ... where the text goes. Each result is the reading.
CALLS = {
    "length": ("XLRC_VALUE", "WALL_MU", "lw", ..., 1520, 390, 1530, 390),
    "diameter": ("XLRC_VALUE", "CIRC_QA1", "dia", ..., 24),
    "force": ("XLRC_NUMBER", "force", ...),
    "moment": ("XLRC_NUMBER", "moment", ...),
    "stress": ("XLRC_VALUE", "ARAKAWA_MIN", "sigma0", 600, 540, 2027, 30, 1200, 254, 100, 295, ...),
    "strain": ("XLRC_VALUE", "BELT_STRESS", "prestrain", ...),
    "concrete": ("XLRC_VALUE", "PILE_FS", "fc", ...),
    "steel": ("XLRC_VALUE", "WALL_MU", "fy", 2200, 1520, ..., 1530, 390),
    "allowable": ("XLRC_VALUE", "CIRC_QA2", "wft", 350, 35, 30, 142, 150, ...),
    "total": ("XLRC_VALUE", "WALL_MU", "at", 2200, ..., 390, 1530, 390),
    "hoops": ("XLRC_VALUE", "CIRC_QA2", "aw", 1000, 35, 30, ..., 125, 295),
    "pitch": ("XLRC_VALUE", "CIRC_QA2", "spacing", 350, 35, 30, 142, ..., 295),
    "perimeter": ("XLRC_VALUE", "AIJ_VBU", "perimeter", 400, 600, 3000, 24, 350, 460, 100, 3, ...),
    "area": ("REBAR_AREA", ...),
    "spacing": ("REBAR_SPACING", ...),
    "grade": ("REBAR_FY", ...),
}

_DOUBLE = ("D10@200ダブル", "D10@200(ダブル)", "D10@200（ダブル）", "D10@200D", "d10@200w")
_DOUBLE += ("D10@200 ﾀﾞﾌﾞﾙ", "2-D10@200ダブル", "Ｄ１０－＠２００Ｗ", "□-D10@200", "□D10@200")
_SINGLE = ("D10@200シングル", "D10@200S", "D10@200チドリ", "D10@200千鳥", "D10@200mm")
_IN_TURN = ("D10・D13@200", "D10D13@200", "D10,D13@200", "D10･D13-@200", "D10、D13@200")

_CASES = {
    "length": {
        **dict.fromkeys(("600mm", "60cm", "0.6m", "６００ｍｍ", "600 MM", "600㎜"), 600),
        "1,200": 1200,
        "1,200mm": 1200,
        **dict.fromkeys(("600kN", "600mm2", "24MPa"), (VALUE, "unit of another kind")),
        **dict.fromkeys(("φ600", "6in", "mm", "1,2m", "6 00mm", "60²"), (VALUE, "cannot be read")),
        "0.6": (NUM, "in mm"),
    },
    "diameter": {
        **dict.fromkeys(("φ1000", "1000φ", "Ø 1000", "φ1m", "１，０００Φ", "100cm"), 1000),
        **dict.fromkeys(("φ1000φ", "10φ00", "φ", "φφ1000"), (VALUE, "cannot be read")),
    },
    "force": {
        **dict.fromkeys(("1200kN", "1,200", "1.2MN", "1200000N", "１２００ ｋＮ"), 1200),
        **dict.fromkeys(("120tf", "120t", "120000kgf"), 120 * KGF),
        "-120tf": -120 * KGF,
        "1200mm": (VALUE, "unit of another kind"),
        "1200kNm": (VALUE, "unit of another kind"),
        "1200kip": (VALUE, "cannot be read"),
    },
    "moment": {
        **dict.fromkeys(("1,200", "1200kNm", "1200 kN·m", "１２００ｋＮ・ｍ", "1.2MNm"), 1200),
        **dict.fromkeys(("1.2e6Nm", "1.2e9N･mm"), 1200),
        **dict.fromkeys(("120tf・m", "120tm"), 120 * KGF),
        "1200kN": (VALUE, "unit of another kind"),
    },
    "stress": {"3N/mm2": 3, "3 N/mm²": 3, "3N/㎟": 3, "30kgf/cm²": 0.3 * KGF},
    "strain": {"3500μ": 3500, "0.35%": (VALUE, "cannot be read")},
    "concrete": {
        **dict.fromkeys(("24N/mm2", "24 MPa", "Fc24", "Fc=24N/mm2", "ＦＣ－２４", "fc = 24"), 24),
        **dict.fromkeys(("180kgf/cm2", "Fc180kg", "Fc180kg/cm²", "Fc180kgf/㎠"), 1.8 * KGF),
        **dict.fromkeys(("Fc135", "Fc180", "ＦＣ２１０"), (NUM, "Fc180kgf/cm2 or Fc150N/mm2")),
        **{"Fc134": 134, "180": 180, "Fc150N/mm2": 150},
        **dict.fromkeys(("180kg", "Fc24mm"), (VALUE, "unit of another kind")),
        **dict.fromkeys(("Fc", "F24", "FcFc24", "Fc2 4"), (VALUE, "cannot be read")),
    },
    "steel": {
        **{"SR24": 235, "SR30": 295, "SD30": 295, "SD35": 345, "SD40": 390, "sd-295 a": 295},
        **dict.fromkeys(("SBPD1275/1420", "SBPDN1275"), 1275),
        **dict.fromkeys(("KH785", "KW785", "UB785", "SPR785", "USD785"), 785),
        **{"SHD685": 685, "30kgf/mm2": 30 * KGF, "3000kgf/cm2": 30 * KGF, "100": 100},
        **dict.fromkeys(("30", "99"), (NUM, "kgf/mm²")),
        **dict.fromkeys(("SD39", "SD*", "SD?90"), (VALUE, "cannot be read")),
    },
    "allowable": {"SD35": 345, "KH785": 590, "785N/mm2": 785},
    "total": {
        **{"4/2-D25": 6 * D25, "4-D25+2-D13": 4 * D25 + 2 * D13, "20.27cm2": 2027},
        **{"4-R13": math.pi * 169, "12-22φ": 3 * math.pi * 484, "4/2-D25+2-D10": 6 * D25 + 2 * D10},
        "D10@200": (VALUE, "give their number"),
        "4-D17": (VALUE, "bar size"),
        **dict.fromkeys(("4D25", "4/-D25", "4/2/1-D25", "D10・D13"), (VALUE, "cannot be read")),
    },
    "hoops": {"D13@100": D13, "□-D13@100": 2 * D13, "D13": D13, "@100": (VALUE, "no bars")},
    "perimeter": {"4-D25": 100 * math.pi, "2-D25+2-22φ": 94 * math.pi, "31.4cm": 314}
    | {"4-D17": (VALUE, "bar size"), "D25@100": (VALUE, "give their number")},
    "pitch": {"10cm": 100, "□D13@100": 100, "@100": 100, "2-D13": (VALUE, "no spacing")},
    "area": {
        **dict.fromkeys(_DOUBLE, 2 * D10),
        **dict.fromkeys(_SINGLE, D10),
        **dict.fromkeys(_IN_TURN, (D10 + D13) / 2),
        **dict.fromkeys(("2-D10・D13@200", "D10D13@200ダブル", "D10+D13@200"), D10 + D13),
        **{"R9": math.pi * 81 / 4, "9φ・13φ@200": math.pi * 250 / 8},
        **{"U7.1": 40, "U9.0": 64, "U10.7": 90, "U12.6": 125, "2-RB9@100": 128, "RB12.6": 125},
        **{"S10": D10, "K13": D13, "MD16": 198.6, "UD13": D13, "2-UHD13@100": 2 * D13},
        **dict.fromkeys(("日-D13@100", "目D13@100"), (VALUE, "depend on the direction")),
        **dict.fromkeys(("D17@200", "U8", "φ101", "D10・D12@200"), (VALUE, "bar size")),
        **dict.fromkeys(("D10@200x", "D10@", "D10@200(W", "D10@100@200"), (VALUE, "follows @")),
        **dict.fromkeys(
            ("2D13@100", "2□D13@100", "2-□D13@100", "D10・D13・D16@200", "D10・2-D13@200"),
            (VALUE, "before @"),
        ),
        **dict.fromkeys(("3-D10@200W", "2-D10@200S", "2-D10@200千鳥"), (VALUE, "keep one")),
        **dict.fromkeys(("SD295", "SR24", "16", "D1 6"), (VALUE, "cannot be read")),
    },
    "spacing": {**dict.fromkeys(_DOUBLE + _SINGLE + _IN_TURN, 200), "D10@0": (NUM, "positive")},
    "grade": {"SR24": 235, "SBPD1275/1420": 1275, "390": (VALUE, "one of the grades")},
}
CASES = [(kind, text, read) for kind, texts in _CASES.items() for text, read in texts.items()]

# Texts that are read with a remark, and words of it.
REMARKS = [
    ("area", "D10@200チドリ", "offices differ"),
    ("area", "D10@200(千鳥)", "offices differ"),
    ("area", "D10+D13@200", "D10・D13@200"),
    ("hoops", "D13@100", "one leg"),
    *(("area", text, "") for text in ("D10@200", "D10@200S", "2-D10+2-D13@200")),
    *(("hoops", text, "") for text in ("□D13@100", "D13@100W", "2-D13")),
]


def call(kind, text):
    return tuple(text if argument is ... else argument for argument in CALLS[kind])


def about(kind, text):
    """The arguments of XLRC_NOTE for that call."""
    name, *arguments = call(kind, text)
    return (arguments[0], *arguments[2:]) if name == "XLRC_VALUE" else (name, *arguments)
