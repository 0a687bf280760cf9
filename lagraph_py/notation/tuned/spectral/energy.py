"""The p-Laplacian's objective, gradient and Hessian for one column, in two equal forms.

A column is given as y = √M u, for the masses M, and derivatives are by y.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from graphblas import Vector

from ....resources import in_parallel
from ... import p_spectral as notation
from .laplacian import Laplacian, Operator, to_graphblas


class Energy:
    """By products with the incidence matrix, so each difference is raised to its power once."""

    def __init__(self, graph: Laplacian, p: float) -> None:
        self.graph = graph
        self.p = p
        self.mass = graph.root**2
        graph.divergence.matrix.wait()  # built here, before threads share it

    def each(self, function: Callable[[Any], Any], U: Iterable[Any]) -> list[Any]:
        """`function` of each row, on all threads if the graph is large enough to repay them."""
        rows = list(U)
        return in_parallel(function, rows) if self.graph.size > 5000 else list(map(function, rows))

    def gaps(self, y: np.ndarray) -> np.ndarray:
        """|uᵢ - uⱼ| for each edge."""
        return abs(self.graph.differences(y / self.graph.root))

    def objective(self, y: np.ndarray) -> float:
        return float((self.graph.weights * self.gaps(y) ** self.p).sum() / self._norm(y))

    def gradient(self, y: np.ndarray) -> np.ndarray:
        u, norm = y / self.graph.root, self._norm(y)
        differences = self.graph.differences(u)
        flow = self.graph.weights * self._phi(differences)
        value = (flow * differences).sum() / norm
        by_u = self.p / norm * (self.graph.divergence(flow) - value * self.mass * self._phi(u))
        return by_u / self.graph.root

    def stiffness(self, y: np.ndarray, floor: float) -> np.ndarray:
        """The edge weights whose Laplacian is the approximate Hessian."""
        gaps = np.maximum(self.gaps(y), floor)
        return self.p * (self.p - 1) / self._norm(y) * self.graph.weights * gaps ** (self.p - 2)

    def hessian(self, y: np.ndarray, floor: float) -> Operator:
        return self.graph.operator(self.stiffness(y, floor))

    def _phi(self, x: np.ndarray) -> np.ndarray:
        return np.copysign(abs(x) ** (self.p - 1), x)

    def _norm(self, y: np.ndarray) -> float:
        return float((self.mass * abs(y / self.graph.root) ** self.p).sum())


class AlgebraicEnergy(Energy):
    """Line for line as the paper has it."""

    def __init__(self, graph: Laplacian, p: float) -> None:
        super().__init__(graph, p)
        self.W = to_graphblas(graph.W)
        self.m = Vector.from_dense(self.mass)

    def objective(self, y: np.ndarray) -> float:
        return notation.objective(self.W, self._u(y), self.p, self.m)

    def gradient(self, y: np.ndarray) -> np.ndarray:
        return notation.gradient(self.W, self._u(y), self.p, self.m).to_dense() / self.graph.root

    def hessian(self, y: np.ndarray, floor: float) -> Operator:
        D, H = notation.hessian(self.W, self._u(y), self.p, floor, self.m)
        return lambda eta: notation.hessian_product(D, H, self._u(eta)).to_dense() / self.graph.root

    def _u(self, y: np.ndarray) -> Vector:
        return Vector.from_dense(y / self.graph.root)
