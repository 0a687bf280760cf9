"""The options of `lagraph run` come from the registry."""

import re
import subprocess
import sys

import pytest

import lagraph_py as lg
from lagraph_py.algorithms import catalog
from lagraph_py.algorithms.registry import Algorithm
from lagraph_py.cli.flags import SHARED, options_of
from lagraph_py.cli.run_parser import runnable
from tests.support import DATA

KARATE = DATA / "karate.mtx"


def test_help_shows_only_the_algorithms_own_options(lagraph):
    status, out, _ = lagraph("run", "pagerank", "--help")
    own = out.partition("options of pagerank:")[2].partition("reading the file:")[0]
    flags = {"--damping", "--tol", "--max-iter", "--iterations", "--unweighted", "--method"}
    assert (status, set(re.findall(r"(?m)^  (-\S+)", own))) == (0, flags)
    assert re.search(r"auto, graphblas,.* power", " ".join(own.split()))
    assert "--seed" not in out


def test_help_offers_top_only_where_it_works(lagraph):
    commands = ("pagerank", "project", "louvain", "triangle-count", "regular-path")
    offered = [name for name in commands if "--top" in lagraph("run", name, "--help")[1]]
    assert offered == ["pagerank", "project"]


@pytest.mark.parametrize("row", runnable(), ids=lambda row: row.command)
def test_every_option_is_explained(lagraph, row):
    assert lagraph("run", row.command, "--help")[0] == 0
    assert {option.parameter for option in options_of(row)} <= {*SHARED, *row.options, "method"}


def test_a_new_algorithm_needs_only_its_declaration(lagraph, monkeypatch):
    calls = []

    def made_up(
        G: lg.Graph,
        target: object,
        *,
        depth: int = 1,
        share: float | None = None,
        rule: str = "a",
        exact: bool = True,
        weighted: bool = False,
    ) -> int:
        calls.append((target, depth, share, rule, exact, weighted))
        return 7

    made_up.__module__ = "lagraph_py.algorithms.paths.made_up"
    row = Algorithm(made_up, "a test", "1", ("graphblas",), {"share": "up to 100%"})
    monkeypatch.setattr(catalog, "ALGORITHMS", (*catalog.ALGORITHMS, row))
    flags = ["--depth", 3, "--share", 0.5, "--rule", "b", "--no-exact", "--weighted"]
    assert lagraph("run", "made-up", KARATE, "--target", 4, *flags)[:2] == (0, "7\n")
    assert lagraph("run", "--target", 5, "made_up", KARATE)[0] == 0
    assert calls == [(4, 3, 0.5, "b", False, True), (5, 1, None, "a", True, False)]
    assert "up to 100%" in lagraph("run", "made-up", "--help")[1]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["pagerank", KARATE, "--seed=1"], 1, "pagerank takes no --seed"),
        (["-k3", "pagerank", KARATE], 1, "pagerank takes no -k"),
        (["--source", "0", "louvain", KARATE], 1, "louvain takes no --source"),
        (["bfs-levels", KARATE, "--source", 0, "--source", 1], 1, "takes one --source"),
        (["pagerank", KARATE, "--colour"], 2, "unrecognized arguments: --colour"),
        (["triangle-survey", KARATE], 2, "unknown algorithm 'triangle-survey'"),
        (["pagerank"], 2, "required: GRAPH"),
        ([], 2, "required: ALGORITHM"),
    ],
)
def test_what_is_refused(lagraph, arguments, status, cause):
    got, out, err = lagraph("run", *arguments)
    assert (got, out) == (status, "")
    assert cause in err.splitlines()[-1]


def test_a_value_may_be_the_name_of_an_algorithm(lagraph, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert lagraph("run", "-o", "pagerank", "triangle-count", KARATE)[0] == 0
    assert (tmp_path / "pagerank").read_text() == "45\n"


def test_it_says_which_method_ran(lagraph):
    assert "\nmethod: power\n" in lagraph("run", "pagerank", KARATE, "--method", "power")[2]


def test_the_main_help_imports_no_algorithm():
    command = [sys.executable, "-X", "importtime", "-m", "lagraph_py", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "lagraph_py.cli.parser" in done.stderr
    assert not re.search("graphblas|numpy|lagraph_py.algorithms", done.stderr)
