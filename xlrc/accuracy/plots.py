"""Scatter plots of test against calculated strength. Needs matplotlib."""

import math
from collections.abc import Iterator
from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter

from xlrc.accuracy.comparisons import Result

_COLUMNS = 4


def figures(results: list[Result]) -> Iterator[tuple[str, bytes]]:
    """Draw a PNG of scatter plots for each data set, and yield its file name and bytes."""
    plotted = [result for result in results if result.comparison.plotted and result.pairs]
    for dataset in dict.fromkeys(result.comparison.dataset for result in plotted):
        panels = [result for result in plotted if result.comparison.dataset == dataset]
        rows = math.ceil(len(panels) / _COLUMNS)
        figure = Figure(figsize=(13, 3.6 * rows + 0.3), layout="constrained")
        for place, result in enumerate(panels, start=1):
            _panel(figure.add_subplot(rows, _COLUMNS, place), result)
        key = "Red, below the line: the test was weaker than calculated."
        figure.supxlabel(f"{key} Data: {dataset.credit}.", fontsize=10)
        png = BytesIO()
        figure.savefig(png, dpi=100)
        yield f"accuracy-{dataset.file.removesuffix('.csv').replace('_', '-')}.png", png.getvalue()


def _panel(axes: Axes, result: Result) -> None:
    calculated, test = zip(*result.pairs, strict=True)
    limits = (0.7 * min(*calculated, *test), 1.4 * max(*calculated, *test))
    colours = ["#c0392b" if t < c else "#1f5f8b" for c, t in result.pairs]
    axes.loglog(limits, limits, color="0.4", linewidth=0.8)
    axes.scatter(calculated, test, s=12, c=colours, alpha=0.75, linewidths=0)
    axes.set(xlim=limits, ylim=limits, xlabel="Calculated, kN", ylabel="Test, kN", aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 3)))
        axis.set_major_formatter(ScalarFormatter())
        axis.set_minor_formatter(NullFormatter())
    axes.grid(color="0.92")
    axes.set_axisbelow(True)
    mean, variation, _ = result.statistics
    comparison = result.comparison
    axes.set_title(f"{comparison.formula}\n{comparison.selection[0]}", fontsize=10)
    summary = f"n = {len(test)}\nmean {mean}\nvariation {variation}"
    axes.text(0.97, 0.03, summary, transform=axes.transAxes, ha="right", va="bottom", fontsize=9)
