"""Everything that translated pseudocode may import from this package."""

from .assignment import Entries, assigned
from .operations import (
    applied,
    diagonal,
    equal,
    extracted,
    intersection,
    item,
    kronecker,
    length,
    listed,
    product,
    reduced,
    selected,
    span,
    taken_apart,
    transposed,
    union,
    unpacked,
)
from .values import List, copy, dense, index

__all__ = [
    "Entries",
    "List",
    "applied",
    "assigned",
    "copy",
    "dense",
    "diagonal",
    "equal",
    "extracted",
    "index",
    "intersection",
    "item",
    "kronecker",
    "length",
    "listed",
    "product",
    "reduced",
    "selected",
    "span",
    "taken_apart",
    "transposed",
    "union",
    "unpacked",
]
