"""A graph whose adjacency matrix is cut into one block per rank."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64

from ..datasets import generators
from ..errors import ArgumentError, TooLargeError, VertexNotFound
from ..graph.labels import MAX_VERTICES
from ..io.options import Options
from ..io.source import File
from ..notation.common import degrees
from .faults import first_message
from .generating import rmat_share
from .grid import Grid, Placement, world
from .reading import Share, read_edges

_ROUND = 1 << 20  # entries that a rank sends to their blocks at a time


class BlockEntries(NamedTuple):
    """Positions in a block, perhaps repeated, with named values. An undirected edge is one way."""

    rows: np.ndarray
    columns: np.ndarray
    data: dict[str, np.ndarray]


class DistributedGraph:
    """Make one with `read` or `rmat`. `block` is this rank's part of the matrix, in FP64.

    GraphBLAS stores a block hypersparse once few of its rows have entries. `records` has the edge
    data of the block's entries.
    """

    def __init__(self, grid: Grid, share: Share) -> None:
        self.grid, self.labels = grid, share.labels
        self.num_vertices, self.weighted = share.labels.count, share.weights is not None
        if self.num_vertices > MAX_VERTICES:
            raise TooLargeError(f"{self.num_vertices:,} vertices pass the limit, {MAX_VERTICES:,}")
        self.placement = Placement(grid, self.num_vertices, share.tails, share.heads)
        self.block = self._blocks(share.tails, share.heads, share.weights, share.directed is False)
        self.weight_type = np.dtype(np.int64) if share.weights is None else share.weights.dtype
        self.records = self._records(share)
        self.directed = share.directed is not False
        if share.directed is None:
            tails, heads, values = self.entries()
            differs = not self._blocks(heads, tails, values, False).isequal(self.block)
            self.directed = bool(grid.everyone.total(int(differs)))

    @classmethod
    def read(
        cls, path: File, *, grid: Grid | None = None, format: str | None = None, **options: Any
    ) -> "DistributedGraph":
        """Read an edge list, Matrix Market or Graphalytics file, with the arguments of `read`."""
        grid = grid or world()
        return cls(grid, read_edges(grid.everyone, path, format, Options(**options)))

    @classmethod
    def rmat(
        cls,
        scale: int,
        edge_factor: float = 16,
        *,
        directed: bool = False,
        probabilities: tuple[float, float, float] = generators.GRAPH500,
        seed: int = 0,
        grid: Grid | None = None,
    ) -> "DistributedGraph":
        """The graph that `datasets.rmat` gives, each rank drawing its own part of the edges."""
        grid = grid or world()
        return cls(
            grid, rmat_share(grid.everyone, scale, edge_factor, directed, probabilities, seed)
        )

    def _blocks(
        self, tails: np.ndarray, heads: np.ndarray, values: np.ndarray | None, both_ways: bool
    ) -> Matrix:
        """Send entries to their blocks. Entries that meet there are equal."""
        everyone, arrived = self.grid.everyone, []
        for first in range(0, max(everyone.total(len(tails), "max"), 1), _ROUND):
            part = slice(first, first + _ROUND)
            weights = [] if values is None else [values[part].astype(np.float64)]
            for one, other in ((tails, heads), (heads, tails))[: 1 + both_ways]:
                arrived.append(
                    everyone.route(*self.placement.in_blocks(one[part], other[part]), *weights)
                )
        rows, columns, *weights = map(np.concatenate, zip(*arrived, strict=True))
        del arrived
        height, width = self.placement.shape
        options = {"values": weights[0], "dup_op": binary.first} if weights else {"values": 1.0}
        block = Matrix.from_coo(rows, columns, dtype=FP64, nrows=height, ncols=width, **options)
        block.ss.config["sparsity_control"] = ["hypersparse", "sparse"]
        return block

    def _records(self, share: Share) -> BlockEntries:
        columns = dict(share.data)
        edges = np.arange(len(share.tails) if columns else 0)
        edges = edges if share.records is None else np.repeat(edges, share.records)
        if share.weights is not None and self.weight_type.kind in "iu":
            is_rounded = (abs(share.weights.astype(np.float64)) >= 2**53).any()
            if self.grid.everyone.total(int(is_rounded)):  # in the block
                edges = edges if columns else np.arange(len(share.tails))
                columns["weight"] = share.weights[edges]
        places = self.placement.in_blocks(share.tails[edges], share.heads[edges])
        rows, block_columns, *values = self.grid.everyone.route(*places, *columns.values())
        return BlockEntries(rows, block_columns, dict(zip(columns, values, strict=True)))

    @cached_property
    def row_vertices(self) -> np.ndarray:
        """The vertex of each of the block's rows."""
        return self.grid.row.allgather(self.placement.own)

    @cached_property
    def column_vertices(self) -> np.ndarray:
        return self.grid.column.allgather(self.placement.own)

    def entries(self) -> tuple[np.ndarray, np.ndarray, np.ndarray | None]:
        """The block's entries, by the indices of their vertices."""
        rows, columns, values = self.block.to_coo(values=self.weighted)
        return self.row_vertices[rows], self.column_vertices[columns], values

    @cached_property
    def num_edges(self) -> int:
        """An undirected edge counts once, and so does a loop. All ranks must ask."""
        counts = [self.block.nvals, self._loops(self.block).sum()]
        entries, loops = self.grid.everyone.allreduce(counts).tolist()
        return entries if self.directed else (entries + loops) // 2

    @property
    def diagonal(self) -> int:
        """The diagonal of the block on which the loops of this rank's own vertices lie."""
        return self.placement.own_columns().start - self.placement.own_rows().start

    @cached_property
    def undirected_block(self) -> Matrix:
        """The block of a symmetric matrix with the undirected view's pattern."""
        return self._blocks(*self.entries()[:2], None, True) if self.directed else self.block

    @cached_property
    def outdegrees(self) -> np.ndarray:
        """The entries in the row of each of this rank's own vertices."""
        return self.row_totals(degrees(self.block))

    @cached_property
    def neighbour_counts(self) -> np.ndarray:
        """How many other vertices each of this rank's own vertices is joined to."""
        A = self.undirected_block
        return self.row_totals(degrees(A)) - self._loops(A)

    @cached_property
    def weight_range(self) -> tuple[float, float]:
        """The least and the greatest weight, of those that are not NaN. All ranks must ask."""
        least = float(self.block.reduce_scalar(monoid.min).get(math.inf))
        greatest = float(self.block.reduce_scalar(monoid.max).get(-math.inf))
        return self.grid.everyone.total(least, "min"), self.grid.everyone.total(greatest, "max")

    def row_totals(self, by_row: Vector) -> np.ndarray:
        """This rank's piece of the sum of the process row's vectors."""
        return self.grid.row.reduce_scatter(by_row.to_dense(0), np.add)

    def _loops(self, block: Matrix) -> np.ndarray:
        """Whether each of this rank's own vertices has a loop."""
        on_diagonal = select.diag(block, self.diagonal).new()
        return degrees(on_diagonal).to_dense(0)[self.placement.own_rows()]

    def check_weights(self, user: str, negative: bool = False) -> None:
        """Raise on all ranks if a weight is not finite, or is below 0 without `negative`."""
        least, total = self.weight_range[0], float(self.block.reduce_scalar().get(0))
        is_sound = math.isfinite(total) and (negative or least >= 0)
        if self.grid.everyone.total(int(not is_sound)):
            entry = self.describe_entry(lambda w: ~(np.isfinite(w) & (negative | (w >= 0))))
            if entry:
                advice = "pass weighted=False to ignore weights"
                raise ArgumentError(f"{entry}, which {user} cannot use; {advice}")

    def describe_entry(
        self, chosen: Callable[[np.ndarray], np.ndarray], columns: np.ndarray | None = None
    ) -> str | None:
        """On all ranks, words for an edge with a `chosen` weight, among the marked `columns`."""
        rows, heads, weights = self.block.to_coo()
        found = np.flatnonzero(chosen(weights) & (True if columns is None else columns[heads]))[:1]
        ends = np.r_[self.row_vertices[rows[found]], self.column_vertices[heads[found]]]
        names = tuple(self.labels.take(ends).tolist())
        words = f"edge {names!r} has weight {weights[found[0]]}" if names else None
        first = first_message(self.grid.everyone, words)
        return first[1] if first else None

    def __len__(self) -> int:
        return self.num_vertices

    def __contains__(self, label: Any) -> bool:
        """All ranks must ask."""
        try:
            return self.labels.index(label) >= 0
        except VertexNotFound:
            return False

    def __str__(self) -> str:
        kind, grid = "directed" if self.directed else "undirected", self.grid
        return f"{kind}, {len(self):,} vertices on {grid.height} × {grid.width} ranks"

    def __repr__(self) -> str:
        return f"<DistributedGraph: {self}>"
