"""Gephi's Type column, which gives the direction, and the vertices that a table has beside edges.

With that column a row without a target is a vertex. Our own CSV has the column `isolated` too.
"""

import json
import re
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

EDGE_TYPES = ("directed", "undirected")


def is_type_column(name: Hashable) -> bool:
    """Also with the number that a repeated name gets."""
    return re.fullmatch(r"type([_.]\d+)?", str(name).lower()) is not None


def edge_rows(
    sources: np.ndarray,
    targets: np.ndarray,
    empty: int,
    may_be_lone: bool,
    lacks_an_end: Callable[[int], Exception],
) -> np.ndarray | None:
    """Mark the edges, or None if every row is one. `empty` is the index of an empty cell."""
    if not len(sources) or max(sources.max(), targets.max()) < empty:
        return None
    is_edge = targets != empty
    lacking = (sources == empty) & is_edge if may_be_lone else (sources == empty) | ~is_edge
    if lacking.any():
        raise lacks_an_end(int(lacking.argmax()))
    return is_edge


def isolated_in(cell: Any) -> list[int | str] | None:
    """The labels in a cell of the column `isolated`, such as `[7,8]`; None for anything else."""
    try:
        listed = json.loads(cell.strip() or "[]")
    except (AttributeError, ValueError, RecursionError):
        return None
    return listed if isinstance(listed, list) and set(map(type, listed)) <= {int, str} else None
