"""From an embedding to clusters: k-means from many starts, ranked by their cuts."""

import warnings

import numpy as np
from scipy.cluster.vq import kmeans2, vq

from .laplacian import Laplacian

STARTS = 60
_SAMPLE = 2048  # rows on which all starts run
_FINALISTS = 3  # that then run on all rows


def best_clusters(
    graph: Laplacian, embedding: np.ndarray, random: np.random.Generator, starts: int = STARTS
) -> np.ndarray:
    """As many clusters as `embedding` has columns, none of them empty."""
    sample = points = embedding / graph.root[:, None]
    size, k = points.shape
    starts = max(starts * 8 // max(k, 8), 6)
    if size > (count := max(_SAMPLE, 20 * k)):
        # Social graphs have eigenvectors that live on a few vertices, which a sample would miss.
        extremes = np.r_[points.argmin(axis=0), points.argmax(axis=0)]
        sample = points[np.union1d(random.choice(size, count, replace=False), extremes)]
    candidates = {}
    for start in range(starts):
        seeds = (_orthogonal_rows if start % 2 else _spread_rows)(sample, random)
        centres, _ = _lloyd(sample, sample[seeds], 20)
        candidates[np.sort(centres, axis=0).tobytes()] = centres  # the same in any order
    ranked = sorted(candidates.values(), key=lambda c: graph.cut(_filled(vq(points, c)[0], k)))
    finals = [_filled(_lloyd(points, centres, 100)[1], k) for centres in ranked[:_FINALISTS]]
    return min(finals, key=graph.cut)


def _lloyd(points: np.ndarray, centres: np.ndarray, most: int) -> tuple[np.ndarray, np.ndarray]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of empty clusters
        for _ in range(most // 5):
            before = centres
            centres, clusters = kmeans2(points, centres, 5, minit="matrix", check_finite=False)
            if abs(centres - before).max() <= 1e-3 * abs(centres).max():
                break
    return centres, clusters


def _orthogonal_rows(points: np.ndarray, random: np.random.Generator) -> list[int]:
    """A random row, then each time the row that is most nearly orthogonal to those chosen."""
    directions = points / np.linalg.norm(points, axis=1, keepdims=True)
    chosen = [int(random.integers(len(points)))]
    overlap = np.zeros(len(points))
    while len(chosen) < points.shape[1]:
        overlap += abs(directions @ directions[chosen[-1]])
        overlap[chosen[-1]] = np.inf
        chosen.append(int(overlap.argmin()))
    return chosen


def _spread_rows(points: np.ndarray, random: np.random.Generator) -> list[int]:
    """The seeds of k-means++. SciPy's own take O(k²) passes, and fail on repeated rows."""
    chosen = [int(random.integers(len(points)))]
    distance = np.full(len(points), np.inf)
    while len(chosen) < points.shape[1]:
        np.minimum(distance, ((points - points[chosen[-1]]) ** 2).sum(axis=1), out=distance)
        reach = np.cumsum(distance)
        chosen.append(int(np.searchsorted(reach, random.random() * reach[-1])))
    return chosen


def _filled(clusters: np.ndarray, k: int) -> np.ndarray:
    """Give each empty cluster a vertex of the largest."""
    for empty in np.flatnonzero(np.bincount(clusters, minlength=k) == 0):
        clusters[np.argmax(clusters == np.bincount(clusters).argmax())] = empty
    return clusters
