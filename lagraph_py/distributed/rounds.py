"""Run synchronous rounds on all ranks, until the labels repeat."""

from collections.abc import Iterator

import numpy as np

from ..algorithms.communities.rounds import check_rounds, fingerprints, until_stable
from .graph import DistributedGraph
from .results import DistributedMap


def run_rounds(
    G: DistributedGraph,
    name: str,
    rounds: Iterator[np.ndarray],
    iterations: int | None,
    max_iter: int,
    progress: bool,
) -> DistributedMap:
    """`rounds` yields the clusters of this rank's own vertices, as ranks among the labels."""
    check_rounds(iterations, max_iter)
    everyone, own = G.grid.everyone, G.placement.own
    own_part = fingerprints(own)
    clusters, done, converged = G.labels.ranks(own), 0, True
    if len(G):
        clusters, done, converged = until_stable(
            name,
            clusters,
            rounds,
            lambda labels: everyone.total(np.uint64(own_part(labels))),
            iterations,
            max_iter,
            progress and everyone.rank == 0,
            quiet=everyone.rank > 0,
        )
    return DistributedMap(G, G.labels.unranked(clusters), "cluster", done, converged)
