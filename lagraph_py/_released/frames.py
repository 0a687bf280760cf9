"""How frames were once turned into the arguments of `Graph.from_edges`."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from ..errors import ArgumentError
from ..graph.labels import Labels
from ..graph.sides import split_ends
from ..tables.adjacency_tables import Verdict
from ..tables.edges import edges_of
from ..tables.frames import verdict_on
from ..tables.kinds import is_frame
from ..tables.sources import Notes, as_table
from ..tables.typed_labels import Cleaning, arrow_if_plain
from ..tables.typed_roles import by_names


def is_adjacency_table(frame: Any) -> bool:
    """False for a list of edges. Raises if both are plausible."""
    verdict = verdict_on(as_table(frame)) if is_frame(frame) else Verdict.LIST
    if verdict is Verdict.EITHER:
        raise ArgumentError("this frame may be an adjacency table or an edge list")
    return verdict is Verdict.MATRIX


def pandas_edges(
    frame: Any,
    source: Hashable | None,
    target: Hashable | None,
    weight: Hashable | None,
    directed: bool | None,
) -> tuple[dict[str, Any], np.ndarray]:
    """As `listed_edges`, for a DataFrame with one row per edge."""
    table = as_table(frame)
    return listed_edges(by_names(table, source, target, weight), directed, table.notes.directed)


def listed_edges(
    table: Mapping[str, Any], directed: bool | None, declared: bool | None
) -> tuple[dict[str, Any], np.ndarray]:
    """The arguments of `Graph.from_edges` for columns by role, and the isolated vertices."""
    columns = {
        role: arrow_if_plain(c) if isinstance(c, np.ndarray) else c for role, c in table.items()
    }
    edges = edges_of(columns, Notes(declared), Cleaning.NONE, directed)
    arguments = {
        "sources": edges.labels.take(edges.sources),
        "targets": edges.labels.take(edges.targets),
        "weights": edges.weights,
        "edge_data": edges.data,
        "directed": edges.directed,
    }
    return arguments, edges.named


def with_sides(edges: dict[str, Any]) -> dict[str, Any]:
    """The edges with L before each source and R before each target."""
    labels, ends = Labels.encode(edges["sources"], edges["targets"])
    labels, sources, targets = split_ends(labels, ends[0], ends[1])
    return edges | {"sources": labels.take(sources), "targets": labels.take(targets)}
