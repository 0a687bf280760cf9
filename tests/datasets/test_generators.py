import networkx as nx
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.datasets import delaunay, grid, kronecker, uniform


@pytest.mark.parametrize("generate", [kronecker, uniform, delaunay])
def test_a_seed_fixes_the_graph(generate):
    G = generate(8, weighted=True, seed=3)
    assert G == generate(8, weighted=True, seed=3) != generate(8, weighted=True, seed=4)
    assert (len(G), G.num_loops, G.weight_range) == (256, 0, (1, 255))


def test_kronecker_has_hubs_and_uniform_has_none():
    assert kronecker(12).csr.degrees().max() > 1000
    assert uniform(12).csr.degrees().max() < 70
    assert 0.99 < uniform(12, directed=True).num_edges / (16 << 12) <= 1


def test_delaunay_is_a_planar_triangulation():
    graph = delaunay(8).to_networkx()
    assert nx.is_planar(graph)
    assert len(graph.edges) > 3 * 256 - 30


def test_grid_equals_networkx():
    assert np.array_equal(grid(3, 5).to_numpy(), nx.to_numpy_array(nx.grid_2d_graph(3, 5)))


def test_too_large_is_refused_at_once():
    with pytest.raises(lg.TooLargeError):
        kronecker(40)
