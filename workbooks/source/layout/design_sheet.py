"""The design sheet, where the user types walls or columns to check, a row for each load case."""

from xlsxwriter.utility import xl_range, xl_range_abs, xl_rowcol_to_cell

from workbooks.source.layout import language, style
from workbooks.source.layout.calls import IS_TOO_OLD
from workbooks.source.layout.language import localised
from workbooks.source.layout.row import columns
from workbooks.source.layout.schedule import RowColumn, Schedule
from workbooks.source.layout.sheet import Book, Content, Sheet
from workbooks.source.layout.style import Style
from workbooks.source.layout.table import write_header
from xlrc.checks.inputs import Input
from xlrc.checks.member_type import SHEAR_ONLY
from xlrc.core.text import Text
from xlrc.templates import shipped

NAME = shipped.DESIGN_SHEET
ROWS = 200  # the examples, then spare rows
REACH = 1000  # how many rows the Summary and Report sheets see
_EVERY_ROW = 1_000_000  # for the totals and the colours, which must miss no member

NO_SAFETY_FACTOR = Text(
    "Strengths carry no safety factor: put your factors in α, where there is one, or the demand.",
    "耐力に安全率は含みません。必要な割増しは、α の欄か設計用応力に見込んでください。",
)
VERDICTS = Text(
    "OK: the ratio is at most 1.00, with nothing in doubt. CHECK: a formula is out of range or an "
    "input is in doubt, so read the note. NG: the ratio is above 1.00. ERROR: not computed.",
    "OK: 検定比 1.00 以下で、疑義なし。CHECK（要確認）: 式の適用範囲外、または入力に疑義あり"
    "（備考を参照）。NG: 検定比が 1.00 超。ERROR: 計算できません。",
)
_USAGE = Text(
    "Type in the shaded cells, as on the drawings. Give each load case a row, under the same mark. "
    "The Notes sheet has the assumptions.",
    "黄色のセルに図面の表記で入力します。荷重ケースごとに同じ符号で1行とします。前提は「説明」シートにあります。",
)
_NO_FORMULAS = Text(
    "it has no formulas. Copy a whole row onto it", "数式がありません。行全体をコピーしてください"
)
_FIELDS = (
    Text("Project", "件名"),
    Text("Designed", "設計"),
    Text("Checked", "照査"),
    Text("Date", "日付"),
)
_FULL_SIZE: Style = {"font_size": 9}  # since the sheet is shrunk to fit its page
_BOLD: Style = {"bold": True}
_AS_TEXT: Style = {"num_format": "@"}  # so that "1-2" does not become a date
_LOOKS = {"mark": _BOLD | _AS_TEXT, "case": _AS_TEXT, "verdict": _BOLD, "ratio": _BOLD}
# The row, column and span of the cell that counts each verdict.
_COUNTS = {"OK": (1, 0, 1), "NG": (1, 1, 1), "ERROR": (1, 2, 1), "CHECK": (2, 0, 3)}


def show_verdicts(sheet: Sheet, area: str, english: str, shear_only: str | None) -> None:
    """Colour the verdicts in `area`, and show words such as "shear only" beside them.

    The words are number formats, so the values stay as they are. `english` and `shear_only` are
    cells of the same sheet, since a conditional format may not look at another. `shear_only` is the
    one for the area's first row.
    """
    first = area.partition(":")[0]
    beside = {f'{first}="CHECK"': ("CHECK", Text("", "要確認"))}
    if shear_only:
        beside[f'{first}="OK",{shear_only}=TRUE'] = "OK", SHEAR_ONLY
    for holds, (word, (en, ja)) in beside.items():
        for words, suffix, when in ((en, f" ({en})", english), (ja, f" {ja}", f"NOT({english})")):
            if words:
                look = sheet.book.format(style.VERDICTS[word] | {"num_format": f'@"{suffix}"'})
                rule = {"type": "formula", "criteria": f"=AND({holds},{when})"}
                sheet.worksheet.conditional_format(area, rule | {"format": look})
    sheet.colour_verdicts(area)


def _look(column: RowColumn) -> Style:
    if column.key == "note":
        return style.WRAPPED | _FULL_SIZE
    base = style.INPUT if column.input else style.CELL
    return base | {"shrink": bool(column.width)} | column.look | _LOOKS.get(column.key, {})


class DesignSheet:
    def __init__(self, book: Book, schedule: Schedule) -> None:
        self.schedule, self.member_type = schedule, schedule.member_type
        self.columns = columns(schedule)
        self.at = {column.key: index for index, column in enumerate(self.columns)}
        assert len(self.at) == len(self.columns), "two columns have one key"
        self.size = self.member_type.inputs[
            0
        ].name  # the first input, a size, which every member has
        self.sheet = sheet = Sheet(book, NAME, [column.width for column in self.columns])
        self._fold()
        sheet.row = 5
        groups = [column.group for column in self.columns]
        write_header(sheet, self.columns, groups, _FULL_SIZE | {"bold": False})
        self.first = sheet.row
        self._field_cells = self._title_block()
        self._outdated = sheet.put(2, self.at["used"], f"=IFERROR({IS_TOO_OLD},FALSE)", {})
        self.totals = [sheet.address(row, column) for row, column, _ in _COUNTS.values()]
        typed = [column.input for column in self.columns if column.input]
        for example in schedule.examples:
            self._member(dict(zip((each.name for each in typed), example, strict=True)))
        for _ in range(ROWS - len(schedule.examples)):
            self._member({})
        for each in typed:
            self._guide(each)
        self._colour()
        sheet.worksheet.freeze_panes(self.first, self.at["case"] + 1)
        self._name_columns()
        self._paginate()

    def _fold(self) -> None:
        """Hide the columns of intermediate values, some in a group that the user can expand."""
        worksheet = self.sheet.worksheet
        for index, column in enumerate(self.columns):
            if column.folded or not column.width:
                options = {"hidden": True, "level": int(column.folded)}
                worksheet.set_column(index, index, column.width or 12, None, options)
            elif index and self.columns[index - 1].folded:
                worksheet.set_column(index, index, column.width, None, {"collapsed": True})

    def _name_columns(self) -> None:
        """Give heading cells the defined names by which `xlrc report` finds their columns."""
        header, last_input = self.first - 1, self.at[self.member_type.inputs[-1].name]
        names = shipped.MARK, shipped.VERDICT, shipped.RATIO, shipped.CASE
        for name, key in zip(names, ("mark", "verdict", "ratio", "case"), strict=True):
            self._name(name, header, self.at[key], header, self.at[key])
        self._name(shipped.INPUTS, header, self.at[self.size], header, last_input)

    def _name(self, name: str, *corners: int) -> None:
        self.sheet.book.workbook.define_name(name, f"='{NAME}'!{xl_range_abs(*corners)}")

    def _paginate(self) -> None:
        """Set up printing: only rows in use, with headings, marks and verdicts on each page."""
        sheet, worksheet = self.sheet, self.sheet.worksheet
        worksheet.repeat_rows(self.first - 3, self.first - 1)
        worksheet.repeat_columns(0, self.at["case"])
        sheet.print_on("A3", landscape=True)
        worksheet.set_margins(left=0.3, right=0.3, top=0.5, bottom=0.6)
        worksheet.fit_to_pages(self.schedule.pages_wide, 0)
        worksheet.print_across()
        marks, verdicts, sizes = (self.range(self.at[k]) for k in ("mark", "verdict", self.size))
        is_used = f'(({verdicts}<>"")+(1-ISBLANK({marks}))+(1-ISBLANK({sizes}))>0)'
        # MATCH finds the last text in a column: here, a verdict in a row that is out of reach.
        beyond = sheet.address(self.first + REACH, self.at["verdict"], _EVERY_ROW)
        far = f'IFERROR(MATCH("zzzz",{beyond})+{self.first + REACH},0)'
        last = f"MAX(SUMPRODUCT(MAX({is_used}*ROW({marks}))),{far})"
        sheet.print_down_to(sheet.put(0, self.at["used"], f"={last}", {}), self.at["note"])

    def range(self, at: int, rows: int = REACH) -> str:
        """The address of one column's cells in all the members' rows.

        It starts in the header, so that a row inserted above the first member falls inside it.
        """
        return self.sheet.address(self.first - 1, at, self.first + rows - 1)

    def _area(self, key: str, rows: int) -> str:
        area: str = xl_range(self.first, self.at[key], self.first + rows - 1, self.at[key])
        return area

    def _title_block(self) -> list[str]:
        """Write rows 1 to 5, and return the cells for the project, the signers and the date."""
        sheet, left = self.sheet, self.at["case"] + 1
        sheet.put(0, 0, "xlrc", style.TITLE)
        sheet.put(0, left, self.member_type.title, style.TITLE)
        for word, (row, column, span) in _COUNTS.items():
            look = style.CELL | {"num_format": f'"{word} "0', "shrink": True}
            sheet.put(row, column, self._count(word), look, span)
            rule = {"type": "cell", "criteria": ">", "value": 0}
            shade = sheet.book.format(style.VERDICTS[word])
            sheet.worksheet.conditional_format(row, column, row, column, rule | {"format": shade})
        sheet.put(3, 0, "Language", style.HEADER)
        switch = sheet.put(3, 1, shipped.LANGUAGES["ja"], style.INPUT, 2)
        assert switch == language.LANGUAGE_CELL
        self._name(shipped.LANGUAGE, 3, 1, 3, 1)
        self._name(shipped.TITLE, 0, left, 3, left)
        languages = {"validate": "list", "source": [*shipped.LANGUAGES.values()]}
        sheet.worksheet.data_validation(3, 1, 3, 1, languages)
        sheet.put(2, left, NO_SAFETY_FACTOR, style.CAUTION)
        sheet.put(3, left, VERDICTS, style.SMALL | _FULL_SIZE)
        self._first_error()
        fields = self._fields()
        sheet.row = 0
        for height in (28, 19, 19, 19, 17):
            sheet.advance(height)
        sheet.row = self.first
        return fields

    def _first_error(self) -> None:
        """Write row 5, with the first ERROR's row and reason, or else how to use the sheet."""
        sheet = self.sheet
        verdicts, sizes = (self.range(self.at[key]) for key in ("verdict", self.size))
        is_error = f'(({verdicts}="ERROR")+({verdicts}="")*(1-ISBLANK({sizes})))'
        is_error += f"*(ROW({sizes})>ROW({sheet.address(self.first - 1, 0)}))"
        below = f"SUMPRODUCT(MAX({is_error}*({_EVERY_ROW}-ROW({sizes}))))"
        row = sheet.put(4, self.at["used"], f"=MOD({_EVERY_ROW}-{below},{_EVERY_ROW})", {})
        notes = self.range(self.at["full_note"])
        note = f'INDEX({notes},{row}-ROW({sheet.address(self.first - 1, 0)})+1)&""'
        reason = f'IF({note}="",{localised(_NO_FORMULAS)},{note})'
        place = language.either(f'"ERROR in row "&{row}&": "', f'{row}&"行目が ERROR: "')
        line = f"=IF({row}=0,{localised(_USAGE)},{place}&{reason})"
        cell = sheet.put(4, 0, line, style.SMALL | _FULL_SIZE)
        alarm = sheet.book.format(style.CAUTION | {"bold": True})
        rule = {"type": "formula", "criteria": f"={row}>0", "format": alarm}
        sheet.worksheet.conditional_format(cell.replace("$", ""), rule)

    def _fields(self) -> list[str]:
        """Write the title block's boxes for the project, the designer, the checker and the date.

        Returns their addresses. The last box is widened to reach a column that is not hidden.
        """
        sheet, fields = self.sheet, []
        labels, firsts = ([ord(c) - ord("A") for c in cs] for cs in ("EKOS", self.schedule.fields))
        seen = (at for at, column in enumerate(self.columns) if column.width and not column.folded)
        ends = [*labels[1:], next(at for at in seen if at > firsts[-1]) + 1]
        look = style.INPUT | {"num_format": "@", "shrink": True}
        for name, label, start, first, end in zip(
            shipped.FIELDS, _FIELDS, labels, firsts, ends, strict=True
        ):
            self._name(name, 1, start, 1, first)
            sheet.put(1, start, label, style.HEADER, first - start)
            sheet.put(1, first, None, look, end - first)
            fields.append(sheet.address(1, first))
        return fields

    def signatures(self) -> str:
        """An Excel formula that repeats the project, designer, checker and date on other sheets."""
        pairs = zip(_FIELDS, self._field_cells, strict=True)
        return "&".join(f'{localised(label)}&": "&{cell}&"    "' for label, cell in pairs)

    def _count(self, word: str) -> str:
        verdicts = self.range(self.at["verdict"], _EVERY_ROW)
        count = f'=COUNTIF({verdicts},"{word}")'
        if word == "ERROR":  # and members typed into an inserted row, which has no formulas
            unjudged = ",".join(f'{verdicts},"<>{each}"' for each in style.VERDICTS)
            sizes = self.range(self.at[self.size], _EVERY_ROW)
            count += f'+COUNTIFS({sizes},"<>",{unjudged})-1'  # less the header
        return count

    def _member(self, typed: dict[str, Content]) -> None:
        row = self.sheet.row
        cells = {key: xl_rowcol_to_cell(row, at, col_abs=True) for key, at in self.at.items()}
        cells["outdated"] = self._outdated
        for index, column in enumerate(self.columns):
            content = typed.get(column.key)
            if column.key == "used":
                content = f"={column.formula}".format_map(cells)
            elif column.formula:
                content = f'=IF({{used}},{column.formula},"")'.format_map(cells)
            self.sheet.put(row, index, content, _look(column))
        self.sheet.advance(38)

    def _guide(self, column: Input) -> None:
        rule: dict[str, object] = {"validate": "any"}
        if column.choices:
            rule = {"validate": "list", "source": list(column.choices), "show_error": False}
        text = f"{column.help.ja}\n{column.help.en}"  # a tip cannot follow the language cell
        rule |= {"input_title": column.ja.replace("\n", ""), "input_message": text}
        if self.sheet.worksheet.data_validation(self._area(column.name, ROWS), rule) != 0:
            raise ValueError(f"Excel would refuse the help or the list of {column.name}")

    def _colour(self) -> None:
        verdict = xl_rowcol_to_cell(self.first, self.at["verdict"])
        english = self.sheet.local(language.IN_ENGLISH)
        scope = None
        if "shear_only" in self.at:
            scope = xl_rowcol_to_cell(self.first, self.at["shear_only"], col_abs=True)
        show_verdicts(self.sheet, self._area("verdict", _EVERY_ROW), english, scope)
        over = {"type": "cell", "criteria": "between", "minimum": 1.001, "maximum": 1e300}
        for check in self.member_type.checks:
            alarm = {"format": self.sheet.book.format(style.CAUTION | {"bold": True})}
            area = self._area(f"{check.name}_ratio", _EVERY_ROW)
            self.sheet.worksheet.conditional_format(area, over | alarm)
        amber = {"format": self.sheet.book.format(style.VERDICTS["ERROR"])}
        size = xl_rowcol_to_cell(self.first, self.at[self.size], col_abs=True)
        unjudged = {"type": "formula", "criteria": f'=AND({verdict}="",{size}<>"")'} | amber
        self.sheet.worksheet.conditional_format(self._area("verdict", _EVERY_ROW), unjudged)
