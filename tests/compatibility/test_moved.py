"""The tables of `_moved.py` serve each way of reaching a name."""

import pickle
import pkgutil
import subprocess
import sys

import pytest

import lagraph_py as lg
from lagraph_py import _moved
from lagraph_py.notation.tuned import arrays, bfs, common


def test_a_moved_name_is_the_same_object():
    from lagraph_py.notation.bfs import search

    assert search is lg.notation.bfs.search is bfs.search
    assert lg.notation.arrays.put is arrays.put
    with pytest.raises(AttributeError, match=r"notation\.bfs.*nothing"):
        _ = lg.notation.bfs.nothing


def test_a_star_import_has_both_kept_and_moved_names():
    names = {}
    exec("from lagraph_py.notation.bfs import *", names)
    assert {"levels", "ALPHA", "search"} <= names.keys()


def test_a_pickle_finds_a_moved_class():
    assert pickle.loads(b"clagraph_py.notation.common\nAdjacency\n.") is common.Adjacency


def test_a_row_can_rename(monkeypatch):
    rows = [("notation.bfs", "notation.tuned.bfs", "former=search as_words")]
    monkeypatch.setattr(_moved, "MOVED_NAMES", rows)
    places = _moved.former_names("lagraph_py.notation.bfs")
    found = {name: pkgutil.resolve_name(place) for name, place in places.items()}
    assert found == {"former": bfs.search, "as_words": bfs.as_words}


def test_the_new_place_is_imported_only_on_use():
    code = """
import sys, lagraph_py.notation.bfs as bfs
assert "lagraph_py.notation.tuned.bfs" not in sys.modules
assert bfs.search.__module__ == "lagraph_py.notation.tuned.bfs"
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
