"""The reference as Markdown: a page a topic and an index, in English and in Japanese."""

from collections.abc import Iterator

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.core.formula import Formula
from xlrc.core.reading.bars import BAR_AREAS
from xlrc.core.reading.notation import GRADES
from xlrc.core.text import Text
from xlrc.reference import TOPICS, entry
from xlrc.reference.markdown import table

_GENERATED = "<!-- Generated from the catalog by `python -m xlrc.reference`. Do not edit. -->"
_SKETCHED = ("walls", "columns", "belts", "bearing")
_SEE_INDEX = Text(
    "[Functions](../functions.md) has the units, the cell rules and the index.",
    "単位、入力の規則、関数の一覧は[関数](../functions.md)にあります。",
)
_SKETCH = Text(
    "![The geometry behind the arguments](../images/{}.svg)", "![引数の図](../../images/{}.svg)"
)


def _both(en: str, ja: str, lang: str) -> tuple[str, ...]:
    return (en, ja) if lang == "en" else (ja,)


def _headings(en: str, ja: str, lang: str) -> list[str]:
    return Text(en, ja).into(lang).split("|")


def index(lang: str) -> str:
    return table(
        _headings("Function|Gives||Unit|Provenance", "関数|内容|単位|出典区分", lang),
        (
            (
                f"[`{f.name}`](functions/{f.topic}.md#{f.name.lower()})",
                *_both(f.en, f.ja, lang),
                f.unit,
                f.formula.provenance if f.formula else "",
            )
            for f in FUNCTIONS.values()
        ),
    )


def topic_page(topic: str, lang: str) -> str:
    parts = [_GENERATED, f"# {' / '.join(_both(*TOPICS[topic], lang))}", _SEE_INDEX.into(lang)]
    if topic in _SKETCHED:
        parts.append(_SKETCH.into(lang).format(topic))
    for function in FUNCTIONS.values():
        if function.topic == topic:
            parts += _entry(function, lang)
    if topic == "bars":
        parts += _bar_tables(lang)
    return "\n\n".join(parts) + "\n"


def _entry(function: SheetFunction, lang: str) -> Iterator[str]:
    formula, en, ja = function.formula, function.en, function.ja
    yield f"## {function.name}"
    if function.unit != "-":
        en += f", in {function.unit}"
        if lang == "ja":
            ja += f"［{function.unit}］"
    yield ". ".join(_both(en, ja, lang))
    yield f"```text\n{function.signature}\n{entry.example(function)}\n```"
    if formula:
        translated = f"[使用上の注意](../remarks.md#{function.name.lower()})"
        remarks = Text(formula.remarks, translated).into(lang)
        yield f"{remarks}\n{formula.caveat.into(lang)}".strip()
        yield Text("Source: ", "出典: ").into(lang) + formula.citation.into(lang)
    else:
        yield function.about.into(lang)
    if function.arguments:
        yield table(
            _headings("Argument|Meaning||Takes", "引数|意味|入力できる値", lang),
            (
                (f"`{a.name}`", *_both(a.en, a.ja, lang), a.takes.into(lang))
                for a in function.arguments
            ),
        )
    if formula:
        yield from _working(formula, lang)


def _working(formula: Formula, lang: str) -> Iterator[str]:
    yield table(
        _headings("Step|Meaning|Equation|Unit|Eq.", "名前|意味|式|単位|式番号", lang),
        (
            (f"`{s.name}`", Text(s.en, s.ja).into(lang), f"`{text}`", s.unit, s.eq)
            for s, text in entry.equations(formula)
        ),
    )
    limits = "; ".join(f"`{limit}`" for limit in entry.limits(formula))
    yield Text(f"`#NUM!` unless: {limits}.", f"次を満たさなければ `#NUM!`: {limits}").into(lang)
    for kind, heading in entry.NOTES.items():
        notes = [(f"`{when}`", *_both(*text, lang)) for when, text in entry.notes(formula, kind)]
        if notes:
            yield table((heading.into(lang), *_headings("Note|", "注記", lang)), notes)


def _bar_tables(lang: str) -> Iterator[str]:
    yield Text("## Sizes and grades", "## 呼び名と鋼種").into(lang)
    sizes = (f"{k}{d:g} {a:g}" for k, sizes in BAR_AREAS.items() for d, a in sizes.items())
    yield Text("Areas in mm²: {}.", "断面積（mm²）: {}").into(lang).format(", ".join(sizes))
    strengths = sorted({*GRADES.values()})
    named = ((f"{s:g}", ", ".join(n for n in GRADES if GRADES[n] == s)) for s in strengths)
    yield table(_headings("Strength, N/mm²|Grades", "強度（N/mm²）|鋼種", lang), named)
