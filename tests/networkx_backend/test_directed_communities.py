import networkx as nx
import pytest


@pytest.mark.filterwarnings("ignore:Note. conversions")
def test_directed_louvain_and_modularity_follow_the_arcs():
    graph = nx.planted_partition_graph(4, 15, 0.4, 0.03, seed=0, directed=True)
    graph.add_edge(0, 0, weight=3)
    found = nx.community.louvain_communities(graph, seed=0, backend="lagraph")
    theirs = nx.community.louvain_communities(graph, seed=0, backend="networkx")
    quality = nx.community.modularity(graph, found, backend="networkx")
    assert quality > 0.99 * nx.community.modularity(graph, theirs, backend="networkx")
    assert nx.community.modularity(graph, found, backend="lagraph") == pytest.approx(quality)
    arc = nx.DiGraph([(0, 1)])  # as an undirected edge it would stay whole
    assert len(nx.community.louvain_communities(arc, resolution=1.5, backend="lagraph")) == 2
