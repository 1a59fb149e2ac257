"""The sheets that are added to a workbook to calculate its xlrc calls without the add-in."""

from itertools import count

from xlrc._version import __version__
from xlrc.cells import Cell
from xlrc.core.parameters import BAR_NOTATIONS
from xlrc.portable.sheets.array_sheet import ArraySheet
from xlrc.portable.sheets.calculation_sheet import CalculationSheet
from xlrc.portable.sheets.frozen_sheet import FrozenSheet
from xlrc.portable.sheets.lookups import Lookups
from xlrc.portable.sheets.sheet import AddedColumn, AddedSheet, formula_element
from xlrc.portable.sheets.styles import Style
from xlrc.printer.dialect import literal
from xlrc.printer.recipes import ORDER, Recipe

_PROSE = (
    f"xlrc {__version__} の関数を通常の数式に置き換えたブック。"
    "アドインもマクロも不要で、入力を変えれば再計算される。",
    "数式を並べ替えた場合や、計算行のない位置へコピーした場合は #N/A になる。"
    "その場合は元のブックを修正して再変換する。",
    f"In this copy, plain formulas stand for the functions of xlrc {__version__}. It needs no "
    "add-in, and follows its inputs.",
    "A formula that is sorted or copied away from its row of steps gives #N/A. Make such changes "
    "in the original, and convert it again.",
    "計算用のシートは表題だけを印刷する。全体を印刷するには印刷範囲を解除する。 "
    "Only the titles of the working sheets print. To print one, clear its print area.",
)
_CHANGED = "入力が変わった呼び出し Calls with changed inputs: "


class AddedSheets:
    """Collects the sheets to add, and names them to avoid the names that are already `taken`."""

    def __init__(self, taken: list[str], most_frozen_arguments: int) -> None:
        self._taken = {name.casefold() for name in taken}
        self._calculations: dict[str, CalculationSheet] = {}
        self.frozen = FrozenSheet(self._free_name("xlrc_frozen"), most_frozen_arguments)
        self.arrays = ArraySheet(self._free_name("xlrc_arrays"))

    def _free_name(self, wanted: str) -> str:
        names = (wanted if number == 1 else f"{wanted}_{number}" for number in count(1))
        return next(name for name in names if name.casefold() not in self._taken)

    def calculation(self, recipe: Recipe) -> CalculationSheet:
        if recipe.name not in self._calculations:
            name = self._free_name(f"calc_{recipe.name}")
            self._calculations[recipe.name] = CalculationSheet(name, recipe)
        return self._calculations[recipe.name]

    def sheets(self) -> list[AddedSheet]:
        calculations = [self._calculations[name] for name in ORDER if name in self._calculations]
        recipes = [each.recipe for each in calculations]
        logic = {recipe.name: recipe.logic for recipe in recipes}
        lookups = Lookups(self._free_name("xlrc_bars"), self._free_name("xlrc_rules"), logic)
        sheets = [each.sheet(lookups) for each in calculations]
        sheets += [each.sheet() for each in (self.frozen, self.arrays) if each.sites]
        if recipes:
            sheets.append(lookups.rules_sheet())
        notations = {reader.parameter.kind.notation for each in recipes for reader in each.readers}
        if notations.intersection((*BAR_NOTATIONS, "grade", "allowable")):
            sheets.append(lookups.bars_sheet())
        return [self._contents(sheets), *sheets] if sheets else []

    def _contents(self, sheets: list[AddedSheet]) -> AddedSheet:
        states: list[Cell] = [None] * len(sheets)
        formulas: list[bytes | None] = [None] * len(sheets)
        for place, sheet in enumerate(sheets):
            if sheet.name == self.frozen.name:
                changed = self.frozen.changed(len(self.frozen.sites))
                states[place] = f"{_CHANGED}0"
                formulas[place] = formula_element(f"{literal(_CHANGED)}&{changed}")
        rows = [sheet.row_count - len(sheet.hidden_rows) for sheet in sheets]
        columns = [
            AddedColumn(["シート Sheet"], [sheet.name for sheet in sheets], Style.TEXT, 30),
            AddedColumn(["内容 Contents"], [sheet.title for sheet in sheets], Style.WRAPPED, 60),
            AddedColumn(["行数 Rows"], rows, width=12),
            AddedColumn(["状態 State"], states, Style.TEXT, 46, formulas=formulas),
        ]
        title = "アドイン不要版 Portable copy"
        return AddedSheet(self._free_name("xlrc"), title, _PROSE, columns, 0, prints=True)
