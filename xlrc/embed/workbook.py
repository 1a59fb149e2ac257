"""`xlrc embed`: writing xlrc's functions into a copy of a workbook, or taking them out."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from xlrc.calc.calculation import Calculation
from xlrc.cells import FUNCTIONS
from xlrc.embed.dynamic import with_dynamic_calls
from xlrc.embed.linking import linked, unlinked
from xlrc.embed.names import VERSION, DefinedName, library
from xlrc.headless import checking, trust
from xlrc.headless.findings import Finding, count, listing, show
from xlrc.headless.saving import patched_parts
from xlrc.syntax.own_names import TOOL, with_own_names
from xlrc.syntax.seals import CALLABLE_NAMES, Embedded, function_of, helper_name
from xlrc.xlsx.editing.assembly import assembling
from xlrc.xlsx.editing.embedded import without_names
from xlrc.xlsx.editing.formulas import respelled
from xlrc.xlsx.markup import escape, quoted
from xlrc.xlsx.package import Package
from xlrc.xlsx.scan import read_contents
from xlrc.xlsx.structure import Structure, read_structure


@dataclass(frozen=True)
class Embedding:
    """What `embed` did. Printed, it is the command's report."""

    path: str
    functions: tuple[str, ...]  # the functions that the copy holds
    replaced: tuple[str, ...]  # the functions that the source held
    edited: tuple[str, ...]  # those of them that were not as xlrc wrote them
    unlinked: tuple[str, ...]  # the add-in files whose links were removed
    changes: tuple[str, ...]  # each value that is not the source's saved one
    doubts: tuple[Finding, ...]

    def __str__(self) -> str:
        verb = "renewed" if self.replaced else "embedded"
        done = f"{count(len(self.functions), 'function')} {verb}"
        if not self.functions:
            done = f"{count(len(self.replaced), 'function')} removed, so it needs the add-in"
        lines = [f"Wrote {self.path}: {done}, {count(len(self.changes), 'value')} changed"]
        lines += [f"  {change}" for change in self.changes]
        if self.edited:
            lines.append(f"The copy does not keep the edits to {', '.join(self.edited)}.")
        lines += [f"The link to {file} is removed." for file in self.unlinked]
        if self.doubts:
            lines.append("These keep their saved values until Excel calculates them:")
            lines += [f"  {line}" for line in listing(self.doubts, 20)]
        return "\n".join(lines)


def embed(
    source: str | os.PathLike[str],
    target: str | os.PathLike[str],
    *,
    lang: str = "ja",
    remove: bool = False,
    overwrite: bool = False,
    advance: Callable[[float], None] = lambda share: None,
) -> Embedding:
    """Copy a workbook with xlrc's functions built in as LAMBDAs, or with `remove`, taken out.

    `lang` is the language of their help. `source` is never changed, and an existing `target` is
    replaced only with `overwrite`. Raises `xlrc.UsageError`, and writes nothing, if it cannot.
    """
    package = Package.open(source)
    package.check_copy_path(target, overwrite=overwrite)
    structure = read_structure(package)
    before = structure.embedded
    add_ins: list[str] = []
    if remove:
        if not before.names:
            raise package.error("it has no embedded functions to remove")
        package = linked(without_names(package, structure, before.names))
    else:
        _refuse_clashes(package, structure)
        package, add_ins = unlinked(without_names(package, structure, CALLABLE_NAMES), structure)
        package = with_names(with_dynamic_calls(package), library(), lang)
    advance(0.2)
    calculation = Calculation(read_contents(package), advance=lambda share: advance(0.7 * share))
    package.save(target, patched_parts(package, calculation), overwrite=overwrite)
    return Embedding(
        os.fspath(target),
        () if remove else tuple(FUNCTIONS),
        before.functions,
        tuple(before.edited()),
        tuple(add_ins),
        tuple(_changes(calculation)),
        tuple(checking.doubtful(calculation, trust.unevaluated_and_stale(calculation))),
    )


def notices_of_age(embedded: Embedded) -> list[str]:
    """The warning, if any, that a workbook's embedded functions are missing or not this xlrc's."""
    if _is_of_this_version(embedded):  # which spares building every name to compare with
        return []
    differing = {
        function_of(name.upper())
        for (_, name), formula in embedded.formulas.items()
        if helper_name(formula) != helper_name(library()[name.upper()].formula)
    } - set(embedded.edited())
    other = [name for name in FUNCTIONS if name in differing or name not in embedded.functions]
    notice = (
        f"Embedded functions are missing, or older or newer than this xlrc's: {', '.join(other)}. "
        "'xlrc embed' renews them, and lists each value that changes."
    )
    return [notice] if other else []


def _is_of_this_version(embedded: Embedded) -> bool:
    """Whether the workbook has just this version's functions, with no sheet-level copies."""
    version = embedded.formulas.get((None, "xlrc_version"), "")
    names = {(None, name.casefold()) for name in CALLABLE_NAMES}
    return embedded.formulas.keys() == names and helper_name(version) == helper_name(VERSION)


def _refuse_clashes(package: Package, structure: Structure) -> None:
    own = [
        name.upper() if scope is None else f"{structure.sheet_names[scope]}!{name.upper()}"
        for (scope, name), formula in structure.names.items()
        if name.upper() in CALLABLE_NAMES
        and (scope, name) not in structure.embedded.formulas
        and (scope, formula) != (None, "#NAME?")  # Excel's stand-in for a function it did not find
    ]
    own += [each.name for each in structure.tables.values() if each.name.upper() in CALLABLE_NAMES]
    if own:
        raise package.error(
            f"its own names clash with xlrc's functions: {', '.join(own)}; "
            "rename them in Excel's Name Manager"
        )


def with_names(package: Package, names: Mapping[str, DefinedName], lang: str) -> Package:
    """Copy the workbook, adding defined `names`. XLRC_NOTE("F",x) becomes XLRC_NOTE.F(x)."""
    structure = read_structure(package)
    package = respelled(package, structure, TOOL, with_own_names)
    elements = []
    for name, (formula, words) in names.items():
        marks = f"comment={quoted(words.into(lang))}" if words else 'hidden="1"'
        elements.append(f'<definedName name="{name}" {marks}>{escape(formula)}</definedName>')
    with assembling(package, structure) as assembly:
        assembly.define(elements)
    return package.changed(assembly.parts())


def _changes(calculation: Calculation) -> Iterator[str]:
    volatile = trust.volatile_cells(calculation)
    for cell, saved, value in sorted(trust.differences(calculation), key=lambda each: each[0]):
        if saved is not None and cell not in volatile:
            yield f"{calculation.contents.address(cell)}: {show(saved)}, now {show(value)}"
