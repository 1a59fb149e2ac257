"""The sheet that stores the results of xlrc calls that plain formulas cannot compute. Each row also
keeps the call's original arguments, so that its result turns to #N/A if they change.
"""

from collections.abc import Sequence

from xlrc.cells import Cell, CellError
from xlrc.portable.finding.walker import keeping_blank
from xlrc.portable.planning.excel_limits import require_within_limits
from xlrc.portable.planning.members import (
    CALLER,
    CallSite,
    Given,
    RowResult,
    caller_column,
    given_column,
    joined_values,
    key_formula,
)
from xlrc.portable.sheets.sheet import (
    OWN_ROW,
    AddedColumn,
    AddedSheet,
    area_reference,
    first_row,
    reference,
    width_for,
)
from xlrc.portable.sheets.styles import Style
from xlrc.syntax.address import MAX_ROW, Area, column_letters
from xlrc.xlsx.values import CLASSIC_ERRORS, stored_code

UNCHANGED, CHANGED = "固定 frozen", "変更あり changed"

_PROSE = (
    "通常の数式にできない呼び出しを、変換時の値で固定した。入力が変わると #N/A になる。",
    "These calls have no plain formulas. Each keeps the value that it had, and turns to #N/A "
    "while an argument differs from what it was then.",
)
_TOP = first_row(len(_PROSE), heading_rows=1)
_STATE, _RESULT, _VALUE, _KEY, _FIRST_ARGUMENT = range(3, 8)
_OMITTED = Given('""', "")

# Another program may differ in the last digit of a computed argument, and that is no change.
_TOLERANCE = "1E-12"


def error_as_text(expression: str) -> str:
    """Wrap a formula so that an error becomes text, such as "#7", to be joined and compared.

    A call such as XLRC_NOTE has a valid result even when one of its arguments is an error.
    """
    return f'IF(ISERROR({expression}),"#"&ERROR.TYPE({expression}),{expression})'


class FrozenSheet:
    def __init__(self, name: str, most_arguments: int) -> None:
        self.name = name
        self.sites: list[CallSite] = []
        self.width = max(most_arguments, 1)
        self._calls: list[str] = []
        self._given: list[Sequence[Given]] = []
        self._values: list[Cell] = []

    def add(
        self, site: CallSite, call: str, given: Sequence[Given], value: Cell, fixed: bool = True
    ) -> RowResult:
        row = _TOP + len(self.sites)
        self.sites.append(site)
        self._calls.append(call)
        self._given.append([*given, *[_OMITTED] * (self.width - len(given))])
        self._values.append(value)
        state, result, key = (
            reference(self.name, row, c, fixed=fixed) for c in (_STATE, _RESULT, _KEY)
        )
        return RowResult(key, _key(self._given[-1]), result, value, f'{state}="{UNCHANGED}"')

    def changed(self, last: int) -> str:
        """Return a formula that counts how many of the newest `last` rows have changed inputs."""
        bottom = _TOP + len(self.sites) - 1
        states = area_reference(self.name, Area(bottom - last + 1, _STATE, bottom, _STATE))
        return f'COUNTIF({states},"{CHANGED}")'

    def sheet(self) -> AddedSheet:
        places = [_FIRST_ARGUMENT + 2 * i for i in range(self.width)]
        pairs = [(_cell(place), _cell(place + 1)) for place in places]
        same = ",".join(_same(*pair) for pair in pairs)
        state = f'IF(AND({same}),"{UNCHANGED}","{CHANGED}")'
        require_within_limits(state.replace(OWN_ROW, str(MAX_ROW)))
        result = f'IF({_cell(_STATE)}="{UNCHANGED}",{keeping_blank(_cell(_VALUE))},NA())'
        key = key_formula([error_as_text(now) for _, now in pairs])
        stored = [None if value == "" else value for value in self._values]
        states, keys = [UNCHANGED] * len(stored), list(map(_key, self._given))
        columns = [
            caller_column([CALLER], self.sites),
            AddedColumn(["関数 Call"], self._calls, Style.TEXT, 42),
            AddedColumn(["状態 State"], states, Style.TEXT, 18, state, shared=False),
            AddedColumn(["結果 Result"], self._values, Style.FROZEN, 60, result, shared=False),
            AddedColumn(["frozen value"], stored, Style.HELPER, hidden=True),
            AddedColumn(["key"], keys, Style.HELPER, formula=key, hidden=True, shared=False),
        ]
        for number, given in enumerate(zip(*self._given, strict=True), start=1):
            title = f"引数 {number}\n"
            then = [None if each.value == "" else each.value for each in given]
            columns.append(AddedColumn([f"{title}変換時 then"], then, width=width_for(then)))
            columns.append(given_column([f"{title}現在 now"], given, _TOP, len(columns) + 1))
        return AddedSheet(self.name, "固定した値 Frozen values", _PROSE, columns)


def _cell(column: int) -> str:
    return f"${column_letters(column)}{OWN_ROW}"


def _same(then: str, now: str) -> str:
    close = f"IF(ISNUMBER({now}),ABS({now}-{then})<={_TOLERANCE}*ABS({then}),FALSE)"
    equal = f"IF(ISNUMBER({then}),{close},EXACT({now},{then}))"
    return f"IFERROR({equal},IFERROR(ERROR.TYPE({now})=ERROR.TYPE({then}),FALSE))"


def _key(given: Sequence[Given]) -> Cell:
    def as_text(value: Cell) -> Cell:
        if not isinstance(value, CellError):
            return value
        return f"#{CLASSIC_ERRORS.index(stored_code(value)) + 1}"

    return joined_values([as_text(each.value) for each in given])
