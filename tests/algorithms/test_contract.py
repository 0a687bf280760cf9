"""Rules that hold for every algorithm."""

import inspect
import math
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import graphblas as gb
import numpy as np
import psutil
import pytest

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.algorithms.catalog import ALGORITHMS
from lagraph_py.compiled import moves
from tests.support import ROOT

FUNCTIONS = [getattr(lg, row.function) for row in ALGORITHMS]
NEED_ONE_COMPONENT = [
    f for f in FUNCTIONS if f.__name__ in ("eccentricity", "diameter", "fiedler_vector")
]


def parameters(function):
    return inspect.signature(function).parameters


def taking(name):
    chosen = [function for function in FUNCTIONS if name in parameters(function)]
    return pytest.mark.parametrize("function", chosen)


def usual_arguments(G):
    """By the name of the parameter. Each function gets those that it has."""
    labels = G.labels.tolist()
    return {
        "source": labels[0] if labels else 0,
        "sources": labels[:1],
        "target": labels[-1 if G.num_edges else 0] if labels else 0,
        "k": min(3, len(G)),
        "iterations": 3,
        "partition": {vertex: place % 2 for place, vertex in enumerate(labels)},
        "side": set(labels[::2]),
        "weighted": True,
        "edge_data": "weight",
        "key": lambda batch: batch.pq,
    }


def between_sides(G):
    """The edges between the usual side and the other vertices."""
    edges = G.edge_csr()
    return G.filter_edges(edges.rows() % 2 != edges.indices % 2)


def acyclic(G):
    """The arcs that lead to a later vertex."""
    later = G.csr.select(G.csr.rows() < G.csr.indices)
    return lg.Graph.from_csr(later, G.vertex_index, True)


def with_types(G):
    """The column "kind" is a and b by turns."""
    edges = G.edges()
    kinds = np.resize(np.array(["a", "b"], object), G.num_edges)
    ends = edges["source"], edges["target"], edges.get("weight")
    options = {"vertices": G.labels, "directed": G.directed, "edge_data": {"kind": kinds}}
    return lg.Graph.from_edges(*ends, **options)


# By the name of the function: arguments in place of the usual ones, and the graph that it needs.
OWN_ARGUMENTS = {
    "most_similar": {"k": 3},
    "fastrp": {"dimensions": 8},
    "regular_path": {"query": "(a|b/^b)*", "by": "kind"},
}
OWN_GRAPH = {
    **dict.fromkeys(("project", "bipartition", "maximum_matching"), between_sides),
    **dict.fromkeys(("topological_levels", "transitive_reduction"), acyclic),
    "regular_path": with_types,
}
# The answer on a graph without edges, from its number of vertices, where its type does not tell.
WITHOUT_EDGES = {
    "shortest_path": lambda result, size: result == [0],
    "maximal_independent_set": lambda result, size: result == set(range(size)),
    "coloring": lambda result, size: result.count == min(size, 1),
    "k_core": lambda result, size: len(result) == 0,
    "project": lambda result, size: (len(result), result.num_edges) == ((size + 1) // 2, 0),
    "quotient": lambda result, size: (len(result), result.num_edges) == (min(size, 2), 0),
    "personalized_pagerank": lambda result, size: round(sum(result.values()), 6) == min(size, 1),
    "fastrp": lambda result, size: result == [[0] * 8] * size,
    "bipartition": lambda result, size: list(result.values()) == [0] * size,
    "regular_path": lambda result, size: result == set(range(min(size, 1))),
    "graphlets": lambda result, size: result == [[1] + [0] * 15] * size,
    "triad_census": lambda result, size: sum(result.values()) == result["003"] == size // 3,
    "assortativity": lambda result, size: math.isnan(result),
}


def suited(function, G):
    return OWN_GRAPH.get(function.__name__, lambda G: G)(G)


def call(function, G, **options):
    """Iterators and arrays come back as lists, which can be compared."""
    G = suited(function, G)
    usual = usual_arguments(G) | OWN_ARGUMENTS.get(function.__name__, {})
    result = function(G, **{n: v for n, v in usual.items() if n in parameters(function)} | options)
    if isinstance(result, np.ndarray):
        return result.tolist()
    return [b.p.tolist() for b in result] if isinstance(result, Iterator) else result


@taking("G")
@pytest.mark.parametrize("size", [0, 1, 3])
def test_graphs_without_edges_give_trivial_answers(function, size):
    if size == 0 and "source" in parameters(function):
        return  # test_an_unknown_source covers this
    G = lg.Graph.from_edges([], [], vertices=size)
    if size > 1 and function in NEED_ONE_COMPONENT:
        with pytest.raises(lg.ArgumentError, match="largest_component"):
            call(function, G)
        return
    if function is lg.maximum_flow:
        with pytest.raises(lg.ArgumentError, match="must differ"):
            call(function, G)
        assert size == 1 or call(function, G, target=2).value == 0
        return
    result = call(function, G)
    result = result[0] if isinstance(result, tuple) else result
    if function.__name__ in WITHOUT_EDGES:
        assert WITHOUT_EDGES[function.__name__](result, size)
    elif isinstance(result, lg.Graph):
        assert (len(result), result.num_edges) == (size, 0)
    elif isinstance(result, lg.PairMap) or "source" in parameters(function):
        assert list(result.values()) == [0] * min(size, 1)
    elif isinstance(result, lg.Partition):
        assert result.count == size
    elif isinstance(result, lg.VertexMap):
        assert len(result) == size
        assert len(set(result.values())) <= 1
    else:
        assert not result


@taking("G")
def test_only_a_graph_is_taken(function):
    required = [p for p in parameters(function).values() if p.default is p.empty]
    with pytest.raises(ValueError, match="expected a lagraph_py Graph"):
        function(np.eye(2), *[0] * (len(required) - 1))


@taking("method")
def test_an_unknown_method(function):
    with pytest.raises(ValueError, match=r"unknown method 'magic'; choose from auto"):
        call(function, lg.datasets.path(4), method="magic")


@taking("source")
@pytest.mark.parametrize("size", [0, 4])
def test_an_unknown_source(function, size):
    with pytest.raises(lg.VertexNotFound, match="vertex 4 is not in the graph"):
        call(function, lg.datasets.path(size), source=4)


@pytest.mark.parametrize(
    "function", [f for f in FUNCTIONS if {"sources", "vertices"} & set(parameters(f))]
)
def test_an_unknown_vertex_among_several(function):
    name = "sources" if "sources" in parameters(function) else "vertices"
    with pytest.raises(lg.VertexNotFound, match="vertex 4 is not in the graph"):
        call(function, lg.datasets.path(4), **{name: [0, 4]})


@taking("weighted")
def test_a_nan_weight_is_named_and_can_be_ignored(function):
    ends = list("abc"), list("bcd")
    G = lg.Graph.from_edges(*ends, [1, np.nan, 1])
    with pytest.raises(ValueError, match=r"\('b', 'c'\) has weight nan.*weighted=False"):
        call(function, G)
    assert call(function, G, weighted=False) == call(function, lg.Graph.from_edges(*ends))


@taking("weighted")
def test_weighted_is_not_the_name_of_a_column(function):
    with pytest.raises(ValueError, match="weighted must be True or False"):
        call(function, lg.datasets.path(4), weighted="hours")


@taking("weighted")
def test_a_negative_weight_is_named(function):
    if function.__name__ in ("degree", "minimum_spanning_forest", "quotient"):
        pytest.skip("it can use negative weights")
    with pytest.raises(ValueError, match=r"\('a', 'b'\) has weight -1"):
        call(function, lg.Graph.from_edges(list("abc"), list("bcd"), [-1, 1, 1]))


@pytest.mark.parametrize(
    "function", [f for f in FUNCTIONS if not {"weighted", "edge_data"} & set(parameters(f))]
)
def test_a_stored_zero_is_an_edge(function):
    G = lg.datasets.kronecker(5).largest_component()
    zeros = lg.Graph.from_csr(G.csr.with_values(np.zeros(G.csr.entries)), G.vertex_index, False)
    size = (lambda r: r.num_edges) if isinstance(call(function, G), lg.Graph) else lambda r: r
    assert size(call(function, zeros)) == size(call(function, G))


def declared(method):
    chosen = [row for row in ALGORITHMS if method in row.methods]
    return [pytest.param(row.call, method, id=f"{row.function}-{method}") for row in chosen]


def comparable(result):
    """Floats may differ by rounding. Parents may differ too, so only their vertices count."""
    if isinstance(result, tuple):
        return list(map(comparable, result))
    if isinstance(result, lg.VertexMap) and result.name == "parent":
        return set(result)
    if isinstance(result, lg.PairMap | lg.EdgeMap):
        return result.array.round(6).tolist()
    if isinstance(result, lg.VertexMap) and result.array.dtype == float:
        return result.to_numpy(-1).round(6).tolist()
    return round(result, 9) if isinstance(result, float) else result


@pytest.fixture
def eager_threads(monkeypatch):
    """Make GraphBLAS and the loops share out even small work, and list the threads started."""
    started, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda t: (started.append(t), start(t)))
    monkeypatch.setattr(resources, "_SMALLEST_CHUNK", 256)
    monkeypatch.setattr(moves, "_SHARED", 1000)
    chunk, gb.ss.config["chunk"] = gb.ss.config["chunk"], 256.0
    yield started
    gb.ss.config["chunk"] = chunk


def native_threads():
    return {thread.id for thread in psutil.Process().threads()}


# These loops run on one thread.
ONE_THREAD = {
    "bfs_levels",
    "bfs_parents",
    "shortest_paths",
    "shortest_path",
    "connected_components",
    "strong_components",
    "diameter",
    "eccentricity",
    "core_number",
    "k_core",
    "minimum_spanning_forest",
    "maximal_independent_set",
    "maximal_matching",
    "coloring",
    "maximum_flow",
    "bipartition",
    "maximum_matching",
    "topological_levels",
    "transitive_closure",
    "transitive_reduction",
    "regular_path",
}


@pytest.mark.parametrize(("function", "name"), declared("graphblas") + declared("compiled"))
def test_threads_do_not_change_the_result(function, name, threads, eager_threads):
    spectral = "spectral" in function.__name__
    G = lg.datasets.delaunay(13) if spectral else lg.datasets.kronecker(9, weighted=True)
    G = G.largest_component()
    hubs = G.labels[G.csr.degrees().argsort()[-20:]].tolist()
    offered = {"p": 1.8, "source": hubs[0], "sources": hubs, "method": name}
    offered["k"] = 16 if function is lg.k_core else 4  # so that it has many vertices to peel
    offered["top"] = 4 if name == "compiled" else None  # `project` has a loop only for the best
    options = {key: value for key, value in offered.items() if key in parameters(function)}
    results = []

    def run(count):
        threads(count)
        G.clear_cache()
        results.append(comparable(call(function, G, **options)))
        return native_threads() - {threading.get_native_id()}

    run(1)
    with ThreadPoolExecutor(1) as fresh:  # a new thread has no OpenMP workers until it needs them
        before = native_threads()
        workers = fresh.submit(run, 3).result() - before
    assert results[0] == results[1]
    if name == "graphblas":
        assert workers
    else:
        assert len(eager_threads) > 1 or function.__name__ in ONE_THREAD


def products_in(work):
    with gb.Recorder() as recorder:
        result = work()
    return result, sum(line.startswith(("GrB_mxv", "GrB_vxm", "GrB_mxm")) for line in recorder)


@taking("G")
@pytest.mark.parametrize("directed", [False, True])
def test_graphblas_makes_products_and_says_so(function, directed):
    G = lg.datasets.kronecker(6, weighted=True, directed=directed).largest_component()
    call(function, G, method="graphblas")  # so that filling the caches does not count
    result, products = products_in(lambda: call(function, G, method="graphblas"))
    assert products > 0
    assert getattr(result, "method", "graphblas") == "graphblas"


@pytest.mark.parametrize("row", ALGORITHMS, ids=lambda row: row.function)
def test_a_result_names_its_method(row):
    G = lg.datasets.delaunay(4)
    for name in ("auto", *row.methods):
        result = call(row.call, G, method=name)
        if isinstance(result, lg.VertexMap | lg.PairMap | lg.EdgeMap):
            assert result.method in (row.methods if name == "auto" else [name])
    if "compiled" not in row.methods:
        with pytest.raises(lg.ArgumentError, match="choose from auto, graphblas"):
            call(row.call, G, method="compiled")


@pytest.mark.parametrize("directed", [False, True])
def test_the_defaults_run_on_graphblas_on_a_shallow_graph(directed):
    G = lg.datasets.kronecker(16, directed=directed)
    assert G.adjacency
    hub = int(G.csr.degrees().argmax())
    for work in (
        partial(lg.bfs_levels, G, hub),
        partial(lg.bfs_parents, G, hub),
        partial(lg.pagerank, G),
        partial(lg.connected_components, G),
        partial(lg.betweenness, G, [hub]),
    ):
        result, products = products_in(work)
        assert (result.method, products > 1) == ("graphblas", True)


def test_a_long_tail_on_a_shallow_graph_goes_to_the_loop():
    edges = lg.datasets.uniform(14, weighted=True).edges()
    tail = np.arange((1 << 14) - 1, 30_000)
    ends = np.r_[edges["source"], tail], np.r_[edges["target"], tail + 1]
    G = lg.Graph.from_edges(*ends, np.r_[edges["weight"], np.ones(len(tail))])
    assert G.is_shallow
    for function, first in ((lg.bfs_levels, 0), (lg.shortest_paths, 0), (lg.betweenness, [0])):
        result = function(G, first)
        assert (result.method, len(result)) == ("compiled", len(G))
    assert lg.connected_components(G).count == 1


def test_a_tiny_graph_compiles_nothing_and_a_larger_one_at_once():
    code = """
import gc, lagraph_py as lg
from lagraph_py.cli import main
from lagraph_py.compiled.runtime import kernel
assert main(["summary", "data/les_miserables.csv"]) == 0
G = lg.read("data/les_miserables.csv")
for _ in range(50):
    lg.shortest_paths(G, "Valjean"), lg.bfs_levels(G, "Valjean"), lg.betweenness(G)
loops = [thing for thing in gc.get_objects() if type(thing) is kernel]  # asks no dead weak proxy
assert loops and not any(loop.warm for loop in loops)
kernel.interpret = None
assert lg.connected_components(lg.datasets.path(20_000)).method == "compiled"
"""
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True, capture_output=True)
