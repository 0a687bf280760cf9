"""Run under mpiexec, with the folder of public graphs and then the names of some."""

import sys
from pathlib import Path

import pytest
from comparing import compare, grid

import lagraph_py as lg
from lagraph_py import distributed
from lagraph_py.distributed import DistributedGraph

sys.path.append(str(Path(__file__).parents[2]))
from tests.support import graphalytics

OPTIONS = {
    "snap/CollegeMsg.txt": {"directed": True, "columns": ["source", "target", "time"]},
    "snap/wiki-Vote.txt": {"directed": True},
}


def check_graphalytics(folder, kind):
    D = DistributedGraph.read(folder / "graphalytics" / f"example-{kind}.properties")
    _, given, _ = graphalytics(folder, kind, "BFS")
    rounds, damping = int(given["pr.num-iterations"]), float(given["pr.damping-factor"])
    results = {
        "BFS": distributed.bfs_levels(D, int(given["bfs.source-vertex"])),
        "SSSP": distributed.shortest_paths(D, int(given["sssp.source-vertex"])),
        "PR": distributed.pagerank(D, damping=damping, iterations=rounds, weighted=False),
        "CDLP": distributed.label_propagation(D, iterations=int(given["cdlp.max-iterations"])),
        "LCC": distributed.local_clustering(D),
        "WCC": distributed.connected_components(D),
    }
    for name, result in results.items():
        expected = graphalytics(folder, kind, name)[2]
        labels, values = result.local()
        assert grid.everyone.total(len(labels)) == len(expected), name
        assert values.tolist() == pytest.approx([expected[v] for v in labels], rel=1e-4), name


folder = Path(sys.argv[1])
for kind in ("directed", "undirected"):
    check_graphalytics(folder, kind)
for name in sys.argv[2:]:
    options = OPTIONS.get(name, {})
    compare(DistributedGraph.read(folder / name, **options), lg.read(folder / name, **options))
if grid.rank == 0:
    print("all equal")
