"""Every row of Table 1 of the LAGraph notation, against python-graphblas written by hand."""

import itertools
import random
from types import SimpleNamespace

import numpy as np
import pytest
from graphblas import Matrix, Vector, binary, monoid, select, semiring, unary

import lagraph_py as lg

N, I, J = 6, [4, 0, 3], [1, 5, 2]  # noqa: E741
MASKS = [None, *itertools.product([False, True], repeat=3)]  # structural, complemented, replace
ACCUMULATORS = [
    (("", ""), None),
    (("⊕", "+"), binary.plus),
    (("⊗", "*"), binary.times),
    (("min", "min"), binary.min),
    (("second", "second"), binary.second),
]

# The notation, the same in ASCII, and by hand.
OPERATIONS = [
    ("A ⊕.⊗ B", "A +.* B", lambda x: x.A.mxm(x.B, semiring.plus_times)),
    ("Aᵀ min.plus B", "A^T min.plus B", lambda x: x.A.T.mxm(x.B, semiring.min_plus)),
    ("A plus.pair Bᵀ", "A plus.pair B^T", lambda x: x.A.mxm(x.B.T, semiring.plus_pair)),
    ("u ⊕.⊗ A", "u +.* A", lambda x: x.u.vxm(x.A, semiring.plus_times)),
    ("A ⊕.⊗ u", "A +.* u", lambda x: x.A.mxv(x.u, semiring.plus_times)),
    ("Aᵀ max.second u", "A^T max.second u", lambda x: x.A.T.mxv(x.u, semiring.max_second)),
    ("A ⊕ B", "A + B", lambda x: x.A.ewise_add(x.B, binary.plus)),
    ("u ⊕ v", "u + v", lambda x: x.u.ewise_add(x.v, binary.plus)),
    ("max(A ∪ Bᵀ)", "max(A | B^T)", lambda x: x.A.ewise_add(x.B.T, binary.max)),
    ("u ⊖ v", "u - v", lambda x: x.u.ewise_union(x.v, binary.minus, 0, 0)),
    ("A ⊗ B", "A * B", lambda x: x.A.ewise_mult(x.B, binary.times)),
    ("u ⊗ v", "u * v", lambda x: x.u.ewise_mult(x.v, binary.times)),
    ("min(u ∩ v)", "min(u & v)", lambda x: x.u.ewise_mult(x.v, binary.min)),
    ("A(I, J)", "A(I, J)", lambda x: x.A[I, J]),
    ("A(:, 2)", "A(:, 2)", lambda x: x.A[:, 2]),
    ("A(2, :)", "A(2, :)", lambda x: x.A[2, :]),
    ("u(I)", "u(I)", lambda x: x.u[I]),
    ("abs(A)", "abs(A)", lambda x: x.A.apply(unary.abs)),
    ("ainv(u)", "ainv(u)", lambda x: x.u.apply(unary.ainv)),
    ("2 ⊗ A", "2 * A", lambda x: x.A.apply(binary.times, left=2)),
    ("u min 1", "u min 1", lambda x: x.u.apply(binary.min, right=1)),
    ("A⟨A ≥ 1⟩", "select(A >= 1)", lambda x: x.A.select(select.valuege, 1)),
    ("⟨-2 < u ≤ 2⟩", "select(-2 < u <= 2)", lambda x: x.u.select(">", -2).select("<=", 2)),
    ("A⟨tril(A, -1)⟩", "tril(A, -1)", lambda x: x.A.select(select.tril, -1)),
    ("u⟨rowle(u, 3)⟩", "rowle(u, 3)", lambda x: x.u.select(select.rowle, 3)),
    ("[⊕ⱼ A(:, j)]", "[+_j A(:, j)]", lambda x: x.A.reduce_rowwise(monoid.plus)),
    ("[maxᵢ A(i, :)]", "[max_i A(i, :)]", lambda x: x.A.reduce_columnwise(monoid.max)),
    ("Aᵀ", "A^T", lambda x: x.A.T),
    ("kron(A, B)", "kron(A, B)", lambda x: x.A.kronecker(x.B, binary.times)),
    ("A", "A", lambda x: x.A),
    ("u", "u", lambda x: x.u),
]

# The place, the shape of the target, the place by hand, and the shape of the place.
PLACES = [
    ("(I, J)", (N, N), (I, J), (3, 3)),
    ("(:, :)", (N, N), (slice(None), slice(None)), (N, N)),
    ("(2, :)", (N, N), (2, slice(None)), (N,)),
    ("(I, 2)", (N, N), (I, 2), (3,)),
    ("(I)", (N,), I, (3,)),
    ("(:)", (N,), slice(None), (N,)),
]


def sparse(rng, shape):
    """Small whole numbers with stored zeros, so that valued and structural masks differ."""
    where = np.nonzero(rng.random(shape) < 0.7)
    X = (Vector if len(shape) == 1 else Matrix)(int, *shape)
    X.build(*where, rng.integers(-2, 4, len(where[0])))
    return X


def operands(rng):
    matrices = {name: sparse(rng, (N, N)) for name in "AB"}
    return SimpleNamespace(**matrices, u=sparse(rng, (N,)), v=sparse(rng, (N,)), I=I, J=J)


def written_mask(mask, in_ascii):
    if mask is None:
        return ""
    structural, complemented, replace = mask
    text = "¬!"[in_ascii] * complemented + ("s(M)" if structural else "M") + ", r" * replace
    return f"<{text}>" if in_ascii else f"⟨{text}⟩"


def options(mask, M, accum):
    if mask is None:
        return {"accum": accum}
    structural, complemented, replace = mask
    chosen = M.S if structural else M.V
    return {"mask": ~chosen if complemented else chosen, "replace": replace, "accum": accum}


def cases(seed, targets):
    """Each mask meets each target. The accumulators and the spellings take turns at random."""
    draw = random.Random(seed)
    for mask, target in itertools.product(MASKS, targets):
        signs, accum = ACCUMULATORS[0] if target == "new" else draw.choice(ACCUMULATORS)
        in_ascii = draw.random() < 0.5
        yield mask, target, signs[in_ascii], accum, in_ascii


def run(line, target, in_ascii, C, **given):
    """C after that line. No argument may change."""
    lines = [line, "return C"]
    if target == "declared":
        sides = (", " if in_ascii else "×").join(map(str, C.shape))
        lines[:0] = [f"let C {'in int' if in_ascii else '∈ ℤ'}^({sides})", "C = Start"]
    given["C" if target == "argument" else "Start"] = C
    before = {name: X.dup() for name, X in given.items() if hasattr(X, "dup")}
    result = lg.pseudocode("\n    ".join([f"function F({', '.join(given)})", *lines]))(**given)
    assert all(given[name].isequal(X) for name, X in before.items()), line
    return result


@pytest.mark.parametrize("row", OPERATIONS, ids=lambda row: row[1])
def test_operations(row):
    rng = np.random.default_rng(OPERATIONS.index(row))
    for mask, target, sign, accum, in_ascii in cases(row[1], ["declared", "argument", "new"]):
        x = operands(rng)
        value = row[2](x)
        C, M = sparse(rng, value.shape), sparse(rng, value.shape)
        expected = C.dup(clear=target == "new")
        expected(**options(mask, M, accum)) << value
        line = f"C{written_mask(mask, in_ascii)} {sign}= {row[in_ascii]}"
        result = run(line, target, in_ascii, C, M=M, **vars(x))
        assert result.isequal(expected, check_dtype=True), (line, target)


@pytest.mark.parametrize("of_a_number", [False, True], ids=["object", "number"])
@pytest.mark.parametrize("inner", [False, True], ids=["assign", "subassign"])
@pytest.mark.parametrize("row", PLACES, ids=lambda row: row[0])
def test_assign_and_subassign(row, inner, of_a_number):
    place, shape, key, part = row
    rng = np.random.default_rng(PLACES.index(row))
    seed = f"{place}{inner}{of_a_number}"
    for mask, target, sign, accum, in_ascii in cases(seed, ["declared", "argument"]):
        C, M = sparse(rng, shape), sparse(rng, part if inner else shape)
        X = 7 if of_a_number else sparse(rng, part)
        expected, how = C.dup(), options(mask, M, accum)
        (expected[key](**how) if inner else expected(**how)[key]) << X
        written = written_mask(mask, in_ascii)
        line = f"C{place + written if inner else written + place} {sign}= X"
        line = line.replace("X", "7") if of_a_number and in_ascii else line
        result = run(line, target, in_ascii, C, M=M, X=X, I=I, J=J)
        assert result.isequal(expected, check_dtype=True), (line, target)


@pytest.mark.parametrize("shape", [(N, N), (N,)])
def test_build(shape):
    rng = np.random.default_rng(0)
    parts, tuples = ([I, J], "{I, J, x}") if len(shape) == 2 else ([I], "{I, x}")
    for mask, target, sign, accum, in_ascii in cases(len(shape), ["declared", "argument"]):
        C, M = sparse(rng, shape), sparse(rng, shape)
        built, expected = C.dup(clear=True), C.dup()
        built.build(*parts, [5, 0, -1])
        expected(**options(mask, M, accum)) << built
        arrow = f"{sign}=" if sign else ["←", "<-"][in_ascii]
        line = f"C{written_mask(mask, in_ascii)} {arrow} {tuples}"
        result = run(line, target, in_ascii, C, M=M, I=I, J=J, x=[5, 0, -1])
        assert result.isequal(expected, check_dtype=True), (line, target)


@pytest.mark.parametrize("arrow", ["←", "<-"])
def test_extract_tuples_build_anew_and_dup(arrow):
    x = operands(np.random.default_rng(1))
    text = """
        function F(A, u)
            {i, j, x} ← A
            {k, y} ← u
            C ← {j, i, x}
            D ← A
            w ← u
            return i, j, x, k, y, C, D, w
    """
    *lists, C, D, w = lg.pseudocode(text.replace("←", arrow))(x.A, x.u)
    assert [list(part) for part in lists] == [list(p) for p in (*x.A.to_coo(), *x.u.to_coo())]
    rows, columns, values = x.A.to_coo()
    assert C.isequal(Matrix.from_coo(columns, rows, values))
    assert D is not x.A and D.isequal(x.A, check_dtype=True)
    assert w is not x.u and w.isequal(x.u, check_dtype=True)


@pytest.mark.parametrize(
    ("domains", "dtype"),
    [
        (("𝔹", "bool"), "BOOL"),
        (("ℕ", "uint"), "UINT64"),
        (("ℕ16", "uint16"), "UINT16"),
        (("ℤ", "int"), "INT64"),
        (("ℤ8", "int8"), "INT8"),
        (("ℚ32", "float32"), "FP32"),
        (("ℚ", "float"), "FP64"),
        (("ℝ", "float64"), "FP64"),
    ],
)
def test_new(domains, dtype):
    for word, domain, times in zip(["∈", "in"], domains, "×,", strict=True):
        lines = [f"let C {word} {domain}^(n{times}m)", f"let w {word} {domain}^n", "return C, w"]
        C, w = lg.pseudocode("\n    ".join(["function F(n, m)", *lines]))(2, 3)
        assert C.isequal(Matrix(dtype, 2, 3), check_dtype=True)
        assert w.isequal(Vector(dtype, 2), check_dtype=True)


@pytest.mark.parametrize(("signs", "accum"), ACCUMULATORS, ids=lambda value: str(value))
@pytest.mark.parametrize("in_ascii", [False, True])
def test_reduce_to_a_number_extract_element_and_set_element(signs, accum, in_ascii):
    x = operands(np.random.default_rng(2))
    x.A[1, 2], x.u[4] = 5, -3
    for *spellings, value in [
        ("[⊕ᵢⱼ A(i, j)]", "[+_ij A(i, j)]", x.A.reduce_scalar(monoid.plus).value),
        ("[minᵢ u(i)]", "[min_i u(i)]", x.u.reduce(monoid.min).value),
        ("A(1, 2)", "A(1, 2)", 5),
        ("u(4)", "u(4)", -3),
    ]:
        line = f"C {signs[in_ascii]}= {spellings[in_ascii]}"
        expected = accum(2, value).value if accum else value
        assert run(line, "argument", in_ascii, 2, **vars(x)) == expected, line
    for target in ["declared", "argument"]:
        for C, place, key in [(x.A, "(1, 2)", (1, 2)), (x.u, "(4)", 4), (Vector(int, 2), "(1)", 1)]:
            expected = C.dup()
            expected(accum=accum)[key] << 9
            assert run(f"C{place} {signs[in_ascii]}= 9", target, in_ascii, C).isequal(expected)
