"""Communities of high modularity: Louvain (Blondel et al.) and Leiden (Traag et al.)."""

import math

import numpy as np
from graphblas import binary, select

from ...compiled import components
from ...compiled import louvain as compiled
from ...graph import Graph
from ...notation import communities
from ...notation.tuned import louvain as notation
from ...notation.tuned.components import hook_within
from ...resources import progress_bar
from ...results import Partition
from ..checks import affinities, check_integer, check_number
from ..registry import algorithm
from ..structure.components import number_roots
from .quality import strengths


@algorithm(
    "communities of high modularity",
    cost="about n + m",
    methods=("graphblas", "compiled", "algebraic"),
)
def louvain(
    G: Graph,
    *,
    resolution: float = 1,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Communities of high modularity, each of them connected, numbered in order of appearance.

    Takes the undirected view, with weights. A higher `resolution` gives smaller communities. About
    O(n + m); the method "algebraic" takes O(n²) per sweep.

    >>> louvain(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    return _communities(G, "Louvain", resolution, seed, weighted, method, progress)


@algorithm(
    "communities of higher modularity than Louvain's, as a rule",
    cost="about n + m",
    methods=("graphblas", "compiled"),
)
def leiden(
    G: Graph,
    *,
    resolution: float = 1,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """As `louvain`, but a community is merged in well-connected parts, which can still leave it.

    It runs two iterations, in about three times Louvain's time. About O(n + m).

    >>> leiden(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    return _communities(G, "Leiden", resolution, seed, weighted, method, progress)


def _communities(
    G: Graph, name: str, resolution: float, seed: int, weighted: bool, method: str, progress: bool
) -> Partition:
    check_number("resolution", resolution, 0, math.inf, "[)")
    check_integer("seed", seed, 0)
    method = "compiled" if method == "auto" else method
    A, _ = affinities(G, weighted, name)
    strength = strengths(A, G.num_loops > 0)
    # Splitting a community into its components never lowers the modularity.
    if not strength.any():
        community = np.arange(A.size, dtype=np.uint32)
    elif method == "compiled":
        with progress_bar(progress, name, None, " vertices") as advance:
            community = compiled.communities(
                A, strength, resolution, seed, name == "Leiden", advance
            )
        community = components.components(A, A, community)
    else:
        W = A.to_graphblas()
        if method == "graphblas":
            level = notation.first_level(W, strength, resolution)
            community = (notation.leiden if name == "Leiden" else notation.louvain)(level, seed)
            level.G.clear()
        else:
            W(binary.plus) << select.diag(W)
            community = communities.louvain(W, float(resolution), seed).to_coo()[1]
        community = number_roots(hook_within(W, community))
        W.clear()
    return Partition(G.vertex_index, community, name="community", method=method)
