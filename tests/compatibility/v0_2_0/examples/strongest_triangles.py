"""Which trios are tightest? Stream the triangles, and keep those whose weakest tie is strongest.

Usage: python strongest_triangles.py data/les_miserables.csv
That is also the default.
"""

import heapq
import sys
from pathlib import Path

import numpy as np

import lagraph_py as lg

if len(sys.argv) not in (1, 2):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/les_miserables.csv"
(source,) = sys.argv[1:] or (sample,)

G, best = lg.read(source), []
for batch in lg.triangles(G):
    weakest = np.minimum(np.minimum(batch.pq, batch.pr), batch.qr)
    top = weakest.argsort()[-5:]
    trios = zip(weakest[top], batch.p[top], batch.q[top], batch.r[top], strict=True)
    best = heapq.nlargest(5, [*best, *trios], key=lambda trio: trio[0])

for weight, *names in best:
    print(weight, *sorted(names))
