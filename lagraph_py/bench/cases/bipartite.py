"""Sides and largest matchings, on the graph that joins the matrix's rows to its columns."""

from typing import Any

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

from ...graph import Graph
from ...graph.labels import Labels
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import require, require_all
from . import forms
from .case import Case


def _rows_to_columns(problem: Problem) -> scipy.sparse.csr_array:
    """The columns are shuffled, or a mesh would be matched along its diagonal at once."""
    order = np.random.default_rng(0).permutation(problem.size).astype(np.int32)
    return problem.graph.csr.scipy_view(bool)[:, order].sorted_indices()


def _sided(problem: Problem) -> Graph:
    G = Graph.from_biadjacency(_rows_to_columns(problem))
    return Graph.from_csr(G.csr.with_values(None), G.vertex_index, False)


def _unsided(problem: Problem) -> Graph:
    return Graph.from_csr(_sided(problem).csr, Labels(2 * problem.size), False)


def _check_sides(problem: Problem, side: np.ndarray) -> None:
    require_all((side == 0) | (side == 1), "vertex {} is on neither side")
    rows, columns = _rows_to_columns(problem).nonzero()
    require(np.all(side[rows] != side[problem.size + columns]), "an edge stays on one side")


def _check_matching(problem: Problem, ends: np.ndarray) -> None:
    """By Berge's theorem, a matching is largest if no alternating path joins two free vertices."""
    B, size = _rows_to_columns(problem), problem.size
    require(len(ends), "the matching is empty")
    require_all(np.bincount(ends.ravel()) < 2, "vertex {} is matched twice")
    rows, columns = ends[:, 0], ends[:, 1] - size
    require(rows.max() < size and columns.min() >= 0, "a pair stays on one side")
    require(B[rows, columns].all(), "a pair is not an edge")
    mate = np.full(size, size)  # every free column leads to one extra row
    mate[columns] = rows
    onward = np.ones(B.nnz), mate[B.indices], np.r_[B.indptr, B.nnz]
    steps = scipy.sparse.csr_array(onward, shape=(size + 1, size + 1))
    if len(free := np.setdiff1d(np.arange(size), rows)):
        distance = csgraph.dijkstra(steps, indices=free, min_only=True)
        require(np.isinf(distance[size]), "the matching can be made larger")


def _pairs(mate: Any, offset: int = 0) -> np.ndarray:
    """From the mate of each row, or -1."""
    rows = np.flatnonzero(np.asarray(mate) >= 0)
    return np.column_stack([rows, np.asarray(mate)[rows] + offset])


def _igraph(problem: Problem) -> Any:
    import igraph

    return igraph.Graph(2 * problem.size, edge_array(_unsided(problem))[0])


def _sides_with_igraph(problem: Problem) -> Trial:
    graph = _igraph(problem)
    return Trial(lambda: graph.is_bipartite(return_types=True)[1], np.array)


def _sides_with_scipy(problem: Problem) -> Trial:
    """SciPy has no such function, so this compares the components of the double cover."""
    A = _unsided(problem).to_scipy()
    cover = scipy.sparse.block_array([[None, A], [A, None]], format="csr")
    return Trial(
        lambda: csgraph.connected_components(cover, connection="strong")[1],
        lambda component: np.greater(*np.split(component, 2)),
    )


def _sides_with_rustworkx(problem: Problem) -> Trial:
    import rustworkx as rx

    from ..peers.rustworkx_ import _graph

    graph = _graph(_unsided(problem))
    return Trial(lambda: rx.two_color(graph), _by_vertex)


def _sides_with_networkx(problem: Problem) -> Trial:
    import networkx as nx

    graph = _unsided(problem).to_networkx()
    return Trial(lambda: nx.bipartite.color(graph), _by_vertex)


def _by_vertex(values: dict[int, int]) -> np.ndarray:
    return np.array([values[vertex] for vertex in range(len(values))])


def _match_with_scipy(problem: Problem) -> Trial:
    B = _rows_to_columns(problem)
    return Trial(
        lambda: csgraph.maximum_bipartite_matching(B, perm_type="column"),
        lambda mate: _pairs(mate, problem.size),
    )


def _match_with_igraph(problem: Problem) -> Trial:
    graph, types = _igraph(problem), [False] * problem.size + [True] * problem.size
    return Trial(
        lambda: graph.maximum_bipartite_matching(types),
        lambda found: _pairs(found.matching[: problem.size]),
    )


def _match_with_networkx(problem: Problem) -> Trial:
    import networkx as nx

    graph, rows = _unsided(problem).to_networkx(), range(problem.size)
    return Trial(
        lambda: nx.bipartite.hopcroft_karp_matching(graph, rows),
        lambda mate: _pairs([mate.get(row, -1) for row in rows]),
    )


CASES = [
    Case(
        "bipartition",
        _check_sides,
        "bipartition",
        inputs=lambda problem: (_unsided(problem),),
        peers={
            "scipy": _sides_with_scipy,
            "igraph": _sides_with_igraph,
            "rustworkx": _sides_with_rustworkx,
            "networkx": _sides_with_networkx,
        },
    ),
    Case(
        "maximum-matching",
        _check_matching,
        "maximum_matching",
        inputs=lambda problem: (_sided(problem),),
        form=lambda pairs, call: forms.edge_entries(pairs, call)[0],
        ran=lambda G, method: "compiled" if method == "auto" else method,
        peers={
            "scipy": _match_with_scipy,
            "igraph": _match_with_igraph,
            "networkx": _match_with_networkx,
        },
    ),
]
