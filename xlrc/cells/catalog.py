"""Every worksheet function, with its help in English and Japanese."""

from collections.abc import Iterable, Iterator
from functools import partial

from xlrc._version import __version__
from xlrc.cells import calls, comparison
from xlrc.cells.function import ArgumentHelp, SheetFunction
from xlrc.cells.inspection import NOTES, QUANTITY, Inspector, find_quantity, one_member_only
from xlrc.cells.values import Cell, CellError, Grid, Member
from xlrc.core.formula import PROVENANCE, Formula, place_in_japanese
from xlrc.core.parameters import Parameter
from xlrc.core.showing.display import in_symbols
from xlrc.core.showing.working import Working, refused
from xlrc.core.text import NO_TEXT, Text, in_one_note
from xlrc.formulas import CATALOG, readouts
from xlrc.formulas.papers import FOUR_PAPERS


def catalog(formulas: Iterable[Formula]) -> dict[str, SheetFunction]:
    """Build every worksheet function, by name: these formulas, the REBAR_ and the XLRC_ ones."""
    functions: dict[str, SheetFunction] = {}
    every = (*map(_of_formula, formulas), *_BARS, *_tools(Inspector(functions)))
    functions.update((function.name, function) for function in every)
    return functions


def _argument(parameter: Parameter) -> ArgumentHelp:
    kind, hint = parameter.kind, NO_TEXT
    if example := kind.example:
        hint = Text(
            f'A number, or text such as "{example}"', f'数値、または "{example}" などの表記'
        )
    elif not kind.is_number:
        hint = kind.allowed
    default = "" if parameter.default is None else in_symbols(parameter.default)
    default = parameter.default_in_words or default
    takes = kind.wanted
    if other := parameter.unused_without:
        takes = Text(
            f"{takes.en}; 0 or blank where {other} is 0",
            f"{takes.ja}（{other} が 0 なら 0 や空欄も可）",
        )
    return ArgumentHelp(parameter.name, parameter.en, parameter.ja, kind.unit, default, hint, takes)


def _about(formula: Formula) -> Text:
    paper, author, provenance = formula.paper, formula.paper.author, PROVENANCE[formula.provenance]
    if eq := formula.eq:
        source = Text(f"{author.en}, {eq}. ", f"{author.ja} {place_in_japanese(eq)}。")
    elif formula.provenance == "X":
        source = NO_TEXT
    elif paper in FOUR_PAPERS:
        source = Text(f"Named by {author.en}. ", f"{author.ja}の論文が引用。")
    else:
        source = Text(f"{paper.title}. ", f"{paper.title}。")
    return Text(
        f"{source.en}{formula.provenance}: {provenance.en}. {formula.caveat.en}".strip(),
        f"{source.ja}{formula.provenance}: {provenance.ja}。{formula.caveat.ja}",
    )


def _result(definition: calls.Definition, member: Member) -> Cell:
    result: float = calls.outcome(definition, member).result
    return result


def _of_formula(formula: Formula) -> SheetFunction:
    def many(members: list[Member]) -> Iterator[Cell]:
        for outcome in calls.outcomes(formula, members):
            yield outcome if isinstance(outcome, CellError) else outcome.result

    return SheetFunction(
        formula.name, *formula.label, formula.unit, formula.paper.topic, _about(formula),
        tuple(map(_argument, formula.parameters)), formula.example, partial(_result, formula), many,
        definition=formula,
    )  # fmt: skip


def _text(example: str) -> ArgumentHelp:
    hint = Text(f'Such as "{example}"', f'例: "{example}"')
    return ArgumentHelp("text", "text as on a drawing", "図面の表記", hint=hint)


def _of_text(readout: readouts.Readout, about: Text, example: str) -> SheetFunction:
    return SheetFunction(
        readout.name, *readout.label, readout.kind.unit, "bars", about, (_text(example),),
        (example,), partial(_result, readout), definition=readout,
    )  # fmt: skip


def _number(member: Member) -> Cell:
    return _result(find_quantity(member[0] if member else None), member[1:])


_NAME = ArgumentHelp("name", "the function's name, in quotes", "関数名（文字列）")
_FOLLOW = Text("The function's own arguments follow.", "続けて、その関数の引数を並べる。")
_CALL = CATALOG["ARAKAWA_MEAN"].example
_OVERLOADED = ("ARAKAWA_MEAN", *_CALL[:-1], 15)


def _note(inspector: Inspector, name: str, en: str, ja: str) -> SheetFunction:
    lang = NOTES[name]
    return SheetFunction(
        name, en, ja, "-", "tools", _FOLLOW, (_NAME,), _OVERLOADED,
        lambda member: inspector.note(member).into(lang), partial(inspector.notes, name),
        on_fault=lambda error: in_one_note([error.text]).into(lang), variadic=True,
    )  # fmt: skip


def _as_grid(working: Working) -> Grid:
    return [list(row) for row in working.rows]


def _tools(inspector: Inspector) -> Iterator[SheetFunction]:
    step = ArgumentHelp("step", 'the step\'s name, such as "pt"', '途中の値の名前（例: "pt"）')
    reason = "エラーの理由、または注記"
    yield _note(inspector, "XLRC_NOTE", "A call's reason or notes", f"{reason}（英語）")
    yield _note(inspector, "XLRC_NOTE_JA", "XLRC_NOTE in Japanese", f"{reason}（日本語）")
    yield SheetFunction(
        "XLRC_IN_RANGE", "Whether a call is within its formula's range of validity",
        "式の適用範囲内かどうか（TRUE / FALSE）", "-", "tools", _FOLLOW, (_NAME,), _OVERLOADED,
        inspector.in_range, inspector.in_ranges, variadic=True,
    )  # fmt: skip
    yield SheetFunction(
        "XLRC_VALUE", "One intermediate value of a call", "計算途中の値", "-", "tools", _FOLLOW,
        (_NAME, step), ("ARAKAWA_MEAN", "pt", *_CALL), inspector.value, inspector.values,
        variadic=True,
    )  # fmt: skip
    yield SheetFunction(
        "XLRC_STEPS", "The worked calculation of a call, as a table", "計算過程の表（計算書）",
        "-", "tools", _FOLLOW, (_NAME,), ("ARAKAWA_MEAN", *_CALL),
        lambda member: _as_grid(inspector.working(member)), one_member_only,
        on_fault=lambda error: _as_grid(refused(None, error.code, error.text)), variadic=True,
    )  # fmt: skip
    yield SheetFunction(
        "XLRC_NUMBER", "A quantity as typed, in xlrc's unit", "単位付きの表記を数値にする", "-",
        "tools",
        Text("It reads as an argument does.", "引数と同じ規則で読み取る。"),
        (_argument(QUANTITY), _text("120tf")), ("force", "120tf"), _number,
    )  # fmt: skip
    yield SheetFunction(
        "XLRC_CHECK", '"OK" if a value is the one expected, else "NG"', "期待値との照合（OK / NG）",
        "-", "tools",
        Text("The command xlrc check collects these.", "コマンド xlrc check が結果を集計する。"),
        tuple(map(_argument, comparison.PARAMETERS)), (100.2, 100, 0.01), comparison.check,
    )  # fmt: skip
    yield SheetFunction(
        "XLRC_VERSION", "The version of xlrc", "xlrcのバージョン", "-", "tools",
        Text("For the title block of a report.", "計算書への記載用。"), (), (),
        lambda member: __version__,
    )  # fmt: skip


_BARS = (
    _of_text(
        readouts.REBAR_AREA,
        Text("JIS G 3112 nominal areas; φ is a circle.", "JIS G 3112の公称断面積。φは円の面積。"),
        "12-D16",
    ),
    _of_text(readouts.REBAR_SPACING, Text("The number after @.", "@の後の数値。"), "2-D10@100"),
    _of_text(
        readouts.REBAR_FY, Text("With no increase by 1.1.", "1.1倍の割増しは含まない。"), "SD390"
    ),
)

FUNCTIONS = catalog(CATALOG.values())
INSPECTOR = Inspector(FUNCTIONS)
