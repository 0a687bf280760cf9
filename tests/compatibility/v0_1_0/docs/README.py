import lagraph_py as lg

G = lg.read("data/les_miserables.csv")  # or Matrix Market, SNAP, METIS, DIMACS, .gz, ...
ranks = lg.pagerank(G)
print("most central:", ranks.top(3))
print("distance:", lg.shortest_paths(G, "Valjean")["Napoleon"])

groups = lg.louvain(G)
print(groups.count, "communities with modularity", lg.modularity(G, groups))
lg.write(ranks, "ranks.csv")  # or ranks.to_pandas()
lg.plot.save(lg.plot.graph(G, groups), "groups.png")
