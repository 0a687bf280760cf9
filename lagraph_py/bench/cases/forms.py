"""Turn what a function returns, in any usual form, into the arrays that a check takes.

A case's `form` is one of these, or is built of them. A result that is no answer raises WrongAnswer.
"""

from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse
from graphblas import Matrix, Scalar, Vector

from ...graph import Graph
from ...results import EdgeMap, VertexMap
from ..problem import Problem
from ..verification import numbers, require, require_all


@dataclass(frozen=True)
class Call:
    """A call of one side's function. Calling it makes that call, with any options changed."""

    problem: Problem
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    options: Mapping[str, Any]

    def __call__(self, **changed: Any) -> Any:
        # Copies, or a function that uses up its list of sources would have less to do next time.
        arguments = [list(x) if isinstance(x, list) else x for x in self.arguments]
        return self.function(*arguments, **{**self.options, **changed})

    @property
    def graph(self) -> Graph:
        return self.arguments[0]


def _is_graphblas(thing: Any) -> bool:
    return type(thing).__module__.startswith("graphblas.")


def finished(result: Any) -> Any:
    """The result with the work done that GraphBLAS, or a generator, has put off."""
    if isinstance(result, Vector | Matrix | Scalar):
        result.wait()
    elif _is_graphblas(result) and hasattr(result, "new"):
        return finished(result.new())
    elif isinstance(result, Iterator):
        return finished(list(result))
    elif type(result) in (tuple, list) and any(map(_is_graphblas, result[:8])):
        return type(result)(map(finished, result))
    return result


def number(result: Any, call: Call) -> Any:
    if isinstance(result, Scalar):
        return 0 if result.is_empty else result.value  # a sum of nothing is empty
    require(result is not None, "the answer is None")
    return numbers(result, ())[()]


def indices(values: Any, size: int) -> np.ndarray:
    """Vertices, in an array of any shape."""
    array = np.asarray(values if isinstance(values, np.ndarray) else list(values))
    require(array.dtype.kind in "iu" or not array.size, "vertices must be whole numbers")
    strays = array[(array < 0) | (array >= size)]
    require(not strays.size, f"the graph has no vertex {strays[:1].sum()}")
    return array.astype(np.int64)


def _entries(result: Any, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The vertices that have a value, and their values."""
    require(result is not None, "the answer is None")
    if isinstance(result, VertexMap):
        vertices, values = result.columns()
    elif isinstance(result, Vector):
        require(result.size == size, f"the answer has {result.size} values, expected {size}")
        vertices, values = result.to_coo()
    elif isinstance(result, Matrix):
        require(sorted(result.shape) == [1, size], f"the answer is a matrix of {result.shape}")
        rows, columns, values = result.to_coo()
        vertices = rows + columns
    elif hasattr(result, "keys"):  # a dict, or a pandas Series
        vertices, values = result.keys(), np.array([value for _, value in result.items()])
    else:
        vertices, values = np.arange(size), np.asarray(result)
    vertices = indices(vertices, size)
    shape = vertices.shape
    require(values.shape == shape, f"the answer has the shape {values.shape}, expected {shape}")
    return vertices, values


def _spread(vertices: np.ndarray, values: np.ndarray, size: int, absent: Any) -> np.ndarray:
    if absent is None:
        require_all(np.bincount(vertices, minlength=size) > 0, "vertex {} has no value")
    array = np.full(size, absent or 0, np.result_type(values, np.int64, absent or 0))
    array[vertices] = values
    return array


def per_vertex(result: Any, call: Call) -> np.ndarray:
    """A number for each vertex, and 0 for one that is absent."""
    vertices, values = _entries(result, len(call.graph))
    return _spread(vertices, numbers(values, vertices.shape), len(call.graph), 0)


def sampled(result: Any, call: Call) -> np.ndarray:
    """`per_vertex`, for a case whose reference is only affordable at `problem.sample`."""
    values = per_vertex(result, call)
    require_all(~np.isnan(values), "vertex {} has nan")
    return values[call.problem.sample]


def distance(result: Any, call: Call) -> np.ndarray:
    """A distance for each vertex, and infinity for one that is absent or has -1."""
    vertices, values = _entries(result, len(call.graph))
    array = _spread(vertices, numbers(values, vertices.shape), len(call.graph), np.inf)
    return np.where(array == -1, np.inf, array)


def partition(result: Any, call: Call) -> np.ndarray:
    """Each vertex's cluster, numbered from 0, given labels of any kind or a list of groups."""
    size = len(call.graph)
    first = result[0] if isinstance(result, list | tuple) and result else None
    if isinstance(first, Set | list | np.ndarray):
        groups = [indices(group, size) for group in result]
        vertices = np.concatenate(groups)
        labels = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
        require_all(np.bincount(vertices) < 2, "vertex {} is in two clusters")
    else:
        vertices, labels = _entries(result, size)
    if labels.dtype.kind in "fO":
        named = np.array([label is not None and label == label for label in labels.tolist()], bool)
        vertices, labels = vertices[named], labels[named]
    return _spread(vertices, np.unique(labels, return_inverse=True)[1], size, None)


def vertex_set(result: Any, call: Call) -> np.ndarray:
    """The vertices of a subgraph, of a collection, or at which a mask is true."""
    if isinstance(result, Graph):
        result = result.labels
    is_listed = isinstance(result, Set | list | tuple | np.ndarray)
    if is_listed and np.asarray(list(result)).dtype != bool:
        return np.unique(indices(result, len(call.graph)))
    return np.flatnonzero(per_vertex(result, call))


def edge_entries(result: Any, call: Call) -> tuple[np.ndarray, np.ndarray]:
    """The edges of a subgraph, matrix, mapping or collection, as an m × 2 array, and their values.

    An undirected edge comes once, with its lesser end first.
    """
    require(result is not None, "the answer is None")
    if isinstance(result, Graph):
        edges = result.edge_csr()
        ends = result.labels[np.column_stack([edges.rows(), edges.indices])]
        values = np.ones(len(ends)) if edges.values is None else edges.values
    elif isinstance(result, Matrix | EdgeMap):
        *both, values = result.to_coo() if isinstance(result, Matrix) else result.columns()
        ends = np.column_stack(both)
    elif scipy.sparse.issparse(result):
        entries = result.tocoo()
        ends, values = np.column_stack([entries.row, entries.col]), entries.data
    else:
        ends = np.array(list(result))
        values = np.array([*result.values()] if isinstance(result, Mapping) else [1] * len(ends))
    size = len(call.graph)
    require(not len(ends) or ends.shape[1:] == (2,), "the answer has no pairs of vertices")
    ends = indices(ends, size).reshape(-1, 2)
    ends = ends if call.graph.directed else np.sort(ends, axis=1)
    _, first, edge = np.unique(ends @ [size, 1], return_index=True, return_inverse=True)
    require(np.allclose(values, values[first][edge]), "an edge has two values, or nan")
    return ends[first], values[first]


def per_edge(result: Any, call: Call) -> np.ndarray:
    """A number for each edge in the order of `G.edges()`, and 0 for one that is absent."""
    edges, size = call.graph.edge_csr(), len(call.graph)
    if isinstance(result, list | np.ndarray):
        return numbers(result, (edges.entries,))
    ends, values = edge_entries(result, call)
    found = scipy.sparse.csr_array((values, ends.T), shape=(size, size))
    array = np.asarray(found[edges.rows(), edges.indices])
    require(np.count_nonzero(array) == np.count_nonzero(values), "a pair is not an edge")
    return array
