"""The settings that lay out one template workbook, such as walls.xlsx, and its main sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from workbooks.source.layout.sheet import Content
from workbooks.source.layout.table import Column
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import MemberType
from xlrc.core.text import NO_TEXT, Text


@dataclass(frozen=True)
class RowColumn(Column):
    """A column of a design sheet, which holds an `input` or a formula.

    With no width it is hidden. If `folded`, it is in an outline group that the user may open.
    """

    group: Text = NO_TEXT
    width: float = 0
    folded: bool = False
    input: Input | None = None


@dataclass(frozen=True)
class Schedule:
    """The layout and example rows of one template workbook, such as the one for walls.

    `widths` overrides the widths of input columns. `unfolded` has the calculated columns that are
    always in view, with their widths, and `digits` overrides their decimals. Each of `workings`
    names a value (or two alternatives) whose equations the Report sheet shows. Each of `examples`
    is a name, a load case and then the inputs. `fields` are the column letters of the project, the
    designer, the checker and the date, which must not move between releases.
    """

    member_type: MemberType
    widths: Mapping[str, float]
    unfolded: Mapping[str, float]
    workings: Sequence[Sequence[str]]
    examples: Sequence[Sequence[Content]] = field(repr=False)
    digits: Mapping[str, int] = field(default_factory=dict)
    pages_wide: int = 1
    fields: str = "GMQU"
