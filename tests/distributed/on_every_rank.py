"""Run under mpiexec, in a scratch folder: every result must equal that of one process."""

import gzip
import os
import warnings
from pathlib import Path

import graphblas as gb
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py import distributed
from lagraph_py.distributed import DistributedGraph, graph, group
from lagraph_py.distributed.grid import world
from lagraph_py.io.text import decoding as text

grid = world()
warnings.simplefilter("ignore", lg.LAGraphWarning)


def files():
    random = np.random.default_rng(0)
    ends = random.integers(60, size=(2, 150))
    weights = random.choice([0, 0.1, 0.2, 0.3, 7], 150)
    lines = [f"{u * 10**12 - 7} {v * 10**12 - 7}" for u, v in ends.T]
    weighted = "".join(f"{line} {w}\n" for line, w in zip(lines, weights, strict=True))
    yield "plain.txt", "# a comment\n" * 300 + "\r\n".join(lines), {}
    yield "repeats.txt", weighted, {"directed": True}
    yield "sums.txt.gz", gzip.compress(weighted.encode()), {"duplicates": "sum"}
    yield "wide.txt", weighted.encode("utf-16"), {"duplicates": "first"}
    yield "edge.txt", "5 9 2\n", {}
    banner = "%%MatrixMarket matrix coordinate real"
    entries = "".join(f"{u + 1} {v + 1} {w}\n" for (u, v), w in zip(ends.T, weights, strict=True))
    yield "general.mtx", f"{banner} general\n70 70 150\n{entries}", {}
    yield "symmetric.mtx", f"{banner} symmetric\n70 70 150\n{entries}", {}
    yield "alike.mtx", f"{banner} general\n2 2 3\n1 2 1e308\n2 1 1e308\n1 1 1e308\n", {}
    yield "one.mtx", f"{banner} general\n1 1 0\n", {}
    yield "none.mtx", f"{banner} general\n0 0 0\n", {}
    yield "names.mtx", lg.Graph(np.ones((3, 3)), labels=["m", "a", "z"]), {}
    yield "alone.csv", lg.Graph.from_edges([1, 2], [2, 3], directed=True, vertices=[8]), {}


def compare(D, G):
    assert (len(D), D.num_edges, D.directed) == (len(G), G.num_edges, G.directed)
    assert distributed.triangle_count(D) == lg.triangle_count(G)
    calls = [("connected_components", {}), ("pagerank", {})]
    calls += [("peer_pressure", {"weighted": weighted}) for weighted in (False, True)]
    for label in G.labels[G.csr.degrees().argsort()[-1:]].tolist():
        calls += [("bfs_levels", {"source": label})]
        calls += [("pagerank", {"personalization": {label: 2}, "iterations": 3, "weighted": False})]
    for name, options in calls:
        found, expected = getattr(distributed, name)(D, **options), getattr(lg, name)(G, **options)
        assert (found.iterations, found.converged) == (expected.iterations, expected.converged), (
            name
        )
        labels, values = found.local()
        assert grid.everyone.total(len(labels)) == len(expected)
        if name != "connected_components":
            assert values.tolist() == pytest.approx([expected[v] for v in labels], abs=1e-12)
        whole = found.gather()
        assert (whole is None) == (grid.rank > 0)
        if whole is not None:
            assert (type(whole), list(whole)) == (type(expected), list(expected))
            close = pytest.approx(dict(expected), rel=0, abs=1e-12) if name == "pagerank" else None
            assert dict(whole) == (dict(expected) if close is None else close), name


def check_summa():
    D = DistributedGraph.read("general.mtx")
    A = lg.read("general.mtx").A
    A.resize(D.placement.padded, D.placement.padded)
    for semiring in (gb.semiring.min_plus, gb.semiring.plus_pair, gb.semiring.max_second):
        expected = semiring(A @ A).new()[D.row_vertices, D.column_vertices].new()
        assert distributed.summa(grid, D.block, D.block, semiring).isequal(expected)


def check_faults():
    if grid.rank == 0:
        Path("bad.txt").write_text("1 2\n" * 500 + "3\n" + "1 2\n" * 9)
        Path("negative.txt").write_text("1 2 1\n" * 50 + "30 40 -1\n")
    grid.everyone.total(0)
    with pytest.raises(FileNotFoundError, match=r"missing\.txt"):
        DistributedGraph.read("missing.txt")
    with pytest.raises(lg.FormatError, match="line 501: expected 2 fields"):
        DistributedGraph.read("bad.txt")
    D = DistributedGraph.read("negative.txt", directed=True)
    with pytest.raises(ValueError, match=r"\(30, 40\) has weight -1"):
        distributed.peer_pressure(D)
    with pytest.raises(lg.VertexNotFound):
        distributed.bfs_levels(D, 3)
    with pytest.raises(FileNotFoundError):
        distributed.bfs_levels(D, 1).write("no/such/folder.csv")


for directed in (False, True):
    D = DistributedGraph.rmat(13, 9, directed=directed)
    compare(D, lg.datasets.rmat(13, 9, directed=directed))
    assert (
        grid.everyone.total(D.block.nvals, "max")
        < 1.5 * grid.everyone.total(D.block.nvals) / grid.everyone.size
    )

# From here on, every message and file is long enough to be cut into parts.
group.MESSAGE_LIMIT, graph._ROUND, text.BLOCK = 200, 50, 256
for name, content, options in files():
    if grid.rank == 0 and isinstance(content, lg.Graph):
        lg.write(content, name)
    elif grid.rank == 0:
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    grid.everyone.total(0)
    compare(DistributedGraph.read(name, **options), lg.read(name, **options))
check_summa()
check_faults()
assert lg.get_threads() == 1 or lg.get_threads() * grid.everyone.size <= os.cpu_count()
if grid.rank == 0:
    print("all equal")
