"""A benchmark's report as bars."""

from typing import Any

import numpy as np

from .figures import PLAIN, axes_or_new, plain_legend
from .log_axis import make_logarithmic


def benchmark(report: Any, *, ax: Any = None) -> Any:
    """Draw our speedups, and any contender's, over the fastest peer; without peers, the times."""
    ours = [m for m in report.measurements if m.median and not m.is_peer]
    compared = [m for m in ours if m.speedup]
    rows = compared or ours
    several = len({m.threads for m in ours}) > 1
    cells = {}
    for m in rows:
        series = m.graph + (f", {m.threads} threads" if several else "")
        name = m.algorithm + (f" {m.side}" if m.contender else m.side.removeprefix("lagraph"))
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
        figures = [f"{value:,.0f}" if value >= 100 else f"{value:.3g}" for value in values]
        ax.bar_label(bars[-1], figures, padding=2, size=7)
    ax.axvline(base, color="black", linewidth=0.8)
    ax.set(xlabel="times as fast as the fastest peer" if compared else "milliseconds")
    make_logarithmic(ax.xaxis)
    ax.set_yticks(range(len(names)), names, **PLAIN)
    ax.margins(x=0.12, y=0.02)
    ax.invert_yaxis()
    plain_legend(ax, bars, graphs)
    return ax
