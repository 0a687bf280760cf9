"""Peer pressure as in the slides' Algorithm 3, from the same steps as on one process."""

import time
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from graphblas import Matrix, binary, monoid, unary
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import plus_second

from ..notation import peer_pressure as notation
from ..notation.common import degrees, release
from .graph import DistributedGraph
from .results import DistributedMap
from .rounds import run_rounds
from .summa import summa


def peer_pressure(
    G: DistributedGraph,
    *,
    iterations: int | None = None,
    max_iter: int = 100,
    weighted: bool = True,
    progress: bool = False,
) -> DistributedMap:
    """As `lagraph_py.peer_pressure`. The result's `seconds` has the time of each phase."""
    if weighted := weighted and G.weighted:
        G.check_weights("peer pressure")
    seconds = defaultdict[str, float](float)
    rounds = _rounds(G, weighted, seconds)
    result = run_rounds(G, "peer pressure", rounds, iterations, max_iter, progress)
    result.seconds = dict(seconds)
    return result


def _rounds(G: DistributedGraph, weighted: bool, seconds: dict[str, float]) -> Iterator[np.ndarray]:
    grid, placement, clock = G.grid, G.placement, time.perf_counter()

    def lap(phase: str) -> None:
        nonlocal clock
        now = time.perf_counter()
        seconds[phase], clock = seconds[phase] + now - clock, now

    A = _votes(G, weighted)
    slack = grid.down_column(degrees(A.T), monoid.plus)
    clusters = G.labels.ranks(G.column_vertices)
    lap("normalise")
    try:
        while True:
            C = _membership(G, clusters)
            T = summa(grid, C, A, plus_second[INT64])
            C.clear()
            lap("vote")
            Leads = notation.renormalise(T, slack, grid.down_column)
            T.clear()
            lap("renormalise")
            settled = notation.settle_ties(Leads, grid.i, grid.height, grid.down_column)
            clusters = settled.to_dense()
            release(Leads, settled)
            lap("settle ties")
            yield clusters[placement.own_columns()]
    finally:
        release(A, slack)


def _membership(G: DistributedGraph, clusters: np.ndarray) -> Matrix:
    """Cluster c is row c // height of process row c % height, which keeps the clusters' order."""
    here = np.flatnonzero(clusters % G.grid.height == G.grid.i)
    return notation.membership(clusters[here] // G.grid.height, here, G.placement.shape)


def _votes(G: DistributedGraph, weighted: bool) -> Matrix:
    placement, (height, width) = G.placement, G.placement.shape
    ends = np.r_[placement.own_rows()], np.r_[placement.own_columns()]
    loops = Matrix.from_coo(*ends, 1.0, FP64, nrows=height, ncols=width)
    edges = G.block if weighted or not G.weighted else unary.one(G.block).new()
    A = binary.first(edges | loops).new()
    votes = notation.normalise(A, len(G), weighted, G.grid.along_row)
    release(A, loops)
    return votes
