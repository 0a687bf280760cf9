"""The measures of similarity: what a shared neighbour weighs, and how the sum becomes a score."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from ...errors import ArgumentError
from ...graph import Graph

MEASURES = ("common", "jaccard", "cosine", "adamic_adar", "resource_allocation")
OPTIONS = {"measure": f"one of {', '.join(MEASURES)}"}


def without_loops(G: Graph) -> csr_array:
    """The pattern of the undirected view."""
    U = G.to_undirected()
    A = U.csr.with_values(None)
    return (A.select(A.rows() != A.indices) if U.num_loops else A).scipy_view(bool)


@dataclass(frozen=True, eq=False)
class Measure:
    """A measure on one graph. Weights are whole numbers of a unit, so that sums are exact."""

    name: str
    weights: np.ndarray  # of each vertex, as a shared neighbour
    unit: float
    sizes: np.ndarray  # each vertex's neighbours, itself among them if it has a loop
    loops: np.ndarray

    @classmethod
    def on(cls, G: Graph, name: str) -> "Measure":
        if not isinstance(name, str) or name not in MEASURES:
            raise ArgumentError(f"unknown measure {name!r}; choose from {', '.join(MEASURES)}")
        A = G.to_undirected().csr
        sizes = A.degrees()
        loops = sizes - G.neighbour_counts
        counting = cls(name, np.ones(len(G), np.int64), 1.0, sizes, loops)
        if counting.counts:
            return counting
        degrees = sizes + loops  # a loop counts twice, as in NetworkX
        divisors = np.log(np.maximum(degrees, 1)) if name == "adamic_adar" else degrees
        weights = np.divide(1, divisors, out=np.zeros(len(G)), where=divisors > 0)
        greatest_sum = (A.with_values(None).scipy_view(bool) @ weights).max(initial=2)
        unit = 2.0 ** (math.ceil(math.log2(greatest_sum)) - 62)
        return replace(counting, weights=np.rint(weights / unit).astype(np.int64), unit=unit)

    @property
    def counts(self) -> bool:
        """Whether every shared neighbour weighs 1."""
        return self.name in ("common", "jaccard", "cosine")

    @property
    def blur(self) -> float:
        """Ranking drops the last 21 bits of a sum of fractions, so 1/3 + 1/6 ties with 1/2."""
        return 1.0 if self.counts else 2.0**21 + 1

    def among(self, vertices: np.ndarray) -> "Measure":
        """For comparing only those vertices, numbered anew. Their neighbours keep their numbers."""
        return replace(self, sizes=self.sizes[vertices], loops=self.loops[vertices])

    def scores(
        self, sums: np.ndarray, u: np.ndarray, v: np.ndarray, joined: np.ndarray | None = None
    ) -> np.ndarray:
        """The pairs' scores. `joined` tells which are edges, and matters only with loops."""
        if self.name == "common":
            return sums
        if self.name == "cosine":  # one division of whole numbers, so that equal ratios tie
            return np.sqrt(sums * sums / np.maximum(self.sizes[u] * self.sizes[v], 1))
        if self.name != "jaccard":
            return sums * self.unit
        either = self.sizes[u] + self.sizes[v] - sums
        if joined is not None:  # a vertex with a loop is then in both sets, but is never shared
            either -= np.where(u == v, self.loops[u], joined * (self.loops[u] + self.loops[v]))
        return sums / np.maximum(either, 1)

    def keys(self, scores: np.ndarray) -> np.ndarray:
        """What is compared in a ranking."""
        return scores if self.counts else scores * self.blur - (scores * self.blur - scores)
