"""Strong components, cores, trusses and spanning forests."""

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from .. import references
from ..problem import Problem
from ..verification import known, require


def strong_components(problem: Problem, answer: np.ndarray) -> None:
    count, expected = csgraph.connected_components(problem.graph.to_scipy(), connection="strong")
    require(len(answer) == len(expected), "some vertices have no component")
    pairs = np.unique(np.column_stack([answer, expected]), axis=0)
    require(len(pairs) == len(np.unique(answer)) == count, "the components differ")


def core_numbers(problem: Problem) -> np.ndarray:
    A = problem.undirected.csr.scipy_view()
    degrees, cores, k = problem.undirected.csr.degrees(), np.full(problem.size, -1), 0
    while (cores < 0).any():
        k = max(k, degrees[cores < 0].min())
        layer = np.flatnonzero((cores < 0) & (degrees <= k))
        cores[layer] = k
        np.subtract.at(degrees, A[layer].indices, 1)
    return cores


def core_size(problem: Problem) -> int:
    return int(np.count_nonzero(known(core_numbers, problem) >= problem.k))


def truss_numbers(problem: Problem, numbers: np.ndarray) -> None:
    """Compare the size of one truss."""
    require(len(numbers) == problem.undirected.num_edges, "some edges have no number")
    size = np.count_nonzero(numbers >= problem.k)
    require(size == known(references.truss_edges, problem), f"the {problem.k}-truss differs")


def forest_input(problem: Problem) -> scipy.sparse.csr_array:
    """Each edge once. The weights are `lengths`, since SciPy's forests lose edges of weight 0."""
    return problem.lengths.to_undirected().edge_csr().scipy_view().copy()


def forest(problem: Problem) -> np.ndarray:
    """The number of edges and the total weight."""
    tree = csgraph.minimum_spanning_tree(forest_input(problem))
    return np.array([tree.nnz, tree.sum()])
