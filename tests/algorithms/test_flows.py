"""Maximum flows, against NetworkX in exact fractions, igraph and a published answer."""

import math
import pickle
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from graphblas import Matrix
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.compiled import flows as compiled
from lagraph_py.notation.flows import edmonds_karp
from tests.support import graphs, ours

every_method = pytest.mark.parametrize(
    "method", ["graphblas", "interpreted", "threaded", "edmonds_karp"], indirect=True
)
CAPACITIES = {
    "small": st.integers(0, 9),
    "long": st.sampled_from([0, 1, 3, 2**32 + 1, 2**53 + 1, 2**61 + 5, 2**63 - 1]),
    "float": st.sampled_from([0.0, 0.1, 0.2, 0.3, 1 / 3, 7.0, 1e-9, 1e9, 1e18, math.inf]),
    "extreme": st.sampled_from([5e-324, 1e-300, 1e-20, 0.1, 1.0, 1e20, 1e300]),
}


def exact(graph):
    """The same network for NetworkX, in fractions. An infinite arc has no capacity."""
    network = nx.DiGraph(graph)
    for _, _, data in network.edges(data=True):
        if (weight := data.get("weight", 1)) < math.inf:
            data["capacity"] = Fraction(weight)
    return network


def assert_is_a_flow(flow, network, source, target):
    assert flow.flows.keys() == set(network.edges)
    gain, through = Counter(), Counter()
    for (u, v), amount in flow.flows.items():
        assert 0 <= amount <= network[u][v].get("capacity", math.inf)
        assert amount == 0 or not (v == source or u == target or flow.get((v, u)))
        for end, sign in ((u, -1), (v, 1)):
            gain[end] += sign * Fraction(amount)
            through[end] += Fraction(amount)
    gain[source] += Fraction(flow.value)
    gain[target] -= Fraction(flow.value)
    rounding = Fraction(isinstance(flow.value, float), 2**51)
    assert all(abs(gain[v]) <= rounding * through[v] for v in network)
    side = flow.source_side
    crossing = [(u, v) for u, v in network.edges if u in side and v not in side]
    assert dict(flow.cut) == {(u, v): network[u][v]["capacity"] for u, v in crossing}


@every_method
@pytest.mark.parametrize("kind", CAPACITIES)
@settings(max_examples=15)
@given(data=st.data())
def test_it_agrees_with_exact_arithmetic(method, kind, data):
    graph = data.draw(graphs(weights=CAPACITIES[kind], least=2, most=9))
    source, target = data.draw(st.permutations(list(graph)))[:2]
    G, network = ours(graph), exact(graph)
    try:
        value, (side, _) = nx.minimum_cut(network, source, target)
    except nx.NetworkXUnbounded:
        with pytest.raises(lg.ArgumentError, match="no limit"):
            lg.maximum_flow(G, source, target, method=method)
        return
    flow = lg.maximum_flow(G, source, target, method=method)
    in_floats = G.weighted and G.csr.values.dtype.kind == "f"
    assert isinstance(flow.value, float) == in_floats
    assert (flow.value, flow.source_side) == (float(value) if in_floats else value, side)
    assert_is_a_flow(flow, network, source, target)


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
@pytest.mark.parametrize("shape", ["kronecker", "directed", "grid"])
def test_larger_graphs_agree_with_igraph_on_any_number_of_threads(method, shape, threads):
    igraph = pytest.importorskip("igraph")
    G = lg.datasets.kronecker(11, directed=shape == "directed")
    G = lg.datasets.with_random_weights(lg.datasets.grid(25) if shape == "grid" else G)
    edges = G.edges()
    graph = igraph.Graph(len(G), np.c_[edges["source"], edges["target"]], G.directed)
    source, target = np.argsort(G.csr.degrees(), kind="stable")[[-1, -40]].tolist()
    found = []
    for count in (1, 3):
        threads(count)
        found.append(lg.maximum_flow(G, source, target, method=method))
    assert np.array_equal(*found)
    expected = graph.maxflow_value(source, target, edges["weight"].tolist())
    assert found[0].value == expected == sum(found[0].cut.values())
    other_way = lg.maximum_flow(G.reverse(), target, source, method=method)
    assert other_way.value == expected


@every_method
def test_the_published_flow(method, public_data):
    G = lg.read(public_data / "flows" / "random_weighted_general1.mtx")
    assert lg.maximum_flow(G, 0, 499, method=method).value == 6_264_009_335


@every_method
@pytest.mark.parametrize("weight", [np.int8(127), np.uint64(2**64 - 1), np.float32(0.1), np.True_])
def test_sums_pass_the_type_of_the_weights(method, weight):
    G = lg.Graph.from_edges([0, 0, 0, 1, 2, 3], [1, 2, 3, 4, 4, 4], np.full(6, weight))
    flow = lg.maximum_flow(G, 0, 4, method=method)
    assert (flow.value, flow[0, 1], flow[1, 0]) == (3 * weight.item(), weight.item(), 0)
    assert lg.maximum_flow(G, 0, 4, weighted=False, method=method).value == 3


@every_method
def test_a_target_out_of_reach(method):
    G = lg.Graph.from_edges([1, 3], [2, 4], directed=True, vertices=[1, 2, 3, 4, 5])
    flow = lg.maximum_flow(G, 1, 4, method=method)
    assert (flow.value, flow.source_side, dict(flow.cut)) == (0, {1, 2, 5}, {})
    assert lg.maximum_flow(G, 5, 4, method=method).value == 0
    assert lg.maximum_flow(lg.Graph(np.zeros((2, 2))), 0, 1, method=method).source_side == {0}


@pytest.mark.parametrize(
    ("weights", "target", "message"),
    [
        ([1, -2, 1], "c", r"edge \('b', 'c'\) has weight -2"),
        ([1, math.nan, 1], "c", r"edge \('b', 'c'\) has weight nan"),
        ([1, 1, 1], "a", "must differ, but both are 'a'"),
        ([math.inf, math.inf, 1], "c", "no limit"),
        ([1e308] * 3, "c", "too great for a float"),
        ([1, 1, 1], "z", "'z' is not in the graph"),
    ],
)
def test_errors_name_their_cause(weights, target, message):
    G = lg.Graph.from_edges([*"aba"], [*"bcc"], weights, directed=True)
    with pytest.raises(lg.LAGraphError, match=message):
        lg.maximum_flow(G, "a", target)


def narrow_networks(n):
    """Two combs and three ladders, with a source and a target between which n can flow."""
    i, wide, ones = np.arange(n), np.full(n - 1, 10 * n), np.ones(n, int)
    yield np.r_[i[:-1], i], np.r_[i[1:], n * ones], np.r_[wide, ones], 0, n
    yield np.r_[i[1:], n * ones], np.r_[i[:-1], i], np.r_[wide, ones], n, 0
    ladder = np.r_[i[:-1], n + i[1:], i], np.r_[i[1:], n + i[:-1], n + i]
    yield *ladder, np.r_[wide, wide, ones], 0, n
    yield *ladder, np.r_[wide, wide, 4 * (i % 4 == 0)], 0, n
    ladder = np.r_[i[:-1], n + i[:-1], i], np.r_[i[1:], n + i[1:], n + i]
    yield *ladder, np.r_[wide, wide, ones], 0, 2 * n - 1


@pytest.mark.parametrize("directed", [False, True])
def test_narrow_networks_take_a_few_passes(directed, monkeypatch):
    passes, sized = [], compiled._measure.sized
    monkeypatch.setattr(compiled._measure, "sized", lambda n: passes.append(n) or sized(n))
    for *edges, source, target in narrow_networks(10_000):
        passes.clear()
        G = lg.Graph.from_edges(*edges, directed=directed)
        assert lg.maximum_flow(G, source, target).value == 10_000
        assert 0 < len(passes) < 20


def test_the_result_is_shown_saved_and_pickled(tmp_path):
    G = lg.Graph.from_edges([*"ssa"], [*"abt"], [3, 2, 1], directed=True)
    flow = pickle.loads(pickle.dumps(lg.maximum_flow(G, "s", "t")))
    assert repr(flow).startswith("<Flow: flow of 1 on 2 of 3 arcs {('a', 't'): 1,")
    assert (flow.source_side, flow.method) == ({"s", "a", "b"}, "compiled")
    lg.write(flow, tmp_path / "flow.csv")
    lines = (tmp_path / "flow.csv").read_text().split()
    assert lines == ["source,target,value", "a,t,1", "s,a,1", "s,b,0"]


@pytest.mark.parametrize("seed", range(4))
def test_the_listing_gives_a_maximum_flow(seed):
    random = np.random.default_rng(seed)
    weights = random.integers(1, 9, (8, 8)) * (random.random((8, 8)) < 0.5)
    network = nx.from_numpy_array(weights, create_using=nx.DiGraph)
    R = lg.listing(edmonds_karp)(Matrix.from_dense(weights), 0, 7)
    net = (weights - R.to_dense(0)).sum(axis=1)
    value = nx.maximum_flow_value(network, 0, 7, capacity="weight")
    assert net.tolist() == [value, 0, 0, 0, 0, 0, 0, -value]
