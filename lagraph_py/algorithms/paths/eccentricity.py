"""Eccentricities and the diameter, with Takes and Kosters's bounds, which spare most searches.

A search from w gives its eccentricity e. Any v that can reach w, and be reached from it, then has
an eccentricity of at least d(v, w) and e - d(w, v), and at most d(v, w) + e.
"""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from ...compiled import bfs as compiled
from ...errors import ArgumentError
from ...graph import Graph
from ...notation.common import release
from ...notation.tuned import bfs as notation
from ...notation.tuned.common import TooDeep
from ...resources import Advance, progress_bar
from ...results import VertexMap
from .. import choice
from ..registry import algorithm
from ..structure.components import connected_components
from .bfs import for_many_searches, search, word_batches

_METHODS = ("graphblas", "compiled")
_PATIENCE = 24  # searches, over which the bounds must have settled enough vertices to go on

Unsettled = Callable[[np.ndarray, np.ndarray], np.ndarray]


@algorithm(
    "the number of edges from each vertex to the farthest one",
    cost="n(n + m) at worst, mostly far less",
    methods=_METHODS,
)
def eccentricity(G: Graph, *, method: str = "auto", progress: bool = False) -> VertexMap:
    """The number of edges from each vertex to the farthest one that it reaches.

    Follows edge directions and ignores weights. A graph in several components is an error.
    O(n(n + m)) at worst, and on most graphs far less.

    >>> dict(eccentricity(Graph.from_edges([1, 2], [2, 3])))
    {1: 2, 2: 1, 3: 2}
    """
    values, method = _lower_bounds(G, np.less, method, progress)
    return VertexMap(G.vertex_index, values, name="eccentricity", method=method)


@algorithm(
    "the greatest number of edges on a shortest path",
    cost="n(n + m) at worst, mostly far less",
    methods=_METHODS,
)
def diameter(G: Graph, *, method: str = "auto", progress: bool = False) -> int:
    """The greatest `eccentricity`, which takes far fewer searches to find; 0 without vertices.

    >>> diameter(Graph.from_edges([1, 2], [2, 3]))
    2
    """
    lower, _ = _lower_bounds(G, lambda lower, upper: upper > lower.max(), method, progress)
    return int(lower.max(initial=0))


def _lower_bounds(
    G: Graph, unsettled: Unsettled, method: str, progress: bool
) -> tuple[np.ndarray, str]:
    """Search until no vertex is `unsettled`. Returns the lower bounds, and the method that ran."""
    if (count := connected_components(G).count) > 1:
        raise ArgumentError(
            f"the graph has {count:,} components, so some distances are infinite; "
            "take G.largest_component() first"
        )
    ran = choice.for_search(G, method)
    lower = np.zeros(len(G), np.int64)
    if len(G) < 2:
        return lower, ran
    upper, degrees = _ceilings(G), G.csr.degrees()
    tie = degrees / (degrees.max() + 1)  # hubs come first
    back = G.reverse() if G.directed else G
    worth = 32 if G.is_shallow else 2  # plain searches that one with bounds costs
    history: list[int] = []
    with progress_bar(progress, "searches", None, " searches") as advance:
        while len(waiting := np.flatnonzero(unsettled(lower, upper))):
            history.append(len(waiting))
            if len(history) > _PATIENCE and history[-_PATIENCE] - len(waiting) < worth * _PATIENCE:
                lower[waiting], ran = _depths(G, waiting, method, advance)
                break
            if len(history) % 2:  # by turns a vertex at the rim, and one in the middle
                w = waiting[np.argmax(upper[waiting] + tie[waiting])]
            else:
                w = np.argmin(np.where(tie < 0, np.inf, 2 * len(G) * lower + upper - tie))
            away, ran = search(G, int(w), method)
            toward = search(back, int(w), method)[0] if G.directed else away
            mutual, depth = (away >= 0) & (toward >= 0), away.max()
            np.maximum(lower, np.maximum(toward, (depth - away) * mutual), out=lower)
            np.minimum(upper, toward + depth, out=upper, where=mutual)
            tie[w] = -1  # it is not to be searched again
            advance(1)
    return lower, ran


def _ceilings(G: Graph) -> np.ndarray:
    """First upper bounds: the most vertices in a chain of strong components, less one."""
    if not G.directed:
        return np.full(len(G), len(G) - 1)
    from scipy.sparse.csgraph import connected_components as strong

    count, part = strong(G.csr.with_values(None).scipy_view(), connection="strong")
    tails, heads = part[G.csr.rows()].astype(np.int64), part[G.csr.indices]
    if (heads > tails).any():  # SciPy numbers a component after those that it leads to
        return np.full(len(G), len(G) - 1)
    sizes = np.bincount(part).tolist()
    chain = sizes.copy()
    for link in np.unique((tails * count + heads)[tails != heads]).tolist():
        tail, head = divmod(link, count)
        chain[tail] = max(chain[tail], sizes[tail] + chain[head])
    return np.array(chain)[part] - 1


def _depths(G: Graph, starts: np.ndarray, method: str, advance: Advance) -> tuple[np.ndarray, str]:
    if for_many_searches(G, method, len(starts)) == "graphblas":
        words, depths = notation.as_words(G.adjacency), []
        with suppress(TooDeep):
            for batch in word_batches(G, len(starts)):
                depths.append(
                    notation.depths_by_words(words, starts[batch], choice.deepest(method))
                )
                advance(len(depths[-1]))
            release(words.A, words.AT)
            return np.concatenate(depths), "graphblas"
    return compiled.summaries(G.csr, starts, advance)[3].astype(np.int64), "compiled"
