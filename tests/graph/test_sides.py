"""A bipartite graph knows its sides and its names as written, wherever it came from."""

import io
import pickle

import pandas as pd
import pytest
import scipy.sparse

import lagraph_py as lg

B = [[1, 0, 1], [0, 1, 0]]
NUMBERED = {0: (0, 0), 1: (0, 1), 2: (1, 0), 3: (1, 1), 4: (1, 2)}
PREFIXED = {"L1": (0, 1), "L2": (0, 2), "R1": (1, 1), "R7": (1, 7)}
NAMED = {"Ann": (0, "Ann"), "Bo": (0, "Bo"), "Lisp": (1, "Lisp"), "R": (1, "R")}
LOG = pd.DataFrame({"source": [1, 1, 2], "target": [1, 1, 7], "time": [1, 5, 9]})


def known(G):
    return dict(zip(G.labels, zip(G.sides.tolist(), G.names.tolist(), strict=True), strict=True))


def test_matrices():
    assert known(lg.Graph.from_biadjacency(B)) == NUMBERED
    assert known(lg.Graph(scipy.sparse.csr_array(B), bipartite=True)) == NUMBERED
    table = pd.DataFrame([[1, 0], [1, 1]], ["Ann", "Bo"], ["Lisp", "R"])
    assert known(lg.Graph(table, bipartite=True)) == NAMED
    assert known(lg.Graph(table.to_numpy(), labels=list(NAMED), bipartite=True)) == NAMED
    assert (
        known(lg.Graph(pd.DataFrame(table.to_numpy(), [1, 2], [1, 7]), bipartite=True)) == PREFIXED
    )


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("source,target\n1,1\n2,7\n", {"bipartite": True}, PREFIXED),
        ("1 1\n2 7\n", {"bipartite": True, "format": "adjlist"}, PREFIXED),
        (",Lisp,R\nAnn,1,0\nBo,1,1\n", {"bipartite": True, "format": "adjacency"}, NAMED),
        ("% bip unweighted\n1 1\n2 7\n", {}, PREFIXED),
        ('*Vertices 4 2\n1 "Ann"\n2 "Bo"\n3 "Lisp"\n4 "R"\n*Edges\n1 3\n2 4\n', {}, NAMED),
        (
            '*Vertices 2 1\n1 "Zed"\n2 "C"\n*Edges\n1 2\n',
            {"bipartite": True},
            {"Zed": (0, "Zed"), "C": (1, "C")},
        ),
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n",
            {"bipartite": True},
            NUMBERED,
        ),
    ],
)
def test_files(content, options, expected):
    assert known(lg.read(io.StringIO(content), **options)) == expected


def test_a_parquet_table():
    assert known(lg.read(io.BytesIO(LOG.to_parquet()), bipartite=True)) == PREFIXED


def test_derived_graphs_keep_them():
    G = lg.Graph.from_pandas(LOG, bipartite=True, directed=True)
    for derived in (
        G,
        G.between(0, 3),
        G.filter_edges([True, True]),
        G.reverse(),
        G.to_undirected(),
        G.with_vertex_data(x=range(4)),
        lg.minimum_spanning_forest(G),
        pickle.loads(pickle.dumps(G)),
    ):
        assert known(derived) == PREFIXED
    assert known(G.subgraph(["R7", "L1"])) == {"L1": (0, 1), "R7": (1, 7)}


@pytest.mark.parametrize("format", ["parquet", "mtx", "graphml", "gexf"])
def test_formats_that_hold_them(format):
    for G in (
        lg.Graph.from_pandas(LOG[["source", "target"]], bipartite=True),
        lg.Graph.from_biadjacency(B).subgraph([1, 2, 3]),
        lg.Graph([[1, 0], [1, 1]], labels=["z", "?>", "é", "a"], bipartite=True),
    ):
        lg.write(G, stream := io.BytesIO(), format=format)
        back = lg.read(io.BytesIO(stream.getvalue()))
        assert (back, known(back)) == (G, known(G))


def test_other_graphs_have_no_sides_and_equality_ignores_them():
    plain = lg.Graph.from_edges([0, 0, 1], [2, 4, 3], [1, 1, 1])
    assert plain.sides is None and plain.names is plain.labels
    assert plain == lg.Graph.from_biadjacency(B)
