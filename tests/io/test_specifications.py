"""The corners of Matrix Market, METIS and DIMACS, and sizes that do not fit."""

import io
import subprocess
import sys
from contextlib import nullcontext

import numpy as np
import pytest
import scipy.io

import lagraph_py as lg
from lagraph_py.tables import arrays

BANNER = "%%MatrixMarket matrix"


def read(content, **options):
    return lg.read(io.StringIO(content), **options)


def rows(G):
    return list(zip(*(column.tolist() for column in G.edges().values()), strict=True))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("from, to\n1 2\n2 3\n", [(1, 2), (2, 3)]),
        ("source,target,weight\n3,3,1\n1,2,5\n", [(1, 2, 5), (3, 3, 1)]),
        ("% a comment\n1 2\n2 3\n", [(1, 2), (2, 3)]),
        ("3 3 1\n1 2\n", [(0, 1)]),
        ("% 3 3 1\n1 2\n", [(0, 1)]),
    ],
)
def test_a_file_named_mtx_without_a_banner(tmp_path, content, expected):
    (file := tmp_path / "g.mtx").write_text(content)
    assert rows(lg.read(file)) == expected


def test_missing_cells_of_a_matrix_market_array():
    assert rows(read(f"{BANNER} array real general\n2 2\n0\nnan\n4\ninf\n")) == [(0, 1, 4)]
    with pytest.raises(lg.FormatError, match=r"cell \[1, 0\] is inf"):
        read(f"{BANNER} array real general\n2 2\n0\ninf\n0\n0\n")


@pytest.mark.parametrize("directed", [False, True])
def test_scipy_reads_our_unsigned_weights(tmp_path, directed):
    weights = np.array([2**64 - 1, 2**63 + 1, 3], np.uint64)
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 2], weights, directed=directed)
    lg.write(G, file := tmp_path / "g.mtx")
    assert scipy.io.mmread(file).toarray().tolist() == G.to_numpy().tolist()
    assert rows(lg.read(file)) == rows(G)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("p edge 3 2\nn 1 3\nn 2 3\ne 1 2\nn 3 1\ne 2 3\n", [(1, 2), (2, 3)]),
        ("p edge 3 1\nd 2 L2\nv 0.5 0.5\nx SEED 1\ne 3 1\n", [(1, 3)]),
        ("p sp 3 1\nn 1\na 3 1 7\n", [(3, 1, 7)]),
        ("p max 2 2\nn 2 s\nn 1 t\na 2 1 4\na 2 1 5\n", [(2, 1, 9)]),
        ("p min 2 1\nn 2 4\nn 1 -4\na 2 1 0 8 3\n", [(2, 1, 3, 0, 8)]),
        ("p asn 2 1\nn 1\na 1 2 6\n", [(1, 2, 6)]),
        ("3 2 100\n3 2\n3 1 3\n1 2\n", [(0, 1), (1, 2)]),
        ("3 1 100\n3 2\n3 1\n1\n", [(0, 1)]),
        ("3 3 100\n7 2 3\n7 1 3\n7 1 2\n", [(0, 1), (0, 2), (1, 2)]),
        ("2 1 101\n7 2 5\n7 1 5\n", [(0, 1, 5)]),
        ("2 1 111 2\n7 8 9 2 5\n7 8 9 1 5\n", [(0, 1, 5)]),
        ("2 1 010 0\n7 2\n7 1\n", [(0, 1)]),
        ("3 4 100\n1 2 3\n2 3 1\n4 5 2\n", [(1, 2, 3), (2, 3, 1), (3, 4, 100), (4, 5, 2)]),
    ],
)
def test_what_describes_a_vertex_is_no_edge(content, expected):
    assert rows(read(content)) == expected


def test_an_unknown_dimacs_line_is_no_edge():
    with pytest.raises(lg.FormatError, match=r"line 3.* not 'q'"):
        read("p edge 3 2\ne 1 2\nq 2 3\n")


CAPPED = """
import io, resource, sys, psutil, lagraph_py as lg
lg.read(io.StringIO("1 2"))
for room in (300e6, 1500e6):  # too little by the estimate, and barely enough
    cap = psutil.Process().memory_info().vms + int(room)
    resource.setrlimit(resource.RLIMIT_AS, (cap, resource.getrlimit(resource.RLIMIT_AS)[1]))
    for content in sys.argv[1:] if room < 1e9 else sys.argv[1:2]:
        try:
            print(len(lg.read(io.StringIO(content))))
        except lg.TooLargeError as error:
            print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_declared_size_under_a_memory_cap():
    size = 30_000_000
    files = [
        f"{BANNER} coordinate pattern symmetric\n{size} {size} 1\n2 1\n",
        f"p sp {size} 1\na 1 2 3\n",
        f"{size} 2\n2\n1 3\n2\n",
    ]
    child = subprocess.run([sys.executable, "-c", CAPPED, *files], capture_output=True, text=True)
    assert child.returncode == 0, child.stderr
    *refused, last = child.stdout.splitlines()
    assert ["30,000,000 vertices" in line for line in refused] == [True] * 3
    assert last == str(size) or "memory" in last


@pytest.mark.parametrize("odd", ["007", "0x1F", "+5"])
def test_a_late_label_that_is_no_plain_integer_keeps_its_spelling(odd):
    with pytest.warns(lg.LAGraphWarning, match="line 201") if odd != "007" else nullcontext():
        G = read("".join(f"{v} {v + 1}\n" for v in range(200)) + f"10 {odd}\n")
    assert G.neighbors(odd) == ["10"]


def test_names_are_numbered_alike_in_several_shares(monkeypatch):
    monkeypatch.setattr(arrays, "_LEAST_SHARE", 1)
    monkeypatch.setattr(arrays, "get_threads", lambda: 3)
    G = read("source,target\nd,a\nb,c\nc,d\ne,b\n")
    assert rows(G) == [("a", "d"), ("b", "c"), ("b", "e"), ("c", "d")]
