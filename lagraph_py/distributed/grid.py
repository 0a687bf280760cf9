"""The process grid, and where each vertex lives on it.

Vertices are shuffled and cut into one equal piece per rank. A process row's matrix rows are its
ranks' pieces, and a process column's matrix columns are its ranks' pieces. So a vector reaches
either side of a block by one gather, on a grid of any shape.
"""

import math
import os
from functools import cache
from itertools import count
from typing import Any

import numpy as np
from graphblas import Vector

from ..notation.tuned.arrays import put
from ..resources import set_threads, share_memory_among
from ..resources.cgroups import cpu_quota
from .group import MPI, Group, assemble

_SHUFFLES, _SAMPLE = 16, 1 << 18


class Grid:
    """The ranks of a communicator, by default all, in the most nearly square rectangle.

    Rank k is in row k % height and column k // height.
    """

    def __init__(self, communicator: Any = None) -> None:
        self.everyone = assemble(MPI.COMM_WORLD if communicator is None else communicator)
        size = self.everyone.size
        self.height = max(d for d in range(1, math.isqrt(size) + 1) if size % d == 0)
        self.width = size // self.height
        self.j, self.i = divmod(self.everyone.rank, self.height)
        self.row = self.everyone.split(self.i, place=1)
        self.column = self.everyone.split(self.j, place=2)
        self._share_the_machine()

    def _share_the_machine(self) -> None:
        """Divide this machine's memory among its ranks, and its cores unless the user has."""
        machine = Group(self.everyone.communicator.Split_type(MPI.COMM_TYPE_SHARED))
        everything = range(os.cpu_count() or 1)
        own = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else everything
        usable = len(np.unique(machine.allgather(np.array(list(own)))))
        machine.communicator.Free()
        share_memory_among(machine.size)
        if "OMP_NUM_THREADS" not in os.environ:
            set_threads(max(1, min(len(own), min(usable, cpu_quota() or usable) // machine.size)))

    @property
    def rank(self) -> int:
        return self.everyone.rank

    @property
    def received(self) -> int:
        """The bytes that have come to this rank from others."""
        return self.everyone.received + self.row.received + self.column.received

    def along_row(self, vector: Vector, monoid: Any) -> Vector:
        """Combine a vector in place with those of the process row; it becomes full."""
        return _combined(self.row, vector, monoid)

    def down_column(self, vector: Vector, monoid: Any) -> Vector:
        return _combined(self.column, vector, monoid)


@cache
def world() -> Grid:
    return Grid()


def _combined(group: Group, vector: Vector, monoid: Any) -> Vector:
    vector(monoid) << monoid[vector.dtype].identity  # `to_dense` would fill a copy, and keep it
    if group.size > 1:
        put(vector, group.allreduce(vector.to_dense(), monoid.name))
    return vector


class Placement:
    """Where the vertices 0..n-1 live. Idle vertices from n on make all pieces the same length."""

    def __init__(self, grid: Grid, vertices: int, tails: np.ndarray, heads: np.ndarray) -> None:
        """Of several shuffles, take the one that shares out these entries most evenly."""
        self.grid, self.vertices = grid, vertices
        self.piece = max(-(-vertices // grid.everyone.size), 1)
        self.padded = self.piece * grid.everyone.size
        self.shape = self.piece * grid.width, self.piece * grid.height  # of a block
        # Steps of about the golden ratio spread any run of vertices evenly, and need no table.
        near = (round(self.padded * (0.6180339887 + 0.00137 * k)) for k in range(_SHUFFLES))
        steps = [next(s for s in count(start) if math.gcd(s, self.padded) == 1) for start in near]
        stride, loads = grid.everyone.total(len(tails)) // _SAMPLE + 1, []
        for step in steps:
            self._step = step
            owners = self.in_blocks(tails[::stride], heads[::stride])[0]
            loads.append(np.bincount(owners, minlength=grid.everyone.size))
        totals = grid.everyone.allreduce(np.concatenate(loads)).reshape(_SHUFFLES, -1)
        self._step = steps[totals.max(axis=1).argmin()]
        places = np.arange(self.piece) + grid.rank * self.piece
        self.own = places * pow(self._step, -1, self.padded) % self.padded  # this rank's vertices
        self.real = self.own < vertices

    def locate(self, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each vertex's rank, and its offset in that rank's piece."""
        places = (vertices.astype(np.int64) * self._step % self.padded).astype(np.uint32)
        return np.divmod(places, np.uint32(self.piece))

    def in_blocks(self, tails: np.ndarray, heads: np.ndarray) -> list[np.ndarray]:
        """Each entry's rank, and its row and column in that rank's block."""
        (tail_ranks, rows), (head_ranks, columns) = self.locate(tails), self.locate(heads)
        height, piece = np.uint32(self.grid.height), np.uint32(self.piece)
        rows += tail_ranks // height * piece
        columns += head_ranks % height * piece
        return [head_ranks // height * height + tail_ranks % height, rows, columns]

    def own_rows(self) -> slice:
        """The block's rows that are this rank's own piece."""
        return slice(self.grid.j * self.piece, (self.grid.j + 1) * self.piece)

    def own_columns(self) -> slice:
        return slice(self.grid.i * self.piece, (self.grid.i + 1) * self.piece)
