"""Each member's checks, made again from the worksheet functions, with nothing of `xlrc.checks`.

It asks every formula that a check rests on for its range, which a sheet's row cannot afford to do.
"""

import math
import warnings
from contextlib import suppress
from typing import NamedTuple

import xlrc


class Judged(NamedTuple):
    ratios: dict  # by the English name of each check that is made
    is_doubted: bool

    @property
    def ratio(self):
        return math.ceil(round(100 * max(self.ratios.values()), 9)) / 100

    @property
    def verdict(self):
        return "NG" if self.ratio > 1 else "CHECK" if self.is_doubted else "OK"


class Calls:
    """Calls functions by name. `doubts` gathers whether each is out of range, and other doubts."""

    def __init__(self):
        self.doubts = []

    def __call__(self, name, *args):
        value = getattr(xlrc, name)(*args)
        self.doubts.append(not xlrc.xlrc_in_range(name, *args))
        return value


def read(member, **kinds):
    """The numbers that some of its inputs stand for, with 0 for a blank."""
    pairs = ((kind, key) for kind, keys in kinds.items() for key in keys.split())
    return member | {key: xlrc.xlrc_number(kind, member[key] or 0) for kind, key in pairs}


def hoops(text):
    has_legs = text[0] in "□ロ" or "-" in text.replace("-@", "") or text[-1] in "WDS"
    return xlrc.rebar_area(text) * (1 if has_legs else 2), xlrc.rebar_spacing(text)


def forces(m):
    qd = abs(m["qd"])
    return qd, 1000 * abs(m["moment"]) / qd if m["moment"] else m["shear_span"]


def wall(m, call):
    m = read(
        m, length="lw hw tw dc shear_span h h0 l0", force="n qd", moment="moment", number="margin"
    )
    spacings = [xlrc.rebar_spacing(m[k]) for k in ("vertical", "horizontal")]
    up, across = (
        xlrc.rebar_area(m[k]) / s for k, s in zip(("vertical", "horizontal"), spacings, strict=True)
    )
    awv, awh, columns = up * (m["lw"] - 2 * m["dc"]), across * m["hw"], (m["bc"], m["dc"])
    size, steel = (m["lw"], m["hw"], m["tw"], m["fc"], m["at"]), (m["fy"], awv, m["fw"])
    qd, span = forces(m)
    shear = call("hirosawa_qsu", *size, awh, m["fw"], m["n"], *columns, span, m["form"])
    if has_opening := m["h0"] or m["l0"]:
        call.doubts += [m["h"] > 1.5 * m["hw"], not m["dc"], max(m["h0"], m["l0"]) < 300]
        shear *= call("wall_opening", m["h"], m["lw"] - m["dc"], m["h0"], m["l0"])
    low, high = sorted(
        1000 * moment / span
        for moment in (
            call("wall_mu", m["lw"], m["at"], *steel, m["n"], m["dc"]),
            call("wall_mu_plastic", m["lw"], *size[2:], *steel, max(m["n"], 0), *columns),
        )
    )
    ratios = {"Shear": (m["alpha"] or 1) * qd / shear, "Flexure": qd / low}
    call.doubts += [across > 2 * up * (1 + 1e-9), m["tw"] < 120]
    call.doubts += [not 40 <= spacing <= 300 for spacing in spacings]
    if m["shiohara"] not in ("除外", "omit"):
        theory = (*size, *steel, awh, m["fw"], max(m["n"], 0), *columns)
        name = "shiohara_qu_partial"
        with suppress(xlrc.InputError):
            name = xlrc.shiohara_qu(*theory) and "shiohara_qu"
        solid = getattr(xlrc, name)(*theory)
        if has_opening:
            call.doubts.append(solid < qd)
        else:
            ratios["Plastic theory"] = qd / solid
            if solid <= min(shear, low):
                call(name, *theory)
    return ratios | ({"Shear margin": m["margin"] * high / shear} if m["margin"] else {})


def _bending(m, call, term, is_pile):
    section = m["dia"], m["dt"], m["ag"], m["fy"], m["fc"]
    choices = term, (m["placing"] or 2) if is_pile else 0
    least, most = (xlrc.xlrc_value("circ_ma", k, *section, 0, *choices) for k in ("Nmin", "Nmax"))
    if least < m["n"] < most:
        return {"Allowable bending": abs(m["moment"]) / call("circ_ma", *section, m["n"], *choices)}
    return {"Allowable axial load": max(m["n"] / least, m["n"] / most)}


def column(m, call):
    m = read(m, diameter="dia", area="ag", force="n qd", moment="moment", number="margin")
    size, (aw, spacing), (qd, span) = (m["dia"], m["dt"]), hoops(m["hoops"]), forces(m)
    bars, is_pile = (aw, spacing, m["grade"]), m["member"] not in ("柱", "column")
    term = "long" if m["term"] in ("長期", "long") else "short"
    alpha, margin = (1, 0) if term == "long" else (m["alpha"] or 1, m["margin"])
    with_hoops, pw = (
        m["basis"] == "QA2" and term == "short",
        aw / (math.pi * m["dia"] / 4 * spacing),
    )
    arguments = [*size, m["ag"], m["fc"], span, *bars, m["n"], m["form"]]
    shear = xlrc.circ_qsu(*arguments)
    if is_pile and not with_hoops and not margin and pw < 0.001:
        arguments[5] = aw * 0.002 / pw  # every range but that of light hoops
    call("circ_qsu", *arguments)
    if with_hoops:
        allowable = (call if is_pile else Calls())("circ_qa2", *size, m["fc"], *bars, m["placing"])
    elif is_pile:
        allowable = call("pile_qa", m["dia"], m["fc"], m["placing"], term)
    else:
        allowable = call("circ_qa1", m["dia"], m["fc"], term)
    call.doubts += [margin and pw < 0.002, m["dt"] < 20, spacing < 40, span < m["dia"] / 2]
    call.doubts.append(m.get("case") == "L" and term == "short")
    if not is_pile:
        main = m["ag"] / (math.pi * m["dia"] ** 2 / 4)
        call.doubts += [aw / m["dia"] / spacing < 0.002, spacing > 150, main < 0.008]
    ratios = {"Allowable shear": alpha * qd / allowable, "Shear strength": alpha * qd / shear}
    bending = _bending(m, call, term, is_pile) if m["moment"] else {}
    if "Allowable axial load" in bending and m["n"] < 0:
        return ratios | bending
    flexure = call("circ_qfu", *size, m["ag"], m["fy"], m["fc"], span, m["n"])
    ratios |= {"Flexural strength": qd / flexure} | bending
    return ratios | ({"Shear margin": margin * flexure / shear} if margin else {})


def belted(m, call):
    fy = m["fy"]
    if isinstance(fy, str) and fy[0].isalpha():
        fy = 294 if fy in ("SR24", "SR235") else xlrc.rebar_fy(fy) + 49
    m = read(m, length="b depth length", force="n qd", number="plies margin", concrete="fc")
    area = m["a_belt"] or 2 * m["plies"] * (m["a_ply"] or 10.4)
    bars = *hoops(m["hoops"]), m["fwy"], area, m["s_belt"], m["prestrain"]
    size, fcc = (m["b"], m["depth"], m["length"], m["fc"], m["be"], m["je"]), area and m["fcc"]
    layout = m["gap"], m["free_len"], fcc or None
    section = m["b"], m["d"], m["at"], m["fc"], m["length"] / 2
    stress = m["n"] * 1e3 / m["b"] / m["depth"]
    strengths = {
        "Shear, truss and arch": call("belt_vu", *size, *bars, *layout, m["n"], m["rp"]),
        "Shear, Arakawa form": call(
            "belt_arakawa", *section, *bars, stress, fcc or None, m["form"]
        ),
    }
    if m["tau_bu"]:
        strengths["Bond"] = call("aij_vbu", *size, bars[1], m["tau_bu"], m["at"], m["n"], m["rp"])
    call.doubts += [m["fc"] < 13, bars[1] < 40]
    ratios = {name: abs(m["qd"]) / strength for name, strength in strengths.items()}
    if m["margin"]:
        ag = xlrc.xlrc_number("area", m["ag"])
        moment = call("column_mu", m["b"], m["depth"], ag / 2, ag, fy, m["fc"], m["n"])
        ratios["Shear margin"] = m["margin"] * 2000 * moment / m["length"] / min(strengths.values())
    return ratios


def block(m, call):
    is_square = m["shape"] in ("正方形", "square") or "□" in str(m["plate_dia"])
    m = m | {"plate_dia": str(m["plate_dia"]).lstrip("□")}
    m = read(
        m, diameter="plate_dia block_dia spiral_dia", concrete="fc", force="p", length="provided"
    )
    area = m["plate_dia"] ** 2 * (1 if is_square else math.pi / 4)
    plate = math.sqrt(4 * area / math.pi)
    counted, concrete = min(m["block_dia"], 8 / 3 * plate), (m["fc"], m["ft"] or m["fc"] / 10)
    if m["spiral_dia"] > plate * (1 + 1e-12) and m["provided"] >= 1.5 * plate * (1 - 1e-12):
        spiral = min(m["spiral_dia"], counted), m["bar"], m["bar"], m["fy"]
        stress = call("bearing_strength", plate, counted, *spiral, *concrete)
    else:
        stress = call("bearing_plain", plate, counted, *concrete)
        call.doubts.append(1000 * m["p"] / area > 2 * m["fc"])
    return {"Bearing": 1000 * m["p"] / (stress * area)}


_METHODS = {"walls.xlsx": wall, "columns.xlsx": column, "belts.xlsx": belted, "bearing.xlsx": block}


def judge(name, member):
    """For a member with every input, blank or not. Raises `InputError` where a function does."""
    call = Calls()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlrc.XlrcWarning)
        return Judged(_METHODS[name](member, call), any(call.doubts))
