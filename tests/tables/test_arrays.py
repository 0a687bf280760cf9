"""Distinct texts, by a hash table and by sorting, against Python's dictionary."""

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lagraph_py.tables import arrays, grouping

TEXTS = st.text("ab\0é", max_size=12) | st.text("a\0", max_size=3).map(lambda end: "x" * 62 + end)


@pytest.mark.parametrize("way", ["arrow", "blocks", "one slot for all"])
@pytest.mark.parametrize("kind", [pa.string(), pa.large_string()])
@given(chunks=st.lists(st.lists(TEXTS, max_size=12), min_size=1, max_size=3))
def test_distinct_texts(way, kind, chunks):
    column = pa.chunked_array([pa.array(["skipped", *chunk], kind)[1:] for chunk in chunks])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(arrays, "_repays_blocks", lambda column: way != "arrow")
        if way == "one slot for all":
            patch.setattr(grouping._Table, "_homes", lambda _, hashes: np.zeros(len(hashes), int))
        patch.setattr(grouping, "_BLOCK", 4)
        texts, (codes,) = arrays.distinct_texts(column)
    cells = column.to_pylist()
    assert texts.to_pylist() == list(dict.fromkeys(cells))
    assert [texts[code].as_py() for code in codes] == cells


def test_many_similar_names():
    names = pa.array([f"user{i:07}" for i in range(50_000)])
    firsts, groups = grouping.group_texts([names, names])
    assert np.array_equal(firsts, np.arange(50_000)) and np.array_equal(groups, np.tile(firsts, 2))
