"""PageRank and betweenness, with NetworkX's signatures and scaling."""

import warnings
from collections import Counter
from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted, with_their_errors


@with_their_errors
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
    shares = None
    if personalization is not None and len(G.nodes):
        shares = {
            G.index[node]: share for node, share in personalization.items() if node in G.index
        }
        if not sum(shares.values()):
            raise ZeroDivisionError
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.ConvergenceWarning)
        ranks = lg.pagerank(
            G.graph(weight),
            damping=alpha,
            tol=tol * len(G.nodes),
            max_iter=max_iter,
            personalization=shares,
            method="power",  # the same rounds, so the same ranks at NetworkX's loose tolerance
        )
    if not ranks.converged:
        raise nx.PowerIterationFailedConvergence(max_iter)
    return G.by_node(ranks)


def betweenness_centrality(
    G: Converted,
    k: int | None = None,
    normalized: bool = True,
    weight: None = None,
    endpoints: bool = False,
    seed: Any = None,
) -> dict[Any, float]:
    size = len(G.nodes)
    if k is None or k == size:
        return G.by_node(lg.betweenness(G.graph(), normalized=normalized))
    sources = [G.index[node] for node in seed.sample(G.nodes.tolist(), k)]
    values = lg.betweenness(G.graph(), sources, normalized=normalized).to_numpy()
    if size > 2:
        # Each vertex is scaled up from the sampled sources other than itself.
        scale = np.full(size, (size - 1) / k)
        scale[sources] = (size - 1) / (k - 1) if k > 1 else np.nan
        values *= scale
    return G.by_node(values)


def betweenness_centrality_subset(
    G: Converted, sources: Any, targets: Any, normalized: bool = False, weight: None = None
) -> dict[Any, float]:
    repeats, values = Counter(G.index[node] for node in sources), np.zeros(len(G.nodes))
    wanted = set(targets)
    ends = None if wanted >= G.index.keys() else [G.index[v] for v in wanted if v in G.index]
    for times in set(repeats.values()):
        rows = [row for row, count in repeats.items() if count == times]
        values += times * lg.betweenness(G.graph(), rows, targets=ends, normalized=normalized).array
    return G.by_node(values)
