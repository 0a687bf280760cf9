"""Centralities, with NetworkX's signatures and scaling."""

import warnings
from collections import Counter
from collections.abc import Hashable
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted

_ABOVE_ZERO = 5e-324


def pagerank(
    G: Converted,
    alpha: float = 0.85,
    personalization: Any = None,
    max_iter: int = 100,
    tol: float = 1e-6,
    nstart: None = None,
    weight: Hashable = "weight",
    dangling: None = None,
) -> dict[Any, float]:
    from ..algorithms.centrality.pagerank import iterate, stopping_rule, teleport_vector
    from ..algorithms.checks import usable_weights

    shares = None
    if personalization is not None and len(G.nodes):
        shares = {
            G.index[node]: share for node, share in personalization.items() if node in G.index
        }
        if not sum(shares.values()):
            raise ZeroDivisionError
    graph, stop = G.graph(weight), tol * len(G.nodes)
    stopping_rule(alpha, stop, max_iter, None)  # for its checks
    if len(graph) == 0:
        return {}
    weighted = usable_weights(graph, True, "PageRank").values is not None
    teleport = teleport_vector(graph, shares)
    # NetworkX's rounds and its rule for stopping, so the same ranks at its loose tolerance.
    ranks, _, change = iterate(graph, weighted, alpha, teleport, max_iter, stop, "power")
    if not change < stop:
        # Only NetworkX's own test of convergence can tell whether it would answer or raise.
        return nx.pagerank.orig_func(
            G.original, alpha, personalization, max_iter, tol, weight=weight
        )
    return G.by_node(ranks)


def _counted(G: Converted, weight: Hashable) -> Any:
    """The graph, unless NetworkX's exact test of ties could differ from our tolerance."""
    graph = G.lengths(weight, _ABOVE_ZERO)
    if graph.weighted:
        scaled = np.asarray(graph.float_csr.values) * 1024
        longest = min(scaled.sum(), len(graph) * scaled.max(initial=0))  # of any path
        if (scaled != np.rint(scaled)).any() or longest > 1e11:
            raise NotImplementedError("sums of these weights are rounded, which decides ties")
    return graph


def betweenness_centrality(
    G: Converted,
    k: int | None = None,
    normalized: bool = True,
    weight: Hashable = None,
    endpoints: bool = False,
    seed: Any = None,
) -> dict[Any, float]:
    size, graph = len(G.nodes), _counted(G, weight)
    if k is None or k == size:
        return G.by_node(lg.betweenness(graph, normalized=normalized, weighted=True))
    sources = [G.index[node] for node in seed.sample(G.nodes.tolist(), k)]
    values = lg.betweenness(graph, sources, normalized=normalized, weighted=True).to_numpy()
    if size > 2:
        # Each vertex is scaled up from the sampled sources other than itself.
        scale = np.full(size, (size - 1) / k)
        scale[sources] = (size - 1) / (k - 1) if k > 1 else np.nan
        values *= scale
    return G.by_node(values)


def betweenness_centrality_subset(
    G: Converted, sources: Any, targets: Any, normalized: bool = False, weight: Hashable = None
) -> dict[Any, float]:
    graph, values = _counted(G, weight), np.zeros(len(G.nodes))
    repeats = Counter(G.index[node] for node in sources)
    wanted = set(targets)
    ends = None if wanted >= G.index.keys() else [G.index[v] for v in wanted if v in G.index]
    for times in set(repeats.values()):
        rows = [row for row, count in repeats.items() if count == times]
        found = lg.betweenness(graph, rows, targets=ends, normalized=normalized, weighted=True)
        values += times * found.array
    return G.by_node(values)


def edge_betweenness_centrality(
    G: Converted,
    k: int | None = None,
    normalized: bool = True,
    weight: Hashable = None,
    seed: Any = None,
) -> dict[Any, float]:
    graph, size = _counted(G, weight), len(G.nodes)
    sources = None if k is None else [G.index[node] for node in seed.sample(G.nodes.tolist(), k)]
    found = lg.edge_betweenness(graph, sources, normalized=normalized, weighted=True)
    # NetworkX scales a sample up to all sources only from version 3.6 on.
    scale = 1 if k is None or nx.__version__.startswith("3.5") else size / k
    by_rows = {pair: scale * value for pair, value in found.items()}
    if not G.is_directed():
        by_rows |= {(v, u): value for (u, v), value in by_rows.items()}
    return {(u, v): by_rows[G.index[u], G.index[v]] for u, v in G.original.edges()}


def closeness_centrality(
    G: Converted,
    u: None = None,
    distance: Hashable = None,
    wf_improved: bool = True,
    sp: None = None,
) -> dict[Any, float]:
    return G.by_node(lg.closeness(G.lengths(distance), weighted=True))


def harmonic_centrality(
    G: Converted, nbunch: None = None, distance: Hashable = None, sources: None = None
) -> dict[Any, float]:
    return G.by_node(lg.harmonic_centrality(G.lengths(distance), weighted=True))


def _katz(G: Converted, alpha: float, beta: Any, weight: Hashable) -> dict[Any, float]:
    if isinstance(beta, dict):
        if beta.keys() != G.index.keys():
            raise nx.NetworkXError("beta dictionary must have a value for every node")
        beta = {G.index[node]: value for node, value in beta.items()}
    return G.by_node(_settled(lg.katz, G.lengths(weight), alpha, beta=beta))


def katz_centrality_numpy(
    G: Converted,
    alpha: float = 0.1,
    beta: Any = 1.0,
    normalized: bool = True,
    weight: Hashable = None,
) -> dict[Any, float]:
    scores = _katz(G, alpha, beta, weight)
    # Unlike its rounds, NetworkX's direct solution is scaled to a positive sum.
    return {node: -score for node, score in scores.items()} if sum(scores.values()) < 0 else scores


def katz_centrality(
    G: Converted,
    alpha: float = 0.1,
    beta: Any = 1.0,
    max_iter: int = 1000,
    tol: float = 1e-6,
    nstart: None = None,
    normalized: bool = True,
    weight: Hashable = None,
) -> dict[Any, float]:
    return _katz(G, alpha, beta, weight)


def _settled(function: Any, *arguments: Any, **options: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.ConvergenceWarning)
        result = function(*arguments, **options)
    if not all(part.converged for part in (result if isinstance(result, tuple) else [result])):
        raise NotImplementedError("our solver did not converge")
    return result


def eigenvector_centrality_numpy(
    G: Converted, weight: Hashable = None, max_iter: int = 50, tol: float = 0
) -> dict[Any, float]:
    if lg.strong_components(G.graph()).count > 1:
        raise nx.AmbiguousSolution("it does not give consistent results for disconnected graphs")
    return G.by_node(_settled(lg.eigenvector_centrality, G.lengths(weight, _ABOVE_ZERO), tol=1e-10))


def eigenvector_centrality(
    G: Converted,
    max_iter: int = 100,
    tol: float = 1e-6,
    nstart: None = None,
    weight: Hashable = None,
) -> dict[Any, float]:
    if lg.strong_components(G.graph()).count > 1:
        raise NotImplementedError("here the answer depends on where NetworkX's rounds stop")
    return eigenvector_centrality_numpy(G, weight or None)


def hits(
    G: Converted,
    max_iter: int = 100,
    tol: float = 1e-8,
    nstart: None = None,
    normalized: bool = True,
    method: str = "svd",
) -> tuple[dict[Any, float], dict[Any, float]]:
    if method not in ("svd", "power_iteration"):
        raise NotImplementedError(f"the method {method!r} is unknown")
    hubs, authorities = _settled(lg.hits, G.lengths("weight", _ABOVE_ZERO), tol=1e-10)
    return G.by_node(hubs), G.by_node(authorities)


def _degree_shares(G: Converted, direction: str) -> dict[Any, float]:
    if len(G.nodes) == 1:
        return dict.fromkeys(G.nodes, 1)
    return G.by_node(lg.degree(G.graph(), direction=direction).array * (1 / (len(G.nodes) - 1)))


degree_centrality = partial(_degree_shares, direction="both")
in_degree_centrality = partial(_degree_shares, direction="in")
out_degree_centrality = partial(_degree_shares, direction="out")
