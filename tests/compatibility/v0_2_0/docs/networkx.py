import networkx as nx

graph = nx.karate_club_graph()
assert nx.triangles(graph, backend="lagraph") == nx.triangles(graph)
