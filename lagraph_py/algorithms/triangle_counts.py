"""Triangle counts. `auto` walks the DODGr's rows on all cores."""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix

from ..csr import CSR
from ..graph import Graph
from ..kernels import triangles as kernels
from ..notation import triangles as notation
from ..notation import tripoll
from ..resources import in_parallel, row_chunks
from .checks import check_call

_COUNTS: dict[str, Callable[[Matrix], int]] = {
    "cohen": notation.cohen,
    "sandia": notation.sandia,
    "flame": notation.flame,
}


def triangle_count(G: Graph, *, method: str = "auto") -> int:
    """The number of triangles, ignoring directions, weights and loops.

    O(m^1.5) at worst. Methods: "cohen", "sandia", "flame", "dodgr".

    >>> triangle_count(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    1
    """
    check_call(G, method, *_COUNTS, "dodgr")
    if method in _COUNTS:
        return _COUNTS[method](G.to_undirected().A)
    if method == "dodgr":
        return tripoll.count(G.dodgr)
    Q = G.dodgr_csr
    counts = in_parallel(
        lambda rows, mark: kernels.count(Q.indptr, Q.indices, mark, *rows),
        wedge_chunks(Q),
        lambda: np.zeros(Q.size, dtype=np.uint8),
    )
    return int(sum(counts))


def wedge_chunks(Q: CSR) -> list[tuple[int, int]]:
    """Ranges of the DODGr's rows. Each entry leads to another row, so it costs up to a row."""
    return row_chunks(Q.indptr, cost=1 + int(Q.degrees().max(initial=0)) // 4)
