"""A cell that calls an embedded function is a dynamic array, unless that could change its value."""

import re
from xml.etree import ElementTree

import pytest

from udf_tests.headless import books
from udf_tests.headless.books import MAIN, OFFICE, SHEET
from udf_tests.templates.books import FOLDER
from xlrc import open_workbook
from xlrc.cells import FUNCTIONS
from xlrc.embed import embed
from xlrc.templates import shipped

METADATA = "xl/metadata.xml"
CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f[^>]*)>([^<]*)')
INPUTS = {"A1": [18, 24, 27], "B1": [1, 2, 3]}


def embedded(path):
    open_workbook(path).save(in_place=True)
    assert embed(path, path.with_name("out.xlsx")).changes == ()
    return books.parts(path.with_name("out.xlsx"))


def dynamic_cells(xml):
    found = CELL.findall(xml.decode())
    return {at for at, cell, tag, _ in found if " cm=" in cell and 't="array"' in tag}


def test_the_cell_and_its_metadata_are_as_xlsxwriter_copies_them_from_excel(few, tmp_path):
    def tree(xml):
        return [(each.tag, each.attrib) for each in ElementTree.fromstring(xml).iter()]

    theirs = books.parts(books.write(tmp_path / "theirs.xlsx", {"D2": "~=PILE_FS(A2)"}))
    ours = embedded(books.write(tmp_path / "in.xlsx", INPUTS | {"D2": "=PILE_FS(A2)"}))
    assert tree(ours[METADATA]) == tree(theirs[METADATA])
    assert b'<c r="D2" cm="1"><f t="array" ref="D2">PILE_FS(A2)</f><v>0.8' in ours[SHEET]
    assert b"sheetMetadata+xml" in ours["[Content_Types].xml"]


SAME = [
    "PILE_FS(A2)",
    'IF(A2="","",-PILE_FS(A2+0)*2%)',
    "PILE_FS(MAX(A1:A3))",
    "PILE_FS(VLOOKUP(24,A1:B3,1,FALSE))",
    "SUM(PILE_FS(A1:A3))",
    "PILE_FS(one)",
]
OTHERWISE = [
    "PILE_FS(A1:A3)",
    "SUM(PILE_FS(A1:A3+0))",
    "PILE_FS(A2)*B:B",
    "PILE_FS(many)",
    "PILE_FS({18,24})",
    'XLRC_STEPS("PILE_FS",24)',
    "IF(A2>0,PILE_FS(A2),A1:A3)",
    "PILE_FS(INDEX(A1:A3,B1))",
    "PILE_FS(OFFSET(A1,0,0,B1))",
    "PILE_FS(A2)+MACRO(A2)",
    "A2*2",
]


def test_only_a_formula_that_means_the_same_either_way_is_changed(few, tmp_path):
    formulas = {f"{chr(ord('D') + at)}2": f"={text}" for at, text in enumerate(SAME + OTHERWISE)}
    names = {"one": "=S!$A$2", "many": "=S!$A$1:$A$3"}
    parts = embedded(books.write(tmp_path / "in.xlsx", INPUTS | formulas, names))
    assert [formulas[at][1:] for at in sorted(dynamic_cells(parts[SHEET]))] == SAME


def test_shared_formulas_are_written_out(few, tmp_path):
    first = '<f t="shared" ref="B1:B2" si="0">PILE_FS(A1)&amp;"&lt;"</f>'
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><v>{fc}</v></c><c r="B{row}" t="str">{f}<v></v></c></row>'
        for row, fc, f in ((1, 24, first), (2, 18, '<f t="shared" si="0"/>'))
    )
    xml = embedded(books.with_rows(tmp_path / "in.xlsx", rows))[SHEET]
    assert b'<f t="array" ref="B2">PILE_FS(A2)&amp;"&lt;"</f><v>0.6&lt;' in xml
    assert dynamic_cells(xml) == {"B1", "B2"} and b"shared" not in xml


def test_a_tables_cells_are_left_alone(few, tmp_path):
    def prepare(book):
        column = {"header": "fs", "formula": "=PILE_FS(24)"}
        book.worksheets()[0].add_table("D1:D2", {"columns": [column]})

    source = books.write(tmp_path / "in.xlsx", {"F2": "=PILE_FS(18)"}, prepare=prepare)
    assert dynamic_cells(embedded(source)[SHEET]) == {"F2"}


def test_metadata_that_is_there_is_used(few, tmp_path):
    source = books.write(tmp_path / "in.xlsx", {"A1": "~=SEQUENCE(2)", "B1": "=PILE_FS(24)"})
    before, after = books.parts(source), embedded(source)
    assert after[METADATA] == before[METADATA] and dynamic_cells(after[SHEET]) == {"A1", "B1"}


def test_metadata_of_pictures_in_cells_is_kept(few, tmp_path):
    pictures = (
        f'<metadata xmlns="{MAIN}"><metadataTypes count="1"><metadataType name="XLRICHVALUE"/>'
        '</metadataTypes><futureMetadata name="XLRICHVALUE" count="1"><bk/></futureMetadata>'
        '<valueMetadata count="1"><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>'
    )
    link = f'<Relationship Id="M" Type="{OFFICE}/sheetMetadata" Target="metadata.xml"/>'
    source = books.alter(
        books.write(tmp_path / "in.xlsx", {"A1": "=PILE_FS(24)"}),
        {METADATA: pictures, "xl/_rels/workbook.xml.rels": ("</Rel", f"{link}</Rel")},
    )
    root = ElementTree.fromstring(embedded(source)[METADATA])
    order = ["metadataTypes", "futureMetadata", "futureMetadata", "cellMetadata", "valueMetadata"]
    assert [each.tag.rpartition("}")[2] for each in root] == order
    assert [each.get("name") for each in root[0]] == ["XLRICHVALUE", "XLDAPR"]
    assert [root[place][0][0].get("t") for place in (3, 4)] == ["2", "1"]


@pytest.mark.parametrize("name", [*shipped.DESIGN_BOOKS, shipped.SELFCHECK, shipped.BLANK])
def test_every_call_in_a_shipped_workbook_is_dynamic(name):
    call = re.compile(rf"(?:{'|'.join(FUNCTIONS)})\(")
    parts = books.parts(FOLDER / shipped.EMBEDDED / name)
    sheets = [xml for part, xml in parts.items() if "sheets/sheet" in part]
    calling = [{at for at, *_, f in CELL.findall(xml.decode()) if call.search(f)} for xml in sheets]
    assert any(calling) and METADATA in parts
    for cells, xml in zip(calling, sheets, strict=True):
        assert cells <= dynamic_cells(xml)
