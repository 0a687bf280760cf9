"""Degrees and Jaccard's coefficient."""

import numpy as np

from ..problem import Problem
from ..verification import require


def degrees(problem: Problem) -> np.ndarray:
    return np.asarray(problem.graph.csr.scipy_view().sum(axis=1))


def jaccard(problem: Problem, shares: np.ndarray) -> None:
    """Compare the two sets of neighbours at 1,000 edges."""
    A, edges = problem.undirected.csr.scipy_view(), problem.undirected.edge_csr()
    require(len(shares) == edges.entries, "the answer has the wrong shape")
    chosen = np.random.default_rng(0).permutation(edges.entries)[:1000]
    both = A[edges.rows()[chosen]] + A[edges.indices[chosen]]
    expected = (both == 2).sum(axis=1) / np.diff(both.indptr)
    require(np.allclose(shares[chosen], expected), "the values differ")
