"""Which vertices or edges a smaller graph keeps, as Booleans, from what the user passes."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import ArgumentError, VertexNotFound, warn
from ..notation.tuned.components import hook
from .columns import as_column, chosen_keys, is_array_like, missing
from .csr import CSR
from .labels import Labels
from .pairs import pair_keys


def chosen_vertices(labels: Labels, vertices: Any) -> np.ndarray:
    """From labels, a Boolean for each vertex, or a VertexMap or Series of Booleans by label."""
    if hasattr(vertices, "ends"):
        raise ArgumentError("an EdgeMap chooses edges, not vertices; pass it to filter_edges")
    if isinstance(vertices, tuple | Iterator):
        vertices = list(vertices)
    if isinstance(vertices, Mapping):
        vertices = chosen_keys(vertices)
    elif isinstance(vertices, list) or is_array_like(vertices):
        column = _gaps_as_false(as_column(vertices, "vertices"))
        has_boolean_labels = len(labels) > 0 and isinstance(labels[0], bool)
        if column.dtype == bool and not has_boolean_labels:
            if not hasattr(vertices, "items"):
                if len(column) != len(labels):
                    raise ArgumentError(
                        f"the mask has {len(column):,} values for {len(labels):,} vertices"
                    )
                return column
            vertices = [
                label for (label, _), kept in zip(vertices.items(), column, strict=True) if kept
            ]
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
    """From a Boolean for each entry of `edges`, or a Series or an EdgeMap of Booleans."""
    if hasattr(mask, "ends"):  # an EdgeMap; results/ builds on this package
        return _by_edge_map(labels, edges, directed, mask)
    if hasattr(mask, "keys") and not is_array_like(mask):
        raise ArgumentError(f"the mask must be Booleans or an EdgeMap, not a {type(mask).__name__}")
    keep = _booleans(_gaps_as_false(as_column(mask, "the mask")))
    if len(keep) != edges.entries:
        raise ArgumentError(f"the mask has {len(keep):,} values for {edges.entries:,} edges")
    return _by_index(labels, edges, directed, mask.index, keep) if hasattr(mask, "iloc") else keep


def _gaps_as_false(column: np.ndarray) -> np.ndarray:
    """Comparing a nullable column gives Booleans with gaps. Other columns stay as they are."""
    if column.dtype.kind != "O" or not (absent := missing(column)).any():
        return column
    filled = as_column(np.where(absent, False, column), "the mask")
    return filled if filled.dtype == bool else column


def _by_index(
    labels: Labels, edges: CSR, directed: bool, index: Any, keep: np.ndarray
) -> np.ndarray:
    """A Series is indexed by the rows of `to_pandas()`, or by source and target."""
    if index.nlevels == 2:
        levels = (1, 0) if list(index.names) == ["target", "source"] else (0, 1)
        with suppress(VertexNotFound):
            ends = [labels.indices(index.get_level_values(level)) for level in levels]
            return _by_pair(labels, edges, ends, directed, keep, "the mask is of another graph")
    elif index.dtype.kind in "iu" and index.name is None:
        order = np.argsort(index.to_numpy())
        if np.array_equal(index[order], np.arange(len(keep))):
            return keep[order]
    if len(keep):
        warn(
            "the mask's index is neither the row numbers of to_pandas() nor (source, target), so "
            "its values were taken in the order of edges(); if that is right, pass mask.to_numpy()"
        )
    return keep


def _booleans(column: np.ndarray) -> np.ndarray:
    if column.dtype != bool and len(column):
        raise ArgumentError(
            f"the mask must hold Booleans, not {column.dtype}; compare it, as in values > 2"
        )
    return column.astype(bool, copy=False)


def _by_edge_map(labels: Labels, edges: CSR, directed: bool, mask: Any) -> np.ndarray:
    """A mask of the undirected view serves both arcs of a pair. It may leave out the loops."""
    keep = _booleans(mask.array)
    other_graph = "the mask is a result of another graph"
    places = labels.places_of(mask.vertex_index)
    if places is None:
        raise ArgumentError(f"{other_graph}, with other vertices")
    if mask.directed and not directed:
        raise ArgumentError(f"{other_graph}, which is directed")
    ends = [places[end] for end in mask.ends]
    return _by_pair(labels, edges, ends, mask.directed, keep, other_graph)


def _by_pair(
    labels: Labels,
    edges: CSR,
    ends: list[np.ndarray],
    directed: bool,
    keep: np.ndarray,
    other_graph: str,
) -> np.ndarray:
    """`keep`, which has a value for each pair of `ends`, in the order of `edges`."""
    rows = edges.rows()
    wanted = pair_keys(rows, edges.indices, directed)
    given = pair_keys(ends[0], ends[1], directed)
    if np.array_equal(wanted, given):
        return keep
    order = np.argsort(given, kind="stable")
    given = np.append(given[order], np.iinfo(np.int64).max)  # so that every search ends at a key
    at = np.searchsorted(given, wanted)
    found = given[at] == wanted
    if (lacking := ~found & (rows != edges.indices)).any():
        edge = lacking.argmax()
        pair = labels[rows[edge]], labels[edges.indices[edge]]
        raise ArgumentError(f"{other_graph}: it has no value for the edge {pair!r}")
    if not np.bincount(at[found], minlength=len(order)).all():
        raise ArgumentError(f"{other_graph}: it has pairs that are not edges of this one")
    return found & np.append(keep[order], False)[at]
