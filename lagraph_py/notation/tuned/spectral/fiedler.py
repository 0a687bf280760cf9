"""The Fiedler vector, with an estimate of its error: by elimination if small, else by iteration."""

import numpy as np
import scipy.linalg
from threadpoolctl import threadpool_limits

from ..iteration import ROUNDING
from .laplacian import DENSE, Laplacian

_TOLERANCE = 1e-6  # of the error of the vector
_REPEATED = 1e-11  # iterated eigenvalues that differ by no greater a share count as one
_EQUAL = 1e-12  # the same share, for the eigenvalues of a small graph


def second_eigenvector(graph: Laplacian) -> tuple[np.ndarray, bool]:
    """The vector, and whether its error is small."""
    with threadpool_limits(1, "blas"):  # so that sums do not depend on the number of threads
        if graph.size <= DENSE:
            y, error = dense_fiedler(graph.W.toarray(), graph.mass)
            return y, error <= _TOLERANCE
        null, random = graph.indicators(np.zeros(graph.size, int)), np.random.default_rng(0)
        first, _ = graph.lowest_eigenvectors(1, null, random, 1e-8)
        second, settled = graph.lowest_eigenvectors(1, np.vstack([null, first]), random)
        y, error = _judged(graph, null[0], np.vstack([first, second]), 0.02)
        if error > _TOLERANCE or not settled:  # the next eigenvalues are close: solve together
            block, _ = graph.lowest_eigenvectors(4, null, random, 1e-11)
            y, error = _judged(graph, null[0], block, 0.0)
    return y, error <= _TOLERANCE


def _judged(
    graph: Laplacian, null: np.ndarray, block: np.ndarray, doubt: float
) -> tuple[np.ndarray, float]:
    """The best vector in the span of the rows, and its residual over the gap.

    `doubt` is the share by which the eigenvalue of the last row may be too high. Sums run over
    differences along edges, in which a light edge is not lost beside a heavy one.
    """
    block = np.linalg.qr(np.vstack([null, block]).T)[0].T[1:]
    slopes = np.array([graph.differences(y / graph.root) for y in block])
    values, mixtures = np.linalg.eigh((slopes * graph.weights) @ slopes.T)
    y = mixtures[:, 0] @ block
    image = graph.divergence(graph.weights * graph.differences(y / graph.root)) / graph.root
    residual = image - values[0] * y
    if not values[0] > 0:
        return y, np.inf
    # Within the span the vector is already the best, so the gap is that to what lies outside.
    above = values[-1] * (1 - doubt)
    repeated = values - values[0] <= _REPEATED * values[0]
    if repeated.all() and not doubt:
        above = 2 * values[0]
    if above <= values[0]:
        return y, np.inf
    error = np.linalg.norm(residual) / (above - values[0])
    greatest = (graph.W @ np.ones(graph.size) / graph.mass).max()
    if error > _TOLERANCE and values[0] > (1e-13 if graph.is_thin else 1e-10) * greatest:
        # A residual is mostly of large eigenvalues, where it means little. The preconditioner
        # weighs it accordingly, unless its own shift exceeds the eigenvalue.
        step = graph.preconditioner(graph.weights)(residual - (residual @ null) * null)
        step -= (step @ null) * null
        error = min(error, 4 * np.linalg.norm(step) * above / (above - values[0]))
    return y, float(error)


def dense_fiedler(W: np.ndarray, mass: np.ndarray) -> tuple[np.ndarray, float]:
    """The second eigenvector of M^-½ (D - W) M^-½, and an estimate of its error.

    A degree loses its light edges to rounding, and they decide the vector. So the Laplacian is
    never formed: elimination takes each pivot as the sum of the weights that are left, as
    Grassmann, Taksar and Heyman do, and the vector is the leading one of the inverse.
    """
    order = np.argsort(mass, kind="stable")  # the heaviest vertex is held at 0
    n, unit = len(W), W.max()
    W, root = W[np.ix_(order, order)] / unit, np.sqrt(mass[order] / mass.max())
    lower, pivots = np.eye(n), np.full(n, np.inf)
    for k in range(n - 1):
        weights = W[k, k + 1 :]
        pivots[k] = weights.sum()
        lower[k + 1 :, k] = -weights / pivots[k]
        W[k + 1 :, k + 1 :] -= np.outer(lower[k + 1 :, k], weights)
    half = scipy.linalg.solve_triangular(lower, np.diag(root), lower=True, check_finite=False)
    half /= np.sqrt(pivots)[:, None]
    null = root / np.linalg.norm(root)
    half -= np.outer(half @ null, null)
    half /= abs(half).max()
    values, vectors = scipy.linalg.eigh(half.T @ half, driver="evd")
    gaps = 1 - values / values[-1]
    error = 16 * ROUNDING / gaps[gaps > _EQUAL].min()
    return vectors[np.argsort(order), -1], float(error)
