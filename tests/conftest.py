import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.algorithms.centrality import pagerank
from lagraph_py.compiled.runtime import kernel

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder of other people's graphs, which the repository does not ship."""
    folder = os.environ.get("LAGRAPH_TEST_DATA")
    if not folder:
        pytest.skip("LAGRAPH_TEST_DATA does not name a folder of public graphs")
    return Path(folder)


@pytest.fixture
def threads():
    """`set_threads`, undone after the test."""
    before = lg.get_threads()
    yield lg.set_threads
    lg.set_threads(before)


@pytest.fixture
def method(request, monkeypatch, threads):
    """A method's name. "interpreted" and "threaded" are auto, forced down each of its paths."""
    monkeypatch.setattr(pagerank, "_SMALL", 0)
    if request.param == "interpreted":
        monkeypatch.setattr(kernel, "__call__", kernel.interpret)
    elif request.param == "threaded":
        monkeypatch.setattr(kernel, "patience", 0)
        monkeypatch.setattr(resources, "_SMALLEST_CHUNK", 1)
        threads(3)
    return "auto" if request.param in ("interpreted", "threaded") else request.param
