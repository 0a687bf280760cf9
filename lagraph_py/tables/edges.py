"""From a table with a row for each edge to the arrays that a graph is built from."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import ArgumentError
from ..graph.columns import as_column, as_weights, missing
from ..graph.labels import Labels
from ..graph.sides import split_ends, with_noted_sides
from .arrays import Column, distinct_texts, is_text
from .gephi import EDGE_TYPES, first_lacking, is_type_column
from .labels import Origin
from .sources import Notes
from .typed_labels import Cleaning, encode_typed
from .values import to_values, warn_of_zone


@dataclass
class Edges:
    """Each row's ends as indices into `labels`, with its weight and data."""

    labels: Labels
    sources: np.ndarray
    targets: np.ndarray
    weights: np.ndarray | None
    data: dict[Any, np.ndarray]
    directed: bool
    duplicates: str | None  # the rule that the table's notes ask for
    listed: np.ndarray  # the vertices that were named apart from any edge

    def with_sides(self) -> "Edges":
        """With L before each source and R before each target. Listed vertices keep their labels."""
        labels: Labels
        labels, sources, targets = split_ends(self.labels, self.sources, self.targets)
        listed = self.labels.take(self.listed)
        if any(labels.find(label) is None for label in listed.tolist()):  # it is on neither side
            labels, (_, moved) = Labels.encode(listed, labels.array)
            sources, targets = moved[sources], moved[targets]
        places = labels.indices(listed)
        return replace(self, labels=labels, sources=sources, targets=targets, listed=places)


def edges_of(
    columns: dict[Any, Column],
    notes: Notes,
    cleaning: Cleaning,
    directed: bool | None = None,
    vertices: Iterable[Any] = (),
    origin: Origin | None = None,
) -> Edges:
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
    rows = _edge_rows(sources, targets, len(labels), typed is not None, origin)
    if (named == len(labels)).any():
        raise ArgumentError("vertices has a missing value")
    if not isinstance(rows, slice):
        named = np.append(named, sources[~rows & (sources < len(labels))])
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
    return Edges(labels, sources[rows], targets[rows], weights, data, directed, rule, named)


def _edge_rows(
    sources: np.ndarray, targets: np.ndarray, empty: int, may_be_lone: bool, origin: Origin
) -> np.ndarray | slice:
    if not len(sources) or max(sources.max(), targets.max()) < empty:
        return slice(None)
    if (row := first_lacking(sources, targets, empty, may_be_lone)) is not None:
        raise origin.error(row, "the source or the target is a missing value")
    return targets != empty


def _pop_isolated(columns: dict[Any, Column]) -> list[Any]:
    """The vertices that `write` lists in a last column of CSV, as in `[7,8]`."""
    if list(columns)[-1] != "isolated":
        return []
    cells = to_values(columns["isolated"])
    try:
        lists = [json.loads(cell) for cell in cells[~missing(cells)]]
    except (TypeError, ValueError):
        return []
    if not lists or not all(isinstance(listed, list) for listed in lists):
        return []
    del columns["isolated"]
    return [label for listed in lists for label in listed]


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
