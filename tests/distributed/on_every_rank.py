"""Run under mpiexec, in a scratch folder: every result must equal that of one process."""

import gzip
import os

import graphblas as gb
import numpy as np
import pytest
from comparing import compare, grid, put, same_map

import lagraph_py as lg
from lagraph_py import distributed
from lagraph_py.distributed import DistributedGraph, dodgr, graph, group, paths, rows
from lagraph_py.io.text import decoding as text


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
    people = "".join(
        f"Zoë {u % 17},Zoë {v % 17},{int(10 * w)},2024-03-{1 + u % 28:02} 08:{v:02},k{u % 3}\n"
        for (u, v), w in zip(ends.T, weights, strict=True)
    )
    yield "people.csv", f"from,to,weight,time,kind\n{people}", {"directed": True}


def check_summa():
    D = DistributedGraph.read("general.mtx")
    A = lg.read("general.mtx").A.dup()
    A.resize(D.placement.padded, D.placement.padded)
    for semiring in (gb.semiring.min_plus, gb.semiring.plus_pair, gb.semiring.max_second):
        expected = semiring(A @ A).new()[D.row_vertices, D.column_vertices].new()
        assert distributed.summa(grid, D.block, D.block, semiring).isequal(expected)


def check_negative_weights():
    put("pitfall.txt", "1 2 -2\n2 3 -4\n1 5 1\n5 4 0\n4 3 -5\n2 5 -7\n")
    put("zero.txt", "1 2 0.1\n2 3 0.2\n3 1 -0.3\n3 4 0\n4 3 0\n8 9 -1\n9 8 -1\n")
    for name in ("pitfall.txt", "zero.txt"):
        D, G = DistributedGraph.read(name, directed=True), lg.read(name, directed=True)
        same_map("shortest_paths", D, G, source=1)
    with pytest.raises(lg.NegativeCycleError, match=r"through vertex [89]"):
        distributed.shortest_paths(D, 8)
    put("apart.txt", "1 2 3\n8 9 -1\n")
    D = DistributedGraph.read("apart.txt")
    same_map("shortest_paths", D, lg.read("apart.txt"), source=1)
    with pytest.raises(lg.NegativeCycleError, match="undirected negative edge"):
        distributed.shortest_paths(D, 8)
    with pytest.raises(lg.ArgumentError, match="could overflow"):
        distributed.shortest_paths(DistributedGraph.read("alike.mtx"), 0)


def check_hubs():
    """Every triangle has the same two hubs, and yet each rank gets its share."""
    put("book.txt", "0 1\n" + "".join(f"0 {v}\n1 {v}\n" for v in range(2, 902)))
    D, sizes = DistributedGraph.read("book.txt"), []

    def key(batch):
        sizes.append(len(batch))
        return batch.r_data

    levels = distributed.bfs_levels(D, 1)
    assert distributed.triangle_survey(D, key, vertex_data=levels, batch_size=40) == {1: 900}
    assert max(sizes) <= 40
    assert sum(sizes) < 1.1 * 900 / grid.everyone.size
    with pytest.raises((ZeroDivisionError, lg.LAGraphError), match="by zero"):
        distributed.triangle_survey(D, lambda t: t.pq * (1 // (500 not in t.p)))


def check_faults():
    with pytest.raises(FileNotFoundError, match=r"missing\.txt"):
        DistributedGraph.read("missing.txt")
    with pytest.raises(lg.FormatError, match="line 501: expected 2 fields"):
        DistributedGraph.read(put("bad.txt", "1 2\n" * 500 + "3\n" + "1 2\n" * 9))
    D = DistributedGraph.read(put("negative.txt", "1 2 1\n" * 50 + "30 40 -1\n"), directed=True)
    with pytest.raises(ValueError, match=r"\(30, 40\) has weight -1"):
        distributed.peer_pressure(D)
    with pytest.raises(lg.VertexNotFound):
        distributed.bfs_levels(D, 3)
    with pytest.raises(lg.VertexNotFound, match="has no value in vertex_data"):
        distributed.triangle_survey(D, len, vertex_data={1: 0, 2: 0, 30: 0})
    with pytest.raises(lg.ArgumentError, match="no edge column 'time'"):
        distributed.closure_times(D)
    with pytest.raises(FileNotFoundError):
        distributed.bfs_levels(D, 1).write("no/such/folder.csv")


dodgr._LEAST_STAGE, paths._STEP = 8, 8
for directed in (False, True):
    D = DistributedGraph.rmat(11, 9, directed=directed)
    compare(D, lg.datasets.rmat(11, 9, directed=directed))
    assert (
        grid.everyone.total(D.block.nvals, "max")
        < 1.5 * grid.everyone.total(D.block.nvals) / grid.everyone.size
    )
check_hubs()

# From here on, every message and file is long enough to be cut into parts.
group.MESSAGE_LIMIT, graph._ROUND, rows._ROUND, text.BLOCK = 200, 50, 50, 256
for name, content, options in files():
    put(name, content)
    compare(DistributedGraph.read(name, **options), lg.read(name, **options))
check_summa()
check_negative_weights()
check_faults()
assert lg.get_threads() == 1 or lg.get_threads() * grid.everyone.size <= os.cpu_count()
if grid.rank == 0:
    print("all equal")
