"""Matrix Market's quick ways, on files of many blocks, against SciPy and the general way."""

import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.io.text import decoding


def read(text, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decoding, "BLOCK", 512)
        return lg.read(io.StringIO(text), **options)


def spelled(kind, symmetry, size, lines):
    head = f"%%MatrixMarket matrix coordinate {kind} {symmetry}\n{size} {size} {len(lines)}\n"
    return head + "".join(f"{line}\n" for line in lines)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    seed=st.integers(0, 2**32),
    kind=st.sampled_from(["real", "integer"]),
    symmetry=st.sampled_from(["general", "symmetric"]),
    repeats=st.booleans(),
    least=st.sampled_from([0, 1]),
)
def test_entries_in_any_order_read_as_in_scipy(seed, kind, symmetry, repeats, least):
    random = np.random.default_rng(seed)
    rows, columns = np.divmod(random.choice(400, 300, replace=repeats), 20)
    values = random.integers(least, 9, 300) * (0.25 if kind == "real" else 1)
    entries = zip(rows + 1, columns + 1, values, strict=True)
    lines = [f"{i} {j} {x}" for i, j, x in entries if i >= j or symmetry == "general"]
    text = spelled(kind, symmetry, 20, lines)
    G, expected = read(text), scipy.sparse.csr_array(scipy.io.mmread(io.StringIO(text)))
    assert (G.directed, G.csr.entries) == (symmetry == "general", expected.nnz)
    assert np.array_equal(G.to_scipy().toarray(), expected.toarray())
    assert read(text, duplicates="sum") == G


def with_last(line):
    return spelled(
        "real", "general", 200, [f"{i} {i + 1} {i}.0625" for i in range(1, 199)] + [line]
    )


@pytest.mark.parametrize(("value", "meant"), [("1.5D3", 1500), ("+2", 2), ("1,200.5", 1200.5)])
def test_a_late_value_may_be_spelled_another_way(value, meant):
    assert read(with_last(f"200 1 {value}")) == read(with_last(f"200 1 {meant}"))


@pytest.mark.parametrize("line", ["9 1 2,5", "9 1 1.2.3", "0x9 1 2", "9 1.5 2", "9 1 2 3", "0 1 2"])
def test_a_late_fault_is_named(line):
    with pytest.raises(lg.FormatError, match="line 201"):
        read(with_last(line))


@pytest.mark.parametrize(("last", "directed"), [("nan", False), ("1.5", True)])
def test_one_entry_decides_on_symmetry(last, directed):
    lines = [f"{i} {j} 0.5" for i in range(1, 20) for j in range(1, 20)]
    text = spelled("real", "general", 21, [*lines, "20 21 nan", f"21 20 {last}"])
    assert read(text).directed == directed
