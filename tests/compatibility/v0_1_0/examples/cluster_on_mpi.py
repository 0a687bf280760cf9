"""Cluster a graph that is spread over several processes.

Usage: mpiexec -n 4 python cluster_on_mpi.py data/peer_pressure_example.txt clusters.csv
"""

import sys

from lagraph_py import distributed

if len(sys.argv) != 3:
    sys.exit(__doc__)

G = distributed.DistributedGraph.read(sys.argv[1])
clusters = distributed.peer_pressure(G)
clusters.write(sys.argv[2])
if G.grid.rank == 0:
    print(f"{G}: {clusters.iterations} rounds")
