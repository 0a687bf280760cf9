"""Degrees and Jaccard's coefficient."""

import numpy as np

from ..problem import Problem
from ..verification import equals, numbers, same_values
from . import forms
from .case import Case, on


def degrees(problem: Problem) -> np.ndarray:
    return np.asarray(problem.graph.csr.scipy_view().sum(axis=1))


def jaccard(problem: Problem, shares: np.ndarray) -> None:
    """Compare the two sets of neighbours at 1,000 edges."""
    A, edges = problem.undirected.csr.scipy_view(), problem.undirected.edge_csr()
    shares = numbers(shares, (edges.entries,))
    chosen = np.sort(np.random.default_rng(0).permutation(edges.entries)[:1000])
    u, v = edges.rows()[chosen], edges.indices[chosen]
    both = A[u] + A[v]
    expected = (both == 2).sum(axis=1) / np.diff(both.indptr)
    same_values(shares[chosen], expected, lambda i: f"edge ({u[i]}, {v[i]})", 1e-5, 1e-8)


CASES = [
    Case("degree", equals(degrees), "degree"),
    Case("jaccard", jaccard, "jaccard", inputs=on("undirected"), form=forms.per_edge),
]
