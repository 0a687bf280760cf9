"""The steps from a table of any library to a Graph. Importing this imports PyArrow."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np

from ..errors import ArgumentError
from ..tables.adjacency_tables import Verdict
from ..tables.edges import edges_of
from ..tables.frames import Entries, Grid, cannot_be_a_matrix, verdict_on
from ..tables.records import Records, split_sides
from ..tables.sources import as_table
from ..tables.typed_labels import Cleaning
from ..tables.typed_roles import by_names
from .core import Core
from .labels import Labels, require_room
from .sides import SidedLabels

Kind = TypeVar("Kind", bound=Core)


def of_table(
    kind: type[Kind],
    given: Any,
    names: tuple[Hashable | None, Hashable | None, Hashable | None],
    directed: bool | None,
    vertices: Iterable[Hashable] | int | None,
    duplicates: str | None,
    bipartite: bool,
    *,
    cleans_labels: bool,
) -> Kind:
    """`Graph.from_table`. `names` are those of the source, the target and the weight."""
    table = as_table(given)
    is_list = vertices is not None or any(name is not None for name in names)
    verdict = Verdict.LIST if is_list else verdict_on(table)
    if verdict is Verdict.EITHER:
        raise ArgumentError(
            "this frame may be an adjacency table or an edge list; for a table call Graph(frame), "
            "with bipartite=True if it is two-mode, and for a list pass source= and target="
        )
    if verdict is Verdict.MATRIX:
        entries = Grid.of_table(table).entries(bipartite)
        return of_cells(kind, entries, directed, duplicates, bipartite)
    if isinstance(vertices, int | np.integer):
        require_room(int(vertices))
        vertices = range(vertices)
    cleaning = Cleaning.CSV if cleans_labels else Cleaning.WARN
    listed = () if vertices is None else vertices
    edges = edges_of(by_names(table, *names), table.notes, cleaning, directed, listed)
    return of_edges(kind, edges, duplicates, bipartite)


def of_matrix_or_list(
    kind: type[Kind],
    given: Any,
    directed: bool | None,
    labels: Iterable[Hashable] | None,
    duplicates: str | None,
    bipartite: bool,
) -> Kind:
    """`Graph(table)`: an adjacency table, unless it plainly lists edges."""
    table = as_table(given)
    if labels is None and cannot_be_a_matrix(table, bipartite):
        edges = edges_of(by_names(table, None, None, None), table.notes, Cleaning.CSV, directed)
        return of_edges(kind, edges, duplicates, bipartite)
    grid = Grid.of_table(table)
    entries = (grid if labels is None else grid.for_relabelling()).entries(bipartite)
    return of_cells(kind, entries, directed, duplicates, bipartite, labels)


def of_cells(
    kind: type[Kind],
    entries: Entries,
    directed: bool | None,
    duplicates: str | None,
    bipartite: bool,
    labels: Iterable[Hashable] | None = None,
) -> Kind:
    """The graph of a table's or a matrix's entries. `labels` replace those that they have."""
    index, rows, columns, weights = entries
    if labels is not None:
        given = Labels.checked(labels, len(index))
        index = SidedLabels(given, index.sides) if isinstance(index, SidedLabels) else given
    if bipartite and directed is None:
        directed = False
    return kind.from_cells(index, rows, columns, weights, directed, duplicates)


def of_edges(kind: type[Kind], edges: Records, duplicates: str | None, bipartite: bool) -> Kind:
    if bipartite:
        split_sides(edges)
    edges.duplicates = duplicates or edges.duplicates
    return kind.from_records(edges)
