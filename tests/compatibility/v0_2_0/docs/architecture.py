from graphblas.semiring import plus_second

import lagraph_py as lg
from lagraph_py.algorithms.registry import algorithm


@algorithm("the sum of each vertex's neighbours' degrees", cost="n + m")
def neighbour_degrees(G: lg.Graph, *, method: str = "auto") -> lg.VertexMap:
    total = plus_second[int](G.A @ G.out_degree).new()  # total = A plus.second deg
    return lg.VertexMap.from_vector(G.vertex_index, total, name="degrees", method="graphblas")


assert neighbour_degrees(lg.datasets.path(3)) == {0: 2, 1: 2, 2: 2}
