"""The lists of formulas beside this file, and the sheets that they read."""

from pathlib import Path

from udf_tests.headless import books


def lines(name):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if line and not line.startswith("#")]


FORMULAS = lines("formulas.txt")
DIFFERENCES = dict(line.split(" -> ") for line in lines("differences.txt"))
VALUES = dict(line.split(" -> ") for line in lines("values.txt"))
DATA = {
    "D!A1": [1, 2, 3, 4, 5],
    "D!B1": [10, 20, None, 40, 50],
    "D!C1": ["apple", "Banana", "cherry", None, "柱A1"],
    "D!D1": [True, False, None, True],
    "D!E1": ["12", "1,200", "１２", " 5 ", '=""'],
    "D!F1": [0.1, 0.2, -0.3, 2.5, -2.5],
    "D!G1": [45000.75, 45031, 45400.5, 36585, 60],
    "D!H1": ["=1/0", 3, "=NA()"],
    "E!A1": [100, 200],
    "柱 1!A1": [7, 8],
}


def hide_row_4(book):
    book.get_worksheet_by_name("D").set_row(3, options={"hidden": True})


def listed_book(path, formulas):
    """The formulas stand in column A from row 10."""
    cells = {f"A{row}": formula for row, formula in enumerate(formulas, 10)}
    return books.write(path, cells | DATA, prepare=hide_row_4)
