"""The comments of each literal form run, and give what the code beside them gives."""

import inspect
import linecache
import pickle
import re
from importlib import import_module
from pkgutil import walk_packages

import graphblas as gb
import numpy as np
import pytest
from graphblas import Matrix, Vector

import lagraph_py as lg
from lagraph_py.errors import ArgumentError, NegativeCycleError, PseudocodeError
from lagraph_py.notation import (
    all_pairs,
    betweenness,
    bfs,
    communities,
    components,
    p_spectral,
    pagerank,
    peer_pressure,
    shortest_paths,
    triangles,
    tripoll,
    tuned,
)


class Sample:
    """A random directed graph A and its undirected view S, with loops and weights of 0."""

    def __init__(self, seed, n=None):
        self.random = random = np.random.default_rng(seed)
        self.n = n = n or [1, 5, 9, 14, 20, 30][seed]
        present = random.random((n, n)) < [1, 0, 0.5, 0.1, 0.3, 0.06][seed]
        weights = np.where(present, random.integers(0, 9, (n, n)) / 2, -1)
        self.A = Matrix.from_dense(weights, missing_value=-1)
        self.S = Matrix.from_dense(np.maximum(weights, weights.T), missing_value=-1)
        self.AT, self.W = self.A.T.new(), self.S.select("offdiag").new()
        self.degree = Vector.from_dense(present.sum(axis=1))
        self.strength = Vector.from_dense((weights * present).sum(axis=1))
        self.source, self.sources = int(random.integers(n)), random.integers(n, size=3)
        self.labels = random.integers(n, size=n)
        self.u, self.mass = (Vector.from_dense(random.random(n) + shift) for shift in (-0.5, 1))
        self.teleport = Vector.from_dense(random.dirichlet(np.ones(n)))
        # Heights make some weights negative, and no cycle.
        height = random.integers(0, 5, n)
        sloped = np.where(present, weights + height[:, None] - height, np.inf)
        self.Sloped = Matrix.from_dense(sloped, missing_value=np.inf)
        Looped = Matrix.from_dense(present | np.eye(n, dtype=bool), missing_value=False)
        self.Votes = peer_pressure.normalise(Looped, n, False)


CASES = [
    (bfs.levels, lambda g: (g.A, g.source)),
    (bfs.push_pull, lambda g: (g.A, g.AT, g.degree, g.source)),
    (bfs.multi_source, lambda g: (g.A, g.sources)),
    (all_pairs.seidel, lambda g: (g.S,)),
    (betweenness.dependencies, lambda g: (g.A, g.AT, g.sources)),
    (betweenness.dependencies, lambda g: (g.A, g.AT, list(g.sources), g.labels % 2 * 1.0)),
    (betweenness.dependencies, lambda g: (g.S, g.S, g.sources, g.labels % 2 == 0)),
    (pagerank.pagerank, lambda g: (g.AT, g.degree, 0.85, 8)),
    (pagerank.pagerank, lambda g: (g.AT, g.strength, 0.5, 100, 1e-4, g.teleport, True)),
    (pagerank.pagerank, lambda g: (g.AT, g.strength, 0.5, 3, 0.0, None, True)),
    (shortest_paths.bellman_ford, lambda g: (g.Sloped, g.source)),
    (shortest_paths.delta_stepping, lambda g: (g.A, g.source, 1.5)),
    (all_pairs.floyd_warshall, lambda g: (g.Sloped,)),
    (components.fastsv, lambda g: (g.S,)),
    (triangles.cohen, lambda g: (g.S,)),
    (triangles.sandia, lambda g: (g.S,)),
    (triangles.flame, lambda g: (g.S,)),
    (triangles.clustering, lambda g: (g.A, g.S)),
    (triangles.k_truss, lambda g: (g.S, 2)),
    (triangles.k_truss, lambda g: (g.S, 5)),
    (communities.louvain, lambda g: (g.S, 1.0, 7)),
    (communities.cdlp, lambda g: ([g.S], g.labels)),
    (communities.cdlp_rounds, lambda g: ([g.A, g.AT], g.labels, 3)),
    (tripoll.dodgr, lambda g: (g.S,)),
    (tripoll.count, lambda g: (tripoll.dodgr(g.S),)),
    (peer_pressure.peer_pressure, lambda g: (g.Votes, g.labels)),
    (p_spectral.objective, lambda g: (g.W, g.u, 1.5)),
    (p_spectral.gradient, lambda g: (g.W, g.u, 1.5, g.mass)),
    (p_spectral.hessian, lambda g: (g.W, g.u, 1.5, 0.1)),
    (p_spectral.hessian_product, lambda g: (g.mass, g.W, g.u)),
]


def assert_same(found, expected):
    if isinstance(expected, tuple):
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
    elif isinstance(expected, Matrix | Vector):
        assert found.shape == expected.shape
        for part, expected_part in zip(found.to_coo(), expected.to_coo(), strict=True):
            np.testing.assert_allclose(part, expected_part, rtol=1e-12, atol=1e-12)
    else:
        found = found.to_dense() if isinstance(found, Vector) else found
        assert found == pytest.approx(expected, rel=1e-12, abs=1e-12)


@pytest.mark.parametrize(("function", "arguments"), CASES, ids=[f.__name__ for f, _ in CASES])
def test_a_listing_gives_what_its_function_gives(function, arguments):
    program = lg.listing(function)
    for seed in range(6):
        given = arguments(Sample(seed))
        found, expected = program(*given), function(*given)
        assert_same(found, next(expected) if inspect.isgenerator(expected) else expected)


@pytest.mark.parametrize("seed", range(6))
def test_the_listing_of_parents_gives_a_breadth_first_tree(seed):
    """Any parent on the level above will do, so two runs need not agree."""
    g = Sample(seed)
    level, tree = bfs.levels(g.A, g.source).to_dict(), lg.listing(bfs.parents)(g.A, g.source)
    assert tree.to_dict().keys() == bfs.parents(g.A, g.source).to_dict().keys() == level.keys()
    for child, parent in tree.to_dict().items():
        is_above = (parent, child) in g.A and level[parent] == level[child] - 1
        assert parent == child if child == g.source else is_above


@pytest.mark.parametrize(
    ("function", "rest"), [(shortest_paths.bellman_ford, [0]), (all_pairs.floyd_warshall, [])]
)
def test_a_negative_cycle_gives_false(function, rest):
    A = Matrix.from_coo([0, 1, 2], [1, 2, 1], [5.0, 1.0, -2.0], nrows=3, ncols=3)
    assert lg.listing(function)(A, *rest) is False
    with pytest.raises(NegativeCycleError):
        function(A, *rest)


def test_delta_stepping_ends_where_rounding_swallows_a_heavy_edge():
    A = Matrix.from_coo([0, 1], [1, 2], [1e20, 2.0], nrows=3, ncols=3)
    for form in (shortest_paths.delta_stepping, lg.listing(shortest_paths.delta_stepping)):
        assert form(A, 0, 1.0).to_dict() == {0: 0, 1: 1e20, 2: 1e20}


def test_only_chance_and_the_sort_need_python():
    helpers = {name for function, _ in CASES for name in lg.listing(function).helpers}
    assert helpers == {"generator", "shuffled", "one_of", "min_modes"}


@pytest.fixture
def burble(capfd):
    """Run a function, and return what GraphBLAS says of its kernels."""

    def run(function, *arguments):
        capfd.readouterr()
        gb.ss.config["burble"] = True
        try:
            function(*arguments)
        finally:
            gb.ss.config["burble"] = False
        return capfd.readouterr().out.lower()

    return run


@pytest.mark.parametrize("dtype", [bool, int, float])
def test_the_main_listings_run_no_generic_kernel(burble, dtype):
    g = Sample(5, 200)
    A, AT, S = (X.dup(dtype) for X in (g.A, g.AT, g.S))
    mixed = gb.semiring.min_plus[float](g.u.dup("FP32") @ g.A.dup(int))
    assert "generic" in burble(mixed.new)
    for function, *arguments in [
        (bfs.levels, A, g.source),
        (shortest_paths.bellman_ford, A, g.source),
        (pagerank.pagerank, AT, g.degree, 0.85, 3),
        (pagerank.pagerank, AT, g.strength, 0.85, 3, 0.0, g.teleport, True),
        (triangles.sandia, S),
    ]:
        said = burble(lg.listing(function), *arguments)
        assert "grb_" in said
        generic = [line for line in said.splitlines() if "generic" in line]
        if function is bfs.levels:  # SuiteSparse has no other kernel for s⟨s(f)⟩ = level
            generic = [line for line in generic if not re.search(r"<m.*> = scalar", line)]
        assert generic == [], function


CELL = """
from numpy import diag

def twice(x):
    return 2 * x

def total(u):  # a remark on the header
    # A remark on a line of its own.
    return u.reduce().get(0)  # return [+_i u(i)]  # noqa: E501

def walks(A, steps=2, factor=-0.5, label="#"):
    u = A.reduce_rowwise().new()  # u = [+_j A(:, j)]
    for _ in range(steps):  # for k = 1 to steps
        u = (  # u =
            A @ u  # A +.* u
        ).new()
    return factor * twice(total(u))  # D = diag(u)
                                     # return factor * twice(total(diag(D)))

def slip(A):
    return A.nvals  # return nvalz(A)
"""


@pytest.fixture
def cell(monkeypatch):
    """Functions whose source is kept as a notebook keeps it."""
    monkeypatch.setitem(linecache.cache, "<cell>", (0, None, CELL.splitlines(True), "<cell>"))
    names = {"__name__": "notebook"}
    exec(compile(CELL, "<cell>", "exec"), names)
    return names


def test_a_function_of_ones_own(cell):
    A, program = Sample(2).A, lg.listing(cell["walks"])
    assert program.names == ["total", "walks"]
    assert program.helpers == {"twice": cell["twice"]}
    assert program(A) == cell["walks"](A) != 0
    assert program(A, factor=3, steps=1) == cell["walks"](A, factor=3, steps=1)


def test_helpers_come_before_the_module(cell):
    program = lg.listing(cell["walks"], twice=lambda x: x + 1, total=lambda u: 9)
    assert program(Sample(2).A) == -5


def test_a_slip_in_a_comment_shows_its_line(cell):
    with pytest.raises(PseudocodeError, match=r"(?s)nvalz.*nvals"):
        lg.listing(cell["slip"])


def test_a_listing_with_helpers_can_be_pickled():
    S = Sample(3).S
    program = pickle.loads(pickle.dumps(lg.listing(communities.louvain)))
    assert_same(program(S), communities.louvain(S))


def test_what_has_no_listing_says_so(cell):
    others = [cell["twice"], tripoll.in_spec, lg.pagerank, len, lambda A: A, "sandia", None]
    for module in walk_packages(tuned.__path__, f"{tuned.__name__}."):
        functions = inspect.getmembers(import_module(module.name), inspect.isfunction)
        others += [function for _, function in functions if function.__module__ == module.name]
    for function in others:
        with pytest.raises(ArgumentError, match="has no listing"):
            lg.listing(function)
