"""Regular path queries."""

from collections.abc import Hashable, Iterable

import numpy as np
import scipy.sparse
from graphblas import Matrix, Vector

from ...compiled import regular_path as compiled
from ...graph import Graph
from ...notation import regular_path as notation
from ...notation.common import release
from ...notation.tuned.arrays import from_rows
from ...resources import require_memory
from .. import choice
from ..checks import rows_of
from ..registry import algorithm
from .edge_types import Arcs, arcs_of
from .property_paths import Automaton, automaton


@algorithm(
    "the vertices reached by paths whose edge types match a query",
    cost="n + m for each move of the query's automaton",
    methods=("graphblas", "compiled"),
    options={
        "query": "a SPARQL property path, such as 'knows+/^wrote'",
        "by": "the column of edge data that holds the types",
    },
)
def regular_path(
    G: Graph, query: str, sources: Iterable[Hashable], *, by: str, method: str = "auto"
) -> set[Hashable]:
    """The vertices at which a path from one of `sources` ends, if its edge types match `query`.

    `by` names the column of edge data with the types, or "weight". Every record of a repeated edge
    counts, and one with a missing value has no type. A path may repeat vertices and edges.

    The query is a SPARQL property path: `a/b` is a and then b, `a|b` either, `a*` any number, `a+`
    one or more, `a?` one or none, and `^a` an edge taken backwards. Brackets group. A type with
    spaces or signs goes in quotes or in <>. A query may mention 256 types, repeats included, and
    a type that no edge has is an error. An undirected edge leads both ways.

    >>> kinds = {"kind": ["knows", "knows", "works at"]}
    >>> G = Graph.from_edges([1, 2, 3], [2, 3, 9], edge_data=kinds)
    >>> regular_path(G, "knows+/'works at'", [1], by="kind")
    {9}
    """
    machine = automaton(query)
    starts = np.unique(rows_of(G, sources))
    if G.num_edges == 0:
        ends = starts if machine.final[0] else starts[:0]
    else:
        states = len(machine.final)
        require_memory(
            24 * states * len(G) + 64 * G.csr.entries,
            f"a query of {states} states on {len(G):,} vertices",
        )
        ends = _search(G, arcs_of(G, by, machine.steps), machine, starts, method)
    return set(G.vertex_index.take(ends).tolist())


def _search(
    G: Graph, arcs: list[Arcs], machine: Automaton, starts: np.ndarray, method: str
) -> np.ndarray:
    size, states = len(G), len(machine.final)
    # Only on a deep graph is the loop three times as fast. A query can also make a search deep.
    if method == "graphblas" or (method == "auto" and (choice.is_tiny(G) or G.is_shallow)):
        A = [_matrix(size, *ends) for ends in arcs]
        N = [
            Matrix.from_coo(*np.nonzero(moves), True, nrows=states, ncols=states)
            for moves in machine.moves.transpose(1, 2, 0)
        ]
        sources = Vector.from_coo(starts, True, size=size)
        final = Vector.from_coo(np.flatnonzero(machine.final), True, size=states)
        steps = int(min(choice.deepest(method), states * size))
        ends, done = notation.reached(A, N, sources, final, steps)
        release(*A)
        if done:
            return ends.to_coo(values=False)[0]
    return compiled.reached(size, arcs, machine.moves, starts, machine.final)


def _matrix(size: int, tails: np.ndarray, heads: np.ndarray) -> Matrix:
    """SciPy's counting sort is quicker than GraphBLAS's build."""
    parts = np.ones(len(tails), bool), (tails.view(np.int32), heads.view(np.int32))
    rows = scipy.sparse.csr_array(parts, shape=(size, size))
    return from_rows((size, size), rows.indptr, rows.indices, True).wait()
