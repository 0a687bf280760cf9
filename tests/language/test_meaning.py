"""What a text means, with an eye on wrong answers that would look right."""

import math

import pytest
from graphblas import Matrix, Vector

import lagraph_py as lg
from lagraph_py.errors import PseudocodeError
from tests.language.running import matrix, plain, program, run, vector


def check(body, expected):
    given = {"u": vector(1, 2, None), "v": vector(None, 5, 7), "A": matrix([0, 2], [3, 4]), "k": 2}
    before = plain(tuple(given.values()))
    assert run(body, **given) == expected
    assert plain(tuple(given.values())) == before


U = {0: 1, 1: 2}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("t = 0; for i = 0 to 3 do t += i; t", 6),
        ("t = 0; for i = 3 downto 1 do t = 10 * t + i; t", 321),
        ("t = 0; for i = 1 to 0 do t += 1; t", 0),
        ("t = 0; for i = 1 to 5 / k do t += i; t", 3),
        ("u(0), A(1, 0), u(0:1), [0, 2, …, 6]", (1, 3, U, [0, 2, 4, 6])),
    ],
)
def test_indices_count_from_zero_and_ranges_include_their_end(body, expected):
    check(body, expected)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("w = u; w(0) = 9; u", U),
        ("w ← u; u(0) = 9; w", U),
        ("w = uᵀ; w(0) = 9; u", U),
        ("B = Aᵀ; A(0, 1) = 9; B(1, 0)", 2),
        ("B = (Aᵀ)ᵀ; B(0, 1) = 9; A(0, 1)", 2),
        ("w = u ⊗ 1; u(0) = 9; w", U),
        ("w⟨s(u)⟩ = u; w(0) = 9; u", U),
        ("u ⊕= v; u⟨v, r⟩ = 0; A(0, 0) = 1; k += 1; k", 3),
        ("W[0] = u; u(0) = 9; W[0]", U),
        ("W[0] = u; W[1] = W[0]; W[1](0) = 9; W[0]", U),
        ("W[0] = u; w = W[0]; w(0) = 9; W[0]", U),
        ("W[0] = u; X = W; W[0](0) = 9; X[0]", U),
        ("W = [u, u]; W[0](0) = 9; W[1]", U),
        ("W = [u, v]; for w in W do w(0) = 9; W[0]", U),
        ("x = [1, 2]; y = x; y[0] = 9; x", [1, 2]),
        ("a, b = u, u; a(0) = 9; b", U),
        ("u, v = v, u; v", U),
        ("{i, x} ← u; u(0) = 9; x", [1, 2]),
        ("let w ∈ ℤ^3; w = u; x = w; w = v; x", U),
        ("u([1, 0, 2]) = u; u", {0: 2, 1: 1}),
        ("u⟨¬s(u), r⟩ = v; u", {2: 7}),
        ("A⟨s(A)⟩ = A ⊕.⊗ A; A", {(0, 1): 8, (1, 0): 12, (1, 1): 22}),
    ],
)
def test_names_hold_values(body, expected):
    check(body, expected)


def test_calls_share_nothing():
    kept, u = vector(1, 2), vector(1, 2)
    text = """
        function Same(u)
            return u
        function Twice(u)
            w = u
            return w, w
        function Raised(u, depth)
            if depth == 0 then return u
            u(0) += 1
            w = Raised(u, depth - 1)
            return w ⊕ u
        function F(u, W)
            a = Same(u)
            b, c = Twice(u)
            d = remembered()
            e = unchanged(u)
            a(0) = 9
            b(0) = 9
            d(0) = 9
            e(0) = 9
            W[0](0) = 9
            return c, Raised(u, 2), u
    """
    p = lg.pseudocode(text, remembered=lambda: kept, unchanged=lambda x: x)
    results = p(u, [kept])
    assert plain(results) == (U, {0: 3 + 3 + 2, 1: 6}, U)
    assert plain(kept) == plain(u) == U
    assert results[-1] is not u and p["Same"](u) is not u


def test_an_argument_that_changed_between_calls_is_read_again():
    p, A = program("u ⊕.⊗ A", "uA"), matrix([1, 0], [0, 1])
    assert plain(p(vector(0.5, 1), A)) == {0: 0.5, 1: 1}
    A[0, 0] = 4
    assert plain(p(vector(0.5, 1), A)) == {0: 2, 1: 1}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("let w ∈ ℤ^3; w = u / 2; w", {0: 0, 1: 1}),
        ("let w ∈ 𝔹^3; w = u; w ⊕= u; w", {0: True, 1: True}),
        ("let w ∈ ℚ^3; w = u; w ⊘= 2; w", {0: 0.5, 1: 1}),
        ("let w ∈ ℤ^3; w = u; w ⊗= 1.5; w", {0: 1, 1: 3}),
        ("let w ∈ ℤ^3; w = v; w ⊕= u / (-4); w", {0: 0, 1: 4, 2: 7}),
        ("let w ∈ ℤ8^3; w = u; w min= 200 ⊗ u; w", U),
        ("let w ∈ ℤ8^3; let x ∈ ℤ^3; w = u; x = 200 ⊗ u; w min= x; w", U),
        ("let t ∈ ℤ; t = 7 / 2; t", 3),
        ("let t ∈ ℤ; t += 3.5; t", 3),
        ("w = u; w⟨v⟩ = 0.5; w", {0: 1, 1: 0.5, 2: 0.5}),
        ("w = u; w⟨v, r⟩ = v / 2; w", {1: 2.5, 2: 3.5}),
        ("w = u; w ⊕= v / 2; w", {0: 1, 1: 4.5, 2: 3.5}),
        ("w = u; w⟨v⟩ min= 0.5; w", {0: 1, 1: 0.5, 2: 0.5}),
        ("w = u; w(0) = ∞; w", {0: math.inf, 1: 2}),
        ("w = u > 0; w(0) = 300; w", {0: 300, 1: 1}),
        ("w = u > 0; w ⊕= w; w", {0: 2, 1: 2}),
        ("w = u; w = A; nrows(w)", 2),
        ("w⟨v⟩ = 0.5; w", {1: 0.5, 2: 0.5}),
        ("w = u; w([0, 0, 2]) ⊕= 1; w", {0: 3, 1: 2, 2: 1}),
    ],
)
def test_only_declared_names_keep_their_type(body, expected):
    check(body, expected)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("u ⊖ v", {0: 1, 1: -3, 2: -7}),
        ("u minus v", {0: 1, 1: -3, 2: -7}),
        ("u ⊖= v; u", {0: 1, 1: -3, 2: -7}),
        ("u minus= v; u", {0: 1, 1: -3, 2: -7}),
        ("u⟨v > 5⟩ ⊖= v; u", {0: 1, 1: 2, 2: -7}),
        ("u(2) ⊖= 4; u", {0: 1, 1: 2, 2: -4}),
        ("let w ∈ ℤ^3; w ⊖= v; w", {1: -5, 2: -7}),
        ("u ⊖= 1; u", {0: 0, 1: 1}),
        ("1 ⊖ u, k ⊖ u", ({0: 0, 1: -1}, {0: 1, 1: 0})),
        ("u ⊘ v, u / k, k / u, 1 / k", ({1: 0.4}, {0: 0.5, 1: 1}, {0: 2, 1: 1}, 0.5)),
        ("div(u, v), rdiv(v, u)", ({1: 0.4}, {1: 0.4})),
        ("u ⊘= k; u", {0: 0.5, 1: 1}),
        ("u ⊕.⊘ v", 0.4),
        ("1 + 2 * 3, 8 / 2 / 2, 1 - 2 - 3, -k * 3, 1 + 5 min 2", (7, 2, -4, -6, 2)),
        ("u ⊕ v ⊗ u", {0: 1, 1: 12}),
        ("A ⊗ A ⊕.⊗ A", {(0, 1): 16, (1, 0): 36, (1, 1): 88}),
        ("A ⊕.⊗ Aᵀ(:, 0)", {0: 4, 1: 8}),
        ("u ⊕ 1 > 2", {0: False, 1: True}),
        ("not 1 > 2 and false or k == 2, not true or true", (True, True)),
        ("valuege(u, 1.5), u⟨valuelt(u, 1.5)⟩", ({1: 2}, {0: 1})),
        ("x = [1, 2, 3]; ⟨x > 1⟩, ⟨v > x⟩", ({1: 2, 2: 3}, {1: 5, 2: 7})),
        ("⟨1.5 ≤ u⟩, u⟨u < 1.5⟩, ⟨u < v ≤ 5⟩", ({1: 2}, {0: 1}, {1: 5})),
    ],
)
def test_subtraction_division_and_precedence(body, expected):
    check(body, expected)


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("u == u", True),
        ("u == u / 1", True),
        ("u == u ⊗ 1.5", False),
        ("u == u⟨u > 1⟩", False),
        ("u ≠ u⟨u > 1⟩", True),
        ("u = v", False),
        ("A == Aᵀ", False),
        ("not A == Aᵀ and A ⊕ Aᵀ == Aᵀ ⊕ A", True),
        ("u⟨u > 5⟩ == ∅", True),
    ],
)
def test_a_condition_compares_whole_objects(test, expected):
    check(f"if {test} then return true; false", expected)


@pytest.mark.parametrize("test", ["u", "u < v", "u == 1", "A ≠ 0", "u ⊗ v"])
def test_a_condition_on_entries_is_refused(test):
    with pytest.raises(PseudocodeError, match="line 2"):
        check(f"if {test} then return true; false", None)


def test_a_reduction_of_nothing_is_the_identity():
    body = "[⊕ᵢ u(i)], [⊗ᵢ u(i)], [minᵢ u(i)], [maxᵢⱼ A(i, j)], [lorᵢ u(i)], [landᵢ u(i)]"
    body += ", u min.plus u"
    found = run(body, u=Vector(float, 3), A=Matrix(float, 0, 0))
    assert found == (0, 1, math.inf, -math.inf, False, True, math.inf)


@pytest.mark.parametrize("n", [0, 3])
def test_a_graph_without_edges(n):
    body = (
        "n = nrows(A); let u ∈ ℚ^n; u(:) = 1; {i, j, x} ← A; let C ∈ ℤ^(n×n); C ← {j, i, x}; "
        "L⟨s(A)⟩ = tril(A) plus.pair Aᵀ; [⊕ᵢⱼ L(i, j)], u ⊕.⊗ C, [⊕ⱼ A(:, j)], u(i), [⊕ᵢ u(i)]"
    )
    assert run(body, A=Matrix(bool, n, n)) == (0, {}, {}, {}, n)


def test_the_python_runs_by_itself():
    body = "W[0] = A; w⟨¬s(u)⟩ = u ⊕.⊗ W[0]; w ⊖= u / 2; {i, x} ← w; w, x, [minᵢ w(i)] min ∞"
    namespace = {}
    exec(program(body, "uA").python, namespace)
    found = namespace["F"](vector(1, None), matrix([0, 2], [3, 4]))
    assert plain(found) == ({0: -0.5, 1: 2}, [-0.5, 2], -0.5)


@pytest.mark.parametrize(
    "line",
    [
        "C = Left ⊕.⊗ right",
        "C = right ⊕.⊗ Left",
        "C = Left ⊕ right",
        "C = Left ⊗ diag(right)",
        "C = Left plus.pair diag(right)",
        "Left⟨right⟩ = 1",
        "Left⟨s(diag(right))⟩ = Left",
        "C⟨diag(right)⟩ = Left",
        "C = Left⟨right⟩",
        "Left(0, :) = right",
        "Left ⊕= diag(right)",
        "if Left == right then return 0",
    ],
)
def test_shapes_that_do_not_fit(line):
    with pytest.raises(PseudocodeError) as caught:
        run(f"{line}; 0", Left=matrix([1, 2, 3], [4, 5, 6]), right=vector(1, 2, 3, 4))
    for part in [
        "line 2",
        line,
        "shapes do not fit",
        "Left is a 2×3 matrix",
        "right is a vector of size 4",
    ]:
        assert part in str(caught.value)
