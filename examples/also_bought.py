"""What do the buyers of each item also buy? From a CSV of customers and items to a table.

Usage: python also_bought.py data/purchases.csv also_bought.csv
Those are also the defaults. After a header, each row starts with a customer and an item.
"""

import sys
from pathlib import Path

import lagraph_py as lg

if len(sys.argv) not in (1, 3):
    sys.exit(__doc__)
sample = Path(__file__).resolve().parent.parent / "data/purchases.csv"
source, output = sys.argv[1:] or (sample, "also_bought.csv")

purchases = lg.read(source, bipartite=True, header=True)  # customers are side 0, and items side 1
# Plain counts would put the best sellers first everywhere. The cosine allows for popularity.
items = lg.project(purchases, 1, measure="cosine", top=3)
lg.write(items, output)

table = items.to_pandas().sort_values(["source", "weight"], ascending=[True, False])
for item, others in table.groupby("source")["target"].agg(list).head(20).items():
    print(f"{item}:", ", ".join(map(str, others)))
