"""A benchmark's report as bars."""

from typing import Any

import numpy as np

from .figures import PLAIN, axes_or_new, matplotlib


def benchmark(report: Any, *, ax: Any = None) -> Any:
    """Draw our speedup over the fastest peer in each cell of a report; without peers, our times."""
    ours = [m for m in report.measurements if m.library == "lagraph" and m.median]
    compared = [m for m in ours if m.speedup]
    rows = compared or ours
    several = len({m.threads for m in ours}) > 1
    cells = {}
    for m in rows:
        series = m.graph + (f", {m.threads} threads" if several else "")
        name = m.algorithm + m.side.removeprefix("lagraph")
        cells[name, series] = m.speedup if compared else 1e3 * m.median
    names, graphs = (list(dict.fromkeys(key[part] for key in cells)) for part in (0, 1))
    ax = axes_or_new(ax, (7.5, 1.3 + 0.17 * len(cells) + 0.1 * len(names)))
    height = 0.85 / max(len(graphs), 1)
    base = 1 if compared else min(cells.values(), default=1) / 2
    bars = []
    for number, series in enumerate(graphs):
        lines = [line for line, name in enumerate(names) if (name, series) in cells]
        values = np.array([cells[names[line], series] for line in lines])
        offset = (number - (len(graphs) - 1) / 2) * height
        bars.append(ax.barh(np.add(lines, offset), values - base, height, left=base))
        ax.bar_label(bars[-1], [f"{value:.3g}" for value in values], padding=2, size=7)
    ax.axvline(base, color="black", linewidth=0.8)
    ax.set(xscale="log", xlabel="times as fast as the fastest peer" if compared else "milliseconds")
    ax.xaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5) if compared else (1,)))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter("")
    ax.set_yticks(range(len(names)), names, **PLAIN)
    ax.margins(x=0.1, y=0.02)
    ax.invert_yaxis()
    for text in ax.legend(
        bars, graphs, loc="upper left", bbox_to_anchor=(1, 1), frameon=False
    ).texts:
        text.set(**PLAIN)
    return ax
