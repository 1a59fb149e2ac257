"""selfcheck.xlsx: calls every function, and shows one verdict on the add-in.

Saved values must never read OK, since Excel shows them in Protected View with no add-in at all. So
every verdict waits on a call whose argument comes from the clock, which each opening recalculates,
and the file is saved as it stands with the clock at 0. The judging uses none of our functions.
"""

import math
import re

from workbooks.source.layout import style
from workbooks.source.layout.calls import IS_TOO_OLD, TOO_OLD
from workbooks.source.layout.language import quoted
from workbooks.source.layout.sheet import Book, Content, Sheet
from xlrc.cells import FUNCTIONS
from xlrc.core.showing.tables import HEADER

#: The clock's formula while the saved values are computed, and in the finished file.
STOPPED_CLOCK, CLOCK = 'N("stopped")', "NOW()"
NOT_RUN = "未計算 NOT RUN"

_WALL = "2200,1000,100,29.4,1520,390,1530,390,850,390,235,200,200"
_SLENDER = "700,1750,100,27.4,314,469,302,446,1120,609,287"
_TOO_STRONG = _SLENDER.replace("27.4", "61")
_COLUMN = "600,540,2027,30,1200,254,100,295,3"
_BELTED = "250,250,750,25.2,215,215,22,105,643,41.6,130,3500,80,150"
_SPIRAL = "75,200,130,13.85,27.5,235.4"

# Computed from the papers' equations by a separate implementation, to six figures.
_WORKED: dict[str, Content] = {
    f"SHIOHARA_QU({_WALL})": 1410.6,
    f"SHIOHARA_QU_PARTIAL({_SLENDER})": 108.067,
    "HIROSAWA_QSU(2200,1000,100,29.4,1520,850,390,235,200,200)": 919.632,
    "WALL_MU(2200,1520,390,1530,390,235,200)": 2017.3,
    "WALL_MU_PLASTIC(3000,200,24,1146,345,2140,295,4300)": 5763,
    f"ARAKAWA_MEAN({_COLUMN})": 709.014,
    f"ARAKAWA_MIN({_COLUMN})": 630.778,
    "CIRC_QSU(350,35,2383.2,31.9,525,142.66,500,685,307)": 210.517,
    "CIRC_MU(350,35,2383.2,415,31.9,307)": 134.712,
    "CIRC_QFU(350,35,2383.2,415,31.9,525,307)": 256.595,
    "CIRC_MU_PLANE(350,35,2383.2,12,415,31.9,307)": 141.354,
    "CIRC_QA1(350,30)": 85.5078,
    "CIRC_QA2(350,35,30,142.66,125,590)": 137.783,
    'CIRC_MA(1200,140,12848,390,27,3200,"short",2)': 1440.57,
    "PILE_FS(24)": 0.8,
    "BELT_STRESS(3500)": 501.6,
    "BELT_LAMBDA(250,250,80,150)": 0.75,
    f"BELT_VU({_BELTED})": 171.444,
    "AIJ_VU(250,250,750,25.2,215,215,22,105,643)": 96.6997,
    "BELT_ARAKAWA(250,225,284,25.2,375,22,105,643,41.6,130,3500,5.04)": 138.411,
    "WALL_OPENING(3000,6000,1000,2000)": 0.666667,
    "COLUMN_MU(600,600,2027,6080,379.5,24,1800)": 796.738,
    "AIJ_VBU(400,600,3000,24,350,463.75,100,3,314.16,0,0,1)": 496.283,
    # The strengths of two plies, and of a pitch of 27.5, are a little above what is asked here.
    "BELT_PLIES(138,250,250,225,750,284,25.2,215,215,22,105,643,130,3500,80,150,315)": 2,
    "BEARING_PITCH(325,75,200,130,13.85,235.4,22,1.961)": 27,
    f"BEARING_ALPHA({_SPIRAL},1.961)": 1.25457,
    f"BEARING_STRENGTH({_SPIRAL},22,1.961)": 73.6014,
    'BEARING_PLAIN(75,200,22,1.961,"exact")': 56.863,
    "BEARING_DEPTH(75)": 112.5,
    "SPIRAL_PU(300,71.33,50,295,24,2.4)": 3679.65,
    "SPIRAL_PA(300,71.33,50,295,24)": 811.196,
    # These follow from JIS G 3112's table, and from the functions' definitions.
    "PILE_QA(1000,24)": 150 * math.pi,  # 0.8 × 250 000·π × 3/4, in kN
    'REBAR_AREA("12-D16")': 2383.2,
    'REBAR_SPACING("2-D10@100")': 100,
    'REBAR_FY("SD390")': 390,
    f'XLRC_VALUE("ARAKAWA_MEAN","j",{_COLUMN})': 472.5,
    'XLRC_NOTE("PILE_FS",24)': "",
    'LEFT(XLRC_NOTE_JA("PILE_FS",61),5)': "適用範囲外",
    # In an embedded workbook, no call holds more variables at once than this note.
    f'LEFT(XLRC_NOTE_JA("SHIOHARA_QU_PARTIAL",{_TOO_STRONG}),5)': "適用範囲外",
    'XLRC_IN_RANGE("PILE_FS",61)': False,
    'XLRC_NUMBER("force","100tf")': 980.665,
    'INDEX(XLRC_STEPS("PILE_FS",24),1,1)': HEADER.symbol,
    "XLRC_CHECK(100.2,100,0.01)": "OK",
    "ISNUMBER(VALUE(LEFT(XLRC_VERSION(),1)))": True,
}
_NUM, _VALUE, _DIV0 = 6, 3, 2  # ERROR.TYPE's numbers
_RULES: dict[str, tuple[str, Content]] = {
    "空欄は既定値 A blank takes the default": ("PILE_FS(24,{blank})", 0.8),
    "省略は既定値 So does an omitted argument": ('PILE_FS(24,,"short")', 0.8),
    "必須の空欄 A required blank is #VALUE!": ("ERROR.TYPE(PILE_FS({blank}))", _VALUE),
    "不正な入力 A bad input is #NUM!": ("ERROR.TYPE(PILE_FS(-24))", _NUM),
    "エラーの伝達 An error passes through": ("ERROR.TYPE(PILE_FS(1/0))", _DIV0),
    "MINもエラー MIN does not skip it": (f"ISERROR(MIN(SHIOHARA_QU({_SLENDER}),1))", True),
    "エラーの理由 The note names the input": (
        'ISNUMBER(FIND("fc",XLRC_NOTE("PILE_FS",-24)))',
        True,
    ),
    "全角の表記 Full-width text": ('REBAR_AREA("１２－Ｄ１６")', 2383.2),
    "マイクロ記号 The micro sign": ('BELT_STRESS("3500\u00b5")', 501.6),
    "バージョン The version is not too old": (IS_TOO_OLD, False),
}
# One call on a column of cells, with a bad row among good ones. 0.8 and 0.6 are fc/45 × 1.5.
_RANGE: tuple[tuple[Content, Content], ...] = ((24, 0.8), (-24, "#NUM!"), ("Fc18", 0.6))
_TOLERANCE = 1e-5

_ITEM, _FORMULA, _GOT, _EXPECTED, _VERDICT = range(5)
_LABELS = "項目 Item", "数式 Formula", "結果 Got", "期待値 Expected", "判定"
_TEXT = style.CELL | {"align": "left", "shrink": True, "font_size": 8}
_ADVICE = {
    NOT_RUN: "「編集を有効にする」を押し、Ctrl+Alt+F9で再計算してください。\n"
    "These are saved values. Choose Enable Editing, then press Ctrl+Alt+F9.",
    "OK": "アドインはすべての確認に合格しました。\nThe add-in passed every check.",
    "NG": "アドインが未導入か、正しく動いていません。コマンド xlrc doctor を実行してください。\n"
    "The add-in is absent or not working. Run the command xlrc doctor.",
}
_EMBEDDED_ADVICE = _ADVICE | {
    "OK": "このExcelで、関数はすべての確認に合格しました。\nThe functions passed every check here.",
    "NG": "このExcelでは埋め込み版を使わないでください。Excel 365 か 2024 が必要です。\n"
    "Do not use embedded workbooks in this Excel. They need Excel 365 or 2024.",
}


def write(book: Book, embedded: bool = False) -> None:
    sheet = Sheet(book, "動作確認 Self-check", (36, 62, 13, 13, 9))
    sheet.print_on("A4", one_page=True)
    ja, en = ("埋め込み関数", "embedded functions") if embedded else ("アドイン", "xlrc add-in")
    sheet.title(f"{ja}の動作確認  Self-check of the {en}")
    top = sheet.row
    sheet.advance(40)
    sheet.advance(6)
    sheet.put(sheet.row, _ITEM, "計算日時 Calculated at", style.HEADER)
    stamp = style.CELL | {"num_format": 'yyyy-mm-dd hh:mm:ss;;"—"'}
    clock = sheet.put(sheet.row, _FORMULA, f"={STOPPED_CLOCK}", stamp)
    sheet.advance(17)
    sheet.put(sheet.row, _ITEM, "いま応答したか Answered just now", style.HEADER)
    asked = f"(100+SECOND({clock}))"
    answer = f'=IF({clock}=0,FALSE,IFERROR(REBAR_SPACING("@"&{asked})={asked},FALSE))'
    live = sheet.put(sheet.row, _FORMULA, answer, style.CELL)
    sheet.advance(17)

    first = sheet.row
    count = _checks(sheet, clock, live, embedded)
    verdicts = sheet.address(first, _VERDICT, sheet.row)
    overall = f'=IF({clock}=0,{quoted(NOT_RUN)},IF(COUNTIF({verdicts},"OK")={count},"OK","NG"))'
    verdict = sheet.put(top, _ITEM, overall, style.CELL | {"bold": True, "font_size": 18})
    waiting, passed, failed = map(quoted, (_EMBEDDED_ADVICE if embedded else _ADVICE).values())
    if not embedded:
        too_old = quoted(f"{TOO_OLD.ja}。\n{TOO_OLD.en}.")
        failed = f"IF(IFERROR({IS_TOO_OLD},FALSE),{too_old},{failed})"
    advice = f'=IF({clock}=0,{waiting},IF({verdict}="OK",{passed},{failed}))'
    sheet.put(top, _FORMULA, advice, style.WRAPPED | {"font_size": 9}, 4)
    sheet.colour_verdicts(verdict)
    sheet.colour_verdicts(verdicts.partition("!")[2])


def _as_typed(formula: str) -> str:
    return re.sub(r"_xlfn\.ANCHORARRAY\((\w+)\)", r"\1#", formula.replace("$", ""))


def _checks(sheet: Sheet, clock: str, live: str, spills: bool) -> int:
    """Write a row for each check, with what it gives and what is expected. Returns their count."""

    def heading(text: str) -> None:
        sheet.heading(text)
        for at, label in enumerate(_LABELS):
            sheet.put(sheet.row, at, label, style.BAND | {"shrink": True})
        sheet.advance(16)

    def judge(item: str, expected: Content) -> None:
        sheet.put(sheet.row, _ITEM, item, _TEXT)
        got = sheet.address(sheet.row, _GOT)
        wanted = sheet.put(sheet.row, _EXPECTED, expected, style.CELL)
        if expected == "#NUM!":
            test = f"ERROR.TYPE({got})={_NUM}"
        elif isinstance(expected, str | bool):
            test = f"EXACT({got},{wanted})"
        else:
            test = f"AND(ISNUMBER({got}),ABS({got}/{wanted}-1)<={_TOLERANCE:f})"
        verdict = f'=IF({clock}=0,"—",IF(IFERROR(AND({live},{test}),FALSE),"OK","NG"))'
        sheet.put(sheet.row, _VERDICT, verdict, style.CELL)
        sheet.advance(15)

    def one(item: str, formula: str, expected: Content) -> None:
        sheet.put(sheet.row, _FORMULA, _as_typed(formula), _TEXT)
        if spills and "XLRC_STEPS" in formula:  # `embed` would not convert a plain one
            sheet.put_array(sheet.row, _GOT, (1, 1), f"={formula}", style.CELL, spills)
        else:
            sheet.put(sheet.row, _GOT, f"={formula}", style.CELL)
        judge(item, expected)

    heading("関数  Functions")
    for formula, expected in _WORKED.items():
        name = next(word for word in formula.split("(") if word in FUNCTIONS)
        one(FUNCTIONS[name].ja, formula, expected)
    heading("セルの規則  What a cell may hold")
    blank = sheet.put(sheet.row + len(_RULES), _FORMULA, None, style.CELL)
    for item, (formula, expected) in _RULES.items():
        one(item, formula.format(blank=blank), expected)
    sheet.put(sheet.row, _ITEM, "上で使う空欄 The blank used above", _TEXT)
    sheet.advance(15)
    heading("範囲を1回で  A range in one call")
    strengths = sheet.address(sheet.row, _FORMULA, sheet.row + len(_RANGE) - 1)
    anchor = sheet.local(sheet.address(sheet.row, _GOT))
    shape = len(_RANGE), 1
    sheet.put_array(sheet.row, _GOT, shape, f"=PILE_FS({strengths})", style.CELL, spills)
    for given, expected in _RANGE:
        sheet.put(sheet.row, _FORMULA, given, style.CELL)
        judge("PILE_FS(fc)", expected)
    count = len(_WORKED) + len(_RULES) + len(_RANGE)
    if spills:  # A1# is an error unless the formula in A1 really spills
        one("スピル The answers spill", f"ROWS(_xlfn.ANCHORARRAY({anchor}))", len(_RANGE))
        count += 1
    return count
