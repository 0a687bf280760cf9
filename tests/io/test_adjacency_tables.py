import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def read(content, **options):
    return lg.read(io.StringIO(content), **options)


def edges(G):
    return set(G.to_pandas().itertuples(index=False, name=None))


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "abc"),
        ("0,1,0\n1,0,1\n0,1,0\n", None),
        ("0, 1, 0\n1, 0, 1\n0, 1, 0\n", None),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", None),
        (",1,\n1,,1\n,1,\n", None),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", "abc"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "abc"),
        (",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "abc"),
        ("who|c|a|b\na|0|0|1\nb|1|1|0\nc|0|0|1\n", "abc"),
        ('"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n', "abc"),
        ("Ties;;;;\n\n;a;b;c;\na;-;1,0;;\nb;1;-;1;\n;;;;\nc;NA;1;-;\n", "abc"),
        ("\t7\t8\t9\n7\t0\t1\t0\n8\t1\t0\t1\n9\t0\t1\t0\n", [7, 8, 9]),
        (",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "abc"),
        ("Author,Ann\nYear,2020\n\n0,1,0\n1,0,1\n0,1,0\n", None),
        ("# Source: a survey\na,b,c\n0,1,0\n1,0,1\n0,1,0\n", "abc"),
        ("id,9,8,7\n7,0,1,0\n8,1,0,1\n9,0,1,0\n", [7, 8, 9]),
    ],
)
def test_a_path_of_three_vertices(content, labels):
    assert read(content) == lg.Graph(np.array(PATH), labels=labels and list(labels))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1 2\n2 3\n", {(1, 2), (2, 3)}),
        ("0 1\n1 0\n", {(0, 1)}),
        ("0 1 5\n1 2 3\n0 2 1\n", {(0, 1, 5), (1, 2, 3), (0, 2, 1)}),
        ("1 2 3\n2 3 4\n3 4 5\n", {(1, 2, 3), (2, 3, 4), (3, 4, 5)}),
        ("u,v,weight\n0,1,1\n2,0,1\n1,2,0\n", {(0, 1, 1), (0, 2, 1), (1, 2, 0)}),
        (",u,v\n0,1,2\n1,2,3\n", {(1, 2), (2, 3)}),
    ],
)
def test_small_edge_lists_stay_edge_lists(content, expected):
    assert edges(read(content)) == expected


def test_where_both_are_plausible_the_format_is_asked_for():
    content = "0 1 2\n2 0 3\n1 2 0\n"
    with pytest.raises(lg.FormatError, match="format="):
        read(content)
    assert read(content, format="adjacency") == lg.Graph(np.loadtxt(io.StringIO(content)))
    assert edges(read(content, format="edgelist")) == {(0, 1, 2), (0, 2, 3), (1, 2, 0)}
    frame = pd.read_csv(io.StringIO(content), sep=" ", header=None)
    with pytest.raises(ValueError, match=r"Graph\(frame\)"):
        lg.Graph.from_pandas(frame)


@pytest.mark.parametrize("size", [6, 60, 70])
@pytest.mark.parametrize(("sep", "decimal"), [(",", "."), (";", ","), ("\t", ","), (" ", ",")])
def test_what_pandas_writes(size, sep, decimal):
    random = np.random.default_rng(size)
    A = random.random((size, size)) * (random.random((size, size)) < 0.4)
    names = [f"v{i}" for i in range(size)]
    frame = pd.DataFrame(A, names, names)
    G = lg.Graph(A, labels=names)
    shuffled = frame[random.permutation(names)]
    assert lg.Graph(shuffled) == lg.Graph.from_pandas(shuffled.reset_index()) == G
    assert read(shuffled.to_csv(sep=sep, decimal=decimal)) == G
    assert read(frame.to_csv(sep=sep, decimal=decimal, index=False)) == G
    assert read(frame.to_csv(sep=sep, decimal=decimal, header=False)) == G
    assert read(frame.to_csv(sep=sep, decimal=decimal, index=False, header=False)) == lg.Graph(A)
    assert lg.read(io.BytesIO(shuffled.to_parquet())) == G


def test_two_modes():
    content = "who,E1,E2,E3\nAnn,1,0,1\nBo,0,1,0\n"
    frame = pd.read_csv(io.StringIO(content), index_col=0)
    G = lg.Graph.from_edges(["Ann", "Ann", "Bo"], ["E1", "E3", "E2"], [1, 1, 1])
    assert read(content, bipartite=True) == lg.Graph(frame, bipartite=True) == G
    assert lg.Graph.from_pandas(frame, bipartite=True) == G
    assert lg.Graph(frame.to_numpy(), bipartite=True) == lg.Graph.from_biadjacency(frame)
    for build in (lambda: read(content), lambda: lg.Graph(frame)):
        with pytest.raises(ValueError, match="bipartite=True"):
            build()


def test_in_a_table_of_distances_infinity_is_no_edge():
    frame = pd.DataFrame([[0, np.inf], [2, 0]], ["a", "b"], ["a", "b"])
    assert edges(lg.Graph(frame)) == edges(read(frame.to_csv())) == {("b", "a", 2)}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0,1,0\n1,O,1\n0,1,0\n", "line 2.*'O' is not a number"),
        ("a,,b,c\n0,a,1,0\n1,b,0,1\n0,c,1,0\n", "first column"),
    ],
)
def test_a_faulty_table_is_not_taken_for_a_list(content, cause):
    with pytest.raises(lg.FormatError, match=cause):
        read(content)


def test_from_pandas_takes_the_csv_that_we_write():
    G = lg.Graph.from_edges([1, 2], [2, 3], [4, 5], directed=True, vertices=[7, 8])
    lg.write(G, file := io.StringIO(), format="csv")
    assert lg.Graph.from_pandas(pd.read_csv(io.StringIO(file.getvalue()))) == G


def test_frames():
    with pytest.warns(lg.LAGraphWarning, match="only a row or only a column"):
        G = lg.Graph(pd.crosstab(np.array(["a", "b", "b"]), np.array(["b", "c", "c"])))
    assert edges(G) == {("a", "b", 1), ("b", "c", 2)}
    gaps = pd.DataFrame({"a": [None, 2], "b": [2, None]}, ["a", "b"], dtype="Int64")
    assert edges(lg.Graph(gaps)) == {("a", "b", 2)}
    unrelated = pd.DataFrame(PATH, list("abc"), list("xyz"))
    assert lg.Graph(unrelated, labels=[4, 5, 6]) == lg.Graph(np.array(PATH), labels=[4, 5, 6])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (",a,b\na,0,inf\nb,0,0\n", "a, b. is inf"),
        (",a,b\na,0,1\nb,x,0\n", "line 3.*'x' is not a number"),
        (",a,a\na,0,1\nb,1,0\n", "2 columns are named 'a'"),
    ],
)
def test_faults_are_named(content, cause):
    with pytest.raises(lg.FormatError, match=cause):
        read(content, format="adjacency")


@pytest.mark.parametrize(
    "content",
    [
        "Source,Target,Type,Id,Weight\na,b,Directed,0,2\nb,a,Directed,1,3\n",
        "Source,Target,Type\n1,2,Undirected\n3,,Undirected\n",
        ",u,v,weight\n0,a,b,2\n1,b,c,3\n",
        ",u,v\n0,5,6\n1,6,7\n",
        "source,target,type\na,b,friend\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        ",7,8,9\n7,0,1,0\n8,1,0,1\n9,0,1,0\n",
    ],
)
def test_from_pandas_agrees_with_read(content):
    assert lg.Graph.from_pandas(pd.read_csv(io.StringIO(content))) == read(content)


@pytest.mark.filterwarnings("ignore::lagraph_py.errors.LAGraphWarning")
@settings(derandomize=True, max_examples=250, deadline=None)
@given(
    st.sampled_from(
        [",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "0;1,5;0\n1;0;1\n0;1;0\n", "1 2\n2 0 1\n"]
    ),
    st.lists(
        st.tuples(st.integers(0, 35), st.integers(0, 9), st.text('01a,; \t\n"#-e', max_size=3))
    ),
    st.sampled_from([None, "adjacency"]),
    st.sampled_from([None, True, False]),
    st.booleans(),
)
def test_a_damaged_table_reads_or_raises_our_error(content, changes, format, header, bipartite):
    for start, length, new in changes[:3]:
        content = content[:start] + new + content[start + length :]
    try:
        G = read(content, format=format, header=header, bipartite=bipartite)
    except lg.LAGraphError:
        return
    assert len(G) <= len(content)
