"""NetworkX's own tests of the modules that we cover, run on our backend."""

import json
import os
import subprocess
import sys
from pathlib import Path

from lagraph_py.networkx_backend import COSTS

MODULES = [
    "traversal.tests.test_bfs",
    "tests.test_dag",
    "shortest_paths.tests.test_generic",
    "shortest_paths.tests.test_unweighted",
    "shortest_paths.tests.test_weighted",
    "shortest_paths.tests.test_dense",
    "shortest_paths.tests.test_dense_numpy",
    "link_analysis.tests.test_pagerank",
    "centrality.tests.test_betweenness_centrality",
    "centrality.tests.test_betweenness_centrality_subset",
    "components.tests.test_connected",
    "components.tests.test_weakly_connected",
    "tests.test_cluster",
    "tests.test_core",
    "community.tests.test_louvain",
    "community.tests.test_quality",
    "community.tests.test_leiden",
    "centrality.tests.test_closeness_centrality",
    "centrality.tests.test_harmonic_centrality",
    "centrality.tests.test_katz_centrality",
    "centrality.tests.test_eigenvector_centrality",
    "centrality.tests.test_degree_centrality",
    "link_analysis.tests.test_hits",
    "components.tests.test_strongly_connected",
    "components.tests.test_attracting",
    "tests.test_distance_measures",
    "tests.test_wiener",
    "tests.test_efficiency",
    "tests.test_cuts",
    "tests.test_link_prediction",
    "bipartite.tests.test_project",
    "tree.tests.test_mst",
    "tree.tests.test_recognition",
    "flow.tests.test_maxflow",
    "connectivity.tests.test_connectivity",
    "connectivity.tests.test_cuts::test_unbounded",  # the rest are slow, and not ours
    "bipartite.tests.test_basic",
    "bipartite.tests.test_matching",
    "tests.test_triads",
    "tests.test_richclub",
    "assortativity.tests.test_correlation",
    "assortativity.tests.test_neighbor_degree",
    "assortativity.tests.test_connectivity",
    "coloring.tests.test_coloring",
    "tests.test_mis",
    "tests.test_matching",
    "tests.test_dominating",
    "tests.test_isolate",
    "tests.test_reciprocity",
    "minors.tests.test_contraction",
    "tests.test_boundary",
    "tests.test_hierarchy",
    "tests.test_smetric",
    "components.tests.test_semiconnected",
]


def test_they_pass_and_reach_every_function(tmp_path):
    settings = {
        "NETWORKX_TEST_BACKEND": "lagraph",
        "NETWORKX_FALLBACK_TO_NX": "True",
        "ANSWERED_FILE": str(tmp_path / "answered.json"),
        "PYTHONPATH": str(Path(__file__).parent),
    }
    command = [sys.executable, "-m", "pytest", "-q", "-p", "counting", "-p", "no:cacheprovider"]
    command += ["--tb=short", "--pyargs", *(f"networkx.algorithms.{name}" for name in MODULES)]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | settings, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout[-9000:]
    answered, tests = json.loads((tmp_path / "answered.json").read_text())
    print(tests)
    assert answered.keys() == COSTS.keys()
