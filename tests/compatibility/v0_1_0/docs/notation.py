import lagraph_py as lg
from lagraph_py.notation import triangles

G = lg.read("data/karate.mtx")
assert triangles.sandia(G.A) == lg.triangle_count(G, method="sandia") == 45
