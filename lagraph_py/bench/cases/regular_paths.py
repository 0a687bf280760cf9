"""A regular path query, on edges that get one of four types at random."""

from typing import Any

import numpy as np
import scipy.sparse

from ...graph import Graph
from ..peers import Trial
from ..problem import Problem
from ..verification import equals
from . import forms
from .case import Case

QUERY = "(0|1|2)*/^3/(0|1)+"


def _typed(problem: Problem) -> Graph:
    G, edges = problem.graph, problem.graph.edge_csr()
    data = {"type": np.random.default_rng(0).integers(4, size=edges.entries)}
    return Graph.from_indices(
        G.vertex_index, edges.rows(), edges.indices, directed=G.directed, edge_data=data
    )


def _with_scipy(problem: Problem) -> Trial:
    """Build the product of the graph and the query's three states, and search it."""
    from scipy.sparse.csgraph import breadth_first_order

    G, n = _typed(problem), problem.size
    edges, types = G.edge_csr(), G.edge_data["type"]
    tails, heads = edges.rows().astype(np.int32), edges.indices.astype(np.int32)

    def arcs(keep: np.ndarray) -> np.ndarray:
        ends = np.array([tails[keep], heads[keep]])
        return ends if G.directed else np.hstack([ends, ends[::-1]])

    def run() -> np.ndarray:
        last, root = arcs(types < 2), 3 * n
        moves = [
            (0, arcs(types < 3), 0),
            (0, arcs(types == 3)[::-1], 1),
            (1, last, 2),
            (2, last, 2),
        ]
        parts = [ends + np.array([[p * n], [q * n]], np.int32) for p, ends, q in moves]
        parts.append(np.array([[root] * len(problem.sources), problem.sources], np.int32))
        u, v = np.hstack(parts)
        product = scipy.sparse.csr_array((np.ones(len(u)), (u, v)), shape=(root + 1, root + 1))
        found = breadth_first_order(product, root, return_predecessors=False)[1:]
        return found[found >= 2 * n] - 2 * n

    return Trial(run, lambda found: _marks(found, n))


def _marks(vertices: np.ndarray, size: int) -> np.ndarray:
    return np.bincount(vertices, minlength=size)


def _reference(problem: Problem) -> np.ndarray:
    trial = _with_scipy(problem)
    return trial.answer(trial.run())


def _form(result: Any, call: forms.Call) -> np.ndarray:
    return _marks(forms.vertex_set(result, call), len(call.graph))


CASES = [
    Case(
        "regular-path",
        equals(_reference),
        "regular_path",
        inputs=lambda problem: (_typed(problem), QUERY, problem.sources),
        options={"by": "type"},
        form=_form,
        peers={"scipy": _with_scipy},
    )
]
