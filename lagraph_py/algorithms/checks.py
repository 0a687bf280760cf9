"""Checks of arguments and weights that the public functions share."""

import math
import numbers
from collections.abc import Iterator
from typing import Any

import numpy as np
from graphblas import Matrix
from graphblas.dtypes import FP64

from ..errors import ArgumentError, check_flag
from ..graph import Graph
from ..graph.columns import as_column, chosen_keys, is_array_like, is_missing
from ..graph.csr import CSR
from ..graph.selection import chosen_vertices


def check_call(G: Graph, method: str = "auto", *others: str) -> None:
    """Require a Graph, and a method that is "auto" or among `others`."""
    if not isinstance(G, Graph):
        raise ArgumentError(
            f"expected a lagraph_py Graph, not {type(G).__module__}.{type(G).__name__}; make one "
            "with read(path), Graph(matrix) or Graph.from_networkx(graph)"
        )
    if method not in ("auto", *others):
        raise ArgumentError(
            f"unknown method {method!r}; choose from {', '.join(('auto', *others))}"
        )


def check_integer(name: str, value: Any, least: int, most: float = math.inf) -> None:
    whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not whole or not least <= value <= most:
        span = f"of {least} or more" if most == math.inf else f"from {least} to {most}"
        raise ArgumentError(f"{name} must be an integer {span}, not {value!r}")


def check_number(name: str, value: Any, low: float, high: float, brackets: str = "[]") -> None:
    """Require a number in an interval; a round bracket leaves that end out."""
    excluded = [end for end, bracket in zip((low, high), brackets, strict=True) if bracket in "()"]
    if (
        not isinstance(value, numbers.Real)
        or not low <= _as_float(value) <= high
        or value in excluded
    ):
        raise ArgumentError(
            f"{name} must be in {brackets[0]}{low}, {high}{brackets[1]}, not {value!r}"
        )


def _as_float(value: numbers.Real) -> float:
    """NaN, which lies in no interval, for a number too large for a float."""
    try:
        return float(value)
    except OverflowError:
        return float("nan")


def rows_of(G: Graph, vertices: Any) -> np.ndarray:
    """The rows of some labels, in their order; or those that a mask chooses, as in `G.subgraph`."""
    labels = G.vertex_index
    if isinstance(vertices, tuple | Iterator):
        vertices = list(vertices)
    if isinstance(vertices, list) or is_array_like(vertices):
        column = as_column(vertices, "vertices")
        if column.dtype.kind in "iu":
            return labels.indices(column)
        first = next((value for value in column if not is_missing(value)), None)
        if isinstance(first, bool | np.bool_):
            row = labels.find(bool(first))
            if row is None or not isinstance(labels[row], bool):  # True would pass for the label 1
                return np.flatnonzero(chosen_vertices(labels, vertices))
    return labels.indices(chosen_keys(vertices))


def usable_weights(G: Graph, weighted: bool, user: str, *, negative: bool = False) -> CSR:
    """Return the matrix with float64 weights, or as a pattern if none are to be used.

    Weights must be finite, and unless `negative` 0 or more. `user` names the algorithm.
    """
    check_flag("weighted", weighted)
    if not (weighted and G.weighted):
        return G.csr.with_values(None)
    least, greatest = G.weight_range
    if math.isfinite(least) and math.isfinite(greatest) and (negative or least >= 0):
        return G.float_csr
    values = np.asarray(G.float_csr.values)
    entry = int(np.argmin(np.isfinite(values) & (negative | (values >= 0))))
    raise ArgumentError(
        f"{describe_entry(G, entry)}, which {user} cannot use; "
        "pass weighted=False to ignore weights"
    )


def describe_entry(G: Graph, entry: int) -> str:
    row = int(np.searchsorted(G.csr.indptr, entry, side="right")) - 1
    ends = G.vertex_index[row], G.vertex_index[G.csr.indices[entry]]
    return f"edge {ends!r} has weight {np.asarray(G.csr.values)[entry]}"


def float_matrix(G: Graph, weighted: bool) -> Matrix:
    """`G.A` in FP64, or with ones if its weights are not to be used."""
    if G.weighted and not weighted:
        return G.csr.with_values(None).to_graphblas()
    return G.A if G.A.dtype == FP64 else G.float_adjacency.A


def affinities(G: Graph, weighted: bool, user: str) -> tuple[CSR, float]:
    """The undirected view's weights, in a unit (also returned) that keeps their sums finite."""
    usable_weights(G, weighted, user)
    U = G.to_undirected()
    A, greatest = usable_weights(U, weighted, user), U.weight_range[1]
    if A.values is None or greatest == 0 or 1e-30 < greatest < 1e30:
        return A, 1.0
    return A.with_values(A.values / greatest), greatest
