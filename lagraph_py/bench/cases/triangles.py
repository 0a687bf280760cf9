"""Counts, lists and surveys of triangles, and local clustering."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import scipy.sparse

from ...algorithms import choice
from ...algorithms.triangles.counts import triangles_per_vertex
from ...graph import Graph
from ..problem import Problem
from ..verification import known, require, same_values
from . import forms
from .case import Case, on
from .forms import Call

_AFFORDABLE = 1e9  # multiplications by SciPy
_BLOCK = 1 << 24  # of them at a time, which bounds the memory


def triangles_at(problem: Problem, vertices: np.ndarray) -> np.ndarray:
    """The number of triangles at some vertices: the edges among each one's neighbours."""
    A = problem.undirected.csr.scipy_view(np.int32)
    upper = scipy.sparse.triu(A, format="csr")
    work = np.cumsum((A @ np.diff(upper.indptr).astype(np.int64))[vertices])
    blocks = np.split(vertices, np.searchsorted(work, np.arange(1 << 25, work[-1], 1 << 25)))
    return np.concatenate([(A[block] @ upper).multiply(A[block]).sum(axis=1) for block in blocks])


def _closed(left: Any, L: Any) -> Iterator[Any]:
    """The entries of `left @ L` that are edges of L, in blocks of rows."""
    work = np.cumsum(left @ np.diff(L.indptr).astype(np.int64))
    cuts = np.searchsorted(work, np.arange(_BLOCK, work[-1], _BLOCK))
    for first, end in pairwise(np.unique([0, *cuts, len(work)])):
        yield (left[first:end] @ L).multiply(L[first:end])


def _triangles_of(G: Graph) -> np.ndarray | None:
    """SciPy's count at each vertex, with each edge led to its end of greater degree.

    It is None where that would take minutes.
    """
    rank = np.argsort(np.argsort(G.csr.degrees(), kind="stable"))
    L = G.csr.with_values(None).select(rank[G.csr.rows()] < rank[G.csr.indices])
    if (L.degrees() * G.csr.degrees().astype(float)).sum() > _AFFORDABLE:
        return None
    upward = L.scipy_view(np.int64)
    as_lowest = np.concatenate([block.sum(axis=1) for block in _closed(upward, upward)])
    far_edges = scipy.sparse.vstack(list(_closed(upward.T.tocsr(), upward)))
    return as_lowest + far_edges.sum(axis=1) + far_edges.sum(axis=0)


def triangles(problem: Problem) -> np.ndarray:
    """The triangles at each vertex.

    Where SciPy would take minutes, these are our own counts, checked by SciPy at 300 vertices.
    """
    if (counts := _triangles_of(problem.undirected)) is not None:
        return counts
    counts = triangles_per_vertex(problem.undirected).to_numpy()
    sample = np.random.default_rng(0).integers(problem.size, size=300)
    agree = np.array_equal(counts[sample], triangles_at(problem, sample))
    require(agree, "there is no reference, since our counts and SciPy's differ")
    return counts


def triangle_count(problem: Problem, count: int) -> None:
    same_values(count, known(triangles, problem).sum() // 3)


def local_clustering(problem: Problem, values: np.ndarray) -> None:
    degrees = problem.undirected.csr.degrees()
    expected = 2 * known(triangles, problem) / np.maximum(degrees * (degrees - 1), 1)
    same_values(values, expected, rtol=1e-5, atol=1e-8)  # some libraries use single precision


def triangle_list(problem: Problem, corners: np.ndarray) -> None:
    same_values(corners, known(triangles, problem))


def _light_triangles(problem: Problem) -> tuple[float, int]:
    """The median weight, and the number of triangles with no edge above it."""
    A = problem.weighted.to_undirected().csr
    limit = float(np.median(np.asarray(A.values)))
    light = Graph.from_csr(
        A.select(np.asarray(A.values) <= limit), problem.given.vertex_index, False
    )
    return limit, triangles(replace(problem, given=light)).sum() // 3


def triangle_survey(problem: Problem, counts: dict[float, int]) -> None:
    """The triangles whose greatest weight is at most w are those of the edges up to w."""
    triangle_count(problem, sum(counts.values()))
    limit, expected = known(_light_triangles, problem)
    below = sum(count for weight, count in counts.items() if weight <= limit)
    require(below == expected, f"{below} triangles weigh up to {limit:g}, expected {expected}")


def _corners(result: Any, call: Call) -> np.ndarray:
    """How often each vertex is listed, in our batches or in triples of vertices."""
    counts = np.zeros(call.problem.size, np.int64)
    parts: Any = [result] if isinstance(result, np.ndarray) else result
    for part in parts:
        listed = np.concatenate([part.p, part.q, part.r]) if hasattr(part, "p") else part
        np.add.at(counts, forms.indices(listed, len(counts)), 1)
    return counts


def _heaviest(batch: Any) -> np.ndarray:
    return np.maximum(np.maximum(batch.pq, batch.pr), batch.qr)


def _list_with_weights(batch: Any) -> Any:
    """A batch looks its columns up on first use, and that is part of the work."""
    return (
        (batch.p, batch.q, batch.r, batch.pq, batch.pr, batch.qr) if hasattr(batch, "p") else batch
    )


CASES = [
    Case(
        "triangle-count",
        triangle_count,
        "triangle_count",
        default=True,
        inputs=on("undirected"),
        form=forms.number,
        ran=choice.for_triangles,
    ),
    Case(
        "local-clustering",
        local_clustering,
        "local_clustering",
        default=True,
        inputs=on("undirected"),
    ),
    Case(
        "triangle-list",
        triangle_list,
        "triangles",
        inputs=on("weighted"),
        form=_corners,
        streamed=_list_with_weights,
        ran=lambda G, method: "compiled",
    ),
    Case(
        "triangle-survey",
        triangle_survey,
        "triangle_survey",
        inputs=lambda problem: (problem.weighted.to_undirected(), _heaviest),
        form=lambda counts, call: dict(counts),
        ran=lambda G, method: "compiled",
    ),
]
