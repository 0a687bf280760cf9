"""A triangle survey's counts as a heat map."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import ArgumentError
from .figures import PLAIN, axes_or_new, matplotlib


def survey(
    counts: Mapping[tuple[Any, Any], int], *, names: tuple[str, str] = ("", ""), ax: Any = None
) -> Any:
    """Draw the counts of pairs as a heat map, the first of each pair along the x axis."""
    if not counts or not all(isinstance(key, tuple) and len(key) == 2 for key in counts):
        raise ArgumentError("a heat map needs a survey that is not empty, with pairs as its keys")
    ax = axes_or_new(ax, (6, 4.6))
    xs, ys = map(_ticks, zip(*counts, strict=True))
    grid = np.zeros((len(ys), len(xs)))
    for (x, y), count in counts.items():
        grid[ys[y], xs[x]] = count
    norm = matplotlib.colors.LogNorm()
    image = ax.imshow(np.ma.masked_equal(grid, 0), norm=norm, origin="lower", aspect="auto")
    ax.figure.colorbar(image, ax=ax, label="triangles")
    for axis, ticks, name in zip((ax.xaxis, ax.yaxis), (xs, ys), names, strict=True):
        shown = list(ticks)[:: len(ticks) // 15 + 1]
        axis.set_ticks([ticks[value] for value in shown], list(map(str, shown)), **PLAIN)
        axis.set_label_text(name, **PLAIN)
    return ax


def _ticks(values: Sequence[Any]) -> dict[Any, int]:
    """Each value's place on its axis. Integers that lie close together keep their gaps."""
    distinct: Any = sorted(set(values), key=lambda v: (isinstance(v, str), v is None, v))
    if len(distinct) > 1000:
        raise ArgumentError(f"{len(distinct):,} values are too many for an axis; put them in bins")
    if all(type(value) is int for value in distinct) and distinct[-1] - distinct[0] < 200:
        distinct = range(distinct[0], distinct[-1] + 1)
    return {value: place for place, value in enumerate(distinct)}
