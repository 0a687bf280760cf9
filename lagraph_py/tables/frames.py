"""A typed table as an adjacency table, and whether it is one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import ArgumentError, warn
from ..graph.columns import as_column, as_weights, missing
from ..graph.labels import Labels
from .adjacency_tables import Verdict, align, is_count, judge
from .column_names import end_columns, is_index
from .ends import are_ends, has_pair
from .kinds import is_frame as is_frame
from .sources import Table, as_table
from .spelling import is_number
from .totals import Cells, without_totals
from .values import to_values

_JUDGED_ROWS = 60

Entries = tuple[Labels, np.ndarray, np.ndarray, np.ndarray | None]  # rows, columns, weights


@dataclass
class Grid:
    """Columns that may be an adjacency table, apart from the names along its top and side."""

    top: list[Any] | None
    side: Any  # a column or None. It stays one, as it may turn out to hold millions of sources
    columns: Sequence[Any]
    height: int

    @classmethod
    def of(cls, names: list[Any], columns: Sequence[Any], side: Any, height: int) -> "Grid":
        """Without a `side`, a first column of names is taken for it."""
        if side is None and len(names) > 1:
            first = _listed(columns[0][:_JUDGED_ROWS])
            is_named = any(isinstance(cell, str) for cell in first)
            if is_named or is_index(names[0]) or _are_among(first, names):
                side, names, columns = columns[0], names[1:], columns[1:]
        is_numbered = is_count(names, (0,)) and not any(isinstance(name, str) for name in names)
        is_numbered |= names == [f"column_{i}" for i in range(len(names))]  # as polars has it
        return cls(None if is_numbered and side is None else names, side, columns, height)

    @classmethod
    def of_table(cls, table: Table) -> "Grid":
        own = slice(table.index, None)
        return cls.of(table.names[own], table.columns[own], table.row_names, table.height)

    @classmethod
    def of_frame(cls, frame: Any) -> "Grid":
        return cls.of_table(as_table(frame))

    def row_names(self, count: int | None = None) -> list[Any] | None:
        return None if self.side is None else _listed(self.side[:count])

    def for_relabelling(self) -> "Grid":
        """Without its names, unless they serve to align the columns with the rows."""
        if set(map(str, self.top or ())) == set(map(str, self.row_names() or ())):
            return self
        return Grid(None, None, self.columns, self.height)

    def sample(self) -> np.ndarray | None:
        """The first rows, with NaN in an empty cell; None unless they hold only numbers."""
        try:
            sample = [_numbers(column[:_JUDGED_ROWS]) for column in self.columns]
        except ArgumentError:
            return None
        return np.column_stack(sample).astype(np.float64) if sample else None

    def verdict(self) -> Verdict:
        if (cells := self.sample()) is None:
            return Verdict.LIST
        names_and_cells = without_totals(self.top, self.row_names(_JUDGED_ROWS), cells)
        return judge(*names_and_cells, self.height <= _JUDGED_ROWS)

    def entries(self, bipartite: bool) -> Entries:
        """The edges: every cell that is neither 0 nor missing."""
        rows, values = [], []
        for column in self.columns:
            numbers = _numbers(column)
            rows.append(np.flatnonzero((numbers != 0) & ~missing(numbers)))
            values.append(numbers[rows[-1]])
        cells = Cells(
            self.top,
            self.row_names(),
            (self.height, len(self.columns)),
            np.concatenate(rows or [np.zeros(0, int)]),
            np.repeat(np.arange(len(rows)), list(map(len, rows))),
            np.concatenate(values or [np.zeros(0)]),
        ).without_totals()
        axes = align(cells.top, cells.side, cells.shape, bipartite)
        sources, targets = axes.of_row[cells.rows], axes.of_column[cells.columns]
        keep = axes.edges_among(sources, targets, cells.values)
        return axes.labels, sources[keep], targets[keep], as_weights(cells.values[keep])


def verdict_on(table: Table) -> Verdict:
    """Whether a table is an adjacency table or a list of edges, if the caller has not said."""
    if table.notes.directed is not None or _is_indexed_by_ends(table):
        return Verdict.LIST
    return Grid.of_table(table).verdict()


def cannot_be_a_matrix(table: Table, bipartite: bool) -> bool:
    """For `Graph(table)`, which takes a table as a matrix unless it plainly lists edges."""
    verdict = verdict_on(table)
    names = list(map(str, table.names))
    if verdict is Verdict.MATRIX or len(names) < 2:
        return False
    if table.notes.directed is not None or _is_indexed_by_ends(table):
        return True
    grid = Grid.of_table(table)
    side = grid.row_names(_JUDGED_ROWS) or []
    if table.is_pivoted:
        return False
    if end_columns(names) or has_pair(names):
        return True
    is_square = grid.height == len(grid.columns)
    if (
        cells := grid.sample()
    ) is None:  # a square of numbers with some text is a matrix with a fault
        first = map(str, _listed(grid.columns[0][:_JUDGED_ROWS]))
        return not (is_square and grid.height > 2 and any(map(is_number, first)))
    if verdict is Verdict.EITHER or set(map(str, side)) & set(map(str, grid.top or ())):
        return False
    if table.index > 1 or len(set(map(str, side))) < len(side):
        return True
    are_row_numbers = not table.index and all(isinstance(name, int) for name in side)
    if bipartite or grid.top is None or not are_row_numbers:
        return False
    if is_square and (np.floor(cells) == cells)[:, :2].all() and cells.diagonal().any():
        warn(
            f"this table was taken as a {grid.height} × {grid.height} matrix; if its rows are "
            "edges, use Graph.from_table, and if not, pass labels="
        )
    return not is_square


def _is_indexed_by_ends(table: Table) -> bool:
    if table.index < 2 or table.is_pivoted:
        return False
    levels = list(map(str, table.names[: table.index]))
    return bool(end_columns(levels)) or are_ends(*levels[:2])


def _listed(names: Any) -> list[Any]:
    return names.tolist() if hasattr(names, "nlevels") else to_values(names).tolist()


def _are_among(cells: list[Any], names: list[Any]) -> bool:
    """Whether a column under a heading lists the numbers that name the other columns."""
    others = set(map(str, names[1:]))
    is_heading = isinstance(names[0], str) and not names[0].isdecimal()
    return is_heading and len(cells) > 1 and others.issuperset(map(str, cells))


def _numbers(column: Any) -> np.ndarray:
    cells = to_values(column)
    if cells.dtype.kind == "O":
        cells = as_column(np.where(missing(cells), False, cells), "a column")
    if cells.dtype.kind not in "biuf":
        shown = next((cell for cell in cells if isinstance(cell, str)), cells.dtype)
        raise ArgumentError(
            f"an adjacency table holds numbers, not {shown!r}; Graph.from_table takes an edge list"
        )
    return cells
