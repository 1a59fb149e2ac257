"""Each kind of member's checks, written once. The design sheets are printed from them."""

from xlrc.checks.bearing import bearing_plate
from xlrc.checks.belts import belted_column
from xlrc.checks.columns import circular_column
from xlrc.checks.walls import shear_wall

# Each kind of member, by the file name of its template.
MEMBER_TYPES = {
    "walls.xlsx": shear_wall,
    "columns.xlsx": circular_column,
    "belts.xlsx": belted_column,
    "bearing.xlsx": bearing_plate,
}
