"""Each paper's printed values beside ours, as the tables of docs/accuracy.md."""

import math
from statistics import mean

from xlrc.cells import FUNCTIONS, Cell
from xlrc.paper_data import KN_PER_TONF, MPA_PER_KGF_CM2, fujii, maeda, masuo, shiohara
from xlrc.reference.markdown import table


def _call(name: str, *args: Cell) -> float:
    value = FUNCTIONS[name](*args)
    assert isinstance(value, float), value
    return value


def shiohara_strengths(s: shiohara.WallSpecimen) -> list[float]:
    """A wall of Shiohara's Table 1: its strength in tonf by his formula, Hirosawa's and flexure."""
    p = shiohara
    fc, n = s.fc * MPA_PER_KGF_CM2, p.AXIAL_LOAD * KN_PER_TONF
    awv, awh = (p.WEB_RATIO * p.TW * side for side in (s.lw - 2 * s.dc, p.HW))
    wall = (s.lw, p.HW, p.TW, fc, s.column_bars)
    strengths = (
        _call("SHIOHARA_QU", *wall, p.FY, awv, p.FY, awh, p.FY, n, p.BC, s.dc),
        _call("HIROSAWA_QSU", *wall, awh, p.FY, n, p.BC, s.dc, None, None, p.CLAMP),
        _call("WALL_MU", s.lw, s.column_bars, p.FY, awv, p.FY, n, s.dc) * 1000 / p.HW,
    )
    return [strength / KN_PER_TONF for strength in strengths]


def masuo_strengths(s: masuo.ColumnSpecimen) -> list[float]:
    """A column of Masuo's Table 4: its kN in approximate flexure, shear, plane-section flexure."""
    p = masuo
    section = (p.DIA, p.DT, p.MAIN_BARS)
    n = s.axial_ratio * s.fc * math.pi * p.DIA**2 / 4 / 1000
    return [
        _call("CIRC_QFU", *section, p.FY, s.fc, p.SHEAR_SPAN, n),
        _call("CIRC_QSU", *section, s.fc, p.SHEAR_SPAN, p.HOOPS, s.spacing, p.FWY, n),
        _call("CIRC_MU_PLANE", *section, p.BAR_COUNT, p.FY, s.fc, n) * 1000 / p.SHEAR_SPAN,
    ]


def fujii_gain(x: float, state: str) -> float:
    """BEARING_ALPHA, the gain in strength, for Fujii's example with a spiral x plates wide."""
    p = fujii
    sizes = (p.PLATE_DIA, p.BLOCK_DIA, x * p.PLATE_DIA, p.BAR, p.PITCH)
    fy, ft, es = (stress * MPA_PER_KGF_CM2 for stress in (p.FY, p.FT, p.ES))
    return _call("BEARING_ALPHA", *sizes, fy, ft, state, es, p.EPS_T)


def maeda_strengths(s: maeda.BeltSpecimen) -> list[float]:
    """The shear strengths in kN of a specimen of Table 2: by eqs (4)-(6), and by mean eq (9)."""
    p, series = maeda, s.series
    hoops = (p.AW, p.SPACING, p.FWY)
    belts = (p.A_BELT if s.s_belt else 0, s.s_belt, s.prestrain)
    column = (p.B, p.DEPTH, series.length, series.fc, p.BE, p.JE)
    section = (p.B, p.D, p.TENSION_BARS * series.bar_area, series.fc, series.length / 2)
    return [
        _call("BELT_VU", *column, *hoops, *belts, max(s.s_belt - p.ANGLE_LENGTH, 0), p.FREE_LEN),
        _call("BELT_ARAKAWA", *section, *hoops, *belts, p.AXIAL_RATIO * series.fc),
    ]


def _beside(printed: tuple[float, ...], ours: list[float]) -> list[str]:
    return [
        f"{p:g} / {o:.1f} ({100 * (o / p - 1):+.1f} %)" for p, o in zip(printed, ours, strict=True)
    ]


def _shiohara() -> str:
    ours = {s: shiohara_strengths(s) for s in shiohara.SPECIMENS}
    rows = [
        [s.name, str(s.test), *_beside((s.shiohara, s.hirosawa, s.flexure), strengths)]
        for s, strengths in ours.items()
    ]
    means = (
        f"{printed} / {mean(strengths[i] / s.test for s, strengths in ours.items()):.2f}"
        for i, printed in enumerate(shiohara.MEAN_RATIOS)
    )
    rows.append(["Mean of calculated/test", "", *means])
    return table(("Specimen", "Test", "`SHIOHARA_QU`", "`HIROSAWA_QSU`", "`WALL_MU`/hw"), rows)


def _masuo() -> str:
    return table(
        ("Specimen", "Test", "Qfuo: `CIRC_QFU`", "Qsu: `CIRC_QSU`", "Qfu: `CIRC_MU_PLANE`/span"),
        (
            [s.name, str(s.qmax), *_beside((s.qfuo, s.qsu, s.qfu), masuo_strengths(s))]
            for s in masuo.SPECIMENS
        ),
    )


def _maeda() -> str:
    return table(
        ("Specimen", "Series", "Belt spacing", "Prestrain", "`BELT_VU`", "`BELT_ARAKAWA`"),
        (
            [s.name, str(s.series.number), str(s.s_belt or "no belts"), str(s.prestrain)]
            + [f"{strength:.1f}" for strength in maeda_strengths(s)]
            for s in maeda.SPECIMENS
        ),
    )


def _fujii() -> str:
    slope = fujii_gain(2, "c") - fujii_gain(1, "c")
    rows: list[tuple[str, object, float]] = [
        ("State (a): 1 + **k**/x²", fujii.A_COEFFICIENT, fujii_gain(1, "a") - 1),
        ("State (b): **k**", fujii.B_GAIN, fujii_gain(1, "b")),
        ("State (c): **k**·x + 0.604", fujii.C_SLOPE, slope),
        ("State (c): 0.375·x + **k**", fujii.C_INTERCEPT, fujii_gain(1, "c") - slope),
    ]
    rows += [
        (
            f"Measured gain, spiral of {m.spiral_dia} mm",
            m.gain or "almost none",
            fujii_gain(m.spiral_dia / fujii.PLATE_DIA, "modified"),
        )
        for m in fujii.MEASUREMENTS
    ]
    return table(("", "Paper", "`BEARING_ALPHA`"), ((a, str(b), f"{c:.4f}") for a, b, c in rows))


def tables() -> dict[str, str]:
    return {"shiohara": _shiohara(), "masuo": _masuo(), "maeda": _maeda(), "fujii": _fujii()}
