"""Markov clustering."""

import math

import numpy as np
from graphblas import Matrix

from ...errors import ConvergenceWarning, warn
from ...graph import Graph
from ...graph.csr import CSR
from ...notation.common import release
from ...notation.tuned import blocks, markov
from ...resources import progress_bar, require_memory
from ...results import Partition
from ..checks import affinities, check_integer, check_number
from ..registry import algorithm

_NAME = "Markov clustering"
_SETTLED = 1e-6  # the greatest change of a flow in the last round
# Between equal choices the flow balances for ever, as it does all along a path or a grid.
_JITTER = 0.01  # the most by which a loop is made heavier, as a share


@algorithm(
    "clusters in which random walks stay",
    cost="n keep² per round at worst",
    options={
        "inflation": "the power that flows are raised to; a greater one gives smaller clusters",
        "keep": "the most flows that are kept for each vertex",
    },
)
def markov_clustering(
    G: Graph,
    *,
    inflation: float = 2,
    weighted: bool = True,
    keep: int = 100,
    seed: int = 0,
    max_iter: int = 100,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Van Dongen's MCL: square a random walk's matrix and favour its strong flows until it settles.

    Clusters are numbered from 0, and a greater `inflation` makes them smaller. Weights are
    affinities on the undirected view. Loops are replaced: each vertex gets one as heavy as its
    heaviest edge, plus up to 1% drawn from `seed` to break ties. From the start, a vertex keeps
    only its `keep` greatest flows, so memory is O(m + n keep) and a round is O(n keep²) at worst.
    After `max_iter` rounds it warns, and `.converged` is false.

    >>> markov_clustering(Graph.from_edges([1, 2, 3, 3, 4, 5, 6], [2, 3, 1, 4, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    check_number("inflation", inflation, 1, math.inf, "()")
    check_integer("keep", keep, 1)
    check_integer("seed", seed, 0)
    check_integer("max_iter", max_iter, 0)
    weights, _ = affinities(G, weighted, _NAME)
    clusters, done, converged = np.arange(len(G)), 0, True
    if weights.entries:
        keep = min(keep, len(G))
        M = _first_flow(weights, keep, seed)
        M, done, converged = _settle(M, float(inflation), keep, max_iter, progress)
        clusters = _joined_by(M)
    if not converged:
        warn(f"{_NAME} still changes after {max_iter} rounds; raise max_iter", ConvergenceWarning)
    return Partition(
        G.vertex_index,
        clusters,
        name="cluster",
        iterations=done,
        converged=converged,
        method="graphblas",
    )


def _first_flow(weights: CSR, keep: int, seed: int) -> Matrix:
    require_memory(96 * (weights.entries + weights.size), _NAME)
    A = weights.to_graphblas()
    loops = 1 + _JITTER * np.random.default_rng(seed).random(weights.size)
    M = markov.first_flow(A, loops, keep)
    release(A)
    return M


def _settle(
    M: Matrix, inflation: float, keep: int, max_iter: int, progress: bool
) -> tuple[Matrix, int, bool]:
    """Return the last flow, the rounds run, and whether it has settled."""
    with progress_bar(progress, _NAME, None, "round") as advance:
        for done in range(1, max_iter + 1):
            work = markov.products(M)
            block = min(int(work.sum()), blocks.BLOCK + M.nrows)
            require_memory(32 * int(np.minimum(work, keep).sum()) + 80 * block, _NAME, "lower keep")
            spent = M
            M = markov.next_flow(M, work, inflation, keep)
            settled = markov.settled(spent, M, _SETTLED)
            release(spent)
            advance(1)
            if settled:
                return M, done, True
    return M, max_iter, False


def _joined_by(M: Matrix) -> np.ndarray:
    """Number the sets of vertices that flows join. This empties M."""
    from scipy.sparse.csgraph import connected_components

    flows = CSR.from_graphblas(M, pattern=True)
    release(M)
    return connected_components(flows.scipy_view(), directed=False)[1].astype(np.int64)
