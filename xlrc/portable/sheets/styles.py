"""The cell styles of the added sheets. They go after the workbook's, which keep their numbers."""

import re
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from xlrc.cells import Cell
from xlrc.xlsx.markup import append_children, quoted

EMPTY_STYLES = (
    '<styleSheet xmlns="{namespace}"><fonts count="1"><font><sz val="11"/><name val="Calibri"/>'
    '</font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill>'
    '<patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>'
    '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellXfs>'
    "</styleSheet>"
)

_INK, _GREY = "1F2933", "616E7C"
_HEADER, _INPUT, _CHECK, _RESULT = "E4E9F0", "E3F0FA", "F2F2F2", "FFF4CE"
_CENTRED = 'horizontal="center" vertical="center" wrapText="1"'
_RIGHT = 'horizontal="right"'


class Look(NamedTuple):
    size: int = 10
    bold: bool = False
    colour: str = _INK
    fill: str = ""
    ruled: bool = True
    alignment: str = ""
    number_format: str = ""


class Style(Enum):
    TITLE = Look(13, bold=True, ruled=False)
    PROSE = Look(9, colour=_GREY, ruled=False)
    SYMBOL = Look(bold=True, fill=_HEADER, alignment=_CENTRED)
    LABEL = Look(8, fill=_HEADER, alignment=_CENTRED)
    TEXT = Look()
    WRAPPED = Look(alignment='vertical="top" wrapText="1"')
    NUMBER = Look(alignment=_RIGHT)
    SMALL = Look(alignment=_RIGHT, number_format="0.0#####")
    MIDDLING = Look(alignment=_RIGHT, number_format="0.0##")
    LARGE = Look(alignment=_RIGHT, number_format="#,##0.0")
    INPUT = Look(fill=_INPUT, alignment=_RIGHT)
    RESULT = Look(bold=True, fill=_RESULT, alignment=_RIGHT, number_format="0.0###")
    FROZEN = Look(fill=_RESULT, alignment='horizontal="left"')
    CHECK = Look(9, False, _GREY, _CHECK, True, 'horizontal="center"', '"No. "0;;"OK"')
    HELPER = Look(9, colour=_GREY, alignment=_RIGHT)


def style_for(values: Sequence[Cell]) -> Style:
    """Choose the style that shows a column's numbers to about six figures."""
    size = max((abs(value) for value in values if type(value) is float), default=0)
    if not size:
        return Style.NUMBER
    return Style.SMALL if size < 10 else Style.MIDDLING if size < 10_000 else Style.LARGE


def add_styles(xml: str, precision_as_displayed: bool) -> tuple[str, dict[Style, int]]:
    """Add each `Style` to a workbook's styles XML, and return the XML and each style's number.

    With Excel's "precision as displayed" on, formats that round are left out, to keep results.
    """
    face = re.search(r"""<(?:\w+:)?name\s+val=("[^"]*"|'[^']*')""", xml)
    typeface = f"<name val={face[1]}/>" if face else ""
    line = "".join(
        f'<{side} style="thin"><color rgb="FFCBD2D9"/></{side}>'
        for side in ("left", "right", "top", "bottom")
    )
    xml, plain = append_children(xml, "borders", ["<border/>", f"<border>{line}</border>"])
    numbers = {}
    for style in Style:
        look, fill, number_format = style.value, 0, 0
        border = plain + 1 if look.ruled else plain
        weight = "<b/>" if look.bold else ""
        font = f'{weight}<sz val="{look.size}"/><color rgb="FF{look.colour}"/>{typeface}'
        xml, font_number = append_children(xml, "fonts", [f"<font>{font}</font>"])
        if look.fill:
            solid = f'<patternFill patternType="solid"><fgColor rgb="FF{look.fill}"/></patternFill>'
            xml, fill = append_children(xml, "fills", [f"<fill>{solid}</fill>"])
        if look.number_format and (style is Style.CHECK or not precision_as_displayed):
            xml, number_format = _add_number_format(xml, look.number_format)
        cell = (
            f'<xf numFmtId="{number_format}" fontId="{font_number}" fillId="{fill}" '
            f'borderId="{border}" applyNumberFormat="1" applyFont="1" applyFill="1" '
            f'applyBorder="1" applyAlignment="1"><alignment {look.alignment}/></xf>'
        )
        xml, numbers[style] = append_children(xml, "cellXfs", [cell])
    return xml, numbers


def _add_number_format(xml: str, code: str) -> tuple[str, int]:
    number = 1 + max([163, *map(int, re.findall(r"""numFmtId=["'](\d+)""", xml))])
    if not re.search(r"<(?:\w+:)?numFmts\b", xml):
        xml = re.sub(
            r"<((?:\w+:)?)styleSheet\b[^>]*>", r'\g<0><\1numFmts count="0"/>', xml, count=1
        )
    element = f'<numFmt numFmtId="{number}" formatCode={quoted(code)}/>'
    return append_children(xml, "numFmts", [element])[0], number
