"""Communities of high modularity: Louvain (Blondel et al.) and Leiden (Traag et al.)."""

import math
from typing import Literal, get_args

import numpy as np
from graphblas import Matrix, binary, select

from ...compiled import components
from ...compiled import louvain as compiled
from ...errors import ArgumentError, check_flag
from ...graph import Graph
from ...notation import communities
from ...notation.tuned import louvain as notation
from ...notation.tuned.components import hook_within
from ...resources import progress_bar
from ...results import Partition
from ..checks import check_integer, check_number
from ..registry import algorithm
from ..structure.components import number_roots
from .null_model import null_model

Quality = Literal["modularity", "cpm"]

_THOROUGH = 3  # times as many iterations
_OPTIONS = {"quality": "what to raise: modularity, or cpm, for which the resolution is a density"}


@algorithm(
    "communities of high modularity",
    cost="about n + m",
    methods=("graphblas", "compiled", "algebraic"),
    options=_OPTIONS,
)
def louvain(
    G: Graph,
    *,
    resolution: float = 1,
    seed: int = 0,
    weighted: bool = True,
    directed: bool = False,
    quality: Quality = "modularity",
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Communities of high modularity, each of them connected, numbered in order of appearance.

    Takes the undirected view, with weights; with `directed`, it raises the directed `modularity`.
    A higher `resolution` gives smaller communities. `quality="cpm"` raises the constant Potts model
    instead: the weight inside communities, less `resolution` for each pair of vertices in one (each
    ordered pair, if `directed`). So give it a density, below the weight of an edge. About O(n + m).
    The method "algebraic" takes O(n²) per sweep.

    >>> louvain(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    return _communities(
        G, "Louvain", resolution, seed, weighted, directed, quality, method, progress
    )


@algorithm(
    "communities of higher modularity than Louvain's, as a rule",
    cost="about n + m",
    methods=("graphblas", "compiled"),
    options=_OPTIONS,
)
def leiden(
    G: Graph,
    *,
    resolution: float = 1,
    seed: int = 0,
    weighted: bool = True,
    directed: bool = False,
    quality: Quality = "modularity",
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """As `louvain`, but a community is merged in well-connected parts, which can still leave it.

    It runs twice as many iterations, in about three times Louvain's time. About O(n + m).

    >>> leiden(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    return _communities(
        G, "Leiden", resolution, seed, weighted, directed, quality, method, progress
    )


def _communities(
    G: Graph, name: str, resolution: float, seed: int, weighted: bool, directed: bool,
    quality: Quality, method: str, progress: bool,
) -> Partition:  # fmt: skip
    check_number("resolution", resolution, 0, math.inf, "[)")
    check_integer("seed", seed, 0)
    if quality not in get_args(Quality):
        raise ArgumentError(f"unknown quality {quality!r}; choose from modularity, cpm")
    check_flag("directed", directed)
    directed, refined = directed and G.directed, name == "Leiden"
    # Where chance weighs more, first moves are often regretted, and the search must undo them.
    thorough = directed or quality == "cpm"
    iterations = (_THOROUGH if thorough else 1) * (2 if refined else 1)
    method = "compiled" if method == "auto" else method
    model = null_model(G, quality, resolution, weighted, directed, name)
    A, mass, surplus, resolution = model
    # Splitting a community into its components never lowers the quality.
    if not mass.any():
        community = np.arange(A.size, dtype=np.uint32)
    elif method == "compiled":
        with progress_bar(progress, name, None, " vertices") as advance:
            community = compiled.communities(
                A, mass, resolution, seed, refined, advance, surplus, iterations, thorough
            )
        community = components.components(A, A, community)
    else:
        W = A.to_graphblas()
        if method == "graphblas":
            level = notation.first_level(W, mass, resolution, surplus, thorough)
            community = (notation.leiden if refined else notation.louvain)(level, seed, iterations)
            level.G.clear()
        elif thorough:
            Left, Right = map(Matrix.from_dense, model.factors())
            community = communities.general_louvain(W, Left, Right, seed).to_coo()[1]
        else:
            W(binary.plus) << select.diag(W)
            community = communities.louvain(W, float(resolution), seed).to_coo()[1]
        community = number_roots(hook_within(W, community))
        W.clear()
    return Partition(G.vertex_index, community, name="community", method=method)
