"""Searches, PageRank, components and triangles on a DistributedGraph.

Each gives what the function of the same name gives on one process.
"""

import time
from collections.abc import Hashable
from typing import Any

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import BOOL, FP64, INT64
from graphblas.semiring import (
    any_first,
    any_pair,
    any_second,
    min_first,
    plus_first,
    plus_pair,
    plus_times,
)

from ..algorithms.centrality.pagerank import (
    is_well_scaled,
    restart_shares,
    stopping_rule,
    unconverged_message,
)
from ..errors import ConvergenceWarning, warn
from ..notation.common import degrees, unit_rows
from ..notation.tuned.arrays import put
from ..notation.tuned.pagerank import Walk, solve
from .graph import DistributedGraph
from .results import DistributedMap
from .summa import summa

_REDUCTIONS = {"plus": np.add, "min": np.minimum}


def _product(G: DistributedGraph, piece: np.ndarray, block: Matrix, semiring: Any) -> np.ndarray:
    """This rank's piece of x ⊕.⊗ A, from its piece of x."""
    x = Vector(piece.dtype, block.nrows)
    put(x, G.grid.row.allgather(piece))
    y = Vector.from_scalar(semiring.monoid.identity, block.ncols, x.dtype)
    y(semiring.monoid) << semiring(x @ block)
    partial = y.to_dense()
    x.clear()
    y.clear()
    return G.grid.column.reduce_scatter(partial, _REDUCTIONS[semiring.monoid.name])


def bfs_levels(G: DistributedGraph, source: Hashable) -> DistributedMap:
    """The result's `mteps` counts the edges that leave the reached vertices, as Graph500 does."""
    grid, placement = G.grid, G.placement
    start, own = G.labels.index(source), placement.own_columns()
    levels = np.full(placement.shape[1], -1, np.int32)  # of the block's columns
    found, level, began = np.flatnonzero(G.column_vertices == start), 0, time.perf_counter()
    while grid.everyone.total(len(found)):
        levels[found], level = level, level + 1
        mine = found[(own.start <= found) & (found < own.stop)]
        f = Vector.from_coo(grid.row.allgather(mine - G.diagonal), True, size=placement.shape[0])
        reached = any_pair[BOOL](f @ G.block).new().to_coo(values=False)[0].astype(np.int64)
        found = np.unique(grid.column.allgather(reached[levels[reached] < 0]))
    seconds = grid.everyone.total(time.perf_counter() - began, "max")
    edges = grid.everyone.total(G.outdegrees[levels[own] >= 0].sum())
    mteps = edges / (1 if G.directed else 2) / seconds / 1e6
    return DistributedMap(G, levels[own].copy(), "level", seconds={"search": seconds}, mteps=mteps)


def pagerank(
    G: DistributedGraph,
    *,
    damping: float = 0.85,
    tol: float = 1e-6,
    max_iter: int = 1000,
    iterations: int | None = None,
    personalization: dict[Hashable, float] | None = None,
    weighted: bool = True,
) -> DistributedMap:
    rounds, stop = stopping_rule(damping, tol, max_iter, iterations)
    everyone, A, semiring = G.grid.everyone, G.block, plus_first[FP64]
    symmetric = not G.directed
    if weighted and G.weighted:
        G.check_weights("PageRank")
        least, greatest = G.weight_range
        symmetric = symmetric and is_well_scaled(least, max(greatest, 0))
        A = A.dup(FP64) if symmetric else unit_rows(G.block, G.grid.along_row)
        semiring = plus_times[FP64]
        sums = G.row_totals(A.reduce_rowwise().new())
    else:
        sums = G.outdegrees.astype(np.float64)
    teleport = None
    if personalization is not None:
        vertices, shares = restart_shares(G.labels, personalization)
        owners, offsets = G.placement.locate(vertices)
        teleport = np.zeros(len(sums))
        teleport[offsets[owners == everyone.rank]] = shares[owners == everyone.rank]
    if len(G) == 0:
        return DistributedMap(G, np.zeros(len(sums)), "pagerank", 0, True)
    walk = Walk(
        spread=lambda y, x: y + _product(G, x, A, semiring),
        outdegrees=sums,
        alpha=float(damping),
        uniform=G.placement.real / len(G),
        teleport=teleport,
        total=lambda part: everyone.allreduce(part).reshape(np.shape(part))[()],
    )
    ranks, done, change = solve(walk, symmetric, rounds, stop)
    converged = iterations is not None or change < stop
    if not converged and everyone.rank == 0:
        warn(unconverged_message(change, done), ConvergenceWarning)
    return DistributedMap(G, ranks, "pagerank", done, converged)


def connected_components(G: DistributedGraph) -> DistributedMap:
    """FastSV, with the parents' parents fetched from their own ranks."""
    everyone, placement, A = G.grid.everyone, G.placement, G.undirected_block
    parent = grandparent = placement.own
    while True:
        least = np.minimum(grandparent, _product(G, grandparent, A, min_first[INT64]))
        hooking = np.flatnonzero(least < grandparent)
        offsets, offers = everyone.route(*placement.locate(parent[hooking]), least[hooking])
        parent = np.minimum(parent, least)
        np.minimum.at(parent, offsets, offers)
        distinct, which = np.unique(parent, return_inverse=True)
        before, grandparent = (
            grandparent,
            everyone.ask(*placement.locate(distinct), parent.take)[which],
        )
        if not everyone.total(np.count_nonzero(before != grandparent)):
            return DistributedMap(G, grandparent, "component")


def triangle_count(G: DistributedGraph) -> int:
    """A masked SUMMA of the graph with each edge pointing to its end of higher degree."""
    grid, A = G.grid, G.undirected_block
    order = G.row_totals(degrees(A)) << 32 | G.placement.own
    at_tail = any_first[INT64](Vector.from_dense(grid.row.allgather(order)).diag() @ A).new()
    at_head = any_second[INT64](A @ Vector.from_dense(grid.column.allgather(order)).diag()).new()
    Q = select.valueeq(binary.lt(at_tail & at_head).new(), True).new()
    at_tail.clear()
    at_head.clear()
    F = summa(grid, Q, Q, plus_pair[INT64], mask=Q.S)
    return int(grid.everyone.total(F.reduce_scalar(monoid.plus).get(0)))
