"""Independent sets, matchings, colourings and square clustering: each is checked edge by edge."""

import numpy as np

from ..problem import Problem
from ..verification import Quality, require


def independent_set(problem: Problem, vertices: np.ndarray) -> Quality:
    chosen = np.isin(np.arange(problem.size), vertices)
    covered = problem.undirected.csr.scipy_view() @ chosen > 0
    require(not (chosen & covered).any(), "two of the vertices are joined")
    require((chosen | covered).all(), "a vertex could be added")
    return {"size": int(chosen.sum())}


def matching(problem: Problem, pairs: np.ndarray) -> Quality:
    A = problem.undirected.csr.scipy_view()
    require(len(pairs) and A[pairs[:, 0], pairs[:, 1]].all(), "a pair is not an edge")
    uses = np.bincount(pairs.ravel(), minlength=problem.size)
    require(uses.max() == 1, "two pairs share a vertex")
    require(not (A @ (uses == 0))[uses == 0].any(), "an edge could be added")
    return {"size": len(pairs)}


def coloring(problem: Problem, colours: np.ndarray) -> Quality:
    A = problem.undirected.csr
    require(len(colours) == problem.size, "the answer has the wrong shape")
    require((colours[A.rows()] != colours[A.indices]).all(), "two neighbours have the same colour")
    count = len(np.unique(colours))
    require(count <= A.degrees().max() + 1, "it has more colours than any greedy pass")
    return {"colours": count}


def square_clustering(problem: Problem) -> np.ndarray:
    """The values at `problem.sample`, from those rows of A²."""
    A, degrees = problem.undirected.csr.scipy_view(), problem.undirected.csr.degrees()
    rows, own = A[problem.sample], degrees[problem.sample]
    paths = rows @ A
    squares = (paths.multiply(paths).sum(axis=1) - paths.sum(axis=1) - own * (own - 1)) / 2
    possible = (own - 1) * (rows @ degrees - own) - paths.multiply(rows).sum(axis=1) - squares
    return np.asarray(squares / np.maximum(possible, 1))
