"""What GraphML, GEXF, GML and Pajek share: vertices and edges that carry named values.

A reader fills a `Listing` as it goes through the file, and `Listing.graph` settles the labels, the
direction and the weights by the same rules for all four.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from ....errors import ArgumentError, warn
from ....graph import Graph
from ....graph.columns import as_column, as_weights
from ....graph.labels import Labels
from ....graph.vertex_data import VertexData
from ....resources import require_memory
from ....tables.column_names import data_name
from ...options import Options
from ...text.decoding import Text

UNDIRECTED, DIRECTED, UNSTATED, MUTUAL = range(4)  # a mutual edge is two arcs
MAX_DEPTH = 100  # of XML elements and GML lists; drawing programs reach about 12
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


class Fault(Exception):
    """What is wrong at the place that a reader has reached. The reader adds the file and line."""


def number(written: str) -> int | float:
    """An integer if it is written as one, else a float."""
    if written.isascii() and "_" not in written:
        try:
            is_whole = written.strip().lstrip("+-").isdigit() and len(written) <= 100
            return int(written) if is_whole else float(written)
        except ValueError:
            pass
    advice = "; this format's decimal mark is a point" if "," in written else ""
    raise Fault(f"{written[:60]!r} is not a number{advice}")


class Column:
    """The values of one attribute, for those vertices or edges that have it."""

    def __init__(self) -> None:
        self.rows = array("q")
        self.values: list[Any] = []
        self.default: Any = None

    def add(self, row: int, value: Any) -> None:
        if not self.rows or self.rows[-1] != row:
            self.rows.append(row)
            self.values.append(value)
        elif self.values[-1] != value:
            raise Fault(f"one attribute has two values, {self.values[-1]!r} and {value!r}")

    def append(self, row: int, value: Any) -> None:
        """Add to the row's list of values."""
        if not self.rows or self.rows[-1] != row:
            self.add(row, [])
        self.values[-1].append(value)

    def filled(self, size: int, gap: Any = None) -> np.ndarray:
        """A value for each row. Without a default, a gap is NaN among numbers and else None."""
        gap = gap if self.default is None else self.default
        kinds = set(map(type, self.values))
        if gap is None and kinds and kinds <= {int, float}:
            gap = np.nan
        elif gap is None and kinds == {np.datetime64}:
            gap = np.datetime64("NaT")
        cells = np.empty(size, object)
        cells.fill(gap)
        cells[np.asarray(self.rows)] = np.fromiter(self.values, object, len(self.values))
        return as_column(cells, "an attribute")


class Listing:
    """A file's vertices and edges, in the order in which it lists them."""

    def __init__(self, text: Text, options: Options) -> None:
        if options.bipartite:
            raise ArgumentError("bipartite=True does not apply to a file that lists its vertices")
        columns = {} if options.columns is None else options.columns
        if not isinstance(columns, Mapping) or set(columns) - {"weight"}:
            raise ArgumentError("in this format columns= can only pick {'weight': 'an attribute'}")
        self.text = text
        self.options = options
        self.chosen = columns
        self.rows: dict[Any, int] = {}  # of each id, also one that only an edge has named so far
        self.declared: set[int] = set()
        self.repeated: set[int] = set()  # declared more than once
        self.groups: dict[int, Any] = {}  # the id of the node that holds a row's node
        self.sources = array("I")
        self.targets = array("I")
        self.directions = bytearray()
        self.default_direction = UNSTATED
        self.may_mix_directions = False  # whether the format or the file says what that means
        self.has_times = False
        self.vertex_columns: defaultdict[str, Column] = defaultdict(Column)
        self.edge_columns: defaultdict[str, Column] = defaultdict(Column)

    def add_vertex(self, identifier: Any) -> int:
        if identifier is None:
            raise Fault("a node lacks its id")
        row = self.rows.setdefault(identifier, len(self.rows))
        if row in self.declared:
            self.repeated.add(row)
        self.declared.add(row)
        return row

    def add_to_group(self, row: int, group: Any) -> None:
        if self.groups.setdefault(row, group) != group:
            raise Fault(f"a node is in two groups, {self.groups[row]!r} and {group!r}")

    def add_edge(self, source: Any, target: Any, direction: int) -> int:
        if source is None or target is None:
            raise Fault("an edge lacks its source or its target")
        rows = self.rows
        self.sources.append(rows.setdefault(source, len(rows)))
        self.targets.append(rows.setdefault(target, len(rows)))
        self.directions.append(direction)
        return len(self.directions) - 1

    def identifiers(self) -> list[Any]:
        """The id of each vertex, once the whole file has been read."""
        ids = list(self.rows)
        unknown = [name for row, name in enumerate(ids) if row not in self.declared]
        if "" in unknown:
            raise self.text.error(None, "an edge's source or target is empty")
        if unknown:
            warn(
                f"{self.text.name}: an edge ends at {unknown[0]!r}, which is the id of no node; "
                f"a vertex was added for each such id ({len(unknown):,} in all)"
            )
        if self.repeated:
            self._check_repeated(ids)
        return ids

    def _check_repeated(self, ids: list[Any]) -> None:
        """Nodes with one id are one vertex, unless their attributes contradict each other."""
        for name, column in self.vertex_columns.items():
            seen: dict[int, Any] = {}
            for row, value in zip(column.rows, column.values, strict=True):
                first = seen.setdefault(row, value) if row in self.repeated else value
                if repr(first) != repr(value):  # NaN differs from itself
                    cause = f"two nodes have the id {ids[row]!r}, and differ in {name!r}"
                    raise self.text.error(None, cause)
        example = ids[min(self.repeated)]
        warn(f"{self.text.name}: nodes with the same id, such as {example!r}, are one vertex")

    def pop_names(self, size: int) -> list[Any] | None:
        """The attribute "label", if it tells all the vertices apart. Otherwise it stays data."""
        column = self.vertex_columns.get("label")
        if column is None or len(column.rows) < size:
            return None
        names = column.filled(size).tolist()
        if not all(isinstance(name, int | str) for name in names) or len(set(names)) < size:
            return None
        del self.vertex_columns["label"]
        return names

    def graph(
        self,
        names: list[Any] | np.ndarray,
        *,
        as_text: bool = False,
        weight_names: tuple[str, ...] = ("weight",),
    ) -> Graph:
        """The graph whose vertices have these labels, as integers if all are written as such."""
        size, count = len(names), len(self.directions)
        cells = size * len(self.vertex_columns) + count * len(self.edge_columns)
        require_memory(16 * cells, f"{self.text.name}, with {cells:,} cells of attributes,")
        is_text = isinstance(names, list) and all(isinstance(name, str) for name in names)
        if is_text and not as_text and all(map(INTEGER.fullmatch, names)):
            names = list(map(int, names))
        self._add_group_column(names)
        if self.has_times:
            warn(
                f"{self.text.name} is a dynamic graph; it was read with the vertices and edges of "
                "all its moments, and what changes over time is in the vertex data and edge data"
            )
        labels, (index,) = Labels.encode(names)
        sources, targets = index[np.asarray(self.sources)], index[np.asarray(self.targets)]
        weights = self._pop_weights(weight_names)
        data = {
            _edge_data_name(name, self.edge_columns): column.filled(count)
            for name, column in self.edge_columns.items()
        }
        directions = np.array(self.directions, np.uint8)
        directions[directions == UNSTATED] = self.default_direction
        directed = self._is_directed(directions)
        two_way = (directions == UNDIRECTED) | (directions == MUTUAL)
        if directed and two_way.any():
            back = np.flatnonzero(two_way & (sources != targets))
            sources, targets = np.r_[sources, targets[back]], np.r_[targets, sources[back]]
            weights = None if weights is None else np.r_[weights, weights[back]]
            data = {name: np.concatenate([column, column[back]]) for name, column in data.items()}
        elif two_way.all():  # u-v and v-u are two parallel edges, which "sum" has to add
            sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
        G = Graph.from_indices(
            labels,
            sources,
            targets,
            weights,
            directed=directed,
            edge_data=data,
            duplicates=self.options.duplicates,
        )
        order = np.argsort(index)
        columns = {name: column.filled(size)[order] for name, column in self.vertex_columns.items()}
        return Graph.from_csr(G.csr, labels, G.directed, G.edge_data, VertexData(columns))

    def _add_group_column(self, names: list[Any] | np.ndarray) -> None:
        """A group is a vertex too, and its members have its label as their "group"."""
        if self.groups:
            column = self.vertex_columns[unused_name("group", self.vertex_columns)]
            for row, group in self.groups.items():
                column.add(row, names[self.rows[group]] if group in self.rows else group)

    def _is_directed(self, directions: np.ndarray) -> bool | None:
        if self.options.directed is not None:
            return self.options.directed
        stated = set(np.unique(directions).tolist() or [self.default_direction])
        if DIRECTED in stated and stated - {DIRECTED, MUTUAL} and not self.may_mix_directions:
            raise self.text.error(
                None,
                "directed and undirected edges are mixed; pass directed=True to make each "
                "undirected edge two arcs, or directed=False to drop the directions",
            )
        return None if stated == {UNSTATED} else DIRECTED in stated or stated == {MUTUAL}

    def _pop_weights(self, usual: tuple[str, ...]) -> np.ndarray | None:
        """The weights, which are 1 where an edge has none."""
        columns = self.edge_columns
        if "weight" in self.chosen:
            name = self.chosen["weight"]
            if name is not None and name not in columns:
                raise ArgumentError(f"the edges have no attribute {name!r}, only {list(columns)}")
        else:
            found = [name for wanted in usual for name in columns if name.lower() == wanted]
            name = "weight" if "weight" in columns else next(iter(found), None)
        if name is None:
            return None
        column = columns.pop(str(name))
        if self.options.pattern:
            return None
        weights = column.filled(len(self.directions), gap=1)
        try:
            if weights.dtype.kind == "O":  # numbers that the file declares as text
                return as_weights([number(w) if isinstance(w, str) else w for w in weights])
            return as_weights(weights)
        except (Fault, ArgumentError):
            cause = f"the edges' attribute {name!r} is not a number on every edge"
            advice = "pass columns={'weight': None} to keep it as edge data"
            raise self.text.error(None, f"{cause}; {advice}") from None


def unused_name(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_data"
    return name


def _edge_data_name(name: str, taken: Mapping[str, Any]) -> str:
    """A name for edge data that is neither reserved nor another attribute's."""
    free = data_name(name)
    return name if free == name else unused_name(free, taken)
