import numpy as np
import lagraph_py as lg

G = lg.Graph.from_edges(["a", "b", "c", "c"], ["b", "c", "a", "d"], [1, 2, 3, 4])
H = lg.Graph(np.array([[0, 1], [0, 0]]), labels=["x", "y"])  # or a SciPy or GraphBLAS matrix
assert H.directed and lg.Graph.from_pandas(G.to_pandas()) == G
assert lg.shortest_paths(G, "a")["d"] == 7
ranked = G.with_vertex_data(rank=lg.pagerank(G), team={"a": "red", "b": "red", "c": "blue"})
red = ranked.subgraph(ranked.vertex_data["team"] == "red")
assert red.neighbors("a") == ["b"] and red.has_edge("b", "a") and "c" not in red
heavy = ranked.filter_edges(ranked.edges()["weight"] > 2).largest_component()
assert list(heavy.labels) == ["a", "c", "d"]
lg.write({"rank": lg.pagerank(G), "group": lg.louvain(G)}, "vertices.csv")
days = np.array(["2024-01-01", "2024-01-02", "2024-03-01"], "datetime64[D]")
G = lg.Graph.from_edges([1, 1, 2], [2, 3, 3], edge_data={"time": days, "kind": ["x", "x", "y"]})

assert lg.triangle_survey(G, lambda t: t.pq == t.pr, edge_data="kind") == {False: 1}
assert lg.closure_times(G) == {(16, 22): 1}
