"""A graph whose adjacency matrix is cut into one block per rank."""

from functools import cached_property
from typing import Any

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import FP64

from ..datasets import generators
from ..errors import ArgumentError, TooLargeError, VertexNotFound
from ..graph.labels import MAX_VERTICES, Labels
from ..io.options import Options
from ..io.source import File
from ..resources import require_memory
from .faults import agreed
from .grid import Grid, Placement, world
from .labels import SharedLabels
from .reading import Share, read_edges

_ROUND = 1 << 20  # entries that a rank sends to their blocks at a time


class DistributedGraph:
    """Make one with `read` or `rmat`. `block` is this rank's part of the matrix, in FP64.

    GraphBLAS stores a block hypersparse once few of its rows have entries.
    """

    def __init__(self, grid: Grid, share: Share) -> None:
        self.grid, self.labels = grid, share.labels
        self.num_vertices, self.weighted = share.labels.count, share.weights is not None
        if self.num_vertices > MAX_VERTICES:
            raise TooLargeError(f"{self.num_vertices:,} vertices pass the limit, {MAX_VERTICES:,}")
        self.placement = Placement(grid, self.num_vertices, share.tails, share.heads)
        self.block = self._blocks(share.tails, share.heads, share.weights, share.directed is False)
        self.directed = share.directed is not False
        if share.directed is None:
            tails, heads, values = self.entries()
            differs = not self._blocks(heads, tails, values, False).isequal(self.block)
            self.directed = bool(grid.everyone.total(int(differs)))

    @classmethod
    def read(
        cls, path: File, *, grid: Grid | None = None, format: str | None = None, **options: Any
    ) -> "DistributedGraph":
        """Read a Matrix Market file or an edge list of integers. Arguments are those of `read`."""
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
        with agreed(grid.everyone):
            (size, count), ranks = generators.sizes(scale, edge_factor), grid.everyone.size
            require_memory(12 * size + 48 * count // ranks, f"a rank's share of {count:,} edges")
            shuffle, step = generators.rmat_shuffle(scale, seed), generators.RMAT_BLOCK
            drawn = [np.zeros((2, 0), np.uint32)]
            for start in range(grid.rank * step, count, ranks * step):
                ends = shuffle[generators.rmat_block(scale, count, start, probabilities, seed)]
                drawn.append(ends[:, ends[0] != ends[1]])
            tails, heads = np.concatenate(drawn, axis=1)
            del drawn, shuffle
        return cls(grid, Share(SharedLabels(Labels(size)), tails, heads, None, bool(directed)))

    def _blocks(
        self, tails: np.ndarray, heads: np.ndarray, values: np.ndarray | None, both_ways: bool
    ) -> Matrix:
        """Send entries to their blocks. Entries that meet there are equal."""
        everyone, arrived = self.grid.everyone, []
        for first in range(0, max(everyone.total(len(tails), "max"), 1), _ROUND):
            part = slice(first, first + _ROUND)
            weights = [] if values is None else [values[part]]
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
        loops = select.diag(self.block, self.diagonal).new()[self.placement.own_rows(), :].new()
        entries, loop_count = self.grid.everyone.allreduce([self.block.nvals, loops.nvals]).tolist()
        return entries if self.directed else (entries + loop_count) // 2

    @property
    def diagonal(self) -> int:
        """The diagonal of the block on which the loops of this rank's own vertices lie."""
        return self.placement.own_columns().start - self.placement.own_rows().start

    @cached_property
    def undirected_block(self) -> Matrix:
        """The block of a symmetric matrix with the undirected view's pattern."""
        return self._blocks(*self.entries()[:2], None, True) if self.directed else self.block

    def check_weights(self, user: str) -> None:
        """Raise on all ranks if a weight is negative or not finite."""
        tails, heads, values = self.entries()
        bad = np.flatnonzero(~(np.isfinite(np.asarray(values)) & (np.asarray(values) >= 0)))[:1]
        ends = tuple(self.labels.take(np.r_[tails[bad], heads[bad]]).tolist())
        with agreed(self.grid.everyone):
            if ends:
                raise ArgumentError(
                    f"edge {ends!r} has weight {np.asarray(values)[bad[0]]}, which {user} cannot "
                    "use; pass weighted=False to ignore weights"
                )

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
