"""Closeness and harmonic centrality. Sources come in batches, so no table of all pairs is held."""

from contextlib import suppress

import numpy as np

from ...compiled import bfs as compiled
from ...compiled.word_search import distance_sums
from ...graph import Graph
from ...notation.common import release
from ...notation.tuned import bfs as notation
from ...notation.tuned.common import TooDeep
from ...resources import Advance, progress_bar
from ...results import VertexMap
from .. import choice
from ..checks import usable_weights
from ..paths.all_pairs import fill_distances
from ..paths.bfs import word_batches
from ..paths.shortest_paths import path_weights
from ..registry import algorithm

_METHODS = ("graphblas", "compiled")
_BATCH_CELLS = 1 << 21  # weighted distances that are held at a time


@algorithm("one over the mean distance to each vertex", cost="n(n + m)", methods=_METHODS)
def closeness(
    G: Graph, *, weighted: bool = False, method: str = "auto", progress: bool = False
) -> VertexMap:
    """One over the mean distance to each vertex, times the share of the others that reach it.

    Follows edge directions, towards the vertex. With `weighted`, weights are lengths of 0 or more.
    O(n(n + m)) time, O(n + m) memory.

    >>> closeness(Graph.from_edges([1, 2], [2, 3])).top(1)
    [(2, 1.0)]
    """
    (count, total, _), method = _incoming(G, weighted, "closeness", method, progress)
    values = count / np.where(total > 0, total, np.inf) * (count / max(len(G) - 1, 1))
    return VertexMap(G.vertex_index, values, name="closeness", method=method)


@algorithm("the sum of one over each distance to a vertex", cost="n(n + m)", methods=_METHODS)
def harmonic_centrality(
    G: Graph, *, weighted: bool = False, method: str = "auto", progress: bool = False
) -> VertexMap:
    """The sum of 1 / d over the distances d to each vertex. A distance of 0 adds nothing.

    Directions, weights and cost are as in `closeness`.

    >>> dict(harmonic_centrality(Graph.from_edges([1, 2], [2, 3])))
    {1: 1.5, 2: 2.0, 3: 1.5}
    """
    sums, method = _incoming(G, weighted, "harmonic centrality", method, progress)
    return VertexMap(G.vertex_index, sums[2].copy(), name="harmonic", method=method)


def _incoming(
    G: Graph, weighted: bool, user: str, method: str, progress: bool
) -> tuple[np.ndarray, str]:
    """Three rows, over the other vertices that reach each one: the sums of 1, d and 1 / d."""
    weighted = usable_weights(G, weighted, user).values is not None
    if len(G) == 0:
        return np.zeros((3, 0)), choice.for_bulk(G, method)
    with progress_bar(progress, user, len(G), "source") as advance:
        return (_by_length if weighted else _by_level)(G, method, advance)


def _by_level(G: Graph, method: str, advance: Advance) -> tuple[np.ndarray, str]:
    starts = np.flatnonzero(G.csr.degrees())
    if choice.for_bulk(G, method, len(G) // 64) == "graphblas":
        words, sums = notation.as_words(G.adjacency), np.zeros((3, len(G)))
        with suppress(TooDeep):
            for batch in word_batches(G, len(starts)):
                sums += notation.sums_by_words(words, starts[batch], choice.deepest(method))
                advance(len(starts[batch]))
            release(words.A, words.AT)
            return sums, "graphblas"
    if G.is_shallow and (found := distance_sums(G.csr_transpose, starts, advance)) is not None:
        return found, "compiled"
    return compiled.summaries(G.csr_transpose, np.arange(len(G)), advance)[:3], "compiled"


def _by_length(G: Graph, method: str, advance: Advance) -> tuple[np.ndarray, str]:
    path_weights(G, True)
    sums, width, ran = np.zeros((3, len(G))), max(4, _BATCH_CELLS // len(G)), method
    if method == "auto" and choice.for_bulk(G, method, len(G)) == "compiled":
        method = "compiled"  # each batch alone might pass for a tiny job
    for first in range(0, len(G), width):
        starts = np.arange(first, min(first + width, len(G)))
        distances = np.empty((len(starts), len(G)))
        ran = fill_distances(G, starts, distances, method, advance)
        reached = np.isfinite(distances)
        sums[0] += reached.sum(axis=0)
        sums[1] += distances.sum(axis=0, where=reached)
        sums[2] += np.divide(1, distances, out=distances, where=distances > 0).sum(axis=0)
    sums[0] -= 1
    return sums, ran
