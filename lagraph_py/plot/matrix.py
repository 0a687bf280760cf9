"""The adjacency matrix as an image."""

from typing import Any

import numpy as np

from ..algorithms.checks import check_call, check_integer
from ..algorithms.communities.quality import Clusters, cluster_numbers
from ..graph import Graph
from ..graph.columns import missing
from ..results import VertexMap
from .figures import axes_or_new, matplotlib


def sparsity(
    G: Graph, partition: Clusters | str | None = None, *, pixels: int = 400, ax: Any = None
) -> Any:
    """Draw the adjacency matrix as a density image, its rows ordered by cluster, largest first.

    `partition` is as in `modularity`, or names a column of `G.vertex_data`.
    """
    check_call(G)
    check_integer("pixels", pixels, 1, 10_000)
    if isinstance(partition, str):
        column = G.vertex_data.named(partition)
        partition = VertexMap(G.vertex_index, column, ~missing(column))
    size = len(G)
    place = np.arange(len(G))
    ax = axes_or_new(ax, (5.5, 4.6))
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
