"""Who matters in a network, and which groups does it have? From a CSV of names to a table.

Usage: python rank_and_group.py data/les_miserables.csv output.csv
Those are also the defaults.
"""

import sys
from pathlib import Path

import pandas as pd

import lagraph_py as lg
from lagraph_py.io.output import safe_text

if len(sys.argv) not in (1, 3):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/les_miserables.csv"
source, output = sys.argv[1:] or (sample, "output.csv")

G = lg.read(source)
communities = lg.louvain(G)
results = lg.pagerank(G), lg.betweenness(G, normalized=True), communities
table = pd.concat([result.to_pandas() for result in results], axis=1)
table = table.sort_values("pagerank", ascending=False)

print(f"{communities.count} communities, modularity {lg.modularity(G, communities):.2f}")
print(table.head())
# A name such as =SUM(A1) must not become a formula in a spreadsheet.
table.rename(index=lambda name: safe_text(name) if isinstance(name, str) else name).to_csv(output)
