"""Finding a workbook's design sheets: the templates' tables of walls or columns to check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlrc.checks import MEMBER_TYPES
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import MemberType
from xlrc.report.source import Source
from xlrc.templates import shipped


@dataclass(frozen=True)
class SheetInputs:
    """A design sheet's index, what it checks (such as walls), and which column has each input."""

    number: int
    member_type: MemberType
    columns: dict[str, int]


def design_sheets(source: Source) -> Iterator[SheetInputs]:
    for sheet in source.named_sheets:
        cells = source.named(shipped.INPUTS, sheet)
        headings = {cell[2]: str(source.contents.saved(cell) or "") for cell in cells}
        for member_type in MEMBER_TYPES.values():
            names = [each.name for each in member_type.inputs]
            last_inputs = names[-1], *member_type.earlier_last_inputs
            releases = [member_type.inputs[: names.index(last) + 1] for last in last_inputs]
            matches = (
                match(inputs, headings) for match in (_by_heading, _by_place) for inputs in releases
            )
            if columns := next(filter(None, matches), None):
                yield SheetInputs(sheet, member_type, columns)


def _by_heading(inputs: Sequence[Input], headings: dict[int, str]) -> dict[str, int] | None:
    """Find each input's column by its heading, or return None if they are not all there in order.

    The user may have inserted other columns between them.
    """
    columns, rest = {}, iter(headings.items())
    for each in inputs:
        column = next((column for column, heading in rest if heading == each.heading), None)
        if column is None:
            return None
        columns[each.name] = column
    return None if next(rest, None) else columns


def _by_place(inputs: Sequence[Input], headings: dict[int, str]) -> dict[str, int] | None:
    """Match inputs to columns one for one, for a sheet whose user has retyped some headings.

    Returns None if their counts differ, or if more than a quarter of the headings do.
    """
    if len(headings) != len(inputs):
        return None
    pairs = list(zip(inputs, headings, strict=True))
    retyped = sum(each.heading != headings[column] for each, column in pairs)
    return {each.name: column for each, column in pairs} if 4 * retyped <= len(inputs) else None
