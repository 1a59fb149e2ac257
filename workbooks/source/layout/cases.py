"""A hidden sheet that ranks the input rows, to find each wall's or column's worst load case."""

from workbooks.source.layout.design_sheet import REACH, DesignSheet
from workbooks.source.layout.language import quoted
from workbooks.source.layout.sheet import Book, Sheet
from xlrc.checks.member_type import VERDICTS

_MARK, _CASE, _SCORE, _NUMBER = range(4)
_VERDICTS = ",".join(map(quoted, VERDICTS))


class Cases:
    """Writes the hidden Cases sheet, and gives Excel formulas that look up a worst load case in it.

    Each row of the design sheet gets a score, so that MAX finds the worst verdict, then the highest
    ratio. The score's last digits encode the row's position. A row counts if it has a verdict, or a
    size but no formulas. Each mark (a member's name) is numbered in its first row, for the Summary.
    """

    def __init__(self, book: Book, design: DesignSheet) -> None:
        self._design = design
        sheet = Sheet(book, "Cases", [14] * 4, hidden=True)
        sheet.worksheet.write_row(0, 0, ("mark", "case", "score", "member"))
        self.marks, self.cases, self._scores, self.numbers = (
            sheet.address(1, column, REACH) for column in range(4)
        )
        for row in range(1, REACH + 1):
            mark, case, verdict, ratio, size = (
                self.cell(key, "ROW()-1")
                for key in ("mark", "case", "verdict", "ratio", design.size)
            )
            own, above = f"$A{row + 1}", f"$A$1:$A{row}"
            name = f'IF(TRIM({mark})="","("&ROW({mark})&")",TRIM({mark}))'
            rank = f"IFERROR(MATCH({verdict},{{{_VERDICTS}}},0),{len(VERDICTS)})"
            badness = f"{rank}*10^6+ROUND(100*MIN(N({ratio}),9999),0)"
            score = f"({badness})*{10 * REACH}+{REACH + 2}-ROW()"
            first = f"IF(SUMPRODUCT(--EXACT({above},{own}))=0,MAX($D$1:$D{row})+1,0)"
            for column, formula in (
                (_MARK, f'IFERROR(IF({verdict}&{size}="","",{name}),"?")'),
                (_CASE, f'IF({own}="","",IFERROR(TRIM({case}),"?"))'),
                (_SCORE, f'IF({own}="",0,{score})'),
                (_NUMBER, f'IF({own}="",0,{first})'),
            ):
                sheet.put(row, column, f"={formula}", {})

    def cell(self, key: str, place: str) -> str:
        """An Excel formula for the value in column `key` of input row `place`, counted from 1."""
        return f"INDEX({self._design.range(self._design.at[key])},{place}+1)"

    def of(self, mark: str) -> str:
        """An Excel array formula that is 1 for each row of the member named `mark`, and else 0.

        It uses EXACT, since MATCH would take * and ~ as wildcards.
        """
        return f'EXACT({self.marks},TRIM({mark}))*({self.marks}<>"")'

    def worst(self, rows: str) -> str:
        """An Excel formula for the worst row's position in the 0/1 mask `rows`, or REACH + 1."""
        return f"{REACH + 1}-MOD(SUMPRODUCT(MAX({rows}*{self._scores})),{10 * REACH})"
