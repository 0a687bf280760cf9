import csv
import json

import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.bench import problem, verification, worker
from lagraph_py.bench.cases import CASES
from lagraph_py.cli import main
from tests.support import DATA


def spoiled(answer):
    if isinstance(answer, tuple):  # the last array is the answer proper
        last = max(i for i, part in enumerate(answer) if isinstance(part, np.ndarray))
        return (*answer[:last], answer[last] + 1, *answer[last + 1 :])
    if isinstance(answer, list) and np.ndim(answer[0]) and len({*map(len, answer)}) > 1:
        return [row[1:] for row in answer]
    if isinstance(answer, dict) and isinstance(next(iter(answer), None), str):
        return {name: count + 1 for name, count in answer.items()}
    if isinstance(answer, dict):
        return {weight + 100: count for weight, count in answer.items()}
    return answer + 1 if np.ndim(answer) == 0 else -np.roll(answer, 1) - 1


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("graph", ["kronecker:7", "directed-kronecker:7"])
def test_each_check_passes_our_answer_and_fails_a_spoiled_one(tmp_path, monkeypatch, name, graph):
    monkeypatch.chdir(tmp_path)
    given = problem.load(graph, {})
    trial = worker._prepare("lagraph", given, name, "auto")
    trial.reset()
    answer = trial.answer(trial.run())
    CASES[name].check(given, answer)
    with pytest.raises(verification.WrongAnswer):
        CASES[name].check(given, spoiled(answer))


def test_a_run_beside_peers(tmp_path):
    arguments = ["bench", "delaunay:8@1", "-a", "bfs,louvain", "--peers", "scipy,igraph"]
    files = ["-o", str(tmp_path / "times.json"), "--plot", str(tmp_path / "times.svg")]
    assert main([*arguments, "--methods", "auto,push", "--repeats", "2", *files]) == 0
    rows = json.loads((tmp_path / "times.json").read_text())["measurements"]
    assert [row["status"] for row in rows] == ["ok"] * 6
    searches = [row for row in rows if row["algorithm"] == "bfs"]
    fastest_peer = min(row["median"] for row in searches if row["library"] != "lagraph")
    assert searches[0]["speedup"] == pytest.approx(fastest_peer / searches[0]["median"])
    assert "louvain" in (tmp_path / "times.svg").read_text()


def test_a_time_limit_is_reported():
    report = lg.bench.run(
        [lg.datasets.path(300_000)],
        algorithms=["triangle-count"],
        methods=["flame"],
        peers=["scipy"],
        time_limit=0.2,
    )
    (row,) = csv.DictReader(report.to_csv().splitlines())
    assert (row["status"], row["median"]) == ("over 0.2 s", "")
    assert "over 0.2 s" in report.to_table()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"graphs": ["kronecker:big"]}, "write it like kronecker:16"),
        ({"algorithms": ["magic"]}, "choose from bfs"),
        ({"peers": ["magic"]}, "unknown peer"),
        ({"graphs": [DATA / "karate.mtx"], "threads": [0]}, "threads"),
    ],
)
def test_bad_arguments(options, cause):
    with pytest.raises(ValueError, match=cause):
        lg.bench.run(**options)


@pytest.mark.parametrize("name", ["louvain", "spectral"])
@pytest.mark.parametrize("graph", ["delaunay:10", DATA / "les_miserables.csv"])
def test_a_valid_but_poor_partition_is_rejected(name, graph):
    given = problem.load(graph, {})
    good = lg.louvain(given.affinity).array
    shuffled = np.random.default_rng(0).integers(given.k, size=given.size)
    poor = [shuffled]
    if name == "louvain":
        halved = 2 * good + (np.arange(given.size) < given.size // 2)
        poor += [np.zeros(given.size, int), np.arange(given.size), halved]
    for clusters in poor:
        with pytest.raises(verification.WrongAnswer):
            CASES[name].check(given, clusters)


def test_the_report_shows_graphblas_beside_the_default_and_what_ran():
    report = lg.bench.run(["delaunay:13"], algorithms=["bfs", "pagerank"], peers=["scipy"])
    table = report.to_table()
    for part in ("lagraph (compiled)", "lagraph graphblas", "scipy (our own loop)", "BLAS alone"):
        assert part in table
