import datetime
import gzip
import io
import os
import warnings

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.io.formats.tabular import csv_writer

TRICKY = [
    *["", " ", "NA", "null", "007", "7", "-1", "1.0", "1e3", "1,5", "nan", "True", "2024-01-02"],
    *["=1+1", "+x", "-x", "@x", "'", "'a", '"', 'a"b', "#tag", "% c", "a,b", "a;b", "a\tb", " a "],
    *["a\nb", "a\r\nb", "a\rb", "a\n#b", "source", "target", "type", "é", "中", "\ufeffa", "a\x1a"],
]
TEXT = st.sampled_from(TRICKY) | st.text(st.characters(codec="utf-8", min_codepoint=1), max_size=4)
INTEGERS = st.integers(-5, 20) | st.integers(-(2**63), 2**63 - 1)
LABELS = [INTEGERS, st.integers(0, 2**64 - 1), st.integers(), TEXT, TEXT | INTEGERS]
WEIGHTS = [None, INTEGERS, st.floats(), st.sampled_from([0.0, 1.0]), st.integers(0, 2**64 - 1)]
DATA = [
    INTEGERS,
    st.floats(),
    st.booleans(),
    TEXT | st.none(),
    st.dates(),
    st.datetimes(datetime.datetime(1800, 1, 1)),
]


@st.composite
def any_graph(draw, with_data):
    labels = draw(st.lists(draw(st.sampled_from(LABELS)), unique=True, max_size=6))
    count = draw(st.integers(0, 10 if labels else 0))

    def column(values):
        return draw(st.lists(values, min_size=count, max_size=count))

    ends, weights = st.sampled_from(labels or [0]), draw(st.sampled_from(WEIGHTS))
    names = st.sampled_from(["time", "Weight", "type", "=a", "a b", "a,b", "1", "from", ""])
    names = draw(st.lists(names, unique=True, max_size=2 * with_data))
    return lg.Graph.from_edges(
        column(ends),
        column(ends),
        None if weights is None else column(weights),
        directed=draw(st.booleans()),
        vertices=labels,
        edge_data={name: column(draw(st.sampled_from(DATA))) for name in names},
        duplicates="last",
    )


def written(G, format):
    lg.write(G, stream := io.BytesIO(), format=format)
    return stream.getvalue()


@settings(max_examples=300)
@given(any_graph(with_data=True), st.sampled_from(["csv", "tsv"]))
def test_csv(G, format):
    back = lg.read(io.BytesIO(written(G, format)))
    assert back == G
    assert written(back, format).count(b"directed") == written(G, format).count(b"directed")


@settings(max_examples=200)
@given(any_graph(with_data=False))
def test_matrix_market(G):
    back = lg.read(io.BytesIO(written(G, "mtx")))
    assert back == G
    assert back.labels.tolist() == G.labels.tolist()


@pytest.mark.parametrize("name", ["g.mtx", "g.CSV", "g.tsv.gz", "g.mtx.bz2", "g.csv.xz"])
def test_files_by_suffix(tmp_path, name):
    G = lg.Graph([[0, 1.5, 0], [0, 0, 2], [0, 0, 0]], labels=["z", "a", "m"])
    lg.write(G, tmp_path / name)
    assert lg.read(tmp_path / name) == G
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize("directed", [False, True])
def test_other_libraries_read_what_we_write(directed):
    G = lg.datasets.kronecker(6, directed=directed, weighted=True)
    assert (scipy.io.mmread(io.BytesIO(written(G, "mtx"))) != G.to_scipy()).nnz == 0
    frame = pd.read_csv(io.BytesIO(written(G, "csv"))).dropna()
    assert frame["weight"].tolist() == G.edges()["weight"].tolist()


def test_formulas_stay_text():
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", "\r=1"]
    G = lg.Graph.from_edges(names, names[::-1], directed=True, edge_data={"=B2": names})
    frame = pd.read_csv(io.BytesIO(written(G, "csv")))
    cells = [*frame.columns, *frame.to_numpy().ravel()]
    assert not any(cell.startswith(tuple("=+-@\t\r")) for cell in cells)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError("the disk is full")

    (file := tmp_path / "g.csv").write_text("old")
    monkeypatch.setattr(csv_writer, "write_rows", fail)
    with pytest.raises(OSError, match="full"):
        lg.write(lg.datasets.path(3), file)
    assert (os.listdir(tmp_path), file.read_text()) == (["g.csv"], "old")


def test_what_a_format_cannot_hold_is_named(tmp_path):
    with pytest.raises(ValueError, match=r"integers and strings as labels, not \(0, 1\)"):
        lg.write(lg.Graph.from_edges([(0, 1)], [(1, 1)]), tmp_path / "g.csv")
    with pytest.raises(ValueError, match="format="):
        lg.write(lg.datasets.path(2), tmp_path / "g.xlsx")
    assert not os.listdir(tmp_path)
    with pytest.warns(lg.LAGraphWarning, match="no place for the edge data"):
        lg.write(lg.Graph.from_edges([0], [1], edge_data={"t": [1]}), tmp_path / "g.mtx")


def npz(matrix):
    scipy.sparse.save_npz(stream := io.BytesIO(), matrix, compressed=False)
    return stream.getvalue()


SEEDS = [
    b"%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 3\n2 1 1.5\n3 1 -2e3\n3 3 4\n",
    b"%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n0\n2\n",
    b'Source,Target,Weight,When\n"A, b",C,1.5,2024-01-31\nC,D,2,2024-02-01 10:00\n',
    b"source,target,weight,type\na,'7,1,directed\nc,,,directed\n",
    b"# Directed graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t30\n",
    b"% bip positive\n% 2 2 2\n1 1 2 100\n2 1 1 101\n",
    b"% c\n3 2 11\n1 2 5\n1 1 5 3 6\n2 2 6\n",
    b"c x\np sp 3 2\na 1 2 5\na 2 3 1\n",
    b"a b {'weight': 2, 'x': 'y'}\nb c {}\n",
    gzip.compress(b"1 2\n2 3\n", mtime=0),
    npz(scipy.sparse.csr_array(np.eye(2))),
]
PIECES = [bytes([c]) for c in b'\0\n\r\t ,;"%#-.019eacp{\xff'] + [
    b"",
    b"9" * 25,
    b"99999999999",
    b"nan",
]


@settings(max_examples=1500)
@given(
    st.sampled_from(SEEDS),
    st.lists(
        st.tuples(st.integers(0, 1500), st.integers(0, 3), st.sampled_from(PIECES)), max_size=4
    ),
    st.sampled_from([{}, {}, {"bipartite": True}, {"pattern": True, "directed": True}]),
)
def test_mutated_files_give_a_graph_or_our_error(content, edits, options):
    for place, length, piece in edits:
        place %= len(content) + 1
        content = content[:place] + piece + content[place + length :]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", lg.LAGraphWarning)
            G = lg.read(io.BytesIO(content), **options)
    except lg.LAGraphError as error:
        assert str(error)
    else:
        G.to_scipy().check_format()
        assert G.directed or G.csr.equals(G.csr.transposed())
