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
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import lobpcg

from ....graph.csr import CSR
from ....notation.p_spectral import incidence, times

Operator = Callable[[np.ndarray], np.ndarray]

_DENSE = 400  # vertices, up to which a dense solver is quickest
_EIGEN_ROUNDS = (5, *[10] * 10, *[50] * 8)  # between updates of the tolerance


class _Product:
    """A matrix as a function. It frees the matrix as soon as it is dropped itself."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        weakref.finalize(self, matrix.clear).atexit = False

    def __call__(self, x: np.ndarray) -> np.ndarray:
        return times(self.matrix, x)


class Laplacian:
    """The edges of positive weight between distinct vertices, each once as `tails`-`heads`.

    Vertices are renumbered so that neighbours lie close in memory: v becomes `place[v]`.
    """

    def __init__(self, A: CSR) -> None:
        self.place = np.zeros(0, np.intp)
        if A.size:
            order = reverse_cuthill_mckee(A.scipy_view().copy(), symmetric_mode=True)
            self.place = np.argsort(order)
            moved = A.scipy_view()[order][:, order].sorted_indices()
            A = CSR(moved.indptr, moved.indices, moved.data)
        rows, weights = A.rows(), A.scipy_view().data
        upper = (rows < A.indices) & (weights > 0)
        self.size = A.size
        self.tails, self.heads = rows[upper].astype(np.intp), A.indices[upper].astype(np.intp)
        self.weights = weights[upper]
        numbered = CSR.from_sorted(A.size, self.tails, self.heads, np.arange(len(self.tails)))
        self._edge_of = numbered.mirrored()
        self.adjacency = self.weighted(self.weights)
        B = incidence(self.tails, self.heads, self.size).wait()
        self.differences = _Product(B)  # along each edge, from tail to head
        self.divergence = _Product(B.T.new().wait())  # what each vertex sends, less what it gets

    def weighted(self, weights: np.ndarray) -> CSR:
        return self._edge_of.with_values(weights.take(np.asarray(self._edge_of.values)))

    def matrix(self, weights: np.ndarray, shift: float = 0.0) -> scipy.sparse.csr_array:
        """D - W for one weight per edge, with the diagonal raised by the share `shift`."""
        W = self.weighted(weights).scipy_view()
        degrees = W @ np.ones(self.size)
        diagonal = np.where(degrees > 0, degrees * (1 + shift), 1.0) if shift else degrees
        return scipy.sparse.diags_array(diagonal, format="csr") - W

    def operator(self, weights: np.ndarray) -> Operator:
        """The product with the Laplacian of these weights."""
        L = self.matrix(weights)
        return _Product(CSR(L.indptr, L.indices, L.data).to_graphblas())

    def ratio_cut(self, clusters: np.ndarray) -> float:
        """RCut of clusters 0..k-1; infinite if one is empty."""
        sizes = np.bincount(clusters)
        if not sizes.all():
            return np.inf
        cut = np.flatnonzero(self.differences(clusters) != 0)
        one, other = clusters.take(self.tails[cut]), clusters.take(self.heads[cut])
        return float((self.weights[cut] * (1 / sizes[one] + 1 / sizes[other])).sum())

    @cached_property
    def is_mesh_like(self) -> bool:
        """Whether coarser graphs stay sparse. Where they do not, interpolation would fill in."""
        from pyamg.aggregation import standard_aggregation

        W = self.adjacency.with_values(None).scipy_view().copy()
        if self.adjacency.degrees().max(initial=0) > 200:
            return False
        while W.shape[0] > 50 and W.nnz:
            if W.nnz > 30 * W.shape[0]:
                return False
            groups = standard_aggregation(W)[0].astype(np.float64)
            W = (groups.T @ W @ groups).tocsr()
        return True

    def preconditioner(self, weights: np.ndarray) -> Operator:
        """An approximate inverse of the Laplacian with these weights, in linear time and memory."""
        import pyamg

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
        return solver.aspreconditioner().dot

    def lowest_eigenvectors(
        self, count: int, null: np.ndarray, random: np.random.Generator
    ) -> tuple[np.ndarray, bool]:
        """The next eigenvectors after the rows of `null`, as rows, and whether they converged."""
        L = self.matrix(self.weights)
        if self.size <= max(_DENSE, 6 * (count + len(null) + 2)):
            lifted = L.toarray() + 3 * L.diagonal().max() * (null.T @ null)
            return scipy.linalg.eigh(lifted, subset_by_index=(0, count - 1))[1].T.copy(), True
        inverse, product = self.preconditioner(self.weights), self.operator(self.weights)
        vectors = random.standard_normal((self.size, count + 1))  # a spare speeds up the last
        floor, tolerance = 1e-13 * L.diagonal().max(), 0.0
        for rounds in _EIGEN_ROUNDS:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that it stopped at maxiter
                values, vectors = lobpcg(
                    partial(_by_columns, product),
                    vectors,
                    M=partial(_by_columns, inverse),
                    Y=null.T,
                    tol=max(tolerance / 2, floor),
                    maxiter=rounds,
                    largest=False,
                )
            tolerance = max(1e-2 * values[count - 1], floor)
            residuals = np.linalg.norm(L @ vectors - vectors * values, axis=0)[:count]
            if residuals.max() <= 2 * tolerance:
                return vectors.T[:count].copy(), True
        return vectors.T[:count].copy(), False


def _by_columns(operator: Operator, block: np.ndarray) -> np.ndarray:
    return np.array([operator(column) for column in block.T.copy()]).T
