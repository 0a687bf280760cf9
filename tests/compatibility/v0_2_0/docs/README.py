import lagraph_py as lg

G = lg.read("data/les_miserables.csv")  # or Matrix Market, GraphML, Parquet, .xlsx, .gz, ...
ranks = lg.pagerank(G)
print("most central:", ranks.top(3))
print("route:", lg.shortest_path(G, "Cosette", "Napoleon"))

groups = lg.louvain(G)
print(groups.count, "communities with modularity", lg.modularity(G, groups))
lg.write({"rank": ranks, "group": groups}, "ranks.csv")  # or ranks.to_pandas()
lg.plot.save(lg.plot.graph(G, groups, sizes=ranks), "groups.png")
with lg.trace() as steps:
    lg.bfs_levels(G, "Valjean", method="push")
print(steps)  # s⟨s(f)⟩ = 0, then f⟨¬s(s), r⟩ = f any.pair A, and so on for each level
