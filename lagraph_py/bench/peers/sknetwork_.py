"""scikit-network. Its triangle count is left out: it takes over 20 s on 100,000 edges."""

from typing import Any

import numpy as np
import scipy.sparse
from sknetwork import clustering, path, ranking, topology

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, from_each


def _matrix(G: Graph) -> Any:
    return scipy.sparse.csr_matrix(G.to_scipy())


def bfs(problem: Problem) -> Trial:
    A = _matrix(problem.graph)
    return from_each(
        problem.sources, lambda s: path.get_distances(A, s), lambda d: np.where(d < 0, np.inf, d)
    )


def pagerank(problem: Problem) -> Trial:
    A = _matrix(problem.graph)
    return Trial(lambda: ranking.PageRank(DAMPING, n_iter=1000, tol=TOLERANCE).fit_predict(A))


def components(problem: Problem) -> Trial:
    A = _matrix(problem.graph)
    return Trial(lambda: topology.get_connected_components(A))


def louvain(problem: Problem) -> Trial:
    A = _matrix(problem.affinity)
    options = {"modularity": "newman", "return_probs": False, "return_aggregate": False}
    return Trial(lambda: clustering.Louvain(**options).fit_predict(A))


def hits(problem: Problem) -> Trial:
    A = _matrix(problem.graph)
    return Trial(
        lambda: ranking.HITS().fit(A),
        lambda found: np.array([found.scores_row_, found.scores_col_]),
    )
