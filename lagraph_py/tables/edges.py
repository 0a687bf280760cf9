"""From a table with a row for each edge to the arrays that a graph is built from."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import ArgumentError
from ..graph.columns import as_column, as_weights, missing
from ..graph.sides import with_noted_sides
from .arrays import Column, distinct_texts, is_text
from .gephi import EDGE_TYPES, edge_rows, is_type_column, isolated_in
from .labels import Origin
from .records import Records
from .sources import Notes
from .typed_labels import Cleaning, encode_typed
from .values import to_values, warn_of_zone


def edges_of(
    columns: dict[Any, Column],
    notes: Notes,
    cleaning: Cleaning,
    directed: bool | None = None,
    vertices: Iterable[Any] = (),
    origin: Origin | None = None,
) -> Records:
    """Use up columns by role, so that each is freed as soon as it has been converted.

    Unless the notes give the direction, Gephi's Type column does, and with that column a row
    without a target is an isolated vertex.
    """
    origin = origin or Origin()
    is_ours = notes.ours is not None
    ours = notes.ours or {}
    typed = _pop_type(columns, directed) if notes.directed is None else None
    listed = [*as_column(vertices, "vertices"), *ours.get("isolated", ())]
    listed += [] if typed is None else _pop_isolated(columns)
    if notes.directed is not None:  # the table was made from a graph
        cleaning = Cleaning.NONE if is_ours else Cleaning.WARN
    labels, (named, sources, targets) = encode_typed(
        listed, [columns.pop("source"), columns.pop("target")], cleaning, origin
    )
    pa.default_memory_pool().release_unused()
    cause = "the source or the target is a missing value"
    is_edge = edge_rows(
        sources, targets, len(labels), typed is not None, lambda row: origin.error(row, cause)
    )
    rows = slice(None) if is_edge is None else is_edge
    if (named == len(labels)).any():
        raise ArgumentError("vertices has a missing value")
    if is_edge is not None:
        named = np.append(named, sources[~is_edge & (sources < len(labels))])
    weights = None
    if "weight" in columns:
        weights = as_weights(to_values(columns.pop("weight"), keep_integers=is_ours)[rows])
    data = {}
    for name in list(columns):
        warn_of_zone(name, columns[name])
        data[name] = to_values(columns.pop(name), keep_integers=is_ours)[rows]
    directed = next((said for said in (directed, notes.directed, typed) if said is not None), False)
    labels = with_noted_sides(labels, ours.get("sides"))
    rule = ours.get("duplicates")
    pa.default_memory_pool().release_unused()
    ends = sources[rows], targets[rows]
    return Records(labels, *ends, weights, data, directed, rule, named=labels.take(named))


def _pop_isolated(columns: dict[Any, Column]) -> list[Any]:
    """The vertices that `write` lists in a last column of CSV, as in `[7,8]`."""
    if list(columns)[-1] != "isolated":
        return []
    cells = to_values(columns["isolated"])
    lists = [isolated_in(cell) for cell in cells[~missing(cells)]]
    if not lists or None in lists:
        return []
    del columns["isolated"]
    return [label for listed in lists for label in listed or ()]


def _pop_type(columns: dict[Any, Column], directed: bool | None) -> bool | None:
    """Whether Gephi's Type column says directed; None if there is no such column."""
    for role, column in reversed(columns.items()):
        if not is_type_column(role) or isinstance(column, np.ndarray) or not is_text(column.type):
            continue
        kinds = {str(kind).strip().lower() for kind in distinct_texts(column)[0].to_pylist()}
        if kinds == set(EDGE_TYPES) and directed is None:
            raise ArgumentError(
                f"the column {role!r} mixes directed and undirected edges; to read all alike, "
                "pass directed="
            )
        if kinds and kinds < set(EDGE_TYPES):
            del columns[role]
            return kinds == {"directed"}
    return None
