"""Saving changes values and nothing else, and never loses a file."""

import io
import os
import re
import stat

import openpyxl
import pytest
from PIL import Image

import xlrc
from udf_tests.headless import books
from udf_tests.libreoffice import LibreOffice
from xlrc import CellError, UsageError
from xlrc.xlsx.editing import patch

AWKWARD_TEXT = [' <a> & "b" ', "=1+1", "一行\n二行\r", "_x000D_", "\x01", "😀"]


def decorate(book):
    sheet = book.worksheets()[0]
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=S!$A$1:$A$2"})
    sheet.insert_chart("E1", chart)
    sheet.insert_textbox("E20", "注記")
    sheet.write_comment("A1", "checked")
    picture = io.BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "png")
    sheet.insert_image("E30", "p.png", {"image_data": picture})
    sheet.conditional_format("B1:B9", {"type": "data_bar", "data_bar_2010": True})
    sheet.write_formula("B9", "=A1*3", book.add_format({"bold": True}), 0)
    sheet.set_column("H:H", 20, book.add_format({"italic": True}))
    book.add_chartsheet().set_chart(other := book.add_chart({"type": "bar"}))
    other.add_series({"values": "=S!$A$1:$A$2"})


@pytest.fixture
def decorated(tmp_path):
    cells = {"A1": [1, 2], "B1": ["=A1/4", '=A1&"<柱>"', "=A1>0", "=1/0", '=""'], "T!A1": ("=1", 1)}
    path = books.write(tmp_path / "b.xlsm", cells, prepare=decorate)
    return books.alter(path, {"xl/vbaProject.bin": bytes(range(256)) * 9})


def without_values(xml):
    return re.sub(rb' t="(?:str|b|e)"|<v>[^<]*</v>', b"", xml)


def test_only_saved_values_change(decorated, tmp_path):
    before = decorated.read_bytes()
    xlrc.open_workbook(decorated).save(tmp_path / "out.xlsm")
    old, new = books.parts(decorated), books.parts(tmp_path / "out.xlsm")
    assert list(new) == list(old)
    assert [name for name in old if old[name] != new[name]] == [books.SHEET]
    assert without_values(new[books.SHEET]) == without_values(old[books.SHEET])
    expected = {"A1": 1, "A2": 2, "B1": 0.25, "B2": "1<柱>", "B3": True, "B4": "#DIV/0!", "B9": 3}
    assert books.saved_values(tmp_path / "out.xlsm") == expected
    assert decorated.read_bytes() == before


def test_equal_input_gives_equal_bytes_and_a_fresh_file_is_copied(decorated, tmp_path):
    for source, name in (
        (decorated, "1.xlsm"),
        (decorated, "2.xlsm"),
        (tmp_path / "1.xlsm", "3.xlsm"),
    ):
        xlrc.open_workbook(source).save(tmp_path / name)
    assert len({(tmp_path / f"{n}.xlsm").read_bytes() for n in (1, 2, 3)}) == 1


@pytest.mark.slow
def test_excels_own_files_keep_every_other_part(shared_data, tmp_path):
    for path in (shared_data / "workbooks").glob("*.xlsx"):
        xlrc.open_workbook(path).save(tmp_path / path.name)
        old, new = books.parts(path), books.parts(tmp_path / path.name)
        assert list(old) == list(new)
        for name in old:
            if old[name] != new[name]:
                assert name.startswith("xl/worksheets/sheet")
                assert without_values(old[name]) == without_values(new[name])


def test_inputs_are_stored_in_new_rows_and_cells_with_their_columns_style(decorated, tmp_path):
    book = xlrc.open_workbook(decorated)
    book.update({"A1": 8, "A2": None, "H2": True, "C7": CellError("#N/A"), "A50:A55": AWKWARD_TEXT})
    book.save(tmp_path / "out.xlsm")
    again = xlrc.open_workbook(tmp_path / "out.xlsm")
    assert again["A50:A55"] == [[text] for text in AWKWARD_TEXT]
    assert again.check()
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsm", read_only=True)["S"]
    found = [sheet[cell].value for cell in ("A1", "A2", "H2", "C7", "A50")]
    assert found == [8, None, True, "#N/A", AWKWARD_TEXT[0]]
    assert (sheet["A51"].data_type, sheet["H2"].font.italic, sheet.max_row) == ("s", True, 55)


def test_libreoffice_shows_the_values_that_were_saved(tmp_path, libreoffice):
    book = xlrc.open_workbook(books.schedule(tmp_path / "b.xlsx", rows=1))
    book.update({"J2": 800, "A4": "柱 <1>"})
    book.save(tmp_path / "out.xlsx")
    viewer = LibreOffice(tmp_path / "profile", recalculate=False)
    (shown,) = viewer.convert(
        [tmp_path / "out.xlsx"], tmp_path, "csv:Text - txt - csv (StarCalc):44,34,76"
    )
    lines = shown.read_text(encoding="utf-8").splitlines()
    assert float(lines[1].split(",")[10]) == pytest.approx(books.STRENGTH, rel=1e-6)
    assert lines[1].endswith("NG")
    assert lines[3].startswith("柱 <1>")


def test_no_file_is_replaced_unasked(decorated, tmp_path):
    book, other = xlrc.open_workbook(decorated), tmp_path / "other.xlsm"
    other.write_bytes(b"precious")
    os.link(decorated, tmp_path / "link.xlsm")
    refusals = {
        "exists": lambda: book.save(other),
        "in_place=True$": lambda: book.save(tmp_path / "link.xlsm", overwrite=True),
        "only as .xlsm": lambda: book.save(tmp_path / "new.xlsx"),
        "folder does not exist": lambda: book.save(tmp_path / "none" / "new.xlsm"),
        "not both": book.save,
    }
    for message, attempt in refusals.items():
        with pytest.raises(UsageError, match=message):
            attempt()
    assert other.read_bytes() == b"precious"
    book.save(other, overwrite=True)
    assert books.saved_values(other)["B1"] == 0.25


def test_in_place_keeps_permissions_and_respects_other_writers(decorated):
    decorated.chmod(0o640)
    mode = stat.S_IMODE(decorated.stat().st_mode)
    book = xlrc.open_workbook(decorated)
    for number in (4, 8):
        book["A1"] = number
        book.save(in_place=True)
        assert books.saved_values(decorated)["B1"] == number / 4
    assert stat.S_IMODE(decorated.stat().st_mode) == mode
    decorated.chmod(0o440)
    with pytest.raises(UsageError, match="read-only"):
        book.save(in_place=True)
    decorated.chmod(0o640)
    books.write(decorated, {"A1": "saved from Excel meanwhile"})
    with pytest.raises(UsageError, match="changed on disk"):
        book.save(in_place=True)


@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_write_that_fails_half_way_leaves_everything_as_it_was(decorated, monkeypatch, fault):
    def fail(*_):
        raise fault

    book, other = xlrc.open_workbook(decorated), decorated.with_name("other.xlsm")
    other.write_bytes(b"precious")
    monkeypatch.setattr(patch, "encode", fail)
    with pytest.raises((UsageError, KeyboardInterrupt)):
        book.save(other, overwrite=True)
    assert other.read_bytes() == b"precious"
    assert sorted(decorated.parent.iterdir()) == [decorated, other]
