"""Reading a report back: its elements, and the value that a line's MathML stands for."""

import math
import re
from xml.etree import ElementTree

from xlrc.report import write_report

_SIGNS = {"×": "*", "−": "-", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "π": "pi"}
_SHAPES = {"mfrac": "(({})/({}))", "msup": "({})**({})", "msqrt": "sqrt({})"}


def report_on(workbook, **options):
    output = workbook.with_suffix(".html")
    write_report(workbook, output, overwrite=True, **options)
    return ElementTree.fromstring(output.read_text(encoding="utf-8"))


def text(element):
    return " ".join("".join(element.itertext()).split())


def rows(table):
    return [[text(cell) for cell in row] for row in table.findall(".//tr[td]")]


def members(page):
    return [each for each in page.iter("section") if "member" in each.get("class")]


def tables(element, kind):
    return element.findall(f".//table[@class='{kind}']")


def summary(page):
    return rows(tables(page, "list")[0])


def _python(element):
    parts = [_python(child) for child in element]
    if element.tag == "msup" and parts[0] in ("tan", "cos"):
        return f"a{parts[0]}"
    if element.tag in _SHAPES:
        return _SHAPES[element.tag].format(*parts)
    return "".join(parts) or "".join(_SIGNS.get(sign, sign) for sign in element.text or "")


def _calculator(formula):
    formula = re.sub(r"\|([^|]*)\|", r"abs(\1)", formula).replace("√", "sqrt")
    return eval(formula, {**vars(math), "max": max, "min": min})


def sides(cell):
    return "".join(map(_python, cell.findall("math"))).split("=")


def calculated(line):
    """What a checker's calculator gives for the numbers that are put in, or None if none are."""
    found = sides(line.find("td"))
    if len(found) < 3:
        return None
    scale = {"[N]": 1e3, "[N·mm]": 1e6}.get(
        "".join(re.findall(r"\[N.*?]", text(line.find("td")))), 1
    )
    return _calculator(found[2]) / scale


def stated(line):
    """The value at the end of a line."""
    cell = line.find("td[2]")
    return _calculator(_python(cell.find("math")) if len(cell) else text(cell).replace("−", "-"))


def numbers_in(cell):
    """What each side of an equation that has no symbols comes to."""
    return [_calculator(side) for side in sides(cell)[1:]]
