"""A large graph at a glance: a dot for each cluster."""

from typing import Any

import numpy as np

from ..algorithms.checks import check_call
from ..algorithms.communities.quality import Clusters
from ..algorithms.communities.quotient import quotient
from ..graph import Graph
from .drawing import MOST_SHAPES, distinct_colours, dot_area, finish
from .figures import axes_or_new, matplotlib
from .placement import layout

_LINKS = 3  # the strongest of each cluster, which decide its place


def overview(
    G: Graph, partition: Clusters | str, *, labels: bool | None = None, ax: Any = None
) -> Any:
    """Draw the `quotient` graph: a dot for each cluster, in the colour that `graph` gives it.

    A dot's area grows with the cluster's members, and a line's width with the edges between two
    clusters, in either direction. The 10,000 strongest lines are drawn. `partition` is as in
    `quotient`, and `labels` as in `graph`.
    """
    check_call(G)
    Q = quotient(G, partition, loops=False, weighted=False)
    members = Q.vertex_data["size"]
    links = Q.float_csr.scipy_view()
    links = (links + links.T if G.directed else links).tocoo()
    order = np.lexsort((-links.data, links.row))
    rows, columns, counts = links.row[order], links.col[order], links.data[order]
    is_strong = np.arange(len(rows)) - np.searchsorted(rows, rows) < _LINKS
    strong = Graph.from_indices(Q.vertex_index, rows[is_strong], columns[is_strong], directed=True)
    places = layout(strong)

    ax = axes_or_new(ax, (7, 5.5))
    shown = np.flatnonzero(rows < columns)
    shown = shown[np.argsort(counts[shown], kind="stable")[-MOST_SHAPES:]]
    strength = counts[shown] / counts.max(initial=1)
    ends = np.stack([places[rows[shown]], places[columns[shown]]], axis=1)
    widest = np.clip(30 / np.sqrt(len(Q) + 1), 0.5, 6)
    greys = np.repeat(0.9 - 0.45 * np.sqrt(strength), 3).reshape(-1, 3)
    ax.add_collection(
        matplotlib.collections.LineCollection(
            ends, colors=greys, linewidths=0.2 + widest * strength, zorder=1
        )
    )
    areas = dot_area(Q) * (0.1 + 3 * members / members.max(initial=1))
    colours = distinct_colours(np.repeat(Q.labels, members))[members.cumsum() - 1]
    ax.scatter(*places.T, s=areas, color=colours, linewidths=0, zorder=2, clip_on=False)
    finish(ax, Q, places, areas, labels)
    return ax
