"""Regular path queries, against a plain search of the product graph."""

from itertools import count

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphblas import Matrix, Recorder, Vector
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.algorithms import choice
from lagraph_py.algorithms.paths.property_paths import automaton
from lagraph_py.compiled import regular_path as compiled
from lagraph_py.notation import regular_path as notation
from tests.support import methods

TREES = st.recursive(
    st.sampled_from("abc"),
    lambda inner: (
        st.tuples(st.sampled_from("*+?^"), inner) | st.tuples(st.sampled_from("//|"), inner, inner)
    ),
    max_leaves=8,
)
VERTICES = st.integers(0, 7)
RECORDS = st.lists(st.tuples(VERTICES, VERTICES, st.sampled_from([*"abc", None])), max_size=16)
BINDING = {"|": 0, "/": 1, "^": 2, "*": 3, "+": 3, "?": 3}


def spelt(tree, least=0):
    """With only the brackets that SPARQL's precedence needs."""
    if isinstance(tree, str):
        return tree
    sign, *parts = tree
    texts = [spelt(part, BINDING[sign] + 1) for part in parts]
    text = sign.join(texts) if sign in "/|" else f"^{texts[0]}" if sign == "^" else texts[0] + sign
    return f"({text})" if BINDING[sign] < least else text


def searched(records, tree, sources):
    """Thompson's automaton, multiplied out with the graph. A path leads from state 0 to state 1."""
    product, fresh = nx.DiGraph(), count(2)

    def link(tree, p, q, backward):
        if tree is None:
            product.add_edges_from(((p, v), (q, v)) for v in range(9))
        elif isinstance(tree, str):
            arcs = [(v, u) if backward else (u, v) for u, v, kind in records if kind == tree]
            product.add_edges_from(((p, u), (q, v)) for u, v in arcs)
        elif tree[0] == "^":
            link(tree[1], p, q, not backward)
        elif tree[0] == "|":
            link(tree[1], p, q, backward)
            link(tree[2], p, q, backward)
        elif tree[0] == "/":
            middle, (first, second) = next(fresh), tree[:0:-1] if backward else tree[1:]
            link(first, p, middle, backward)
            link(second, middle, q, backward)
        else:
            start, end = next(fresh), next(fresh)
            link(tree[1], start, end, backward)
            skips = [(p, q)] * (tree[0] != "+") + [(end, start)] * (tree[0] != "?")
            for before, after in [(p, start), (end, q), *skips]:
                link(None, before, after, backward)

    link(tree, 0, 1, False)
    product.add_node("root")
    product.add_edges_from(("root", (0, source)) for source in sources)
    return {v for state, v in nx.descendants(product, "root") if state == 1}


def typed(records, directed=True, **options):
    u, v, kinds = zip(*records, strict=True)
    return lg.Graph.from_edges(u, v, edge_data={"kind": kinds}, directed=directed, **options)


def fan(kinds):
    """An edge of each type, from 0 to 1, 2, …"""
    ends = range(1, len(kinds) + 1)
    return lg.Graph.from_edges([0] * len(ends), ends, edge_data={"kind": kinds}, directed=True)


@methods()
@given(TREES, RECORDS, st.lists(VERTICES, min_size=1, max_size=3), st.booleans())
def test_random_queries(method, tree, records, sources, directed):
    records = [*records, (0, 1, "a"), (1, 2, "b"), (2, 8, "c")]
    G = typed(records, directed, vertices=9)
    arcs = records if directed else records + [(v, u, kind) for u, v, kind in records]
    found = lg.regular_path(G, spelt(tree), sources, by="kind", method=method)
    assert found == searched(arcs, tree, sources)


@given(TREES, RECORDS)
def test_the_listing_runs(tree, records):
    machine = automaton(spelt(tree))
    A = []
    for name, backward in machine.steps:
        dense = np.zeros((9, 9), bool)
        for u, v, kind in records:
            dense[u, v] |= kind == name
        A.append(Matrix.from_dense(dense.T if backward else dense, missing_value=False))
    N = [Matrix.from_dense(m, missing_value=False) for m in machine.moves.transpose(1, 2, 0)]
    final = Vector.from_dense(machine.final, missing_value=False)
    ends, done = LISTING(A, N, Vector.from_coo([0], True, size=9), final, 1000)
    assert done and set(ends.to_dict()) == searched(records, tree, [0])


LISTING = lg.listing(notation.reached)


@methods()
def test_labels_and_every_record_of_a_repeated_edge(method):
    G = typed([("x", "y", "knows"), ("x", "y", "likes"), ("y", "z", "knows"), ("x", "y", None)])

    def ask(query, sources="x"):
        return lg.regular_path(G, query, iter(sources), by="kind", method=method)

    assert ask("knows") == ask("likes") == {"y"}
    assert ask("likes / knows") == {"z"}
    assert ask("^(likes/knows)", "z") == {"x"}
    assert ask("likes*", "zz") == {"z"}
    assert ask("likes", "z") == ask("likes*", "") == set()


@pytest.mark.parametrize(
    ("kinds", "query", "expected"),
    [
        (["works at", "works", "at"], "'works at' | \"at\"", {1, 3}),
        (["rdf:type", "is-a", "größe", "a.b#c"], "rdf:type|is-a|größe|a.b#c", {1, 2, 3, 4}),
        (["http://x.org/p", "<http://x.org/q>", "p"], "<http://x.org/p>|<http://x.org/q>", {1, 2}),
        (
            ["it's", 'a "b"', "c\\d", "+", ""],
            r"""'it\'s'|"a \"b\""|'c\d'|'+'|''""",
            {1, 2, 3, 4, 5},
        ),
        ([1, -1, 10, 2**62 + 1, 2**62], f"-1|{2**62 + 1}", {2, 4}),
        ([1.0, np.nan, 2.5, 3.0], "1|2.5|3.0", {1, 3, 4}),
        (np.array([0.1, 0.2], np.float32), "0.1", {1}),
        ([True, False], "true", {1}),
        ([7, "x", None, b"y"], "7|y", {1, 4}),
        (["None", None, "nan", np.nan, pd.NA], "None|nan", {1, 3}),
        (pd.Series(["a", None, "b"], dtype="category"), "b", {3}),
        (pd.Series([1, None, 2], dtype="Int64"), "2", {3}),
    ],
)
def test_types_as_people_have_them(kinds, query, expected):
    assert lg.regular_path(fan(kinds), query, [0], by="kind") == expected


def test_types_that_were_read_as_weights():
    G = lg.Graph.from_edges([0, 1], [1, 2], [0, -1], directed=True)
    assert lg.regular_path(G, "0/-1", [0], by="weight") == {2}
    with pytest.raises(lg.ArgumentError, match="pass by='weight'"):
        lg.regular_path(G, "0", [0], by="kind")
    G = typed([(0, 1, "a"), (0, 1, "b")], weights=[5, 6], duplicates="sum")
    assert lg.regular_path(G, "5/^6", [0], by="weight") == {0}


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("", "ends where an edge type should come"),
        ("a/ ", "ends where an edge type should come"),
        ("(a|b", r"'\(' is not closed"),
        ("a)", "character 2 closes nothing"),
        ("a||b", "character 3 stands where an edge type should"),
        ("()", "character 2 stands where"),
        ("a b", "character 3 needs / or . before it"),
        ("a**", "character 3 follows another"),
        ("!a", "'!' at character 1 is not supported"),
        ("a{2}", "'{' at character 2 is not supported"),
        ("a/'b", "character 3 is not closed"),
        ("a/Knows", r"type 'Knows' in the column 'kind' \(did you mean 'knows'\?\).*'a', 'b', 'k"),
        ("None", "no edge has the type 'None'"),
        (None, "must be text"),
        pytest.param("/".join("a" * 257), "limit of 256 mentions", id="many types"),
        pytest.param("(" * 100_001, "limit of 100,000 characters", id="long"),
    ],
)
def test_a_bad_query_is_named(query, message):
    with pytest.raises(lg.ArgumentError, match=message):
        lg.regular_path(fan(["a", "b", "knows", None]), query, [0], by="kind")


def test_a_bad_column_is_named():
    with pytest.raises(lg.ArgumentError, match=r"no edge column 'type'.*'kind'"):
        lg.regular_path(fan(["a"]), "a", [0], by="type")
    with pytest.raises(lg.ArgumentError, match="all missing"):
        lg.regular_path(fan([np.nan, np.nan]), "nan", [0], by="kind")
    with pytest.raises(lg.ArgumentError, match="one type for each record"):
        lg.regular_path(fan([["a"], ["a", "b"]]), "a", [0], by="kind")


def test_deep_nesting_and_the_longest_query():
    G = typed([(v, v + 1, "a") for v in range(300)])
    assert lg.regular_path(G, "^(" * 3001 + "a" + ")+" * 3001, [2], by="kind") == {0, 1}
    assert lg.regular_path(G, "/".join("a" * 256), [0], by="kind") == {256}


def test_a_query_that_would_make_a_deterministic_automaton_explode():
    assert len(automaton("(a|b)*/a" + "/(a|b)" * 100).final) == 102


def test_the_products_do_not_grow_with_the_vertices():
    def calls(width):
        G = typed([(0, v, "a") for v in range(1, width)] + [(v, -v, "b") for v in range(1, width)])
        with Recorder() as recorder:
            found = lg.regular_path(G, "a/b", [0], by="kind", method="graphblas")
        assert len(found) == width - 1
        return sum("GrB_mxm" in call for call in recorder.data)

    assert 0 < calls(3) == calls(300)


def test_a_deep_search_passes_to_the_loop_which_pauses(monkeypatch):
    monkeypatch.setattr(choice, "_DEEPEST", 5)
    monkeypatch.setattr(compiled, "_PAUSE", 3)
    G = typed([(v, v + 1, "a") for v in range(40)])
    assert lg.regular_path(G, "(a/a)*", [0], by="kind") == set(range(0, 41, 2))


def test_too_many_states_for_the_memory(monkeypatch):
    monkeypatch.setattr(resources, "available_memory", lambda: 10**8)
    G = typed([(0, 1, "a")], vertices=100_000)
    with pytest.raises(lg.TooLargeError, match="201 states on 100,000 vertices"):
        lg.regular_path(G, "/".join("a" * 200), [0], by="kind")
