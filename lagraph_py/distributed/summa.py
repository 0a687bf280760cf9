"""Sparse SUMMA (Buluç and Gilbert), as in Algorithm 3 of the slides, on a grid of any shape."""

from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import ArgumentError
from ..notation.common import release
from ..notation.tuned.arrays import pack, unpack
from .grid import Grid
from .group import Group


def summa(grid: Grid, A: Matrix, B: Matrix, semiring: Any, *, mask: Any = None) -> Matrix:
    """This rank's block of A ⊕.⊗ B, from its blocks of A and B.

    A's columns and B's rows are laid out as those of a `DistributedGraph`'s blocks. The result has
    A's rows and B's columns; `mask` is a GraphBLAS mask of that shape. There is one stage for each
    process row: it sends its blocks of B down the columns, while each row gathers the matching
    columns of A.
    """
    piece = B.nrows // grid.width
    if (A.ncols, B.nrows) != (piece * grid.height, piece * grid.width):
        raise ArgumentError(
            f"blocks {A.shape} and {B.shape} do not fit a {grid.height} × {grid.width} grid"
        )
    product: Any = None
    for stage in range(grid.height):
        own = _by_column(A.dtype, A.nrows, piece)
        own << (A if grid.height == 1 else A[:, stage * piece : (stage + 1) * piece])
        left = _gathered(grid, own)
        left.ss.config["format"] = "by_row"
        right = _broadcast(grid.column, B, stage)
        term = semiring(left @ right).new(mask=mask)
        release(own, left, *([] if right is B else [right]))
        if product is None:
            product = term
        else:
            product << semiring.monoid(product | term)
            term.clear()
    return product


def _broadcast(group: Group, block: Matrix, root: int) -> Matrix:
    """The root's block. It travels doubly compressed, from and into GraphBLAS's own arrays."""
    if group.size == 1:
        return block
    held = block if group.rank == root else Matrix(block.dtype, *block.shape)
    arrays = unpack(held, "hypercsr", sort=True, raw=True)
    filled = arrays["nvec"]
    entries = int(arrays["indptr"][filled])
    lengths = {"rows": filled, "indptr": filled + 1, "col_indices": entries}
    lengths["values"] = min(entries, 1) if arrays.get("is_iso") else entries
    sent = {name: group.broadcast(arrays[name][:size], root) for name, size in lengths.items()}
    if group.rank != root:
        arrays = sent | {"is_iso": len(sent["values"]) == 1}
    arrays.pop("format", None)
    pack(held, "hypercsr", **arrays | {"sorted_cols": True})
    # Setting this lets GraphBLAS choose again; a product looks up sparse rows several times faster.
    held.ss.config["sparsity_control"] = ["hypersparse", "sparse"]
    return held


def _by_column(dtype: Any, height: int, width: int) -> Matrix:
    """In this format, putting blocks side by side is a plain copy."""
    matrix = Matrix(dtype, height, width)
    matrix.ss.config["format"] = "by_col"
    return matrix


def _packed(block: Matrix) -> np.ndarray:
    """A matrix stored by column, as GraphBLAS's bytes; hypersparse if that is surely smaller."""
    if block.nvals == 0:  # GraphBLAS cannot read back an emptied matrix that had a single value
        block = Matrix(block.dtype, *block.shape)
    if 2 * block.nvals >= block.ncols:
        return block.ss.serialize(compression="none")
    compact = block.dup()
    compact.ss.config["sparsity_control"] = "hypersparse"
    packed = compact.ss.serialize(compression="none")
    compact.clear()
    return packed


def _gathered(grid: Grid, own: Matrix) -> Matrix:
    if grid.width == 1:
        return own
    received = enumerate(grid.row.exchange([_packed(own)] * grid.width))
    parts = [own if j == grid.j else Matrix.ss.deserialize(data) for j, data in received]
    whole = _by_column(own.dtype, own.nrows, own.ncols * grid.width)
    whole.ss.concat([parts])
    release(*(part for part in parts if part is not own))
    return whole
