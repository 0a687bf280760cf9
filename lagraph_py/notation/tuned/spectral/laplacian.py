"""A graph's Laplacian under changing edge weights: its multigrid cycles and lowest eigenvectors."""

import warnings
import weakref
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse
from graphblas import Matrix
from scipy.sparse.linalg import lobpcg, splu

from ..arrays import from_rows
from ..p_spectral import incidence, times

Operator = Callable[[np.ndarray], np.ndarray]

DENSE = 400  # vertices, up to which a dense solver is quickest
_THIN = 1.25  # edges per vertex
_FEW_CYCLES = 500  # whose vertices may fill in completely
_EIGEN_ROUNDS = (5, *[10] * 10, *[50] * 8)  # between updates of the tolerance


class _Product:
    """A matrix as a function. It frees the matrix as soon as it is dropped itself."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        weakref.finalize(self, matrix.clear).atexit = False

    def __call__(self, x: np.ndarray) -> np.ndarray:
        return times(self.matrix, x)


def to_graphblas(M: scipy.sparse.csr_array) -> Matrix:
    """A finished copy of a matrix of floats whose rows are sorted."""
    if M.nnz == 0:
        return Matrix(float, *M.shape)
    return from_rows(M.shape, M.indptr, M.indices, M.data.copy()).wait()


class Laplacian:
    """The edges of positive weight between distinct vertices, each once as `tails`-`heads`.

    Each vertex has a mass: 1 for the ratio cut, its degree for the normalised cut, and in a coarse
    graph the sum over the vertices that it stands for. Eigenvectors solve L u = λ M u. They are
    held as y = √M u, in which form they are orthonormal.
    """

    def __init__(
        self,
        tails: np.ndarray,
        heads: np.ndarray,
        weights: np.ndarray,
        edge_numbers: scipy.sparse.csr_array,
        mass: np.ndarray | None = None,
    ) -> None:
        """`edge_numbers` is symmetric, and holds e at both (tails[e], heads[e]) and its mirror."""
        self.size = edge_numbers.shape[0]
        self.tails, self.heads, self.weights = tails, heads, weights
        self._edge_numbers = edge_numbers
        self.W = self.symmetric(weights)
        self.mass = np.ones(self.size) if mass is None else mass
        # A vertex without mass has no edges either, so any positive root serves it.
        lightest = self.mass[self.mass > 0].min() if self.mass.any() else 1.0
        self.root = np.sqrt(np.maximum(self.mass, lightest))

    @cached_property
    def differences(self) -> _Product:
        """Along each edge, from tail to head."""
        return _Product(incidence(self.tails, self.heads, self.size).wait())

    @cached_property
    def divergence(self) -> _Product:
        """What each vertex sends along the edges, less what it gets."""
        return _Product(self.differences.matrix.T.new().wait())

    def indicators(self, clusters: np.ndarray) -> np.ndarray:
        """For each cluster a row y of length 1, whose u is constant on it and 0 elsewhere."""
        rows = (clusters == np.unique(clusters)[:, None]) * self.root
        return rows / np.linalg.norm(rows, axis=1, keepdims=True)

    def symmetric(self, weights: np.ndarray) -> scipy.sparse.csr_array:
        """The adjacency matrix for one weight per edge."""
        numbers = self._edge_numbers
        rows = weights.take(numbers.data), numbers.indices, numbers.indptr
        return scipy.sparse.csr_array(rows, shape=numbers.shape)

    def matrix(self, weights: np.ndarray, shift: float = 0.0) -> scipy.sparse.csr_array:
        """D - W for one weight per edge, with the diagonal raised by the share `shift`."""
        W = self.symmetric(weights)
        degrees = W @ np.ones(self.size)
        diagonal = np.where(degrees > 0, degrees * (1 + shift), 1.0) if shift else degrees
        return scipy.sparse.diags_array(diagonal, format="csr") - W

    def operator(self, weights: np.ndarray) -> Operator:
        """The product with M^-½ L M^-½, for the Laplacian L of these weights."""
        return _Product(to_graphblas(self._scaled(weights)))

    def _scaled(self, weights: np.ndarray) -> scipy.sparse.csr_array:
        L = self.matrix(weights)
        L.data /= np.repeat(self.root, np.diff(L.indptr)) * self.root[L.indices]
        return L

    def cut(self, clusters: np.ndarray) -> float:
        """The sum of cut ÷ mass over clusters 0..k-1."""
        masses = np.bincount(clusters, self.mass)
        cut = np.flatnonzero(self.differences(clusters) != 0)
        one, other = clusters.take(self.tails[cut]), clusters.take(self.heads[cut])
        return float((self.weights[cut] / masses[one] + self.weights[cut] / masses[other]).sum())

    @cached_property
    def is_mesh_like(self) -> bool:
        """Whether coarser graphs stay sparse. Where they do not, interpolation would fill in."""
        from pyamg.aggregation import standard_aggregation

        W = self.symmetric(np.ones(len(self.tails))).copy()
        if np.diff(W.indptr).max(initial=0) > 200:
            return False
        while W.shape[0] > 50 and W.nnz:
            if W.nnz > 30 * W.shape[0]:
                return False
            groups = standard_aggregation(W)[0].astype(np.float64)
            W = (groups.T @ W @ groups).tocsr()
        return True

    @cached_property
    def is_thin(self) -> bool:
        """Whether it is like a path, a tree or a road map, whose exact factors are small."""
        if len(self.tails) > _THIN * self.size:
            return False
        return len(self.tails) < self.size + _FEW_CYCLES or self.is_mesh_like

    def preconditioner(self, weights: np.ndarray) -> Operator:
        """An approximate inverse of `operator(weights)`, in linear time and memory."""
        import pyamg

        root = self.root
        if self.is_thin:  # multigrid is poor on chains with uneven weights
            L = self.matrix(weights, shift=1e-13).tocsc()
            factors = splu(L, "COLAMD", diag_pivot_thresh=0, options={"SymmetricMode": True})
            return lambda y: root * factors.solve(root * y)
        L = self.matrix(weights, shift=1e-10)
        smoothers = {
            "presmoother": ("gauss_seidel", {"sweep": "forward"}),
            "postsmoother": ("gauss_seidel", {"sweep": "backward"}),
        }
        options: dict[str, Any] = {"max_coarse": 50, "max_levels": 30, "coarse_solver": "splu"}
        if self.is_mesh_like:
            solver = pyamg.ruge_stuben_solver(L, **smoothers, **options)
        else:
            solver = pyamg.smoothed_aggregation_solver(
                L, smooth=None, improve_candidates=None, **smoothers, **options
            )
        cycle = solver.aspreconditioner().matvec
        return lambda y: root * cycle(root * y)

    def lowest_eigenvectors(
        self, count: int, null: np.ndarray, random: np.random.Generator, accuracy: float = 1e-2
    ) -> tuple[np.ndarray, bool]:
        """The next eigenvectors after the rows of `null`, as rows, and whether they converged.

        They have when each residual is about `accuracy` times the last eigenvalue.
        """
        L = self._scaled(self.weights)
        if self.size <= max(DENSE, 6 * (count + len(null) + 2)):
            lifted = L.toarray() + 3 * L.diagonal().max() * (null.T @ null)
            return scipy.linalg.eigh(lifted, subset_by_index=(0, count - 1))[1].T.copy(), True
        inverse = self.preconditioner(self.weights)
        product = self.operator(self.weights)
        vectors = random.standard_normal((self.size, count + 1))  # a spare speeds up the last
        floor = 1e-13 * L.diagonal().max()
        tolerance = 0.0
        before = np.inf
        for rounds in _EIGEN_ROUNDS:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that it stopped at maxiter
                try:
                    values, vectors = lobpcg(
                        partial(_by_columns, product),
                        vectors.copy(),
                        M=partial(_by_columns, inverse),
                        Y=null.T,
                        tol=max(tolerance / 2, floor),
                        maxiter=rounds,
                        largest=False,
                    )
                except ValueError:  # weights far apart can make its vectors dependent
                    break
            tolerance = max(accuracy * values[count - 1], floor)
            residuals = np.linalg.norm(L @ vectors - vectors * values, axis=0)[:count]
            if residuals.max() <= 2 * tolerance:
                return vectors.T[:count].copy(), True
            # LOBPCG returns the round with the least mean residual, which a slow spare can pin.
            if np.isclose(residuals.max(), before, rtol=1e-3, atol=0):
                vectors = vectors[:, :count]
            before = residuals.max()
        return vectors.T[:count].copy(), False


def _by_columns(operator: Operator, block: np.ndarray) -> np.ndarray:
    return np.array([operator(column) for column in block.T.copy()]).T
