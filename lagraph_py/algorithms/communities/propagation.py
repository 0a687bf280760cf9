"""Label propagation and peer pressure: in each round, every vertex follows its neighbours."""

from collections.abc import Callable, Iterator

import numpy as np
from graphblas import Vector, binary

from ...compiled.elections import elections
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import communities
from ...notation import peer_pressure as notation
from ...notation.tuned.communities import propagate
from ...notation.tuned.peer_pressure import by_rows
from ...results import Partition
from ..checks import float_matrix, usable_weights
from ..registry import algorithm
from .rounds import check_rounds, fingerprints, until_stable

Rounds = Callable[[np.ndarray], Iterator[np.ndarray]]


@algorithm(
    "clusters in which each vertex has its neighbours' most frequent label",
    cost="n + m per round",
    methods=("graphblas", "compiled", "sort"),
)
def label_propagation(
    G: Graph,
    *,
    iterations: int | None = None,
    max_iter: int = 100,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Graphalytics' CDLP: all vertices at once take the lowest of the commonest labels around.

    Values are vertex labels. Ignores weights; a neighbour in both directions counts twice. Runs
    `iterations` rounds, or until the labels repeat, with a warning if they oscillate. O(n + m) per
    round.

    >>> label_propagation(Graph.from_edges([1, 2, 3, 4, 5, 6], [2, 3, 1, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    method = "compiled" if method == "auto" else method
    check_rounds(iterations, max_iter)

    def rounds(labels: np.ndarray) -> Iterator[np.ndarray]:
        if method != "compiled":
            form = communities.cdlp if method == "sort" else propagate
            return form([G.A, G.AT] if G.directed else [G.A], labels)
        voters = G.csr.with_values(None)
        return elections(voters.beside(G.csr_transpose) if G.directed else voters, labels)

    return _run(G, "label propagation", method, rounds, iterations, max_iter, progress)


@algorithm(
    "clusters in which each vertex follows its neighbours' votes",
    cost="n + m per round",
    methods=("graphblas", "compiled", "algebraic"),
)
def peer_pressure(
    G: Graph,
    *,
    iterations: int | None = None,
    max_iter: int = 100,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> Partition:
    """Peer pressure: all vertices at once join the cluster that sends them the most votes.

    Values are vertex labels, and the lowest wins a tie. A vertex without a loop gets one of weight
    1, and shares one vote among its out-edges by weight. Runs `iterations` rounds, or until the
    clusters repeat, with a warning if they oscillate. O(n + m) per round.

    >>> dict(peer_pressure(Graph.from_edges([1, 2, 3, 4], [2, 3, 1, 5])))
    {1: 1, 2: 1, 3: 1, 4: 4, 5: 4}
    """
    method = "compiled" if method == "auto" else method
    check_rounds(iterations, max_iter)
    weighted = usable_weights(G, weighted, "peer pressure").values is not None

    def rounds(clusters: np.ndarray) -> Iterator[np.ndarray]:
        loops = Vector.from_scalar(1.0, len(G)).diag()
        A = binary.first(float_matrix(G, weighted) | loops).new()
        votes = notation.normalise(A, len(G), weighted)
        A.clear()
        try:
            if method == "algebraic":
                yield from notation.peer_pressure(votes, clusters)
            elif method == "graphblas":
                yield from by_rows(votes, clusters)
            else:
                incoming = CSR(*votes.to_csc())
                votes.clear()
                yield from elections(incoming, clusters)
        finally:
            votes.clear()

    return _run(G, "peer pressure", method, rounds, iterations, max_iter, progress)


def _run(
    G: Graph,
    name: str,
    method: str,
    rounds: Rounds,
    iterations: int | None,
    max_iter: int,
    progress: bool,
) -> Partition:
    """Vertices vote with the ranks of their labels, so that the lowest label wins a tie."""
    order = G.vertex_index.order
    ranks = np.empty(len(G), np.uint32)
    ranks[order] = np.arange(len(G))
    done, converged = 0, True
    if len(G):
        fingerprint = fingerprints(np.arange(len(G)))
        ranks, done, converged = until_stable(
            name, ranks, rounds(ranks), fingerprint, iterations, max_iter, progress
        )
    return Partition(
        G.vertex_index,
        order[ranks],
        name="cluster",
        names_vertices=True,
        iterations=done,
        converged=converged,
        method=method,
    )
