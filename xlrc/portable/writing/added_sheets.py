"""Putting the added sheets, with their styles and print areas, into the workbook."""

from collections.abc import Sequence

from xlrc.portable.sheets.sheet import AddedSheet, area_reference, sheet_xml
from xlrc.portable.sheets.styles import EMPTY_STYLES, add_styles
from xlrc.syntax.address import Area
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
    """Return the XML of an added sheet's print area: only its title, unless `sheet.prints`.

    Printing every calculation row would run to hundreds of pages.
    """
    bottom, right = (sheet.last_row, len(sheet.columns)) if sheet.prints else (1, 6)
    area = area_reference(sheet.name, Area(1, 1, bottom, right))
    return (
        f'<definedName name="_xlnm.Print_Area" localSheetId="{place}">{escape(area)}</definedName>'
    )
