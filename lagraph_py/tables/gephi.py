"""Gephi's Type column, which gives the direction, and lets a row without a target be a vertex."""

import re
from collections.abc import Hashable

import numpy as np

EDGE_TYPES = ("directed", "undirected")


def is_type_column(name: Hashable) -> bool:
    """Also with the number that a repeated name gets."""
    return re.fullmatch(r"type([_.]\d+)?", str(name).lower()) is not None


def first_lacking(
    sources: np.ndarray, targets: np.ndarray, empty: int, may_be_lone: bool
) -> int | None:
    """The first row that lacks an end which it needs. `empty` is the index of an empty cell."""
    is_edge = targets != empty
    lacking = (sources == empty) & is_edge if may_be_lone else (sources == empty) | ~is_edge
    return int(lacking.argmax()) if lacking.any() else None
