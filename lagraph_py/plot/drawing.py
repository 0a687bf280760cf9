"""A graph as dots and lines."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..algorithms.checks import check_call
from ..errors import ArgumentError
from ..graph import Graph
from ..graph.columns import as_column, missing
from ..results import Partition, VertexMap
from .figures import PLAIN, axes_or_new, matplotlib
from .placement import places_of

_MAX_LABELLED = 100
_GREY = "#c8c8c8"


def graph(
    G: Graph,
    colors: Mapping[Any, Any] | str | None = None,
    *,
    positions: Mapping[Any, Sequence[float]] | np.ndarray | str | None = None,
    labels: bool | None = None,
    ax: Any = None,
) -> Any:
    """Draw a graph, coloured by a mapping from vertex to value, or by a column of `G.vertex_data`.

    A Partition, or values that are not numbers, get distinct colours, and numbers a colour bar.
    A vertex without a value is grey.
    `positions` are by label, in the order of `G.labels`, or a column's name. Small graphs show the
    labels that have room, unless `labels` is True for all or False for none.
    """
    check_call(G)
    if isinstance(colors, str):
        colors = _column(G, colors)
    places = places_of(G, positions)
    with_legend = ax is None  # the caller's own figure may have no room for one
    ax = axes_or_new(ax, (7, 5.5))
    labelled = len(G) <= _MAX_LABELLED if labels is None else labels
    _draw_edges(ax, G, places)
    _draw_vertices(ax, G, places, colors, with_legend)
    if labelled:
        _draw_labels(ax, G, places, range(len(G)) if labels else _legible(G, places))
    ax.set(aspect="equal")
    ax.margins(0.08, 0.2 if labelled and len(G) < 20 else 0.08)
    ax.set_axis_off()
    return ax


def _column(G: Graph, name: str) -> VertexMap:
    column = G.vertex_data.named(name)
    kind = Partition if name in G.vertex_data.partitions else VertexMap
    return kind(G.vertex_index, column, ~missing(column), name=name)


def _draw_edges(ax: Any, G: Graph, places: np.ndarray) -> None:
    edges = G.edge_csr()
    ends = np.stack([places[edges.rows()], places[edges.indices]], axis=1)
    width = float(np.clip(20 / np.sqrt(edges.entries + 1), 0.15, 1))
    ax.add_collection(
        matplotlib.collections.LineCollection(ends, colors="#a8a8a8", linewidths=width, zorder=1)
    )
    if G.directed and 0 < edges.entries <= 1000:
        ends = ends[edges.rows() != edges.indices]
        tails = ends[:, 0]
        arrows = 0.75 * (ends[:, 1] - tails)
        ax.quiver(
            tails[:, 0],
            tails[:, 1],
            arrows[:, 0],
            arrows[:, 1],
            color="#888888",
            angles="xy",
            scale_units="xy",
            scale=1,
            units="inches",
            width=0.01,
            headwidth=7,
            headlength=9,
            headaxislength=8,
        )


def _dot_area(G: Graph) -> float:
    return float(np.clip(9000 / (len(G) + 1), 1.5, 220))


def _draw_vertices(ax: Any, G: Graph, places: np.ndarray, colors: Any, with_legend: bool) -> None:
    def dots(at: np.ndarray, **colouring: Any) -> Any:
        x, y = at.T
        return ax.scatter(x, y, s=_dot_area(G), linewidths=0, zorder=2, clip_on=False, **colouring)

    rows, values = _values(G, {} if colors is None else colors)
    dots(np.delete(places, rows, axis=0), color=_GREY)
    if isinstance(colors, Partition) or values.dtype.kind not in "iuf":
        colours = _distinct_colours(values)
        dots(places[rows], color=colours)
        if with_legend:
            _legend(ax, dict(zip(values.tolist(), colours, strict=True)))
    elif len(rows):
        drawn = dots(places[rows], c=values, cmap="YlGnBu")
        drawn.set(edgecolor="#666666", linewidth=0.4 * (len(G) <= 1000))
        bar = ax.figure.colorbar(drawn, ax=ax, shrink=0.7)
        bar.set_label(str(getattr(colors, "name", None) or ""), **PLAIN)


def _draw_labels(ax: Any, G: Graph, places: np.ndarray, rows: Sequence[int]) -> None:
    for row in rows:
        ax.annotate(
            str(G.vertex_index[row]),
            places[row],
            xytext=(0, np.sqrt(_dot_area(G)) / 2),
            textcoords="offset points",
            ha="center",
            va="bottom",
            size=7,
            **PLAIN,
        )


def _legend(ax: Any, colours: dict[Any, Any]) -> None:
    if 1 < len(colours) <= 12:
        names = sorted(colours, key=lambda name: (len(str(name)), str(name)))
        patches = [matplotlib.patches.Patch(color=colours[name]) for name in names]
        beside = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "frameon": False}
        for text in ax.legend(patches, list(map(str, names)), fontsize=8, **beside).texts:
            text.set(**PLAIN)


def _legible(G: Graph, places: np.ndarray) -> list[int]:
    """The vertices, those of high degree first, whose labels would not cover another's."""
    line = np.ptp(places, axis=0).max() / 50 if len(G) else 0  # about the height of the text
    reach = np.array([(0.3 * line * len(str(label)), line / 2) for label in G.labels.tolist()])
    shown: list[int] = []
    for row in np.argsort(-G.neighbour_counts.astype(int), kind="stable").tolist():
        if not (abs(places[shown] - places[row]) < reach[shown] + reach[row]).all(axis=1).any():
            shown.append(row)
    return shown


def _values(G: Graph, colors: Any) -> tuple[np.ndarray, np.ndarray]:
    if not hasattr(colors, "items"):
        raise ArgumentError(
            "colors must map vertices to values, as a result does, or name a column"
        )
    known = dict(colors.items())
    return G.vertex_index.indices(known), as_column(list(known.values()), "colors")


def _distinct_colours(values: np.ndarray) -> np.ndarray:
    """The ten strong colours go to the largest groups."""
    _, group, sizes = np.unique(values.astype(str), return_inverse=True, return_counts=True)
    palette = np.array(matplotlib.colormaps["tab20"].colors)
    palette = np.vstack([palette[::2], palette[1::2]])
    return palette[np.argsort(np.argsort(-sizes, kind="stable"))[group] % len(palette)]
