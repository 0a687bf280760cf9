"""Which trios are tightest? Stream the triangles, and keep those whose weakest tie is strongest.

Usage: python strongest_triangles.py data/les_miserables.csv
"""

import heapq
import sys

import numpy as np

import lagraph_py as lg

if len(sys.argv) != 2:
    sys.exit(__doc__)

G, best = lg.read(sys.argv[1]), []
for batch in lg.triangles(G):
    weakest = np.minimum(np.minimum(batch.pq, batch.pr), batch.qr)
    top = weakest.argsort()[-5:]
    trios = zip(weakest[top], batch.p[top], batch.q[top], batch.r[top], strict=True)
    best = heapq.nlargest(5, [*best, *trios], key=lambda trio: trio[0])

for weight, *names in best:
    print(weight, *sorted(names))
