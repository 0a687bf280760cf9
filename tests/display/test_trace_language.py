"""A trace is pseudocode: its lines parse, and when they run they do what the calls did."""

import re
import sys
from collections.abc import Iterator

import numpy as np
import pytest
from graphblas import Matrix, Vector, binary, indexunary, monoid, select, semiring, unary

import lagraph_py as lg
from lagraph_py.algorithms.catalog import ALGORITHMS
from lagraph_py.language import tree as t
from lagraph_py.language.parsing import parse_line
from tests.algorithms.test_contract import suited
from tests.support import DATA

OPERATORS = {
    x.__name__.rpartition(".")[2]: x for x in (binary, indexunary, monoid, select, semiring)
}
LEAKS = re.compile(r"G[rx]B_|\b[vMs]_(\d+|temp|export|is\w+|to_\w+)\b")
NO_NOTATION = re.compile(r"mxm|mxv|vxm|eWise|apply|select|reduce|assign|extract|build")


def traced(function, *arguments, **options):
    with lg.trace() as steps:
        result = function(*arguments, **options)
        if isinstance(result, Iterator):
            list(result)
    return steps


def check_lines(steps):
    """Each line is a comment, or translates in a function whose arguments are its names."""
    assert not LEAKS.search(str(steps))
    for code, call in {(step.notation.partition("//")[0], step.call) for step in steps}:
        if not code:
            assert not NO_NOTATION.search(call), call
            continue
        nodes = list(t.walk(parse_line(code)))
        names = {node.text for node in nodes if isinstance(node, t.Name)}
        names -= {name for name in names if is_built_in(name) and f"{name}(" in code}
        lg.pseudocode(f"function line({', '.join(sorted(names))})\n    {code}")


def is_built_in(name):
    modules = unary, unary.ss, binary, binary.ss, select, indexunary
    return name == "kron" or any(name in vars(module) for module in modules)


@pytest.mark.parametrize("row", ALGORITHMS, ids=lambda row: row.function)
def test_every_line_of_every_method_is_pseudocode(row):
    i, j = np.triu_indices(12, 1)
    kept = np.random.default_rng(0).random(len(i)) < 0.45
    i, j = i[kept], j[kept]
    given = {"source": 0, "target": 7, "sources": [0, 1], "k": 3, "key": lambda found: found.p}
    given |= {"side": range(0, 12, 2), "query": "(a|b/^b)*", "by": "kind"}
    given["p"] = 1.9  # near 2, for few rounds
    given["partition"] = {vertex: vertex % 2 for vertex in range(12)}
    needed = [name for name, p in row.parameters.items() if p.default is p.empty and name != "G"]
    needed += {"p"} & set(row.parameters)
    for method in ["auto", *row.methods] if "method" in row.parameters else [None]:
        options = {name: given[name] for name in needed} | ({"method": method} if method else {})
        G = suited(row.call, lg.Graph.from_edges(i, j, edge_data={"time": i + j}))
        steps = traced(row.call, G, **options)
        check_lines(steps)
        if method in ("auto", "graphblas"):
            assert all(f'"{literal}"' in str(steps).splitlines()[0] for literal in row.literal)
        elif method in row.literal:
            assert "runs a tuned form" not in str(steps)


@pytest.mark.parametrize(
    "call",
    [
        "u(binary.minus) << v",
        "u(~v.V, binary.minus, replace=True) << A @ v",
        "u << binary.minus(u | v)",
        "u << u.ewise_union(v, binary.minus, 1, -2)",
        "u << binary.truediv(u & v)",
        "u << binary.minus(1 / 3, v)",
        "u << binary.pow(v, 2)",
        "u << binary.lt(v, 0.5)",
        "u << -np.inf",
        "u(binary.plus) << 2",
        "u(~v.S, replace=True) << True",
        "u(v.V, binary.min) << semiring.max_plus(A.T @ v)",
        "u = semiring.plus_times(A @ u).new(mask=v.S)",
        "u[I] = v[I].new()",
        "u[7:0:-3] = 5",
        "u << A.T.reduce_rowwise(monoid.min)",
        "u << A.T[2, :]",
        "u << A.diag()",
        "u[0] = u.inner(v).new()",
        "u.clear()",
        "A << select.diag(A)",
        "A << select.diag(A, -2)",
        "A << select.triu(A.T, 1)",
        "A << select.valuegt(A.T, 0.5)",
        "A << indexunary.rowindex(A, 1)",
        "A << u.outer(v)",
        "A(v.S)[1, :] << u",
        "A[:, 2](v.S) << u",
        "A(A.S)[I, I] << 3",
        "A[[1, 2], :] << A[[4, 0], :].new()",
        "A = A[:3, :3].new().kronecker(A[3:6, 3:6].new(), binary.plus).new()",
    ],
)
def test_a_line_means_what_its_call_did(call):
    random = np.random.default_rng(1)
    values = random.random((11, 9)) * (random.random((11, 9)) < 0.6)
    given = {"u": Vector.from_dense(values[9], 0), "v": Vector.from_dense(values[10], 0)}
    given |= {"A": Matrix.from_dense(values[:9], 0), "I": np.array([8, 1, 2, 3, 4, 0, 6])}
    variables = {name: x.copy() if name == "I" else x.dup() for name, x in given.items()}
    steps = traced(exec, call, OPERATORS | {"np": np}, variables)
    body = "".join(f"    {step.notation}\n" for step in steps)
    u, A = lg.pseudocode(f"function again(u, v, A, I)\n{body}    return u, A")(**given)
    assert not (u.isequal(given["u"]) and A.isequal(given["A"]))
    assert u.isequal(variables["u"]), body
    assert A.isequal(variables["A"]), body


def test_a_long_list_of_indices_goes_by_its_name():
    A, rows = lg.datasets.path(9).A, np.arange(8)
    with lg.trace() as steps:
        B = A[rows, rows[::-1] + 1].new()
    assert str(steps) == "B = A(rows, I)"
    assert B.shape == (8, 8)


def test_a_program_shows_the_names_of_its_text():
    program = lg.pseudocode("""
        function walk(A, source)
            let far' ∈ ℚ^nrows(A)
            far'(source) = 0
            lambda = far' min.plus A
            far' min= lambda
            total = [⊕ᵢ far'(i)]
            return total
    """)
    A = lg.datasets.path(3).A.dup(bool)
    assert str(traced(program, A, 0)).splitlines() == [
        "far'(0) = 0",
        "lambda = far' min.plus A",
        "far' min= lambda",
        "total = [⊕ᵢ far'(i)]",
    ]


@pytest.mark.skipif(sys.gettrace() is not None, reason="a debugger has Python's tracing hook")
def test_a_tuned_form_shows_its_rounds_and_its_work_in_numpy():
    G = lg.read(DATA / "karate.mtx")
    with lg.trace() as steps:
        ranks = lg.pagerank(G, iterations=3)
    products = [step for step in steps if step.call == "GrB_mxv" and "round" in step.notation]
    assert [re.findall(r"round (\d+)", step.notation) for step in products] == [["1"], ["2"], ["3"]]
    between = list(steps)[products[0].number : products[1].number - 1]
    assert [step.notation[:9] for step in between] == ["// NumPy:"]
    assert "change = " in between[0].notation
    assert "fills pr, importance" in between[0].notation
    assert ranks == lg.pagerank(G, iterations=3)
    assert sys.gettrace() is None


def test_a_debugger_keeps_its_hook():
    def debugger(*_):
        return None

    before = sys.gettrace()
    sys.settrace(debugger)
    try:
        with lg.trace() as steps:
            lg.bfs_levels(lg.datasets.path(3), 0, method="push")
            assert sys.gettrace() is debugger
        assert sys.gettrace() is debugger
    finally:
        sys.settrace(before)
    assert "f⟨¬s(s), r⟩ = f any.pair A" in str(steps)
