"""How one kind of member's checks are laid out in a workbook, and the columns of its rows."""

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
    """The layout of the workbook for one kind of member, and its example rows.

    `widths` overrides the widths of input columns. `unfolded` has the derived values that are
    always in view, with their widths, and `digits` overrides their decimals. Each of `workings` is
    a call whose steps the Report sheet shows, or two alternative calls. Each of `examples` has a
    mark, a load case and then the inputs. `fields` are the column letters of the project, the two
    signers and the date, which must not move between releases.
    """

    member_type: MemberType
    widths: Mapping[str, float]
    unfolded: Mapping[str, float]
    workings: Sequence[Sequence[str]]
    examples: Sequence[Sequence[Content]] = field(repr=False)
    digits: Mapping[str, int] = field(default_factory=dict)
    pages_wide: int = 1
    fields: str = "GMQU"
