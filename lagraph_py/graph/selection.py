"""Which vertices or edges a smaller graph keeps, as Booleans, from what the user passes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import ArgumentError
from ..notation.tuned.components import hook
from .columns import as_column, chosen_keys, is_array_like
from .csr import CSR
from .labels import Labels
from .pairs import pair_keys


def chosen_vertices(labels: Labels, vertices: Any) -> np.ndarray:
    """From labels, a Boolean for each vertex, or a VertexMap or Series of Booleans by label."""
    if hasattr(vertices, "ends"):
        raise ArgumentError("an EdgeMap chooses edges, not vertices; pass it to filter_edges")
    if isinstance(vertices, Mapping):
        vertices = chosen_keys(vertices)
    elif isinstance(vertices, list) or is_array_like(vertices):
        column = as_column(vertices, "vertices")
        has_boolean_labels = len(labels) > 0 and isinstance(labels[0], bool)
        if column.dtype == bool and not has_boolean_labels:
            if not hasattr(vertices, "items"):
                if len(column) != len(labels):
                    raise ArgumentError(
                        f"the mask has {len(column):,} values for {len(labels):,} vertices"
                    )
                return column
            vertices = [label for label, is_kept in vertices.items() if is_kept]
        elif column.dtype.kind in "iu":
            vertices = column
    keep = np.zeros(len(labels), bool)
    keep[labels.indices(vertices)] = True
    return keep


def in_largest_component(*sides: Matrix) -> np.ndarray:
    """`sides` is A, and Aᵀ too if directed. A tie goes to the component with the first vertex."""
    roots = hook(*sides)
    return roots == np.bincount(roots, minlength=1).argmax()


def chosen_edges(labels: Labels, edges: CSR, directed: bool, mask: Any) -> np.ndarray:
    """From a Boolean for each entry of `edges`, or an EdgeMap of Booleans."""
    if hasattr(mask, "ends"):  # an EdgeMap; results/ builds on this package
        return _by_pair(labels, edges, directed, mask, _booleans(mask.array))
    if hasattr(mask, "keys") and not is_array_like(mask):
        raise ArgumentError(f"the mask must be Booleans or an EdgeMap, not a {type(mask).__name__}")
    keep = _booleans(as_column(mask, "the mask"))
    if len(keep) != edges.entries:
        raise ArgumentError(f"the mask has {len(keep):,} values for {edges.entries:,} edges")
    return keep


def _booleans(column: np.ndarray) -> np.ndarray:
    if column.dtype != bool and len(column):
        raise ArgumentError(
            f"the mask must hold Booleans, not {column.dtype}; compare it, as in values > 2"
        )
    return column.astype(bool, copy=False)


def _by_pair(labels: Labels, edges: CSR, directed: bool, mask: Any, keep: np.ndarray) -> np.ndarray:
    """A mask of the undirected view serves both arcs of a pair. It may leave out the loops."""
    other_graph = "the mask is a result of another graph"
    places = labels.places_of(mask.vertex_index)
    if places is None:
        raise ArgumentError(f"{other_graph}, with other vertices")
    if mask.directed and not directed:
        raise ArgumentError(f"{other_graph}, which is directed")
    rows = edges.rows()
    wanted = pair_keys(rows, edges.indices, mask.directed)
    given = pair_keys(places[mask.ends[0]], places[mask.ends[1]], mask.directed)
    if np.array_equal(wanted, given):
        return keep
    order = np.argsort(given, kind="stable")
    given = np.append(given[order], np.iinfo(np.int64).max)  # so that every search ends at a key
    at = np.searchsorted(given, wanted)
    found = given[at] == wanted
    if (lacking := ~found & (rows != edges.indices)).any():
        edge = lacking.argmax()
        ends = labels[rows[edge]], labels[edges.indices[edge]]
        raise ArgumentError(f"{other_graph}: it has no value for the edge {ends!r}")
    if not np.bincount(at[found], minlength=len(order)).all():
        raise ArgumentError(f"{other_graph}: it has pairs that are not edges of this one")
    return found & np.append(keep[order], False)[at]
