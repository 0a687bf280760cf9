"""The edges of each type that a query names."""

from collections import defaultdict
from difflib import get_close_matches
from itertools import count
from typing import Any

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.columns import is_missing
from ...graph.records import column_named
from .property_paths import Step

Arcs = tuple[np.ndarray, np.ndarray]  # where each starts, and where it ends

_LISTED = 10  # types in a message
_COMPARED = 10_000  # types among which a misspelt one is looked for


def arcs_of(G: Graph, by: str, steps: list[Step]) -> list[Arcs]:
    """The arcs that each step may follow. An arc comes once for each of its records."""
    edges = G.edge_csr()
    column, has_records = _column(G, by)
    rows, columns = edges.rows(), edges.indices
    if has_records:
        rows, columns = G.edge_data.per_record(rows), G.edge_data.per_record(columns)
    types, codes = _encoded(column, by)
    named = defaultdict(list)
    for code, value in enumerate(types):
        for name in _names(value):
            named[name].append(code)
    arcs = []
    for name, backward in steps:
        if name not in named:
            raise ArgumentError(_unknown(name, by, types))
        records = np.flatnonzero(np.logical_or.reduce([codes == code for code in named[name]]))
        u, v = rows.take(records), columns.take(records)
        if G.directed:
            arcs.append((v, u) if backward else (u, v))
        else:  # in this order, the arcs from each vertex are sorted
            arcs.append((np.append(v, u), np.append(u, v)))
    return arcs


def _column(G: Graph, by: str) -> tuple[np.ndarray, bool]:
    """The types, and whether there is one for each record rather than for each edge."""
    data = G.edge_data
    if not isinstance(by, str):
        raise ArgumentError(f"by must be the name of an edge column, not {by!r:.60}")
    if by == "weight" and by not in data and G.weighted:
        if data.merging and data.merging.weights is not None:
            return data.merging.weights, True
        return np.asarray(G.edge_csr().values), False
    if not data:
        raise ArgumentError(
            f"the graph has no edge column {by!r}, nor any other; give the types as edge_data=, or "
            "name a file's columns with columns=. to_undirected drops edge data"
            + ". If the weights are the types, pass by='weight'"
            * G.weighted
        )
    return data.records[column_named(data, by)], True


def _encoded(column: np.ndarray, by: str) -> tuple[list[Any], np.ndarray]:
    """The distinct values, and a number for each record that says which it has."""
    if column.dtype.kind != "O":
        types = np.unique(column)
        return list(types), np.searchsorted(types, column)
    numbers: dict[Any, int] = defaultdict(count().__next__)
    try:
        codes = np.fromiter(map(numbers.__getitem__, column), np.uint32, len(column))
    except TypeError as error:
        raise ArgumentError(
            f"the column {by!r} must hold one type for each record, such as text or a number "
            f"({error}); list an edge once for each of its types"
        ) from None
    return list(numbers), codes


def _names(value: Any) -> list[str]:
    """The ways to write a type, the plainest first. A missing value has none."""
    if is_missing(value):
        return []
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    if isinstance(value, str):  # RDF files keep an IRI's angle brackets
        return [value[1:-1], value] if value[:1] + value[-1:] == "<>" else [value]
    if isinstance(value, bool | np.bool_):
        return [str(value), str(value).lower()]
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return [str(int(value)), str(value)]  # one missing value turns integers into floats
    return [str(value)]


def _unknown(name: str, by: str, types: list[Any]) -> str:
    known = sorted({plainest for value in types for plainest in _names(value)[:1]})
    message = f"no edge has the type {name!r:.100} in the column {by!r}"
    folded = {other.casefold(): other for other in known[:_COMPARED]}
    if near := get_close_matches(name.casefold()[:100], folded, 1):
        message += f" (did you mean {folded[near[0]]!r}?)"
    if not known:
        return f"{message}, whose values are all missing"
    more = f" and {len(known) - _LISTED:,} more" * (len(known) > _LISTED)
    return f"{message}; its types are {', '.join(map(repr, known[:_LISTED]))}{more}"
