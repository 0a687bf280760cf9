import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import lagraph_py as lg
from lagraph_py.io.text import decoding as text
from tests.support import ANSWERS, both_examples, graphalytics, public_graph

BANNER = "%%MatrixMarket matrix coordinate"


def read(content, **options):
    return lg.read(
        io.BytesIO(content if isinstance(content, bytes) else content.encode()), **options
    )


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"{BANNER} real symmetric\n2 2 2\n1 1 3\n2 1 4\n", [[3, 4], [4, 0]]),
        (f"{BANNER} integer skew-symmetric\n2 2 1\n2 1 4\n", [[0, -4], [4, 0]]),
        (f"{BANNER} pattern general\n2 2 1\n1 2", [[0, 1], [0, 0]]),
        (f"{BANNER} real general\n2 2 1\n1 2 1.5D+02 ", [[0, 150], [0, 0]]),
        (f"{BANNER} real general\n2 2 1\n1 2 1,5\n", [[0, 1.5], [0, 0]]),
        (f"{BANNER} real general\n2 2 2\n1 2 1\n1 2 2\n", [[0, 3], [0, 0]]),
        (f"\n {BANNER[1:].upper()} real general\n\n2 2 1\n\n1 2 7\n\n", [[0, 7], [0, 0]]),
        (f"{BANNER} pattern symmetric\n% 2 2 1\n2 1\n", [[0, 1], [1, 0]]),
        (f"{BANNER} integer general\n%%GraphBLAS type double\n1 1 1\n1 1 0.5\n", [[0.5]]),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n0\n3\n4\n", [[1, 3], [0, 4]]),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n0\n", [[1, 2], [2, 0]]),
        ("3 1\n3\n\n1\n", [[0, 0, 1], [0, 0, 0], [1, 0, 0]]),
        ("% c\n3 2 011 2\n9 9 2 5\n9 9 1 5 3 6\n9 9 2 6\n", [[0, 5, 0], [5, 0, 6], [0, 6, 0]]),
        ("3 2\n\n2\n\n1 3\n\n2\n\n", [[0, 1, 0], [1, 0, 1], [0, 1, 0]]),
        ("c x\np sp 2 2\na 1 2 5\nc y z w\na 1 2 3\n", [[0, 3], [0, 0]]),
        ("p edge 3 1\ne 1 2\n", [[0, 1, 0], [1, 0, 0], [0, 0, 0]]),
        ("% sym positive\n1 2\n2 1\n", [[0, 2], [2, 0]]),
        ("a b {'weight': np.float64(2.5)}\nb b {}\n", [[0, 2.5], [2.5, 1]]),
    ],
)
def test_small_files(content, expected):
    assert read(content).to_numpy().tolist() == expected


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (f"{BANNER} real general\n2 2 3\n1 2 1\n", 2, "truncated"),
        (f"{BANNER} real general\n2 2 2\n1 2 1\n2 1", 4, "truncated"),
        (f"{BANNER} real general\n2 2 1\n1 3 1\n", 3, "3 is not an index"),
        (f"{BANNER} integer general\n2 2 1\n1 2 2.9\n", 3, "not a 64-bit integer"),
        (f"{BANNER} complex general\n1 1 1\n1 1 1 2\n", 2, "pattern=True"),
        (f"{BANNER} real general\n2 3 1\n1 3 1\n", 2, "not square.*bipartite=True"),
        ("4 3\n2\n1 3\n2 4\n", 1, "truncated"),
        ("3 2\n2\n1 3\n1\n", 1, "not listed alike"),
        ("3 2 1\n2 1\n1 1 3\n2 1\n", 3, "weight .* is missing"),
        ("p sp 2 2\na 1 2 5\n", 1, "truncated"),
        ("# Nodes: 3 Edges: 9\n1 2\n", None, "truncated"),
        ("1 2 3\n2 3 x\n3 4 5\n", 2, "'x' is not a number"),
        ("source,target\na,b\nc,\n", 3, "lacks its source or its target"),
        ("a b {}\nb c {'w': f(x)}\n", 2, "not a dict of plain values"),
        ("<!DOCTYPE html>\n<p>not found</p>", None, "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0\n", 3, "binary"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], None, "truncated or damaged"),
        ("", None, "empty"),
    ],
)
def test_faults_are_named_with_their_line(content, line, cause):
    with pytest.raises(lg.FormatError, match=cause) as caught:
        read(content)
    assert (caught.value.file, caught.value.line) == ("<stream>", line)


def test_the_ways_on_exist():
    assert read(f"{BANNER} complex general\n2 2 1\n1 2 1 2\n", pattern=True).num_edges == 1
    G = read(f"{BANNER} real general\n2 3 1\n1 3 7\n", bipartite=True)
    assert (len(G), G.to_numpy()[0, 4]) == (5, 7)


def test_limits_are_refused_at_once(monkeypatch):
    huge = 10**12
    for content in (f"{BANNER} real general\n{huge} {huge} 0\n", f"p sp {huge} 0\n"):
        with pytest.raises(lg.TooLargeError, match="GB"):
            read(content)
    with pytest.raises(lg.TooLargeError, match="expands"):
        read(gzip.compress(b"\n" * (20 << 20)))
    monkeypatch.setattr(text, "MAX_LINE", 1 << 20)
    with pytest.raises(lg.TooLargeError, match="the line passes"):
        read(b"1 " * (3 << 20))


def packed_tar(members):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w:gz") as archive:
        for name, content in members.items():
            (info := tarfile.TarInfo(name)).size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return stream.getvalue()


def packed_zip(members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        lambda content: packed_tar({"g_b/g_b_coord.mtx": b"other", "g_b/g_b.mtx": content}),
        lambda content: packed_zip({"readme.html": b"other", "g.mtx": content}),
    ],
)
def test_packing_is_told_by_content(tmp_path, pack):
    content = f"{BANNER} pattern symmetric\n3 3 1\n2 1\n".encode()
    (file := tmp_path / "download").write_bytes(pack(content))
    assert lg.read(file) == read(content)
    with pytest.raises(lg.FormatError, match="truncated or damaged"):
        read(pack(content)[:-6])


def test_a_workbook_is_named():
    with pytest.raises(lg.FormatError, match="save the sheet as CSV"):
        read(packed_zip({"[Content_Types].xml": b"", "xl/workbook.bin": b""}))


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "bsr", "dia"])
def test_npz(tmp_path, format):
    A = scipy.sparse.random_array((9, 9), density=0.3, format=format, random_state=0)
    scipy.sparse.save_npz(tmp_path / "A.npz", A)
    assert np.array_equal(lg.read(tmp_path / "A.npz").to_numpy(), A.toarray())


def test_npz_with_a_wild_index_or_a_pickle(tmp_path):
    parts = {"format": "csr", "shape": [2, 2], "data": [1], "indices": [9**9], "indptr": [0, 1, 1]}
    for wrong in (parts, parts | {"indices": [0], "data": np.array([{}])}):
        np.savez(tmp_path / "A.npz", **wrong)
        with pytest.raises(lg.FormatError, match="not a sound file"):
            lg.read(tmp_path / "A.npz")


def test_networkx_edge_lists(tmp_path):
    graph = nx.les_miserables_graph()
    nx.write_edgelist(graph, tmp_path / "g")
    assert lg.read(tmp_path / "g") == lg.Graph.from_networkx(graph)


def test_graphalytics_files_must_agree(tmp_path):
    (tmp_path / "g.e").write_text("1 2\n")
    (tmp_path / "g.v").write_text("1\n2\n5\n")
    assert lg.read(tmp_path / "g.e").labels.tolist() == [1, 2, 5]
    (tmp_path / "g.properties").write_text("graph.g.meta.edges = 2\n")
    with pytest.raises(lg.FormatError, match="truncated"):
        lg.read(tmp_path / "g.v")
    (tmp_path / "g.v").write_text("1\n")
    with pytest.raises(lg.FormatError, match="vertex 2 is not in"):
        lg.read(tmp_path / "g.e")


@both_examples
@pytest.mark.parametrize("part", ["v", "e", "properties"])
def test_public_graphalytics(public_data, kind, part):
    expected, _, _ = graphalytics(public_data, kind, "BFS")
    assert lg.read(public_data / f"graphalytics/example-{kind}.{part}") == expected


@pytest.mark.parametrize("name", ANSWERS)
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name).to_undirected()
    assert (len(G), G.num_edges - G.num_loops) == ANSWERS[name][:2]


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("formats/lesmis.graph", 77, 254),
        ("formats/out.moreno_lesmis", 77, 254),
        ("formats/hep-th.graph", 8361, 15751),
        ("formats/tiny_03.graph", 7, 11),
        ("formats/rome99.gr", 3353, 8859),
        ("formats/out.sociopatterns-infectious", 410, 2765),
        ("formats/web-polblogs.mtx", 643, 2280),
        ("formats/moreno_oz.edges", 217, 2672),
        ("formats/A_adj.mmio", 5, 6),
        ("formats/A_adj.tsv", 5, 6),
        ("communities/football.edges", 115, 613),
    ],
)
def test_public_formats_by_name_and_by_content(public_data, name, vertices, edges):
    G = lg.read(public_data / name)
    assert (len(G), G.num_edges) == (vertices, edges)
    assert read((public_data / name).read_bytes()) == G


def test_lagraphs_test_matrices(public_data):
    refused = {"complex": "pattern=True", "empty": "bipartite=True", "lp_afiro": "bipartite=True"}
    for file in sorted((public_data / "matrix-market").iterdir()):
        if file.stem in refused:
            with pytest.raises(lg.FormatError, match=refused[file.stem]):
                lg.read(file)
            assert len(lg.read(file, pattern=True, bipartite=True)) > 0
        elif file.stem == "matrix_uint64":
            assert lg.read(file).csr.values.max() == 2**64 - 1
        elif file.stem == "matrix_fp64":  # its banner says integer
            assert lg.read(file).weight_range == (-np.inf, np.inf)
        else:
            lines = file.read_text().splitlines()
            tidy = [lines[0], *(line for line in lines[1:] if line.strip() and line[0] != "%")]
            expected = scipy.io.mmread(io.StringIO("\n".join([*tidy, ""])))
            np.testing.assert_array_equal(
                lg.read(file).to_numpy(), scipy.sparse.csr_array(expected).toarray(), file.name
            )
