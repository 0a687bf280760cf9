"""The paper's method: follow the Laplacian's eigenvectors as p falls, and cluster at each p."""

from dataclasses import dataclass

import numpy as np

from .energy import Energy
from .grassmann import minimise
from .kmeans import best_clusters
from .laplacian import Laplacian


@dataclass
class Solution:
    clusters: np.ndarray
    embedding: np.ndarray
    cuts: dict[float, float]  # at each p
    steps: int = 0  # of Newton's method
    converged: bool = True


def falling_powers(last: float) -> list[float]:
    """From 2 down to `last`, by a tenth each time."""
    falling = (round(2 * 0.9**step, 6) for step in range(7))
    return [*(p for p in falling if p > last), float(last)]


class Search:
    """The clusters found so far, for a graph whose components, `pieces`, are fewer than k."""

    def __init__(
        self, graph: Laplacian, pieces: np.ndarray, k: int, random: np.random.Generator
    ) -> None:
        self.graph = graph
        self.random = random
        self.null = graph.indicators(pieces)
        self.U, self.converged = graph.lowest_eigenvectors(k - len(self.null), self.null, random)
        self.steps = 0
        self.cuts: dict[float, float] = {}
        self.clusters: dict[float, np.ndarray] = {}  # by their cut

    def lower_to(self, energy: Energy, starts: int) -> None:
        """Go on to the p of `energy`, and run k-means there from that many starts."""
        if energy.p < 2:
            self.U, steps = minimise(energy, self.U, self.null)
            self.steps += steps
        embedding = np.vstack([self.null, self.U]).T.copy()
        clusters = best_clusters(self.graph, embedding, self.random, starts)
        self.cuts[energy.p] = cut = self.graph.cut(clusters)
        self.clusters[cut] = clusters
        if cut == min(self.clusters):
            self.embedding = embedding

    def ranked(self) -> list[np.ndarray]:
        """The different partitions, lowest cut first."""
        return [self.clusters[cut] for cut in sorted(self.clusters)]

    def best(self) -> Solution:
        return Solution(self.ranked()[0], self.embedding, self.cuts, self.steps, self.converged)
