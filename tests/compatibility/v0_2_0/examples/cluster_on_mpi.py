"""Cluster a graph that is spread over several processes.

Usage: mpiexec -n 4 python cluster_on_mpi.py data/peer_pressure_example.txt clusters.csv
Those are also the defaults. Without mpiexec it runs on one process.
"""

import sys
from pathlib import Path

from lagraph_py import distributed

if len(sys.argv) not in (1, 3):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/peer_pressure_example.txt"
source, output = sys.argv[1:] or (sample, "clusters.csv")

G = distributed.DistributedGraph.read(source)
clusters = distributed.peer_pressure(G)
clusters.write(output)
if G.grid.rank == 0:
    print(f"{G}: {clusters.iterations} rounds")
