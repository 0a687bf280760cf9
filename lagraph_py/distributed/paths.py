"""Single-source shortest paths: Bellman-Ford on the vertices whose distances fell."""

import math
from collections.abc import Hashable

import numpy as np
from graphblas.dtypes import FP64

from ..errors import ArgumentError, NegativeCycleError, check_flag
from ..notation.tuned.arrays import for_pushes, put_cells
from ..notation.tuned.shortest_paths import push
from .algorithms import bfs_levels
from .graph import DistributedGraph
from .results import DistributedMap

_STEP = 1 << 14  # edges that cost as much to push as the messages of one step
_ADVICE = "pass weighted=False to ignore weights"


def shortest_paths(
    G: DistributedGraph, source: Hashable, *, weighted: bool = True
) -> DistributedMap:
    """As `lagraph_py.shortest_paths`, without `path_to`."""
    check_flag("weighted", weighted)
    start = G.labels.index(source)
    if not (weighted and G.weighted):
        levels = bfs_levels(G, source).piece
        return DistributedMap(G, np.where(levels < 0, np.inf, levels), "distance")
    G.check_weights("shortest paths", negative=True)
    _check_overflow(G)
    if G.weight_range[0] < 0 and not G.directed:
        reached = G.grid.column.allgather(bfs_levels(G, source).piece >= 0)
        if entry := G.describe_entry(lambda weights: weights < 0, reached):
            cause = "an undirected negative edge is a negative cycle"
            raise NegativeCycleError(f"{entry}, and {cause}; {_ADVICE}")
    search = _with_parents if G.weight_range[0] < 0 and G.directed else _nearest_first
    return DistributedMap(G, search(G, start), "distance")


def _check_overflow(G: DistributedGraph) -> None:
    greatest = max(map(abs, G.weight_range)) if G.num_edges else 0
    if greatest * 2 * len(G) == math.inf and _total_weight(G) == math.inf:
        entry = G.describe_entry(lambda weights: abs(weights) == greatest)
        raise ArgumentError(f"{entry}, so distances could overflow; {_ADVICE}")


def _total_weight(G: DistributedGraph) -> float:
    with np.errstate(over="ignore"):
        return float(G.grid.everyone.total(abs(G.block.to_coo(rows=False, columns=False)[2]).sum()))


def _nearest_first(G: DistributedGraph, start: int) -> np.ndarray:
    """For weights of 0 or more. Each round pushes the nearest part of the pile that waits."""
    grid, placement, (height, width) = G.grid, G.placement, G.placement.shape
    outdegrees = G.outdegrees
    d = np.where(placement.own == start, 0.0, np.inf)
    pile, first_row = np.flatnonzero(d == 0), placement.own_rows().start
    Frontier, Req = for_pushes(FP64, 1, height), for_pushes(FP64, 1, width)
    while edges := grid.everyone.total(outdegrees[pile].sum()):
        near = np.ones(len(pile), bool)
        if edges > _STEP:
            near = d[pile] <= _threshold(G, d[pile], max(_STEP / edges, 1 / 4))
        bucket, pile = np.sort(pile[near]), pile[~near]
        rows, distances = grid.row.allgather(bucket + first_row), grid.row.allgather(d[bucket])
        put_cells(Frontier, rows, distances, ascending=True)
        columns, offers = push(Frontier, G.block, Req, edges // grid.everyone.size)
        ends, offers = grid.column.route(*np.divmod(columns, placement.piece), offers)
        better = np.flatnonzero(offers < d[ends])
        ends, offers, waiting = ends[better], offers[better], d[pile]
        np.minimum.at(d, ends, offers)
        fell = np.unique(ends) if grid.height > 1 else ends
        pile = np.concatenate([pile[d[pile] == waiting], fell])
    return d


def _threshold(G: DistributedGraph, distances: np.ndarray, share: float) -> float:
    """About that share of all ranks' distances are at most this."""
    everyone = G.grid.everyone
    sample = np.sort(everyone.allgather(distances[:: everyone.total(len(distances)) // 256 + 1]))
    return float(sample[int(share * len(sample))])


def _with_parents(G: DistributedGraph, start: int) -> np.ndarray:
    """For weights of any sign. The parents form a cycle only if there is a negative one.

    As on one process, paths are compared by a bound that includes all that rounding may have taken
    from them, so that going round a cycle of weight 0 never looks like a gain.
    """
    grid, placement = G.grid, G.placement
    weights = G.block.to_coo(rows=False, columns=False)[2]
    fractions = grid.everyone.total(np.count_nonzero(weights != np.rint(weights)))
    rounding = 2.0**-51 if _total_weight(G) >= 2**52 or fractions else 0.0
    row_vertices, first_row = G.row_vertices, placement.own_rows().start
    d = np.where(placement.own == start, 0.0, np.inf)
    bound, parent = d.copy(), np.full(len(d), -1)
    pile, rounds = np.flatnonzero(d == 0), 0
    while grid.everyone.total(len(pile)):
        rows, at, within = map(grid.row.allgather, (pile + first_row, d[pile], bound[pile]))
        Out = G.block[rows, :].new()
        i, columns, w = Out.to_coo()
        Out.clear()
        i = i.astype(np.int64)
        bounds = within[i] + w + rounding * (abs(within[i]) + abs(w))
        places = np.divmod(columns.astype(np.int64), placement.piece)
        ends, bounds, offers, tails = grid.column.route(
            *places, bounds, at[i] + w, row_vertices[rows[i]]
        )
        better = np.flatnonzero(bounds < bound[ends])
        better = better[np.lexsort((bounds[better], ends[better]))]
        best = better[np.diff(ends[better], prepend=-1) > 0]
        pile = ends[best]
        d[pile], bound[pile], parent[pile] = offers[best], bounds[best], tails[best]
        rounds += 1
        if rounds >= 8 and rounds.bit_count() == 1:
            _reject_cycle(G, parent)
    _reject_cycle(G, parent)
    return d


def _reject_cycle(G: DistributedGraph, parent: np.ndarray) -> None:
    """A vertex that still has an ancestor n steps up lies below a cycle, and that one is on it."""
    everyone, ancestor = G.grid.everyone, parent
    for _ in range(len(G).bit_length()):
        below = np.flatnonzero(ancestor >= 0)
        distinct, which = np.unique(ancestor[below], return_inverse=True)
        further = everyone.ask(*G.placement.locate(distinct), ancestor.take)
        ancestor = ancestor.copy()
        ancestor[below] = further[which]
    if (vertex := everyone.total(ancestor.max(), "max")) >= 0:
        (label,) = G.labels.take(np.array([vertex])).tolist()
        raise NegativeCycleError(f"a negative cycle through vertex {label!r} is reachable")
