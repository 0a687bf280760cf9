"""Personalised PageRank from many sources."""

from collections.abc import Hashable, Iterable, Iterator

import numpy as np
from graphblas import Matrix

from ...errors import ConvergenceWarning, warn
from ...graph import Graph
from ...notation import personalized_pagerank as notation
from ...notation.common import release
from ...notation.tuned import personalized_pagerank as tuned
from ...resources import progress_bar, require_memory
from ...results import EdgeMap, PairMap
from ..checks import check_integer, check_number, float_matrix, usable_weights
from ..registry import algorithm
from .pagerank import is_well_scaled, stopping_rule, unconverged_message
from .walks import walk_matrix

_BYTES_PER_VERTEX = 8 * 8 * tuned.WIDTH  # eight panels
_BYTES_PER_ENTRY = 32  # the walk's matrix, twice while it is made

Block = tuple[np.ndarray, np.ndarray]  # a row of ranks for some sources, and each row's last change


@algorithm(
    "the PageRank of walks that restart at one source, for each of several",
    cost="k(n + m) per round",
    methods=("graphblas", "power"),
    options={
        "top": "keep this many vertices for each source",
        "damping": "the chance that the walk goes on",
        "tol": "the change at which to stop",
    },
)
def personalized_pagerank(
    G: Graph,
    sources: Iterable[Hashable],
    *,
    top: int | None = None,
    damping: float = 0.85,
    tol: float = 1e-6,
    max_iter: int = 1000,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> PairMap | EdgeMap:
    """For each of k `sources`, a row with what `pagerank(G, personalization={source: 1})` gives.

    Directions, weights and each row's accuracy are as there, but `damping` is below 1. A vertex
    that is not reached has 0. With `top`, a directed EdgeMap has each source's greatest positive
    ranks, its own among them, best first; ties go to the earlier of `G.labels`. O(k(n + m)) per
    round. The whole table takes 8kn bytes, and with `top` it is never held.

    >>> G = Graph.from_edges([1, 2, 3], [2, 3, 4], directed=True)
    >>> list(personalized_pagerank(G, [1, 3], top=2))
    [(1, 1), (1, 2), (3, 3), (3, 4)]
    """
    check_number("damping", damping, 0, 1, "[)")
    check_integer("max_iter", max_iter, 1)
    rounds, stop = stopping_rule(damping, tol, max_iter, None)
    weighted = usable_weights(G, weighted, "PageRank").values is not None
    starts = G.vertex_index.indices(sources)
    if top is not None:
        check_integer("top", top, 1)
        starts = starts[np.sort(np.unique(starts, return_index=True)[1])]  # a pair comes once
    row_bytes = 8 * len(G) if top is None else 48 * min(int(top), len(G))
    require_memory(
        row_bytes * len(starts) + _BYTES_PER_VERTEX * len(G) + _BYTES_PER_ENTRY * G.csr.entries,
        f"the ranks of {len(G):,} vertices from {len(starts):,} sources",
        "take fewer sources, or keep the best few of each with top=",
    )
    ran = "graphblas" if method == "auto" else method
    blocks = _blocks(G, weighted, float(damping), starts, rounds, stop, ran)
    rows = _rows(blocks, len(starts), rounds, stop, progress)
    if top is not None:
        return _best_of_each(G, starts, rows, top, ran)
    table = np.empty((len(starts), len(G)))
    for place, row in enumerate(rows):
        table[place] = row
    return PairMap(G.vertex_index, starts, table, np.inf, "pagerank", ran)


def _blocks(
    G: Graph, weighted: bool, alpha: float, starts: np.ndarray, rounds: int, stop: float, ran: str
) -> Iterator[Block]:
    if not len(starts):
        return
    groups = np.split(starts, range(tuned.WIDTH, len(starts), tuned.WIDTH))
    if ran == "power":
        WT = _transposed_walk(G, weighted, alpha)
        for group in groups:
            R, change = notation.personalized_pagerank(WT, group, rounds, stop)
            yield R.to_dense(0.0).T, change.to_dense()
            release(R)
        release(WT)
        return
    if not G.directed and stop > 0 and (not weighted or is_well_scaled(*G.weight_range)):
        walk = tuned.symmetric_walk(float_matrix(G, weighted), alpha)
    else:
        walk = tuned.directed_walk(_transposed_walk(G, weighted, alpha), alpha)
    for group in groups:
        yield tuned.solve(walk, group, rounds, stop)
    release(walk.M)


def _transposed_walk(G: Graph, weighted: bool, alpha: float) -> Matrix:
    W = walk_matrix(G, weighted, alpha)
    W << W.T
    return W


def _rows(
    blocks: Iterator[Block], count: int, rounds: int, stop: float, progress: bool
) -> Iterator[np.ndarray]:
    """Each source's ranks. One warning at the end speaks for all that did not converge."""
    unsettled: list[float] = []
    with progress_bar(progress, "PageRank", count, "source") as advance:
        for ranks, changes in blocks:
            unsettled.extend(changes[~(changes < stop)])
            yield from ranks
            advance(len(ranks))
    if unsettled:
        message = unconverged_message(max(unsettled), rounds)
        warn(f"from {len(unsettled):,} of {count:,} sources, {message}", ConvergenceWarning)


def _best_of_each(
    G: Graph, starts: np.ndarray, rows: Iterator[np.ndarray], top: int, method: str
) -> EdgeMap:
    targets, values = [np.zeros(0, np.int64)], [np.zeros(0)]
    for row in rows:
        best = np.flatnonzero(row)
        if len(best) > top:
            ranks = row[best]
            best = best[ranks >= np.partition(ranks, len(best) - top)[len(best) - top]]
        best = best[np.argsort(-row[best], kind="stable")[:top]]
        targets.append(best)
        values.append(row[best])
    sources = np.repeat(starts, [len(best) for best in targets[1:]])
    columns = sources, np.concatenate(targets), np.concatenate(values)
    return EdgeMap(G.vertex_index, *columns, directed=True, name="pagerank", method=method)
