"""Label propagation and peer pressure: in each round, every vertex holds an election."""

from collections.abc import Callable, Iterator

import numpy as np
from graphblas import Vector, binary

from ...compiled import elections as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import communities
from ...notation import peer_pressure as notation
from ...resources import in_parallel, row_chunks
from ...results import Partition
from ..checks import check_call, float_matrix, usable_weights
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
    round. Method: "sort".

    >>> label_propagation(Graph.from_edges([1, 2, 3, 4, 5, 6], [2, 3, 1, 5, 6, 4])).groups()
    [{1, 2, 3}, {4, 5, 6}]
    """
    check_call(G, method, "sort")
    check_rounds(iterations, max_iter)

    def rounds(labels: np.ndarray) -> Iterator[np.ndarray]:
        if method == "sort":
            return communities.cdlp([G.A, G.AT] if G.directed else [G.A], labels)
        voters = G.csr.with_values(None)
        return _elections(voters.beside(G.csr_transpose) if G.directed else voters, labels)

    return _run(G, "label propagation", rounds, iterations, max_iter, progress)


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
    clusters repeat, with a warning if they oscillate. O(n + m) per round. Method: "algebraic".

    >>> dict(peer_pressure(Graph.from_edges([1, 2, 3, 4], [2, 3, 1, 5])))
    {1: 1, 2: 1, 3: 1, 4: 4, 5: 4}
    """
    check_call(G, method, "algebraic")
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
            else:
                incoming = CSR(*votes.to_csc())
                votes.clear()
                yield from _elections(incoming, clusters)
        finally:
            votes.clear()

    return _run(G, "peer pressure", rounds, iterations, max_iter, progress)


def _run(
    G: Graph, name: str, rounds: Rounds, iterations: int | None, max_iter: int, progress: bool
) -> Partition:
    """Vertices vote with the ranks of their labels, so that the lowest label wins a tie."""
    order, ranks = G.vertex_index.order, np.empty(len(G), np.uint32)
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
    )


def _elections(voters: CSR, labels: np.ndarray) -> Iterator[np.ndarray]:
    chunks, longest = row_chunks(voters.indptr, cost=2), int(voters.degrees().max())

    def elect(rows: tuple[int, int], own: tuple[np.ndarray, np.ndarray]) -> None:
        kernels.elect(voters.indptr, voters.indices, voters.values, labels, elected, *own, *rows)

    def scratch() -> tuple[np.ndarray, np.ndarray]:
        kind = np.int32 if voters.values is None else np.int64
        return np.zeros(voters.size, kind), np.empty(longest + 1, np.uint32)

    while True:
        elected = labels.copy()
        in_parallel(elect, chunks, scratch)
        yield (labels := elected)
