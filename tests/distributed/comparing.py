"""For the scripts that run under mpiexec: compare every algorithm with that of one process."""

import warnings
from pathlib import Path

import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py import distributed
from lagraph_py.distributed.grid import world

grid = world()
warnings.simplefilter("ignore", lg.LAGraphWarning)


def put(name, content):
    """Write a file from rank 0, and wait for it."""
    if grid.rank == 0 and isinstance(content, lg.Graph):
        lg.write(content, name)
    elif grid.rank == 0:
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    grid.everyone.total(0)
    return name


def compare(D, G):
    assert (len(D), D.num_edges, D.directed) == (len(G), G.num_edges, G.directed)
    assert distributed.triangle_count(D) == lg.triangle_count(G)
    usable = {"weighted": not G.weighted or G.weight_range[0] >= 0}
    calls = [("connected_components", {}), ("pagerank", usable), ("local_clustering", {})]
    calls += [("peer_pressure", {"max_iter": 6, "weighted": False})]
    calls += [("peer_pressure", {"max_iter": 6, **usable})] * G.weighted
    calls += [("label_propagation", {"max_iter": 6})]
    for label in G.labels[G.csr.degrees().argsort()[-1:]].tolist():
        calls += [("bfs_levels", {"source": label})]
        calls += [("shortest_paths", {"source": label, **usable})] * (G.weight_range[1] < 1e300)
        calls += [("pagerank", {"personalization": {label: 2}, "iterations": 3, "weighted": False})]
    for name, options in calls:
        same_map(name, D, G, **options)
    compare_surveys(D, G)


def same_map(name, D, G, **options):
    found, expected = getattr(distributed, name)(D, **options), getattr(lg, name)(G, **options)
    assert (found.iterations, found.converged) == (expected.iterations, expected.converged), name
    labels, values = found.local()
    assert grid.everyone.total(len(labels)) == len(expected), name
    own = [expected[label] for label in labels.tolist()]
    if name == "pagerank":
        assert np.allclose(values, own, rtol=0, atol=1e-12)
    elif name != "connected_components":
        assert values.tolist() == own, name
    whole = found.gather()
    assert (whole is None) == (grid.rank > 0)
    if whole is not None:
        assert (type(whole), list(whole)) == (type(expected), list(expected))
        close = pytest.approx(dict(expected), rel=0, abs=1e-12) if name == "pagerank" else None
        assert dict(whole) == (dict(expected) if close is None else close), name


def everything(batch):
    return tuple(batch.columns().values())


def compare_surveys(D, G):
    assert distributed.degree_triples(D) == lg.degree_triples(G)
    if "time" in G.edge_data:
        assert distributed.closure_times(D) == lg.closure_times(G)
    small = lg.triangle_count(G) < 5000  # then each triangle is a key of its own
    key = everything if small else lambda t: (t.pq > t.qr, t.r_data)
    initials = {label: str(label)[0] for label in G.labels.tolist()}
    for column in (None, *G.edge_data):
        for keep, corners in (("min", np.arange(len(G)) % 5), ("max", initials))[: 1 + small]:
            options = {"edge_data": column, "keep": keep, "vertex_data": corners}
            found = distributed.triangle_survey(D, key, **options)
            expected = lg.triangle_survey(G, key, **options)
            assert spelled(found) == spelled(expected), (column, keep)


def spelled(counts):
    """The keys with their types, so that 1 is not 1.0, and NaT equals NaT."""
    return sorted(map(repr, counts.items()))
