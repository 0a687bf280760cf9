"""Personalised PageRank from many sources."""

from collections.abc import Hashable, Iterable
from threading import Lock

import numpy as np
from graphblas import Matrix

from ...errors import ConvergenceWarning, warn
from ...graph import Graph
from ...notation import personalized_pagerank as notation
from ...notation.common import release
from ...notation.tuned import personalized_pagerank as tuned
from ...notation.tuned.panels import lanes, on_threads
from ...resources import available_memory, progress_bar, require_memory
from ...results import EdgeMap, PairMap
from ..checks import check_integer, check_number, float_matrix, rows_of, usable_weights
from ..registry import algorithm
from .pagerank import is_well_scaled, stopping_rule, unconverged_message
from .walks import walk_matrix

_BYTES_PER_VERTEX = 10 * 8 * tuned.WIDTH  # the arrays of a panel, and its rows of ranks
_BYTES_PER_ENTRY = 32  # the walk's matrix, twice while it is made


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
    starts = rows_of(G, sources)
    if top is not None:
        check_integer("top", top, 1)
        starts = starts[np.sort(np.unique(starts, return_index=True)[1])]  # a pair comes once
    row_bytes = 8 * len(G) if top is None else 48 * min(int(top), len(G))
    held = row_bytes * len(starts) + _BYTES_PER_ENTRY * G.csr.entries
    panel_bytes = _BYTES_PER_VERTEX * len(G)
    require_memory(
        held + panel_bytes,
        f"the ranks of {len(G):,} vertices from {len(starts):,} sources",
        "take fewer sources, or keep the best few of each with top=",
    )
    ran = "graphblas" if method == "auto" else method
    table = np.empty((len(starts) if top is None else 0, len(G)))
    best: dict[int, tuple[np.ndarray, np.ndarray]] = {}
    changes, counting = np.empty(len(starts)), Lock()
    with progress_bar(progress, "PageRank", len(starts), "source") as advance:

        def keep(place: int, ranks: np.ndarray, change: float) -> None:
            changes[place] = change
            if top is None:
                table[place] = ranks
            else:
                best[place] = _greatest(ranks, top)
            with counting:
                advance(1)

        if len(starts) and ran == "power":
            _literal(_transposed_walk(G, weighted, float(damping)), starts, rounds, stop, keep)
        elif len(starts):
            fitting = max(1, (available_memory() - held) // panel_bytes) if lanes(len(G)) > 1 else 1
            walk = _walk(G, weighted, float(damping), stop)
            tuned.solve(walk, starts, rounds, stop, min(lanes(len(G)), fitting), keep)
            walk.clear()
    if len(unsettled := changes[~(changes < stop)]):
        message = unconverged_message(unsettled.max(), rounds)
        warn(f"from {len(unsettled):,} of {len(starts):,} sources, {message}", ConvergenceWarning)
    if top is None:
        return PairMap(G.vertex_index, starts, table, np.inf, "pagerank", ran)
    return _as_edges(G, starts, [best[place] for place in range(len(starts))], ran)


def _literal(WT: Matrix, starts: np.ndarray, rounds: int, stop: float, keep: tuned.Keep) -> None:
    for first in range(0, len(starts), tuned.WIDTH):
        group = starts[first : first + tuned.WIDTH]
        with on_threads(1):
            R, change = notation.personalized_pagerank(WT, group, rounds, stop)
        for j, ranks in enumerate(R.to_dense(0.0).T):
            keep(first + j, ranks, change.get(j))
        release(R)
    release(WT)


def _walk(G: Graph, weighted: bool, alpha: float, stop: float) -> tuned.Walk:
    if not G.directed and stop > 0 and (not weighted or is_well_scaled(*G.weight_range)):
        return tuned.symmetric_walk(float_matrix(G, weighted), alpha)
    return tuned.directed_walk(_transposed_walk(G, weighted, alpha))


def _transposed_walk(G: Graph, weighted: bool, alpha: float) -> Matrix:
    W = walk_matrix(G, weighted, alpha)
    W << W.T
    return W


def _greatest(ranks: np.ndarray, top: int) -> tuple[np.ndarray, np.ndarray]:
    """The vertices with the greatest positive ranks, best first, and those ranks."""
    best = np.flatnonzero(ranks)
    if (spare := len(best) - int(top)) > 0:
        positive = ranks[best]
        best = best[positive >= np.partition(positive, spare)[spare]]
    best = best[np.argsort(-ranks[best], kind="stable")[:top]]
    return best, ranks[best]


def _as_edges(
    G: Graph, starts: np.ndarray, rows: list[tuple[np.ndarray, np.ndarray]], method: str
) -> EdgeMap:
    sources = np.repeat(starts, [len(best) for best, _ in rows])
    targets = np.concatenate([starts[:0], *(best for best, _ in rows)])
    ranks = np.concatenate([np.zeros(0), *(values for _, values in rows)])
    return EdgeMap(
        G.vertex_index, sources, targets, ranks, directed=True, name="pagerank", method=method
    )
