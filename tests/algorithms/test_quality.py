import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import graphs, ours


@given(graphs(directed=False), st.randoms(), st.sampled_from([0.5, 1]), st.booleans())
def test_equal_networkx(graph, random, resolution, weighted):
    weight = "weight" if weighted else None
    assume(graph.size(weight) > 0)
    G, clusters = ours(graph), {v: random.choice(["x", 2, (3,)]) for v in graph}
    groups = list(nx.utils.groups(clusters).values())
    modularity = nx.community.modularity(graph, groups, weight, resolution)
    ratio_cut = sum(nx.cut_size(graph, group, weight=weight) / len(group) for group in groups)
    volumes = [(group, nx.volume(graph, group, weight)) for group in groups]
    normalized_cut = sum(nx.cut_size(graph, g, weight=weight) / size for g, size in volumes if size)
    for partition in (clusters, groups):
        found = lg.modularity(G, partition, resolution=resolution, weighted=weighted)
        assert found == pytest.approx(modularity, abs=1e-12)
        assert lg.ratio_cut(G, partition, weighted=weighted) == pytest.approx(ratio_cut)
        assert lg.normalized_cut(G, partition, weighted=weighted) == pytest.approx(normalized_cut)


@pytest.mark.parametrize(
    ("partition", "cause"),
    [
        ({0: 0, 1: 0}, "vertex 2 is not in the partition"),
        ([{0, 1}, {1, 2}], "vertex 1 is in two"),
        ([{0, 1, 2, 9}], "vertex 9 is not in the graph"),
        ([0, 0, 1], "must map each vertex"),
    ],
)
def test_bad_partitions(partition, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        lg.modularity(lg.datasets.path(3), partition)
