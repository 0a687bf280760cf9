"""What a Graph derives from its adjacency matrix and caches: structure, never an answer."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import FP64

from ..compiled import triangles
from ..notation.common import degrees
from ..notation.tuned import shortest_paths, tripoll
from ..notation.tuned.common import Adjacency
from ..resources import allocating
from .csr import CSR
from .frozen import frozen
from .shape import has_whole_weights, is_shallow, light_limit

Value = TypeVar("Value")


class cached(Generic[Value]):
    """A read-only property built on first use. It takes no lock, which a fork could leave held."""

    def __init__(self, build: Callable[[Any], Value]) -> None:
        self.build, self.__doc__ = build, build.__doc__

    def __get__(self, graph: "Structure", owner: type | None = None) -> Value:
        if graph is None:
            return self
        with allocating(f"building the graph's {self.build.__name__}"):
            return vars(graph).setdefault(self.build.__name__, frozen(self.build(graph)))


class Structure(ABC):
    """The part of a Graph that knows no labels and no data."""

    directed: bool
    csr: CSR  # the adjacency matrix as arrays; symmetric if undirected

    @abstractmethod
    def to_undirected(self) -> "Structure": ...

    @cached
    def num_edges(self) -> int:
        """An undirected edge counts once, and so does a loop."""
        return self.csr.entries if self.directed else (self.csr.entries + self.num_loops) // 2

    @cached
    def num_loops(self) -> int:
        return int(np.count_nonzero(self.csr.loops()))

    @cached
    def A(self) -> Matrix:
        """The adjacency matrix, holding the weights, or FP64 ones."""
        return self.csr.to_graphblas()

    @cached
    def AT(self) -> Matrix:
        """The transpose of `A`; `A` itself if undirected."""
        return self.A.T.new() if self.directed else self.A

    @cached
    def out_degree(self) -> Vector:
        """The number of entries in each row of `A`, as a full INT64 vector."""
        return _full_vector(self.csr.degrees())

    @cached
    def in_degree(self) -> Vector:
        """The number of entries in each column of `A`, as a full INT64 vector."""
        return _full_vector(self.adjacency.indegrees) if self.directed else self.out_degree

    @cached
    def dodgr(self) -> Matrix:
        """The undirected view without loops, each edge pointing to its end of higher degree."""
        return tripoll.orient(self.to_undirected().A, self.neighbour_counts)

    @cached
    def dodgr_csr(self) -> CSR:
        """The pattern of `dodgr`, as arrays."""
        return CSR(*triangles.orient(self.to_undirected().csr, self.neighbour_counts))

    @cached
    def row_lengths(self) -> np.ndarray:
        """`out_degree` as an array."""
        return self.csr.degrees()

    @cached
    def adjacency(self) -> Adjacency:
        """`A`, `AT` and the degrees as arrays, as the tuned forms of `notation` take them."""
        outdegrees = indegrees = self.row_lengths
        if self.directed and self.csr.size:
            indegrees = degrees(self.AT).to_dense(0)
        return Adjacency(self.A, self.AT, outdegrees, indegrees)

    @cached
    def float_adjacency(self) -> Adjacency:
        """`adjacency` in FP64, since a typecast inside a product takes a slow generic path."""
        if self.A.dtype == FP64:
            return self.adjacency
        A = self.A.dup(FP64)
        return self.adjacency._replace(A=A, AT=self.AT.dup(FP64) if self.directed else A)

    @cached
    def whole_adjacency(self) -> Adjacency | None:
        """`adjacency` in INT32, if no weight is negative and that type holds every path's sum."""
        least, greatest = self.weight_range
        fits = least >= 0 and greatest * self.csr.size < int(shortest_paths.BEYOND)
        if not (fits and self.csr.entries and has_whole_weights(self.csr)):
            return None
        A = self.csr.with_values(np.asarray(self.csr.values, np.int32)).to_graphblas()
        if not self.directed:
            return Adjacency(A, A, self.row_lengths, self.row_lengths)
        AT = A.T.new()
        return Adjacency(A, AT, self.row_lengths, degrees(AT).to_dense(0))

    @cached
    def light_edges(self) -> shortest_paths.Light:
        """The few lightest edges per vertex, of which shortest paths are mostly made."""
        graph = self.whole_adjacency or self.float_adjacency
        return shortest_paths.light_edges(graph, light_limit(self.csr))

    @cached
    def is_shallow(self) -> bool:
        """Whether a search soon spreads over it, as in a social network and unlike on a map."""
        return is_shallow(self.csr)

    @cached
    def neighbour_counts(self) -> np.ndarray:
        """How many other vertices each vertex is joined to, in either direction."""
        A = self.to_undirected().csr
        return A.degrees().astype(np.uint32) - A.loops()

    @cached
    def csr_transpose(self) -> CSR:
        return self.csr.transposed() if self.directed else self.csr

    @cached
    def weight_range(self) -> tuple[float, float]:
        """The least and the greatest weight: NaN if any is NaN, and 1 where there are none."""
        values = self.csr.values
        if values is None or len(values) == 0:
            return 1.0, 1.0
        return float(values.min()), float(values.max())

    @cached
    def float_csr(self) -> CSR:
        """`csr` with float64 weights, if it has weights."""
        values = self.csr.values
        return self.csr.with_values(None if values is None else np.asarray(values, np.float64))

    @cached
    def float_csr_transpose(self) -> CSR:
        return self.float_csr.transposed() if self.directed else self.float_csr

    def __delattr__(self, name: str) -> None:
        if not isinstance(getattr(type(self), name, None), cached):
            raise AttributeError(f"cannot delete {name!r}: a Graph is immutable")
        self.clear_cache(name)

    def clear_cache(self, *names: str) -> None:
        """Release the named cached properties, or all. They are built again when needed."""
        for name in names or list(vars(self)):
            if isinstance(getattr(type(self), name, None), cached):
                vars(self).pop(name, None)


def _full_vector(values: np.ndarray) -> Vector:
    return Vector.from_dense(values) if len(values) else Vector(values.dtype, 0)
