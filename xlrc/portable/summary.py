"""The summary of making a portable copy: which calls became plain formulas, and which did not."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from xlrc.headless.findings import Finding, count, listing

_PLACES_SHOWN = 3
_DOUBTS_SHOWN = 20


class Frozen(NamedTuple):
    """A call that could not be converted, and keeps its value (#N/A if an argument changes)."""

    place: str
    call: str


@dataclass(frozen=True)
class Conversion:
    """What `make_portable` did to a workbook. It prints as the output of `xlrc portable`."""

    target: str
    converted: Mapping[str, int]  # how many calls of each function became plain formulas
    frozen: tuple[Frozen, ...]
    sheets: tuple[str, ...]  # the sheets that were added
    links: tuple[str, ...]  # the links to the add-in that were removed
    doubtful: tuple[Finding, ...]  # cells whose saved values could not be refreshed

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        live = sum(self.converted.values())
        if not live and not self.frozen:
            yield f"Wrote {self.target}: it calls no xlrc function, so no formula was converted"
        else:
            counts = f"{count(live, 'call')} converted, {len(self.frozen):,} frozen"
            yield f"Wrote {self.target}: {counts}"
        if live:
            yield "Converted to plain formulas, which follow their inputs:"
            yield from (f"  {name}: {count(n, 'call')}" for name, n in self.converted.items())
        if self.frozen:
            yield "Frozen, and #N/A as soon as an input changes:"
            places: dict[str, list[str]] = {}
            for place, call in self.frozen:
                places.setdefault(call, []).append(place)
            for call, found in places.items():
                more = len(found) - _PLACES_SHOWN
                rest = f" and {more:,} more" if more > 0 else ""
                yield f"  {call}: {', '.join(found[:_PLACES_SHOWN])}{rest}"
        if self.sheets:
            yield f"Added sheets: {', '.join(self.sheets)}"
        yield from (f"Removed the link to {link}" for link in self.links)
        if self.doubtful:
            yield "These cells could not be recalculated here, and keep their formulas:"
            yield from (f"  {line}" for line in listing(self.doubtful, _DOUBTS_SHOWN))
