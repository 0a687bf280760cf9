"""The row and the column of sums that people add to an adjacency table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import warn

_TOTAL = re.compile(
    r"\W*((grand|row|column|col)[ _]?)?(totals?|sums?)\W*|all|summe|gesamt(ergebnis)?|somme|suma"
    r"|soma|totale|totaal|итого|合计|合計|[σ∑]",
    re.IGNORECASE,
)


def is_total(name: Any) -> bool:
    return isinstance(name, str) and _TOTAL.fullmatch(name.strip()) is not None


@dataclass
class Cells:
    """A table's names, and those of its cells that are neither 0 nor empty."""

    top: list[Any] | None
    side: list[Any] | None
    shape: tuple[int, int]
    rows: np.ndarray
    columns: np.ndarray
    values: np.ndarray

    def without_totals(self, name: str = "the table") -> "Cells":
        """Leave out a row and a column of sums, with a warning."""
        row, column = _find_totals(self)
        if row is None and column is None:
            return self
        axes = ("row", self.side, row), ("column", self.top, column)
        found = [
            f"the {axis} {names[at]!r}" for axis, names, at in axes if names and at is not None
        ]
        warn(f"{name}: skipped {' and '.join(found)}, holding the sums of the other cells")
        keep = (self.rows != row) & (self.columns != column)
        return Cells(
            _omit(self.top, column),
            _omit(self.side, row),
            (self.shape[0] - (row is not None), self.shape[1] - (column is not None)),
            self.rows[keep] - int(row == 0),
            self.columns[keep] - int(column == 0),
            self.values[keep],
        )


def without_totals(
    top: list[Any] | None, side: list[Any] | None, sample: np.ndarray
) -> tuple[list[Any] | None, list[Any] | None, np.ndarray]:
    """The same for the first rows by which a table is judged, in which NaN is empty. No warning."""
    places = np.nonzero(np.nan_to_num(sample))
    cells = Cells(top, side, sample.shape, places[0], places[1], sample[places])
    row, column = _find_totals(cells)
    for axis, place in enumerate((row, column)):
        sample = sample if place is None else np.delete(sample, place, axis)
    return _omit(top, column), _omit(side, row), sample


def _omit(names: list[Any] | None, place: int | None) -> list[Any] | None:
    return names if names is None or place is None else names[:place] + names[place + 1 :]


def _find_totals(cells: Cells) -> tuple[int | None, int | None]:
    """The row and the column that are named Total or the like and hold the others' sums.

    A name that is on both axes is a vertex unless both its row and its column hold the sums.
    """
    top, side, shape = cells.top, cells.side, cells.shape
    row, column = _named_total(side), _named_total(top)
    if row is None and column is None:
        return None, None
    rows, columns, values = cells.rows, cells.columns, cells.values.astype(np.float64)
    in_row, in_column = rows == row, columns == column
    if row is None or column is None or (in_row & in_column).any():
        in_row = in_column = np.zeros(len(rows), bool)
    # Some leave the grand total out, so an empty corner is not compared.
    elif not _adds_several(rows[~in_row & ~in_column], columns[~in_row & ~in_column]):
        return None, None
    down = _holds_sums(row, rows[~in_column], columns[~in_column], values[~in_column], shape[0])
    across = _holds_sums(column, columns[~in_row], rows[~in_row], values[~in_row], shape[1])
    if row is not None and column is not None and side and top and side[row] == top[column]:
        down = across = down and across
    return row if down else None, column if across else None


def _named_total(names: Sequence[Any] | None) -> int | None:
    """Sums stand last or first."""
    if not names:
        return None
    return next((place for place in (len(names) - 1, 0) if is_total(names[place])), None)


def _adds_several(rows: np.ndarray, columns: np.ndarray) -> bool:
    """Otherwise the sums only repeat single cells, as the row of a vertex in a triangle does."""
    return max(np.bincount(ends, minlength=1).max() for ends in (rows, columns)) > 1


def _holds_sums(
    total: int | None, lines: np.ndarray, places: np.ndarray, values: np.ndarray, count: int
) -> bool:
    """Whether the line `total`, among `count` rows or columns, is the sum of the other lines."""
    if total is None or count < 3 or not len(values) or not np.isfinite(values).all():
        return False
    is_stated = lines == total
    stated = np.bincount(places, np.where(is_stated, values, 0))
    sums = np.bincount(places, np.where(is_stated, 0, values))
    # A sheet that is saved as CSV rounds each cell as it shows it, to the same number of decimals.
    decimals = next((d for d in range(9) if np.array_equal(values.round(d), values)), 9)
    rounding = 0.5 * 10.0**-decimals * np.bincount(places) if decimals else 0
    slack = np.minimum(rounding, 0.02 * abs(sums)) + 1e-9 * abs(sums)
    return bool(is_stated.any() and (abs(stated - sums) <= slack).all())
