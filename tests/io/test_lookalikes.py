"""Files that resemble a plain edge list are read for what they are, or refused by name."""

import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg


def read(content, **options):
    return lg.read(io.BytesIO(content.encode()), **options)


def edges(G):
    table = G.edges()
    columns = [table[name].tolist() for name in ("source", "target", "weight") if name in table]
    return set(zip(*columns, strict=True))


@pytest.mark.parametrize(
    "content",
    [
        "year,exporter,importer\n2020,Peru,Chile\n2021,Chile,Kenya\n",
        "exporter,year,importer,goods\nPeru,2020,Chile,fish\nChile,2021,Kenya,wine\n",
        "year,,exporter,importer\n2020,,Peru,Chile\n2021,,Chile,Kenya\n",
        "exporter,importer\nPeru,Chile\nChile,Kenya\n",
        "Jahr;Land;Partner\n2020;Peru;Chile\n2021;Chile;Kenya\n",
        "id,country1,country2,note\n1,Peru,Chile,x\n2,Chile,Kenya,y\n",
        ",when,who,whom\n0,2020-01-01,Peru,Chile\n1,2020-01-02,Chile,Kenya\n",
    ],
)
def test_the_ends_need_not_come_first(content):
    assert edges(read(content, directed=True)) == {("Peru", "Chile"), ("Chile", "Kenya")}


@pytest.mark.parametrize(
    "content",
    [
        "2020,Peru,Chile\n2021,Chile,Kenya\n",
        "year,land,partner,goods\n2020,Peru,Chile,fish\n2021,Chile,Kenya,wine\n",
        "code,land,partner\n7,Peru,Chile\n8,Chile,Kenya\n",
    ],
)
def test_unclear_ends_are_refused(content):
    with pytest.raises(lg.FormatError, match="columns="):
        read(content)
    assert len(read(content, columns={"source": 1, "target": 2})) == 3


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("user,film,genre\n1,Up,fun\n2,Jaws,fear\n", {"1", "2", "Up", "Jaws"}),
        ("id,parent,year\n1,2,2020\n", {1, 2}),
        ("ann bo friend\nbo cy friend\n", {"ann", "bo", "cy"}),
        ("ann hub 1\nbo hub 2\n", {"ann", "bo", "hub"}),
        ("1 2 3\n2 3 1\n3 1 2\n4 1 2\n", {1, 2, 3, 4}),
        ("1 2\n3 4\n#\n1 3\n", {1, 2, 3, 4}),
    ],
)
def test_plain_edge_lists_stay_so(content, first):
    assert set(read(content).labels.tolist()) == first


def test_trivial_graph_format():
    G = read("1 First node\n2 Second\n3 Alone\n#\n2 1 likes it\n")
    assert (edges(G), len(G)) == ({("Second", "First node")}, 3)
    assert G.edge_data["label"].tolist() == ["likes it"]
    G = read("1 Ann\n2 Ann\n#\n1 2\n")
    assert (edges(G), G.vertex_data["label"][1]) == ({(1, 2)}, "Ann")


def test_sif(tmp_path):
    (file := tmp_path / "g.sif").write_text("a 1\tbinds\tb\tc\nd\n")
    G = lg.read(file)
    assert (edges(G), len(G)) == ({("a 1", "b"), ("a 1", "c")}, 4)
    assert G.edge_data["interaction"].tolist() == ["binds", "binds"]
    assert edges(read("1 pp 2\n", format="sif")) == {(1, 2)}


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_adjacency_lists(delimiter):
    H = nx.cycle_graph(5)
    H.add_node(9)
    nx.write_adjlist(H, stream := io.BytesIO(), delimiter=delimiter)
    assert read(stream.getvalue().decode()) == lg.Graph.from_networkx(H)
    assert edges(read("a: b, c\nb:\nc:\n")) == {("a", "b"), ("a", "c")}


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("a binds b\n", "format='sif'"),
        ("a eats b\nb fears c\n", "format='sif'"),
        ("1 pp 2\n3 pd 4 5\n6\n", "format='sif'"),
        ("a,b,c\nb,c\nc,d\n", "format='adjlist'"),
        ("0 1\n1 0 2\n2 1 3\n3 2\n", "format='adjlist'"),
        ("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", "format='adjlist'"),
        ("#x\n# GMT Tue Dec 22 03:58:08 2026\n# \n0 1\n1 {}\n1 0\n", "multiline"),
        ("# a\nb 1\nc 2\n# b\nc 3\n", "LGL"),
        ("DL n=3\nformat=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("nodedef>name VARCHAR,label VARCHAR\na,b\n", "GDF"),
        ("// made\ndigraph G\n{\na -> b\n}\n", "DOT"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("<a:x> <a:y> <a:z> .\n", "RDF"),
        ("t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "gSpan"),
        ("(1, 2)\n(2, 3)\n", "tuples"),
        ("1 2\n2 3 5\n3 4 6\n", "line 1.*skip_lines="),
    ],
)
def test_other_formats_are_named(content, name):
    with pytest.raises(lg.FormatError, match=name):
        read(content)


@pytest.mark.parametrize("content", ["9 2\n1 2 5\n7 8 6\n", "4 3\n1 2\n1 3\n1 4\n"])
def test_a_size_line_gives_a_warning(content):
    with pytest.warns(lg.LAGraphWarning, match="line 1 .* vertices and edges"):
        read(content, format="edgelist")


@pytest.mark.parametrize("delimiter", [" ", "\t", ",", ";", "|", ":", "::", ", ", " -> ", " - "])
@pytest.mark.parametrize("data", [True, ["weight"]])
@pytest.mark.parametrize("names", [["a", "b", "c"], ["#a", "b", "c"], ["#a", "%b", "#c"]])
def test_what_networkx_writes(delimiter, data, names):
    listed = {(names[0], names[1], 2.5), (names[1], names[2], 4.0)}
    (H := nx.DiGraph()).add_weighted_edges_from(sorted(listed))
    nx.write_edgelist(H, stream := io.BytesIO(), delimiter=delimiter, data=data)
    assert edges(read(stream.getvalue().decode(), directed=True)) == listed


def test_networkx_names_and_values():
    G = read("# a remark\n# b {'weight': inf}\n(0, 1) (0, 2) {'weight': np.int64(-2)}\n")
    assert edges(G) == {("#", "b", np.inf), ("(0, 1)", "(0, 2)", -2)}
    assert edges(read("#a b\nb c\n")) == {("#a", "b"), ("b", "c")}


@pytest.mark.parametrize(
    ("content", "expected", "vertices"),
    [
        ("% asym positive\n1 2\n2 3 4 100\n2 3 1 101\n", {(1, 2, 1), (2, 3, 5)}, 3),
        ("% asym positive\n" + "1 2\n" * 300 + "1 2 4\n", {(1, 2, 304)}, 2),
        ("% sym unweighted\n% 1 5 5\n1 2 1 100\n", {(1, 2)}, 5),
        ("% bip unweighted\n% 1 2 3\n1 1\n", {("L1", "R1")}, 5),
        ("% sym dynamic\n2 1 -1 9\n1 2 +1 5\n2 3 1 1\n2 3 -1 2\n2 3 1 3\n", {(2, 3)}, 3),
        ("% sym unweighted\n% 0 2 2\n", set(), 2),
    ],
)
def test_konect(content, expected, vertices):
    G = read(content)
    assert (edges(G), len(G)) == (expected, vertices)


def test_konect_ratings_are_not_added():
    content = "% asym multiweighted\n1 2 4 200\n1 2 5 100\n"
    with pytest.warns(lg.LAGraphWarning, match="duplicates="):
        assert edges(read(content)) == {(1, 2, 4)}
    assert edges(read(content, duplicates="sum")) == {(1, 2, 9)}


@given(st.lists(st.tuples(st.integers(1, 3), st.sampled_from([1, -1])), min_size=1))
def test_a_dynamic_network_ends_as_its_replay_does(events):
    counts = dict.fromkeys((1, 2, 3), 0)
    for vertex, change in events:
        counts[vertex] = max(0, counts[vertex] + change)
    rows = "".join(f"{v} 4 {change} {time}\n" for time, (v, change) in enumerate(events))
    G = read("% asym dynamic\n" + rows, pattern=True)
    assert edges(G) == {(vertex, 4) for vertex, count in counts.items() if count}


def written(G):
    lg.write(G, stream := io.StringIO(), format="csv")
    assert read(stream.getvalue()) == G
    return pd.read_csv(io.StringIO(stream.getvalue()))


def test_written_weights_add_up():
    data = {"time": [1, 2, 3]}
    G = lg.Graph.from_edges([0, 0, 1], [1, 1, 2], [2, 3, 4], edge_data=data, duplicates="sum")
    frame = written(G)
    assert (frame["weight"].sum(), frame["time"].tolist()) == (9, [1, 2, 3])


@pytest.mark.parametrize("labels", [[1, 2, 3, 4], [1, 2**53 + 1, 3, 4], list("abcd")])
def test_isolated_vertices_leave_integers_exact(labels):
    weights = np.array([2**63 + 1], np.uint64)
    frame = written(lg.Graph.from_edges(labels[:1], labels[1:2], weights, vertices=labels))
    assert (frame["target"].tolist(), frame["weight"].tolist()) == (labels[1:2], [2**63 + 1])
    assert frame["target"].dtype.kind != "f"


@settings(max_examples=600)
@given(
    st.sampled_from(
        [
            ("1 a\n2 a\n#\n1 2 x\n", "tgf"),
            ("a pp b c\nd\n", "sif"),
            ("a: b, c\nb: a\n", "adjlist"),
            ("a::b::{'weight': nan}\n", None),
            ("a -> b -> 2\nb -> c -> 3\n", None),
            ("% sym dynamic\n% 2 3 3\n1 2\n1 2 -1 5\n", None),
            ("% bip multiweighted\n% 2 3 3\n1 2 1 4\n1 2 -1 5\n", None),
            ('source,target,weight,t,type,isolated\n1,2,0,1,directed,"[3,4]"\n', None),
            ("year,a,b\n2020,x,y\n", None),
        ]
    ),
    st.lists(
        st.tuples(st.integers(0, 70), st.integers(0, 4), st.text('\n\t ,:"#%[-01a', max_size=2))
    ),
    st.booleans(),
)
def test_mutated_files_give_a_graph_or_our_error(seed, edits, bipartite):
    content, format = seed
    for place, length, piece in edits[:4]:
        place %= len(content) + 1
        content = content[:place] + piece + content[place + length :]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.LAGraphWarning)
        try:
            read(content, format=format, bipartite=bipartite).to_scipy().check_format()
        except lg.LAGraphError as error:
            assert str(error)


def test_a_frame_finds_its_ends_as_a_file_does():
    import pandas as pd

    columns = {"year": [2020, 2021], "exporter": ["Peru", "Chile"], "importer": ["Chile", "Kenya"]}
    assert lg.Graph.from_pandas(pd.DataFrame(columns)).labels.tolist() == ["Chile", "Kenya", "Peru"]
    with pytest.raises(lg.ArgumentError, match="source= and target="):
        lg.Graph.from_pandas(
            pd.DataFrame(columns | {"exporter": [7, 8]})
            .set_axis(["year", "x", "y"], axis=1)
            .assign(z=["p", "q"])
        )
