"""Cut a graph into k parts with few edges between them, and draw the parts.

Usage: python split_and_draw.py data/karate.mtx 3 parts.png
"""

import sys

import lagraph_py as lg

if len(sys.argv) != 4:
    sys.exit(__doc__)

G, k = lg.read(sys.argv[1]), int(sys.argv[2])
parts = lg.p_spectral_clustering(G, k, progress=True)
plain = lg.spectral_clustering(G, k)
print(f"ratio cut {parts.cut:.4f}; plain spectral clustering gives {plain.cut:.4f}")
print("sizes", [len(group) for group in parts.groups()])

draw = lg.plot.graph if len(G) <= 300 else lg.plot.sparsity
lg.plot.save(draw(G, parts), sys.argv[3])
