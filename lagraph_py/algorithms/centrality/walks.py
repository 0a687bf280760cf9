"""A graph's random walk, as the algorithms on many vectors take it."""

from graphblas import Matrix

from ...graph import Graph
from ...notation.common import release, unit_rows
from ...notation.transitions import transitions
from ..checks import float_matrix
from .pagerank import is_well_scaled


def walk_matrix(G: Graph, weighted: bool, damping: float = 1.0) -> Matrix:
    """A new FP64 matrix of the chance of each step. Weights may be of any scale."""
    A = float_matrix(G, weighted)
    if not weighted or is_well_scaled(*G.weight_range):
        return transitions(A, damping)
    Scaled = unit_rows(A)
    W = transitions(Scaled, damping)
    release(Scaled)
    return W
