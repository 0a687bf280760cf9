"""Distinct texts, by a hash table and by sorting, against Python's dictionary."""

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lagraph_py.tables import arrays, grouping

TEXTS = st.text("ab\0é", max_size=12) | st.text("ab", max_size=2).map(lambda end: "x" * 64 + end)


@pytest.mark.parametrize("sorts", [False, True])
@pytest.mark.parametrize("kind", [pa.string(), pa.large_string()])
@given(chunks=st.lists(st.lists(TEXTS, max_size=12), min_size=1, max_size=3))
def test_distinct_texts(sorts, kind, chunks):
    column = pa.chunked_array([pa.array(["skipped", *chunk], kind)[1:] for chunk in chunks])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(arrays, "_repays_sorting", lambda column: sorts)
        patch.setattr(grouping, "_BLOCK", 4)
        texts, (codes,) = arrays.distinct_texts(column)
    cells = column.to_pylist()
    assert texts.to_pylist() == list(dict.fromkeys(cells))
    assert [texts[code].as_py() for code in codes] == cells


def test_similar_names_have_different_hashes():
    names = pa.array([f"user{i:07}" for i in range(50_000)])
    firsts, groups = grouping.group_by_hash([names, names])
    assert np.array_equal(firsts, np.arange(50_000)) and np.array_equal(groups, np.tile(firsts, 2))
