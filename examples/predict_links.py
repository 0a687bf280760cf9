"""Who will write to whom? Predict a network's later edges from its earlier ones.

Usage: python predict_links.py data/messages.txt
That is also the default. The lines are `source target time`, as in SNAP's CollegeMsg.txt, which is
at https://snap.stanford.edu/data/CollegeMsg.html.
"""

import sys
from pathlib import Path

import numpy as np

import lagraph_py as lg

if len(sys.argv) not in (1, 2):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/messages.txt"
(source,) = sys.argv[1:] or (sample,)

G = lg.read(source, columns=["source", "target", "time"], directed=False)
times = np.sort(G.edge_data.records["time"])
earlier = G.between(None, times[len(times) // 2])  # the first half of the messages

# A guess joins two people who have written to others, but not yet to each other.
known = G.subgraph(lg.degree(earlier) > 0)
new_edges = known.num_edges - known.num_loops - (earlier.num_edges - earlier.num_loops)
open_pairs = len(known) * (len(known) - 1) // 2 - (earlier.num_edges - earlier.num_loops)
print(f"{len(known):,} people; {new_edges:,} of their {open_pairs:,} open pairs are joined later")
print(f"{'chance':20} precision {new_edges / max(open_pairs, 1):.2%}")

for measure in "common", "jaccard", "cosine", "adamic_adar", "resource_allocation":
    guesses = lg.most_similar(earlier, 5, measure=measure)
    right = sum(G.has_edge(u, v) for u, v in guesses)
    print(f"{measure:20} precision {right / max(len(guesses), 1):.2%} ({right} of {len(guesses)})")
