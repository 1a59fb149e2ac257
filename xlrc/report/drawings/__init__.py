"""The report's scale drawings in SVG, of a structural member such as a wall or a column."""

from collections.abc import Sequence

from xlrc.checks.bearing import bearing_plate
from xlrc.checks.belts import belted_column
from xlrc.checks.running import MemberRun
from xlrc.checks.walls import shear_wall
from xlrc.report.drawings import bearing, belts, columns, walls


def drawings(run: MemberRun, cases: Sequence[tuple[str, MemberRun]], lang: str) -> str:
    """Draw the member checked in `run`. For a circular column, also plot its load `cases`."""
    draw = {shear_wall: walls.draw, belted_column: belts.draw, bearing_plate: bearing.draw}
    if run.member_type in draw:
        return draw[run.member_type](run, lang)
    return columns.draw(run, cases, lang)
