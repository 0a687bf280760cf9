"""Tables with a row and a column for each vertex: telling them from edge lists, and their edges."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import numpy as np

from ..errors import ArgumentError, warn
from ..graph.dense import edge_cells
from ..graph.labels import Labels
from ..graph.sides import numbered_sides, rows_then_columns
from .column_names import end_columns, is_weight

Names = Sequence[Any] | None

_WIDEST_USUAL_LIST = 4  # source, target, weight, time


class Verdict(Enum):
    MATRIX = auto()
    LIST = auto()
    EITHER = auto()


def judge(top: Names, side: Names, cells: np.ndarray, is_whole: bool = True) -> Verdict:
    """What a table of numbers is, from the names along its top and side, and its first rows.

    An empty cell is NaN.
    """
    height, width = cells.shape
    top, side = (None if names is None else list(map(str, names)) for names in (top, side))
    if min(height, width) < 2 or np.isnan(cells).all():
        return Verdict.LIST
    if top and side and 2 * len(_folded(top) & _folded(side)) > min(height, width):
        return Verdict.MATRIX
    if top and (end_columns(top) or any(map(is_weight, top))):
        return Verdict.LIST
    if side and is_count(side):  # pandas' and R's row numbers
        side = None
    if side and len(set(side)) < height:
        return Verdict.LIST
    filled = np.nan_to_num(cells)
    is_binary = bool(np.isin(filled, (0, 1)).all()) and bool((filled != filled[0]).any())
    is_sparse = 4 * np.count_nonzero(filled == 0) >= filled.size
    if top and side:
        if is_binary and width > 2:
            return Verdict.MATRIX
        return Verdict.EITHER if is_binary or (is_sparse and width > 2) else Verdict.LIST
    if height == width or (height < width and not is_whole):
        return _judge_square(cells, is_binary, is_sparse, has_names=bool(top or side))
    varies = (filled[:, 2:] != filled[0, 2:]).any()
    return Verdict.EITHER if is_binary and varies else Verdict.LIST


def _folded(names: Sequence[Any]) -> set[str]:
    return {str(name).casefold() for name in names}


def _judge_square(cells: np.ndarray, is_binary: bool, is_sparse: bool, has_names: bool) -> Verdict:
    size = len(cells)
    block = np.nan_to_num(cells[:, :size])
    is_hollow = not block.diagonal().any()
    is_symmetric = np.array_equal(block, block.T)
    is_large = size > _WIDEST_USUAL_LIST
    ends = cells[:, :2]
    if not (
        np.isfinite(ends) & (np.floor(ends) == ends)
    ).all():  # fractions and gaps are not vertices
        if is_hollow or is_symmetric or is_large:
            return Verdict.MATRIX
        return Verdict.EITHER if size > 2 else Verdict.LIST
    if size == 2:
        return Verdict.LIST
    is_odd_list = (ends[:, 0] == ends[:, 1]).any() or len(np.unique(ends, axis=0)) < size
    if is_hollow:
        is_sure = is_binary or is_odd_list or is_large or (has_names and is_symmetric)
        return Verdict.MATRIX if is_sure else Verdict.EITHER
    if (is_binary and is_symmetric) or (is_large and (is_binary or is_symmetric)):
        return Verdict.MATRIX
    if is_binary or is_large or (is_odd_list and (is_symmetric or is_sparse)):
        return Verdict.EITHER
    return Verdict.LIST


def is_count(names: Sequence[Any], starts: tuple[int, ...] = (0, 1)) -> bool:
    """Whether the names only number the rows or columns."""
    return any(all(str(name) == str(i) for i, name in enumerate(names, at)) for at in starts)


@dataclass
class Axes:
    """A table's vertices, and the vertex of each row and of each column."""

    labels: Labels
    of_row: np.ndarray
    of_column: np.ndarray

    def edges_among(
        self, sources: np.ndarray, targets: np.ndarray, values: np.ndarray
    ) -> np.ndarray | slice:
        """Choose the edges among the cells that are not 0, as in a dense array."""
        diagonal = len(np.intersect1d(self.of_row, self.of_column))
        off_diagonal = len(self.of_row) * len(self.of_column) - diagonal
        if values.dtype.kind != "f" or np.isfinite(values).all():
            return slice(None)
        return edge_cells(
            self.labels.take(sources), self.labels.take(targets), values, off_diagonal
        )


def align(top: Names, side: Names, shape: tuple[int, int], bipartite: bool) -> Axes:
    """Match the columns to the rows by name, or by position if only one axis has names."""
    height, width = shape
    for axis, names in (("column", top), ("row", side)):
        for name, count in Counter(map(str, names or ())).most_common(1):
            if count > 1:
                raise ArgumentError(f"{count} {axis}s are named {name!r}")
    if bipartite:
        return _two_modes(top, side, height, width)
    advice = "if rows and columns are different vertices, pass bipartite=True"
    if top is not None and side is not None:
        # A header is text, also where the same names are numbers down the side.
        spelled = {str(name): name for name in side}
        if len(_folded(top)) == width == height and _folded(top) == _folded(side):
            spelled = {key.casefold(): name for key, name in spelled.items()}
            top = [str(name).casefold() for name in top]
        top = [spelled.get(str(name), name) for name in top]
        if not set(top).isdisjoint(side):
            return _by_name(top, side, advice)
        if is_count(side):
            side = None
        elif is_count(top):
            top = None
        else:
            raise ArgumentError(f"no row has the name of a column, such as {top[0]!r}; {advice}")
    if height != width:
        raise ArgumentError(f"the table is {height} × {width}, not square; {advice}")
    names = side if top is None else top
    labels = Labels(height) if names is None else Labels.checked(names, height)
    return Axes(labels, np.arange(height), np.arange(height))


def _by_name(top: Sequence[Any], side: Sequence[Any], advice: str) -> Axes:
    place = {name: index for index, name in enumerate(dict.fromkeys([*side, *top]))}
    both = set(top) & set(side)
    if lone := [name for name in place if name not in both]:
        warn(
            f"{lone[:5]} have only a row or only a column in the table, and were read as vertices "
            f"of their own; check the spelling, or {advice}"
        )
    of_column = np.array([place[name] for name in top])
    return Axes(Labels.checked(list(place), len(place)), np.arange(len(side)), of_column)


def _two_modes(top: Names, side: Names, height: int, width: int) -> Axes:
    labels = numbered_sides(height, width)
    if top is not None or side is not None:
        rows = range(height) if side is None else side
        columns = range(width) if top is None else top
        names = written = [*rows, *columns]
        if len(set(map(str, names))) < len(names):
            names = [*(f"L{name}" for name in rows), *(f"R{name}" for name in columns)]
        labels = rows_then_columns(Labels.checked(names, len(names)), height, written)
    return Axes(labels, np.arange(height), height + np.arange(width))
