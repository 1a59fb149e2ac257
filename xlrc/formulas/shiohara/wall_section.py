"""A wall's arguments, and its section with or without boundary columns."""

from typing import Annotated

from xlrc.core import kinds
from xlrc.core.expr import Num, Step
from xlrc.core.parameters import Parameter
from xlrc.core.vocabulary import lower_limit, only_if, out_of_range, require, step, upper_limit
from xlrc.formulas.common import expect_main_bars

Length = Annotated[Num, Parameter(kinds.SIZE, "overall length of the wall", "壁の全長")]
Height = Annotated[Num, Parameter(kinds.SIZE, "clear height", "壁の内のり高さ")]
Thickness = Annotated[Num, Parameter(kinds.SIZE, "web thickness", "壁厚")]
ColumnBars = Annotated[
    Num, Parameter(kinds.BARS, "main bars of one boundary column", "側柱1本の主筋全断面積")
]
VerticalBars = Annotated[Num, Parameter(kinds.BARS, "all vertical web bars", "壁縦筋の総断面積")]
VerticalStrength = Annotated[
    Num,
    Parameter(kinds.STEEL, "yield strength of the vertical web bars", "壁縦筋の降伏強度", "awv"),
]
HorizontalBars = Annotated[
    Num, Parameter(kinds.BARS, "all horizontal web bars", "壁横筋の総断面積")
]
HorizontalStrength = Annotated[
    Num,
    Parameter(kinds.STEEL, "yield strength of the horizontal web bars", "壁横筋の降伏強度", "awh"),
]
ColumnWidth = Annotated[
    Num,
    Parameter(
        kinds.SIZE_OR_ZERO, "boundary column's width across the wall", "側柱の幅（壁厚方向）"
    ),
]
ColumnDepth = Annotated[
    Num,
    Parameter(
        kinds.SIZE_OR_ZERO, "boundary column's depth along the wall", "側柱のせい（壁長方向）"
    ),
]


def require_columns_to_fit(lw: Num, dc: Num) -> None:
    require(
        2 * dc < lw,
        f"{dc} must be less than half of {lw}, to leave a web between the columns",
        f"{dc}は、壁板が残るよう、{lw}の半分未満にしてください",
    )


def section_area(lw: Num, tw: Num, at: Num, bc: Num, dc: Num) -> Step:
    require(
        ((bc == 0) & (dc == 0)) | ((bc > 0) & (dc > 0)),
        f"{bc} and {dc}: give both for a wall with boundary columns, or neither",
        f"{bc}と{dc}は、側柱があれば両方を入力し、なければ両方とも空欄にしてください",
    )
    with only_if(bc > 0):
        require(bc >= tw, f"{bc} must be at least {tw}", f"{bc}は、{tw}以上にしてください")
    require_columns_to_fit(lw, dc)
    area = step("A", 2 * bc * dc + (lw - 2 * dc) * tw, kinds.MM2, "Area of the section", "全断面積")
    require(
        2 * at < area,
        f"{at} at each end does not fit in the section of {area:v}",
        f"{at}が、断面（{area:v}）の両端に収まりません",
    )
    expect_main_bars(at)
    return area


def horizontal_bars(hw: Num, tw: Num, awh: Num) -> None:
    require(
        awh < tw * hw,
        f"{awh} does not fit in a web of {tw:v} by {hw:v}",
        f"{awh}が、{tw:v} × {hw:v} の壁板に収まりません",
    )
    _limit_web_ratio(awh / (tw * hw), "horizontal", "横")


def vertical_bars(lw: Num, tw: Num, at: Num, awv: Num, dc: Num, area: Num) -> None:
    require(
        2 * at + awv < area,
        f"{awv} and the column bars do not fit in the section of {area:v}",
        f"{awv}と側柱主筋が、断面（{area:v}）に収まりません",
    )
    limit_vertical_bars(lw, tw, awv, dc)


def limit_vertical_bars(lw: Num, tw: Num, awv: Num, dc: Num) -> None:
    _limit_web_ratio(awv / (tw * (lw - 2 * dc)), "vertical", "縦")


def limit_horizontal_share(lw: Num, hw: Num, awv: Num, awh: Num, dc: Num) -> None:
    out_of_range(
        awh / hw > upper_limit(2) * awv / (lw - 2 * dc),
        "the horizontal web ratio is over twice the vertical (a limit of the 技術基準解説書)",
        "壁横筋比が壁縦筋比の2倍を超えています（技術基準解説書の制限）",
    )


def _limit_web_ratio(ratio: Num, en: str, ja: str) -> None:
    out_of_range(
        ratio < lower_limit(0.0025),
        f"the {en} web ratio is {ratio:%}, below 0.25 %, the usual minimum",
        f"壁{ja}筋比 {ratio:%} が、慣用の下限 0.25 % 未満です",
    )
