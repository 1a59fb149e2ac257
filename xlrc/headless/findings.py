"""What checking a workbook found, as data, as text and as JSON."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from xlrc.cells import Cell, CellError
from xlrc.syntax.address import quote_sheet

Kind: TypeAlias = Literal[
    "changed", "check", "error", "reworded", "noise", "stale", "not evaluated"
]

_LONGEST_SHOWN = 300


@dataclass(frozen=True)
class Finding:
    """One cell that fails a workbook's check, or whose value cannot be vouched for, and why."""

    kind: Kind
    sheet: str
    cell: str
    formula: str
    saved: Cell  # None if the file holds no value
    value: Cell  # None if the cell has no value
    reason: str
    root_cause: str | None = None  # the cell whose fault this one only inherits

    @property
    def address(self) -> str:
        return f"{quote_sheet(self.sheet)}!{self.cell}"

    def __str__(self) -> str:
        values = f"saved {show(self.saved)}"
        if self.kind != "not evaluated":
            values += f", now {show(self.value)}"
        lines = f"{self.address} {self.kind}: {self.reason}", _one_line(self.formula), values
        return "\n    ".join(lines)

    def as_dict(self) -> dict[str, object]:
        return vars(self) | {"saved": _as_json(self.saved), "value": _as_json(self.value)}


@dataclass
class Report:
    """The result of checking a workbook: its failures and warnings. It is truthy if it passed."""

    path: str
    compared: int = 0  # formula cells whose value was compared with the saved one
    checks: int = 0  # verdicts of XLRC_CHECK
    unsaved: int = 0  # formula cells with no saved value to compare
    volatile: int = 0  # cells left out because they change by themselves
    failures: list[Finding] = field(default_factory=list)  # root causes first, as in `warnings`
    warnings: list[Finding] = field(default_factory=list)
    advice: str = ""
    notices: list[str] = field(default_factory=list)  # about the workbook's embedded functions

    @property
    def passed(self) -> bool:
        return not self.failures and bool(self.compared or self.checks)

    def __bool__(self) -> bool:
        return self.passed

    def summary(self) -> str:
        kinds = Counter(finding.kind for finding in self.failures + self.warnings)
        counts = [f"{count(self.compared, 'cell')} compared", count(self.checks, "check")]
        if self.failures:
            roots = count(sum(each.root_cause is None for each in self.failures), "root cause")
            counts.append(f"{count(len(self.failures), 'failure')} from {roots}")
        others = {
            "not evaluated": kinds["not evaluated"],
            "stale": kinds["stale"],
            "reworded": kinds["reworded"],
            "rounding noise": kinds["noise"],
            "volatile": self.volatile,
            "with no saved value": self.unsaved,
        }
        counts += [f"{number:,} {what}" for what, number in others.items() if number]
        return f"{'PASS' if self.passed else 'FAIL'} {self.path}: {', '.join(counts)}"

    def text(self, most: int | None = 20) -> str:
        """Return the report as text: a summary, then up to `most` findings under each heading."""
        sections = {
            "Root causes": [each for each in self.failures if each.root_cause is None],
            "Cells that depend on them": [each for each in self.failures if each.root_cause],
            "Not vouched for": self.warnings,
        }
        lines = [self.summary(), *(f"  {notice}" for notice in self.notices)]
        for heading, findings in sections.items():
            if findings:
                lines += [f"  {heading}:", *(f"    {line}" for line in listing(findings, most))]
        if self.advice:
            lines.append(f"  {self.advice}")
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.text()

    __repr__ = __str__

    def as_dict(self) -> dict[str, object]:
        return {
            "status": "passed" if self.passed else "failed",
            **vars(self),
            "failures": [finding.as_dict() for finding in self.failures],
            "warnings": [finding.as_dict() for finding in self.warnings],
        }


def listing(findings: Sequence[Finding], most: int | None) -> Iterator[str]:
    for finding in findings[:most]:
        yield from str(finding).split("\n")
    if most is not None and len(findings) > most:
        yield f"... and {len(findings) - most:,} more (xlrc check --all lists them)"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def show(value: Cell) -> str:
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return f'"{_one_line(value)}"'
    return "nothing" if value is None else f"{value:.15g}"


def _one_line(text: str) -> str:
    text = "".join(c if c.isprintable() or c == "\u3000" else repr(c)[1:-1] for c in text)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "..."


def _as_json(value: Cell) -> object:
    return {"error": value.code} if isinstance(value, CellError) else value
