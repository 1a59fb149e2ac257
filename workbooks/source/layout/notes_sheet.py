"""The sheet that says how to use the workbook, what it assumes and where its formulas are from."""

from workbooks.source.layout import style
from workbooks.source.layout.design_sheet import NO_SAFETY_FACTOR, REACH, VERDICTS
from workbooks.source.layout.sheet import Book, Sheet
from workbooks.source.layout.worked_steps import in_paper_symbols
from xlrc.checks.member_type import MemberType, call_in
from xlrc.core.text import Text
from xlrc.templates.shipped import ASSUMPTIONS

_USAGE = (
    Text(
        "Type in the design sheet's shaded cells, as on drawings (12-D25, D13@200W, SD390), with "
        "a unit where it is not the column's (180kgf/cm2, 120tf). Selecting a cell shows what it "
        "wants. The members there are examples.",
        "設計シートの黄色のセルに、図面の表記（12-D25、D13@200ダブル、SD390）で入力します。"
        "列と異なる単位の値には単位を付けます（180kgf/cm2、120tf）。"
        "セルを選ぶと説明が出ます。記入済みの部材は例です。",
    ),
    Text(
        "A row is one member under one load case, so a mark may repeat. Fill a spare row, or copy "
        "a whole row. A row that is only inserted has no formulas, and counts as an ERROR. "
        f"The Summary sheet gives each member's worst case, from the first {REACH:,} rows.",
        "1行は1部材の1荷重ケースで、符号は重複できます。空き行に入力するか、行全体をコピーします。"
        "挿入しただけの行には数式がなく、ERRORに数えます。"
        f"集計シートは、先頭から{REACH:,}行について、部材ごとに最も厳しいケースを示します。",
    ),
    Text(
        "A row's ratio is the largest of its checks', rounded up to two decimals. The + above the "
        f"note opens the values behind them. {VERDICTS.en}",
        "検定比は各検定の比の最大値で、小数第3位を切り上げます。"
        f"備考の列の上の + を押すと途中の値が開きます。{VERDICTS.ja}",
    ),
    Text(
        "Pick a mark at the top of the Report sheet for its worked steps, ready for A4. "
        "The Chart sheet follows the same pick. The command xlrc report prints every member.",
        "計算書シートの上部で符号を選ぶと、その部材の計算過程をA4で印刷できます。"
        "図シートも同じ部材を表示します。全部材の計算書は、コマンド xlrc report で作れます。",
    ),
    Text(
        "A portable copy needs no add-in, and its strengths, verdicts and notes stay live. Add "
        "members in its spare rows, and do not insert or sort rows. An embedded copy needs no "
        "add-in either, in Excel 365 or 2024, and its rows may be inserted and sorted.",
        "ポータブル版はアドイン不要で、耐力・判定・備考は再計算されます。部材は空き行に追加し、"
        "行の挿入と並べ替えは避けてください。埋め込み版（Excel 365・2024）もアドイン不要で、"
        "挿入と並べ替えができます。",
    ),
)


def _checks(member_type: MemberType) -> Text:
    def listed(lang: str) -> str:
        return ",  ".join(
            f"{Text(each.en, each.ja).into(lang)}: {in_paper_symbols(each.expr)}"
            for each in member_type.checks
        )

    return Text(f"The checks are: {listed('en')}.", f"検定の内容は次のとおりです。{listed('ja')}")


def write(book: Book, member_type: MemberType) -> None:
    sheet = Sheet(book, "説明 Notes", (50, 50))
    sheet.title(member_type.title)
    sheet.prose(NO_SAFETY_FACTOR, style.CAUTION)
    for heading, texts in (
        (Text("How to use it", "使い方"), _USAGE),
        (Text("Assumptions", "前提"), (_checks(member_type), *member_type.assumptions)),
    ):
        sheet.heading(heading)
        first = sheet.row
        for text in texts:
            sheet.prose(text)
    book.workbook.define_name(ASSUMPTIONS, f"={sheet.address(first, 0, sheet.row - 1)}")
    sheet.heading(Text("Functions and sources", "関数と出典"))
    calls = (call_in(step) for step in member_type.program.steps.values())
    functions = {called.function.name: called.function for called in calls if called is not None}
    formulas = {name: each.formula for name, each in functions.items() if each.formula}
    for name in formulas:
        sheet.prose(Text(*(f"{name}: {functions[name].help(lang)}" for lang in Text._fields)))
    for paper in dict.fromkeys(formula.paper for formula in formulas.values()):
        sheet.prose(paper.full_reference)
    sheet.print_on("A4")
