"""The messages about reading an argument: why it was refused, or how it was understood.

In each, `{it}` stands for the argument and the value that it was given.
"""

from functools import cache
from typing import NamedTuple

from xlrc.core.errors import NUM, VALUE
from xlrc.core.messages import as_argument, short_label
from xlrc.core.parameters import Parameter
from xlrc.core.reading.bars import BAR_AREAS, THICKEST_ROUND_BAR
from xlrc.core.reading.notation import UNITS
from xlrc.core.text import Text, either

IS_AN_ERROR = Text(
    "{name} is the error {given}: mend that first",
    "{name} がエラー {given} です。先に修正してください",
)

_SIZES = ", ".join(f"{kind}{size:g}" for kind, sizes in BAR_AREAS.items() for size in sizes)
_FAULTS = {
    "unreadable": Text(
        "{it} cannot be read: give {wanted}", "{it}を読み取れません。{wanted}を入力してください"
    ),
    "unit": Text(
        "{it} has a unit of another kind: give it with no unit{units}",
        "{it}の単位は種類が異なります。単位なし{units}で入力してください",
    ),
    "old Fc": Text(
        "{it} may be in kgf/cm², as on older drawings, or in N/mm². "
        "Add the unit, as in Fc180kgf/cm2 or Fc150N/mm2",
        "{it}は、旧図面の kgf/cm² か N/mm² かを判別できません。"
        "Fc180kgf/cm2、Fc150N/mm2 のように単位を付けてください",
    ),
    "legs": Text(
        "the legs of {it} depend on the direction: count those along the shear, as in 3-D13@100",
        "{it}の本数は加力方向で変わります。3-D13@100 のように、加力方向の本数を入力してください",
    ),
    "after @": Text(
        "in {it}, what follows @ cannot be read: it should be one spacing in mm, "
        "then ダブル (W), シングル (S) or チドリ if need be",
        "{it}は、@ の後を読み取れません。間隔（mm）1つと、"
        "必要ならダブル・シングル・チドリだけを書いてください",
    ),
    "before @": Text(
        "in {it}, the bars before @ cannot be read: write them as D13, 2-D13, 9φ or D10・D13",
        "{it}は、@ の前の鉄筋を読み取れません。D13、2-D13、9φ、D10・D13 のように書いてください",
    ),
    "size": Text(
        f"{{it}} has a bar size that does not exist: there are {_SIZES}, "
        f"and round bars up to {THICKEST_ROUND_BAR}φ",
        f"{{it}}には規格にない鉄筋径があります。使える径は {_SIZES} と、"
        f"{THICKEST_ROUND_BAR}φ までの丸鋼です",
    ),
    "counted twice": Text(
        "{it} has both a count and a word for its layers: keep one, as in 2-D10@200 or D10@200W",
        "{it}は、本数とダブル・シングル等の両方があります。"
        "2-D10@200 または D10@200ダブル のように一方にしてください",
    ),
    "total": Text(
        "{it} is one set of bars at a spacing, and all the bars are wanted: "
        "give their number, as in 20-D10",
        "{it}は1組の鉄筋と間隔ですが、必要なのは全鉄筋です。"
        "20-D10 のように総本数で入力してください",
    ),
    "no bars": Text(
        "{it} has a spacing and no bars: add them before @, as in 2-D10@100",
        "{it}には鉄筋がありません。2-D10@100 のように @ の前に書いてください",
    ),
    "no spacing": Text(
        "{it} has bars and no spacing: add it after @, as in 2-D10@100",
        "{it}には間隔がありません。2-D10@100 のように @ と間隔を続けてください",
    ),
}  # fmt: skip
REMARKS = {
    "added": Text(
        "bars joined by + are all counted at every spacing. Bars in turn are D10・D13@200",
        "+ でつないだ鉄筋は、間隔ごとにすべて算入します。交互配筋は D10・D13@200 と書きます",
    ),
    "staggered": Text(
        "staggered bars are counted as one bar at the spacing given, though offices differ",
        "チドリ配筋は、記入した間隔ごとに1本として算入します（表記の意味は事務所により異なります）",
    ),
    "one leg": Text(
        "hoops with no count are read as one leg. A closed hoop has two: 2-D13 or □-D13",
        "本数のない帯筋は1本として算入します。閉鎖型は 2-D13 または □-D13 と書きます",
    ),
}
_OF_BARS = ("legs", "after @", "before @", "size", "counted twice")
_BY_NOTATION = {
    "concrete": ("old Fc",),
    "bars": (*_OF_BARS, "total"),
    "perimeter": (*_OF_BARS, "total"),
    "set": (*_OF_BARS, "no bars", "added", "staggered"),
    "hoops": (*_OF_BARS, "no bars", "added", "staggered", "one leg"),
    "spacing": (*_OF_BARS, "no spacing"),
}


class Reason(NamedTuple):
    """A message about an argument. `code` is the Excel error that it explains, or "" if none."""

    code: str
    text: Text


@cache
def reasons(parameter: Parameter) -> dict[str, Reason]:
    """Every error message, then every remark, that parsing this argument can give, by name."""
    kind = parameter.kind
    units = either(UNITS.get(kind.unit) or [""])
    parts = {
        "it": subject(parameter, "{given}"),
        "wanted": kind.wanted,
        "units": Text(f", or in {units.en}", f"、または {units.ja} ") if units.en else "",
    }
    found = {}
    for about in ("unreadable", "unit", *_BY_NOTATION.get(kind.notation, ())):
        if about in REMARKS:
            found[about] = Reason("", REMARKS[about].filled(**parts))
        else:
            code = NUM if about == "old Fc" else VALUE
            found[about] = Reason(code, _FAULTS[about].filled(**parts))
    return found


def subject(parameter: Parameter, given: str) -> Text:
    """Name an argument in an error: "b = 5 (width)". One called `text` shows only its value."""
    if parameter.name == "text":
        return Text(given, f"{given} ")
    label, argument = short_label(parameter.en, parameter.ja), f"{parameter.name} = {given}"
    return Text(as_argument(label.en, argument, "en"), as_argument(label.ja, argument, "ja"))
