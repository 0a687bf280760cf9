import lagraph_py as lg

G = lg.read("data/les_miserables.csv")
lg.write(G, "copy.mtx.gz")
assert lg.read("copy.mtx.gz") == G
from io import StringIO

messages = lg.read(StringIO("1 2 1082040961\n"), columns=["source", "target", "time"])
ratings = lg.read(StringIO("rater,rated,Stars\na,b,4\n"), columns={"weight": "Stars"})
assert list(messages.edge_data) == ["time"] and ratings.weighted
