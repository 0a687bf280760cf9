import lagraph_py as lg
from lagraph_py.notation import triangles

G = lg.read("data/karate.mtx")
assert triangles.sandia(G.A) == lg.triangle_count(G, method="sandia") == 45
with lg.trace() as steps:
    lg.bfs_levels(G, 0, method="push")
assert str(steps).splitlines()[2] == "f⟨¬s(s), r⟩ = f any.pair A"
