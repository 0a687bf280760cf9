"""scikit-learn. Its spectral clustering takes the normalised Laplacian."""

from sklearn.cluster import spectral_clustering

from ..problem import Problem
from . import Trial


def spectral(problem: Problem) -> Trial:
    A = problem.affinity.to_scipy()
    return Trial(lambda: spectral_clustering(A, n_clusters=problem.k, random_state=0))


def normalized_spectral(problem: Problem) -> Trial:
    return spectral(problem.in_largest_component())


p_spectral = spectral
normalized_p_spectral = normalized_spectral
