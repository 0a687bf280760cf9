import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.algorithms import choice
from lagraph_py.compiled import moves, ranked_triangles, runtime
from lagraph_py.notation.tuned import oriented, tripoll

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell starts a background job with Ctrl-C ignored, and some tests send it.
if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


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
    """A method's name, with small graphs forced down the paths of large ones.

    "interpreted" and "threaded" are the two forms of "compiled". "large" is "graphblas".
    """
    if request.param == "interpreted":
        monkeypatch.setattr(runtime.kernel, "sized", lambda loop, steps: loop.interpret)
    elif request.param == "threaded":
        monkeypatch.setattr(runtime, "TINY", 0)
        monkeypatch.setattr(resources, "_SMALLEST_CHUNK", 1)
        monkeypatch.setattr(moves, "_SHARED", 1000)
        monkeypatch.setattr(ranked_triangles, "CROWDED", 0.5)  # so that graphs go either way
        threads(3)
    elif request.param == "large":
        monkeypatch.setattr(choice, "LARGE", 1)
        monkeypatch.setattr(oriented, "_SMALLEST_SEARCH", 0)
        monkeypatch.setattr(oriented, "_LARGEST_CORE", 6)
        monkeypatch.setattr(tripoll, "_BLOCK", 9)
    names = {"interpreted": "compiled", "threaded": "compiled", "large": "graphblas"}
    return names.get(request.param, request.param)
