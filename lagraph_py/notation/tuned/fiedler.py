"""The Fiedler vector of a small graph, as accurate with any weights as with equal ones."""

import numpy as np
import scipy.linalg

from .iteration import ROUNDING

REPEATED = 1e-12  # eigenvalues that differ by no greater a share count as one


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
    error = 16 * ROUNDING / gaps[gaps > REPEATED].min()
    return vectors[np.argsort(order), -1], float(error)
