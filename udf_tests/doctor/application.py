"""Excel's object model as far as `xlrc doctor` uses it.

xlrc's own engine does Excel's part of a saved workbook, and an add-in answers the calls: the real
one's VBA under Wine, or else plain Python.
"""

import re
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import openpyxl
from openpyxl.utils import range_boundaries

from udf_tests.excel.vba import ERRORS, EXCEL_ERROR, Range
from xlrc import open_workbook
from xlrc.cells import FUNCTIONS, CellError
from xlrc.headless.formula import evaluate_formula
from xlrc.xlsx.package import Package
from xlrc.xlsx.structure import read_structure

NO_NAME = CellError("#NAME?")
LOW, BY_UI = 1, 2  # values of AutomationSecurity


def value2(rows):
    """As pywin32 gives a range's values."""
    sent = [
        tuple(EXCEL_ERROR + ERRORS[c.code] if isinstance(c, CellError) else c for c in row)
        for row in rows
    ]
    return sent[0][0] if len(sent) == len(sent[0]) == 1 else tuple(sent)


class NewCells:
    """A range of a new workbook."""

    def __init__(self, application, address):
        left, top, right, bottom = range_boundaries(address)
        keys = [[(r, c) for c in range(left, right + 1)] for r in range(top, bottom + 1)]
        vars(self).update(application=application, keys=keys, EntireRow=SimpleNamespace())

    def rows(self):
        return [[self.application.cells.get(key) for key in row] for row in self.keys]

    @property
    def Value2(self):
        return value2(self.rows())

    def __setattr__(self, member, value):
        if member == "FormulaArray":
            assert len(value) <= 255
            name, addresses = re.fullmatch(r"=(\w+)\((.*)\)", value).groups()
            areas = [NewCells(self.application, one) for one in addresses.split(",") if one]
            arguments = [Range(area.rows()) for area in areas]
            value = self.application.typed(name, *arguments) if self.application.runs else NO_NAME
        elif member == "Formula":
            lacks = any(f"{name}(" in value for name in self.application.lacks)
            value = NO_NAME if lacks else evaluate_formula(value)
        else:
            assert member == "Value2"
            value = value.removeprefix("'") if isinstance(value, str) else value
        for r, row in enumerate(self.keys):
            for c, key in enumerate(row):
                assert key not in self.application.cells, "one case was written over another"
                self.application.cells[key] = value[r][c] if isinstance(value, list) else value


class Routed:
    """A worksheet function that the engine is to have calculated elsewhere."""

    def __init__(self, function, call):
        self.function, self.call = function, call

    def __getattr__(self, name):
        return getattr(self.function, name)

    def __call__(self, *arguments):
        return self.call(self.name, *arguments)


class SavedSheet:
    """The first sheet of a file. It shows the saved values until it is calculated."""

    def __init__(self, application, path):
        self.application, self.path, self.book, self.inputs = application, path, None, {}
        self.structure = read_structure(Package.open(path))
        sheets = openpyxl.load_workbook(path, data_only=True, read_only=True)
        self.used = sheets.worksheets[0].calculate_dimension()
        sheets.close()

    def calculate(self, afresh):
        if afresh or not self.book:
            form = "linked" if self.structure.links else "bare"
            binds = self.application.runs and form in self.application.binds
            call = self.application.saved if binds else lambda *call: NO_NAME
            with patch.dict(FUNCTIONS, {n: Routed(f, call) for n, f in FUNCTIONS.items()}):
                self.book = open_workbook(self.path)
        self.book.update(self.inputs)

    def values(self, address):
        if self.book is None:
            sheet = openpyxl.load_workbook(self.path, data_only=True).worksheets[0]
            return value2([[cell.value for cell in row] for row in sheet[address]])
        found = self.book[address]
        return value2(found if isinstance(found, list) else [[found]])

    def Range(self, address):
        return SavedCells(self, address)

    @property
    def UsedRange(self):
        return SavedCells(self, self.used)


class SavedCells:
    def __init__(self, sheet, address):
        vars(self).update(sheet=sheet, address=address)

    @property
    def Value2(self):
        return self.sheet.values(self.address)

    def __setattr__(self, member, value):
        if member == "Formula":
            book = openpyxl.load_workbook(self.sheet.path)
            book.worksheets[0][self.address] = value
            book.save(self.sheet.path)
        else:
            assert member == "Value2"
            self.sheet.inputs[self.address] = value


class Application(ExitStack):
    """`typed` answers a call that was typed, and `saved` one that came in a file.

    Opening an add-in gives `chain` the result of `start`, unless it has one to save the time.
    """

    Version, Build, OperatingSystem = "16.0", 17928.0, "Windows (64-bit) NT 10.00"
    LanguageSettings = SimpleNamespace(LanguageID={2: 1041}.get)

    def __init__(self, start_up, chain, start=None):
        super().__init__()
        self.StartupPath, self.chain, self.start = str(start_up), chain, start
        self.Workbooks = SimpleNamespace(Add=self._add, Open=self._open)
        self.typed = self.saved = lambda *call: self.chain.call(*call)
        self.binds, self.lacks, self.macros_blocked = {"linked", "bare"}, (), False
        self.events, self.cells, self.opened = [], {}, []

    def started(self, visible, add_book):
        """Stands for `xlwings.App`. Each new Excel has no add-in, and would run any macro."""
        self.runs, self.AutomationSecurity = False, LOW
        self.events.append("start")
        return SimpleNamespace(api=self, pid=None)

    def _book(self, sheet):
        self.events.append("open")
        return SimpleNamespace(
            Worksheets=lambda index: sheet, Close=lambda save: self.events.append(f"close {save}")
        )

    def _add(self):
        self.cells = {}
        sheet = SimpleNamespace(Range=lambda at: NewCells(self, at), Calculate=lambda: None)
        return self._book(sheet)

    def _open(self, path, update_links=None):
        if path.endswith(".xlam"):
            self.chain = self.chain or self.enter_context(self.start(Path(path)))
            self.runs = not (self.macros_blocked and self.AutomationSecurity == BY_UI)
            return None
        self.opened.append(SavedSheet(self, path))
        return self._book(self.opened[-1])

    def CalculateFull(self):
        self.opened[-1].calculate(afresh=True)

    def Calculate(self):
        self.opened[-1].calculate(afresh=False)

    def Quit(self):
        self.events.append("quit")
