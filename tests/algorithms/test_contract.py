"""Rules that hold for every algorithm."""

import inspect
from collections.abc import Iterator
from functools import partial

import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.algorithms.catalog import ALGORITHMS

FUNCTIONS = [getattr(lg, row.function) for row in ALGORITHMS]


def parameters(function):
    return inspect.signature(function).parameters


def taking(name):
    chosen = [function for function in FUNCTIONS if name in parameters(function)]
    return pytest.mark.parametrize("function", chosen)


def call(function, G, **options):
    first = G.labels[:1].tolist()
    usual = {"source": first and first[0], "sources": first, "k": min(3, len(G)), "iterations": 3}
    usual |= {"partition": {v: i % 2 for i, v in enumerate(G.labels.tolist())}}
    usual |= {"edge_data": "weight"}
    result = function(G, **{n: v for n, v in usual.items() if n in parameters(function)} | options)
    return [b.p.tolist() for b in result] if isinstance(result, Iterator) else result


@taking("G")
@pytest.mark.parametrize("size", [0, 1, 3])
def test_graphs_without_edges_give_trivial_answers(function, size):
    if size == 0 and "source" in parameters(function):
        return  # test_an_unknown_source covers this
    result = call(function, lg.Graph.from_edges([], [], vertices=size))
    if isinstance(result, lg.Graph):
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
        function(lg.datasets.path(size), 4)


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
    with pytest.raises(ValueError, match=r"\('a', 'b'\) has weight -1"):
        call(function, lg.Graph.from_edges(list("abc"), list("bcd"), [-1, 1, 1]))


@pytest.mark.parametrize(
    "function", [f for f in FUNCTIONS if not {"weighted", "edge_data"} & set(parameters(f))]
)
def test_a_stored_zero_is_an_edge(function):
    G = lg.datasets.kronecker(5)
    zeros = lg.Graph.from_csr(G.csr.with_values(np.zeros(G.csr.entries)), G.vertex_index, False)
    size = (lambda r: r.num_edges) if function is lg.k_truss else lambda r: r
    assert size(call(function, zeros)) == size(call(function, G))


@pytest.mark.parametrize("function", [f for f in FUNCTIONS if f is not lg.bfs_parents])
def test_threads_do_not_change_the_result(function, threads):
    spectral = "spectral" in function.__name__
    G = lg.datasets.delaunay(13) if spectral else lg.datasets.kronecker(13, weighted=True)
    results = []
    for count in (1, 2):
        threads(count)
        G.clear_cache()
        results.append(call(function, G, **({"p": 1.6} if "p" in parameters(function) else {})))
    if function in (lg.pagerank, lg.betweenness):
        results = list(map(partial(pytest.approx, rel=1e-12), map(dict, results)))
        results[1] = results[1].expected
    assert results[0] == results[1]
