"""One module per library, with one function per benchmark case that the library can run.

A function takes a Problem, builds the library's own graph (not timed), and returns a Trial, or
None if the library cannot do that problem.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow.csv
import pyarrow.parquet

from ...graph import Graph
from ..problem import Problem

OURS = "lagraph"
DISPATCHED = ("bfs", "components", "katz", "hits", "core-number", "k-truss", "weighted-betweenness")


@dataclass(frozen=True)
class Library:
    module: str  # in this folder; without the underscore, the name that the library is imported by
    distribution: str
    max_edges: float = np.inf  # beyond this it takes part only when asked for by name
    only: str = ""  # a part of the name of every case that it has, which spares starting it
    has_module: bool = True  # if not, all its calls stand beside the cases, in `Case.peers`

    def may_have(self, case: str) -> bool:
        """Whether its module may have a function for the case."""
        return self.has_module and self.only in case


LIBRARIES = {
    OURS: Library("lagraph_py_", "lagraph-py"),
    "scipy": Library("scipy_", "scipy"),
    "networkit": Library("networkit_", "networkit"),
    "graph-mate": Library("graph_mate_", "graph-mate"),
    "graph-tool": Library("graph_tool_", "graph-tool"),
    "igraph": Library("igraph_", "igraph"),
    "rustworkx": Library("rustworkx_", "rustworkx"),
    "scikit-network": Library("sknetwork_", "scikit-network"),
    "scikit-learn": Library("sklearn_", "scikit-learn", only="spectral"),
    "kahip": Library("kahip_", "kahip", only="p-spectral"),
    "leidenalg": Library("leidenalg", "leidenalg", has_module=False),
    "sparse-dot-topn": Library("sparse_dot_topn", "sparse-dot-topn", has_module=False),
    "pandas": Library("pandas_", "pandas", only="read"),
    "graphblas-algorithms": Library("graphblas_algorithms_", "graphblas-algorithms"),
    "networkx": Library("networkx_", "networkx", max_edges=50_000),
}


@dataclass
class Trial:
    run: Callable[[], Any]  # what is timed
    answer: Callable[[Any], Any] = lambda result: result  # turns its result into arrays
    reset: Callable[[], Any] = lambda: None  # drops what a run must not find cached
    ran: Callable[[Any], str] = lambda result: ""  # what computed the result, if that needs saying


def from_each(
    sources: list[int], search: Callable[[int], Any], answer: Callable[[Any], Any]
) -> Trial:
    """A trial that searches from each source in turn."""
    return Trial(
        lambda: list(map(search, sources)),
        lambda found: np.array(list(map(answer, found))),
        ran=lambda found: getattr(found[0], "method", ""),
    )


def each_trip(problem: Problem, route: Callable[[int, int], Iterable[int]]) -> Trial:
    """A trial that finds each route in turn. Its answer is their vertices, end to end."""
    trips = problem.trips.items()
    return Trial(
        lambda: [route(source, target) for source, target in trips],
        lambda routes: np.array([vertex for found in routes for vertex in found]),
    )


def sampled(problem: Problem, values: Any) -> np.ndarray:
    """The answer of a case that is checked at `problem.sample` only."""
    return np.array([values[vertex] for vertex in problem.sample])


def edge_array(G: Graph) -> tuple[np.ndarray, np.ndarray | None]:
    """Each edge once, as an m × 2 array, and the weights."""
    edges = G.edge_csr()
    return np.column_stack([edges.rows(), edges.indices]).astype(np.int64), edges.values


def dense(values: Mapping[int, float], size: int, fill: float = np.inf) -> np.ndarray:
    array = np.full(size, fill, dtype=np.float64)
    array[list(values.keys())] = list(values.values())
    return array


def membership(groups: Iterable[Iterable[int]], size: int) -> np.ndarray:
    clusters = np.full(size, -1)
    for number, group in enumerate(groups):
        clusters[list(group)] = number
    return clusters


def saved(problem: Problem, suffix: str) -> Path:
    """The pattern in this folder: .mtx, .txt, or .csv or .parquet with names, in random rows."""
    G, file = problem.graph, Path(f"{problem.size}{suffix}")
    edges = G.edge_csr()
    ends = [edges.rows(), edges.indices]
    head = ""
    if suffix == ".mtx":
        kind = "general" if G.directed else "symmetric"
        head = f"%%MatrixMarket matrix coordinate pattern {kind}\n"
        head += f"{edges.size} {edges.size} {edges.entries}\n"
        ends = [end + 1 for end in ends][:: 1 if G.directed else -1]
    elif suffix in (".csv", ".parquet"):
        head = "source,target\n"
        names = pyarrow.array([f"user{vertex:08}" for vertex in range(edges.size)])
        order = np.random.default_rng(0).permutation(edges.entries)
        ends = [names.take(end[order]) for end in ends]
    table = pyarrow.table(ends, names=["source", "target"])
    if suffix == ".parquet":
        pyarrow.parquet.write_table(table, file)
        return file
    options = pyarrow.csv.WriteOptions(
        include_header=False, delimiter="," if suffix == ".csv" else " ", quoting_style="none"
    )
    with pyarrow.OSFile(str(file), "wb") as stream:
        stream.write(head.encode())
        pyarrow.csv.write_csv(table, stream, options)
    return file


def read_matrix(A: Any) -> tuple[np.ndarray, int]:
    """The answer of a reading case, from a SciPy matrix."""
    return np.diff(A.indptr), A.indptr.nbytes + A.indices.nbytes + A.data.nbytes
