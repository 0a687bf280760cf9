"""Pictures of graphs and results. Each function takes and returns Matplotlib axes.

This needs the `plot` extra. Labels are drawn as plain text, never as mathematics.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from .algorithms.checks import check_call, check_integer
from .algorithms.communities.quality import Clusters, cluster_numbers
from .algorithms.paths.all_pairs import all_pairs_shortest_paths
from .errors import ArgumentError, TooLargeError, VertexNotFound, import_extra
from .graph import Graph
from .graph.columns import as_column
from .io.output import atomic_file
from .results import Partition

matplotlib: Any = import_extra("matplotlib", "plot")
pyplot: Any = import_extra("matplotlib.pyplot", "plot")

MAX_LAYOUT = 3000  # vertices that `graph` places itself; that takes time and memory of n²
_MAX_LABELLED = 100
_PLAIN = {"parse_math": False, "usetex": False}
_GREY = "#c8c8c8"


def _axes(ax: Any, size: tuple[float, float]) -> Any:
    return pyplot.subplots(figsize=size, layout="constrained")[1] if ax is None else ax


def layout(G: Graph, seed: int = 0) -> np.ndarray:
    """An n × 2 array of places whose distances follow the hop counts (stress majorisation)."""
    check_call(G)
    if (size := len(G)) > MAX_LAYOUT:
        raise TooLargeError(
            f"a layout takes {MAX_LAYOUT:,} vertices at most, not {size:,}; pass positions=, or "
            "draw the graph with sparsity"
        )
    places = np.random.default_rng(seed).standard_normal((size, 2))
    if size < 3:
        return places
    hops = all_pairs_shortest_paths(G.to_undirected(), weighted=False).to_numpy(np.nan)
    hops = np.nan_to_num(hops, nan=np.nanmax(hops) / 1.5 + 1)
    pull = 1 / np.maximum(hops, 1) ** 2 - np.eye(size)
    solve = np.linalg.inv(np.diag(pull.sum(axis=1)) - pull + 1)
    for _ in range(300 if size < 500 else 60):
        push = pull * hops / np.maximum(cdist(places, places), 1e-9)
        places = solve @ (push.sum(axis=1)[:, None] * places - push @ places)
    places -= places.mean(axis=0)
    return places @ np.linalg.svd(places, full_matrices=False)[2].T  # the long way across


def graph(
    G: Graph,
    colors: Mapping[Any, Any] | None = None,
    *,
    positions: Mapping[Any, Sequence[float]] | np.ndarray | None = None,
    labels: bool | None = None,
    ax: Any = None,
) -> Any:
    """Draw a graph, coloured by any mapping from vertex to value. Absent vertices are grey.

    A Partition, or values that are not numbers, get distinct colours, and numbers a colour bar.
    `positions` are by label, or in the order of `G.labels`. Small graphs show the labels that
    have room, unless `labels` is True for all or False for none.
    """
    check_call(G)
    places, size, own_figure = _places(G, positions), len(G), ax is None
    ax, labelled = _axes(ax, (7, 5.5)), size <= _MAX_LABELLED if labels is None else labels
    edges = G.edge_csr()
    ends = np.stack([places[edges.rows()], places[edges.indices]], axis=1)
    width = float(np.clip(20 / np.sqrt(edges.entries + 1), 0.15, 1))
    ax.add_collection(
        matplotlib.collections.LineCollection(ends, colors="#a8a8a8", linewidths=width, zorder=1)
    )
    if G.directed and 0 < edges.entries <= 1000:
        ends = ends[edges.rows() != edges.indices]
        along = ends[:, 1] - ends[:, 0]
        arrows = {"angles": "xy", "scale_units": "xy", "scale": 1, "units": "inches", "width": 0.01}
        ax.quiver(
            *ends[:, 0].T,
            *(0.75 * along).T,
            color="#888888",
            headwidth=7,
            headlength=9,
            headaxislength=8,
            **arrows,
        )
    dots = {
        "s": float(np.clip(9000 / (size + 1), 1.5, 220)),
        "linewidths": 0,
        "zorder": 2,
        "clip_on": False,
    }
    rows, values = _values(G, {} if colors is None else colors)
    ax.scatter(*np.delete(places, rows, axis=0).T, color=_GREY, **dots)
    if isinstance(colors, Partition) or values.dtype.kind not in "iuf":
        colours = _distinct_colours(values)
        ax.scatter(*places[rows].T, color=colours, **dots)
        if own_figure:
            _legend(ax, dict(zip(values.tolist(), colours, strict=True)))
    elif len(rows):
        drawn = ax.scatter(*places[rows].T, c=values, cmap="YlGnBu", **dots)
        drawn.set(edgecolor="#666666", linewidth=0.4 * (size <= 1000))
        bar = ax.figure.colorbar(drawn, ax=ax, shrink=0.7)
        bar.set_label(str(getattr(colors, "name", None) or ""), **_PLAIN)
    for row in range(size) if labels else _legible(G, places) if labelled else ():
        shift = {"xytext": (0, np.sqrt(dots["s"]) / 2), "textcoords": "offset points"}
        ax.annotate(
            str(G.vertex_index[row]),
            places[row],
            ha="center",
            va="bottom",
            size=7,
            **shift,
            **_PLAIN,
        )
    ax.set(aspect="equal")
    ax.margins(0.08, 0.2 if labelled and size < 20 else 0.08)
    ax.set_axis_off()
    return ax


def _legend(ax: Any, colours: dict[Any, Any]) -> None:
    if 1 < len(colours) <= 12:
        names = sorted(colours, key=lambda name: (len(str(name)), str(name)))
        patches = [matplotlib.patches.Patch(color=colours[name]) for name in names]
        beside = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "frameon": False}
        for text in ax.legend(patches, list(map(str, names)), fontsize=8, **beside).texts:
            text.set(**_PLAIN)


def _legible(G: Graph, places: np.ndarray) -> list[int]:
    """The vertices, those of high degree first, whose labels would not cover another's."""
    line = np.ptp(places, axis=0).max() / 50 if len(G) else 0  # about the height of the text
    reach = np.array([(0.3 * line * len(str(label)), line / 2) for label in G.labels.tolist()])
    shown: list[int] = []
    for row in np.argsort(-G.neighbour_counts.astype(int), kind="stable").tolist():
        if not (abs(places[shown] - places[row]) < reach[shown] + reach[row]).all(axis=1).any():
            shown.append(row)
    return shown


def _places(G: Graph, positions: Any) -> np.ndarray:
    if positions is None:
        return layout(G)
    if isinstance(positions, Mapping):
        for label in (label for label in G.labels.tolist() if label not in positions):
            raise VertexNotFound(label, "has no position")
        positions = np.reshape([positions[label] for label in G.labels.tolist()], (len(G), -1))
    if np.shape(positions) != (len(G), 2):
        raise ArgumentError(f"positions must be {len(G)} × 2, not {np.shape(positions)}")
    return np.asarray(positions, np.float64)


def _values(G: Graph, colors: Any) -> tuple[np.ndarray, np.ndarray]:
    if not hasattr(colors, "items"):
        raise ArgumentError("colors must map vertices to values, as a result does")
    known = dict(colors.items())
    return G.vertex_index.indices(known), as_column(list(known.values()), "colors")


def _distinct_colours(values: np.ndarray) -> np.ndarray:
    """The ten strong colours go to the largest groups."""
    _, group, sizes = np.unique(values.astype(str), return_inverse=True, return_counts=True)
    palette = np.array(matplotlib.colormaps["tab20"].colors)
    palette = np.vstack([palette[::2], palette[1::2]])
    return palette[np.argsort(np.argsort(-sizes, kind="stable"))[group] % len(palette)]


def sparsity(
    G: Graph, partition: Clusters | None = None, *, pixels: int = 400, ax: Any = None
) -> Any:
    """Draw the adjacency matrix as a density image, its rows ordered by cluster, largest first."""
    check_call(G)
    check_integer("pixels", pixels, 1, 10_000)
    size, place, ax = len(G), np.arange(len(G)), _axes(ax, (5.5, 4.6))
    if partition is not None:
        clusters = cluster_numbers(G, partition)
        sizes = np.bincount(clusters)
        place[np.lexsort((clusters, -sizes[clusters]))] = np.arange(size)
        for end in np.cumsum(np.sort(sizes[sizes * 50 > size])[::-1]) - 0.5:
            for draw in (ax.axhline, ax.axvline):
                draw(end, color="#d62728", linewidth=0.4)
    side = max(min(pixels, size), 1)
    pixel = (place * side // max(size, 1)).astype(np.int32)
    cells = np.repeat(pixel * side, G.csr.degrees()) + pixel[G.csr.indices]
    counts = np.bincount(cells, minlength=side * side).reshape(side, side)
    edge = max(size, 1) - 0.5
    image = ax.imshow(
        np.ma.masked_equal(counts, 0),
        cmap="Blues",
        norm=matplotlib.colors.LogNorm(0.2, max(counts.max(), 1)),
        extent=(-0.5, edge, edge, -0.5),
    )
    if side < size:
        ax.figure.colorbar(image, ax=ax, label="entries per pixel")
    ax.locator_params(integer=True, nbins=5)
    return ax


def survey(
    counts: Mapping[tuple[Any, Any], int], *, names: tuple[str, str] = ("", ""), ax: Any = None
) -> Any:
    """Draw the counts of pairs as a heat map, the first of each pair along the x axis."""
    if not counts or not all(isinstance(key, tuple) and len(key) == 2 for key in counts):
        raise ArgumentError("a heat map needs a survey that is not empty, with pairs as its keys")
    ax, (xs, ys) = _axes(ax, (6, 4.6)), map(_ticks, zip(*counts, strict=True))
    grid = np.zeros((len(ys), len(xs)))
    for (x, y), count in counts.items():
        grid[ys[y], xs[x]] = count
    norm = matplotlib.colors.LogNorm()
    image = ax.imshow(np.ma.masked_equal(grid, 0), norm=norm, origin="lower", aspect="auto")
    ax.figure.colorbar(image, ax=ax, label="triangles")
    for axis, ticks, name in zip((ax.xaxis, ax.yaxis), (xs, ys), names, strict=True):
        shown = list(ticks)[:: len(ticks) // 15 + 1]
        axis.set_ticks([ticks[value] for value in shown], list(map(str, shown)), **_PLAIN)
        axis.set_label_text(name, **_PLAIN)
    return ax


def _ticks(values: Sequence[Any]) -> dict[Any, int]:
    """Each value's place on its axis. Integers that lie close together keep their gaps."""
    distinct: Any = sorted(set(values), key=lambda v: (isinstance(v, str), v is None, v))
    if len(distinct) > 1000:
        raise ArgumentError(f"{len(distinct):,} values are too many for an axis; put them in bins")
    if all(type(value) is int for value in distinct) and distinct[-1] - distinct[0] < 200:
        distinct = range(distinct[0], distinct[-1] + 1)
    return {value: place for place, value in enumerate(distinct)}


def benchmark(report: Any, *, ax: Any = None) -> Any:
    """Draw our speedup over the fastest peer in each cell of a report; without peers, our times."""
    ours = [m for m in report.measurements if m.library == "lagraph" and m.median]
    compared = [m for m in ours if m.speedup]
    rows, several = compared or ours, len({m.threads for m in ours}) > 1
    cells = {}
    for m in rows:
        series = m.graph + (f", {m.threads} threads" if several else "")
        name = m.algorithm + m.side.removeprefix("lagraph")
        cells[name, series] = m.speedup if compared else 1e3 * m.median
    names, graphs = (list(dict.fromkeys(key[part] for key in cells)) for part in (0, 1))
    ax, height = (
        _axes(ax, (7.5, 1.3 + 0.17 * len(cells) + 0.1 * len(names))),
        0.85 / max(len(graphs), 1),
    )
    base, bars = 1 if compared else min(cells.values(), default=1) / 2, []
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
    ax.set_yticks(range(len(names)), names, **_PLAIN)
    ax.margins(x=0.1, y=0.02)
    ax.invert_yaxis()
    for text in ax.legend(
        bars, graphs, loc="upper left", bbox_to_anchor=(1, 1), frameon=False
    ).texts:
        text.set(**_PLAIN)
    return ax


def save(ax: Any, path: str | os.PathLike[str]) -> None:
    """Save the axes' figure in the format that the suffix names, whole or not at all."""
    if not hasattr(ax, "figure"):
        raise ArgumentError("save takes the axes that a plot returns, then a path")
    kind = Path(path).suffix[1:].lower()
    if kind not in ax.figure.canvas.get_supported_filetypes():
        raise ArgumentError(f"end the picture's name in .png, .svg or .pdf, unlike {str(path)!r}")
    with atomic_file(path) as stream:
        ax.figure.savefig(stream, format=kind, dpi=120)
