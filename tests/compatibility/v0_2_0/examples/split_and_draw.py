"""Cut a graph into k parts with few edges between them, and draw the parts.

Usage: python split_and_draw.py data/karate.mtx 3 parts.png
Those are also the defaults.
"""

import sys
from pathlib import Path

import lagraph_py as lg

if len(sys.argv) not in (1, 4):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/karate.mtx"
source, count, output = sys.argv[1:] or (sample, "3", "parts.png")

G, k = lg.read(source), int(count)
parts = lg.p_spectral_clustering(G, k, progress=True)
plain = lg.spectral_clustering(G, k)
print(f"ratio cut {parts.cut:.4f}; plain spectral clustering gives {plain.cut:.4f}")
print("sizes", [len(group) for group in parts.groups()])

draw = lg.plot.graph if len(G) <= 300 else lg.plot.sparsity
lg.plot.save(draw(G, parts), output)
