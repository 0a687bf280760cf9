"""DataFrames, and other tables of typed columns, as edge lists or as adjacency tables."""

import json
import re
import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import ArgumentError, import_extra
from ..graph.columns import as_column, as_weights, missing
from ..graph.labels import Labels
from .adjacency_tables import Names, Verdict, align, is_count, judge
from .column_names import data_name, end_columns, is_weight
from .ends import PYTHON, UnclearEnds, find_ends

_INDEX = re.compile(r"(unnamed: 0|__index_level_0__)?", re.IGNORECASE)
_GEPHI_TYPES = {"directed", "undirected"}
_JUDGED_ROWS = 60

Entries = tuple[Labels, np.ndarray, np.ndarray, np.ndarray | None]  # rows, columns, weights


def is_frame(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def is_index(name: Hashable) -> bool:
    """Whether this is what pandas calls an index that was saved without a name."""
    return _INDEX.fullmatch(str(name)) is not None


@dataclass
class Grid:
    """Columns that may be an adjacency table, apart from the names along its top and side."""

    top: Names
    side: Names
    columns: Sequence[Any]
    height: int

    @classmethod
    def of(cls, names: list[Any], columns: Sequence[Any], side: Names, height: int) -> "Grid":
        """Without a `side`, a first column of names is taken for it."""
        if side is None and len(names) > 1:
            first = as_column(columns[0][:_JUDGED_ROWS], "the first column").tolist()
            is_named = any(isinstance(cell, str) for cell in first)
            if is_named or is_index(names[0]) or _are_among(first, names):
                side = as_column(columns[0], "the first column").tolist()
                names, columns = names[1:], columns[1:]
        is_numbered = is_count(names, (0,)) and not any(isinstance(name, str) for name in names)
        return cls(None if is_numbered and side is None else names, side, columns, height)

    @classmethod
    def of_frame(cls, frame: Any) -> "Grid":
        is_numbered = np.array_equal(frame.index, np.arange(len(frame)))
        columns = [column.array for _, column in frame.items()]
        side = None if is_numbered else frame.index.tolist()
        return cls.of(frame.columns.tolist(), columns, side, len(frame))

    def for_relabelling(self) -> "Grid":
        """Without its names, unless they serve to align the columns with the rows."""
        if set(map(str, self.top or ())) == set(map(str, self.side or ())):
            return self
        return Grid(None, None, self.columns, self.height)

    def verdict(self) -> Verdict:
        try:
            sample = [_numbers(column[:_JUDGED_ROWS]) for column in self.columns]
        except ArgumentError:
            return Verdict.LIST
        if not sample:
            return Verdict.LIST
        side = self.side and self.side[:_JUDGED_ROWS]
        cells = np.column_stack(sample).astype(np.float64)
        return judge(self.top, side, cells, self.height <= _JUDGED_ROWS)

    def entries(self, bipartite: bool) -> Entries:
        """The edges: every cell that is neither 0 nor missing."""
        axes = align(self.top, self.side, (self.height, len(self.columns)), bipartite)
        rows, values = [], []
        for column in self.columns:
            cells = _numbers(column)
            rows.append(np.flatnonzero((cells != 0) & ~missing(cells)))
            values.append(cells[rows[-1]])
        if not rows:
            return axes.labels, np.zeros(0, int), np.zeros(0, int), np.zeros(0)
        places = np.concatenate(rows), np.repeat(np.arange(len(rows)), list(map(len, rows)))
        sources, targets = axes.of_row[places[0]], axes.of_column[places[1]]
        weights = np.concatenate(values)
        keep = axes.edges_among(sources, targets, weights)
        return axes.labels, sources[keep], targets[keep], as_weights(weights[keep])


def _are_among(cells: list[Any], names: list[Any]) -> bool:
    """Whether a column under a heading lists the numbers that name the other columns."""
    others = set(map(str, names[1:]))
    is_heading = isinstance(names[0], str) and not names[0].isdecimal()
    return is_heading and len(cells) > 1 and others.issuperset(map(str, cells))


def _numbers(column: Any) -> np.ndarray:
    cells = as_column(column, "a column")
    if cells.dtype.kind == "O":
        cells = as_column(np.where(missing(cells), False, cells), "a column")
    if cells.dtype.kind not in "biuf":
        shown = next((cell for cell in cells if isinstance(cell, str)), cells.dtype)
        raise ArgumentError(
            f"an adjacency table holds numbers, not {shown!r}; Graph.from_pandas takes an edge list"
        )
    return cells


def is_adjacency_table(frame: Any) -> bool:
    """False for a list of edges. Raises if both are plausible."""
    if not is_frame(frame) or "directed" in frame.attrs:
        return False
    verdict = Grid.of_frame(frame).verdict()
    if verdict is Verdict.EITHER:
        raise ArgumentError(
            "this frame may be an adjacency table or an edge list; for a table call Graph(frame), "
            "with bipartite=True if it is two-mode, and for a list pass source= and target="
        )
    return verdict is Verdict.MATRIX


def pandas_edges(
    frame: Any,
    source: Hashable | None,
    target: Hashable | None,
    weight: Hashable | None,
    directed: bool | None,
) -> tuple[dict[str, Any], np.ndarray]:
    """As `listed_edges`, for a DataFrame with one row per edge."""
    if not isinstance(frame, import_extra("pandas", "pandas").DataFrame):
        raise ArgumentError(f"expected a pandas DataFrame, not {type(frame).__name__}")
    unused = list(frame.columns)
    if len(unused) < 2 or len(set(unused)) < len(unused):
        raise ArgumentError(f"an edge table needs two or more distinct columns, not {unused}")
    if len(unused) > 2 and is_index(unused[0]) and unused[0] not in (source, target, weight):
        del unused[0]
    for given in (source, target, weight):
        if given is not None and given not in unused:
            raise ArgumentError(f"no column {given!r} is left among {list(frame.columns)}")
        if given is not None:
            unused.remove(given)
    named = [frame.columns[i] for i in end_columns(list(map(str, frame.columns))) or ()]
    if named and source is None and named[0] in unused:
        unused.remove(source := named[0])
    if named and target is None and named[1] in unused:
        unused.remove(target := named[1])
    weights = [name for name in unused if is_weight(str(name))]
    if weight is None and weights:
        unused.remove(weight := weights[0])
    if [source, target].count(None) > len(unused):
        raise ArgumentError(f"pass source= and target= to choose among {list(frame.columns)}")
    if source is None and target is None:
        source, target = _likely_ends(frame, unused)
        unused = [name for name in unused if name not in (source, target)]
    source, target = (unused.pop(0) if end is None else end for end in (source, target))
    roles = {"source": source, "target": target} | ({} if weight is None else {"weight": weight})
    roles |= {data_name(name): name for name in unused}
    columns = {role: as_column(frame[name], str(name)) for role, name in roles.items()}
    return listed_edges(columns, directed, frame.attrs.get("directed"))


def _likely_ends(frame: Any, names: list[Any]) -> tuple[Any, Any]:
    sample = [list(map(str, row)) for row in frame[names].head(1000).itertuples(index=False)]
    try:
        source, target = find_ends(PYTHON, list(map(str, names)), sample)
    except UnclearEnds as error:
        cause = str(error).rpartition("; ")[0]
        raise ArgumentError(f"{cause}; choose with source= and target=") from None
    return names[source], names[target]


def listed_edges(
    table: Mapping[str, np.ndarray], directed: bool | None, declared: bool | None
) -> tuple[dict[str, Any], np.ndarray]:
    """The arguments of `Graph.from_edges` for columns by role, and the isolated vertices.

    Unless the direction is `declared`, Gephi's Type column gives it, and with that column a row
    without a target is an isolated vertex.
    """
    columns = dict(table)
    lone = columns["source"][:0]
    if declared is None and (typed := _pop_type(columns, directed)) is not None:
        declared = typed
        is_edge = ~missing(columns["target"])
        lone = columns["source"][~is_edge & ~missing(columns["source"])]
        lone = np.fromiter([*lone.tolist(), *_pop_isolated(columns)], object)
        columns = {role: column[is_edge] for role, column in columns.items()}
    edges = {
        "sources": columns.pop("source"),
        "targets": columns.pop("target"),
        "weights": columns.pop("weight", None),
        "edge_data": columns,
        "directed": bool(declared) if directed is None else directed,
    }
    return edges, lone


def with_sides(edges: dict[str, Any]) -> dict[str, Any]:
    """The edges with L before each source and R before each target, as `read` has them."""
    labels, ends = Labels.encode(edges["sources"], edges["targets"])
    left, right = (np.array([f"{s}{name}" for name in labels.array], object) for s in "LR")
    return edges | {"sources": left[ends[0]], "targets": right[ends[1]]}


def _pop_isolated(columns: dict[str, np.ndarray]) -> list[Any]:
    """The vertices that `write` lists in a last column, as in `[7,8]`."""
    if list(columns)[-1] != "isolated":
        return []
    cells = columns["isolated"]
    try:
        lists = [json.loads(cell) for cell in cells[~missing(cells)]]
    except (TypeError, ValueError):
        return []
    if not lists or not all(isinstance(listed, list) for listed in lists):
        return []
    del columns["isolated"]
    return [label for listed in lists for label in listed]


def _pop_type(columns: dict[str, np.ndarray], directed: bool | None) -> bool | None:
    """Whether Gephi's Type column says directed; None if there is no such column."""
    for role, column in reversed(columns.items()):
        if re.fullmatch(r"type([_.]\d+)?", str(role).lower()) and column.dtype.kind == "O":
            kinds = {kind.strip().lower() for kind in set(map(str, column))}
            if kinds == _GEPHI_TYPES and directed is None:
                raise ArgumentError(
                    f"the column {role!r} mixes directed and undirected edges; to read all alike, "
                    "pass directed="
                )
            if kinds and kinds < _GEPHI_TYPES:
                del columns[role]
                return kinds == {"directed"}
    return None
