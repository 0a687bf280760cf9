"""Independent sets, matchings, colourings and square clustering: each is checked edge by edge."""

from functools import partial

import numpy as np

from ..problem import Problem
from ..verification import Quality, at_sample, cluster_labels, equals, require, require_all
from . import forms
from .case import Case, on


def independent_set(problem: Problem, vertices: np.ndarray) -> Quality:
    chosen = np.isin(np.arange(problem.size), forms.indices(vertices, problem.size))
    covered = problem.undirected.csr.scipy_view() @ chosen > 0
    require_all(~(chosen & covered), "vertex {} is in the set, and so is a neighbour")
    require_all(chosen | covered, "vertex {} could be added")
    return {"size": int(chosen.sum())}


def matching(problem: Problem, pairs: np.ndarray) -> Quality:
    A = problem.undirected.csr.scipy_view()
    require(len(pairs) and A[pairs[:, 0], pairs[:, 1]].all(), "a pair is not an edge")
    uses = np.bincount(pairs.ravel(), minlength=problem.size)
    require_all(uses < 2, "vertex {} is in two pairs")
    require_all((uses > 0) | (A @ (uses == 0) == 0), "an edge at vertex {} could be added")
    return {"size": len(pairs)}


def coloring(problem: Problem, colours: np.ndarray) -> Quality:
    A = problem.undirected.csr
    colours = cluster_labels(colours, problem.size)
    clashes = np.bincount(A.rows(), colours[A.rows()] == colours[A.indices])
    require_all(clashes == 0, "vertex {} has the colour of a neighbour")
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


_undirected = partial(Case, inputs=on("undirected"))

CASES = [
    _undirected(
        "independent-set", independent_set, "maximal_independent_set", form=forms.vertex_set
    ),
    _undirected(
        "matching",
        matching,
        "maximal_matching",
        form=lambda pairs, call: forms.edge_entries(pairs, call)[0],
    ),
    _undirected("coloring", coloring, "coloring", form=forms.partition),
    _undirected(
        "square-clustering",
        equals(square_clustering, at_sample),
        "square_clustering",
        form=forms.sampled,
    ),
]
