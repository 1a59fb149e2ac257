"""The worksheet functions that only read text: bars, grades and numbers, as drawings give them."""

from dataclasses import dataclass, replace
from functools import cached_property

from xlrc.core import kinds
from xlrc.core.expr import Step
from xlrc.core.kinds import KN, KNM, LARGEST, MM, MM2, MPA, RATIO
from xlrc.core.parameters import Kind, Notation, Parameter, bind
from xlrc.core.program import Program, record
from xlrc.core.reading.notation import GRADES
from xlrc.core.text import Text
from xlrc.core.vocabulary import require


@dataclass(eq=False, frozen=True)
class Readout:
    """A worksheet function that returns the number in its one argument, `text`, read as `kind`."""

    name: str
    label: Text
    kind: Kind

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        return (Parameter(self.kind, *self.label, name="text"),)

    @cached_property
    def program(self) -> Program:
        return record(("text",), lambda: bind(self.parameters)[0])


def _drawn(unit: str, notation: Notation, allowed: Text) -> Kind:
    return replace(kinds.unbounded(allowed, unit), notation=notation, notation_only=True)


def _positive(spacing: Step) -> None:
    require(
        (spacing > 0) & (spacing < LARGEST),
        f"the spacing must be positive, and is {spacing:v}",
        f"間隔が {spacing:v} です。正の値を入力してください",
    )


_BARS = Text(
    'bars such as "12-D16", "4-φ13" or "2-D10@100"', '"12-D16"、"4-φ13"、"2-D10@100" などの鉄筋表記'
)
_SPACED = Text('bars with a spacing, such as "2-D10@100"', '"2-D10@100" など、鉄筋と間隔の表記')
_COMMON = ", ".join(name for name in GRADES if name[-1] in "05" and "/" not in name)
_GRADES = Text(f"one of the grades {_COMMON}", f"鋼種名（{_COMMON}）")

REBAR_AREA = Readout("REBAR_AREA", Text("Area of bars", "鉄筋の断面積"), _drawn(MM2, "set", _BARS))
REBAR_SPACING = Readout(
    "REBAR_SPACING",
    Text("Spacing of bars", "鉄筋の間隔"),
    replace(_drawn(MM, "spacing", _SPACED), check=_positive),
)
REBAR_FY = Readout(
    "REBAR_FY",
    Text("Nominal strength of a grade", "鋼種の規格降伏点"),
    _drawn(MPA, "grade", _GRADES),
)


def _quantity(en: str, ja: str, like: Kind) -> Readout:
    """Build what XLRC_NUMBER runs to read one quantity, such as a force typed as "120tf"."""
    allowed = Text(f"a number in {like.unit}", f"{like.unit} 単位の数値")
    kind = kinds.unbounded(Text("a number", "数値") if like.unit == RATIO else allowed, like.unit)
    kind = replace(kind, notation=like.notation, example=like.example)
    return Readout(f"XLRC_NUMBER_{en}", Text(en, ja), kind)


# What XLRC_NUMBER reads, by its first argument.
QUANTITIES = {
    readout.label.en: readout
    for readout in (
        _quantity("number", "数値", kinds.ranged(RATIO, 0)),
        _quantity("length", "長さ", kinds.SIZE),
        _quantity("diameter", "直径", kinds.DIAMETER),
        _quantity("area", "断面積", kinds.BARS),
        _quantity("force", "力", kinds.ranged(KN, 0)),
        _quantity("stress", "応力度", kinds.STRESS),
        _quantity("concrete", "コンクリート強度", kinds.CONCRETE),
        _quantity("steel", "鋼材の強度", kinds.STEEL),
        _quantity("moment", "モーメント", kinds.ranged(KNM, 0)),
    )
}
