"""The triad census, assortativity and the rich club."""

import math
import warnings
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse

from ...algorithms import choice
from ...notation.triads import NAMES
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import equals, known, numbers, require, same_values
from . import forms
from .case import Case, on

_BLOCK = 1 << 24  # multiplications at a time


def _triples(X: Any, Y: Any, *closers: Any) -> list[int]:
    """The triples with X(i, j), Y(j, k) and i ≠ k: all, then those with each Z(i, k)."""
    work = np.cumsum(X @ np.diff(Y.indptr).astype(np.int64))
    totals = np.zeros(1 + len(closers), np.int64)
    cuts = np.searchsorted(work, np.arange(_BLOCK, work[-1], _BLOCK))
    for rows in np.split(np.arange(len(work)), cuts):
        P = X[rows] @ Y
        totals[1:] += [int(P.multiply(Z[rows]).sum()) for Z in closers]
    totals[0] = work[-1] - X.multiply(Y.T).sum()
    return totals.tolist()


def census(problem: Problem) -> dict[str, int]:
    """Each pair of steps is followed with SciPy, and split by how its ends are joined."""
    A, n = problem.graph.csr.scipy_view(np.int64), problem.size
    M = A.multiply(A.T).tocsr()
    C = scipy.sparse.csr_array(A - M)
    R = C.T.tocsr()
    counts = dict.fromkeys(NAMES, 0)
    for X, Y, symmetry, name in (
        (R, C, 2, "021D"), (C, R, 2, "021U"), (C, C, 1, "021C"),
        (C, M, 1, "111D"), (R, M, 1, "111U"), (M, M, 2, "201"),
    ):  # fmt: skip
        total, forward, back, mutual = _triples(X, Y, C, R, M)
        counts[name] = (total - forward - back - mutual) // symmetry
        counts |= {
            "021D": {"120D": mutual // 2},
            "021U": {"120U": mutual // 2},
            "021C": {"030T": forward, "030C": back // 3, "120C": mutual},
            "201": {"210": forward, "300": mutual // 6},
        }.get(name, {})
    joined = dict(counts)
    counts["102"] = int(M.sum()) // 2 * (n - 2) - sum(int(t[0]) * c for t, c in joined.items())
    counts["012"] = int(C.sum()) * (n - 2) - sum(int(t[1]) * c for t, c in joined.items())
    return counts | {"003": math.comb(n, 3) - sum(counts.values())}


def same_census(problem: Problem, counts: Mapping[str, int]) -> None:
    for name, expected in known(census, problem).items():
        require(counts[name] == expected, f"{name} has {counts[name]}, expected {expected}")


def correlation(problem: Problem) -> float:
    A = problem.graph.csr
    ends = A.degrees()[A.rows()], np.bincount(A.indices)[A.indices]
    return float(np.corrcoef(*ends)[0, 1]) if all(map(np.ptp, ends)) else math.nan


def same_correlation(problem: Problem, answer: float) -> None:
    expected = known(correlation, problem)
    if math.isnan(expected):
        require(np.isnan(numbers(answer, ())), f"the answer is {answer}, expected nan")
    else:
        same_values(answer, expected, atol=1e-7)


def densities(problem: Problem) -> np.ndarray:
    A = problem.undirected.csr
    degrees = np.sort(A.degrees())
    lesser = np.sort(np.minimum(A.degrees()[A.rows()], A.degrees()[A.indices]))
    members, arcs = (
        len(values) - np.searchsorted(values, np.arange(degrees[-2]), "right")
        for values in (degrees, lesser)
    )
    return np.asarray(arcs / members / (members - 1))


def _in_order(values: Any, call: Any = None) -> np.ndarray:
    return np.array([values[k] for k in range(len(values))])


def _by_name(counts: Any, call: Any = None) -> dict[str, int]:
    return dict(counts) if isinstance(counts, Mapping) else dict(zip(NAMES, counts, strict=True))


def _igraph_census(problem: Problem) -> Trial:
    import igraph

    graph = igraph.Graph(problem.size, edge_array(problem.graph)[0], problem.graph.directed)
    arcs = graph.as_directed()
    return Trial(arcs.triad_census, lambda found: {name: found[name] for name in NAMES})


def _igraph_assortativity(problem: Problem) -> Trial:
    import igraph

    graph = igraph.Graph(problem.size, edge_array(problem.graph)[0], problem.graph.directed)
    return Trial(graph.assortativity_degree)


def _networkx_census(problem: Problem) -> Trial:
    import networkx as nx

    return Trial(partial(nx.triadic_census, nx.DiGraph(problem.graph.to_networkx())))


def _networkx_assortativity(problem: Problem) -> Trial:
    import networkx as nx

    graph = problem.graph.to_networkx()

    def run() -> float:
        with warnings.catch_warnings(action="ignore"):  # of 0 / 0, on a regular graph
            return float(nx.degree_assortativity_coefficient(graph))

    return Trial(run)


def _networkx_rich_club(problem: Problem) -> Trial:
    import networkx as nx

    graph = problem.undirected.to_networkx()
    return Trial(lambda: nx.rich_club_coefficient(graph, normalized=False), _in_order)


CASES = [
    Case(
        "triad-census",
        same_census,
        "triad_census",
        form=_by_name,
        ran=choice.for_triangles,
        peers={"igraph": _igraph_census, "networkx": _networkx_census},
    ),
    Case(
        "assortativity",
        same_correlation,
        "assortativity",
        form=forms.number,
        ran=lambda G, method: "graphblas" if method == "auto" else method,
        peers={"igraph": _igraph_assortativity, "networkx": _networkx_assortativity},
    ),
    Case(
        "rich-club",
        equals(densities, lambda problem, k: f"degree {k}"),
        "rich_club",
        inputs=on("undirected"),
        form=_in_order,
        ran=choice.for_triangles,
        peers={"networkx": _networkx_rich_club},
    ),
]
