import lagraph_py as lg

G = lg.read("data/les_miserables.csv")
print(G)  # undirected, weighted, 77 vertices, 254 edges
ranks = lg.pagerank(G)
print(ranks["Valjean"])
print(ranks.top(3))  # Valjean, Marius and Myriel, with their scores
import pandas as pd

groups = lg.louvain(G)
table = pd.DataFrame({"rank": ranks.to_pandas(), "group": groups.to_pandas()})
print(table.sort_values("rank", ascending=False).head(10))

lg.write(ranks, "ranks.csv")  # this needs no pandas
axes = lg.plot.graph(G, groups)  # or colour it by ranks
lg.plot.save(axes, "groups.png")
