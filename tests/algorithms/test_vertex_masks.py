"""Wherever a function takes several vertices, a mask chooses them."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import lagraph_py as lg

G = lg.Graph.from_edges([0, 1, 2, 2, 3, 4], [1, 2, 3, 5, 4, 5], edge_data={"kind": [*"aaaaaa"]})
FLAGS = [False, False, True, False, True, False]
MASKS = [
    FLAGS,
    tuple(FLAGS),
    np.array(FLAGS),
    pa.array(FLAGS),
    pd.Series(FLAGS)[::-1],
    pd.Series([None, *FLAGS[1:]], dtype="boolean"),
    lg.VertexMap(G.vertex_index, np.array(FLAGS)),
]
CALLS = {
    "personalized_pagerank": lambda chosen: dict(lg.personalized_pagerank(G, chosen, top=2)),
    "regular_path": lambda chosen: lg.regular_path(G, "a", chosen, by="kind"),
    "most_similar": lambda chosen: dict(lg.most_similar(G, vertices=chosen)),
    "project": lambda chosen: lg.project(G, chosen),
    "multi_source_bfs": lambda chosen: dict(lg.multi_source_bfs(G, chosen)),
    "all_pairs": lambda chosen: dict(lg.all_pairs_shortest_paths(G, sources=chosen)),
    "betweenness": lambda chosen: dict(lg.betweenness(G, sources=chosen, targets=chosen)),
    "edge_betweenness": lambda chosen: dict(lg.edge_betweenness(G, sources=chosen)),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_mask_stands_for_the_labels_that_it_chooses(call):
    expected = call([2, 4])
    for mask in MASKS:
        assert call(mask) == expected
    with pytest.raises(lg.ArgumentError, match="2 values for 6 vertices"):
        call([True, False])


def test_boolean_labels_are_still_labels():
    H = lg.Graph.from_edges(["a", True], [True, False], directed=True)
    assert dict(lg.multi_source_bfs(H, [True])) == {(True, True): 0, (True, False): 1}


@pytest.mark.parametrize("kind", [list, tuple, iter])
def test_booleans_in_any_sequence_are_a_mask(kind):
    G = lg.datasets.path(3)
    assert G.subgraph(kind([False, True, True])).labels.tolist() == [1, 2]
    assert {u for u, _ in lg.multi_source_bfs(G, kind([False, True, True]))} == {1, 2}


def test_a_number_beyond_the_floats_is_named():
    with pytest.raises(lg.ArgumentError, match="resolution must be in"):
        lg.louvain(lg.datasets.path(3), resolution=10**400)
