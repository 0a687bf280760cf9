import lagraph_py as lg

G = lg.read("data/les_miserables.csv")
lg.write(G, "copy.mtx.gz")
assert lg.read("copy.mtx.gz") == G
from io import StringIO

messages = lg.read(StringIO("1 2 1082040961\n"), columns=["source", "target", "time"])
ratings = lg.read(StringIO("rater,rated,Stars\na,b,4\n"), columns={"weight": "Stars"})
assert list(messages.edge_data) == ["time"] and ratings.weighted
path = lg.read(StringIO("a,b,c\n0,1,0\n1,0,1\n0,1,0\n"))
events = lg.read(StringIO("who,E1,E2,E3\nAnn,1,0,1\nBo,0,1,0\n"), bipartite=True)
assert path.has_edge("a", "b") and events.has_edge("Bo", "E2")
ranked = G.with_vertex_data(rank=lg.pagerank(G))
lg.write(ranked, "ranked.graphml")
assert lg.read("ranked.graphml") == ranked
lg.write(lg.degree_triples(G), "triples.csv")
