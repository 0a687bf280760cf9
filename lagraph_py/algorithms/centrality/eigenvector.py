"""Eigenvector centrality, and hubs and authorities."""

from functools import partial

import numpy as np
import scipy.sparse

from ...graph import Graph
from ...notation.tuned import eigenvector as notation
from ...notation.tuned.iteration import LEAST, Estimate
from ...results import VertexMap
from ..registry import algorithm
from . import spectrum


@algorithm(
    "scores in proportion to those of the vertices that point to each",
    cost="n + m per round",
    options=spectrum.OPTIONS,
)
def eigenvector_centrality(
    G: Graph,
    *,
    weighted: bool = True,
    tol: float = 1e-8,
    max_iter: int = 10_000,
    method: str = "auto",
) -> VertexMap:
    """The leading eigenvector of Aᵀ, with unit length and no negative entry.

    It is the limit of the power iteration from equal scores. So components with a smaller
    eigenvalue have 0, and on an acyclic graph only the ends of the longest paths score; `katz`
    suits such graphs better. `tol` limits the estimated distance to that vector. O(n + m) per
    round. Where products are slow, auto factorises the matrix, and `.method` is "scipy".

    >>> round(eigenvector_centrality(Graph.from_edges([1, 2], [2, 3]))[2], 4)
    0.7071
    """
    spectrum.check_stopping(tol, max_iter)
    G, weighted, _ = spectrum.scaled(G, weighted, "eigenvector centrality")
    found, ran = notation.Leading(0.0, np.zeros(0), 0, True), "graphblas"
    if len(G):
        found, ran = spectrum.leading(G, weighted, max_iter, tol, method)
    if not found.converged:
        spectrum.warn_unconverged("eigenvector centrality", found.rounds, max_iter)
    return _scores(G, found.vector, "eigenvector", found, ran)


@algorithm(
    "hubs, which point to good authorities, and authorities, to which good hubs point",
    cost="n + m per round",
    options=spectrum.OPTIONS,
    columns=("hub", "authority"),
)
def hits(
    G: Graph,
    *,
    weighted: bool = True,
    tol: float = 1e-8,
    max_iter: int = 10_000,
    method: str = "auto",
) -> tuple[VertexMap, VertexMap]:
    """Kleinberg's hub and authority scores, each summing to 1.

    They are the leading singular vectors of A. Where those are not unique, as on an undirected
    bipartite graph, they are the limit from equal authorities. Without edges all scores are equal.
    O(n + m) per round; `tol` and auto are as in `eigenvector_centrality`.

    >>> hubs, authorities = hits(Graph.from_edges([1, 2], [3, 3], directed=True))
    >>> round(hubs[1], 6), round(authorities[3], 6)
    (0.5, 1.0)
    """
    spectrum.check_stopping(tol, max_iter)
    G, weighted, _ = spectrum.scaled(G, weighted, "HITS")
    hubs = authorities = np.ones(len(G))
    found, ran = notation.Leading(0.0, authorities, 0, True), "graphblas"
    if G.csr.entries and (not weighted or G.weight_range[1] > 0):
        A, AT = G.float_adjacency[:2]
        product = notation.cocitation(A, AT, weighted)
        otherwise = partial(_authorities, G, weighted, max_iter, tol, method)
        estimate = spectrum.symmetric_limit(product, len(G), max_iter, tol, otherwise)
        found, ran = spectrum.judged(estimate, tol)
        authorities = found.vector
        hubs = notation.product(A, weighted)(authorities)
        authorities = notation.product(AT, weighted)(hubs)  # exactly 0 where no edge arrives
    if not found.converged:
        spectrum.warn_unconverged("HITS", found.rounds, max_iter)
    return (
        _scores(G, hubs / hubs.sum(), "hub", found, ran),
        _scores(G, authorities / authorities.sum(), "authority", found, ran),
    )


def _authorities(
    G: Graph, weighted: bool, rounds: int, tol: float, method: str, patience: int
) -> Estimate:
    """By the graph in which each vertex appears twice, first as a hub and then as an authority."""
    from scipy.sparse.csgraph import connected_components

    n, AT = len(G), spectrum.transposed(G, weighted)
    twice = scipy.sparse.block_array([[None, AT.T], [AT, None]], format="csr")
    if G.directed:
        start = np.repeat([0.0, 1.0], n)
        found = spectrum.by_components(twice, start, rounds, tol, method, patience)
        return found._replace(vector=found.vector[n:])
    # A² can barely tell λ from an eigenvalue near -λ, but A can. Their limits differ only on a
    # bipartite component, where A² scales each side by its share of the scores.
    found = spectrum.by_components(AT, np.ones(n), rounds, tol / 4, method, patience)
    side, opposite = connected_components(twice, connection="strong")[1].reshape(2, n)
    totals = np.bincount(side, found.vector, minlength=2 * n)
    shares = totals[side] / np.maximum(totals[side] + totals[opposite], LEAST)
    return found._replace(vector=notation.unit(shares * found.vector), error=4 * found.error)


def _scores(G: Graph, array: np.ndarray, name: str, found: notation.Leading, ran: str) -> VertexMap:
    return VertexMap(
        G.vertex_index,
        array,
        name=name,
        iterations=found.rounds,
        converged=found.converged,
        method=ran,
    )
