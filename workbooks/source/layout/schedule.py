"""How one kind of member's checks are laid out in a workbook, and the columns of its rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from workbooks.source.layout.sheet import Content
from workbooks.source.layout.table import Column
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import MemberType
from xlrc.core.text import NO_TEXT, Text


@dataclass(frozen=True)
class RowColumn(Column):
    """A column of a design sheet. It has an `input` or a formula, and with no width it is hidden.

    One that is `folded` stands in an outline group, which the user may open.
    """

    group: Text = NO_TEXT
    width: float = 0
    folded: bool = False
    input: Input | None = None


@dataclass(frozen=True)
class Schedule:
    """`widths` are those of the inputs' columns, where the usual one will not do.

    `shown` has the derived values that are not folded away, with their widths. Each of `workings`
    is a call whose steps the Report sheet shows, or two calls of which a member has one.
    `examples` have a mark, a load case and then the inputs. `fields` are the columns of the
    project, the two signers and the date, which stay where they were released.
    """

    member_type: MemberType
    widths: Mapping[str, float]
    unfolded: Mapping[str, float]
    workings: Sequence[Sequence[str]]
    examples: Sequence[Sequence[Content]] = field(repr=False)
    digits: Mapping[str, int] = field(default_factory=dict)
    pages_wide: int = 1
    fields: str = "GMQU"
