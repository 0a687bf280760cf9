"""Each operator and semiring gives the true value in every type, on a fast kernel."""

import itertools
import math
import operator
from functools import reduce

import graphblas as gb
import numpy as np
import pytest

from lagraph_py.errors import PseudocodeError
from lagraph_py.language import operators
from tests.language.running import matrix, plain, program, run, vector

TYPES = ["BOOL", "INT8", "UINT8", "INT32", "INT64", "UINT64", "FP32", "FP64"]


@pytest.mark.parametrize("dtype", TYPES)
def test_nothing_wraps(dtype):
    x = 1 if dtype == "BOOL" else 100
    u, A = vector(x, x, x, dtype=dtype), matrix(*[[x] * 3] * 3, dtype=dtype)
    for value, expected in [
        ("u ⊕ u ⊕ u", 3 * x),
        ("u ⊗ u", x * x),
        ("u ⊖ 200", x - 200),
        ("-u", -x),
        ("300 ⊗ u", 300 * x),
        ("u ⊖ u ⊖ u", -x),
        ("rminus(u ⊕ u ∩ u)", -x),
        ("u ⊕.⊗ A", 3 * x * x),
        ("A plus.pair u", 3),
        ("A plus.first u", 3 * x),
        ("[⊕ⱼ A(:, j)]", 3 * x),
        ("u ⊘ 8", x / 8),
        ("u max 300", 300),
        ("u > -1", True),
    ]:
        assert run(value, u=u, A=A) == dict.fromkeys(range(3), expected), value
    assert run("{i, x} ← u; x - 101, 3 * x", u=u) == ([x - 101] * 3, [3 * x] * 3)
    assert run("u(0) * 300, [⊕ᵢ u(i)] - 400", u=u) == (300 * x, 3 * x - 400)
    assert run("x - 101", x=u.to_dense()) in ([x - 101] * 3, dict.fromkeys(range(3), x - 101))


@pytest.mark.parametrize("dtype", TYPES)
def test_a_selection_keeps_the_type_whatever_its_bound(dtype):
    u, p = vector(0, 1, 2, 100, dtype=dtype), program("⟨u ≥ k⟩, u⟨u ≥ k⟩", "uk")
    for k in [-1, 0.5, 1, 1.0, 1.5, 2 + 1e-12, 257, math.inf]:
        for found in p(u, k):
            assert found.dtype == dtype
            assert plain(found) == {i: x for i, x in plain(u).items() if x >= k}, k


def test_large_whole_numbers_are_not_rounded():
    big = 2**60 + 1
    for dtype in ["INT64", "UINT64"]:
        u = vector(big, 256, dtype=dtype)
        assert run("u(1) = k; u max k, u ⊕ k", u=u, k=1) == ({0: big, 1: 1}, {0: big + 1, 1: 2})
        assert run("u ⊖ k, ⟨u > k⟩", u=u, k=big - 1) == ({0: 1, 1: 257 - big}, {0: big})
        assert run("[borᵢ u(i)]", u=u) == big + 256


ARITHMETIC = {
    "plus": operator.add,
    "minus": operator.sub,
    "rminus": lambda x, y: y - x,
    "times": operator.mul,
    "div": operator.truediv,
    "rdiv": lambda x, y: y / x,
    "pow": pow,
    "min": min,
    "max": max,
}
MULTIPLIERS = {
    **ARITHMETIC,
    **{name: getattr(operator, name) for name in ["eq", "ne", "lt", "le", "gt", "ge"]},
    **{f"is{name}": getattr(operator, name) for name in ["eq", "ne", "lt", "le", "gt", "ge"]},
    "first": lambda x, y: x,
    "second": lambda x, y: y,
    "pair": lambda x, y: 1,
    "land": lambda x, y: bool(x and y),
    "lor": lambda x, y: bool(x or y),
    "lxor": lambda x, y: bool(x) != bool(y),
}
MONOIDS = {
    name: MULTIPLIERS[name] for name in ["plus", "times", "min", "max", "lor", "land", "lxor"]
}


@pytest.fixture
def without_compiling():
    """GraphBLAS would call a C compiler for each unusual semiring."""
    before, gb.ss.config["jit_c_control"] = gb.ss.config["jit_c_control"], "off"
    yield
    gb.ss.config["jit_c_control"] = before


@pytest.mark.parametrize("add", MONOIDS)
def test_semirings_against_python(add, without_compiling):
    left, right = [2, 100, 3], [2, 3, 100]
    for name, multiply in MULTIPLIERS.items():
        if add.startswith("l") and name in ARITHMETIC:
            with pytest.raises(PseudocodeError, match="is no semiring"):
                program(f"u {add}.{name} v", "uv")
            continue
        p = program(f"u {add}.{name} v", "uv")
        expected = reduce(MONOIDS[add], map(multiply, left, right))
        for dtypes in [("INT8", "INT8"), ("UINT8", "FP64")]:
            found = p(vector(*left, dtype=dtypes[0]), vector(*right, dtype=dtypes[1]))
            assert float(found) == pytest.approx(float(expected)), (name, dtypes)


def test_every_named_semiring_equals_graphblas(without_compiling):
    A = matrix([1, 2, 0], [0, 3, 1], [2, 0, 0])
    for name, path in operators.SEMIRINGS.items():
        add, multiply = name.split("_")
        if multiply not in operators.BINARY or multiply == "rdiv":  # rdiv is exact here
            continue
        semiring = operator.attrgetter(path)(gb)
        dtype = next(
            t for t in [gb.dtypes.INT64, gb.dtypes.UINT64, *semiring.types] if t in semiring.types
        )
        found, expected = run(f"A {add}.{multiply} A", A=A), plain(A.mxm(A, semiring[dtype]).new())
        assert found.keys() == expected.keys() if add == "any" else found == expected, name


FUNCTIONS = {
    **{name: getattr(math, name) for name in operators.UNARY if hasattr(math, name)},
    "abs": abs,
    "ainv": operator.neg,
    "minv": lambda x: 1 / x,
    "lnot": operator.not_,
    "signum": np.sign,
    "round": round,
    "tgamma": math.gamma,
    "one": lambda x: 1,
    "identity": lambda x: x,
}


@pytest.mark.parametrize("x", [3, 0.25])
def test_operators_by_name_on_numbers_vectors_and_matrices(x, without_compiling):
    dtype = "INT8" if x == 3 else "FP64"
    given = {"x": x, "u": vector(x, dtype=dtype), "A": matrix([x], dtype=dtype)}
    binary = MULTIPLIERS | {name: getattr(math, name) for name in ["atan2", "hypot", "fmod"]}
    for name, function in [*FUNCTIONS.items(), *binary.items()]:
        second = [2] * (name in binary)
        try:
            expected = float(function(x, *second))
        except ValueError:
            expected = math.nan
        calls = [f"{name}({X}{', 2' * len(second)})" for X in "xuA"]
        number, u, A = run(", ".join(calls), **given)
        found = [float(value) for value in (number, u[0], A[0, 0])]
        assert found == pytest.approx([expected] * 3, rel=1e-12, nan_ok=True), name


def test_whole_numbers_have_no_infinity():
    with pytest.raises(PseudocodeError, match=r"line 3.*whole numbers"):
        run("let d ∈ ℤ^3; d(:) = ∞; d ⊕ 1")


def test_a_root_of_a_negative_number_is_not_complex():
    assert math.isnan(run("pow(-8, 0.5)"))


@pytest.mark.parametrize(
    "body",
    [
        "u ⊕.⊗ A",
        "A min.plus u",
        "A plus.second u",
        "u min.first A",
        "u any.pair A",
        "u lor.land A",
        "A ⊕.⊗ B",
        "C⟨s(A)⟩ = A plus.pair Bᵀ; C",
        "A ⊕ B, A ⊗ B, A ⊖ B, A ⊘ B, A < B",
        "[⊕ⱼ A(:, j)], [⊕ᵢⱼ A(i, j)], sqrt(A), A min 2",
        "A⟨A ≥ 1⟩, ⟨0.5 < A ≤ 2⟩",
    ],
)
def test_mixed_types_stay_off_the_generic_path(body, capfd, without_compiling):
    p, values = program(body, "ABu"), np.random.default_rng(0).integers(0, 3, (20, 20))
    for first, second in itertools.permutations(["BOOL", "INT32", "FP64"], 2):
        A, B = matrix(*values, dtype=first), matrix(*values.T, dtype=second)
        u = B[0, :].new()
        gb.ss.config["burble"] = True
        try:
            p(A, B, u)
        finally:
            gb.ss.config["burble"] = False
        burble = capfd.readouterr().out
        assert "GrB_" in burble
        # Casts and copies have no kernels of their own.
        steps = [step for step in burble.split(" [ ") if "generic" in step]
        assert not [step for step in steps if not step.startswith("GrB_Matrix_assign")], (
            first,
            second,
        )
