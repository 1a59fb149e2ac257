"""Which sheets of a workbook are design sheets, and where each has its inputs."""

from collections.abc import Iterator
from dataclasses import dataclass

from xlrc.checks import MEMBER_TYPES
from xlrc.checks.member_type import MemberType
from xlrc.report.source import Source
from xlrc.templates import shipped

# The inputs that the sheets of version 0.1.0 may lack.
_ADDED = {"walls.xlsx": 3, "columns.xlsx": 2}


@dataclass(frozen=True)
class DesignSheet:
    """`columns` has the column of each input that the sheet has, by the input's name."""

    number: int
    member_type: MemberType
    columns: dict[str, int]


def design_sheets(source: Source) -> Iterator[DesignSheet]:
    for sheet in source.named_sheets:
        cells = source.named(shipped.INPUTS, sheet)
        headings = {cell[2]: str(source.contents.saved(cell) or "") for cell in cells}
        for name, member_type in MEMBER_TYPES.items():
            count = len(member_type.inputs)
            found = (
                _columns(member_type, n, headings) for n in (count, count - _ADDED.get(name, 0))
            )
            if columns := next(filter(None, found), None):
                yield DesignSheet(sheet, member_type, columns)


def _columns(
    member_type: MemberType, count: int, headings: dict[int, str]
) -> dict[str, int] | None:
    """Those of the first `count` inputs, if the headings are theirs.

    With as many columns as inputs, a few headings may have been retyped. With more, the user has
    inserted some, and each input is found by its heading.
    """
    inputs = member_type.inputs[:count]
    if len(headings) == count:
        retyped = sum(
            e.heading != heading for e, heading in zip(inputs, headings.values(), strict=True)
        )
        return (
            dict(zip((each.name for each in inputs), headings, strict=True))
            if 4 * retyped <= count
            else None
        )
    columns, rest = {}, iter(headings.items())
    for each in inputs:
        column = next((column for column, heading in rest if heading == each.heading), None)
        if column is None:
            return None
        columns[each.name] = column
    return None if next(rest, None) else columns
