"""Square clustering."""

import numpy as np

from ...compiled import squares as compiled
from ...graph import Graph
from ...notation import squares as notation
from ...notation.tuned import blocks
from ...resources import get_threads, progress_bar, require_memory
from ...results import VertexMap
from .. import choice
from ..registry import algorithm

_FEW_PATHS = 400  # of two edges for each entry, up to which the loop is three times as fast


@algorithm(
    "how many of the possible squares at each vertex exist, as a share",
    cost="m^1.5 at worst",
    methods=("graphblas", "compiled"),
)
def square_clustering(G: Graph, *, method: str = "auto", progress: bool = False) -> VertexMap:
    """The share of possible cycles of four edges through each vertex that exist, as in NetworkX.

    Ignores directions, weights and loops. Memory is O(n + m). Time is O(m^1.5) at worst, but the
    sum of the squared degrees for "compiled", which "auto" only chooses where that is small.

    >>> dict(square_clustering(Graph.from_edges([1, 2, 3, 4, 4], [2, 3, 4, 1, 5])))
    {1: 0.5, 2: 1.0, 3: 0.5, 4: 0.3333333333333333, 5: 0.0}
    """
    U, degrees = G.to_undirected(), G.neighbour_counts
    entries = U.csr.entries - U.num_loops
    paths = int(np.einsum("i,i", degrees, degrees, dtype=np.float64))
    if method == "auto":
        few = paths <= _FEW_PATHS * entries and not choice.is_tiny(U)
        method = "compiled" if few else "graphblas"
    if entries == 0:
        shares = np.zeros(len(G))
    elif method == "compiled":
        require_memory(8 * len(G) * (get_threads() + 1), "square clustering")
        A = U.csr.select(U.csr.rows() != U.csr.indices) if U.num_loops else U.csr
        with progress_bar(progress, "square clustering", entries, "arc") as advance:
            shares = compiled.clustering(A, paths, advance)
    else:
        block = min(paths, blocks.BLOCK + len(G))
        require_memory(48 * entries + 96 * len(G) + 160 * block, "square clustering")
        with progress_bar(progress, "square clustering", entries // 2, "edge") as advance:
            shares = notation.clustering(U.A, degrees, advance)
    return VertexMap(G.vertex_index, shares, name="square clustering", method=method)
