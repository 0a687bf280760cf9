import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import SIGNED_WEIGHTS, graphs, ours


def agrees(G, graph, weighted):
    for direction, view in {"out": "out_degree", "in": "in_degree", "both": "degree"}.items():
        expected = getattr(graph, view, graph.degree)(weight="weight" if weighted else None)
        for method in ("auto", "graphblas"):
            found = lg.degree(G, weighted=weighted, direction=direction, method=method)
            assert found == dict(expected)


@given(graphs(weights=SIGNED_WEIGHTS), st.booleans())
def test_it_agrees_with_networkx(graph, weighted):
    agrees(ours(graph), graph, weighted)


def test_a_public_graph(public_data):
    G = lg.read(public_data / "snap/email-Eu-core.txt.gz", directed=True)
    for view in (G, G.to_undirected()):
        agrees(view, view.to_networkx(), False)


def test_an_unknown_direction():
    with pytest.raises(lg.ArgumentError, match="choose from out, in, both"):
        lg.degree(lg.datasets.path(3), direction="up")
