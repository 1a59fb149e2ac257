"""Making a portable copy of a workbook, in which plain Excel formulas replace xlrc's functions."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from xlrc.cells import FUNCTIONS
from xlrc.headless import checking, trust
from xlrc.headless.findings import count
from xlrc.headless.saving import sheet_changes
from xlrc.portable.finding.arguments import Arguments
from xlrc.portable.finding.calling_formulas import (
    CallingFormula,
    Unconvertible,
    find_calling_formulas,
)
from xlrc.portable.finding.found_calls import FoundCall, find_calls
from xlrc.portable.planning.rewriter import FormulaRewriter
from xlrc.portable.planning.row_planner import RowPlanner, may_freeze
from xlrc.portable.sheets.added import AddedSheets
from xlrc.portable.summary import Conversion
from xlrc.portable.writing import user_sheets
from xlrc.portable.writing.added_sheets import add_sheets
from xlrc.syntax.address import MAX_ROW, quote_sheet
from xlrc.syntax.parser import LimitError
from xlrc.xlsx.editing.assembly import Assembly, assembling, sheet_names
from xlrc.xlsx.editing.embedded import as_calls_of_xlrc
from xlrc.xlsx.editing.links import LinkInUse, Links
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents

_MOST_FAULTS_LISTED = 10


def make_portable(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    *,
    overwrite: bool = False,
    advance: Callable[[float], None] = lambda share: None,
) -> Conversion:
    """Write a copy of a workbook in which plain formulas stand for every call of an xlrc function.

    `source` is never changed, and an existing `target` is replaced only with `overwrite`. `advance`
    is told each further share of the work that is done. Raises `xlrc.UsageError`, and writes
    nothing, if a call cannot be converted faithfully.
    """
    package = as_calls_of_xlrc(Package.open(source))
    package.check_copy_path(target, overwrite=overwrite)
    try:
        converter = _Converter(package, advance)
        package.save(target, converter.parts(), overwrite=overwrite)
    except (Unconvertible, LinkInUse) as error:
        raise package.error(f"it cannot be made portable: {error}") from None
    return converter.report(os.fspath(target))


class _Converter:
    def __init__(self, package: Package, advance: Callable[[float], None]) -> None:
        self._package, self._advance = package, advance
        contents = read_contents(package, lambda share: advance(0.1 * share))
        self._structure = structure = contents.structure
        self._faults: list[str] = []
        self._formulas: list[dict[tuple[int, int], tuple[str, bool]]]  # each sheet's new formulas
        self._formulas = [{} for _ in contents.sheets]
        self._names: dict[tuple[int | None, str], str] = {}
        self._refuse_calls_in_rules()
        calls_in, rewriters = {}, {}
        for calling in find_calling_formulas(contents):
            with self._noting_faults(calling):
                tree, calls_in[calling] = find_calls(calling)
                rewriters[calling] = FormulaRewriter(calling, tree, calls_in[calling])
        all_calls = [call for calls in calls_in.values() for call in calls]
        called_links = {call.node.prefix.book or "" for call in all_calls if call.node.prefix}
        self._links = Links(structure, called_links)
        arguments = Arguments(contents, calls_in)
        self._calculation = arguments.calculation
        advance(0.3)
        widest = max((len(call.operands) for call in all_calls if may_freeze(call)), default=0)
        added = AddedSheets(sheet_names(package, structure), widest)
        self._planner = RowPlanner(arguments, added)
        for calling, calls in calls_in.items():
            with self._noting_faults(calling):
                self._convert(calling, calls, rewriters[calling])
            advance(0.3 / len(calls_in))
        self._raise_faults()
        self._sheets = added.sheets()

    def _convert(
        self, calling: CallingFormula, calls: Sequence[FoundCall], rewriter: FormulaRewriter
    ) -> None:
        for run in calling.formula.runs:
            placed = self._planner.place(calling, calls, run)
            for row, replacements in zip(run.rows, placed, strict=True):
                formula = rewriter.formula(row, run.column, replacements)
                if calling.name:
                    self._names[calling.name] = formula[0]
                else:
                    self._formulas[calling.formula.sheet][row, run.column] = formula

    @contextmanager
    def _noting_faults(self, calling: CallingFormula) -> Iterator[None]:
        """Collect the error if a formula cannot be converted, so the user sees all in one go."""
        try:
            yield
        except (Unconvertible, LimitError) as error:
            self._faults.append(f"{calling.place()}: {error}")

    def _refuse_calls_in_rules(self) -> None:
        for index, name in enumerate(self._structure.sheet_names):
            self._faults += [
                f"{quote_sheet(name)}: a conditional format or a validation has ={formula}; "
                "put that in a cell, and let the rule refer to the cell"
                for formula in user_sheets.rules_with_calls(self._package, self._structure, index)
            ]

    def _raise_faults(self) -> None:
        faults = self._faults
        if len(faults) == 1:
            raise Unconvertible(faults[0])
        if faults:
            lines = [f"{count(len(faults), 'formula')} need mending", *faults[:_MOST_FAULTS_LISTED]]
            if len(faults) > _MOST_FAULTS_LISTED:
                lines.append("...")
            raise Unconvertible("\n  ".join(lines))

    def parts(self) -> Mapping[str, Iterable[bytes] | None]:
        package, structure, links = self._package, self._structure, self._links
        for sheet in self._sheets:
            if sheet.last_row > MAX_ROW:
                raise Unconvertible(f"{sheet.name} would pass Excel's last row; split the workbook")
        with assembling(package, structure) as assembly:
            assembly.redefine(self._names)
            assembly.unlink(links)
            self._rewrite_tables(assembly)
            if self._sheets:
                add_sheets(assembly, self._sheets, structure.precision_as_displayed)
        parts = assembly.parts()
        changes = zip(
            structure.sheet_parts, self._formulas, sheet_changes(self._calculation), strict=False
        )
        for index, (part, formulas, values) in enumerate(changes):
            if formulas or values or links.removed:
                parts[part] = user_sheets.rewritten_sheet(
                    package, structure, index, formulas, values, links
                )
        return {
            part: None if blocks is None else self._with_progress(blocks, 0.3 / len(parts))
            for part, blocks in parts.items()
        }

    def _with_progress(self, blocks: Iterable[bytes], share: float) -> Iterator[bytes]:
        yield from blocks
        self._advance(share)

    def _rewrite_tables(self, assembly: Assembly) -> None:
        structure = self._structure
        for index, sheet_part in enumerate(structure.sheet_parts):
            links = self._package.relationships(sheet_part).values()
            parts = [link.target for link in links if link.kind == "table"]
            tables = [table for table in structure.tables.values() if table.sheet == index]
            for part, table in zip(parts, tables, strict=True):
                xml = user_sheets.rewritten_table(
                    assembly[part], table, structure, self._formulas[index]
                )
                assembly[part] = self._links.renumbered(xml)

    def report(self, target: str) -> Conversion:
        doubts = trust.unevaluated_and_stale(self._calculation)
        own = {cell: doubt for cell, doubt in doubts.items() if cell[0] < len(self._formulas)}
        converted = self._planner.converted
        return Conversion(
            target,
            {name: converted[name] for name in FUNCTIONS if converted[name]},
            tuple(self._planner.frozen),
            tuple(sheet.name for sheet in self._sheets),
            tuple(self._links.removed.values()),
            tuple(checking.doubtful(self._calculation, own)),
        )
