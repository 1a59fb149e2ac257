"""Markdown tables, and generated blocks inside a written page."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def with_blocks(path: Path, blocks: Mapping[str, str]) -> str:
    """Return a page with the text between each `<!-- name -->` and `<!-- /name -->` replaced."""
    page = path.read_text(encoding="utf-8")
    for name, text in blocks.items():
        start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
        page = f"{page[: page.index(start)]}{start}\n\n{text}\n\n{page[page.index(end) :]}"
    return page
