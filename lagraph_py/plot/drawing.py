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
from .labelling import Labelling
from .placement import places_of
from .raster import draw_density

_MAX_LABELLED = 100
MOST_SHAPES = 10_000  # lines or dots; more of them become one image
_PIXELS = 1100  # along the longer side of that image
GREY = "#c8c8c8"
SCALE = "viridis_r"  # for numbers; no part of it is near white or grey


def graph(
    G: Graph,
    colors: Mapping[Any, Any] | str | None = None,
    *,
    sizes: Mapping[Any, float] | str | None = None,
    positions: Mapping[Any, Sequence[float]] | np.ndarray | str | None = None,
    labels: bool | None = None,
    ax: Any = None,
    progress: bool = False,
) -> Any:
    """Draw a graph, coloured by a mapping from vertex to value, or by a column of `G.vertex_data`.

    A Partition, or values that are not numbers, get distinct colours, and numbers a colour bar.
    A vertex without a value is grey. `sizes` is a second mapping or column, of numbers that are
    not negative: the dots' areas grow with them, and a vertex without one gets the smallest dot.
    `positions` are by label, in the order of `G.labels`, or a column's name. Small graphs show the
    labels that have room, unless `labels` is True for all or False for none.

    Without `positions`, `layout` places the vertices. More than 10,000 edges are drawn as one
    image, which is darker where more of them pass.
    """
    check_call(G)
    if isinstance(colors, str):
        colors = _column(G, colors)
    areas = _areas(G, _column(G, sizes) if isinstance(sizes, str) else sizes)
    places = places_of(G, positions, progress)
    with_legend = ax is None  # the caller's own figure may have no room for one
    is_crowded = len(G) > 500 or (len(G) > 40 and _is_labelled(G, labels))
    ax = axes_or_new(ax, (9.5, 7.5) if is_crowded else (7, 5.5))
    draw_edges(ax, G, places)
    _draw_vertices(ax, G, places, areas, colors, with_legend)
    finish(ax, G, places, areas, labels)
    return ax


def finish(ax: Any, G: Graph, places: np.ndarray, areas: np.ndarray, labels: bool | None) -> None:
    """Label the dots, first the largest and then those of high degree, and frame the drawing."""
    labelled = _is_labelled(G, labels)
    if labelled:
        order = np.lexsort((-G.neighbour_counts.astype(int), -areas))
        names = list(map(str, G.labels.tolist()))
        Labelling(ax, names, places, np.sqrt(areas) / 2, order, keep_all=bool(labels))
    ax.set(aspect="equal")
    ax.margins(0.08, 0.2 if labelled and len(G) < 20 else 0.08)
    ax.set_axis_off()


def _is_labelled(G: Graph, labels: bool | None) -> bool:
    return len(G) <= _MAX_LABELLED if labels is None else labels


def _column(G: Graph, name: str) -> VertexMap:
    column = G.vertex_data.named(name)
    kind = Partition if name in G.vertex_data.partitions else VertexMap
    return kind(G.vertex_index, column, ~missing(column), name=name)


def draw_edges(ax: Any, G: Graph, places: np.ndarray, thickness: float = 1) -> None:
    """Draw on one set of axes, or the same on each of an array of them."""
    edges = G.edge_csr()
    if edges.entries > MOST_SHAPES:
        pixels = int(_PIXELS * thickness)
        draw_density(np.ravel(ax), places[edges.rows()], places[edges.indices], pixels)
    else:
        for each in np.ravel(ax):
            _draw_lines(each, G, places, thickness * line_width(G))


def line_width(G: Graph) -> float:
    return float(np.clip(14 / np.sqrt(G.num_edges + 1), 0.15, 1))


def _draw_lines(ax: Any, G: Graph, places: np.ndarray, width: float) -> None:
    edges = G.edge_csr()
    ends = np.stack([places[edges.rows()], places[edges.indices]], axis=1)
    ax.add_collection(
        matplotlib.collections.LineCollection(ends, colors="#b4b4b4", linewidths=width, zorder=1)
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


def dot_area(G: Graph) -> float:
    return float(np.clip(9000 / (len(G) + 1), 1.5, 220))


def _areas(G: Graph, sizes: Any) -> np.ndarray:
    """In square points: from a quarter of the usual dot, for 0, to five times it."""
    if sizes is None:
        return np.full(len(G), dot_area(G))
    rows, values = values_of(G, sizes, "sizes")
    if len(rows) and (
        values.dtype.kind not in "biuf" or not (np.isfinite(values) & (values >= 0)).all()
    ):
        raise ArgumentError("sizes must be finite numbers that are not negative")
    shares = np.zeros(len(G))
    shares[rows] = values
    return dot_area(G) * (0.25 + 4.75 * shares / (shares.max(initial=0) or 1))


def _draw_vertices(
    ax: Any, G: Graph, places: np.ndarray, areas: np.ndarray, colors: Any, with_legend: bool
) -> None:
    def dots(at: np.ndarray, **colouring: Any) -> Any:
        x, y = places[at].T
        style = {"linewidths": 0, "clip_on": False, "rasterized": len(G) > MOST_SHAPES}
        return ax.scatter(x, y, s=areas[at], zorder=2, **style, **colouring)

    rows, values = values_of(G, {} if colors is None else colors, "colors")
    dots(np.delete(np.arange(len(G)), rows), color=GREY)
    if isinstance(colors, Partition) or values.dtype.kind not in "iuf":
        colours = distinct_colours(values)
        dots(rows, color=colours)
        if with_legend:
            _legend(ax, dict(zip(values.tolist(), colours, strict=True)))
    elif len(rows):
        drawn = dots(rows, c=values, cmap=SCALE)
        drawn.set(edgecolor="#666666", linewidth=0.4 * (len(G) <= 1000))
        bar = ax.figure.colorbar(drawn, ax=ax, shrink=0.7)
        bar.set_label(str(getattr(colors, "name", None) or ""), **PLAIN)


def _legend(ax: Any, colours: dict[Any, Any]) -> None:
    if 1 < len(colours) <= 12:
        names = sorted(colours, key=lambda name: (len(str(name)), str(name)))
        patches = [matplotlib.patches.Patch(color=colours[name]) for name in names]
        beside = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "frameon": False}
        for text in ax.legend(patches, list(map(str, names)), fontsize=8, **beside).texts:
            text.set(**PLAIN)


def values_of(G: Graph, mapping: Any, what: str) -> tuple[np.ndarray, np.ndarray]:
    """The rows of the mapping's vertices, and its values."""
    if not hasattr(mapping, "items"):
        raise ArgumentError(
            f"{what} must map vertices to values, as a result does, or name a column"
        )
    known = dict(mapping.items())
    return G.vertex_index.indices(known), as_column(list(known.values()), what)


def distinct_colours(values: np.ndarray) -> np.ndarray:
    """The ten strong colours go to the largest groups."""
    _, group, sizes = np.unique(values.astype(str), return_inverse=True, return_counts=True)
    palette = np.array(matplotlib.colormaps["tab20"].colors)
    palette = np.vstack([palette[::2], palette[1::2]])
    return palette[np.argsort(np.argsort(-sizes, kind="stable"))[group] % len(palette)]
