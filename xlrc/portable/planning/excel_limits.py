"""Excel's limits on formula length and nesting, beyond which it reports a workbook as damaged."""

from xlrc.portable.finding.calling_formulas import Unconvertible
from xlrc.portable.finding.walker import OWN_CELL
from xlrc.syntax.parser import parse
from xlrc.syntax.tree import Call, Node, children

MOST_CHARACTERS = 8192
MOST_LEVELS = 64


def nesting(node: Node) -> int:
    """Return how many levels of functions are nested in a formula."""
    inside = max(map(nesting, children(node)), default=0)
    return inside + 1 if isinstance(node, Call) else inside


def require_within_limits(formula: str) -> None:
    if len(formula) > MOST_CHARACTERS:
        fault = f"{len(formula):,} characters, and Excel allows {MOST_CHARACTERS:,}"
    elif formula.count("(") > MOST_LEVELS and (levels := nesting(parse(formula))) > MOST_LEVELS:
        fault = f"{levels} levels of functions, and Excel allows {MOST_LEVELS}"
    else:
        return
    raise Unconvertible(f"its plain formula would have {fault}; {OWN_CELL}")
