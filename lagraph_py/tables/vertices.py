"""A table with a row per vertex: which column has the labels, and which vertex each row is."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import warn
from ..graph.columns import as_column, missing
from ..graph.labels import Labels
from ..graph.sides import PREFIXES, SidedLabels
from .arrays import Column, is_text
from .column_names import is_index, name_key
from .labels import Origin, encode_ends
from .roles import distinct_roles
from .sources import Table
from .values import to_values, warn_of_zone

_LABEL_NAME = re.compile(r"(vertex|node)?(id|name|label)|vertex|node")
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


@dataclass
class VertexTable:
    names: list[str]
    columns: Sequence[Column]
    origin: Origin
    parse: Callable[[str, Any], np.ndarray] = lambda name, column: to_values(column)
    mark: str | None = None  # what stands before text that could be taken for something else

    @classmethod
    def of(cls, table: Table, origin: Origin) -> "VertexTable":
        """A frame's index may hold the labels also when it has no name."""
        names, columns = list(map(str, table.names)), list(table.columns)
        if not table.index and table.row_names is not None:
            index = table.row_names
            cells = index if isinstance(index, Column) else as_column(index, "the index")
            names, columns = ["", *names], [cells, *columns]
        if not names:
            raise origin.error(0, "there is no column of labels")
        for name, column in zip(names, columns, strict=True):
            warn_of_zone(name, column)
        return cls(names, columns, origin)

    def values(self, place: int) -> np.ndarray:
        return self.parse(self.names[place], self.columns[place])


@dataclass
class Joined:
    labels: Labels  # the graph's, in their order, with those that the table adds
    moved: np.ndarray  # the index here of each of the graph's vertices; it ascends
    rows: np.ndarray  # the index here of each row's vertex
    data: dict[str, np.ndarray]  # a value for each row


def is_label_name(name: str) -> bool:
    return is_index(name) or _LABEL_NAME.fullmatch(name_key(name)) is not None


def join(table: VertexTable, labels: Labels) -> Joined:
    """Match the rows to a graph's labels. A row that matches none is a new vertex."""
    places = list(range(len(table.names)))
    if _has_row_numbers(table, labels):
        del places[0]
    key = places.pop(0)
    names = distinct_roles([table.names[i] or f"column{i + 1}" for i in places])
    data = {
        str(n): table.parse(str(n), table.columns[i]) for n, i in zip(names, places, strict=True)
    }
    for name, place in zip(list(data), places, strict=True):
        if not table.names[place] and missing(data[name]).all():  # a delimiter ends each row
            del data[name]

    cells = _cells(table, key, labels)
    if cells.dtype == labels.array.dtype and np.array_equal(cells, labels.array):  # as we write it
        return Joined(labels, np.arange(len(labels)), np.arange(len(labels)), data)
    known = _Known(labels)
    found = known.count(cells)
    if found < min(len(labels), len(cells)):
        _doubt_column(table, key, places, known, found)
    if isinstance(labels, SidedLabels) and not all(map(known.has, cells.tolist())):
        return _join_by_name(table, cells, labels, data)
    wanted = known.in_own_terms(cells, table.origin)
    if found < len(cells) and len(labels):
        _doubt_new_vertices(table, key, known, wanted, is_all=not found, has_data=bool(data))
    return _merged(labels, wanted, data, table.origin)


def _has_row_numbers(table: VertexTable, labels: Labels) -> bool:
    """Whether the first column is only pandas' numbering of the rows, and the labels follow it."""
    if len(table.names) < 2 or not (is_index(table.names[0]) and table.names[1]):
        return False
    numbers = table.values(0)
    if numbers.dtype.kind not in "iu":
        return False
    if name_key(table.names[1]) in ("id", "vertex", "node", "nodeid", "vertexid"):
        return True
    known = _Known(labels)
    by_number, by_next = known.count(numbers), known.count(table.values(1))
    if by_number and by_next >= by_number:
        cause = f"the labels may be the unnamed index or the column {table.names[1]!r}"
        raise table.origin.error(0, f"{cause}; name the one that has them vertex")
    return not by_number


def _cells(table: VertexTable, key: int, labels: Labels) -> np.ndarray:
    """The label in each row, cleaned as an edge's end is, unless the graph has it as it stands."""
    column = table.columns[key]
    raw = column if isinstance(column, np.ndarray) else to_values(column)
    if (absent := missing(raw)).any():
        raise table.origin.error(int(absent.argmax()), "the row has no label")
    if isinstance(column, np.ndarray) or not is_text(column.type):
        distinct, (indices,) = Labels.encode(raw)
        return distinct.take(indices)
    mark = table.mark if table.mark and any(cell.startswith(table.mark) for cell in raw) else None
    if not mark and labels.array.dtype == object and np.array_equal(raw, labels.array):
        return labels.array
    # An odd cell among integers gets a message of its own, which knows the edges.
    origin = replace(table.origin, everywhere=lambda fact, here: bool(here) and fact != "few odd")
    names = labels.names if isinstance(labels, SidedLabels) else labels.array
    keep_text = not mark and set(map(type, names)) == {str}
    distinct, (indices,) = encode_ends([column], origin, mark=mark, keep_text=keep_text)
    is_exact = np.zeros(len(raw), bool)
    if not mark and names.dtype == object:
        is_exact = np.fromiter(map(set(names).__contains__, raw), bool, len(raw))
    if (absent := (indices == len(distinct)) & ~is_exact).any():
        raise table.origin.error(int(absent.argmax()), "the row has no label")
    if not is_exact.any():
        return distinct.take(indices)
    cells = raw.copy()
    cells[~is_exact] = distinct.take(indices[~is_exact])
    return cells


class _Known:
    """A graph's labels, which a cell may match as a value or by its spelling: 2 finds "2"."""

    def __init__(self, labels: Labels) -> None:
        self.labels = labels
        self.values = set(labels.array.tolist())
        self.types = set(map(type, self.values))
        self.names = set(map(str, labels.names.tolist())) if isinstance(labels, SidedLabels) else ()

    def has(self, cell: Any) -> bool:
        return cell in self.values or _respelled(cell) in self.values

    def count(self, cells: np.ndarray) -> int:
        """How many different vertices the cells name."""
        distinct = {cell for cell in cells.tolist() if isinstance(cell, Hashable)}
        return sum(self.has(cell) or str(cell) in self.names for cell in distinct)

    def in_own_terms(self, cells: np.ndarray, origin: Origin) -> np.ndarray:
        """The cells as labels of the types that the edges have."""
        if not self.values or cells.dtype.kind == self.labels.array.dtype.kind == "i":
            return cells
        listed = cells.tolist()
        # Numbers that name no vertex are no names, but a column of something else.
        are_foreign = all(_INTEGER.fullmatch(str(cell)) for cell in listed) and not any(
            isinstance(label, int) or _INTEGER.fullmatch(str(label)) for label in self.values
        )
        for row, cell in enumerate(listed):
            other = _respelled(cell)
            if cell not in self.values and (other in self.values or type(cell) not in self.types):
                listed[row] = other
            if are_foreign or not (listed[row] in self.values or type(listed[row]) in self.types):
                cause = f"the label {cell!r} is not of the type that the edges' labels have"
                advice = "the first column must hold the labels"
                raise origin.error(row, f"{cause}, such as {self.labels[0]!r}; {advice}")
        return np.fromiter(listed, object, len(listed))


def _respelled(cell: Any) -> Any:
    if isinstance(cell, str):
        return int(cell) if _INTEGER.fullmatch(cell) else cell
    return str(cell) if type(cell) is int else cell


def _doubt_column(
    table: VertexTable, key: int, others: list[int], known: _Known, found: int
) -> None:
    """Refuse a table in which a later column, named as labels are, has more of the vertices."""
    for place in others:
        is_named = bool(table.names[place]) and is_label_name(table.names[place])
        more = known.count(table.values(place)) if is_named or not found else 0
        if more > found and (is_named or more == len(known.labels)):
            cause = (
                f"the labels must be in the first column, but {table.names[key]!r} has {found} of "
                f"the edges' vertices and {table.names[place]!r} has {more}; put that first"
            )
            raise table.origin.error(0, cause)


def _doubt_new_vertices(
    table: VertexTable, key: int, known: _Known, wanted: np.ndarray, is_all: bool, has_data: bool
) -> None:
    """Speak up if the rows that match no edge seem not to be meant as isolated vertices."""
    origin, name = table.origin, table.names[key]
    example = f"it has {wanted.item(0)!r} where the edges have {known.labels[0]!r}"
    if is_all and not is_label_name(name):
        cause = f"the first column, {name!r}, has none of the edges' vertices: {example}"
        raise origin.error(0, f"{cause}; if it does hold the labels, name it vertex")
    if is_all and has_data:
        cause = "has none of the edges' vertices, so all its rows became isolated vertices"
        warn(f"{origin.name} {cause}: {example}")
    elif str in known.types:
        spelled = {label.casefold(): label for label in known.values if isinstance(label, str)}
        for row, label in enumerate(wanted.tolist()):
            if label not in known.values and (other := spelled.get(str(label).casefold())):
                cause = f"{label!r} looks like the edges' {other!r}, but was read as a new vertex"
                warn(f"{origin.name}, {origin.place(row)}: {cause}")
                return


def _join_by_name(
    table: VertexTable, cells: np.ndarray, labels: SidedLabels, data: dict[str, np.ndarray]
) -> Joined:
    """In a bipartite graph a row may give a name as written. A column `side` says on which."""
    column = next((name for name in data if name_key(name) == "side"), None)
    has_sides = column is not None and all(side in (0, 1) for side in data[column].tolist())
    sides = data.pop(str(column)).astype(np.int8) if has_sides else None
    keys = zip(labels.sides.tolist(), map(str, labels.names.tolist()), strict=True)
    label_of = dict(zip(keys, labels.array.tolist(), strict=True))
    is_prefixed = len(labels) > 0 and labels[0] != labels.names[0]
    wanted = np.empty(len(cells), object)
    for row, cell in enumerate(cells.tolist()):
        possible = (0, 1) if sides is None else (sides[row],)
        matches = [label_of[side, str(cell)] for side in possible if (side, str(cell)) in label_of]
        if len(matches) != 1 and sides is None:
            where = "both sides" if matches else "neither side"
            cause = f"{cell!r} is on {where} of the bipartite graph; add a column side, of 0 and 1"
            raise table.origin.error(row, cause)
        wanted[row] = f"{PREFIXES[possible[0]]}{cell}" if is_prefixed else cell
        if matches:
            wanted[row] = matches[0]
        elif not isinstance(labels[0], str) or labels.find(wanted[row]) is not None:
            raise table.origin.error(row, f"side {possible[0]} has no vertex {cell!r}")
    joined = _merged(labels, wanted, data, table.origin)
    if sides is None or joined.labels is labels:
        return joined
    all_sides = np.empty(len(joined.labels), np.int8)
    all_names = np.empty(len(joined.labels), object)
    all_sides[joined.rows], all_names[joined.rows] = sides, cells
    all_sides[joined.moved], all_names[joined.moved] = labels.sides, labels.names
    sided = SidedLabels(joined.labels, all_sides, as_column(all_names, "names"))
    return replace(joined, labels=sided)


def _merged(
    labels: Labels, wanted: np.ndarray, data: dict[str, np.ndarray], origin: Origin
) -> Joined:
    merged, (moved, rows) = Labels.encode(labels.array, wanted)
    firsts = np.unique(rows, return_index=True)[1]
    if len(firsts) < len(rows):
        row = int(np.setdiff1d(np.arange(len(rows)), firsts)[0])
        first = origin.place(int(np.argmax(rows == rows[row])))
        raise origin.error(row, f"the label {wanted.item(row)!r} is repeated; see {first}")
    if not (moved[1:] > moved[:-1]).all():  # the graph has an order of its own, so new ones go last
        order = np.concatenate([moved, np.setdiff1d(rows, moved)])
        merged = Labels(merged.take(order))
        moved, rows = np.arange(len(labels)), np.argsort(order)[rows]
    return Joined(labels if len(merged) == len(labels) else merged, moved, rows, data)
