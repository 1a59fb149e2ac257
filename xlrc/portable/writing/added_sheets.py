"""Putting the added sheets, with their styles and print areas, into the workbook."""

from collections.abc import Sequence

from xlrc.portable.sheets.sheet import AddedSheet, sheet_xml
from xlrc.portable.sheets.styles import EMPTY_STYLES, add_styles
from xlrc.syntax.address import column_letters, quote_sheet
from xlrc.xlsx.editing.assembly import Assembly
from xlrc.xlsx.markup import escape


def add_sheets(
    assembly: Assembly, sheets: Sequence[AddedSheet], precision_as_displayed: bool
) -> None:
    namespace, _ = assembly.namespaces()
    part = assembly.styles_part(EMPTY_STYLES.format(namespace=namespace))
    assembly[part], styles = add_styles(assembly[part], precision_as_displayed)
    print_areas = []
    for sheet in sheets:
        place = assembly.add_sheet(sheet.name, sheet_xml(sheet, namespace, styles))
        print_areas.append(_print_area(sheet, place))
    assembly.define(print_areas)
    assembly.drop_calculation_order()


def _print_area(sheet: AddedSheet, place: int) -> str:
    """Only the title of a working sheet prints, or a workbook would run to hundreds of pages."""
    rows = sheet.last_heading_row + len(sheet.columns[0].values) if sheet.prints else 1
    last = column_letters(len(sheet.columns) if sheet.prints else 6)
    area = f"{quote_sheet(sheet.name)}!$A$1:${last}${rows}"
    return (
        f'<definedName name="_xlnm.Print_Area" localSheetId="{place}">{escape(area)}</definedName>'
    )
