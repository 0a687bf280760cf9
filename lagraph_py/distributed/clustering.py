"""Local clustering coefficients, from the same products as on one process."""

import numpy as np
from graphblas import select

from ..algorithms.triangles.counts import share_of_pairs
from ..notation.common import release
from ..notation.tuned import oriented
from . import dodgr
from .graph import DistributedGraph
from .results import DistributedMap
from .rows import integer_matrix


def local_clustering(G: DistributedGraph) -> DistributedMap:
    """As `lagraph_py.local_clustering`."""
    own = dodgr.pattern(G, with_arcs=True)
    P = own.to_graphblas()
    count = oriented.arcs_of_rows if G.directed else oriented.corners_of_rows
    arcs, at_columns = np.zeros(P.nrows, np.int64), np.zeros(len(own.columns), np.int64)
    for wanted, fetched in dodgr.stages(own):
        if fetched.entries == 0:
            continue
        Q = integer_matrix(fetched.indptr, fetched.indices, fetched.values, P.ncols)
        del fetched
        L = select.colgt(P, wanted.start - 1).new()
        L << select.colle(L, wanted.stop - 1)
        at_p, at_q_and_r = count(P, L, Q)
        arcs += at_p
        at_columns += at_q_and_r
        release(Q, L)
    release(P)
    own.add_to_owners(arcs, at_columns)
    shares = share_of_pairs(arcs if G.directed else 2 * arcs, G.neighbour_counts)
    return DistributedMap(G, shares, "clustering")
