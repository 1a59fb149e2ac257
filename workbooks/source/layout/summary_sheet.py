"""The Summary sheet (集計): each wall's or column's worst load case, its forces and worst check."""

from xlsxwriter.utility import xl_rowcol_to_cell

from workbooks.source.layout import style
from workbooks.source.layout.cases import Cases
from workbooks.source.layout.design_sheet import ROWS, VERDICTS, DesignSheet, show_verdicts
from workbooks.source.layout.language import IN_ENGLISH, localised
from workbooks.source.layout.printing import NOTHING, key_of
from workbooks.source.layout.row import DIGITS
from workbooks.source.layout.sheet import Book, Sheet
from workbooks.source.layout.table import Column, write_header
from xlrc.checks.inputs import Input
from xlrc.core.text import Text

NAME = "集計 Summary"
_COLUMNS = {
    Column("mark", "符号", "Mark"): 12,
    Column("verdict", "判定", "Verdict"): 16,
    Column("ratio", "検定比", "Ratio", digits=2): 7,
    Column("case", "最も厳しい\nケース", "Worst case"): 11,
    Column("count", "ケース\n数", "Cases"): 6,
    Column("governing_check", "決定する検定", "Governing check"): 19,
    Column("governing_demand", "その応力", "Its demand", digits=1): 9.5,
    Column("governing_capacity", "その耐力", "Its capacity", digits=1): 9.5,
    Column("governing_unit", "単位", "Unit"): 6,
}
_FORCE_WIDTH = 9
_TOO_MANY = Text(
    "Some rows are not summed up here: see the design sheet.",
    "ここに集計されていない行があります。設計シートを確認してください。",
)


def write(book: Book, design: DesignSheet, cases: Cases) -> None:
    forces, title = design.member_type.forces, design.member_type.title
    columns = [
        *_COLUMNS,
        *(Column(f.name, f.ja, f.en, f.symbol, f.unit, digits=DIGITS.get(f.unit)) for f in forces),
    ]
    sheet = Sheet(book, NAME, [*_COLUMNS.values(), *[_FORCE_WIDTH] * len(forces)])
    # Hidden columns: the place of each worst case, and whether only its shear is checked.
    places, scopes = len(columns), len(columns) + 1
    sheet.worksheet.set_column(places, scopes, 8, None, {"hidden": True})
    sheet.title(Text(f"Summary: {title.en}", f"集計　{title.ja}"))
    sheet.across(f"={design.signatures()}&CHAR(10)&{localised(VERDICTS)}", style.PROSE, 44)
    caution = sheet.row
    sheet.advance(15)
    write_header(sheet, columns, size={"font_size": 9})
    first, has_scope = sheet.row, "shear_only" in design.at
    for number in range(1, ROWS + 1):
        row = sheet.row
        mark, place = (xl_rowcol_to_cell(row, at, col_abs=True) for at in (0, places))
        sheet.put(row, places, f'=IF({mark}="",0,{cases.worst(cases.of(mark))})', {})
        formulas = _formulas(cases, mark, place)
        formulas |= {each.name: _force(design, cases, each, place) for each in forces}
        if has_scope:
            sheet.put(row, scopes, f'=IF({mark}="","",{cases.cell("shear_only", place)})', {})
        for at, column in enumerate(columns):
            formula = f'IFERROR(INDEX({cases.marks},MATCH({number},{cases.numbers},0)),"")'
            formula = f'IF({mark}="","",{formulas[column.key]})' if at else formula
            sheet.put(row, at, f"={formula}", style.CELL | column.look | {"shrink": True})
        sheet.advance(15)
    counted = f"SUM({sheet.address(first, 4, sheet.row - 1)})<{'+'.join(design.totals)}"
    sheet.put(caution, 0, f'=IF({counted},{localised(_TOO_MANY)},"")', style.CAUTION)
    english = sheet.put(0, places, f"={IN_ENGLISH}", {})
    scope = xl_rowcol_to_cell(first, scopes, col_abs=True) if has_scope else None
    show_verdicts(sheet, f"B{first + 1}:B{sheet.row}", english, scope)
    sheet.worksheet.freeze_panes(first, 0)
    sheet.worksheet.repeat_rows(first - 2, first - 1)
    sheet.print_on("A4", landscape=True)
    members = f"=ROW({sheet.address(first - 1, 0)})+MIN(MAX({cases.numbers}),{ROWS})"
    sheet.print_down_to(sheet.put(1, places, members, {}), places - 1)


def _formulas(cases: Cases, mark: str, place: str) -> dict[str, str]:
    """The Excel formulas of a summary row, by column. The cell `place` locates its worst case.

    A row that the user inserted without formulas has no verdict, and counts as an ERROR.
    """
    verdict = cases.cell("verdict", place)
    copied = (c.key for c in _COLUMNS if c.key == "ratio" or c.key.startswith("governing"))
    return {
        "verdict": f'IF({verdict}="","ERROR",{verdict})',
        "case": f"INDEX({cases.cases},{place})",
        "count": f"SUMPRODUCT({cases.of(mark)})",
        **{key: f'IF({verdict}="","",{cases.cell(key, place)})' for key in copied},
    }


def _force(design: DesignSheet, cases: Cases, force: Input, place: str) -> str:
    """An Excel formula for a force in the worst load case, converted to the heading's unit."""
    typed = cases.cell(force.name, place)
    read = cases.cell(key_of(design.member_type.program.steps[force.name]), place)
    value = f"IF(ISNUMBER({read}),{read},{typed})"
    return f'IFERROR(IF(TRIM({typed})="",{NOTHING},{value}),{NOTHING})'
