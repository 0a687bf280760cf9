"""The p-Laplacian's objective, gradient and Hessian for one column, in two equal forms."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from graphblas import Vector

from ....notation import p_spectral as notation
from ....resources import in_parallel
from .laplacian import Laplacian, Operator


class Energy:
    """By products with the incidence matrix, so each difference is raised to its power once."""

    def __init__(self, graph: Laplacian, p: float) -> None:
        self.graph, self.p = graph, p

    def each(self, function: Callable[[Any], Any], U: Iterable[Any]) -> list[Any]:
        """`function` of each row, on all threads if the graph is large enough to repay them."""
        rows = list(U)
        return in_parallel(function, rows) if self.graph.size > 5000 else list(map(function, rows))

    def objective(self, u: np.ndarray) -> float:
        gaps = abs(self.graph.differences(u))
        return float((self.graph.weights * gaps**self.p).sum() / self._norm(u))

    def gradient(self, u: np.ndarray) -> np.ndarray:
        differences, norm = self.graph.differences(u), self._norm(u)
        flow = self.graph.weights * self._phi(differences)
        value = (flow * differences).sum() / norm
        return self.p / norm * (self.graph.divergence(flow) - value * self._phi(u))

    def stiffness(self, u: np.ndarray, floor: float) -> np.ndarray:
        """The edge weights whose Laplacian is the approximate Hessian."""
        gaps = np.maximum(abs(self.graph.differences(u)), floor)
        return self.p * (self.p - 1) / self._norm(u) * self.graph.weights * gaps ** (self.p - 2)

    def hessian(self, u: np.ndarray, floor: float) -> Operator:
        return self.graph.operator(self.stiffness(u, floor))

    def _phi(self, x: np.ndarray) -> np.ndarray:
        return np.copysign(abs(x) ** (self.p - 1), x)

    def _norm(self, u: np.ndarray) -> float:
        return float((abs(u) ** self.p).sum())


class AlgebraicEnergy(Energy):
    """Line for line as the paper has it."""

    def __init__(self, graph: Laplacian, p: float) -> None:
        super().__init__(graph, p)
        self.W = graph.adjacency.to_graphblas()

    def objective(self, u: np.ndarray) -> float:
        return notation.objective(self.W, Vector.from_dense(u), self.p)

    def gradient(self, u: np.ndarray) -> np.ndarray:
        return notation.gradient(self.W, Vector.from_dense(u), self.p).to_dense()

    def hessian(self, u: np.ndarray, floor: float) -> Operator:
        D, H = notation.hessian(self.W, Vector.from_dense(u), self.p, floor)
        return lambda eta: notation.hessian_product(D, H, Vector.from_dense(eta)).to_dense()
